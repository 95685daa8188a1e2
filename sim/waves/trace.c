#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/waves/probes.h"

enum { THREADS = 2, ADDRESSES = 8192, TEXT = 160 };

/* An instruction's result is in the accumulator this many clocks after its address was in pc_1. */
enum { RESULT_DELAY = 3 };

enum { THREAD, PC, ACCUMULATOR, RESET, SIGNALS };
static const char *const NAMES[SIGNALS] = {"thread", "pc_1", "accumulator", "reset"};
static vpiHandle signals[SIGNALS];

static struct word { char instruction[40], source[TEXT]; } program[THREADS][ADDRESSES];

static struct step {
    const struct word *word; /* NULL in reset */
    unsigned thread, address;
} steps[RESULT_DELAY];
static const char *source_shown[THREADS];

/* Its lines are "==== NAME, thread N: ...", "FILE:LINE: SOURCE" and "    ADDRESS  HEX  TEXT". */
static void read_listing(FILE *listing) {
    char line[1024], source[TEXT] = "";
    unsigned thread = 0;
    while (fgets(line, sizeof line, listing) && strncmp(line, "==== Words", 10) != 0) {
        line[strcspn(line, "\n")] = '\0';
        if (line[0] == '=') {
            thread = strstr(line, ", thread 1:") != NULL;
        } else if (line[0] == ' ') {
            char *rest = NULL;
            struct word *word = &program[thread][strtoul(line, &rest, 10) % ADDRESSES];
            snprintf(word->instruction, sizeof word->instruction, "%s", rest + strlen("  0000  "));
            memcpy(word->source, source, sizeof source);
        } else {
            snprintf(source, sizeof source, "%.*s", TEXT - 1, line);
        }
    }
}

void trace_start(FILE *listing, vpiHandle top) {
    read_listing(listing);
    for (int i = 0; i < SIGNALS; i++) {
        char name[TEXT];
        snprintf(name, sizeof name, "%s.instrument.sequencer.%s", vpi_get_str(vpiFullName, top),
                 NAMES[i]);
        signals[i] = vpi_handle_by_name(name, NULL);
        if (!signals[i])
            waves_fail("the model has no", name);
    }
    memset(steps, 0, sizeof steps);
    source_shown[0] = source_shown[1] = "";
}

static int32_t read_signal(int which) {
    s_vpi_value value = {.format = vpiIntVal};
    vpi_get_value(signals[which], &value);
    return value.value.integer;
}

static void write_step(FILE *file, const struct step *step, uint64_t clock) {
    const int32_t result = read_signal(ACCUMULATOR);
    if (strcmp(source_shown[step->thread], step->word->source) != 0)
        fprintf(file, "%s\n", step->word->source);
    source_shown[step->thread] = step->word->source;
    fprintf(file, "    %10" PRIu64 " ns  %4u  %-30s A = %08" PRIx32 "  %.10g\n", clock * 1000 / 27,
            step->address, step->word->instruction, (uint32_t)result, result / 65536.0);
}

void trace_sample(FILE *const files[THREADS], uint64_t clock) {
    struct step *step = &steps[clock % RESULT_DELAY];
    if (step->word)
        write_step(files[step->thread], step, clock - RESULT_DELAY);
    step->thread = !read_signal(THREAD); /* that is the one being fetched for */
    step->address = (unsigned)read_signal(PC) % ADDRESSES;
    step->word = read_signal(RESET) ? NULL : &program[step->thread][step->address];
}

void trace_stop(void) {
    for (int i = 0; i < SIGNALS; i++)
        vpi_release_handle(signals[i]);
}
