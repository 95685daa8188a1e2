#include "host/measure/average.h"

#include <math.h>
#include <stdlib.h>

/* Captures are compared by their levels over each microsecond from 9 to 62. */
enum { FIRST_MARK = 9, MARKS = 54, MOST_DRAWN = 64 };

static const double ALIKE_MV = 25, ALIKE_US = 0.2;

typedef struct {
    double mv[MARKS];
    double slack[MARKS]; /* what a small error of timing makes of each */
    double distance;
} sketch;

static double distance(const sketch *own, const double *mv) {
    double largest = 0;
    for (int i = 0; i < MARKS; i++)
        largest = fmax(largest, fabs(own->mv[i] - mv[i]) - own->slack[i]);
    return largest;
}

static size_t most_typical(const sketch *sketches, size_t count, double *scratch) {
    double median[MARKS];
    for (int mark = 0; mark < MARKS; mark++) {
        for (size_t i = 0; i < count; i++)
            scratch[i] = sketches[i].mv[mark];
        median[mark] = bp_rank(scratch, count, 0.5);
    }
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if (distance(&sketches[i], median) < distance(&sketches[best], median))
            best = i;
    return best;
}

static size_t sift(bp_line *captures, size_t count, sketch *sketches, double *scratch) {
    for (size_t i = 0; i < count; i++) {
        for (int mark = 0; mark < MARKS; mark++) {
            const double early = bp_line_level(&captures[i], FIRST_MARK + mark - ALIKE_US, 1);
            const double late = bp_line_level(&captures[i], FIRST_MARK + mark + ALIKE_US, 1);
            sketches[i].mv[mark] = (early + late) / 2;
            sketches[i].slack[mark] = fabs(early - late) / 2;
        }
    }
    const size_t typical = most_typical(sketches, count, scratch);
    for (size_t i = 0; i < count; i++)
        scratch[i] = sketches[i].distance = distance(&sketches[i], sketches[typical].mv);
    const double limit = ALIKE_MV + 2 * bp_rank(scratch, count, 0.3);

    const bp_line first = captures[typical];
    captures[typical] = captures[0];
    sketches[typical] = sketches[0];
    captures[0] = first;
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (sketches[i].distance < limit && captures[i].has_sync)
            captures[kept++] = captures[i];
    return kept;
}

/* Loosely, since the sighting may have a dropout of its own. If none is like it, all stay. */
static size_t keep_same_line(const bp_line *sighted, bp_line *captures, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        int unlike = 0;
        for (int us = FIRST_MARK; us < FIRST_MARK + MARKS; us++)
            unlike += fabs(bp_line_level(&captures[i], us, 1) - bp_line_level(sighted, us, 1)) >
                      4 * ALIKE_MV;
        if (unlike < MARKS / 3)
            captures[kept++] = captures[i];
    }
    return kept ? kept : count;
}

bool bp_keep_typical(const bp_line *sighted, bp_line *captures, size_t *count) {
    *count = keep_same_line(sighted, captures, *count);
    if (*count < 2)
        return true;
    sketch *sketches = calloc(*count, sizeof *sketches);
    double *scratch = calloc(*count, sizeof *scratch);
    const bool ready = sketches && scratch;
    if (ready)
        *count = sift(captures, *count, sketches, scratch);
    free(sketches);
    free(scratch);
    return ready;
}

static void conclude(const bp_signal *signal, const bp_element *element, const bp_layout *layout,
                     const double *means, bp_findings *findings) {
    for (int q = 0; q < BP_QUANTITIES; q++)
        findings->figures[q] = NAN;
    element->conclude(signal, layout, means, findings);
}

/* The uncertainty is the jackknife's: from how far each figure moves when one capture is left out.
 */
bool bp_average(const bp_signal *signal, const bp_element *element, const bp_layout *layout,
                const bp_line *captures, size_t count, bp_findings *findings,
                double uncertainties[BP_QUANTITIES]) {
    double(*values)[BP_MOST_VALUES] = calloc(count, sizeof *values);
    if (!values)
        return false;
    const double n = (double)count;
    double means[BP_MOST_VALUES] = {0}, squares[BP_QUANTITIES] = {0};
    for (size_t i = 0; i < count; i++) {
        element->read(signal, &captures[i], layout, values[i]);
        for (int v = 0; v < BP_MOST_VALUES; v++)
            means[v] += values[i][v] / n;
    }
    conclude(signal, element, layout, means, findings);
    for (size_t i = 0; count > 1 && i < count; i++) {
        bp_findings without;
        for (int v = 0; v < BP_MOST_VALUES; v++)
            values[i][v] = (n * means[v] - values[i][v]) / (n - 1);
        conclude(signal, element, layout, values[i], &without);
        for (int q = 0; q < BP_QUANTITIES; q++)
            squares[q] += pow(without.figures[q] - findings->figures[q], 2);
    }
    for (int q = 0; q < BP_QUANTITIES; q++)
        uncertainties[q] = bp_confidence(count) * sqrt(squares[q] * (n - 1) / n);
    free(values);
    return true;
}

/* The burst alone cannot tell: PAL's comes back to the same phase with the switch reversed. */
static bool same_chroma(const bp_line *a, const bp_line *b, double mhz) {
    double power = 0, difference = 0;
    for (int us = 7; us < 60; us += 4) {
        const double complex own = bp_line_carrier(a, us, 2, mhz);
        power += pow(cabs(own), 2);
        difference += pow(cabs(own - bp_line_carrier(b, us, 2, mhz)), 2);
    }
    return difference < 0.03 * power + ALIKE_MV * ALIKE_MV;
}

void bp_average_waveform(const bp_signal *signal, const bp_line *captures, size_t count,
                         double mv[BP_WAVEFORM_POINTS]) {

    double used = 0;
    for (size_t i = 0; i < count && used < MOST_DRAWN; i++) {
        if (!same_chroma(captures, &captures[i], signal->carrier_mhz))
            continue;
        used++;
        for (int point = 0; point < BP_WAVEFORM_POINTS; point++) {
            const double level = bp_line_at(&captures[i], point * BP_WAVEFORM_STEP);
            mv[point] = used == 1 ? level : mv[point] + (level - mv[point]) / used;
        }
    }
}
