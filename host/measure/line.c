#include "host/measure/line.h"

#include "host/control/norms.h"

#include <math.h>

enum { SYNC_SAMPLES = 127, SINC_REACH = 16, CLIPPED_SAMPLES = 4 };

static const double LEAST_SYNC_MV = 40, LEAST_BURST_MV = 8;
static const double EDGE_WIDTH = 0.4; /* this window has a null at the pilot of PAL discs */
static const double FIT_TAPER = 0.25;

bp_signal bp_signal_of(const bp_status *status) {
    const bp_norm norm = status->input_norm ? status->input_norm : status->norm;
    const bp_norm_facts *facts = bp_norm_info(norm);
    /* The chroma in SECAM's test lines is at PAL's frequency. */
    const bp_norm_facts *colour = norm == BP_NORM_SECAM ? bp_norm_info(BP_NORM_PAL) : facts;
    return (bp_signal){.norm = norm,
                       .lines_625 = facts->lines == 625,
                       .coherent = status->coherent,
                       .line_us = facts->line_clocks * BP_SAMPLE_US,
                       .white_mv = facts->white_mv,
                       .carrier_mhz = colour->subcarrier_hz / 1e6,
                       .t_us = facts->lines == 625 ? 0.1 : 0.125};
}

static double sample(const bp_line *line, long index) {
    size_t at = index < 0 ? 0 : (size_t)index;
    return line->mv[at < line->count ? at : line->count - 1];
}

static double place_of(const bp_line *line, double us) {
    return line->origin + us / BP_SAMPLE_US;
}

static double time_of(const bp_line *line, long index) {
    return ((double)index - line->origin) * BP_SAMPLE_US;
}

static double complex turn(double cycles) {
    return cexp((double complex)I * (2 * M_PI * cycles));
}

double bp_line_at(const bp_line *line, double us) {
    const double place = place_of(line, us);
    double sum = 0, weights = 0;
    for (long i = (long)floor(place) - SINC_REACH + 1; i <= (long)floor(place) + SINC_REACH; i++) {
        double x = M_PI * ((double)i - place), window = cos(x / (2 * SINC_REACH));
        double weight = window * window * (fabs(x) < 1e-9 ? 1 : sin(x) / x);
        sum += weight * sample(line, i);
        weights += weight;
    }
    return sum / weights;
}

static double complex weigh(const bp_line *line, double centre, double width, double mhz) {
    const long first = (long)ceil(place_of(line, centre - width));
    const long last = (long)floor(place_of(line, centre + width));
    const double complex window_step = turn(BP_SAMPLE_US / width / 2);
    const double complex carrier_step = turn(-mhz * BP_SAMPLE_US);
    double complex window = turn((time_of(line, first) - centre) / width / 2);
    double complex carrier = turn(-mhz * time_of(line, first)), sum = 0;
    double weights = 0;
    for (long i = first; i <= last; i++) {
        double weight = 1 + creal(window);
        sum += weight * sample(line, i) * carrier;
        weights += weight;
        window *= window_step;
        carrier *= carrier_step;
    }
    return sum / weights;
}

double bp_line_level(const bp_line *line, double centre, double width) {
    return creal(weigh(line, centre, width, 0));
}

double complex bp_line_carrier(const bp_line *line, double centre, double width, double mhz) {
    return 2 * weigh(line, centre, width, mhz);
}

static double strength(const bp_line *line, double centre, double width, double mhz) {
    double complex sum = weigh(line, centre, width, mhz);
    return mhz > 0 ? cabs(sum) : creal(sum);
}

double bp_line_peak(const bp_line *line, double guess, double reach, double width, double mhz) {
    const double step = width / 8;
    double best = guess, most = -INFINITY;
    for (long i = -lround(reach / step); i <= lround(reach / step); i++) {
        double found = strength(line, guess + (double)i * step, width, mhz);
        if (found > most) {
            most = found;
            best = guess + (double)i * step;
        }
    }
    for (int round = 0; round < 2; round++) { /* to the top of a parabola */
        double before = strength(line, best - step, width, mhz);
        double after = strength(line, best + step, width, mhz);
        double bend = 2 * strength(line, best, width, mhz) - before - after;
        if (bend > 0)
            best += step * fmax(-1, fmin(1, (after - before) / (2 * bend)));
    }
    return best;
}

