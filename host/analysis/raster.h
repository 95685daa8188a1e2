/* Finding the lines and levels of composite video sampled at 27 MS/s. */
#ifndef BP_RASTER_H
#define BP_RASTER_H

#include "host/backporch.h"

#define BP_SAMPLES_PER_US (BP_CLOCK_HZ / 1e6)

typedef struct {
    double start;    /* 0H, in samples */
    double blanking; /* volts */
    bool broad[2];   /* a broad pulse in each half of the line */
} bp_raster_line;

typedef struct {
    const float *volts;
    size_t count;
    double sync_depth; /* volts */
    bp_raster_line *lines;
    size_t line_count; /* 0 without sync; the last line may be cut short */
} bp_raster;

/* Keeps `volts`, which must outlast the raster. False when memory runs out. */
bool bp_find_raster(const float *volts, size_t count, double line_clocks, bp_raster *raster);
void bp_raster_free(bp_raster *raster);

/* Whether a field's broad pulses begin in this line. In a second field they begin half way. */
bool bp_vertical_begins(const bp_raster *raster, size_t line);

/* Beyond either end, the nearest sample. */
static inline double bp_raster_sample(const bp_raster *raster, long index) {
    size_t at = index < 0 ? 0 : (size_t)index;
    return raster->volts[at < raster->count ? at : raster->count - 1];
}

#endif
