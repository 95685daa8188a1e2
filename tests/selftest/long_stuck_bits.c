/* `backporch selftest` must notice a stuck bit in each DSP and RAM, and name its block. */
#include "tests/support/test.h"

#include <string.h>

struct fault {
    const char *stuck; /* instance, bit and value */
    const char *block; /* NULL if the fault spoils the program or the link, and so the test */
};

static struct fault faults[] = {
    {"sequencer 13 0", "data memory"},
    {"multiply.low_half 7 0", "multiplier"},
    {"multiply.high_half 28 0", "multiplier"},
    {"store.even 10 0", "line store"},
    {"store.odd 0 1", "line store"},
    {"cues.queue 4 0", "encoder"},
    {"shaper.edge_table 6 0", "encoder"},
    {"oscillator.low_table 15 0", "encoder"},
    {"mixer.luminance 22 0", "encoder"},
    {"mixer.by_cosine 24 1", "encoder"},
    {"mixer.by_sine 24 0", "encoder"},
    {"mixer.composite_sum 22 1", "encoder"},
    {"virs.inserter 0 1", "VIRS inserter"},
    {"history.levels 7 1", "receiver"},
    {"receiver.history 10 0", "receiver"},
    {"output_path.separator 4 1", "chroma separator"},
    {"output_path.separator 17 0", "chroma separator"},
    {"interpolator.older_taps 10 0", "interpolator"},
    {"interpolator.other_taps 10 1", "interpolator"},
    {"interpolator.coefficients 4 0", "interpolator"},
    {"interpolator.coefficients 20 1", "interpolator"},
    {"output_path.mixer 7 0", "chroma rotator"},
    {"sequencer.instructions 0 1", NULL},
    {"sequencer.fixed 17 1", NULL},
    {"sender.queue 3 1", NULL},
};

enum { FAULTS = sizeof faults / sizeof *faults };

static struct outcome selftest_with(const char *stuck) {
    write_file(scratch_path("fault"), stuck, strlen(stuck));
    return run_shell("cd '%s' && '%s' -- '%s' selftest", scratch_path(""),
                     build_path("damaged/build/backporch-sim"), build_path("backporch"));
}

static void passes_without_a_fault(void **state) {
    (void)state;
    expect_exit(selftest_with("nothing 0 0"), 0);
}

static void is_caught(void **state) {
    const struct fault *fault = *state;
    const struct outcome run = selftest_with(fault->stuck);
    print_message("%s%s", run.out, run.err);
    assert_int_not_equal(run.status, 0);
    expect_contains(run.err, fault->block ? text_of("the %s failed", fault->block) : "backporch");
}

int main(void) {
    struct CMUnitTest tests[FAULTS + 1] = {cmocka_unit_test(passes_without_a_fault)};
    for (size_t i = 0; i < FAULTS; i++)
        tests[i + 1] = (struct CMUnitTest){
            .name = faults[i].stuck, .test_func = is_caught, .initial_state = &faults[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
