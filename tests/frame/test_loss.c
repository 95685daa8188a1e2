/* Snow, gaps, edits and changes of norm: the output carries on, with the last good field. */
#include "sim/measure/meter.h"
#include "tests/frame/viewer.h"
#include "tests/support/test.h"

static void snow_is_covered_by_the_last_good_field(void **state) {
    (void)state;
    viewer_start((struct source_options){.norm = STANDARD_PAL, .snow = {4.8, 7.2}}, NULL);
    const struct viewing seen = viewer_run_to(11);
    expect_within("fields held", seen.held, 4, 0);
    expect_counted(seen);
    expect_below("hue error of the worst field, degrees", seen.worst_hue, 2.5);
    assert_int_equal(seen.fields[0].source, SHOWN_BLACK);
    for (size_t i = seen.first_picture + 1; i < seen.count; i++) {
        const struct shown_field *field = &seen.fields[i];
        assert_int_equal(field->rows, VIEWED_ROWS);
        if (field->source == field[-1].source)
            require(field->lowered == field[-1].lowered &&
                    fabs(field->edge_ns - field[-1].edge_ns) < 10);
    }
}

static void on_loss_black_shows_black_through_a_gap(void **state) {
    (void)state;
    viewer_start((struct source_options){.lost = {4.4, 6.4}}, SIM_SETTINGS("on-loss=black"));
    trial_run_to(7.5);
    expect_within("output_locked in the gap", trial_reading(BP_REG_output_locked), 0, 0);
    const struct viewing seen = viewer_run_to(11);
    expect_within("black fields", seen.black, 3, 0);
    expect_within("fields held", seen.held, 0, 0);
    expect_counted(seen);
    expect_within("output_locked after it", trial_reading(BP_REG_output_locked), 1, 0);
}

/* Sound that has been matched stays matched. */
static void a_gap_leaves_the_delay_as_it_was(void **state) {
    (void)state;
    viewer_start(
        (struct source_options){.start_line = -225, .rate_ppm = -5000, .lost = {13.3, 14.4}}, NULL);
    trial_run_to(14);
    const double before_ms = trial_reading(BP_REG_frame_delay);
    expect_above("delay before, ms", before_ms, 50);
    expect_counted(viewer_run_to(21));
    expect_within("delay after, ms", trial_reading(BP_REG_frame_delay), before_ms, 1);
}

static void the_output_meets_the_standard_throughout_an_edit(void **state) {
    (void)state;
    static const struct source_options after = {
        .picture = PICTURE_TIMING, .labelled = true, .rate_ppm = 7000, .start_line = 131.27};
    viewer_start_with((struct source_options){.rate_ppm = 7000, .next = &after, .cut_field = 4.4},
                      (struct trial_setup){.keep_video = true});
    const struct viewing seen = viewer_run_to(10);
    expect_between("fields held", seen.held, 1, 3);
    expect_counted(seen);

    struct report report = {0};
    const struct raster *raster = trial_raster();
    meter_line_rate(&report, raster, 0, 0.01);
    meter_sync(&report, raster);
    meter_burst(&report, raster, 0, 0.1);
    meter_burst_sequence(&report, raster);
    report_print(&report, "Black, picture, freeze and picture", stdout);
    assert_int_equal(report_misses(&report), 0);
}

/* Some of these leave the field a possible length, and some leave line sync nearly in its place. */
static void no_edit_gives_a_mixture(void **state) {
    (void)state;
    static const double jumps[] = {3.3, 11.8, 20.5, 60.02, 200.6, 255.3, 262.9};
    static struct source_options after = {.picture = PICTURE_TIMING, .labelled = true};
    for (size_t i = 0; i < COUNT_OF(jumps); i++) {
        after.start_line = jumps[i];
        viewer_start((struct source_options){.next = &after, .cut_field = 3.2 + 0.1 * (double)i},
                     NULL);
        const struct viewing seen = viewer_run_to(10);
        expect_below("fields held", seen.held, 4);
        assert_int_not_equal(seen.fields[seen.count - 1].source,
                             seen.fields[seen.count - 2].source);
    }
}

static void a_clogged_head_shows_every_good_field_twice(void **state) {
    (void)state;
    static const struct source_options clogged = {
        .picture = PICTURE_TIMING, .labelled = true, .clogged_head = true};
    viewer_start((struct source_options){.next = &clogged, .cut_field = 2.5}, NULL);
    const struct viewing seen = viewer_run_to(13);
    expect_within("fields held", seen.held, 4, 0);
    expect_counted(seen);
}

