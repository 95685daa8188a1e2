/* All eight norms with broadcast timing, at the DAC and at the logic outputs. */
#include "sim/measure/colour.h"
#include "tests/generator/pins.h"
#include "tests/trial/cases.h"

static bool pin_at(const sim_results *run, double at_us, unsigned pin) {
    return run->pins[lround(at_us * TRACE_SAMPLES_PER_US)] & pin;
}

/* The pins describe the video that goes with them. */
static void compare_pins(struct report *report, const struct raster *raster,
                         const sim_results *run) {
    const struct standard *standard = raster->standard;
    struct series lead_us = {0};
    int wrong_gates = 0;
    int wrong_switches = 0;
    for (size_t i = 1; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        size_t before = (size_t)((line->start_us - 3) * TRACE_SAMPLES_PER_US);
        size_t edge = next_pin_edge(run, before, SIM_PIN_SYNC, true);
        series_add(&lead_us, line->start_us - (double)edge / TRACE_SAMPLES_PER_US);

        bool switched = pin_at(run, line->start_us + 30, SIM_PIN_SWITCH);
        if (standard->colour == COLOUR_SECAM) {
            wrong_switches +=
                raster_in_picture(raster, line) && switched != secam_is_red(raster, line);
            continue;
        }
        struct colour_reference burst = colour_reference(raster, line, standard->subcarrier_hz);
        wrong_gates += burst.has_burst != pin_at(run, line->start_us + 6.3, SIM_PIN_BURST_GATE);
        wrong_switches += burst.has_burst && switched != (burst.v_sign > 0);
    }
    report_add(report, "pin: sync ahead of the DAC, us", series_mean(&lead_us), 0, 1);
    report_add(report, "pin: change in that lead, ns", 1e3 * series_range(&lead_us), 0, 38);
    if (standard->colour != COLOUR_SECAM)
        report_add(report, "pin: burst gates unlike the burst", wrong_gates, 0, 0);
    if (standard->colour != COLOUR_NTSC)
        report_add(report, "pin: switch unlike +V or D'R", wrong_switches, 0, 0);
}

static void bars(void **state) {
    const struct standard *standard = *state;
    bool virs = standard == &standards[STANDARD_NTSC] || standard == &standards[STANDARD_NTSC_J];
    trial_generate(standard, SIM_SETTINGS(virs ? "virs=on" : "virs=off"), 8);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    meter_signal(&report, raster);
    meter_bars(&report, raster);
    if (virs)
        meter_virs(&report, raster, 19, 282);
    if (standard->colour == COLOUR_SECAM)
        meter_secam_bottles(&report, raster, true);
    compare_pins(&report, raster, trial_kept());
    expect_figures(&report, standard->name);
}

static void blanking(void **state) {
    const struct standard *standard = *state;
    const struct scanning *scan = standard->scan;
    trial_generate(standard, SIM_SETTINGS("pattern=white"), 3.2);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    meter_blanking(&report, raster);
    struct pin_timing due = {
        .line_blanking = scan->front_porch_us + scan->picture_start_us,
        .front_porch = scan->front_porch_us,
        .sync = scan->sync_us,
        .equaliser = scan->equaliser_us,
        .serration = scan->serration_us,
        .field_blanking_lines = scan->picture_from[1] - scan->picture_to[0],
    };
    measure_pins(&report, trial_kept(), scan, &due);
    expect_figures(&report, standard->name);
}

static void secam_without_bottles(void **state) {
    (void)state;
    const struct standard *secam = &standards[STANDARD_SECAM];
    trial_generate(secam, SIM_SETTINGS("secam-ident=off"), 3.2);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    meter_secam(&report, raster);
    meter_secam_bottles(&report, raster, false);
    expect_figures(&report, "secam-ident=off");
}

static double samples_unlike(const sim_results *run, size_t period) {
    size_t unlike = 0;
    for (size_t i = period; i < run->clocks; i++)
        unlike += run->dac[i] != run->dac[i - period] || run->pins[i] != run->pins[i - period];
    return (double)unlike;
}

static void colour_sequence_repeats_exactly(void **state) {
    const struct standard *standard = *state;
    size_t frames = standard->colour == COLOUR_NTSC ? 2 : 4;
    size_t period = frames * (size_t)standard->scan->lines * (size_t)standard->scan->line_clocks;
    trial_generate(standard, NULL, 16);
    expect_below("samples unlike one sequence earlier", samples_unlike(trial_kept(), period), 0);
    expect_above("samples unlike half a sequence earlier", samples_unlike(trial_kept(), period / 2),
                 1e6);
}

static struct CMUnitTest for_norm(const char *what, CMUnitTestFunction function,
                                  struct standard *standard) {
    return (struct CMUnitTest){.name = text_of("%s: %s", standard->name, what),
                               .test_func = function,
                               .initial_state = standard};
}

int main(void) {
    enum { REPEATING = 4 };
    static const enum standard_id repeating[REPEATING] = {STANDARD_NTSC, STANDARD_PAL,
                                                          STANDARD_PAL_M, STANDARD_PAL_N};
    struct standard *norms = (struct standard *)standards;
    struct CMUnitTest tests[2 * STANDARD_COUNT + REPEATING + 1];
    size_t count = 0;
    for (size_t i = 0; i < STANDARD_COUNT; i++) {
        tests[count++] = for_norm("bars", bars, &norms[i]);
        tests[count++] = for_norm("blanking", blanking, &norms[i]);
    }
    for (size_t i = 0; i < REPEATING; i++)
        tests[count++] = for_norm("repeats", colour_sequence_repeats_exactly, &norms[repeating[i]]);
    tests[count] = (struct CMUnitTest)cmocka_unit_test(secam_without_bottles);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
