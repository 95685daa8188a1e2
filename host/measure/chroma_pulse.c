/* The modulated pulse (10T, 12.5T or 20T): chroma's gain and delay against luminance. Both parts
 * are matched with one window of the pulse's own shape, so its exact width does not matter. The
 * one span lies between the luminance's points of half height. */
#include "host/measure/element.h"

#include <math.h>

enum { LUMA, CHROMA, DELAY };

static const double MOST_DELAY = 1, BASE_WIDTH = 0.45;

static bool find(const bp_outline *outline, bp_layout *layout) {
    bp_span pulse;
    if (!bp_outline_pulse(outline, 0.85, 2.8, &pulse))
        return false;
    const double mhz = outline->signal->carrier_mhz, width = pulse.to - pulse.from;
    const double centre = bp_span_centre(pulse), luma = bp_line_level(outline->line, centre, width);
    const double chroma_at = bp_line_peak(outline->line, centre, MOST_DELAY, width, mhz);
    const double chroma = cabs(bp_line_carrier(outline->line, chroma_at, width, mhz));
    /* Noise and data have as much beside the subcarrier as on it. */
    const double beside = cabs(bp_line_carrier(outline->line, chroma_at, width, 0.6 * mhz));
    *layout = (bp_layout){.count = 1, .spans = {pulse}};
    return chroma > 0.12 * luma && chroma > 4 * beside;
}

static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    (void)signal;
    const double width = layout->spans[0].to - layout->spans[0].from, mhz = line->carrier_mhz;
    const double luma_at = bp_line_peak(line, bp_span_centre(layout->spans[0]), 0.6, width, 0);
    const double chroma_at = bp_line_peak(line, luma_at, MOST_DELAY, width, mhz);
    const double away = width + BASE_WIDTH; /* tilt moves the baseline away from blanking */
    const double base = (bp_line_level(line, luma_at - away, BASE_WIDTH) +
                         bp_line_level(line, luma_at + away, BASE_WIDTH)) /
                        2;
    values[LUMA] = bp_line_level(line, luma_at, width) - base;
    values[CHROMA] = cabs(bp_line_carrier(line, chroma_at, width, mhz));
    values[DELAY] = chroma_at - luma_at;
}

static void conclude(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings) {
    (void)signal;
    (void)layout;
    findings->figures[BP_CHROMA_GAIN] = 100 * (means[CHROMA] / means[LUMA] - 1);
    findings->figures[BP_CHROMA_DELAY] = 1e3 * means[DELAY];
}

const bp_element bp_chroma_pulse = {.name = "modulated pulse",
                                    .gives = BP_GIVES(BP_CHROMA_GAIN) | BP_GIVES(BP_CHROMA_DELAY),
                                    .distinctive = true,
                                    .tuned = true,
                                    .find = find,
                                    .read = read,
                                    .conclude = conclude};
