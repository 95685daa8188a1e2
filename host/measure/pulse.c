/* The 2T pulse: its height against the bar, its width and its K factor. Each capture is resampled
 * about the pulse's own centre, so time-base error does not blunt the average. */
#include "host/measure/element.h"

#include <math.h>

enum { PULSE, BASELINE, BAR };                                /* spans; the last may be absent */
enum { MIDDLE = BP_PULSE_POINTS / 2, TOP = BP_PULSE_POINTS }; /* values */
enum { POINTS_PER_T = 5 };

/* A neighbour has begun this long before its luminance reaches a fifth of white. */
static const double NEIGHBOUR_SKIRT = 1.1;

static double baseline_end(const bp_outline *outline, double centre, double direction) {
    const bp_signal *signal = outline->signal;
    const double neighbour = bp_outline_crossing(outline, centre + direction,
                                                 centre + 5 * direction, 0.2 * signal->white_mv);
    return centre + direction * fmax(8 * signal->t_us, fabs(neighbour - centre) - NEIGHBOUR_SKIRT);
}

static bool find(const bp_outline *outline, bp_layout *layout) {
    bp_layout other;
    const bool has_bar = bp_bar.find(outline, &other);
    if (!(has_bar || bp_chroma_pulse.find(outline, &other)) ||
        !bp_outline_pulse(outline, 0.2, 0.8, &layout->spans[PULSE]))
        return false;
    const double centre = bp_span_centre(layout->spans[PULSE]);
    layout->spans[BASELINE] = (bp_span){.from = baseline_end(outline, centre, -1),
                                        .to = baseline_end(outline, centre, 1)};
    layout->spans[BAR] = other.spans[0];
    layout->count = has_bar ? BAR + 1 : BAR;
    return true;
}

static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    const double centre =
        bp_line_peak(line, bp_span_centre(layout->spans[PULSE]), 0.6, 2 * signal->t_us, 0);
    for (int i = 0; i < BP_PULSE_POINTS; i++)
        values[i] = bp_line_at(line, centre + (i - MIDDLE) * signal->t_us / POINTS_PER_T);
    values[TOP] = bp_line_level(line, bp_span_centre(layout->spans[BAR]), 1);
}

static double peak_level(const double *means, int *top) {
    *top = MIDDLE;
    for (int i = MIDDLE - POINTS_PER_T; i <= MIDDLE + POINTS_PER_T; i++)
        if (means[i] > means[*top])
            *top = i;
    const double slope = (means[*top + 1] - means[*top - 1]) / 2;
    const double bend = 2 * means[*top] - means[*top - 1] - means[*top + 1];
    return means[*top] + (bend > fabs(slope) ? slope * slope / (2 * bend) : 0);
}

static double half_height_point(const double *means, int top, int direction, double level) {
    int i = top + direction;
    while (means[i] > level && i > 0 && i < BP_PULSE_POINTS - 1)
        i += direction;
    return i - direction * (level - means[i]) / (means[i - direction] - means[i]);
}

static void conclude(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings) {
    const double step = signal->t_us / POINTS_PER_T, centre = bp_span_centre(layout->spans[PULSE]);
    const int first = (int)fmax(0, MIDDLE + (layout->spans[BASELINE].from - centre) / step);
    const int last = (int)fmin(2 * MIDDLE, MIDDLE + (layout->spans[BASELINE].to - centre) / step);
    double far[BP_PULSE_POINTS];
    size_t far_count = 0;
    for (int i = first; i <= last; i++)
        if (i <= MIDDLE - 6 * POINTS_PER_T || i >= MIDDLE + 6 * POINTS_PER_T)
            far[far_count++] = means[i];

    int top;
    const double peak = peak_level(means, &top), base = bp_rank(far, far_count, 0.5);
    const double rise = half_height_point(means, top, -1, (peak + base) / 2);
    const double fall = half_height_point(means, top, 1, (peak + base) / 2);
    bp_pulse_shape *shape = &findings->pulse;
    shape->count = 0;
    shape->t_ns = 1e3 * signal->t_us;
    double k = 0;
    for (int i = first; i <= last; i++) {
        const double t = (i - (rise + fall) / 2) / POINTS_PER_T;
        const double percent = 100 * (means[i] - base) / (peak - base);
        k = fmax(k, fabs(percent) / bp_pulse_mask(t));
        shape->ns[shape->count] = t * shape->t_ns;
        shape->percent[shape->count++] = percent;
    }
    findings->figures[BP_K_2T] = k;
    findings->figures[BP_PULSE_WIDTH] = 1e3 * (fall - rise) * step;
    if (layout->count > BAR)
        findings->figures[BP_PULSE_BAR] = 100 * (peak / means[TOP] - 1);
}

const bp_element bp_pulse = {.name = "2T pulse",
                             .gives = BP_GIVES(BP_PULSE_BAR) | BP_GIVES(BP_PULSE_WIDTH) |
                                      BP_GIVES(BP_K_2T),
                             .distinctive = true,
                             .find = find,
                             .read = read,
                             .conclude = conclude};
