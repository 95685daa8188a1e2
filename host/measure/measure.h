/* Measures a video chain from the test lines at the board's input (docs/measure.md). */
#ifndef BP_MEASURE_H
#define BP_MEASURE_H

#include "host/display/image.h"
#include "host/measure/average.h"
#include "host/measure/store.h"

enum { BP_MEASURE_FRAMES = 16, BP_MEASURE_MOST_FRAMES = 1000, BP_MOST_TEST_LINES = 7 };

typedef struct {
    unsigned frames;               /* to average */
    unsigned first_line, lines;    /* to search besides field blanking; 0 lines for none */
    bp_progress_handler *progress; /* optional; it has a context for each of the two stages */
    void *searching, *averaging;
} bp_measure_request;

typedef struct {
    unsigned number;
    unsigned frames;    /* that were fit to average; 0 if the line was not needed */
    char contents[128]; /* the names of its elements */
    double mv[BP_WAVEFORM_POINTS];
} bp_test_line;

typedef struct {
    bool searched; /* the rest can be shown */
    bp_signal signal;
    unsigned frames;
    bp_reading readings[BP_QUANTITIES];
    double packet_mhz[BP_PACKETS];
    bp_pulse_shape pulse;
    size_t line_count;
    bp_test_line lines[BP_MOST_TEST_LINES];
} bp_measurement;

/* The input must be in vertical lock. If that is lost after the search, the result is
 * BP_MEASUREMENT, and the measurement has what could be averaged until then. */
bp_result bp_measure(const bp_store *store, const bp_measure_request *request,
                     bp_measurement *measurement, bp_error *error);

/* Write errors are left in the stream. */
void bp_write_measurement_text(FILE *file, const bp_measurement *measurement);
void bp_write_measurement_json(FILE *file, const bp_measurement *measurement);

/* The test lines, the 2T pulse in its mask, and the response. */
bp_image *bp_draw_measurement(const bp_measurement *measurement);

#endif
