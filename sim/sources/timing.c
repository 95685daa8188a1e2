#include "sim/sources/timing.h"

#include "sim/sources/random.h"

#include <math.h>

enum { HEAD_SWITCH_HALVES = 12, CONSOLE_VERTICAL_LINES = 3 };

static const double default_drift_hz = 4, pal_offset_hz = 25;

static long floor_divide(long value, long divisor) {
    return value / divisor - (value % divisor < 0);
}

static int modulo(long value, long divisor) {
    return (int)(value - floor_divide(value, divisor) * divisor);
}

static const struct scanning *scan_of(const struct source_options *options) {
    return standards[options->norm].scan;
}

int timing_field_halves(const struct source_options *options) {
    return options->progressive_lines ? 2 * options->progressive_lines
                                      : scan_of(options)->lines + 2 * options->extra_lines;
}

int timing_vertical_lines(const struct source_options *options) {
    return options->vertical_lines ? options->vertical_lines : CONSOLE_VERTICAL_LINES;
}

struct field_place {
    long count;
    int halves;
};

/* Where a count of half lines falls, among fields that begin at 0. */
static struct field_place place_of(const struct source_options *options, long halves) {
    int first = timing_field_halves(options), both = 2 * (first + options->alternate_lines);
    struct field_place place = {2 * floor_divide(halves, both), modulo(halves, both)};
    if (place.halves >= first)
        place = (struct field_place){place.count + 1, place.halves - first};
    return place;
}

static int line_number(const struct source_options *options, long index) {
    if (options->progressive_lines)
        return place_of(options, 2 * index).halves / 2 + 1;
    return modulo(index, timing_field_halves(options)) + 1;
}

static long halves_since_first_vertical(const struct source_options *options, long index) {
    return 2 * (index - (scan_of(options)->broad_line - 1));
}

int timing_halves_after_vertical(const struct source_options *options, long index) {
    return place_of(options, halves_since_first_vertical(options, index)).halves;
}

static struct field_place place_after_switch(const struct source_options *options, long index) {
    return place_of(options, halves_since_first_vertical(options, index) + HEAD_SWITCH_HALVES);
}

bool timing_in_bands(struct row_bands bands, const struct source_line *line) {
    int down = line->row - bands.row - modulo(line->field_count * bands.creep, ROW_BAND_TRAVEL);
    if (down < 0)
        return false;
    if (bands.count > 1 && down < bands.count * bands.spacing)
        down %= bands.spacing;
    return down < bands.lines;
}

double source_field_ns(const struct source_options *options) {
    return scan_of(options)->line_us * scan_of(options)->lines * 500;
}

size_t source_field_samples(const struct source_options *options, double fields) {
    return (size_t)llround(fields * source_field_ns(options) * 1e-3 * SAMPLES_PER_US);
}

/* The sum of all head switches and short lines before this line. */
static double steps_so_far_us(const struct source_options *options, long index) {
    /* The short line is the last before the picture. */
    long short_lines = floor_divide(halves_since_first_vertical(options, index) - 34,
                                    2L * timing_field_halves(options));
    return modulo(place_after_switch(options, index).count, 2) * options->head_switch_us -
           (double)short_lines * options->short_line_ns * 1e-3;
}

/* Gaussian, by the Box-Muller transform. */
static double jitter_us(const struct source_options *options, long index) {
    if (!options->jitter_ns)
        return 0;
    double size = (1 - random_for_line(options->seed, RANDOM_JITTER_SIZE, index)) / 2;
    double angle = M_PI * random_for_line(options->seed, RANDOM_JITTER_ANGLE, index);
    return options->jitter_ns * 1e-3 * sqrt(-2 * log(size)) * cos(angle);
}

double timing_step_us(const struct source_options *options, long index) {
    return steps_so_far_us(options, index + 1) - steps_so_far_us(options, index);
}

double timing_arrival_us(const struct source_options *options, long index, double us) {
    double own_us = ((double)index - options->start_line) * scan_of(options)->line_us + us;
    double steady_us = own_us / (1 + options->rate_ppm * 1e-6);
    double wander_hz = options->wander_hz ? options->wander_hz : 0.5e9 / source_field_ns(options);
    return steady_us + options->wander_us / 2 * sin(2 * M_PI * wander_hz * steady_us * 1e-6) +
           options->flutter_ns * 1e-3 * sin(2 * M_PI * options->flutter_hz * steady_us * 1e-6) +
           steps_so_far_us(options, index) + jitter_us(options, index);
}

