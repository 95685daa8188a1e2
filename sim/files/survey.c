/* Sync is the lowest 4 us of a line. Each such dip is checked for the shape of a sync pulse, and
 * the signal is video if the good ones follow each other at a line's distance. Every level is a
 * mean over microseconds, against noise, burst and pilot, and is compared only with its
 * neighbours, against hum. Middle values over the lines then dispose of spikes. */
#include "sim/files/survey.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

#define US(time) ((long)((time)*27))

#define SYNC_525_VOLTS (2.0 / 7)
#define SYNC_625_VOLTS 0.3
#define SYNC_SHARE 0.3 /* of the way from sync tip to white */

enum {
    SHORTEST_LINE = US(61),
    LONGEST_LINE = US(67),
    HALF_LINE = US(32),
    MOST_PULSES = SIM_SURVEY_SAMPLES / HALF_LINE + 1,
    ENOUGH_LINES = 32
};

typedef struct {
    long start;
    double tip, depth;
} pulse;

typedef struct {
    const float *samples;
    const double *sums; /* of the samples before each position */
    long count;
    double sign;

    pulse pulses[MOST_PULSES];
    size_t pulse_count;
    double scratch[MOST_PULSES];

    double period, depth; /* 0 unless it is video */
    size_t lines;
    unsigned verticals;
    double field_lines; /* 0 with fewer than two verticals */
} search;

static double level(const search *in, long from, long to) {
    return in->sign * (in->sums[to] - in->sums[from]) / (double)(to - from);
}

