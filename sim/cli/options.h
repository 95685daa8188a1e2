/* The command line of backporch-sim. */
#ifndef SIM_CLI_OPTIONS_H
#define SIM_CLI_OPTIONS_H

#include "sim/files/input.h"
#include "sim/sources/source.h"
#include "sim/writers/writer.h"

enum { MOST_SETTINGS = 256 };

typedef enum {
    OUT_DAC,
    OUT_VIDEO,
    OUT_PICTURE,
    OUT_PINS,
    OUT_LINES,
    OUT_STATUS,
    OUTPUT_COUNT
} output_kind;

typedef struct {
    sim_input_options input; /* its path is NULL without --in */
    const char *rate;        /* as typed, like the next three */
    const char *source_norm, *source_picture, *damage;
    struct source_options source; /* what those three describe */
    bool bypass;
    const char *settings[MOST_SETTINGS + 1];
    size_t setting_count;
    unsigned fields; /* 0 if not given */
    const char *outputs[OUTPUT_COUNT];
    char **command; /* NULL without one */
    const char *usb_conditions;
    const char *flash; /* NULL without --flash */
    bool real_board, without_psram;
    bool quiet, help, help_on_damage, version;
} cli_options;

bp_result parse_options(int count, char **arguments, cli_options *options, bp_error *error);
const char *output_flag(output_kind kind);

/* What is written to an output. Those that hold no video count as SIM_AS_S16: one plain file. */
sim_writer_kind output_format(const cli_options *options, output_kind kind);

/* Which of its values a setting is given, from 0. False if it is not set. */
bool find_choice(const cli_options *options, const char *setting, unsigned *index);

void print_help(FILE *file);

#endif
