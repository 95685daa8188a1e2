/* The files that a run writes. None replaces an existing file until all are complete. Video is
 * written a block behind the run, on another core. */
#ifndef SIM_CLI_OUTPUTS_H
#define SIM_CLI_OUTPUTS_H

#include "host/util/output.h"
#include "sim/board/task.h"
#include "sim/cli/options.h"

enum { OUTPUT_BLOCK = 1 << 18 };

typedef struct {
    int16_t dac[OUTPUT_BLOCK];
    uint8_t pins[OUTPUT_BLOCK];
    size_t count;
} output_block;

typedef struct {
    bp_result result;
    bp_error error;
} first_failure;

typedef struct {
    const cli_options *options;
    sim_writer *writers[OUTPUT_COUNT]; /* for --out and --video */
    bp_output files[OUTPUT_COUNT];     /* for the rest; `file` is NULL for those not open */
    uint64_t clocks;
    first_failure failure;

    output_block blocks[2];
    size_t current; /* the task writes the other block */
    bool waits;     /* a pipe is written, so there is no task */
    sim_task task;
    first_failure task_failure;
    int16_t *recent; /* a ring of the last samples, for the picture */
    uint64_t written;
} cli_outputs;

/* `outputs` starts zeroed, and is closed whatever the result. `common` has all that the writers
 * need but their paths and kinds. */
bp_result open_outputs(cli_outputs *outputs, const cli_options *options, sim_writer_options common,
                       bp_error *error);

/* Lets fields be written as they come. It must be called before any video. */
bp_result promise_scan(cli_outputs *outputs, sim_scan scan, bp_error *error);

/* `pins` may be NULL if they are not written. */
void write_video(cli_outputs *outputs, const int16_t *dac, const uint8_t *pins, size_t count);
void write_record(cli_outputs *outputs, const bp_record *record);

/* Whether every write so far has succeeded. */
bp_result outputs_result(const cli_outputs *outputs, bp_error *error);

/* Completes the files and puts them in place. `report` may be NULL if no status is written. */
bp_result commit_outputs(cli_outputs *outputs, sim_scan scan, const bp_report *report,
                         bp_error *error);

/* Discards whatever was not committed. */
void close_outputs(cli_outputs *outputs);

#endif
