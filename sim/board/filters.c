#include "sim/board/filters.h"

#include <complex.h>
#include <math.h>

#include "host/backporch.h"
#include "sim/board/converters.h"

typedef double complex phasor;

/* ---- Parts: impedances at the complex frequency s ---- */

static phasor parallel(phasor a, phasor b) {
    return a * b / (a + b);
}

static phasor capacitor(phasor s, double picofarads) {
    return 1e12 / (s * picofarads);
}

static phasor inductor(phasor s, double microhenries) {
    return parallel(parallel(s * microhenries * 1e-6 + 0.8, 3000), capacitor(s, 1.5));
}

/* The share of a voltage that reaches `load` through `series`. */
static phasor divider(phasor series, phasor load) {
    return load / (series + load);
}

/* The gain of an OPA356 with 604 ohms of feedback, and `leg` from there to ground. */
static phasor amplifier(phasor s, phasor leg, phasor load) {
    phasor lower = parallel(leg, capacitor(s, 2));
    phasor open_loop = 1e-3 * parallel(40e6, capacitor(s, 0.796)) / (1 + s * 0.3e-9) *
                       divider(10, parallel(load, 604 + lower));
    return open_loop / (1 + open_loop * divider(604, lower));
}

/* ---- The two paths, each worked from its load back to its source ---- */

static phasor input_circuit(phasor s) {
    phasor pin = parallel(capacitor(s, 100 + 5), 20e3);
    phasor middle = parallel(capacitor(s, 330), inductor(s, 3.9) + pin);
    phasor before = 100 + parallel(inductor(s, 1.2), capacitor(s, 39));
    phasor filter = divider(before, middle) * divider(inductor(s, 3.9), pin);

    phasor plus = capacitor(s, 3);
    phasor termination = 2 * divider(75 + 36.5, parallel(37.4, 330 + plus)) * divider(330, plus);
    return termination * amplifier(s, 604, before + middle) * filter * SIM_ADC_CODES_PER_VOLT;
}

static phasor output_circuit(phasor s) {
    phasor end = parallel(100, capacitor(s, 120 + 3));
    phasor middle = parallel(capacitor(s, 330), inductor(s, 2.2) + end);
    phasor trap = parallel(inductor(s, 1.5), capacitor(s, 33));
    phasor load = parallel(parallel(100, capacitor(s, 120 + 5)), trap + middle);
    phasor filter = load * divider(trap, middle) * divider(inductor(s, 2.2), end);
    return filter * amplifier(s, parallel(200, 100 + capacitor(s, 56)), 150);
}

/* ---- Between samples and voltages. `rate` is a frequency over the clock's. ---- */

/* A raised cosine: flat to a quarter of the clock, and short enough for the ADC's latency. */
static double interpolation(double rate) {
    return rate < 0.25 ? 1 : rate < 0.75 ? 0.5 + 0.5 * cos(2 * M_PI * (rate - 0.25)) : 0;
}

static double hold(double rate) {
    return sin(M_PI * rate) / (M_PI * rate);
}

static phasor s_at(double rate) {
    return 2 * M_PI * I * rate * BP_CLOCK_HZ;
}

/* Samples the path's answer to one sample, which comes from its spectrum. Images above the clock
 * fold back, as they do in the circuit. */
static void design(sim_filter *filter, phasor (*circuit)(phasor), double (*pulse)(double),
                   double delay_clocks, double gain) {
    enum { STEPS_PER_CLOCK_RATE = 128, STEPS = 4 * STEPS_PER_CLOCK_RATE };
    double level[SIM_FILTER_TAPS] = {0}, slope[SIM_FILTER_TAPS] = {0};
    for (int step = 0; step < STEPS; step++) {
        double rate = (step + 0.5) / STEPS_PER_CLOCK_RATE;
        phasor turn = 2 * M_PI * I * rate, advance = cexp(turn);
        phasor term = circuit(s_at(rate)) * pulse(rate) * cexp(-turn * delay_clocks);
        for (int age = 0; age < SIM_FILTER_TAPS; age++) {
            level[age] += creal(term);
            slope[age] += creal(term * turn);
            term *= advance;
        }
    }
    double sum = 0;
    for (int age = 0; age < SIM_FILTER_TAPS; age++)
        sum += level[age];
    for (int age = 0; age < SIM_FILTER_TAPS; age++) {
        filter->level[SIM_FILTER_TAPS - 1 - age] = (float)(level[age] * gain / sum);
        filter->slope[SIM_FILTER_TAPS - 1 - age] = (float)(slope[age] * gain / sum);
    }
}

void sim_input_filter(sim_filter *filter) {
    design(filter, input_circuit, interpolation, SIM_ADC_TRUE_LATENCY,
           cabs(input_circuit(s_at(1e-4))));
}

/* The trimmer sets the gain. */
void sim_output_filter(sim_filter *filter) {
    design(filter, output_circuit, hold, SIM_DAC_TRUE_LATENCY - SIM_DAC_LATENCY, 1);
}
