/* Where a source's lines fall, in time and in the field. */
#ifndef SIM_SOURCES_TIMING_H
#define SIM_SOURCES_TIMING_H

#include "sim/sources/source.h"

#define SAMPLES_PER_US 27.0

/* When the instant `us` after a line's 0H, by the source's own clock, reaches the converter, in
 * microseconds. It is seen by the head that began the line. */
double timing_arrival_us(const struct source_options *options, long index, double us);

/* The step in arrival time between this line and the next: a head switch, a short line, or 0. */
double timing_step_us(const struct source_options *options, long index);

/* Without `alternate_lines`. */
int timing_field_halves(const struct source_options *options);

/* The length of a console's vertical. */
int timing_vertical_lines(const struct source_options *options);

bool timing_in_bands(struct row_bands bands, const struct source_line *line);

/* Half lines from the latest start of vertical sync to the start of a line. */
int timing_halves_after_vertical(const struct source_options *options, long index);

/* Where a line has picture, in microseconds after 0H; `from` is not below `to` if it has none. */
struct us_span {
    double from, to;
};

struct us_span timing_picture_span(const struct source_options *options, int number);

static inline bool field_span_holds(struct field_span span, double field) {
    return field >= span.from && field < span.to;
}

#endif
