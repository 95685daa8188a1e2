#include "host/analysis/raster.h"

#include <math.h>
#include <stdlib.h>

enum {
    SMOOTH_REACH = 7, /* the mean of 15 samples all but removes any of the subcarriers */
    LEVEL_PROBES = 16384,
    CAPTURE_RANGE = 540, /* samples either side of the expected sync: a head switch, with room */
    SHORTEST_PULSE = 40,
    SHORTEST_LINE_SYNC = 95,
    LONGEST_LINE_SYNC = 170
};

static double mean(const bp_raster *raster, long first, long last) {
    double sum = 0;
    for (long i = first; i <= last; i++)
        sum += bp_raster_sample(raster, i);
    return sum / (double)(last - first + 1);
}

static double smooth(const bp_raster *raster, long at) {
    return mean(raster, at - SMOOTH_REACH, at + SMOOTH_REACH);
}

static double mean_us(const bp_raster *raster, double start, double from_us, double to_us) {
    return mean(raster, lround(start + from_us * BP_SAMPLES_PER_US),
                lround(start + to_us * BP_SAMPLES_PER_US));
}

static int ascending(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* Sync tips are the lowest level, and blanking the lowest that is well clear of them. */
static double slicing_level(const bp_raster *raster) {
    float levels[LEVEL_PROBES];
    for (size_t i = 0; i < LEVEL_PROBES; i++) {
        double spread = fmod((double)i * 0.6180339887498949, 1); /* no pattern can hide from it */
        levels[i] = (float)smooth(raster, (long)(spread * (double)raster->count));
    }
    qsort(levels, LEVEL_PROBES, sizeof *levels, ascending);
    double tip = levels[LEVEL_PROBES * 3 / 100];
    double clear = tip + 0.2 * (levels[LEVEL_PROBES * 9 / 10] - tip);
    size_t low = 0;
    while (low + 1 < LEVEL_PROBES && levels[low] <= clear)
        low++;
    return (tip + levels[low + (LEVEL_PROBES - low) / 20]) / 2;
}

/* The width of the pulse whose leading edge lies just before this sample, if one does. */
static long pulse_at(const bp_raster *raster, double slice, long at) {
    if (smooth(raster, at) >= slice || smooth(raster, at - 1) < slice)
        return 0;
    long width = 1;
    while (width <= LONGEST_LINE_SYNC && smooth(raster, at + width) < slice)
        width++;
    return width;
}

static double edge_time(const bp_raster *raster, double slice, long at) {
    double before = smooth(raster, at - 1), after = smooth(raster, at);
    return (double)at - (slice - after) / (before - after);
}

static double first_line_sync(const bp_raster *raster, double slice, double period) {
    for (long at = 1; at < (long)raster->count; at++) {
        long width = pulse_at(raster, slice, at);
        if (width >= SHORTEST_LINE_SYNC && width <= LONGEST_LINE_SYNC)
            return edge_time(raster, slice, at);
    }
    /* A single line, or a piece of the vertical interval, that was cut at 0H. */
    bool cut_at_sync = (double)raster->count < 10 * period && mean_us(raster, 0, 0.5, 2) < slice;
    return cut_at_sync ? 0 : NAN;
}

/* The sync edge nearest to where one is expected, or that place itself. */
static double follow(const bp_raster *raster, double slice, double expected) {
    for (long step = 0; step < 2 * CAPTURE_RANGE; step++) {
        long at = lround(expected) + (step % 2 ? (step + 1) / 2 : -step / 2);
        if (at > SMOOTH_REACH && pulse_at(raster, slice, at) >= SHORTEST_PULSE)
            return edge_time(raster, slice, at);
    }
    return expected;
}

static void measure_levels(bp_raster *raster, double slice) {
    double depths = 0, blanking = NAN;
    size_t measured = 0;
    for (size_t i = 0; i < raster->line_count; i++) {
        bp_raster_line *line = &raster->lines[i];
        bool whole = line->start + 60 * BP_SAMPLES_PER_US < (double)raster->count;
        line->broad[0] = whole && mean_us(raster, line->start, 8, 24) < slice;
        line->broad[1] = whole && mean_us(raster, line->start, 40, 56) < slice;
        /* A broad pulse has no back porch, but ends in a serration. */
        double porch = line->broad[0] ? mean_us(raster, line->start, 28.5, 30.5)
                                      : mean_us(raster, line->start, 5.3, 8.8);
        double tip = mean_us(raster, line->start, 0.6, 1.8);
        if (tip < slice && porch > slice && (whole || isnan(blanking))) {
            blanking = isnan(blanking) ? porch : blanking + (porch - blanking) / 4;
            depths += porch - tip;
            measured++;
        }
        line->blanking = isnan(blanking) ? slice : blanking;
    }
    raster->sync_depth = measured ? depths / (double)measured : 0;
    if (raster->sync_depth < 0.03)
        raster->line_count = 0;
}

bool bp_find_raster(const float *volts, size_t count, double line_clocks, bp_raster *raster) {
    *raster = (bp_raster){.volts = volts, .count = count};
    if (count == 0)
        return true;
    double slice = slicing_level(raster), start = first_line_sync(raster, slice, line_clocks);
    if (isnan(start))
        return true;
    size_t room = (size_t)((double)count / (line_clocks - CAPTURE_RANGE - 2)) + 2;
    raster->lines = calloc(room, sizeof *raster->lines);
    if (!raster->lines)
        return false;
    while (start - line_clocks > -0.03 * line_clocks)
        start = follow(raster, slice, start - line_clocks);
    while (start < (double)count - SHORTEST_PULSE && raster->line_count < room) {
        raster->lines[raster->line_count++].start = start;
        start = follow(raster, slice, start + line_clocks);
    }
    measure_levels(raster, slice);
    return true;
}

bool bp_vertical_begins(const bp_raster *raster, size_t line) {
    const bp_raster_line *here = &raster->lines[line];
    return here->broad[1] && line + 1 < raster->line_count && here[1].broad[0] &&
           (line == 0 || !here[-1].broad[1]);
}

void bp_raster_free(bp_raster *raster) {
    free(raster->lines);
    *raster = (bp_raster){0};
}
