/* The board's two analogue paths as linear circuits, with the parts of docs/circuit. The circuit
 * tests compare them with ngspice. */
#ifndef SIM_BOARD_FILTERS_H
#define SIM_BOARD_FILTERS_H

enum { SIM_FILTER_TAPS = 36 }; /* the input filter rings for that long */

/* Weights for the latest samples, oldest first. `slope` gives the result's change in a clock. */
typedef struct {
    float level[SIM_FILTER_TAPS], slope[SIM_FILTER_TAPS];
} sim_filter;

/* From volts at the input socket to codes at the FPGA's register, the ADC's latency included.
 * It takes the samples to stand for a signal with nothing above 6.75 MHz. */
void sim_input_filter(sim_filter *filter);

/* From the ideal board's output to the socket: the DAC's hold, the filter and the driver. */
void sim_output_filter(sim_filter *filter);

#endif
