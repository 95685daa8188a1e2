/* Progress on standard error, once a run has lasted a while: one line that is rewritten on a
 * terminal, and a line now and then elsewhere. */
#ifndef SIM_CLI_PROGRESS_H
#define SIM_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool enabled, terminal, showing;
    double started, next; /* wall-clock seconds */
} cli_progress;

void start_progress(cli_progress *progress, bool enabled);

/* In clocks; `total` is 0 if unknown. */
void show_progress(cli_progress *progress, uint64_t done, uint64_t total);

/* Takes the line away. */
void clear_progress(cli_progress *progress);

/* Makes room for the message, and prints it. Any thread may call this. */
void print_warning(cli_progress *progress, const char *message);

#endif
