/* RF is a carrier that never stops, with little below it, whose frequency goes through the same
 * changes on every line. Composite video has no such carrier, a tone has no changes, and noise does
 * not repeat. */
#include "sim/files/rf.h"

#include <math.h>

enum {
    BLOCK = 32, /* some cycles of any carrier, and a fraction of a sync pulse */
    MOST_BLOCKS = SIM_RF_SAMPLES / BLOCK,
    LONGEST_LINE_BLOCKS = 256
};

#define MOST_SLOW_SHARE 0.3 /* of the power */
#define FADED_POWER 0.15    /* of the mean */
#define MOST_FADED_SHARE 0.05
#define LEAST_MODULATION 0.002 /* rms, in the cosine of the carrier's turn for each sample */
#define LEAST_REPETITION 0.3

typedef struct {
    size_t count;
    double levels[MOST_BLOCKS], powers[MOST_BLOCKS], cosines[MOST_BLOCKS];
} blocks;

/* For a sine, the mean of a sample's two neighbours is the sample times the cosine. */
static void measure_block(const float *samples, blocks *found) {
    double level = 0, power = 0, product = 0;
    for (int i = 0; i < BLOCK; i++)
        level += (double)samples[i] / BLOCK;
    for (int i = 1; i + 1 < BLOCK; i++) {
        const double here = samples[i] - level;
        power += here * here;
        product += here * (((double)samples[i - 1] + samples[i + 1]) / 2 - level);
    }
    found->levels[found->count] = level;
    found->powers[found->count] = power / (BLOCK - 2);
    found->cosines[found->count++] = power > 0 ? product / power : 0;
}

static double mean(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum / (double)count;
}

static double covariance(const double *values, size_t count, size_t lag) {
    const double middle = mean(values, count);
    double sum = 0;
    for (size_t i = lag; i < count; i++)
        sum += (values[i] - middle) * (values[i - lag] - middle);
    return sum / (double)(count - lag);
}

static bool is_steady_carrier(const blocks *found) {
    const double power = mean(found->powers, found->count);
    size_t faded = 0;
    for (size_t i = 0; i < found->count; i++)
        faded += found->powers[i] < FADED_POWER * power;
    return covariance(found->levels, found->count, 0) < MOST_SLOW_SHARE * power &&
           (double)faded < MOST_FADED_SHARE * (double)found->count;
}

/* The frequency's likeness to itself falls with distance, and rises again a line later. */
static bool repeats_every_line(const blocks *found) {
    const double variance = covariance(found->cosines, found->count, 0);
    double lowest = variance, rise = 0;
    for (size_t lag = 1; lag <= LONGEST_LINE_BLOCKS; lag++) {
        const double likeness = covariance(found->cosines, found->count, lag);
        lowest = fmin(lowest, likeness);
        rise = fmax(rise, likeness - lowest);
    }
    return sqrt(variance) > LEAST_MODULATION && rise > LEAST_REPETITION * variance;
}

bool sim_looks_like_rf(const float *samples, size_t count) {
    blocks found = {0};
    while (found.count < MOST_BLOCKS && (found.count + 1) * BLOCK <= count)
        measure_block(samples + found.count * BLOCK, &found);
    return found.count >= MOST_BLOCKS / 4 && is_steady_carrier(&found) &&
           repeats_every_line(&found);
}
