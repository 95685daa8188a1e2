/* The first stage of a measurement: one look at each line that may be a test line. */
#ifndef BP_MEASURE_SEARCH_H
#define BP_MEASURE_SEARCH_H

#include "host/measure/measure.h"

enum { BP_ELEMENTS = BP_MOST_TEST_LINES };

/* The first line on which an element was seen. */
typedef struct {
    const bp_element *element;
    bp_layout layout;
    bp_line line; /* its number is 0 if there was none */
} bp_sighting;

/* Sets the measurement's signal, and the readings that need no test line. Where two elements give
 * one figure, the better comes first in `sightings`. */
bp_result bp_search(bp_cursor *cursor, const bp_measure_request *request,
                    bp_measurement *measurement, bp_sighting sightings[BP_ELEMENTS],
                    bp_error *error);

#endif
