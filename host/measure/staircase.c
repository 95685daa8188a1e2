/* A staircase of five to ten risers from blanking: non-linearity, and with chroma on it,
 * differential gain and phase. Each span is the steady part of a tread. */
#include "host/control/norms.h"
#include "host/measure/element.h"

#include <math.h>

enum { FEWEST_RISERS = 5, MOST_RISERS = BP_MOST_SPANS - 1 };
enum { SHORTEST_TREAD = 46, LONGEST_TREAD = 130 }; /* points of the outline */
enum { LEVEL, SIZE, REAL, IMAGINARY, SWITCHED, TREAD_VALUES };

static const double LEAST_RISER = 0.045, LEAST_CHROMA = 0.025; /* of white */

static double rise_at(const bp_outline *outline, double us) {
    return bp_outline_mean(outline, us + 0.3, us + 0.9) -
           bp_outline_mean(outline, us - 0.9, us - 0.3);
}

/* The five evenly spaced risers whose smallest is largest. */
static bool find_five(const bp_outline *outline, double *first, double *pitch) {
    double rises[BP_OUTLINE_POINTS], best = LEAST_RISER * outline->signal->white_mv;
    bool found = false;
    for (size_t i = 0; i < BP_OUTLINE_POINTS; i++)
        rises[i] = rise_at(outline, bp_outline_time(i));
    for (size_t i = 0; i < BP_OUTLINE_POINTS; i++) {
        for (size_t tread = SHORTEST_TREAD; rises[i] > best && tread <= LONGEST_TREAD; tread++) {
            double least = i + (FEWEST_RISERS - 1) * tread < BP_OUTLINE_POINTS ? rises[i] : 0;
            for (size_t riser = 1; riser < FEWEST_RISERS && least > best; riser++)
                least = fmin(least, rises[i + riser * tread]);
            if (least > best) {
                best = least;
                *first = bp_outline_time(i);
                *pitch = (double)tread * BP_OUTLINE_STEP;
                found = true;
            }
        }
    }
    return found;
}

static double riser_near(const bp_outline *outline, double us) {
    const double half = (bp_outline_mean(outline, us - 1.3, us - 0.8) +
                         bp_outline_mean(outline, us + 0.8, us + 1.3)) /
                        2;
    return bp_outline_crossing(outline, us, us + (bp_outline_at(outline, us) < half ? 0.6 : -0.6),
                               half);
}

static bool find_treads(const bp_outline *outline, bp_layout *layout) {
    const double white = outline->signal->white_mv;
    double riser = 0, pitch = 0;
    if (!find_five(outline, &riser, &pitch))
        return false;
    const double least = fmax(LEAST_RISER * white, rise_at(outline, riser + 2 * pitch) / 3);
    while (riser - pitch > BP_OUTLINE_FROM + pitch && rise_at(outline, riser - pitch) > least)
        riser = riser_near(outline, riser - pitch);

    const double margin = 0.18 * pitch;
    riser = riser_near(outline, riser);
    *layout = (bp_layout){.count = 1, .spans = {{riser - pitch + margin, riser - margin, 0}}};
    for (bool more = true; more;) {
        if (layout->count > MOST_RISERS)
            return false;
        more = riser + pitch < BP_OUTLINE_TO - 2 && rise_at(outline, riser + pitch) > least;
        const double top = bp_outline_at(outline, riser + 1);
        const double next = more ? riser_near(outline, riser + pitch)
                                 : bp_outline_crossing(outline, riser + 1, riser + pitch, top / 2);
        layout->spans[layout->count++] = (bp_span){riser + margin, next - margin, 0};
        riser = next;
    }
    for (size_t i = 0; i < layout->count; i++) {
        const bp_span tread = layout->spans[i];
        const double level = bp_outline_mean(outline, tread.from, tread.to);
        if (tread.to - tread.from < 0.7 || (i == 0 && fabs(level) > 0.15 * white) ||
            !bp_outline_is_flat(outline, tread.from, tread.to, level, 0.1 * white))
            return false;
    }
    return layout->count > FEWEST_RISERS;
}

static bool has_chroma(const bp_outline *outline, const bp_layout *layout) {
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const bp_fit fit = bp_line_fit(outline->line, layout->spans[i].from, layout->spans[i].to,
                                       outline->signal->carrier_mhz);
        count += bp_fit_has_carrier(&fit, LEAST_CHROMA * outline->signal->white_mv);
    }
    return 2 * count > layout->count;
}

/* Chroma may begin within the first tread, and end within the last. This moves the outer end of
 * one of those clear of its envelope. */
