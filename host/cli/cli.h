/* The backporch command: what its parts share. */
#ifndef BP_CLI_H
#define BP_CLI_H

#include "host/backporch.h"
#include "host/util/error.h"
#include "host/util/options.h"

enum { CLI_MAX_OPTIONS = 12 };

typedef struct cli_command cli_command;

/* One run of a command. */
typedef struct {
    const cli_command *command;
    const char *device_name;
    const char *values[CLI_MAX_OPTIONS]; /* in the command's order; NULL if not given */
    const char **operands;
    size_t operand_count;
    bool help, version;
    bp_device *device; /* after cli_connect */
    bp_error *error;
} cli_run;

struct cli_command {
    const char *name, *operands, *summary;
    size_t fewest_operands, most_operands;
    bp_option options[CLI_MAX_OPTIONS + 1];
    void (*more_help)(void); /* optional */
    bp_result (*run)(cli_run *run);
};

extern const cli_command cli_list, cli_status, cli_get, cli_set, cli_norm, cli_save, cli_errors,
    cli_watch, cli_scope, cli_measure, cli_selftest, cli_flash;

#define CLI_LOCK_SECONDS 5
#define CLI_TIMEOUT_OPTION                                                                         \
    { "timeout", "SECONDS", "how long to wait for lock (default 5)" }

/* Commands call this once they have checked their arguments. */
bp_result cli_connect(cli_run *run);

/* Whether a signal has asked the program to end. */
bool cli_stop_requested(void);

/* `operands` must have room for argc entries. */
bp_result cli_parse(cli_run *run, int argc, char **argv);
void cli_print_help(const cli_command *command);

/* These leave *value alone if the option was not given. */
bp_result cli_number(const cli_run *run, size_t option, double min, double max, double *value);
bp_result cli_whole(const cli_run *run, size_t option, unsigned min, unsigned max, unsigned *value);
bp_result cli_timeout(const cli_run *run, size_t option, double *seconds);

/* Checks that the files named by a run of options differ, and can be written. */
bp_result cli_check_outputs(const cli_run *run, size_t first_option, size_t last_option);

/* A bar on a terminal, and a line for each tenth in a log. */
typedef struct {
    const char *label;
    size_t steps_shown;
} cli_progress;

/* A bp_progress_handler, whose context is a cli_progress. */
void cli_show_progress(void *progress, size_t done, size_t total);

/* Tells the user if a capture will disturb the output. */
void cli_note_capture(const bp_status *status);

/* Does `work` while the receiver listens to the board's own generator. */
bp_result cli_with_loopback(cli_run *run, bp_result (*work)(cli_run *run, void *context),
                            void *context);

#endif
