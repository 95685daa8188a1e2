/* Noise on the empty lines of field blanking, from 10 kHz to 5 MHz.
 *
 * At 50 dB the noise is a third of a code. How much of it the converter shows then depends on where
 * blanking lies between two codes. So the converter is modelled as a gain for the noise, and white
 * noise of its own. Both follow from the mean and the variance of the codes. */
#include "host/measure/blanking.h"

#include <math.h>

enum { FIRST_US = 13, SAMPLES = 1269, BINS = 235, BLOCK = 47, TAPER = 64 };
enum { FLAT, WEIGHTED, MEASURES };

static const double BEST_DB = 60; /* beyond this, the converter's own noise leaves nothing known */

/* In codes. */
typedef struct {
    double mean, variance, power[MEASURES];
} quiet_line;

typedef struct {
    double mean, variance, gain;
} quantised;

static double weight_of(int measure, int bin) {
    const double a = 4.5, omega_tau = 2 * M_PI * 245e-9 * BP_CLOCK_HZ * bin / SAMPLES;
    return measure == FLAT ? 1
                           : (1 + pow(omega_tau / a, 2)) / (1 + pow((1 + 1 / a) * omega_tau, 2));
}

/* The part of white noise that a measure takes in. */
static double white_share(int measure) {
    double share = 0;
    for (int bin = 1; bin <= BINS; bin++)
        share += 2 * weight_of(measure, bin) / SAMPLES;
    return share;
}

static void add_up_spectrum(double *codes, quiet_line *quiet) {
    double window_power = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double window = sin(M_PI / 2 * fmin(1, fmin(i + 0.5, SAMPLES - i - 0.5) / TAPER));
        codes[i] *= window;
        window_power += window * window;
    }
    for (int bin = 1; bin <= BINS; bin++) { /* Goertzel's recurrence */
        const double feedback = 2 * cos(2 * M_PI * bin / SAMPLES);
        double last = 0, before = 0;
        for (int i = 0; i < SAMPLES; i++) {
            const double next = codes[i] + feedback * last - before;
            before = last;
            last = next;
        }
        const double power = last * last + before * before - feedback * last * before;
        for (int measure = 0; measure < MEASURES; measure++)
            quiet->power[measure] += 2 * power * weight_of(measure, bin) / (SAMPLES * window_power);
    }
}

/* False unless the line is level, and near blanking. Its tilt is not noise. */
static bool study(const bp_signal *signal, const bp_line *line, quiet_line *quiet) {
    const float *mv = line->mv + lround(line->origin + FIRST_US / BP_SAMPLE_US);
    const double middle = (SAMPLES - 1) / 2.0;
    double mean = 0, slope = 0, codes[SAMPLES], block = 0, largest_block = 0;
    for (int i = 0; i < SAMPLES; i++) {
        mean += mv[i] / (double)SAMPLES;
        slope += mv[i] * (i - middle) * 12 / (SAMPLES * (SAMPLES * SAMPLES - 1.0));
    }
    *quiet = (quiet_line){.mean = (mean + line->blanking_mv) / BP_MV_PER_CODE};
    for (int i = 0; i < SAMPLES; i++) {
        codes[i] = (mv[i] - mean - slope * (i - middle)) / BP_MV_PER_CODE;
        quiet->variance += codes[i] * codes[i] / SAMPLES;
        block += codes[i] / BLOCK;
        if (i % BLOCK == BLOCK - 1) {
            largest_block = fmax(largest_block, fabs(block));
            block = 0;
        }
    }
    if (fabs(mean) > 0.12 * signal->white_mv || largest_block > 1.5 + 1.2 * sqrt(quiet->variance))
        return false;
    add_up_spectrum(codes, quiet);
    return true;
}

