#include "sim/board/converters.h"

#include <math.h>
#include <string.h>

#include "host/backporch.h"

void sim_adc_init(sim_adc *adc) {
    *adc = (sim_adc){.noise_state = 1};
    memset(adc->pipeline, SIM_ADC_MID_SCALE, sizeof adc->pipeline);
}

static inline uint8_t quantise(double level) {
    double above_zero = level > 0 ? level : 0;
    return (uint8_t)(above_zero < SIM_ADC_CODES - 1 ? above_zero : SIM_ADC_CODES - 1);
}

void sim_adc_convert(sim_adc *adc, const float *volts, uint8_t *codes, size_t count) {
    const double leak = 1 / (SIM_ADC_COUPLING_SECONDS * BP_CLOCK_HZ);
    sim_adc state = *adc; /* a copy that stores to `codes` cannot alias */

    for (size_t i = 0; i < count; i++) {
        double coupled = volts ? volts[i] - state.capacitor_volts : 0;
        state.capacitor_volts += coupled * leak;

        codes[i] = state.pipeline[0];
        for (size_t stage = 1; stage < SIM_ADC_LATENCY; stage++)
            state.pipeline[stage - 1] = state.pipeline[stage];
        state.pipeline[SIM_ADC_LATENCY - 1] =
            quantise(SIM_ADC_MID_SCALE + 0.5 + coupled * SIM_ADC_CODES_PER_VOLT +
                     sim_noise(&state.noise_state) * SIM_ADC_NOISE_CODES);
    }
    *adc = state;
}

int16_t sim_dac_sample(unsigned code) {
    double volts = ((double)code - SIM_DAC_BLANKING_CODE) / SIM_DAC_CODES_PER_VOLT;
    return (int16_t)lround(volts * SIM_S16_PER_VOLT);
}
