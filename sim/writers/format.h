/* What a file format provides to writer.c. Errors of the streams are left in them. */
#ifndef SIM_WRITERS_FORMAT_H
#define SIM_WRITERS_FORMAT_H

#include "host/util/output.h"
#include "sim/writers/cutter.h"
#include "sim/writers/writer.h"

typedef struct {
    const char *suffixes[SIM_MOST_WRITTEN_FILES]; /* that make each file's name from the path */
    size_t state_size;

    /* A format takes either samples or fields. One that takes fields starts once the scan is
     * known. The other functions are optional. */
    bp_result (*start)(sim_writer *writer, bp_error *error);
    void (*take_samples)(sim_writer *writer, const int16_t *samples, size_t count);
    sim_field_handler *take_field; /* its context is the writer */
    bp_result (*finish)(sim_writer *writer, bp_error *error);
    void (*release)(sim_writer *writer);
} sim_format;

struct sim_writer {
    const sim_format *format;
    sim_writer_options options;
    sim_scan scan;
    void *state; /* the format's own; it starts zeroed */

    char names[SIM_MOST_WRITTEN_FILES][PATH_MAX];
    bp_output files[SIM_MOST_WRITTEN_FILES]; /* `file` is NULL for those not open */
    FILE *backlog;
    sim_cutter *cutter;
};

extern const sim_format sim_s16_format, sim_sound_format, sim_tbc_format, sim_y4m_format;

/* Little-endian. */
void sim_write_words(FILE *file, const uint16_t *words, size_t count);

/* Puts the path first. */
void sim_writer_warn(const sim_writer *writer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
