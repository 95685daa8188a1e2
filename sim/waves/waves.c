#include "sim/waves/waves.h"

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

#include "sim/waves/probes.h"

enum { CLOCKS_PER_MS = 27000, FILES = 3 };

static const char *const NAMES[FILES] = {"thread-0.txt", "thread-1.txt", "waves.vcd"};

static FILE *files[FILES];
static uint64_t now, first, last;
static bool running;

_Noreturn void waves_fail(const char *problem, const char *subject) {
    fprintf(stderr, "WAVES: %s %s\n", problem, subject);
    exit(1);
}

static FILE *open_in_build(const char *folder, const char *name, const char *mode) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s%s", WITH_WAVES, folder, name);
    FILE *file = fopen(path, mode);
    if (!file)
        waves_fail("cannot open", path);
    return file;
}

static void read_window(void) {
    const char *text = getenv("WAVES");
    char *end = NULL;
    const double from = strtod(text ? text : "", &end);
    const double to = *end == '-' ? strtod(end + 1, &end) : 0;
    if (*end || !(from >= 0 && to > from && to < 1e9))
        waves_fail("needs two times in ms, as in WAVES=20-20.5, and not", text ? text : "nothing");
    first = (uint64_t)(from * CLOCKS_PER_MS);
    last = (uint64_t)(to * CLOCKS_PER_MS);
}

static void start(const char *program) {
    vpiHandle tops = vpi_iterate(vpiModule, NULL), top = tops ? vpi_scan(tops) : NULL;
    if (!top)
        waves_fail("cannot see into", "the model");
    vpi_release_handle(tops);
    for (int i = 0; i < FILES; i++)
        files[i] = open_in_build("", NAMES[i], "w");
    FILE *listing = open_in_build(program, "programs.txt", "r");
    trace_start(listing, top);
    fclose(listing);
    vcd_start(files[2], top);
    vpi_release_handle(top);
}

void waves_tick(const char *program) {
    if (!running)
        return;
    if (now == first)
        start(program);
    if (files[0]) {
        trace_sample(files, now);
        vcd_sample(files[2], now);
        /* A broken contract ends the program at once. */
        for (int i = 0; i < FILES; i++)
            if (fflush(files[i]) != 0)
                waves_fail("cannot write", NAMES[i]);
    }
    if (now++ == last)
        waves_stop();
}

void waves_begin(void) {
    read_window();
    now = 0;
    running = true;
}

void waves_end(void) {
    waves_stop();
    running = false;
}

void waves_stop(void) {
    if (!files[0])
        return;
    trace_stop();
    vcd_stop();
    for (int i = 0; i < FILES; i++) {
        fclose(files[i]);
        files[i] = NULL;
    }
}
