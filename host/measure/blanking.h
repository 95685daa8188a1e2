/* What can be measured without test lines, from one capture of the lines of field blanking. Each
 * function leaves a reading alone if the signal lacks it. */
#ifndef BP_MEASURE_BLANKING_H
#define BP_MEASURE_BLANKING_H

#include "host/measure/figures.h"
#include "host/measure/line.h"

enum { BP_MOST_BLANKING_LINES = 36 };

/* The converter's own noise before it quantises, in codes rms. It is not counted as the input's. */
#define BP_CONVERTER_NOISE 0.2

/* Sync and burst. */
void bp_read_levels(const bp_signal *signal, const bp_line *lines, size_t count,
                    bp_reading readings[BP_QUANTITIES]);

/* Signal to noise, flat and weighted. */
void bp_read_noise(const bp_signal *signal, const bp_line *lines, size_t count,
                   bp_reading readings[BP_QUANTITIES]);

/* The mean of `count` values, and its uncertainty. */
bp_reading bp_mean_reading(const double *values, size_t count);

#endif
