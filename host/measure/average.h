/* From the captures of one test line in many frames to its figures and their uncertainties. */
#ifndef BP_MEASURE_AVERAGE_H
#define BP_MEASURE_AVERAGE_H

#include "host/measure/element.h"

enum { BP_WAVEFORM_POINTS = 2520 };
#define BP_WAVEFORM_STEP 0.025 /* us */

/* Moves the captures that agree with each other to the front, the most typical first, and lowers
 * *count to their number. The others have a dropout, or are not of the line that was `sighted`.
 * False if memory runs out. */
bool bp_keep_typical(const bp_line *sighted, bp_line *captures, size_t *count);

/* The element's findings, and the uncertainty of each figure. What it does not give is NaN. False
 * if memory runs out. */
bool bp_average(const bp_signal *signal, const bp_element *element, const bp_layout *layout,
                const bp_line *captures, size_t count, bp_findings *findings,
                double uncertainties[BP_QUANTITIES]);

/* The mean of the captures that have the first one's subcarrier phase, from 0H. */
void bp_average_waveform(const bp_signal *signal, const bp_line *captures, size_t count,
                         double mv[BP_WAVEFORM_POINTS]);

#endif
