/* Progressive scan, and the trim of the free-running rate. */
#include "tests/trial/cases.h"

/* With white or bars, a lit line is bright just after it starts; with white, before it ends too. */
static void measure_lit_lines(struct report *report, const struct raster *raster) {
    const struct scanning *scan = raster->standard->scan;
    int lit_lines = 0;
    int half_lines = 0;
    for (int number = 1; number <= scan->lines / 2; number++) {
        const struct raster_line *line = raster_last_line(raster, number);
        require(line);
        bool early = raster_level(raster, line, 12, 16) > 0.35;
        bool late = raster_level(raster, line, 56, 60) > 0.35;
        lit_lines += early && late;
        half_lines += early != late;
    }
    report_add(report, "picture lines", lit_lines, scan->lines == 525 ? 241 : 287, 1);
    /* Broad pulses that begin with line 1 put a 625-line field's blanking edges in mid-line. */
    report_add(report, "half lines", half_lines, scan->lines == 525 ? 0 : 2, 0);
}

static void expect_progressive(enum standard_id norm, int lines) {
    const struct standard *standard = &standards[norm];
    trial_generate(standard, SIM_SETTINGS("scan=progressive"), 5);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    report_add(&report, "lines in a field", (double)raster->field_halves / 2, lines, 0);
    meter_line_rate(&report, raster, 0, 0.05);
    meter_sync(&report, raster);
    if (standard->colour != COLOUR_SECAM)
        meter_burst(&report, raster, 0, 0.02);
    meter_bars(&report, raster);

    trial_set("pattern=white");
    trial_run(3.3);
    raster = trial_last_fields(2.2);
    measure_lit_lines(&report, raster);
    expect_figures(&report, standard->name);
}

static void progressive_ntsc(void **state) {
    (void)state;
    expect_progressive(STANDARD_NTSC, 262);
}

static void progressive_pal(void **state) {
    (void)state;
    expect_progressive(STANDARD_PAL, 312);
}

static void progressive_pal_60(void **state) {
    (void)state;
    expect_progressive(STANDARD_PAL_60, 262);
}

static void progressive_secam(void **state) {
    (void)state;
    expect_progressive(STANDARD_SECAM, 312);
}

/* Half of the 0.1 ppm step is allowed on both rates, and SC/H must hold while they move. */
static void expect_trim(enum standard_id norm, double ppm) {
    const struct standard *standard = &standards[norm];
    const char *setting = text_of("trim=%g", ppm);
    trial_generate(standard, SIM_SETTINGS(setting), 5);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    meter_line_rate(&report, raster, ppm, 0.05);
    meter_sync(&report, raster);
    meter_burst(&report, raster, ppm, 0.05e-6 * standard->subcarrier_hz);
    meter_bars(&report, raster);
    expect_figures(&report, text_of("%s %s", standard->name, setting));
}

static void trim_reaches_both_ends(void **state) {
    (void)state;
    expect_trim(STANDARD_NTSC, 100);
    expect_trim(STANDARD_NTSC, -100);
    expect_trim(STANDARD_PAL, 100);
    expect_trim(STANDARD_PAL, -100);
}

static void trim_moves_in_tenths(void **state) {
    (void)state;
    expect_trim(STANDARD_NTSC, 0.1);
    expect_trim(STANDARD_PAL, -0.1);
    expect_trim(STANDARD_PAL_M, 37.3);
    expect_trim(STANDARD_NTSC_443, -61.7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(progressive_ntsc),       cmocka_unit_test(progressive_pal),
        cmocka_unit_test(progressive_pal_60),     cmocka_unit_test(progressive_secam),
        cmocka_unit_test(trim_reaches_both_ends), cmocka_unit_test(trim_moves_in_tenths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
