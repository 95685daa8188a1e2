/* Gain, black, saturation and hue in insert and tbc, and the path when they are neutral. */
#include "sim/measure/adjusted_bars.h"
#include "sim/measure/colour.h"
#include "tests/trial/cases.h"

struct path {
    const char *mode;
    enum standard_id norm;
    double lock_fields;
};

static void open_path(const struct path *path, enum source_picture picture, trial_edit *edit) {
    struct source_options source = {
        .norm = path->norm, .picture = picture, .colour = {.y = 0.5}, .sch_degrees = 20};
    trial_play(&source, edit, SIM_SETTINGS(path->mode));
    trial_run(path->lock_fields);
}

static const struct raster *adjust(struct adjustment to) {
    trial_set(text_of("gain=%g", 100 * to.gain));
    trial_set(text_of("black=%g", to.black_ire));
    trial_set(text_of("saturation=%g", 100 * to.saturation));
    trial_set(text_of("hue=%g", to.hue_degrees));
    trial_run(1.1);
    return trial_watch(WATCH_FIELDS);
}

struct references {
    double blanking_mv, sync_mv, burst_mv;
    double sch_degrees; /* to the nearest quarter turn, by which it moves from line to line */
};

static struct references read_references(const struct raster *raster) {
    double hz = raster_subcarrier_hz(raster);
    double creep_degrees = remainder(360e-6 * hz * raster->period_us, 90);
    struct series burst = {0};
    double complex sch = 0;
    for (size_t i = 0; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        if (!raster_in_picture(raster, line))
            continue;
        struct colour_reference reference = colour_reference(raster, line, hz);
        series_add(&burst, 2e3 * cabs(reference.burst));
        sch += phasor_at(4 * (phasor_degrees(reference.u_axis) + 360e-6 * hz * line->start_us -
                              creep_degrees * line->number));
    }
    return (struct references){1e3 * raster->blanking, 1e3 * (raster->blanking - raster->tip),
                               series_mean(&burst), phasor_degrees(sch) / 4};
}

static void compare_references(struct report *report, const struct raster *raster,
                               struct references neutral) {
    struct references now = read_references(raster);
    report_add(report, "blanking, mV", now.blanking_mv, 0, 5);
    report_add(report, "sync depth, mV", now.sync_mv, neutral.sync_mv, 3);
    report_add(report, "burst, mV p-p", now.burst_mv, neutral.burst_mv, 3);
    report_add(report, "change of burst against sync, degrees",
               remainder(now.sch_degrees - neutral.sch_degrees, 90), 0, 3);
}

static void each_control_does_its_own_job(void **state) {
    static const struct adjustment adjustments[] = {
        {1.2, 0, 1, 0}, {1, -5, 1, 0}, {1, 0, 1.1, 0}, {1, 0, 1, -40}, {0.8, 6, 0.6, 150},
    };
    open_path(*state, PICTURE_BARS, NULL);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    struct references neutral = read_references(raster);
    struct report report = {0};
    measure_adjusted_bars(&report, raster, no_adjustment, 1, 1);
    report_add(&report, "sync depth, mV", neutral.sync_mv, 1e3 * trial_standard()->sync, 5);
    report_add(&report, "burst, mV p-p", neutral.burst_mv, 1e3 * trial_standard()->burst_pp, 5);
    expect_figures(&report, "neutral");

    for (size_t i = 0; i < sizeof adjustments / sizeof *adjustments; i++) {
        struct adjustment to = adjustments[i];
        raster = adjust(to);
        report.count = 0;
        measure_adjusted_bars(&report, raster, to, 1, 1);
        compare_references(&report, raster, neutral);
        expect_figures(&report, text_of("gain %g, black %g, saturation %g, hue %g", to.gain,
                                        to.black_ire, to.saturation, to.hue_degrees));
    }
}

/* A sync separator slices the signal after it has filtered the chroma out. */
static void measure_headroom(struct report *report, const struct raster *raster) {
    const struct standard *standard = raster->standard;
    struct series lowest = {0};
    int false_pulses = 0;
    for (size_t i = 0; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        if (raster_in_picture(raster, line))
            series_add(&lowest, trace_extremes(raster->trace, line->start_us + 5.2,
                                               line->start_us + raster->period_us - 0.5)
                                    .lowest);
    }
    for (size_t i = 1; i < raster->pulse_count; i++)
        false_pulses += raster->pulses[i].fall_us - raster->pulses[i - 1].fall_us < 31;
    report_add(report, "depth of the lowest picture sample, % of sync",
               fmax(0, -100 * lowest.lowest / standard->sync), 0, 88);
    report_add(report, "false sync pulses", false_pulses, 0, 0);
}

/* A sum that wrapped round would put a bar out of its order of brightness. */
static int bars_out_of_order(const struct raster *raster) {
    int out_of_order = 0;
    for (int bar = 1; bar < BAR_COUNT; bar++)
        out_of_order += bar_colour(raster, bar).y > bar_colour(raster, bar - 1).y + 0.01;
    return out_of_order;
}

