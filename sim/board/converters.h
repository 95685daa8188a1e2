/* The ideal board's paths between the connectors and the FPGA's pins; analogue.h has the real
 * one's. The circuit tests compare these figures with the circuit's own. */
#ifndef SIM_BOARD_CONVERTERS_H
#define SIM_BOARD_CONVERTERS_H

#include <stddef.h>
#include <stdint.h>

/* Input: 8 bits, offset binary, AC-coupled so that the signal's mean sits at mid-scale. */
#define SIM_ADC_CODES 256
#define SIM_ADC_MID_SCALE 128
#define SIM_ADC_CODES_PER_VOLT 128
#define SIM_ADC_COUPLING_SECONDS 0.5
#define SIM_ADC_NOISE_CODES 0.2 /* rms, before quantising */
/* Sample n is at the core's port for clock edge n + 4: the AD9280 has three pipeline stages, and
 * its 25 ns output delay costs a fourth clock. */
#define SIM_ADC_LATENCY 4
#define SIM_ADC_TRUE_LATENCY 4.30 /* the ideal board leaves out the fraction */

/* Output: 10 bits, into 75 ohms. */
#define SIM_DAC_CODES 1024
#define SIM_DAC_CODES_PER_VOLT 704
#define SIM_DAC_BLANKING_CODE 320
#define SIM_DAC_LATENCY 1         /* the code that clock edge n puts out is sample n + 1 */
#define SIM_DAC_TRUE_LATENCY 1.12 /* to the centre of the held sample */

/* The scale of 16-bit samples, in which blanking is 0. */
#define SIM_S16_PER_VOLT 32767

typedef struct {
    double capacitor_volts;
    uint64_t noise_state;
    uint8_t pipeline[SIM_ADC_LATENCY];
} sim_adc;

/* Unit variance and close to Gaussian: the sum of a congruential generator's top four bytes. */
static inline double sim_noise(uint64_t *state) {
    const double mean = 4 * 127.5, deviation = 147.8;
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    uint32_t bytes = (uint32_t)(*state >> 32);
    uint32_t pairs = (bytes & 0x00FF00FFU) + (bytes >> 8 & 0x00FF00FFU);
    return ((double)((pairs & 0xFFFFU) + (pairs >> 16)) - mean) * (1 / deviation);
}

void sim_adc_init(sim_adc *adc);

/* Gives the code on the data pins for each clock. NULL `volts` leaves the input open. */
void sim_adc_convert(sim_adc *adc, const float *volts, uint8_t *codes, size_t count);

int16_t sim_dac_sample(unsigned code);

#endif
