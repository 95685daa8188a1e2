/* Every pattern is what its name says and is band-limited, in each colour system. */
#include "sim/measure/colour.h"
#include "tests/trial/cases.h"
#include "tests/trial/recordings.h"

enum { SMPTE_BARS = 7, RED_BAR = 5, BLACK_BAR = 7 };

/* Unshaped sync pulses alone leave more than this; see the last test. */
static const double out_of_band_hz = 7e6;
static const double out_of_band_limit_mv = 2.5;

struct pattern_case {
    const char *pattern;
    void (*measure)(struct report *report, const struct raster *raster);
    enum standard_id norm;
};

/* The line that lies `fraction` of the way down the first field's picture. */
static const struct raster_line *line_down(const struct raster *raster, double fraction) {
    const struct scanning *scan = raster->standard->scan;
    double number =
        scan->picture_from[0] + fraction * (scan->picture_to[0] - scan->picture_from[0]);
    const struct raster_line *line = raster_last_line(raster, (int)number);
    require(line);
    return line;
}

static double across_us(const struct raster *raster, double fraction) {
    return standard_across_us(raster->standard, fraction);
}

struct patch_errors {
    struct series luma_mv, chroma_mv, carrier_khz;
};

/* Compares the middle of a patch, on two lines, with a colour. */
static void compare_patch(struct patch_errors *errors, const struct raster *raster, double down,
                          double left, double right, struct yuv colour) {
    struct yuv due = colour_in_volts(raster->standard, colour);
    double from_us = across_us(raster, left) + 0.9;
    double to_us = across_us(raster, right) - 0.9;
    const struct raster_line *first = line_down(raster, down);
    for (const struct raster_line *line = first; line < first + 2; line++) {
        if (raster->standard->colour == COLOUR_SECAM) {
            struct secam_carrier got = secam_carrier(raster, line, to_us - 2, to_us);
            series_add(&errors->luma_mv, 1e3 * (got.level - due.y));
            series_add(&errors->carrier_khz,
                       (got.hz - secam_carrier_hz(colour, secam_is_red(raster, line))) / 1e3);
        } else {
            struct yuv got = colour_in_line(raster, line, from_us, to_us);
            series_add(&errors->luma_mv, 1e3 * (got.y - due.y));
            series_add(&errors->chroma_mv, 1e3 * cabs(got.uv - due.uv));
        }
    }
}

static void report_patches(struct report *report, const struct patch_errors *errors) {
    report_worst(report, "luminance error, mV", &errors->luma_mv, 0, 3.5);
    if (errors->carrier_khz.count)
        report_worst(report, "carrier error, kHz", &errors->carrier_khz, 0, 6);
    else
        report_worst(report, "chroma vector error, mV", &errors->chroma_mv, 0, 4);
}

static void flat_field(struct report *report, const struct raster *raster, int bar) {
    struct patch_errors errors = {0};
    for (int row = 0; row < 5; row++)
        for (int column = 0; column < 4; column++)
            compare_patch(&errors, raster, 0.02 + 0.24 * row, column / 4.0, (column + 1) / 4.0,
                          standard_bar(bar));
    report_patches(report, &errors);
}

static void black(struct report *report, const struct raster *raster) {
    flat_field(report, raster, BLACK_BAR);
}

static void white(struct report *report, const struct raster *raster) {
    flat_field(report, raster, 0);
}

static void red(struct report *report, const struct raster *raster) {
    flat_field(report, raster, RED_BAR);
}

/* SMPTE EG 1: seven 75 % bars, the blue ones reversed below them, then -I, white, +Q and PLUGE. */
static void smpte(struct report *report, const struct raster *raster) {
    const struct standard *standard = raster->standard;
    const double bar = 1.0 / SMPTE_BARS;
    struct yuv top[SMPTE_BARS] = {{0.75, 0}};
    for (int i = 1; i < SMPTE_BARS; i++)
        top[i] = standard_bar(i);
    struct patch_errors errors = {0};
    for (int i = 0; i < SMPTE_BARS; i++) {
        compare_patch(&errors, raster, 0.03, i * bar, (i + 1) * bar, top[i]);
        compare_patch(&errors, raster, 0.64, i * bar, (i + 1) * bar, top[i]);
        compare_patch(&errors, raster, 0.71, i * bar, (i + 1) * bar,
                      i % 2 ? standard_bar(BLACK_BAR) : top[SMPTE_BARS - 1 - i]);
    }
    double size = standard->burst_pp / 2 / (standard->white - standard->setup);
    const struct yuv bottom[] = {
        {0, size * phasor_at(303)}, {1, 0}, {0, size * phasor_at(33)}, {0, 0}};
    for (int i = 0; i < 4; i++)
        compare_patch(&errors, raster, 0.9, 1.25 * i * bar, 1.25 * (i + 1) * bar, bottom[i]);
    compare_patch(&errors, raster, 0.9, 6 * bar, 1, standard_bar(BLACK_BAR));
    report_patches(report, &errors);

    static const char *const pluge[] = {"PLUGE below black, IRE", "PLUGE black, IRE",
                                        "PLUGE above black, IRE"};
    for (int i = 0; i < 3; i++) {
        double at_us = across_us(raster, (5 + (i + 0.5) / 3) * bar);
        double level = raster_level(raster, line_down(raster, 0.9), at_us - 0.6, at_us + 0.6);
        report_add(report, pluge[i], (level - standard->setup) / VOLTS_PER_IRE, 4 * (i - 1), 0.5);
    }
}

