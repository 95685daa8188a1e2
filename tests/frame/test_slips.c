/* Sources at other rates than the crystal's: frames are dropped and repeated, and nothing else. */
#include "tests/frame/viewer.h"
#include "tests/support/test.h"

/* The output starts at line 1, so a source that starts this many lines late is about to be too late
 * for it. */
static double nearly_late(enum standard_id norm, double lines_to_spare) {
    return 24 + lines_to_spare - standards[norm].scan->lines / 2.0;
}

static void expect_colour(struct viewing seen) {
    expect_below("hue error of the worst field, degrees or 10 kHz", seen.worst_hue, 2.5);
    for (size_t i = seen.first_picture; i < seen.count; i++)
        require(fabs(seen.fields[i].chroma - 1) < 0.07 && seen.fields[i].rows == VIEWED_ROWS);
}

static void slow_source(enum standard_id norm, bool colour_under) {
    printf("%s%s\n", standards[norm].name, colour_under ? ", colour-under" : "");
    viewer_start((struct source_options){.norm = norm,
                                         .rate_ppm = -10000,
                                         .colour_under = colour_under,
                                         .start_line = nearly_late(norm, 14)},
                 NULL);
    const struct viewing seen = viewer_run_to(11);
    expect_within("frames repeated", seen.repeated, 1, 0);
    expect_within("fields held or black", seen.held + seen.black, 0, 0);
    expect_counted(seen);
    expect_colour(seen);
    for (size_t i = seen.first_picture + 1; i < seen.count; i++) {
        if (seen.fields[i].source < seen.fields[i - 1].source)
            assert_false(seen.fields[i].second);
        if (norm == STANDARD_SECAM)
            continue;
        assert_int_equal(seen.fields[i].lowered, seen.fields[i - 1].lowered);
        require(fabs(seen.fields[i].edge_ns - seen.fields[i - 1].edge_ns) < 15);
    }
}

static void a_slow_source_repeats_a_frame_in_each_colour_system(void **state) {
    (void)state;
    slow_source(STANDARD_NTSC, false);
    slow_source(STANDARD_PAL, false);
    slow_source(STANDARD_SECAM, false);
}

static void every_other_norm_and_tape_keeps_its_colour_across_a_slip(void **state) {
    (void)state;
    for (enum standard_id norm = 0; norm < STANDARD_SECAM; norm++) {
        slow_source(norm, true);
        if (norm != STANDARD_NTSC && norm != STANDARD_PAL)
            slow_source(norm, false);
    }
}

static void short_fields(enum standard_id norm, int extra_lines, double ppm) {
    viewer_start((struct source_options){.norm = norm,
                                         .extra_lines = extra_lines,
                                         .rate_ppm = ppm,
                                         .colour_under = true,
                                         .start_line = 0.3 * standards[norm].scan->lines},
                 NULL);
    double longest_ms = 0;
    for (int field = 4; field < 20; field++) {
        trial_run_to(field + 0.5);
        longest_ms = fmax(longest_ms, trial_reading(BP_REG_frame_delay));
    }
    const struct viewing seen = viewer_run_to(21);
    expect_within("frames dropped", seen.dropped, 1, 0);
    expect_within("fields held, black or repeated", seen.held + seen.black + seen.repeated, 0, 0);
    expect_counted(seen);
    expect_colour(seen);
    const struct scanning *scan = standards[norm].scan;
    expect_between("longest delay, frames", longest_ms * 1e3 / scan->line_us / scan->lines, 1.8, 2);
}

static void the_shortest_fastest_fields_drop_a_frame(void **state) {
    (void)state;
    short_fields(STANDARD_NTSC, -22, 20000);
}

static void so_do_they_on_625_lines(void **state) {
    (void)state;
    short_fields(STANDARD_PAL, -22, 20000);
}

static void the_longest_slowest_fields_repeat_frames(void **state) {
    (void)state;
    for (enum standard_id norm = STANDARD_NTSC; norm <= STANDARD_PAL; norm += STANDARD_PAL) {
        viewer_start((struct source_options){.norm = norm, .extra_lines = 27, .rate_ppm = -20000},
                     NULL);
        const struct viewing seen = viewer_run_to(16);
        expect_within("frames repeated", seen.repeated, 1, 0);
        expect_counted(seen);
        expect_colour(seen);
    }
}

/* The source crosses the limit four times. */
static void wander_about_the_limit_costs_one_slip(void **state) {
    (void)state;
    viewer_start((struct source_options){.start_line = nearly_late(STANDARD_NTSC, 3),
                                         .wander_us = -900,
                                         .wander_hz = 6,
                                         .colour_under = true},
                 NULL);
    const struct viewing seen = viewer_run_to(24);
    expect_within("slips", seen.repeated + seen.dropped, 1, 0);
    expect_counted(seen);
}

static void the_delay_in_status_is_the_true_one(void **state) {
    (void)state;
    viewer_start((struct source_options){.start_line = 100}, NULL);
    const struct viewing seen = viewer_run_to(5);
    const int fields = (int)trial_now() - 1 - seen.fields[seen.count - 1].source;
    const double field_ms = 1001 / 60.0, line_ms = field_ms / 262.5;
    expect_within("delay, ms", trial_reading(BP_REG_frame_delay), fields * field_ms + 100 * line_ms,
                  4 * line_ms);
}

static struct viewing console(struct source_options source, double fields) {
    viewer_start(source, NULL);
    const struct viewing seen = viewer_run_to(fields);
    expect_below("first picture, field", (double)seen.first_picture, 6);
    expect_within("black fields after it", seen.black, 0, 0);
    expect_counted(seen);
    expect_below("hue error of the worst field, degrees", seen.worst_hue, 2.5);
    return seen;
}

static void an_early_c64_is_shown_field_by_field(void **state) {
    (void)state;
    const struct viewing seen = console(
        (struct source_options){
            .progressive_lines = 262, .rate_ppm = 15600, .colour_under = true, .start_line = 245},
        14);
    expect_within("fields dropped", seen.dropped, 1, 0);
    expect_within("fields held", seen.held, 0, 0);
}

static void progressive_fields_of_any_length_are_shown(void **state) {
    (void)state;
    static const int lengths[] = {240, 290, 291, 312, 340};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const struct viewing seen =
            console((struct source_options){.norm = lengths[i] > 290 ? STANDARD_PAL : STANDARD_NTSC,
                                            .progressive_lines = lengths[i],
                                            .vertical = VERTICAL_SERRATED},
                    18);
        expect_below("slips", seen.dropped + seen.held, 3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slow_source_repeats_a_frame_in_each_colour_system),
        cmocka_unit_test(every_other_norm_and_tape_keeps_its_colour_across_a_slip),
        cmocka_unit_test(the_shortest_fastest_fields_drop_a_frame),
        cmocka_unit_test(so_do_they_on_625_lines),
        cmocka_unit_test(the_longest_slowest_fields_repeat_frames),
        cmocka_unit_test(wander_about_the_limit_costs_one_slip),
        cmocka_unit_test(the_delay_in_status_is_the_true_one),
        cmocka_unit_test(an_early_c64_is_shown_field_by_field),
        cmocka_unit_test(progressive_fields_of_any_length_are_shown),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
