/* The simulator's time and memory, beside hacktv making the same video. */
#include "tests/bench/bench.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SECOND_FIELDS = 50, SHORT_FIELDS = 10, TRIES = 3 };

struct cost {
    double seconds, processor_seconds, megabytes;
};

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

/* Runs a line of sh, in which $1 is the build folder. */
static struct cost run(const char *script) {
    double start = now_seconds();
    pid_t child = fork();
    require(child >= 0);
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, "sh", in_build("."), (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    struct rusage usage;
    require(wait4(child, &status, 0, &usage) == child);
    if (status != 0)
        fail_test("this failed: %s", script);
    return (struct cost){now_seconds() - start,
                         seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                         (double)usage.ru_maxrss / 1024};
}

/* Other work on the machine can only add time. */
static struct cost fastest(const char *script) {
    struct cost best = run(script);
    for (int i = 1; i < TRIES; i++) {
        const struct cost next = run(script);
        best = next.seconds < best.seconds ? next : best;
    }
    return best;
}

static struct cost simulate(const char *mode, int fields, const char *outputs) {
    const char *script =
        text_of("cd \"$1\" && ./backporch-sim --in bench.s16 --rate 27M --loop --set mode=%s "
                "--set norm=pal --fields %d %s --quiet",
                mode, fields, outputs);
    return fields == SECOND_FIELDS ? fastest(script) : run(script);
}

static void cost_row(const char *what, int fields, struct cost cost, struct cost hacktv) {
    row("%s | %d | %.2f | %.2f | %.1f | %.1f | %.0f", what, fields, cost.seconds,
        cost.processor_seconds, fields * (SIM_FIELD_625 * 1e-6) / cost.seconds,
        cost.seconds / fields / (hacktv.seconds / SECOND_FIELDS), cost.megabytes);
}

void bench_speed(void) {
    /* head ends hacktv, so the test of the file's length is what shows that it worked. */
    int bytes = SECOND_FIELDS * SIM_FIELD_625 * 2;
    struct cost hacktv =
        fastest(text_of("hacktv -m pal -s 27000000 -t int16 -o - test:colourbars 2>/dev/null | "
                        "head -c %d >\"$1/bench.s16\" && [ $(wc -c <\"$1/bench.s16\") -eq %d ]",
                        bytes, bytes));
    printf("\nPAL bars at 27 MS/s, on %ld processors.\n", sysconf(_SC_NPROCESSORS_ONLN));
    table("Program | Fields | Seconds | Processor seconds | Million clocks a second | "
          "Times hacktv's | Memory, MB");
    cost_row("hacktv", SECOND_FIELDS, hacktv, hacktv);
    const char *const raw = "--out /dev/null", *const decoded = "--out bench.tbc --video /dev/null";
    cost_row("`mode=tbc`", SECOND_FIELDS, simulate("tbc", SECOND_FIELDS, raw), hacktv);
    cost_row("`mode=frame`", SECOND_FIELDS, simulate("frame", SECOND_FIELDS, raw), hacktv);
    cost_row("`mode=generate`", SHORT_FIELDS, simulate("generate", SHORT_FIELDS, raw), hacktv);
    for (int fields = SHORT_FIELDS; fields <= 10 * SHORT_FIELDS; fields *= 10) {
        cost_row("`mode=tbc`", fields, simulate("tbc", fields, raw), hacktv);
        cost_row("`mode=tbc` to .tbc and Y4M", fields, simulate("tbc", fields, decoded), hacktv);
    }
    run("cd \"$1\" && rm bench.s16 bench.tbc bench.tbc.json bench.tbc.db");
}