static void snow_over_every_vertical_is_shown_in_the_end(void **state) {
    (void)state;
    static const struct source_options mistracked = {
        .picture = PICTURE_TIMING, .labelled = true, .snow_bands = {.row = 0, .lines = 45}};
    viewer_start((struct source_options){.next = &mistracked, .cut_field = 3.5}, NULL);
    const struct viewing seen = viewer_run_to(14);
    expect_between("fields held", seen.held, 1, 4);
    assert_int_not_equal(seen.fields[seen.count - 1].source, seen.fields[seen.count - 2].source);
}

static void snow_over_half_of_every_field_is_shown_in_the_end(void **state) {
    (void)state;
    static const struct source_options mistracked = {
        .picture = PICTURE_TIMING, .labelled = true, .snow_bands = {.row = 135, .lines = 110}};
    viewer_start((struct source_options){.next = &mistracked, .cut_field = 3.1}, NULL);
    const struct viewing seen = viewer_run_to(12);
    expect_within("fields held", seen.held, 3, 0);
    expect_counted(seen);
}

static void dropouts_do_not_freeze_the_picture(void **state) {
    (void)state;
    viewer_start(
        (struct source_options){
            .norm = STANDARD_PAL, .colour_under = true, .dropouts_per_second = 900, .seed = 1},
        NULL);
    const struct viewing seen = viewer_run_to(16);
    expect_below("first picture, field", (double)seen.first_picture, 5);
    expect_within("fields held", seen.held, 0, 0);
}

static void a_fixed_norm_outlasts_another_source(void **state) {
    (void)state;
    static const struct source_options pal = {.norm = STANDARD_PAL};
    viewer_start((struct source_options){.next = &pal, .cut_field = 4.5}, NULL);
    const struct viewing seen = viewer_run_to(18);
    expect_within("fields held", seen.held, 12, 0);
}

static void auto_changes_only_to_a_norm_that_lasts(void **state) {
    (void)state;
    static const struct source_options pal = {.norm = STANDARD_PAL};
    static const struct source_options ntsc = {.next = &pal, .cut_field = 13};
    static const struct source_options glimpse = {
        .norm = STANDARD_PAL, .next = &ntsc, .cut_field = 7.5};
    trial_play(&(struct source_options){.next = &glimpse, .cut_field = 4.2}, NULL,
               SIM_SETTINGS("mode=frame"));
    expect_below("ntsc since field", trial_settling(BP_REG_active_norm, BP_NORM_NTSC, 18), 0.1);
    expect_between("pal since field", trial_settling(BP_REG_active_norm, BP_NORM_PAL, 30), 20, 26);
    expect_within("output_locked", trial_reading(BP_REG_output_locked), 1, 0);
}

static void trim_sets_the_rate_whatever_the_source(void **state) {
    (void)state;
    trial_play(&(struct source_options){.rate_ppm = -3000, .progressive_lines = 262}, NULL,
               SIM_SETTINGS("mode=frame", "trim=80", "scan=progressive"));
    trial_run(3);
    struct report report = {0};
    const struct raster *raster = trial_watch(4);
    meter_line_rate(&report, raster, 80, 0.1);
    meter_burst(&report, raster, 80, 0.5);
    report_print(&report, "trim=80", stdout);
    assert_int_equal(report_misses(&report), 0);
    assert_int_equal(raster->field_halves, 525);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(snow_is_covered_by_the_last_good_field),
        cmocka_unit_test(on_loss_black_shows_black_through_a_gap),
        cmocka_unit_test(a_gap_leaves_the_delay_as_it_was),
        cmocka_unit_test(the_output_meets_the_standard_throughout_an_edit),
        cmocka_unit_test(no_edit_gives_a_mixture),
        cmocka_unit_test(a_clogged_head_shows_every_good_field_twice),
        cmocka_unit_test(snow_over_every_vertical_is_shown_in_the_end),
        cmocka_unit_test(snow_over_half_of_every_field_is_shown_in_the_end),
        cmocka_unit_test(dropouts_do_not_freeze_the_picture),
        cmocka_unit_test(a_fixed_norm_outlasts_another_source),
        cmocka_unit_test(auto_changes_only_to_a_norm_that_lasts),
        cmocka_unit_test(trim_sets_the_rate_whatever_the_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