static double within_chroma(const bp_outline *outline, double inner, double outer) {
    const double mhz = outline->signal->carrier_mhz, direction = outer > inner ? 1 : -1;
    const double envelope = outline->signal->lines_625 ? 0.95 : 0.55, shortest = 0.7;
    const double full = cabs(bp_line_carrier(outline->line, inner + 0.3 * direction, 0.6, mhz));
    double length = shortest;
    while (length < fabs(outer - inner) &&
           cabs(bp_line_carrier(outline->line, inner + direction * (length + envelope), 0.6, mhz)) >
               full / 2)
        length += BP_OUTLINE_STEP;
    return inner + direction * length;
}

static bool find_plain(const bp_outline *outline, bp_layout *layout) {
    return find_treads(outline, layout) && !has_chroma(outline, layout);
}

static bool find_with_chroma(const bp_outline *outline, bp_layout *layout) {
    if (!find_treads(outline, layout) || !has_chroma(outline, layout))
        return false;
    bp_span *first = &layout->spans[0], *last = &layout->spans[layout->count - 1];
    first->from = within_chroma(outline, first->to, first->from);
    last->to = within_chroma(outline, last->from, last->to);
    return true;
}

/* Phases are taken from the mean of all the treads, which no frame has in common with the next.
 * A phase error that arises before a PAL encoder changes sign with its switch, and would average
 * to nothing, so it is also kept with the switch undone. */
static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    bp_fit fits[BP_MOST_SPANS];
    double complex sum = 0;
    for (size_t i = 0; i < layout->count; i++) {
        fits[i] = bp_line_fit(line, layout->spans[i].from, layout->spans[i].to, line->carrier_mhz);
        sum += fits[i].phasor;
    }
    const bool inverted = bp_norm_info(signal->norm)->colour == BP_PAL_COLOUR &&
                          cimag(sum * conj(bp_line_burst(line, line->carrier_mhz).phasor)) > 0;
    for (size_t i = 0; i < layout->count; i++) {
        const double complex phasor = fits[i].phasor * cexp(-(double complex)I * carg(sum));
        double *tread = values + i * TREAD_VALUES;
        tread[LEVEL] = fits[i].level;
        tread[SIZE] = cabs(phasor);
        tread[REAL] = creal(phasor);
        tread[IMAGINARY] = cimag(phasor);
        tread[SWITCHED] = inverted ? -cimag(phasor) : cimag(phasor);
    }
}

typedef struct {
    double least, most;
} range;

static range widened(range old, double value) {
    return (range){fmin(old.least, value), fmax(old.most, value)};
}

static void conclude_plain(const bp_signal *signal, const bp_layout *layout,
                           const double means[BP_MOST_VALUES], bp_findings *findings) {
    (void)signal;
    range riser = {INFINITY, -INFINITY};
    for (size_t i = 1; i < layout->count; i++)
        riser =
            widened(riser, means[i * TREAD_VALUES + LEVEL] - means[(i - 1) * TREAD_VALUES + LEVEL]);
    findings->figures[BP_NONLINEARITY] = 100 * (riser.most - riser.least) / riser.most;
}

static void conclude_with_chroma(const bp_signal *signal, const bp_layout *layout,
                                 const double means[BP_MOST_VALUES], bp_findings *findings) {
    range size = {INFINITY, -INFINITY}, phase = size, switched = size;
    for (size_t i = 0; i < layout->count; i++) {
        const double *tread = means + i * TREAD_VALUES;
        size = widened(size, tread[SIZE]);
        phase = widened(phase, atan2(tread[IMAGINARY], tread[REAL]));
        switched = widened(switched, atan2(tread[SWITCHED], tread[REAL]));
    }
    conclude_plain(signal, layout, means, findings);
    findings->figures[BP_DIFF_GAIN] = 100 * (size.most - size.least) / means[SIZE];
    findings->figures[BP_DIFF_PHASE] =
        fmax(phase.most - phase.least, switched.most - switched.least) * 180 / M_PI;
}

const bp_element bp_plain_staircase = {.name = "staircase",
                                       .gives = BP_GIVES(BP_NONLINEARITY),
                                       .find = find_plain,
                                       .read = read,
                                       .conclude = conclude_plain};

const bp_element bp_chroma_staircase = {.name = "staircase with chroma",
                                        .gives = BP_GIVES(BP_DIFF_GAIN) | BP_GIVES(BP_DIFF_PHASE) |
                                                 BP_GIVES(BP_NONLINEARITY),
                                        .distinctive = true,
                                        .tuned = true,
                                        .find = find_with_chroma,
                                        .read = read,
                                        .conclude = conclude_with_chroma};
