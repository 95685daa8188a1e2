/* The pins of the manual's three example designs. */
#ifndef TESTS_BLOCKS_BENCH_H
#define TESTS_BLOCKS_BENCH_H

#include "tests/support/test.h"

#include <stdbool.h>

struct block_inputs {
    bool pal;                        /* sync_source */
    bool sync;                       /* virs_keyer's, or with `timing` burst_timer's */
    unsigned lines_1, lines_2, luma; /* virs_keyer */
    bool timing, fixed_key;          /* burst_timer */
    int sample;
};

struct block_outputs {
    bool sync, blank, gate; /* sync_source */
    double fraction;        /* clocks */
    int luma;               /* virs_keyer */
    bool add_burst;
    bool done, valid, timed_out, slipped; /* burst_timer */
    double offset;                        /* clocks */
};

void bench_reset(struct block_inputs inputs);

/* One clock. What it returns is what the designs gave with the inputs of the call before. */
struct block_outputs bench_clock(struct block_inputs inputs);

#endif
