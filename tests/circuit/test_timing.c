/* The converters' set-up and hold budget of docs/hardware.md, and the latencies that follow from
 * it. Times are in nanoseconds after a rising edge of the clock in the FPGA's I/O cells. */
#include "tests/support/test.h"

#include "sim/board/converters.h"

#define PERIOD (1000 / 27.0)
#define DUTY_ERROR (0.1 * PERIOD)
#define WIRE 1.0

/* iCE40UP5K, register and pad together, from the UltraPlus data sheet. */
#define FPGA_OUTPUT 2.4
#define FPGA_SETUP 7.3
#define FPGA_HOLD (-1.1)

/* AD9280 */
#define ADC_APERTURE_DELAY 4.0
#define ADC_OUTPUT_DELAY 25.0
#define ADC_PIPELINE_CLOCKS 3
#define ADC_SHORTEST_PULSE 14.7

/* AD9740 */
#define DAC_SETUP 2.0
#define DAC_HOLD 1.5
#define DAC_OUTPUT_DELAY 1.0

/* Both converters get the inverted clock. */
#define CONVERTER_EDGE (PERIOD / 2 + FPGA_OUTPUT + WIRE)
#define WANTED_MARGIN 5.0

static void adc_data_is_steady_at_the_fpgas_edge(void **state) {
    (void)state;
    double change = CONVERTER_EDGE + ADC_OUTPUT_DELAY + WIRE;
    double capture = PERIOD * ceil(change / PERIOD);
    expect_above("set-up margin, ns", capture - change - FPGA_SETUP - DUTY_ERROR, WANTED_MARGIN);
    expect_above("hold margin, ns", change - (capture - PERIOD) - FPGA_HOLD - DUTY_ERROR,
                 WANTED_MARGIN);
    expect_above("clock pulse, ns", PERIOD / 2 - DUTY_ERROR, ADC_SHORTEST_PULSE);

    double sampled = CONVERTER_EDGE + ADC_APERTURE_DELAY;
    expect_within("clocks from sample to register",
                  (capture - sampled) / PERIOD + ADC_PIPELINE_CLOCKS, SIM_ADC_TRUE_LATENCY, 0.01);
    assert_int_equal(lround(SIM_ADC_TRUE_LATENCY), SIM_ADC_LATENCY);
}

static void dac_data_is_steady_at_its_edge(void **state) {
    (void)state;
    double change = FPGA_OUTPUT + WIRE;
    expect_above("set-up margin, ns", CONVERTER_EDGE - change - DAC_SETUP - DUTY_ERROR,
                 WANTED_MARGIN);
    expect_above("hold margin, ns", change + PERIOD - CONVERTER_EDGE - DAC_HOLD - DUTY_ERROR,
                 WANTED_MARGIN);
    expect_within("clocks from register to the held sample's centre",
                  (CONVERTER_EDGE + DAC_OUTPUT_DELAY) / PERIOD + 0.5, SIM_DAC_TRUE_LATENCY, 0.01);
    assert_int_equal(lround(SIM_DAC_TRUE_LATENCY), SIM_DAC_LATENCY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(adc_data_is_steady_at_the_fpgas_edge),
        cmocka_unit_test(dac_data_is_steady_at_its_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
