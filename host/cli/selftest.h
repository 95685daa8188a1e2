/* The parts of `backporch selftest`. Each expects the default settings, and the loop closed. */
#ifndef BP_SELFTEST_H
#define BP_SELFTEST_H

#include "host/cli/cli.h"

enum { SELFTEST_LOCK_LINES = 9000 };

#define SELFTEST_ADVICE "run 'backporch flash' again, and suspect the board if that does not help"

typedef struct {
    bp_status status;
    double jitter_ns;
    const char *fault; /* the first thing that is wrong, or NULL */
} selftest_reception;

/* A receiver cannot know whether a picture's black has set-up. */
static inline bp_norm selftest_detected_as(bp_norm norm) {
    return norm == BP_NORM_NTSC_J ? BP_NORM_NTSC : norm;
}

/* Generates a norm, and judges what the receiver makes of it. */
bp_result selftest_receive(cli_run *run, bp_norm norm, selftest_reception *found);

/* These print a table each, and give BP_MEASUREMENT if a row fails. */
bp_result selftest_blocks(cli_run *run);
bp_result selftest_norms(cli_run *run);
bp_result selftest_psram(cli_run *run);

#endif
