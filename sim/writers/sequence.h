/* A field's place in the colour sequence of 4 or 8 fields, found from its bursts. */
#ifndef SIM_WRITERS_SEQUENCE_H
#define SIM_WRITERS_SEQUENCE_H

#include "sim/writers/cutter.h"

typedef struct {
    /* From 1. In field 1 the subcarrier rises through zero at 0H of line 1, where V is upright. */
    int number;
    double early_cycles; /* how far the subcarrier is ahead of that; 0 if it follows no line */
    double burst_volts;  /* peak; the median */
} sim_sequence_place;

/* Without a subcarrier that follows the lines, the number is the one after `previous`. */
sim_sequence_place sim_place_in_sequence(const sim_field *field, int previous);

#endif
