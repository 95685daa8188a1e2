/* How near a measurement must come to the truth. */
#ifndef TESTS_MEASURE_ACCURACY_H
#define TESTS_MEASURE_ACCURACY_H

#include "tests/measure/chain.h"

/* The faults of a fair deck, and others of the opposite sign. */
extern const struct distortion fair_deck, other_deck;

/* At 54 dB, with the default averaging. */
double allowed_error(unsigned quantity);

/* Every figure of the test lines is within `slack` times that. */
void expect_true_figures(const char *label, const bp_measurement *measurement,
                         const struct distortion *distortion, double slack);

#endif
