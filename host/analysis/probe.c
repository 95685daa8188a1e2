#include "host/analysis/probe.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>

enum { BARS = 8, BAR_WINDOW = 96, BLANKING = 60, SYNC_TIP = 22 };

#define US 27.0
#define DEGREE (M_PI / 180)
#define SUBCARRIER (2 * M_PI * 35 / 264) /* radians a sample */
#define CODES_PER_IRE (BP_LOOP_GAIN * 128 / 140)
#define ZERO_IRE (BLANKING - 0.47) /* the loop rounds down */
#define PICTURE_START (9.3 * US)
#define BAR_WIDTH (52.76 * US / BARS)

/* What the gateware does to the lines that it sends round again. */
#define PASS_GAIN (0.96 * BP_LOOP_GAIN)
#define STRETCH (1 + 1 / 128.0)
#define FURTHER_TURN (120 * DEGREE)

/* A steady level with a steady subcarrier on it. */
typedef struct {
    double level;
    double complex chroma;
    double worst_residue;
} patch;

/* The three unknowns are nearly independent, so a few rounds of correcting each converge. */
static patch fit_patch(const uint8_t *line, double middle, int count, double rate) {
    const int first = (int)middle - count / 2;
    patch fit = {0};
    for (int round = 0; round < 5; round++) {
        const patch last = fit;
        fit.worst_residue = 0;
        for (int n = first; n < first + count; n++) {
            const double complex carrier = cexp(I * rate * n);
            const double residue = line[n] - ZERO_IRE - last.level - creal(last.chroma * carrier);
            fit.level += residue / count;
            fit.chroma += 2 * residue * conj(carrier) / count;
            fit.worst_residue = fmax(fit.worst_residue, fabs(residue));
        }
    }
    return fit;
}

static double departure(patch found, patch wanted) {
    return fmax(found.worst_residue,
                fmax(fabs(found.level - wanted.level), cabs(found.chroma - wanted.chroma)));
}

/* A bar of the 100/7.5/75/7.5 set, with its chroma as U + jV. */
static patch standard_bar(int bar) {
    const double size = bar == 0 ? 1 : 0.75;
    const double green = size * !(bar & 4), red = size * !(bar & 2), blue = size * !(bar & 1);
    const double y = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (patch){.level = (7.5 + 92.5 * y) * CODES_PER_IRE,
                   .chroma =
                       (0.492111 * (blue - y) + I * 0.877283 * (red - y)) * 92.5 * CODES_PER_IRE};
}

static double complex direction(double complex vector) {
    return cexp(I * carg(vector));
}

static double complex burst_of(const uint8_t *line) {
    return fit_patch(line, 6.55 * US, 40, SUBCARRIER).chroma;
}

static patch bar_of(const uint8_t *line, int bar, double speed) {
    return fit_patch(line, PICTURE_START + (bar + 0.5) * BAR_WIDTH, BAR_WINDOW, SUBCARRIER * speed);
}

/* The direction of U that suits the bars best. */
static double complex axis_of_bars(const uint8_t *line, double speed) {
    double complex sum = 0;
    for (int bar = 0; bar < BARS; bar++)
        sum += bar_of(line, bar, speed).chroma * conj(standard_bar(bar).chroma);
    return direction(sum);
}

static double bars_departure(const uint8_t *line, double speed, double gain, double complex axis) {
    double worst = 0;
    for (int bar = 0; bar < BARS; bar++) {
        patch wanted = standard_bar(bar);
        wanted.level *= gain;
        wanted.chroma *= gain * axis;
        worst = fmax(worst, departure(bar_of(line, bar, speed), wanted));
    }
    return worst;
}

/* From blanking to white: sine-squared, with 140 ns from 10 to 90 %. */
static double edge_departure(const uint8_t *line) {
    const double length = 0.14 * US / 0.5903;
    double least = HUGE_VAL;
    for (int step = -128; step <= 128; step++) {
        double worst = 0;
        for (int n = (int)PICTURE_START - 12; n < (int)PICTURE_START + 12; n++) {
            const double x = fmin(0.5, fmax(-0.5, (n - PICTURE_START - step / 16.0) / length));
            const double wanted = ZERO_IRE + 50 * CODES_PER_IRE * (1 + sin(M_PI * x));
            worst = fmax(worst, fabs(line[n] - wanted));
        }
        least = fmin(least, worst);
    }
    return least;
}

double bp_probe_bars(const uint8_t *line) {
    return fmax(bars_departure(line, 1, 1, -direction(burst_of(line))), edge_departure(line));
}

double bp_probe_stretched_bars(const uint8_t *line) {
    return bars_departure(line, STRETCH, PASS_GAIN, axis_of_bars(line, STRETCH));
}

double bp_probe_turned_bars(const uint8_t *line, const uint8_t *turned_further) {
    const double complex axis = axis_of_bars(line, 1);
    return fmax(bars_departure(line, 1, PASS_GAIN, axis),
                bars_departure(turned_further, 1, PASS_GAIN, axis * cexp(I * FURTHER_TURN)));
}

double bp_probe_virs(const uint8_t *line) {
    static const struct {
        double middle_us, level_ire, chroma_ire;
    } parts[] = {{18, 70, 20}, {30, 70, 20}, {42, 50, 0}, {54, 7.5, 0}};
    double worst = 0;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        const patch wanted = {.level = parts[i].level_ire * CODES_PER_IRE,
                              .chroma =
                                  parts[i].chroma_ire * CODES_PER_IRE * direction(burst_of(line))};
        worst = fmax(worst,
                     departure(fit_patch(line, parts[i].middle_us * US, 256, SUBCARRIER), wanted));
    }
    return worst;
}

/* Each sample is one from a loop's length before, plus a lift that is 12 output codes. */
double bp_probe_echo(const uint8_t *line) {
    double least = HUGE_VAL;
    for (int length = 24; length <= 48; length++) {
        double worst = 0;
        for (int n = (int)(9 * US); n < (int)(61 * US); n++) {
            const double wanted = (line[n - length] - BLANKING) * PASS_GAIN + 12 * 3 / 16.0;
            worst = fmax(worst, fabs(line[n] - ZERO_IRE - wanted));
        }
        least = fmin(least, worst);
    }
    return least;
}

/* Pairs of samples go to the two RAMs in turn, so a fault in one repeats every four samples.
 * Between them, these four levels set and clear every bit. */
double bp_probe_store(const uint8_t *line) {
    static const double flat_us[] = {2, 12, 58, 62.5};
    int worst = 0;
    for (size_t i = 0; i < sizeof flat_us / sizeof *flat_us; i++) {
        const uint8_t *flat = line + (int)(flat_us[i] * US);
        bool repeats = true;
        for (int n = 0; n < 8; n++)
            repeats = repeats && flat[n] == flat[n + 4];
        for (int n = 0; repeats && n < 2; n++)
            if (abs(flat[n] - flat[n + 2]) > worst)
                worst = abs(flat[n] - flat[n + 2]);
    }
    return worst;
}

bool bp_probe_has_sync(const uint8_t *codes, int count) {
    int tips = 0, blanking = 0;
    for (int n = 0; n < count; n++) {
        tips += codes[n] == SYNC_TIP;
        blanking += codes[n] == BLANKING;
    }
    return tips > count / 25 && blanking > count / 50;
}
