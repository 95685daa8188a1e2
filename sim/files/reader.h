/* The samples of a file, at its own rate. Integer formats are scaled so that their largest value
 * is 1 V. Each format embeds a sim_reader at the start of its own state. */
#ifndef SIM_FILES_READER_H
#define SIM_FILES_READER_H

#include "host/backporch.h"

#include <limits.h>

/* The rates that can hold video. */
#define SIM_LOWEST_RATE 2e6
#define SIM_HIGHEST_RATE 1e11

/* The largest sample, in any unit. It keeps sums and filters finite. */
#define SIM_LARGEST_SAMPLE 1e15

/* FLAC cannot state a rate of megahertz. A comment of this and a number gives the true one. */
#define SIM_TRUE_RATE_COMMENT "sample_rate="

/* Receives what is wrong with a file that can be used all the same. */
typedef void sim_warning_handler(void *context, const char *message);

typedef struct {
    FILE *stream;
    const char *name; /* the path, or "standard input" */
    bool seekable;
    uint64_t size; /* in bytes, if seekable */
    sim_warning_handler *on_warning;
    void *context;
} sim_file;

enum { SIM_SIDECAR, SIM_CHROMA, SIM_COMPANIONS };

typedef struct sim_reader sim_reader;
struct sim_reader {
    /* Gives fewer than *count samples only at the end. */
    bp_result (*read)(sim_reader *reader, float *samples, size_t *count, bp_error *error);
    bp_result (*rewind)(sim_reader *reader, bp_error *error);
    void (*release)(sim_reader *reader); /* optional: frees what the format's state holds */

    sim_file *file;
    double rate;                /* as the file states it, or 0 */
    uint64_t length;            /* in samples, or 0 if unknown */
    unsigned channels, channel; /* the caller may choose another, from 0, before reading */
    char companions[SIM_COMPANIONS]
                   [PATH_MAX]; /* the paths of other files that are read, or empty */
};

/* What follows the last dot of a file's name, or "". */
const char *sim_extension_of(const char *path);

/* Where vhs-decode keeps the colour of NAME.tbc: NAME_chroma.tbc. False for any other name. */
bool sim_chroma_path(const char *path, char chroma[PATH_MAX]);

/* A temporary file for reading and writing, which goes when it is closed. It lies beside the file
 * `neighbour`, or in $TMPDIR if that is NULL. On failure errno has the cause. */
FILE *sim_open_nameless(const char *neighbour);

/* "-" is standard input. The caller sets the file's handler. */
bp_result sim_file_open(sim_file *file, const char *path, bp_error *error);
void sim_file_close(sim_file *file);

/* Copies a pipe to a nameless temporary file, for a format that has to seek. */
bp_result sim_file_make_seekable(sim_file *file, bp_error *error);

bp_result sim_file_seek(sim_file *file, uint64_t position, bp_error *error);

/* Both put the file's name first. */
void sim_file_warn(const sim_file *file, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void sim_file_explain(const sim_file *file, bp_error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define sim_file_fail(file, error, ...) (sim_file_explain(file, error, __VA_ARGS__), BP_USAGE)

/* `format` is a name such as "s16", or NULL to go by the extension. */
bp_result sim_reader_open(sim_file *file, const char *format, sim_reader **reader, bp_error *error);
void sim_reader_close(sim_reader *reader);

/* ---- For the formats. On failure they may leave a reader, for the caller to close. ---- */

typedef enum { SIM_U8, SIM_S8, SIM_U16, SIM_S16, SIM_F32 } sim_encoding;

/* A zeroed state of `size` bytes for one channel, or NULL with the cause in `error`. */
sim_reader *sim_reader_new(sim_file *file, size_t size, bp_error *error);

/* Reads little-endian samples from the file's position; `*leftover` is set if it ends in one. */
bp_result sim_read_encoded(sim_file *file, sim_encoding encoding, float *samples, size_t *count,
                           bool *leftover, bp_error *error);
bp_result sim_check_floats(const sim_file *file, const float *samples, size_t count,
                           bp_error *error);

bp_result sim_open_raw(sim_file *file, sim_encoding encoding, sim_reader **reader, bp_error *error);
bp_result sim_open_sound(sim_file *file, sim_reader **reader, bp_error *error);
bp_result sim_open_tbc(sim_file *file, sim_reader **reader, bp_error *error);
bp_result sim_open_csv(sim_file *file, sim_reader **reader, bp_error *error);

#endif
