/* The signal that a run takes in: a file or a test source, read a block ahead on another core. */
#ifndef SIM_CLI_INPUTS_H
#define SIM_CLI_INPUTS_H

#include "sim/board/task.h"
#include "sim/cli/options.h"

enum { INPUT_BLOCK = 1 << 18 };

typedef struct {
    float volts[INPUT_BLOCK];
    size_t count;
} input_block;

typedef struct {
    sim_input *file;       /* one of these two, */
    struct source *source; /* or neither */
    uint64_t position;     /* samples given so far */
    bool ended;

    input_block blocks[2];
    size_t current, used; /* the task fills the other block */
    sim_task task;
} cli_input;

/* `input` starts zeroed, and is closed whatever the result. */
bp_result open_input(cli_input *input, const cli_options *options, bp_error *error);
void close_input(cli_input *input);

/* A sim_source. A failure ends the signal: ask input_result afterwards. */
size_t read_input(void *context, float *volts, size_t count);
bp_result input_result(const cli_input *input, bp_error *error);

#endif
