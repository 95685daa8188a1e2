/* The test sources on the command line: --source, --source-picture and --damage. */
#ifndef SIM_CLI_TEST_SOURCE_H
#define SIM_CLI_TEST_SOURCE_H

#include "host/backporch.h"
#include "sim/sources/source.h"

/* `picture` and `damage` may be NULL. */
bp_result describe_source(const char *norm, const char *picture, const char *damage,
                          struct source_options *source, bp_error *error);

bp_norm norm_of_source(const struct source_options *source);

/* For --damage help. */
void print_faults(FILE *file);

#endif
