#include "host/measure/outline.h"

#include <math.h>

double bp_outline_time(size_t point) {
    return BP_OUTLINE_FROM + (double)point * BP_OUTLINE_STEP;
}

static size_t point_of(double us) {
    return (size_t)lround(
        fmax(0, fmin(BP_OUTLINE_POINTS - 1, (us - BP_OUTLINE_FROM) / BP_OUTLINE_STEP)));
}

void bp_outline_make(bp_outline *outline, const bp_signal *signal, const bp_line *line) {
    outline->signal = signal;
    outline->line = line;
    /* A window of three cycles in all has a null at the subcarrier. */
    for (size_t i = 0; i < BP_OUTLINE_POINTS; i++)
        outline->luma[i] = bp_line_level(line, bp_outline_time(i), 1.5 / signal->carrier_mhz);
}

double bp_outline_at(const bp_outline *outline, double us) {
    return outline->luma[point_of(us)];
}

double bp_outline_mean(const bp_outline *outline, double from, double to) {
    const size_t first = point_of(fmin(from, to)), last = point_of(fmax(from, to));
    double sum = 0;
    for (size_t i = first; i <= last; i++)
        sum += outline->luma[i];
    return sum / (double)(last - first + 1);
}

bool bp_outline_is_flat(const bp_outline *outline, double from, double to, double level,
                        double tolerance) {
    for (size_t i = point_of(from), last = point_of(to); i <= last; i++)
        if (fabs(outline->luma[i] - level) > tolerance)
            return false;
    return true;
}

double bp_outline_crossing(const bp_outline *outline, double from, double to, double level) {
    const size_t last = point_of(to);
    for (size_t i = point_of(from), next; i != last; i = next) {
        next = i < last ? i + 1 : i - 1;
        const double here = outline->luma[i] - level, there = outline->luma[next] - level;
        if ((here > 0) != (there > 0))
            return bp_outline_time(i) +
                   (bp_outline_time(next) - bp_outline_time(i)) * here / (here - there);
    }
    return to;
}

bool bp_outline_pulse(const bp_outline *outline, double narrowest, double widest, bp_span *pulse) {
    const double *luma = outline->luma;
    double tallest = 0.12 * outline->signal->white_mv;
    bool found = false;
    for (size_t i = 1; i + 1 < BP_OUTLINE_POINTS; i++) {
        if (luma[i] <= tallest || luma[i] < luma[i - 1] || luma[i] < luma[i + 1])
            continue;
        const double peak = bp_outline_time(i);
        const double from = bp_outline_crossing(outline, peak, peak - widest, luma[i] / 2);
        const double to = bp_outline_crossing(outline, peak, peak + widest, luma[i] / 2);
        const double width = to - from, clear = width / 2 + 0.3;
        if (width < narrowest || width > widest ||
            !bp_outline_is_flat(outline, from - clear - 0.5, from - clear, 0, 0.35 * luma[i]) ||
            !bp_outline_is_flat(outline, to + clear, to + clear + 0.5, 0, 0.35 * luma[i]))
            continue;
        *pulse = (bp_span){.from = from, .to = to};
        tallest = luma[i];
        found = true;
    }
    return found;
}