struct us_span timing_picture_span(const struct source_options *options, int number) {
    const struct scanning *scan = scan_of(options);
    struct us_span whole = {scan->picture_start_us, scan->line_us - scan->front_porch_us};
    struct us_span none = {0, 0};
    if (options->progressive_lines)
        return number >= scan->picture_from[0] && number <= options->progressive_lines - 3 ? whole
                                                                                           : none;
    for (int field = 0; field < 2; field++) {
        double from = scan->picture_from[field] + field * options->extra_lines;
        double to = scan->picture_to[field] + (field + 1) * options->extra_lines;
        if (number + 0.5 == from)
            return (struct us_span){scan->line_us / 2 + whole.from, whole.to};
        if (number + 0.5 == to)
            return (struct us_span){whole.from, whole.to - scan->line_us / 2};
        if (number >= from && number < to)
            return whole;
    }
    return none;
}

static bool in_vertical(const struct source_options *options, long index) {
    int halves = timing_halves_after_vertical(options, index);
    int group = scan_of(options)->group_pulses;
    if (options->vertical != VERTICAL_STANDARD)
        return halves <= 2 * timing_vertical_lines(options);
    int lead = options->early_vertical ? 2 * options->early_vertical : group;
    return halves < 2 * group || halves + 1 >= timing_field_halves(options) - lead;
}

static bool in_burst_gap(const struct source_options *options, const struct source_line *line) {
    const struct line_span *gaps = standards[options->norm].burst_gaps;
    if (!gaps || options->progressive_lines || options->extra_lines)
        return line->in_vertical;
    int lines = scan_of(options)->lines;
    for (int field = 0; field < 4; field++) {
        struct line_span gap = gaps[field];
        int first = gap.first > gap.last ? gap.first - lines : gap.first;
        if (modulo(line->index + 1 - first - field / 2 * lines, 2L * lines) <= gap.last - first)
            return true;
    }
    return false;
}

static void add_colour(struct source_line *line) {
    const struct source_options *options = line->options;
    const struct standard *standard = &standards[options->norm];
    bool odd = modulo(line->index, 2);
    line->v_sign = 1;
    if (options->monochrome)
        return;
    if (standard->colour == COLOUR_SECAM) {
        bool reversed = options->secam_reversal > 0 && line->field >= options->secam_reversal;
        line->secam = odd == reversed ? 'R' : 'B';
        return;
    }
    /* PAL-M's own line numbers are three less than those used here. */
    if (standard->colour == COLOUR_PAL && odd != (options->norm == STANDARD_PAL_M))
        line->v_sign = -1;
    line->has_burst = !in_burst_gap(options, line);

    double line_us = standard->scan->line_us;
    double carrier_us = options->colour_under ? line->time_ns * 1e-3 + options->start_line * line_us
                                              : (double)line->index * line_us;
    double degrees =
        options->sch_degrees +
        options->burst_jump_degrees * random_for_line(options->seed, RANDOM_JUMP, line->index);
    double hz = standard->subcarrier_hz - (options->no_offset ? pal_offset_hz : 0);
    double cycles = carrier_us * 1e-6 * hz + degrees / 360;
    line->carrier_cycles = cycles - floor(cycles);
}

struct source_line source_line(const struct source_options *options, long index) {
    struct field_place place = place_of(options, halves_since_first_vertical(options, index));
    struct field_place switched = place_after_switch(options, index);
    struct source_line line = {
        .options = options,
        .index = index,
        .number = line_number(options, index),
        .row = (place.halves + 1) / 2,
        .field_count = place.count,
        .time_ns = timing_arrival_us(options, index, 0) * 1e3,
        .in_vertical = in_vertical(options, index),
        .lines_since_step = switched.halves / 2,
    };
    double drift_hz = options->sync_drift_hz ? options->sync_drift_hz : default_drift_hz;
    line.sync_ns = line.time_ns +
                   options->sync_drift_ns * sin(2 * M_PI * drift_hz * line.time_ns * 1e-9) +
                   options->edge_noise_ns * random_for_line(options->seed, RANDOM_EDGE, index);
    line.field = line.time_ns / source_field_ns(options);
    line.snow = field_span_holds(options->snow, line.field) ||
                timing_in_bands(options->snow_bands, &line) ||
                (options->clogged_head && modulo(switched.count, 2));
    struct us_span picture = timing_picture_span(options, line.number);
    line.in_picture = picture.to - picture.from > scan_of(options)->line_us / 2;
    add_colour(&line);
    return line;
}

struct source_line source_line_near(const struct source_options *options, double ns) {
    while (options->next && ns >= options->cut_field * source_field_ns(options))
        options = options->next;
    double line_us = scan_of(options)->line_us / (1 + options->rate_ppm * 1e-6);
    long index = lround(options->start_line + ns * 1e-3 / line_us);
    /* The first pass takes up wander and steps, and the second a step that the first crossed. */
    for (int pass = 0; pass < 2; pass++)
        index += lround((ns * 1e-3 - timing_arrival_us(options, index, 0)) / line_us);
    return source_line(options, index);
}
