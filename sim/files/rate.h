/* Sample rates as people type them. */
#ifndef SIM_FILES_RATE_H
#define SIM_FILES_RATE_H

#include "host/backporch.h"

typedef struct {
    double hz;
    double other_hz; /* a second meaning of the same text, or 0 */
} sim_rate;

/* Reads "27000000", "27M", "28.6 MHz" or "40msps"; or a multiple of a subcarrier, such as "4fsc" or
 * "8fsc-pal". A plain "fsc" is that of `norm`, and otherwise NTSC's or PAL's. */
bool sim_parse_rate(const char *text, bp_norm norm, sim_rate *rate);

/* The multiple of a subcarrier that a rate such as 28.6M is a rounding of, or NULL. */
const char *sim_rate_rounded_from(double hz);

#endif
