/* Readers that fall behind. The FT2232H holds 256 records, and loses what comes after them.
 *
 * The simulator writes its pins into a pipe, so the board runs only as the test reads them, and
 * every delay here is in the board's own time. */
#include "tests/link/tool.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define LINE_NS (1716e3 / 27)
#define LINES_PER_MS (1e6 / LINE_NS)
enum { BUFFERED = 256, PIPE_BYTES = 4096 };

static struct running_program simulator;
static int pins, output; /* the second is the tool's standard output */
static char printed[1 << 18];

static const char *new_pipe(const char *name) {
    const char *path = scratch_path(name);
    unlink(path);
    require(mkfifo(path, 0600) == 0);
    return path;
}

static void start(const char *conditions, const char *command) {
    const char *pins_path = new_pipe("pins"), *output_path = new_pipe("output");
    output = open(output_path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    require(output >= 0 && fcntl(output, F_SETPIPE_SZ, PIPE_BYTES) >= 0);
    printed[0] = '\0';
    unlink(scratch_path("pid"));
    simulator = start_with_pins(conditions, pins_path,
                                text_of("echo $$ >'%s.new'; mv '%s.new' '%s'; exec %s >'%s'",
                                        scratch_path("pid"), scratch_path("pid"),
                                        scratch_path("pid"), command, output_path));
    pins = open(pins_path, O_RDONLY | O_CLOEXEC);
    require(pins >= 0);
}

/* False if the simulator ended first. */
static bool run_board(size_t milliseconds) {
    char clocks[27000];
    ssize_t got = 1;
    for (size_t left = milliseconds * sizeof clocks; left > 0 && got > 0; left -= (size_t)got)
        got = read(pins, clocks, left < sizeof clocks ? left : sizeof clocks);
    return got > 0;
}

static void read_output(void) {
    size_t length = strlen(printed);
    for (ssize_t got; (got = read(output, printed + length, sizeof printed - 1 - length)) > 0;)
        length += (size_t)got;
    printed[length] = '\0';
}

static size_t count_of(const char *part) {
    size_t count = 0;
    for (const char *at = printed; (at = strstr(at, part)); at++)
        count++;
    return count;
}

static void await_locked_views(size_t more) {
    for (const size_t wanted = count_of("vlock=1") + more; count_of("vlock=1") < wanted;
         read_output())
        require(run_board(1));
}

/* The tool may have ended, and the simulator with it. */
static void signal_tool(int number) {
    while (!file_exists(scratch_path("pid")))
        require(run_board(1));
    char *pid = read_file(scratch_path("pid"), NULL);
    kill((pid_t)strtol(pid, NULL, 10), number);
    free(pid);
}

static struct outcome finish(void) {
    do
        read_output();
    while (run_board(1));
    read_output();
    close(pins);
    close(output);
    const struct outcome outcome = finish_on_board(simulator);
    expect_exit(outcome, 0);
    return outcome;
}

typedef struct {
    double lost, most_kept; /* in all views, and in one */
} tally;

static tally stop_watching(void) {
    await_locked_views(3);
    signal_tool(SIGINT);
    finish();
    tally sum = {0};
    for (const char *view = printed; (view = strstr(view, " lost_lines=")); view++) {
        const char *lines = strstr(view, " lines=");
        require(lines);
        const double lost = strtod(view + strlen(" lost_lines="), NULL);
        sum.lost += lost;
        sum.most_kept = fmax(sum.most_kept, strtod(lines + strlen(" lines="), NULL) - lost);
    }
    return sum;
}

static void watch_counts_what_is_lost_while_it_is_stopped(void **state) {
    (void)state;
    start("", "backporch watch --interval 0.05");
    await_locked_views(1);
    signal_tool(SIGSTOP);
    require(run_board(100));
    signal_tool(SIGCONT);
    /* The simulator's own buffers put the board a little ahead of the test. */
    expect_above("lines lost in 100 ms", stop_watching().lost, 70 * LINES_PER_MS - BUFFERED);
}

static void watch_reads_on_while_its_pipe_is_full(void **state) {
    (void)state;
    start("patient", "backporch watch --interval 0.05");
    await_locked_views(1);
    while (write(output, " ", 1) == 1)
        continue;
    require(run_board(300));
    const tally sum = stop_watching();
    /* A view has room for its interval and a tenth of a second. The rest must be counted. */
    expect_above("most lines measured in a view", sum.most_kept, 150 * LINES_PER_MS);
    expect_above("lines counted as lost", sum.lost, 1);
}

static void errors_loses_nothing_to_a_slow_pipe(void **state) {
    (void)state;
    start("patient", "backporch errors --lines 1000 --csv -");
    for (int waiting = 0; waiting == 0; ioctl(output, FIONREAD, &waiting))
        require(run_board(1));
    require(run_board(60));
    expect_contains(finish().err, ": 0 lost");
    assert_int_equal(count_of("\n"), 1 + 1000);
}

static void errors_counts_every_row_that_is_missing(void **state) {
    (void)state;
    start("", "backporch errors --lines 2000 --csv -");
    for (bool running = true; running && !printed[0]; read_output()) {
        signal_tool(SIGSTOP);
        running = run_board(50);
        signal_tool(SIGCONT);
        running = running && run_board(40);
    }
    const char *summary = strstr(finish().err, " ms: ");
    require(summary);
    const double lost = strtod(summary + strlen(" ms: "), NULL);
    expect_above("lines lost", lost, 100);
    expect_within("rows and lost lines", (double)count_of("\n") - 1 + lost, 2000, 0);

    /* Each row's time agrees with its line number, which the host does not work out. */
    double first_line = NAN;
    for (char *row = strchr(printed, '\n') + 1; *row; row = strchr(row, '\n') + 1) {
        const double line = strtod(row, &row), lines_since = strtod(row + 1, NULL) / LINE_NS;
        first_line = isnan(first_line) ? line : first_line;
        require(fabs(remainder(first_line + lines_since - line, 525)) < 0.01);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(watch_counts_what_is_lost_while_it_is_stopped),
        cmocka_unit_test(watch_reads_on_while_its_pipe_is_full),
        cmocka_unit_test(errors_loses_nothing_to_a_slow_pipe),
        cmocka_unit_test(errors_counts_every_row_that_is_missing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
