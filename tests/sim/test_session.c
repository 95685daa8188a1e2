/* Simulated runs: their start, their end, and the link in between. */
#include <stdlib.h>
#include <string.h>

#include "host/link/protocol.h"
#include "sim/board/session.h"
#include "sim/sources/source.h"
#include "tests/support/test.h"

enum { LINE_525 = 1716, LINE_625 = 1728 };

static bp_error error;

static void check(bp_result result) {
    if (result != BP_OK)
        fail_test("%s", error.message);
}

static sim_session *open_session(sim_options options) {
    sim_session *session = NULL;
    check(sim_open(&options, &session, &error));
    return session;
}

static void expect_length(sim_options options, uint64_t fields, size_t clocks) {
    options.keep_video = true;
    sim_session *session = open_session(options);
    check(sim_finish(session, fields, NULL, &error));
    assert_int_equal(sim_kept(session)->clocks, clocks);
    sim_close(session);
}

static void fields_are_those_of_the_norm_in_force(void **state) {
    (void)state;
    expect_length((sim_options){0}, 1, 525 * LINE_525 / 2);
    expect_length((sim_options){.settings = SIM_SETTINGS("norm=secam")}, 1, 625 * LINE_625 / 2);
    expect_length((sim_options){.settings = SIM_SETTINGS("scan=progressive")}, 2, 524 * LINE_525);

    struct source *pal = source_new(&(struct source_options){.norm = STANDARD_PAL});
    expect_length((sim_options){.source = source_play, .source_context = pal}, 10, 3125 * LINE_625);
    source_free(pal);
}

static void video_does_not_depend_on_steps_or_on_the_link(void **state) {
    (void)state;
    const sim_options options = {.settings = SIM_SETTINGS("norm=pal"), .keep_video = true};
    sim_session *quiet = open_session(options), *busy = open_session(options);
    check(sim_finish(quiet, 1, NULL, &error));

    bp_status status;
    for (uint64_t step = 1; step < 20000; step *= 3)
        check(sim_run(busy, step, &error));
    check(bp_read_status(sim_device(busy), &status, &error));
    bp_report report;
    check(sim_finish(busy, 1, &report, &error));
    assert_int_equal(report.status.norm, BP_NORM_PAL);
    assert_memory_equal(sim_kept(quiet)->dac, sim_kept(busy)->dac, SIM_FIELD_625 * sizeof(int16_t));
    assert_memory_equal(sim_kept(quiet)->pins, sim_kept(busy)->pins, SIM_FIELD_625);
    sim_close(quiet);
    sim_close(busy);
}

static void expect_an_exact_end(size_t length) {
    const struct source_options ntsc = {.start_line = 500};
    int16_t *samples = source_record(&ntsc, length);
    sim_clip clip = {.samples = samples, .count = length};
    sim_session *session = open_session((sim_options){.source = sim_play_clip,
                                                      .source_context = &clip,
                                                      .keep_video = true,
                                                      .keep_records = true});
    bp_report report;
    check(sim_finish(session, 0, &report, &error));
    const bp_status status = report.status;
    assert_true(bp_report_number(&report, "counters.late_cues") == 0);
    const sim_results *kept = sim_kept(session);
    assert_int_equal(kept->clocks, length);
    assert_true(status.signal && status.hlock && status.vlock);
    assert_int_equal(status.counters[BP_LOCK_LOSSES] + status.counters[BP_MISSED_VERTICALS] +
                         status.counters[BP_DROPPED_RECORDS],
                     0);

    require(kept->record_count > 400);
    for (size_t i = 1; i < kept->record_count; i++)
        assert_int_equal(kept->records[i].missing, 0);
    const bp_record *last = &kept->records[kept->record_count - 1];
    const size_t lines_with_burst = (length - LINE_525 / 6) / LINE_525;
    assert_true(last->measured);
    expect_between("last row after the last 0H, ns",
                   last->sync_ns - (double)(lines_with_burst * LINE_525) / 0.027, -100, 3000);
    sim_close(session);
    free(samples);
}

static void rows_and_status_describe_the_input_to_its_end(void **state) {
    (void)state;
    expect_an_exact_end((25 + 525 + 263 + 2) * LINE_525); /* just before a vertical */
    expect_an_exact_end(700 * LINE_525 + 100);            /* in a sync pulse */
    expect_an_exact_end(700 * LINE_525 + LINE_525 / 2);   /* in a line */
}

static void a_setting_can_be_changed_and_read_mid_run(void **state) {
    (void)state;
    sim_session *session = open_session((sim_options){.settings = SIM_SETTINGS("v-misses=5")});
    char value[BP_VALUE_SIZE];
    check(bp_get(sim_device(session), "v-misses", value, &error));
    assert_string_equal(value, "5");
    check(sim_set(session, "v-misses=3", &error));
    assert_int_equal(sim_set(session, "v-misses=9", &error), BP_USAGE);

    sim_session_uart(session)->baud = BP_BAUD / 100 * 102;
    check(bp_get(sim_device(session), "v-misses", value, &error));
    assert_string_equal(value, "3");
    sim_close(session);
}

static void a_bad_setting_opens_nothing(void **state) {
    (void)state;
    sim_session *session;
    const sim_options options = {.settings = SIM_SETTINGS("norm=mac")};
    assert_int_equal(sim_open(&options, &session, &error), BP_USAGE);
    assert_null(session);
    expect_contains(error.message, "secam");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_those_of_the_norm_in_force),
        cmocka_unit_test(video_does_not_depend_on_steps_or_on_the_link),
        cmocka_unit_test(rows_and_status_describe_the_input_to_its_end),
        cmocka_unit_test(a_setting_can_be_changed_and_read_mid_run),
        cmocka_unit_test(a_bad_setting_opens_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
