/* timing=classic against tables 4 (CCIR) and 7 (RTMA) of ES 389168, at the logic outputs. */
#include "tests/generator/pins.h"
#include "tests/trial/cases.h"

/* The gate is suppressed for nine lines a field. In PAL, the switch is at +V on both sides. */
static void measure_gate_gaps(struct report *report, const sim_results *run,
                              const struct standard *standard) {
    struct series suppressed = {0};
    int wrong_switches = 0;
    size_t last = next_pin_edge(run, 0, SIM_PIN_BURST_GATE, true);
    for (size_t gate = last; gate < run->clocks;
         gate = next_pin_edge(run, gate + 1, SIM_PIN_BURST_GATE, true)) {
        double lines = round((double)(gate - last) / standard->scan->line_clocks);
        if (lines > 1) {
            series_add(&suppressed, lines - 1);
            wrong_switches += !(run->pins[last] & run->pins[gate] & SIM_PIN_SWITCH);
        }
        last = gate;
    }
    report_worst(report, "pin: lines without burst gate", &suppressed, 9, 0);
    if (standard->colour == COLOUR_PAL)
        report_add(report, "pin: gaps not between +V lines", wrong_switches, 0, 0);
}

static void expect_table(const struct standard *standard, const struct pin_timing *table) {
    trial_generate(standard, SIM_SETTINGS("timing=classic"), 5.2);
    struct report report = {0};
    measure_pins(&report, trial_kept(), standard->scan, table);
    measure_gate_gaps(&report, trial_kept(), standard);

    /* The composite output is made from the same pulses. */
    const struct raster *raster = trial_raster();
    struct series sync_us = {0};
    for (size_t i = 0; i < raster->pulse_count; i++)
        if (raster->pulses[i].kind == PULSE_LINE)
            series_add(&sync_us, raster->pulses[i].rise_us - raster->pulses[i].fall_us);
    report_worst(&report, "line sync at the DAC, us", &sync_us, table->sync, 0.02);
    report_add(&report, "half lines in a field", (double)raster->field_halves,
               standard->scan->lines, 0);
    expect_figures(&report, standard->name);
}

static void ccir_table(void **state) {
    (void)state;
    expect_table(&standards[STANDARD_PAL], &(struct pin_timing){.line_blanking = 12,
                                                                .front_porch = 1.6,
                                                                .sync = 4.73,
                                                                .equaliser = 2.33,
                                                                .serration = 4.8,
                                                                .gate_start = 5.6,
                                                                .gate = 2.26,
                                                                .field_blanking_lines = 20});
}

static void rtma_table(void **state) {
    (void)state;
    double h = standards[STANDARD_NTSC].scan->line_us;
    expect_table(&standards[STANDARD_NTSC], &(struct pin_timing){.line_blanking = 0.175 * h,
                                                                 .front_porch = 0.025 * h,
                                                                 .sync = 0.074 * h,
                                                                 .equaliser = 0.0365 * h,
                                                                 .serration = 0.075 * h,
                                                                 .gate_start = 0.0855 * h,
                                                                 .gate = 0.0375 * h,
                                                                 .field_blanking_lines = 20});
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ccir_table), cmocka_unit_test(rtma_table)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
