#include "host/cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static volatile sig_atomic_t stop_signal;

static void note_signal(int number) {
    stop_signal = number;
}

bool cli_stop_requested(void) {
    return stop_signal != 0;
}

/* A signal only raises a flag, so that the board is always put back and the kernel's driver gets
 * its port again. That never takes longer than the link's time-out. */
static void catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction action = {.sa_handler = note_signal};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction inherited;
        sigaction(numbers[i], &action, &inherited);
        if (numbers[i] == SIGHUP && inherited.sa_handler == SIG_IGN) /* under nohup */
            sigaction(SIGHUP, &inherited, NULL);
    }
    bp_set_cancel(NULL, cli_stop_requested);
}

bp_result cli_connect(cli_run *run) {
    return bp_open(run->device_name, &run->device, run->error);
}

static bp_result execute(cli_run *run, int argc, char **argv) {
    BP_TRY(cli_parse(run, argc, argv));
    if (run->help)
        cli_print_help(run->command);
    else if (run->version)
        printf("backporch %s\n", bp_version());
    else
        BP_TRY(run->command->run(run));
    if ((fflush(stdout) != 0 || ferror(stdout)) && stop_signal != SIGPIPE)
        return bp_fail(run->error, BP_USAGE, "cannot write standard output: %s", strerror(errno));
    return BP_OK;
}

int main(int argc, char **argv) {
    bp_error error = {"out of memory"};
    cli_run run = {.device_name = getenv("BACKPORCH_DEVICE"),
                   .operands = calloc((size_t)argc + 1, sizeof(char *)),
                   .error = &error};
    catch_signals();
    bp_result result = run.operands ? execute(&run, argc, argv) : BP_USAGE;
    bp_close(run.device);
    free(run.operands);
    fflush(stdout);
    if (result != BP_OK && stop_signal != SIGPIPE)
        fprintf(stderr, "backporch: %s\n", error.message);
    return result == BP_INTERRUPTED ? 128 + stop_signal : (int)result;
}
