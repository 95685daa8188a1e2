/* Checks of the outputs' names, before anything is written. */
#ifndef SIM_CLI_OUTPUT_NAMES_H
#define SIM_CLI_OUTPUT_NAMES_H

#include "sim/cli/options.h"

/* Refuses outputs that are `input` (a path or "-"), if it is not NULL, or each other. */
bp_result check_outputs(const cli_options *options, const char *input, bp_error *error);

/* Warns of a name that promises another format than the file will have. */
void check_output_names(const cli_options *options, sim_warning_handler *warn, void *context);

/* Whether a write to this output may wait without end, as one to a pipe does. */
bool output_waits(const char *path);

#endif
