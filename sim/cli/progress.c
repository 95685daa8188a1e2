#include "sim/cli/progress.h"

#include <time.h>
#include <unistd.h>

#include "host/backporch.h"

#define FIRST_SECONDS 2.0
#define TERMINAL_SECONDS 0.25
#define LOG_SECONDS 5.0

static double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void start_progress(cli_progress *progress, bool enabled) {
    const double now = wall_seconds();
    *progress = (cli_progress){.enabled = enabled,
                               .terminal = isatty(STDERR_FILENO),
                               .started = now,
                               .next = now + FIRST_SECONDS};
}

void show_progress(cli_progress *progress, uint64_t done, uint64_t total) {
    const double now = progress->enabled ? wall_seconds() : 0;
    if (now < progress->next || done == 0)
        return;
    progress->next = now + (progress->terminal ? TERMINAL_SECONDS : LOG_SECONDS);

    flockfile(stderr);
    clear_progress(progress);
    fprintf(stderr, "backporch-sim: %.3f s simulated", (double)done / BP_CLOCK_HZ);
    if (total > done) {
        double share = (double)done / (double)total;
        fprintf(stderr, ", %.0f%%, about %.0f s to go", 100 * share,
                (now - progress->started) * (1 / share - 1));
    }
    if (!progress->terminal)
        fputc('\n', stderr);
    progress->showing = progress->terminal;
    funlockfile(stderr);
}

void clear_progress(cli_progress *progress) {
    flockfile(stderr);
    if (progress->showing)
        fputs("\r\033[K", stderr);
    progress->showing = false;
    funlockfile(stderr);
}

void print_warning(cli_progress *progress, const char *message) {
    flockfile(stderr);
    clear_progress(progress);
    fprintf(stderr, "backporch-sim: warning: %s\n", message);
    funlockfile(stderr);
}