/* What rounding makes of a level with Gaussian noise, by the Fourier series of its error. */
static quantised quantise(double level, double sigma) {
    quantised result = {level, sigma * sigma + 1.0 / 12, 1};
    for (int k = 1; k <= 5; k++) {
        const double left = (k % 2 ? -1 : 1) * exp(-2 * pow(M_PI * k * sigma, 2));
        const double angle = 2 * M_PI * k * level;
        result.mean += left * sin(angle) / (M_PI * k);
        result.variance += left * cos(angle) * (4 * sigma * sigma + 1 / pow(M_PI * k, 2));
        result.gain += 2 * left * cos(angle);
    }
    result.variance -= pow(result.mean - level, 2);
    return result;
}

static quantised with_mean(double mean, double sigma) {
    double low = mean - 0.5, high = mean + 0.5;
    for (int round = 0; round < 20; round++)
        *(quantise((low + high) / 2, sigma).mean < mean ? &low : &high) = (low + high) / 2;
    return quantise(low, sigma);
}

/* The noise before rounding. From one code up it makes no difference to the model. */
static double noise_before_rounding(const quiet_line *lines, size_t count) {
    double low = BP_CONVERTER_NOISE, high = 1;
    for (int round = 0; round < 10; round++) {
        double excess = 0;
        for (size_t i = 0; i < count; i++)
            excess += with_mean(lines[i].mean, (low + high) / 2).variance - lines[i].variance;
        *(excess < 0 ? &low : &high) = (low + high) / 2;
    }
    return low;
}

static bp_reading ratio(const bp_signal *signal, const quiet_line *lines, size_t count,
                        double sigma, int measure) {
    const double share = white_share(measure), own = share * pow(BP_CONVERTER_NOISE, 2);
    double passed[BP_MOST_BLANKING_LINES], gain = 0;
    for (size_t i = 0; i < count; i++) {
        const quantised model = with_mean(lines[i].mean, sigma);
        const double rounding = model.variance - pow(model.gain * sigma, 2);
        passed[i] = lines[i].power[measure] - share * rounding;
        gain += model.gain * model.gain / (double)count;
    }
    const bp_reading mean = bp_mean_reading(passed, count);
    const double white = pow(signal->white_mv / BP_MV_PER_CODE, 2);
    const double least = white * pow(10, -BEST_DB / 10) * share / white_share(FLAT);
    const double power = fmax(least, mean.value / gain - own);
    const double doubt = hypot(mean.uncertainty / gain, own * 2 / 3);
    return (bp_reading){.value = 10 * log10(white / power),
                        .uncertainty = 10 * log10(1 + doubt / power),
                        .note = power > least ? NULL : "or better: this is the converter's limit"};
}

static bool has_secam_bottle(const bp_signal *signal, unsigned number) {
    return signal->norm == BP_NORM_SECAM && number % 313 >= 7 && number % 313 <= 15;
}

void bp_read_noise(const bp_signal *signal, const bp_line *lines, size_t count,
                   bp_reading readings[BP_QUANTITIES]) {
    quiet_line quiet[BP_MOST_BLANKING_LINES];
    double powers[BP_MOST_BLANKING_LINES];
    size_t found = 0, kept = 0;
    for (const bp_line *line = lines; line < lines + count; line++) {
        if (line->has_sync && !has_secam_bottle(signal, line->number) &&
            study(signal, line, &quiet[found])) {
            powers[found] = quiet[found].power[FLAT];
            found++;
        }
    }
    if (!found)
        return;
    /* A line far from the rest has faint data or a dropout, or was blanked on the way. */
    const double median = bp_rank(powers, found, 0.49), slack = white_share(FLAT) / 4;
    for (size_t i = 0; i < found; i++)
        if (quiet[i].power[FLAT] < 2 * median + slack && 2 * quiet[i].power[FLAT] + slack > median)
            quiet[kept++] = quiet[i];
    const double sigma = noise_before_rounding(quiet, kept);
    readings[BP_SNR] = ratio(signal, quiet, kept, sigma, FLAT);
    readings[BP_SNR_WEIGHTED] = ratio(signal, quiet, kept, sigma, WEIGHTED);
}
