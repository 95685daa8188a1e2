/* The multiburst: a flag, then six packets on a grey pedestal. Sources differ in the packets'
 * lengths and a little in their frequencies, so both are taken from the signal. A packet that is
 * too near the noise for that is measured where the standard puts it. */
#include "host/measure/element.h"

#include <math.h>

enum { FLAG_TOP = BP_PACKETS, FLAG_BOTTOM, SPANS }; /* spans and values, after the packets' */
enum { SEARCH_SAMPLES = 256, SHORTEST_PACKET = 36 };

static const double START_LEEWAY = 1.2, LEAST_DB = -40;

/* By line standard: 525, then 625. Times count from the flag's rising edge. */
static const struct {
    double share; /* of a packet, peak to peak, in the flag */
    double start[BP_PACKETS + 1], mhz[BP_PACKETS];
} forms[2] = {{0.5, {6, 12, 16, 20, 24, 28, 32}, {0.5, 1, 2, 3, 3.58, 4.2}},
              {1, {12, 18, 24, 30, 36, 42, 48}, {0.5, 1, 2, 4, 4.8, 5.8}}};

/* The stretch of one frequency that accounts for most of the power about the pedestal. It starts
 * near `start`, and is over by `end`. */
static bp_span strongest_packet(const bp_line *line, double pedestal, double start, double end,
                                double low_mhz, double high_mhz) {
    const size_t first = (size_t)(line->origin + (start - START_LEEWAY) / BP_SAMPLE_US);
    const size_t count = (size_t)fmin(SEARCH_SAMPLES, (end - start + START_LEEWAY) / BP_SAMPLE_US);
    const double first_us = ((double)first - line->origin) * BP_SAMPLE_US;
    bp_span best = {start, end, low_mhz};
    double most = 0;
    for (int step = 0; step <= 24; step++) {
        const double mhz = low_mhz + (high_mhz - low_mhz) * step / 24;
        const double complex advance = cexp((double complex)I * (2 * M_PI * mhz * BP_SAMPLE_US));
        double complex sums[SEARCH_SAMPLES + 1] = {0}, carrier = 1;
        for (size_t i = 0; i < count; i++, carrier *= advance)
            sums[i + 1] =
                sums[i] + (first + i < line->count ? line->mv[first + i] - pedestal : 0) * carrier;
        for (size_t from = 0; (double)from * BP_SAMPLE_US < 2 * START_LEEWAY; from += 2) {
            for (size_t to = from + SHORTEST_PACKET; to <= count; to += 2) {
                const double complex sum = sums[to] - sums[from];
                const double power =
                    (creal(sum) * creal(sum) + cimag(sum) * cimag(sum)) / (double)(to - from);
                if (power > most) {
                    most = power;
                    best = (bp_span){first_us + (double)from * BP_SAMPLE_US,
                                     first_us + (double)to * BP_SAMPLE_US, mhz};
                }
            }
        }
    }
    return best;
}

/* Leaves out the packet's ends, and finds the frequency that fits the rest best. */
static bp_span steady_part(const bp_line *line, bp_span packet) {
    const double trim = fmin(0.5, 0.22 * (packet.to - packet.from));
    bp_span best = {packet.from + trim, packet.to - trim, packet.mhz};
    double least = INFINITY;
    for (int step = -20; step <= 20; step++) {
        const double mhz = packet.mhz + 0.004 * step;
        const double residual = bp_line_fit(line, best.from, best.to, mhz).residual;
        if (residual < least) {
            least = residual;
            best.mhz = mhz;
        }
    }
    return best;
}

static bool find_flag(const bp_outline *outline, bp_layout *layout, double *rise,
                      double *pedestal) {
    const bp_signal *signal = outline->signal;
    *rise = bp_outline_crossing(outline, BP_OUTLINE_FROM, 16, 0.3 * signal->white_mv);
    const double top = bp_outline_mean(outline, *rise + 1, *rise + 3);
    const double bottom = signal->lines_625 ? bp_outline_mean(outline, *rise + 5, *rise + 7) : 0;
    const double gap = *rise + forms[signal->lines_625].start[0] - 1;
    *pedestal = bp_outline_at(outline, gap);
    layout->count = SPANS;
    layout->spans[FLAG_TOP] = (bp_span){*rise + 0.9, *rise + 3.1, 0};
    layout->spans[FLAG_BOTTOM] = (bp_span){*rise + 4.9, *rise + 7.1, 0};
    return top - bottom > 0.3 * signal->white_mv &&
           bp_outline_is_flat(outline, *rise + 1, *rise + 3, top, 0.15 * top) &&
           fabs(*pedestal - (top + bottom) / 2) < 0.2 * (top - bottom);
}

static bool find(const bp_outline *outline, bp_layout *layout) {
    const double *starts = forms[outline->signal->lines_625].start;
    const double *nominal = forms[outline->signal->lines_625].mhz;
    double origin, pedestal;
    if (!find_flag(outline, layout, &origin, &pedestal))
        return false;
    for (int i = 0; i < BP_PACKETS; i++) {
        /* PAL discs have 1.3, 2.3 and 4.2 MHz. */
        const bp_span whole =
            strongest_packet(outline->line, pedestal, origin + starts[i], origin + starts[i + 1],
                             nominal[i] * (i < 3 ? 0.9 : 0.95), nominal[i] * (i < 3 ? 1.35 : 1.07));
        const bp_span packet = steady_part(outline->line, whole);
        const bp_fit fit = bp_line_fit(outline->line, packet.from, packet.to, packet.mhz);
        const bool clear = bp_fit_has_carrier(&fit, fmax(0.03 * pedestal, 2.5 * fit.residual));
        if (!clear && i < 2)
            return false;
        layout->spans[i] =
            clear ? packet
                  : (bp_span){origin + starts[i] + 0.5, origin + starts[i] + 2, nominal[i]};
    }
    return true;
}

static void read(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]) {
    for (int i = 0; i < BP_PACKETS; i++) { /* its power, less the share of noise */
        const bp_span packet = layout->spans[i];
        const bp_fit fit = bp_line_fit(line, packet.from, packet.to, packet.mhz);
        values[i] = pow(cabs(fit.phasor), 2) - 2 * fit.error * fit.error;
    }
    for (int i = FLAG_TOP; i <= (signal->lines_625 ? FLAG_BOTTOM : FLAG_TOP); i++)
        values[i] = bp_line_level(line, bp_span_centre(layout->spans[i]),
                                  (layout->spans[i].to - layout->spans[i].from) / 2);
}

static void conclude(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings) {
    const double peak = (means[FLAG_TOP] - means[FLAG_BOTTOM]) * forms[signal->lines_625].share / 2;
    for (int i = 0; i < BP_PACKETS; i++) {
        findings->figures[BP_MULTIBURST + i] = fmax(LEAST_DB, 10 * log10(means[i] / (peak * peak)));
        findings->packet_mhz[i] = layout->spans[i].mhz;
    }
}

const bp_element bp_multiburst = {.name = "multiburst",
                                  .gives = BP_GIVES(BP_SNR) - BP_GIVES(BP_MULTIBURST),
                                  .distinctive = true,
                                  .find = find,
                                  .read = read,
                                  .conclude = conclude};