static void extremes_saturate(void **state) {
    open_path(*state, PICTURE_BARS, NULL);
    struct references neutral = read_references(trial_watch(WATCH_FIELDS));

    const struct raster *raster = adjust((struct adjustment){2, 30, 2, 0});
    struct report report = {0};
    report_add(&report, "white, V", bar_colour(raster, 0).y, 0.95, 0.05);
    report_add(&report, "bars out of order", bars_out_of_order(raster), 0, 0);
    measure_headroom(&report, raster);
    compare_references(&report, raster, neutral);
    expect_figures(&report, "everything up");

    raster = adjust((struct adjustment){0, -30, 2, 180});
    report.count = 0;
    report_add(&report, "white, V", bar_colour(raster, 0).y, -0.06, 0.06);
    measure_headroom(&report, raster);
    compare_references(&report, raster, neutral);
    expect_figures(&report, "luminance down and chroma up");
}

enum { TONES = 8, FIRST_TONE_LINE = 40, TONE_LINES = 200 };
static const double tone_mhz[TONES] = {0.2, 1, 2, 3, 3.58, 4.1, 4.43, 5};
static const double tone_volts = 0.25;

/* Successive lines of the first field carry the tones in turn. */
static float add_tones(float volts, long line, double at_us, int frame_lines) {
    long number = line % frame_lines + 1;
    if (number < FIRST_TONE_LINE || number >= FIRST_TONE_LINE + TONE_LINES || at_us < 13 ||
        at_us > 59)
        return volts;
    return volts + (float)(tone_volts * sin(2 * M_PI * tone_mhz[number % TONES] * (at_us - 13)));
}

static float add_tones_525(float volts, long line, double at_us) {
    return add_tones(volts, line, at_us, 525);
}

static float add_tones_625(float volts, long line, double at_us) {
    return add_tones(volts, line, at_us, 625);
}

static void neutral_path_is_flat(void **state) {
    const struct path *path = *state;
    open_path(path, PICTURE_FLAT,
              standards[path->norm].scan->lines == 525 ? add_tones_525 : add_tones_625);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    struct series decibels[TONES] = {0};
    for (int number = FIRST_TONE_LINE; number < FIRST_TONE_LINE + TONE_LINES; number++) {
        const struct raster_line *line = raster_last_line(raster, number);
        require(line);
        struct tone tone = raster_tone(raster, line, 16, 56, 1e6 * tone_mhz[number % TONES]);
        series_add(&decibels[number % TONES], 20 * log10(cabs(tone.phasor) / tone_volts));
    }
    struct report report = {0};
    for (int i = 0; i < TONES; i++)
        report_worst(&report, text_of("%g MHz, dB", tone_mhz[i]), &decibels[i], 0, 0.2);
    expect_figures(&report, path->mode);
}

static void insert_delay_is_short_and_constant(void **state) {
    (void)state;
    static const struct adjustment adjustments[] = {{1, 0, 1, 0}, {0.9, 2, 0.9, 10}};
    const struct source_options source = {0};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert"));
    trial_run(LOCK_FIELDS);
    struct series delay_us = {0};
    for (size_t i = 0; i < sizeof adjustments / sizeof *adjustments; i++) {
        const struct raster *raster = adjust(adjustments[i]);
        double origin_us =
            (double)(sim_now(trial_session()) - raster->trace.count) / TRACE_SAMPLES_PER_US;
        for (const struct raster_line *line = raster->lines;
             line < raster->lines + raster->line_count; line++) {
            double out_ns = 1e3 * (origin_us + line->start_us);
            struct source_line in = source_line_near(&source, out_ns);
            assert_int_equal(line->number, in.number);
            series_add(&delay_us, (out_ns - in.sync_ns) / 1e3);
        }
    }
    expect_between("delay, us", delay_us.highest, 0, 1.5);
    expect_below("its range, ns", 1e3 * series_range(&delay_us), 25);
}

#define ON_PATH(test, path)                                                                        \
    { .name = #path ": " #test, .test_func = (test), .initial_state = &(path) }

int main(void) {
    static struct path insert_ntsc = {"mode=insert", STANDARD_NTSC, LOCK_FIELDS};
    static struct path insert_pal = {"mode=insert", STANDARD_PAL, LOCK_FIELDS};
    static struct path tbc_ntsc = {"mode=tbc", STANDARD_NTSC, TBC_LOCK_FIELDS};
    static struct path tbc_pal = {"mode=tbc", STANDARD_PAL, TBC_LOCK_FIELDS};
    const struct CMUnitTest tests[] = {
        ON_PATH(each_control_does_its_own_job, insert_ntsc),
        ON_PATH(each_control_does_its_own_job, insert_pal),
        ON_PATH(each_control_does_its_own_job, tbc_ntsc),
        ON_PATH(each_control_does_its_own_job, tbc_pal),
        ON_PATH(extremes_saturate, insert_ntsc),
        ON_PATH(extremes_saturate, tbc_pal),
        ON_PATH(neutral_path_is_flat, insert_ntsc),
        ON_PATH(neutral_path_is_flat, tbc_ntsc),
        ON_PATH(neutral_path_is_flat, tbc_pal),
        cmocka_unit_test(insert_delay_is_short_and_constant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