bp_fit bp_line_fit(const bp_line *line, double from, double to, double mhz) {
    enum { COSINE, SINE, SIGNAL, TERMS };
    const long first = (long)ceil(place_of(line, from)), last = (long)floor(place_of(line, to));
    const double complex step = turn(mhz * BP_SAMPLE_US);
    double complex carrier = turn(mhz * time_of(line, first));
    double weights = 0, mean[TERMS] = {0}, moment[TERMS][TERMS] = {{0}};
    for (long i = first; i <= last; i++, carrier *= step) {
        const double us = time_of(line, i), weight = fmin(1, fmin(us - from, to - us) / FIT_TAPER);
        const double term[TERMS] = {creal(carrier), cimag(carrier), sample(line, i)};
        weights += weight;
        for (int a = 0; a < TERMS; a++) {
            mean[a] += weight * term[a];
            for (int b = 0; b <= a; b++)
                moment[a][b] += weight * term[a] * term[b];
        }
    }
    for (int a = 0; a < TERMS; a++) {
        mean[a] /= weights;
        for (int b = 0; b <= a; b++)
            moment[a][b] = moment[a][b] / weights - mean[a] * mean[b];
    }
    const double cc = moment[COSINE][COSINE], ss = moment[SINE][SINE], sc = moment[SINE][COSINE];
    const double yc = moment[SIGNAL][COSINE], ys = moment[SIGNAL][SINE];
    const double cosine = (yc * ss - ys * sc) / (cc * ss - sc * sc);
    const double sine = (ys * cc - yc * sc) / (cc * ss - sc * sc);
    const double residual = sqrt(fmax(0, moment[SIGNAL][SIGNAL] - cosine * yc - sine * ys));
    return (bp_fit){.level = mean[SIGNAL] - cosine * mean[COSINE] - sine * mean[SINE],
                    .phasor = cosine - (double complex)I * sine,
                    .residual = residual,
                    .error = residual * sqrt(2 / weights)};
}

bp_fit bp_line_burst(const bp_line *line, double mhz) {
    return bp_line_fit(line, 6, 7.45, mhz);
}

/* Noise that stops at 5 MHz gives 1.6 times `error`. */
bool bp_fit_has_carrier(const bp_fit *fit, double least_mv) {
    return cabs(fit->phasor) > fmax(least_mv, 6 * fit->error);
}

/* Where a whole sync pulse fits best. */
static double rough_origin(const bp_line *line) {
    double sum = 0, least = 0;
    long best = 0;
    for (long i = 1; i <= 2 * BP_LINE_LEAD; i++) {
        sum += sample(line, i + SYNC_SAMPLES - 1) - sample(line, i - 1);
        if (sum < least) {
            least = sum;
            best = i;
        }
    }
    return (double)best;
}

static void read_sync_levels(bp_line *line) {
    line->blanking_mv = bp_line_level(line, 7.3, 1.9);
    line->sync_mv = line->blanking_mv - bp_line_level(line, 2.4, 1.4);
}

void bp_line_load(bp_line *line, unsigned number, const uint8_t *codes, size_t count) {
    size_t at_limit = 0;
    *line = (bp_line){.count = count, .number = number};
    for (size_t i = 0; i < count; i++) {
        line->mv[i] = (float)(codes[i] * BP_MV_PER_CODE);
        at_limit += codes[i] == 0 || codes[i] == UINT8_MAX;
    }
    line->clipped = at_limit >= CLIPPED_SAMPLES;
    line->origin = rough_origin(line);
    read_sync_levels(line);

    const double half = line->blanking_mv - line->sync_mv / 2;
    double early = -0.6, late = 0.6;
    line->has_sync = line->sync_mv > LEAST_SYNC_MV &&
                     bp_line_level(line, early, EDGE_WIDTH) > half &&
                     bp_line_level(line, late, EDGE_WIDTH) < half;
    for (int round = 0; round < 14; round++) {
        double middle = (early + late) / 2;
        *(bp_line_level(line, middle, EDGE_WIDTH) > half ? &early : &late) = middle;
    }
    line->origin = line->has_sync ? place_of(line, early) : BP_LINE_LEAD;
    read_sync_levels(line);
    for (size_t i = 0; i < count; i++)
        line->mv[i] -= (float)line->blanking_mv;
}

/* The bursts give the number of cycles between them, all but its whole part. That comes from the
 * nominal frequency, scaled by the speed if the source is coherent. */
void bp_line_tune(bp_line *line, const bp_signal *signal, const bp_line *later, double us) {
    line->carrier_mhz = signal->carrier_mhz;
    if (!line->has_sync || !later->has_sync)
        return;
    if (signal->coherent)
        line->carrier_mhz *= 2 * signal->line_us / us;
    const bp_fit own = bp_line_burst(line, line->carrier_mhz);
    const bp_fit next = bp_line_burst(later, line->carrier_mhz);
    if (signal->norm != BP_NORM_SECAM && bp_fit_has_carrier(&own, LEAST_BURST_MV) &&
        bp_fit_has_carrier(&next, LEAST_BURST_MV))
        line->carrier_mhz +=
            carg(next.phasor * conj(own.phasor) * turn(-line->carrier_mhz * us)) / (2 * M_PI * us);
}
