/* The white bar: its level and its tilt. The one span runs from edge to edge. */
#include "host/measure/element.h"

#include <math.h>

enum { TOP_POINTS = 33, CENTRE = TOP_POINTS };

static const double SHORTEST = 7, LONGEST = 30, END = 1;

static bool is_bar(const bp_outline *outline, bp_span bar, double top) {
    const double margin = 0.2 * top;
    if (bar.to - bar.from < SHORTEST || bar.to - bar.from > LONGEST ||
        !bp_outline_is_flat(outline, bar.from + END, bar.to - END, top, margin) ||
        fabs(bp_outline_at(outline, bar.from - END)) > margin ||
        fabs(bp_outline_at(outline, bar.to + END)) > margin)
        return false;
    const bp_fit fit =
        bp_line_fit(outline->line, bar.from + END, bar.to - END, outline->signal->carrier_mhz);
    return cabs(fit.phasor) < margin / 4 && fit.residual < margin;
}

static bool find(const bp_outline *outline, bp_layout *layout) {
    for (int us = 13; us < 60; us += 2) {
        const double top = bp_outline_mean(outline, us - 1, us + 1);
        if (top < 0.4 * outline->signal->white_mv)
            continue;
        const bp_span bar = {.from = bp_outline_crossing(outline, us, BP_OUTLINE_FROM, top / 2),
                             .to = bp_outline_crossing(outline, us, BP_OUTLINE_TO, top / 2)};
        if (fabs(bp_span_centre(bar) - us) < 1.5 && is_bar(outline, bar, top)) {
            *layout = (bp_layout){.count = 1, .spans = {bar}};
            return true;
        }
    }
    return false;
}

static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    (void)signal;
    const bp_span bar = layout->spans[0];
    const double step = (bar.to - bar.from - 2 * END) / (TOP_POINTS - 1);
    for (int i = 0; i < TOP_POINTS; i++)
        values[i] = bp_line_level(line, bar.from + END + i * step, END / 2);
    values[CENTRE] = bp_line_level(line, bp_span_centre(bar), 1);
}

static void conclude(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings) {
    (void)signal;
    (void)layout;
    double departure = 0;
    for (int i = 0; i < TOP_POINTS; i++)
        departure = fmax(departure, fabs(means[i] - means[CENTRE]));
    findings->figures[BP_BAR_MV] = means[CENTRE];
    findings->figures[BP_TILT] = 100 * departure / means[CENTRE];
}

const bp_element bp_bar = {.name = "bar",
                           .gives = BP_GIVES(BP_BAR_MV) | BP_GIVES(BP_TILT),
                           .find = find,
                           .read = read,
                           .conclude = conclude};