static void ramp(struct report *report, const struct raster *raster) {
    const struct standard *standard = raster->standard;
    const struct raster_line *line = line_down(raster, 0.5);
    struct series levels = {0};
    for (int i = 50; i <= 950; i++)
        series_add_at(&levels, i / 1e3,
                      1e3 * (trace_at(raster->trace, line->start_us + across_us(raster, i / 1e3)) -
                             raster->blanking));
    double left_us = across_us(raster, 0) + 0.4;
    double right_us = across_us(raster, 1) - 0.4;
    report_add(report, "left end, mV", 1e3 * raster_level(raster, line, left_us, left_us + 0.2),
               1e3 * standard->setup, 8);
    report_add(report, "right end, mV", 1e3 * raster_level(raster, line, right_us - 0.2, right_us),
               1e3 * standard->white, 8);
    report_add(report, "distance from a straight line, mV rms", series_scatter(&levels), 0, 1.5);
}

/* The carrier hides the detail, but not a level left over from the line before. */
static void secam_ramp(struct report *report, const struct raster *raster) {
    double start_us = line_down(raster, 0.5)->start_us + across_us(raster, 0);
    double highest = trace_extremes(raster->trace, start_us - 1, start_us + 1).highest;
    report_add(report, "peak at the left end, mV", 1e3 * (highest - raster->blanking), 95, 20);
}

/* A packet is a stretch that one tone explains. */
static void multiburst(struct report *report, const struct raster *raster) {
    const double window_us = 3;
    const struct raster_line *line = line_down(raster, 0.5);
    struct series mhz = {0};
    struct series decibels = {0};
    struct series levels = {0};
    int out_of_order = 0;
    double last_hz = 0;
    for (int step = 0; step < 98; step++) {
        double from_us = line->start_us + across_us(raster, 0) + step / 2.0;
        double hz = trace_frequency(raster->trace, from_us, from_us + window_us, 0.4e6, 6.4e6);
        struct tone tone = trace_tone(raster->trace, from_us, from_us + window_us, hz);
        if (cabs(tone.phasor) < 0.1 || tone.residual > 0.002 || fabs(hz - last_hz) < 0.2e6)
            continue;
        out_of_order += hz < last_hz;
        last_hz = hz;
        series_add(&mhz, hz / 1e6);
        series_add(&decibels, 20 * log10(cabs(tone.phasor)));
        series_add(&levels, 1e3 * tone.level);
    }
    report_add(report, "packets", (double)mhz.count, 6, 0);
    report_add(report, "packets out of order", out_of_order, 0, 0);
    report_add(report, "lowest, MHz", mhz.lowest, 0.5, 0.02);
    report_add(report, "highest, MHz", mhz.highest,
               raster->standard->scan->lines == 525 ? 4.2 : 5.8, 0.11);
    report_add(report, "spread of amplitudes, dB", series_range(&decibels), 0, 0.1);
    report_add(report, "spread of mean levels, mV", series_range(&levels), 0, 3.5);
}

