#include "host/cli/cli.h"

#include <unistd.h>

enum { BAR_COLUMNS = 40 };

void cli_show_progress(void *progress, size_t done, size_t total) {
    static const char bar[BAR_COLUMNS + 1] = "########################################";
    cli_progress *self = progress;
    const bool terminal = isatty(STDERR_FILENO);
    const size_t steps = done * (terminal ? 100 : 10) / total;
    if (steps == self->steps_shown)
        return;
    self->steps_shown = steps;
    fprintf(stderr, "%s%s [%-*.*s] %3zu %%%s", terminal ? "\r" : "", self->label, BAR_COLUMNS,
            (int)(done * BAR_COLUMNS / total), bar, done * 100 / total,
            terminal && done < total ? "" : "\n");
}
