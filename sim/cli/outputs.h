/* The files that a run writes. None replaces an existing file until all are complete. */
#ifndef SIM_CLI_OUTPUTS_H
#define SIM_CLI_OUTPUTS_H

#include "host/util/output.h"
#include "sim/cli/options.h"

typedef struct {
    bp_output files[OUTPUT_COUNT]; /* `file` is NULL for those not open */
    const char *picture_path;
    int16_t *recent; /* a ring of the last samples, for the picture */
    uint64_t clocks, rows;

    const char *failed; /* the first file that could not be written */
    int failure;        /* its errno */
} cli_outputs;

/* Refuses outputs that are `input` (a path or "-"), if it is not NULL, or each other. */
bp_result check_outputs(const cli_options *options, const char *input, bp_error *error);

/* `outputs` starts zeroed, and is closed whatever the result. */
bp_result open_outputs(cli_outputs *outputs, const cli_options *options, bp_error *error);

void write_video(cli_outputs *outputs, const int16_t *dac, const uint8_t *pins, size_t count);
void write_record(cli_outputs *outputs, const bp_record *record);

/* Whether every write so far has succeeded. */
bp_result outputs_result(const cli_outputs *outputs, bp_error *error);

/* Writes the status and the picture, and puts the files in place. */
bp_result commit_outputs(cli_outputs *outputs, const bp_report *report, bp_error *error);

/* Discards whatever was not committed. */
void close_outputs(cli_outputs *outputs);

#endif
