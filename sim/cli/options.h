/* The command line of backporch-sim. */
#ifndef SIM_CLI_OPTIONS_H
#define SIM_CLI_OPTIONS_H

#include "sim/files/input.h"

enum { MOST_SETTINGS = 256 };

typedef enum { OUT_DAC, OUT_PINS, OUT_LINES, OUT_STATUS, OUT_PICTURE, OUTPUT_COUNT } output_kind;

typedef struct {
    sim_input_options input; /* its path is NULL without --in */
    const char *settings[MOST_SETTINGS + 1];
    size_t setting_count;
    unsigned fields; /* 0 if not given */
    const char *outputs[OUTPUT_COUNT];
    char **command; /* NULL without one */
    const char *usb_conditions;
    const char *flash; /* NULL without --flash */
    bool real_board;
    bool quiet, help, version;
} cli_options;

bp_result parse_options(int count, char **arguments, cli_options *options, bp_error *error);
const char *output_flag(output_kind kind);
void print_help(FILE *file);

#endif
