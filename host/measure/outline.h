/* A line's luminance without its chroma, in which the elements of test lines are looked for. */
#ifndef BP_MEASURE_OUTLINE_H
#define BP_MEASURE_OUTLINE_H

#include "host/measure/line.h"

#define BP_OUTLINE_FROM 9.5
#define BP_OUTLINE_TO 63.0
#define BP_OUTLINE_STEP 0.05

enum { BP_OUTLINE_POINTS = 1071 };

typedef struct {
    double from, to; /* microseconds after 0H */
    double mhz;      /* of a packet that fills it */
} bp_span;

typedef struct {
    const bp_signal *signal;
    const bp_line *line;
    double luma[BP_OUTLINE_POINTS];
} bp_outline;

void bp_outline_make(bp_outline *outline, const bp_signal *signal, const bp_line *line);

double bp_outline_time(size_t point);
double bp_outline_at(const bp_outline *outline, double us);
double bp_outline_mean(const bp_outline *outline, double from, double to);

/* Whether the luminance stays within `tolerance` of `level`. */
bool bp_outline_is_flat(const bp_outline *outline, double from, double to, double level,
                        double tolerance);

/* Where the luminance first crosses `level` on the way from one time to another, earlier or
 * later. It is `to` if it never does. */
double bp_outline_crossing(const bp_outline *outline, double from, double to, double level);

/* The tallest pulse that stands alone on blanking and whose width is within these limits, between
 * its points of half height. */
bool bp_outline_pulse(const bp_outline *outline, double narrowest, double widest, bp_span *pulse);

static inline double bp_span_centre(bp_span span) {
    return (span.from + span.to) / 2;
}

#endif
