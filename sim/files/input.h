/* A video file of any format as a source for the board: volts at 27 MS/s. */
#ifndef SIM_FILES_INPUT_H
#define SIM_FILES_INPUT_H

#include "sim/files/reader.h"

/* Only the path is needed. The strings must last as long as the input. */
typedef struct {
    const char *path;   /* "-" is standard input */
    const char *format; /* NULL goes by the extension */
    double rate;        /* 0 takes the file's own */
    double other_rate;  /* tried if `rate` shows no video, unless it is 0 */
    double gain;        /* 0 scales to standard sync depth, and refuses what is not video */
    unsigned channel;   /* from 1; 0 takes the first that holds video */
    bool invert, loop;
    sim_warning_handler *on_warning;
    void *context;
} sim_input_options;

typedef struct {
    double rate, gain;
    uint64_t length;                        /* of one pass at 27 MS/s, or 0 if unknown */
    uint64_t position;                      /* samples given so far */
    bool ended;                             /* there are no more */
    bool too_short;                         /* less than a field, and not looped */
    bool waits;                             /* it is a pipe, so a read may wait without end */
    const char *companions[SIM_COMPANIONS]; /* other files that are read, or NULL */
} sim_input_facts;

typedef struct sim_input sim_input;

bp_result sim_input_open(const sim_input_options *options, sim_input **input, bp_error *error);
void sim_input_close(sim_input *input);

/* A sim_source. A failure ends the signal: ask sim_input_result afterwards. */
size_t sim_input_read(void *input, float *volts, size_t count);
bp_result sim_input_result(const sim_input *input, bp_error *error);

const sim_input_facts *sim_input_describe(const sim_input *input);

#endif
