#include "sim/board/analogue.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "host/backporch.h"
#include "sim/board/converters.h"
#include "sim/board/filters.h"

enum { BLOCK = 256, PAST = SIM_FILTER_TAPS - 1 };

/* One direction. Both have the same `jitter_state`, so they see the same clock. */
struct path {
    sim_filter filter;
    float samples[PAST + BLOCK];
    uint64_t jitter_state, noise_state;
    double late_clocks;
};

struct sim_analogue {
    struct path input, output;
    double capacitor_volts;
    float thresholds[SIM_ADC_CODES]; /* the level at which each code begins */
    float dac_volts[SIM_DAC_CODES];  /* from blanking */
};

static double limit(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

/* A code's error: a bow over the range, and a scatter from code to code that makes the DNL. */
static double code_error(unsigned code, unsigned codes, double dnl, double inl, uint64_t *state) {
    double place = 2.0 * code / (codes - 1) - 1;
    return (inl - dnl / 2) * (1 - place * place) + dnl / 2 * limit(sim_noise(state) / 2, -1, 1);
}

sim_analogue *sim_analogue_new(void) {
    sim_analogue *analogue = malloc(sizeof *analogue);
    if (!analogue)
        return NULL;
    *analogue = (sim_analogue){.input = {.jitter_state = 2, .noise_state = 3},
                               .output = {.jitter_state = 2, .noise_state = 4}};
    sim_input_filter(&analogue->input.filter);
    sim_output_filter(&analogue->output.filter);

    uint64_t specimen = 5;
    for (unsigned code = 0; code < SIM_ADC_CODES; code++) {
        double error =
            code_error(code, SIM_ADC_CODES, SIM_ADC_DNL_CODES, SIM_ADC_INL_CODES, &specimen);
        analogue->thresholds[code] = (float)(code - 0.5 + error);
    }
    for (unsigned code = 0; code < SIM_DAC_CODES; code++) {
        double error =
            code_error(code, SIM_DAC_CODES, SIM_DAC_DNL_CODES, SIM_DAC_INL_CODES, &specimen);
        analogue->dac_volts[code] =
            (float)((code + error - SIM_DAC_BLANKING_CODE) / SIM_DAC_CODES_PER_VOLT);
    }
    return analogue;
}

void sim_analogue_charge(sim_analogue *analogue, double volts) {
    analogue->capacitor_volts = volts;
}

/* Filters the path's new samples. A late clock edge samples the input later, which is a `sense` of
 * 1, and delays the output, which is -1. */
static void run_filter(struct path *path, double sense, float *result, size_t count) {
    const double decay = 1 / (SIM_JITTER_SECONDS * BP_CLOCK_HZ);
    const double kick = SIM_JITTER_NS * 1e-9 * BP_CLOCK_HZ * sqrt(decay * (2 - decay));
    enum { LANES = 4 }; /* separate sums, which the compiler can make into one vector */

    for (size_t n = 0; n < count; n++) {
        path->late_clocks += kick * sim_noise(&path->jitter_state) - decay * path->late_clocks;
        const float shift = (float)(sense * path->late_clocks);
        float sums[LANES] = {0};
        for (size_t first = 0; first < SIM_FILTER_TAPS; first += LANES)
            for (size_t lane = 0; lane < LANES; lane++) {
                size_t tap = first + lane;
                float weight = path->filter.level[tap] + shift * path->filter.slope[tap];
                sums[lane] += weight * path->samples[n + tap];
            }
        result[n] = sums[0] + sums[1] + sums[2] + sums[3];
    }
    memmove(path->samples, path->samples + count, PAST * sizeof *path->samples);
}

/* No threshold is as much as a code from its place. */
static uint8_t quantise(const float *thresholds, double level) {
    unsigned below = (unsigned)limit(level, 0, SIM_ADC_CODES - 2);
    return (uint8_t)(below + (level >= thresholds[below + 1]));
}

static void input_block(sim_analogue *analogue, const float *volts, uint8_t *codes, size_t count) {
    const double leak = 1 / (SIM_ADC_COUPLING_SECONDS * BP_CLOCK_HZ);
    const double swing = SIM_SUPPLY_VOLTS / 2 - SIM_AMPLIFIER_HEADROOM_VOLTS;
    struct path *path = &analogue->input;
    for (size_t n = 0; n < count; n++) {
        double coupled = volts ? volts[n] - analogue->capacitor_volts : 0;
        analogue->capacitor_volts += coupled * leak;
        path->samples[PAST + n] = (float)limit(coupled, -swing, swing);
    }
    float levels[BLOCK];
    run_filter(path, 1, levels, count);
    for (size_t n = 0; n < count; n++) {
        double noise = sim_noise(&path->noise_state) * SIM_ADC_NOISE_CODES;
        codes[n] = quantise(analogue->thresholds, SIM_ADC_MID_SCALE + levels[n] + noise);
    }
}

static void output_block(sim_analogue *analogue, int16_t *samples, size_t count) {
    const double codes_per_step = (double)SIM_DAC_CODES_PER_VOLT / SIM_S16_PER_VOLT;
    /* The load has half of the driver's voltage. Its upper limit is beyond the DAC's range. */
    const double lowest =
        SIM_AMPLIFIER_HEADROOM_VOLTS / 2 - (double)SIM_DAC_BLANKING_CODE / SIM_DAC_CODES_PER_VOLT;
    struct path *path = &analogue->output;
    for (size_t n = 0; n < count; n++) {
        unsigned code = (unsigned)(samples[n] * codes_per_step + SIM_DAC_BLANKING_CODE + 0.5);
        path->samples[PAST + n] = analogue->dac_volts[code];
    }
    float volts[BLOCK];
    run_filter(path, -1, volts, count);
    for (size_t n = 0; n < count; n++) {
        double noise = sim_noise(&path->noise_state) * SIM_OUTPUT_NOISE_VOLTS;
        samples[n] = (int16_t)lrint(limit(volts[n] + noise, lowest, 1) * SIM_S16_PER_VOLT);
    }
}

void sim_analogue_input(sim_analogue *analogue, const float *volts, uint8_t *codes, size_t count) {
    for (size_t first = 0; first < count; first += BLOCK)
        input_block(analogue, volts ? volts + first : NULL, codes + first,
                    count - first < BLOCK ? count - first : BLOCK);
}

void sim_analogue_output(sim_analogue *analogue, int16_t *samples, size_t count) {
    for (size_t first = 0; first < count; first += BLOCK)
        output_block(analogue, samples + first, count - first < BLOCK ? count - first : BLOCK);
}
