/* What the command line settles about a run before it starts. */
#ifndef SIM_CLI_PLAN_H
#define SIM_CLI_PLAN_H

#include "sim/cli/options.h"

/* 0 for as long as the input file. */
uint64_t fields_to_run(const cli_options *options);

/* Gives the output's scan. False if only the run can tell its norm. */
bool foresee_scan(const cli_options *options, sim_scan *scan);

#endif
