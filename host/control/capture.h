/* Holding 34 input lines in the line store, to be read with bp_read_samples. */
#ifndef BP_CAPTURE_H
#define BP_CAPTURE_H

#include "host/backporch.h"

/* Holds the lines from `line` on, or from now if it is 0. *start is the position of the first
 * one's sync edge. */
bp_result bp_hold_store(bp_device *device, unsigned line, uint16_t *start, bp_error *error);

/* Gives the store back to the corrector, even after a cancel. */
bp_result bp_release_store(bp_device *device, bp_error *error);

#endif