static int ascending(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* The mean of the middle half. */
static double middle(double *values, size_t count) {
    qsort(values, count, sizeof *values, ascending);
    size_t first = count / 4, end = count - first;
    double sum = 0;
    for (size_t i = first; i < end; i++)
        sum += values[i];
    return sum / (double)(end - first);
}

/* The middle of the lowest 4 us. */
static long lowest_point(const search *in, long from, long to) {
    long best = from;
    double lowest = INFINITY;
    for (long at = from; at < to; at += 4) {
        double here = level(in, at - US(2), at + US(2));
        if (here < lowest) {
            lowest = here;
            best = at;
        }
    }
    return best;
}

/* The largest step up (direction 1) or down (-1). */
static long steepest_point(const search *in, long from, long to, double direction, double *step) {
    long best = from;
    *step = -INFINITY;
    for (long at = from; at < to; at++) {
        double here = direction * (level(in, at, at + US(0.8)) - level(in, at - US(0.8), at));
        if (here > *step) {
            *step = here;
            best = at;
        }
    }
    return best;
}

static bool measure_pulse(const search *in, long centre, pulse *found) {
    double fall, rise;
    long end = steepest_point(in, centre + US(1.4), centre + US(3.6), 1, &rise);
    /* Any earlier, and the end of a white picture would be the larger fall. */
    long start =
        steepest_point(in, end - US(5.5) > centre - US(3.6) ? end - US(5.5) : centre - US(3.6),
                       centre - US(1.4), -1, &fall);
    double tip = level(in, start + US(0.6), end - US(0.6));
    double depth = level(in, end + US(0.45), end + US(3.8)) - tip; /* spans the whole burst */
    /* A ZX81 goes from sync straight to white. */
    const bool to_white = fabs(fall / depth - SYNC_SHARE) < 0.1;
    *found = (pulse){start, tip, to_white ? SYNC_SHARE * depth : depth};
    return end - start > US(3.5) && end - start < US(5.9) && depth > 0 &&
           (to_white || fall > 0.5 * depth) && fall < 1.7 * depth && rise > 0.5 * depth &&
           rise < 1.7 * depth;
}

static void find_pulses(search *in) {
    const long last = in->count - US(10);
    for (long from = US(5); from < last;) {
        long centre =
            lowest_point(in, from, from + LONGEST_LINE < last ? from + LONGEST_LINE : last);
        if (measure_pulse(in, centre, &in->pulses[in->pulse_count]))
            in->pulse_count++;
        from = centre + HALF_LINE;
    }
}

static bool follows_a_line_later(const search *in, size_t i) {
    long distance = in->pulses[i].start - in->pulses[i - 1].start;
    return distance > SHORTEST_LINE && distance < LONGEST_LINE;
}

/* Noise gives a line's distance between pulses now and then, but not several times running. */
static void find_lines(search *in) {
    size_t lines = 0, run = 0, longest_run = 0;
    for (size_t i = 1; i < in->pulse_count; i++) {
        run = follows_a_line_later(in, i) ? run + 1 : 0;
        longest_run = run > longest_run ? run : longest_run;
        if (run > 0)
            in->scratch[lines++] = (double)(in->pulses[i].start - in->pulses[i - 1].start);
    }
    size_t needed = (size_t)(in->count / LONGEST_LINE / 3);
    needed = needed < ENOUGH_LINES ? needed : ENOUGH_LINES;
    if (lines == 0 || lines < needed || longest_run < needed / 4)
        return;
    in->lines = lines;
    in->period = middle(in->scratch, lines);

    size_t depths = 0;
    for (size_t i = 1; i < in->pulse_count; i++)
        if (follows_a_line_later(in, i))
            in->scratch[depths++] = in->pulses[i].depth;
    in->depth = middle(in->scratch, depths);
}

/* Some ZX81s have white on both sides of sync. That looks like a black picture with deep sync,
 * except that parts of the picture lie below the porch, or that the vertical is solid and long. */
static bool porches_are_white(const search *in) {
    const long long_vertical = 5 * (long)in->period;
    size_t probes = 0, above = 0, below = 0;
    bool solid = false;
    for (size_t i = 1; i < in->pulse_count; i++) {
        const pulse *line = &in->pulses[i - 1];
        if (follows_a_line_later(in, i)) {
            for (long at = line->start + US(11); at < line->start + US(58); at += US(1), probes++) {
                const double height = (level(in, at, at + US(1)) - line->tip) / in->depth;
                above += height > 1.15;
                below += height > 0.15 && height < 0.7;
            }
            continue;
        }
        for (long at = line->start; at + long_vertical < in->pulses[i].start; at += US(8))
            solid |= fabs(level(in, at, at + long_vertical) - line->tip) < 0.05 * in->depth;
    }
    return above < probes / 100 && (solid || below > probes / 50);
}

/* Vertical sync is a whole line that stays near the level of the last sync tip. */
static void find_verticals(search *in) {
    const long line = (long)in->period;
    long previous = 0;
    size_t nearest = 0;
    for (long at = 0; at + line < in->count; at += US(8)) {
        while (nearest + 1 < in->pulse_count && in->pulses[nearest + 1].start < at)
            nearest++;
        if (level(in, at, at + line) > in->pulses[nearest].tip + 0.4 * in->depth)
            continue;
        double lines = (double)(at - previous) / in->period;
        if (in->verticals++ > 0 && lines > 240 && lines < 335)
            in->field_lines = lines;
        previous = at;
        at += 100 * line;
    }
}

static double complex burst_at_443(const search *in, long start) {
    const double radians_per_sample = 2 * M_PI * 4433618.75 / 27e6;
    const long from = start + US(5.7), to = start + US(7.7);
    const double mean = in->sign * level(in, from, to) + in->samples[0];
    double complex sum = 0;
    for (long at = from; at < to; at++)
        sum += (in->samples[at] - mean) * cexp(-I * radians_per_sample * (double)at);
    return 2 * sum / (double)(to - from) / in->depth;
}

/* pal-60 has PAL's levels on 525 lines. Its burst is at 4.43 MHz and swings, so the second
 * difference of its phase from line to line is 180 degrees, whatever the wander. */
static bool has_pal_443_burst(const search *in) {
    double complex before = 0, turn_before = 0;
    double swing = 0;
    for (size_t i = 1; i < in->pulse_count; i++) {
        double complex burst = burst_at_443(in, in->pulses[i].start);
        double complex turn = follows_a_line_later(in, i) ? burst * conj(before) : 0;
        swing -= creal(turn * conj(turn_before));
        before = burst;
        turn_before = turn;
    }
    const double least_amplitude = 0.25; /* of sync depth; half the nominal */
    return swing / (double)in->pulse_count > pow(least_amplitude, 4);
}

static double standard_volts(const search *in) {
    bool lines_625 = in->field_lines > 0 ? in->field_lines > 287.5 : in->period > 1722;
    return lines_625 || has_pal_443_burst(in) ? SYNC_625_VOLTS : SYNC_525_VOLTS;
}

bool sim_survey_signal(const float *samples, size_t count, sim_survey *survey) {
    *survey = (sim_survey){0};
    count = count < SIM_SURVEY_SAMPLES ? count : SIM_SURVEY_SAMPLES;
    double *sums = calloc(count + 1, sizeof *sums);
    search *ways = calloc(2, sizeof *ways);
    if (!sums || !ways) {
        free(sums);
        free(ways);
        return false;
    }
    for (size_t i = 0; i < count; i++)
        sums[i + 1] = sums[i] + ((double)samples[i] - samples[0]);

    for (search *way = ways; way < ways + 2; way++) {
        way->samples = samples;
        way->sums = sums;
        way->count = (long)count;
        way->sign = way == ways ? 1 : -1;
        find_pulses(way);
        find_lines(way);
        if (way->depth > 0 && porches_are_white(way))
            way->depth *= SYNC_SHARE;
        if (way->depth > 0)
            find_verticals(way);
    }

    /* A white stripe can pass for line sync the other way up, but seldom on every line, and seldom
     * with a vertical sync. */
    const search *upright = &ways[0], *flipped = &ways[1];
    const bool doubtful = upright->verticals == 0 || 3 * upright->lines < 2 * flipped->lines;
    survey->inverted =
        flipped->depth > 0 && (upright->depth == 0 || (doubtful && flipped->verticals > 0));
    const search *found = survey->inverted ? flipped : upright;
    survey->video = found->depth > 0;
    survey->sync_depth = found->depth;
    survey->standard_volts = survey->video ? standard_volts(found) : 0;
    free(sums);
    free(ways);
    return true;
}

double sim_survey_gain(const sim_survey *survey) {
    const double tolerance = 0.02;
    if (fabs(survey->sync_depth / SYNC_525_VOLTS - 1) < tolerance ||
        fabs(survey->sync_depth / SYNC_625_VOLTS - 1) < tolerance)
        return 1;
    return survey->standard_volts / survey->sync_depth;
}
