/* The VIRS inserter, on a passing signal and on the generator's own. */
#include "sim/measure/colour.h"
#include "sim/measure/virs.h"
#include "tests/trial/cases.h"
#include "tests/trial/recordings.h"

static const struct standard *const ntsc = &standards[STANDARD_NTSC];

static void expect_virs(const struct raster *raster, int line, int other_line) {
    struct report report = {0};
    meter_virs(&report, raster, line, other_line);
    int misplaced = 0;
    double spike = 0; /* where the inserter takes over from the passing signal, and hands back */
    for (size_t i = 0; i < raster->line_count; i++) {
        int number = raster->lines[i].number;
        misplaced +=
            virs_on_line(raster, &raster->lines[i]) != (number == line || number == other_line);
        if (number != line && number != other_line)
            continue;
        double start_us = raster->lines[i].start_us;
        struct extremes before = trace_extremes(raster->trace, start_us + 8.3, start_us + 11.5);
        struct extremes after = trace_extremes(raster->trace, start_us + 60.5, start_us + 63);
        spike = fmax(spike, fmax(before.highest - before.lowest, after.highest - after.lowest));
    }
    report_add(&report, "porches around the VIRS, mV p-p", 1e3 * spike, 0, 20);
    report_add(&report, "VIRS missing or on another line", misplaced, 0, 0);
    expect_figures(&report, text_of("lines %d and %d", line, other_line));
}

static struct virs_reading virs_on(const struct raster *raster, int number) {
    const struct raster_line *line = raster_last_line(raster, number);
    require(line);
    return virs_read(raster, line);
}

/* Output less delayed input, everywhere but in the picture part of the VIRS lines. */
static struct series difference_mv(const struct raster *output, const int16_t *input,
                                   size_t lines) {
    struct series difference = {0};
    for (const struct raster_line *line = output->lines; line < output->lines + lines; line++) {
        size_t first = (size_t)(line->start_us * TRACE_SAMPLES_PER_US);
        for (size_t i = 0; i < (size_t)ntsc->scan->line_clocks; i++) {
            double at_us = (double)i / TRACE_SAMPLES_PER_US;
            if ((line->number != 19 && line->number != 282) || at_us < 8.5 || at_us > 62.5)
                series_add(&difference, (output->trace.samples[first + i] - input[first + i]) *
                                            1e3 / TRACE_CODES_PER_VOLT);
        }
    }
    return difference;
}

static void hacktv_gains_a_virs_and_loses_nothing(void **state) {
    (void)state;
    enum { LONGEST_DELAY = 40 }; /* clocks: 1.5 us */
    struct trace input = recording_of_hacktv("-m ntsc", 20 * BP_CLOCK_HZ / 100);
    trial_start((struct trial_setup){.source = &(struct source_options){0},
                                     .recording = input,
                                     .settings = SIM_SETTINGS("mode=insert", "virs=on"),
                                     .keep_video = true,
                                     .without_records = true});
    trial_run(9);
    bp_status status = trial_status();
    assert_true(status.hlock);
    assert_true(status.vlock);
    assert_true(status.colour);

    const struct raster *raster = trial_last_fields(4.2);
    expect_virs(raster, 19, 282);
    const int16_t *beside =
        input.samples + (raster->trace.samples - trial_evidence().video.samples);
    int delay = 0;
    double least = INFINITY;
    for (int tried = 0; tried <= LONGEST_DELAY; tried++) {
        struct series difference = difference_mv(raster, beside - tried, 40);
        if (series_deviation(&difference) < least) {
            least = series_deviation(&difference);
            delay = tried;
        }
    }
    /* The converter's step is 7.8 mV, and with its noise it adds 2.7 mV rms. */
    struct series difference = difference_mv(raster, beside - delay, raster->line_count - 1);
    print_message("  the delay is %d clocks\n", delay);
    expect_within("other lines: mean change, mV", series_mean(&difference), 0, 3.5);
    expect_below("other lines: change, mV rms", series_deviation(&difference), 3.5);
    expect_within("other lines: worst change, mV", series_worst(&difference, 0), 0, 18);
}

static void chroma_follows_each_lines_own_burst(void **state) {
    (void)state;
    struct source_options source = {.sch_degrees = 70, .burst_jump_degrees = 20, .seed = 1};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=on", "norm=ntsc"));
    trial_run(LOCK_FIELDS);
    expect_virs(trial_watch(8), 19, 282);
}

static void chroma_follows_a_source_that_is_off_frequency(void **state) {
    (void)state;
    struct source_options source = {.rate_ppm = 800, .sch_degrees = -130};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=on"));
    trial_run(LOCK_FIELDS);
    expect_virs(trial_watch(4.2), 19, 282);
}

