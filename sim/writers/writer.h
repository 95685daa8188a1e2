/* Writes a video signal to a file, as samples or as pictures. Memory does not grow with the
 * length, and the file appears whole or not at all.
 *
 *     sim_writer_open(&options, &writer, &error);
 *     sim_writer_set_scan(writer, scan, &error);     at any time before finishing
 *     sim_writer_write(writer, samples, count, &error);
 *     sim_writer_finish(writer, &error);
 *     sim_writer_commit(writer, &error);
 *     sim_writer_close(writer);
 */
#ifndef SIM_WRITERS_WRITER_H
#define SIM_WRITERS_WRITER_H

#include "sim/files/reader.h"

#include <limits.h>

typedef enum { SIM_AS_S16, SIM_AS_WAV, SIM_AS_FLAC, SIM_AS_TBC, SIM_AS_Y4M } sim_writer_kind;

enum { SIM_MOST_WRITTEN_FILES = 3 };

typedef struct {
    const char *path; /* "-" is standard output; it must last as long as the writer */
    sim_writer_kind kind;
    uint64_t most_samples; /* 0 if there is no known limit */
    bool steady_scan;      /* as in bp_picture_options */
    sim_warning_handler *on_warning;
    bool (*stopped)(void *context); /* optional; asked during long work */
    void *context;
} sim_writer_options;

typedef struct {
    bp_norm norm;
    bool progressive;
} sim_scan;

typedef struct sim_writer sim_writer;

/* The kind of signal file that an extension stands for. Any other name is s16. */
sim_writer_kind sim_writer_kind_of(const char *path);

/* The name of one of the files that would be written, from 0; false past the last. */
bool sim_writer_file(const char *path, sim_writer_kind kind, size_t index, char name[PATH_MAX]);

bp_result sim_writer_open(const sim_writer_options *options, sim_writer **writer, bp_error *error);

/* Only the first call counts. Until then, the kinds that hold fields keep the samples in a
 * nameless temporary file. */
bp_result sim_writer_set_scan(sim_writer *writer, sim_scan scan, bp_error *error);

/* At 27 MS/s, where 32767 is 1 V and blanking is 0. */
bp_result sim_writer_write(sim_writer *writer, const int16_t *samples, size_t count,
                           bp_error *error);

/* Completes the files under their temporary names. */
bp_result sim_writer_finish(sim_writer *writer, bp_error *error);

/* Puts them in place. */
bp_result sim_writer_commit(sim_writer *writer, bp_error *error);

/* Discards whatever was not committed. */
void sim_writer_close(sim_writer *writer);

#endif
