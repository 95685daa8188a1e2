/* The closed loop that corrects the picture from its VIRS. */
#include "sim/measure/adjusted_bars.h"
#include "sim/measure/colour.h"
#include "sim/measure/virs.h"
#include "tests/trial/cases.h"

enum { SETTLING_FIELDS = 50, WHITE_BAR = 0, CYAN_BAR = 2 };

static struct source_options spoilt_source(struct adjustment error) {
    return (struct source_options){.virs = true,
                                   .gain_error = error.gain - 1,
                                   .black_error_ire = error.black_ire,
                                   .chroma_gain_error = error.saturation - 1,
                                   .hue_error_degrees = error.hue_degrees};
}

static void measure_virs(struct report *report, const struct raster *raster) {
    struct series level = {0};
    struct series chroma = {0};
    struct series phase = {0};
    for (size_t i = 0; i < raster->line_count; i++) {
        if (raster->lines[i].number != 19 && raster->lines[i].number != 282)
            continue;
        struct virs_reading got = virs_read(raster, &raster->lines[i]);
        series_add(&level, got.pedestal_ire - virs_nominal.pedestal_ire);
        series_add(&level, got.luma_ire - virs_nominal.luma_ire);
        series_add(&level, got.black_ire - virs_nominal.black_ire);
        series_add(&chroma, got.chroma_ire);
        series_add(&phase, got.phase_degrees);
    }
    report_worst(report, "VIRS: error of its levels, IRE", &level, 0, 1);
    report_worst(report, "VIRS: chroma, IRE p-p", &chroma, virs_nominal.chroma_ire, 1);
    report_worst(report, "VIRS: phase, degrees", &phase, 0, 1.5);
}

/* Leaves the trial at the end of the time allowed, which includes finding lock. */
static void expect_correction(const struct source_options *source, const char *mode) {
    trial_play(source, NULL, SIM_SETTINGS(mode, "virs-correct=on"));
    trial_run(SETTLING_FIELDS - 0.5 - WATCH_FIELDS);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    struct report report = {0};
    measure_virs(&report, raster);
    measure_adjusted_bars(&report, raster, no_adjustment, 1, 1.5);
    bp_status status = trial_status();
    report_add(&report, "status: phase before correction, degrees", status.virs.phase_deg,
               source->hue_error_degrees, 1);
    expect_figures(&report, mode);
}

static void corrects_everything_too_high(void **state) {
    (void)state;
    struct source_options source = spoilt_source((struct adjustment){1.25, 5, 1.35, 25});
    expect_correction(&source, "mode=insert");
}

static void corrects_everything_too_low_in_tbc(void **state) {
    (void)state;
    struct source_options source = spoilt_source((struct adjustment){0.75, -5, 0.65, -25});
    expect_correction(&source, "mode=tbc");
}

/* Every third VIRS loses a stretch of one of its parts, to black or to white. */
static float drop_out(float volts, long line, double at_us) {
    static const struct {
        double from_us, to_us;
        float volts;
    } dropouts[] = {{18, 24, 0}, {39, 42, 0.7F}, {51, 55, 0.7F},
                    {10, 61, 0}, {20, 23, 0.7F}, {40, 44, 0}};
    long field = 2 * line / 525;
    if (line % 525 % 263 != 18 || field % 3 != 0)
        return volts;
    size_t turn = (size_t)(field / 3) % (sizeof dropouts / sizeof *dropouts);
    return at_us > dropouts[turn].from_us && at_us < dropouts[turn].to_us ? dropouts[turn].volts
                                                                          : volts;
}

static void does_not_pump(void **state) {
    (void)state;
    struct source_options source = spoilt_source((struct adjustment){1.25, -5, 0.65, 25});
    source.snr_db = 36;
    source.seed = 4;
    trial_play(&source, drop_out, SIM_SETTINGS("mode=insert", "virs-correct=on"));
    trial_run(SETTLING_FIELDS + 10);
    struct yuv cyan = colour_in_volts(trial_standard(), standard_bar(CYAN_BAR));
    struct series white = {0};
    struct series chroma = {0};
    struct series phase = {0};
    for (int look = 0; look < 12; look++) {
        const struct raster *raster = trial_watch(WATCH_FIELDS);
        double complex uv = bar_colour(raster, CYAN_BAR).uv;
        series_add(&white, bar_colour(raster, WHITE_BAR).y / VOLTS_PER_IRE);
        series_add(&chroma, 100 * cabs(uv / cyan.uv));
        series_add(&phase, phasor_degrees(uv / cyan.uv));
    }
    struct report report = {0};
    report_add(&report, "white, IRE", series_mean(&white), 100, 1);
    report_add(&report, "its movement, IRE p-p", series_range(&white), 0, 1);
    report_add(&report, "cyan's chroma, %", series_mean(&chroma), 100, 2);
    report_add(&report, "its movement, % p-p", series_range(&chroma), 0, 2);
    report_add(&report, "cyan's phase error, degrees", series_mean(&phase), 0, 1.5);
    report_add(&report, "its movement, degrees p-p", series_range(&phase), 0, 1.5);
    expect_figures(&report, "at 36 dB, with dropouts");
}

static size_t misses_from(const struct raster *raster, struct adjustment adjustment) {
    struct report report = {0};
    measure_adjusted_bars(&report, raster, adjustment, 1, 1.5);
    return report_misses(&report);
}

static void holds_then_eases_back(void **state) {
    (void)state;
    const double longest_fields = 300;
    const struct adjustment error = {0.75, 5, 1.35, -25};
    struct source_options source = spoilt_source(error);
    source.virs_until = SETTLING_FIELDS;
    expect_correction(&source, "mode=insert");

    double fields = 0;
    double held_fields = 0;
    double last_white = 100;
    struct series steps = {0};
    bool neutral = false;
    while (!neutral && fields < longest_fields) {
        const struct raster *raster = trial_watch(WATCH_FIELDS);
        fields += WATCH_FIELDS;
        if (misses_from(raster, no_adjustment) == 0)
            held_fields = fields;
        neutral = misses_from(raster, error) == 0;
        double white = bar_colour(raster, WHITE_BAR).y / VOLTS_PER_IRE;
        series_add(&steps, (white - last_white) / WATCH_FIELDS);
        last_white = white;
    }
    assert_false(trial_status().virs.present);
    expect_above("correction held, fields", held_fields, 15);
    expect_below("back to neutral, fields", neutral ? fields : NAN, longest_fields);
    expect_within("fastest change of white, IRE a field", series_worst(&steps, 0), 0, 1.5);
}

static void is_off_unless_asked_for(void **state) {
    (void)state;
    const struct adjustment error = {0.8, 3, 0.8, 15};
    struct source_options source = spoilt_source(error);
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert"));
    trial_run(10);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    struct report report = {0};
    measure_adjusted_bars(&report, raster, error, 1, 1.5);
    expect_figures(&report, "against the spoilt input");
    assert_int_equal(misses_from(raster, no_adjustment), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_off_unless_asked_for),
        cmocka_unit_test(corrects_everything_too_high),
        cmocka_unit_test(corrects_everything_too_low_in_tbc),
        cmocka_unit_test(does_not_pump),
        cmocka_unit_test(holds_then_eases_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