static void chroma_is_right_from_its_start_while_the_link_is_busy(void **state) {
    (void)state;
    const struct source_options source = {.sch_degrees = 70, .rate_ppm = 30};
    trial_start((struct trial_setup){
        .source = &source, .settings = SIM_SETTINGS("mode=insert", "virs=on"), .keep_video = true});
    trial_run(LOCK_FIELDS);
    while (trial_now() < LOCK_FIELDS + 4.5)
        trial_status();
    const struct raster *raster = trial_last_fields(4.2);
    expect_virs(raster, 19, 282);
    const struct yuv start = colour_in_line(raster, raster_last_line(raster, 19), 12.6, 13.7);
    expect_within("phase of its first microsecond, degrees", phasor_degrees(-start.uv), 0, 3);
}

static void any_blanking_line_is_replaced(void **state) {
    static const int choices[][2] = {{18, 18}, {282, 282}, {10, 273}, {21, 284}, {15, 278}};
    struct source_options source = {.captions = true, .data_line = 15};
    trial_play(&source, NULL, SIM_SETTINGS(*state, "virs=on"));
    trial_run(TBC_LOCK_FIELDS);
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        int line = choices[i][0];
        int other_line = choices[i][1];
        trial_set(line == other_line ? text_of("virs-lines=%d", line)
                                     : text_of("virs-lines=%d,%d", line, other_line));
        trial_run(1.1);
        const struct raster *raster = trial_watch(WATCH_FIELDS);
        expect_virs(raster, line, other_line);
        double start_us = raster_last_line(raster, line)->start_us;
        struct extremes left = trace_extremes(raster->trace, start_us + 37, start_us + 47);
        expect_below("left of the old line, mV p-p", 1e3 * (left.highest - left.lowest), 3);
    }
}

static void if_absent_keeps_what_is_there(void **state) {
    (void)state;
    struct source_options source = {.virs = true, .virs_until = 13, .gain_error = -0.1};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=if-absent"));
    trial_run(LOCK_FIELDS + 1);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    expect_within("kept pedestal, line 19, IRE", virs_on(raster, 19).pedestal_ire, 63, 1);
    expect_within("kept pedestal, line 282, IRE", virs_on(raster, 282).pedestal_ire, 63, 1);

    trial_set("virs=on");
    trial_run(1.1);
    expect_virs(trial_watch(WATCH_FIELDS), 19, 282);

    /* By the end of this wait the source has been without its own for ten fields. */
    trial_set("virs=if-absent");
    trial_run(11.5);
    expect_virs(trial_watch(WATCH_FIELDS), 19, 282);
}

static double peak_volts(struct trace trace) {
    return trace_extremes(trace, 0, trace_length_us(trace)).highest;
}

/* The picture is black, so nothing but a VIRS can come near 50 IRE. */
static void nothing_is_inserted_while_unlocked(void **state) {
    (void)state;
    struct source_options source = {.picture = PICTURE_BLACK, .erased = {-1, 5}, .lost = {11, 99}};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=on"));
    expect_below("peak without verticals, V", peak_volts(trial_record(5)), 0.3);
    trial_run(3.5);
    expect_above("peak in lock, V", peak_volts(trial_record(2)), 0.6);
    trial_run(2.5);
    expect_below("peak without input, V", peak_volts(trial_record(3)), 0.3);
}

static void no_burst_means_no_chroma(void **state) {
    (void)state;
    struct source_options source = {.monochrome = true};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=on"));
    trial_run(LOCK_FIELDS);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    for (int number = 19; number <= 282; number += 263) {
        struct virs_reading got = virs_on(raster, number);
        expect_within("pedestal, IRE", got.pedestal_ire, 70, 0.5);
        expect_within("luminance reference, IRE", got.luma_ire, 50, 0.5);
        expect_below("chroma, IRE p-p", got.chroma_ire, 0.2);
    }
}

static void virs_has_no_meaning_in_pal(void **state) {
    (void)state;
    bp_error error;
    assert_int_equal(bp_check_settings(SIM_SETTINGS("norm=pal", "virs=on"), 2, &error), BP_USAGE);
    expect_contains(error.message, "ntsc");

    struct source_options source = {.norm = STANDARD_PAL};
    trial_play(&source, NULL, SIM_SETTINGS("mode=insert", "virs=on"));
    trial_run(8);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    expect_within("line 19, IRE", virs_on(raster, 19).pedestal_ire, 0, 1);
    bp_status status = trial_status();
    assert_int_equal(status.inactive_count, 1);
    assert_string_equal(status.inactive[0].setting, "virs");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hacktv_gains_a_virs_and_loses_nothing),
        cmocka_unit_test(chroma_follows_each_lines_own_burst),
        cmocka_unit_test(chroma_follows_a_source_that_is_off_frequency),
        cmocka_unit_test(chroma_is_right_from_its_start_while_the_link_is_busy),
        IN_MODE(any_blanking_line_is_replaced, generate),
        IN_MODE(any_blanking_line_is_replaced, insert),
        IN_MODE(any_blanking_line_is_replaced, tbc),
        cmocka_unit_test(if_absent_keeps_what_is_there),
        cmocka_unit_test(nothing_is_inserted_while_unlocked),
        cmocka_unit_test(no_burst_means_no_chroma),
        cmocka_unit_test(virs_has_no_meaning_in_pal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
