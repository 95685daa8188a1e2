/* The converter board as it is built, for --board real: converters.h with the filters, the
 * converters' errors, the amplifiers' limits and the clock's jitter. It is always the same
 * specimen, and its noise repeats from run to run. docs/hardware.md gives the figures' sources. */
#ifndef SIM_BOARD_ANALOGUE_H
#define SIM_BOARD_ANALOGUE_H

#include <stddef.h>
#include <stdint.h>

/* The largest departure of a step from one code (DNL), and of a code from the straight line. */
#define SIM_ADC_DNL_CODES 0.2
#define SIM_ADC_INL_CODES 0.3
#define SIM_DAC_DNL_CODES 0.12
#define SIM_DAC_INL_CODES 0.15

#define SIM_OUTPUT_NOISE_VOLTS 1e-4 /* rms at the socket */
#define SIM_SUPPLY_VOLTS 3.3
#define SIM_AMPLIFIER_HEADROOM_VOLTS 0.1

/* The PLL's 1.85 ns peak to peak, taken as seven deviations. Its spectrum is not published. It is
 * taken to be so slow that averaging over a burst takes little of it away. */
#define SIM_JITTER_NS 0.26
#define SIM_JITTER_SECONDS 1e-6

typedef struct sim_analogue sim_analogue;

/* NULL if memory runs out. Release it with free(). */
sim_analogue *sim_analogue_new(void);

/* Sets the voltage on the input's coupling capacitor. */
void sim_analogue_charge(sim_analogue *analogue, double volts);

/* As sim_adc_convert. */
void sim_analogue_input(sim_analogue *analogue, const float *volts, uint8_t *codes, size_t count);

/* Replaces samples from sim_dac_sample with those at the socket. Both directions share one clock,
 * so they must be given the same number of samples. */
void sim_analogue_output(sim_analogue *analogue, int16_t *samples, size_t count);

#endif