static void crosshatch(struct report *report, const struct raster *raster) {
    const struct standard *standard = raster->standard;
    double grey = (standard->white + standard->setup) / 2;
    const struct raster_line *dark = NULL;
    struct series rows = {0};
    bool was_lit = false;
    const struct raster_line *top = line_down(raster, 0.01);
    for (int i = 0; i < standard->scan->picture_to[0] - top->number - 2; i++) {
        const struct raster_line *line = raster_last_line(raster, top->number + i);
        require(line);
        bool lit = raster_level(raster, line, 14, 58) > grey;
        if (lit && !was_lit)
            series_add(&rows, line->number);
        dark = lit ? dark : line;
        was_lit = lit;
    }
    require(dark);

    struct series columns = {0};
    struct series peaks = {0};
    for (int step = 0; step < 100; step++) {
        double near_us = dark->start_us + across_us(raster, 0) + 1 + step / 2.0;
        double at_us =
            trace_crossing(raster->trace, near_us, 0.3, raster->blanking + grey, SLOPE_RISING);
        if (isnan(at_us) || at_us < columns.highest + 0.1)
            continue;
        series_add(&columns, at_us);
        series_add(&peaks,
                   trace_extremes(raster->trace, at_us, at_us + 0.5).highest - raster->blanking);
    }
    double cell_width = series_slope(&columns) / (across_us(raster, 1) - across_us(raster, 0)) * 4;
    double cell_height =
        series_slope(&rows) / (standard->scan->picture_to[0] - standard->scan->picture_from[0]) * 3;
    report_add(report, "horizontal lines", (double)rows.count, 15, 5);
    report_add(report, "their unevenness, lines rms", series_scatter(&rows), 0, 0.01);
    report_add(report, "vertical lines", (double)columns.count, 18, 7);
    report_add(report, "their unevenness, ns rms", 1e3 * series_scatter(&columns), 0, 12);
    report_worst(report, "their peak, V", &peaks, standard->white, 0.02);
    report_add(report, "cell width over height", cell_width / cell_height, 1, 0.1);
}

static double out_of_band_mv(const struct raster *raster, double down) {
    double from_us = line_down(raster, down)->start_us - 0.75;
    return 1e3 *
           trace_rms_above(raster->trace, from_us, from_us + raster->period_us, out_of_band_hz);
}

static void pattern_is_right(void **state) {
    const struct pattern_case *test = *state;
    const struct standard *standard = &standards[test->norm];
    const char *setting = text_of("pattern=%s", test->pattern);
    trial_generate(standard, SIM_SETTINGS(setting), 2.2);
    const struct raster *raster = trial_raster();
    struct report report = {0};
    test->measure(&report, raster);
    meter_sync(&report, raster);
    static const double downs[] = {0.3, 0.31, 0.71, 0.9};
    struct series leaks = {0};
    for (size_t i = 0; i < sizeof downs / sizeof *downs; i++)
        series_add(&leaks, out_of_band_mv(raster, downs[i]));
    report_worst(&report, "above 7 MHz, mV rms", &leaks, 0, out_of_band_limit_mv);
    expect_figures(&report, text_of("%s %s", standard->name, test->pattern));
}

static void unshaped_edges_would_fail(void **state) {
    (void)state;
    const struct raster *raster =
        raster_of(recording_of_hacktv("-m pal", 5 * BP_CLOCK_HZ / 100), &standards[STANDARD_PAL]);
    expect_above("hacktv above 7 MHz, mV rms", out_of_band_mv(raster, 0.3), out_of_band_limit_mv);
}

int main(void) {
    static struct pattern_case cases[] = {
        {"bars", meter_bars, STANDARD_NTSC},
        {"bars", meter_bars, STANDARD_PAL},
        {"bars", meter_bars, STANDARD_SECAM},
        {"black", black, STANDARD_NTSC},
        {"black", black, STANDARD_NTSC_J},
        {"black", black, STANDARD_PAL},
        {"black", black, STANDARD_SECAM},
        {"white", white, STANDARD_NTSC},
        {"white", white, STANDARD_PAL},
        {"white", white, STANDARD_SECAM},
        {"red", red, STANDARD_NTSC},
        {"red", red, STANDARD_PAL},
        {"red", red, STANDARD_PAL_M},
        {"red", red, STANDARD_SECAM},
        {"smpte", smpte, STANDARD_NTSC},
        {"smpte", smpte, STANDARD_PAL},
        {"ramp", ramp, STANDARD_NTSC},
        {"ramp", ramp, STANDARD_PAL},
        {"ramp", secam_ramp, STANDARD_SECAM},
        {"multiburst", multiburst, STANDARD_NTSC},
        {"multiburst", multiburst, STANDARD_PAL},
        {"crosshatch", crosshatch, STANDARD_NTSC},
        {"crosshatch", crosshatch, STANDARD_PAL},
    };
    enum { CASES = sizeof cases / sizeof *cases };
    struct CMUnitTest tests[CASES + 1] = {[CASES] = cmocka_unit_test(unshaped_edges_would_fail)};
    for (size_t i = 0; i < CASES; i++)
        tests[i] = (struct CMUnitTest){
            .name = text_of("%s: %s", standards[cases[i].norm].name, cases[i].pattern),
            .test_func = pattern_is_right,
            .initial_state = &cases[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
