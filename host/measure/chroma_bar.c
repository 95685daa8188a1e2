/* The chroma on a grey pedestal that ends line 331 and line 280. It gives chroma gain where there
 * is no modulated pulse. The one span lies within the last stretch of chroma. */
#include "host/measure/element.h"

#include <math.h>

enum { PEDESTAL, CHROMA };

/* By line standard: 525, then 625. */
static const struct {
    bp_span last;
    double share;        /* the chroma's peak over the pedestal */
    bp_span before;      /* an earlier stretch, which tells the line from a coloured field */
    double before_share; /* its chroma over that of the last */
} forms[2] = {{{55.2, 58.2, 0}, 40.0 / 50, {51, 52.5, 0}, 0.5},
              {{37, 57, 0}, 210.0 / 350, {30.2, 32.2, 0}, 0}};

static bp_fit fit(const bp_line *line, bp_span span, double mhz) {
    return bp_line_fit(line, span.from, span.to, mhz);
}

/* In short pieces, since the carrier may be off frequency. */
static double amplitude(const bp_line *line, bp_span span, double mhz) {
    const int pieces = (int)((span.to - span.from) / 1.4);
    const double length = (span.to - span.from) / pieces;
    double sum = 0;
    for (int i = 0; i < pieces; i++)
        sum += cabs(
            bp_line_fit(line, span.from + i * length, span.from + (i + 1) * length, mhz).phasor);
    return sum / pieces;
}

static bool find(const bp_outline *outline, bp_layout *layout) {
    const bp_signal *signal = outline->signal;
    const bp_span last = forms[signal->lines_625].last;
    const double mhz = signal->carrier_mhz, pedestal = bp_outline_mean(outline, last.from, last.to);
    const bp_fit end = fit(outline->line, (bp_span){last.to - 3, last.to, 0}, mhz);
    const double before = amplitude(outline->line, forms[signal->lines_625].before, mhz);
    *layout = (bp_layout){.count = 1, .spans = {last}};
    return pedestal > 0.25 * signal->white_mv && pedestal < 0.75 * signal->white_mv &&
           bp_outline_is_flat(outline, signal->lines_625 ? 16 : 45, last.to, pedestal,
                              0.25 * pedestal) &&
           bp_fit_has_carrier(&end, fmax(0.08 * pedestal, end.residual)) &&
           fabs(before / cabs(end.phasor) - forms[signal->lines_625].before_share) < 0.2;
}

static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    (void)signal;
    values[PEDESTAL] = fit(line, layout->spans[0], line->carrier_mhz).level;
    values[CHROMA] = amplitude(line, layout->spans[0], line->carrier_mhz);
}

static void conclude(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings) {
    (void)layout;
    findings->figures[BP_CHROMA_GAIN] =
        100 * (means[CHROMA] / (means[PEDESTAL] * forms[signal->lines_625].share) - 1);
}

const bp_element bp_chroma_bar = {.name = "chroma bar",
                                  .gives = BP_GIVES(BP_CHROMA_GAIN),
                                  .tuned = true,
                                  .find = find,
                                  .read = read,
                                  .conclude = conclude};
