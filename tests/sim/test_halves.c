/* The simulation on two threads gives the very same outputs as the whole model. */
#include "sim/board/session.h"
#include "sim/sources/faults.h"
#include "tests/support/test.h"

struct row {
    const char *name;
    enum standard_id norm;
    const char *faults;
    const char *const *settings;
    const char *change; /* after a field */
};

static const struct row rows[] = {
    {"tbc", STANDARD_PAL, "vhs,jitter=50,snow-band", SIM_SETTINGS("mode=tbc", "vits=on"), "hue=20"},
    {"frame", STANDARD_NTSC, "vhs", SIM_SETTINGS("mode=frame", "norm=ntsc"), "virs=on"},
    {"insert", STANDARD_NTSC, "flutter", SIM_SETTINGS("mode=insert", "virs=on"), "mode=genlock"},
    {"generate", STANDARD_SECAM, "flutter", SIM_SETTINGS("norm=secam"), "norm=pal-m"},
    {"change-of-image", STANDARD_NTSC, "vhs", SIM_SETTINGS("mode=frame"), "mode=tbc"},
};

static void check(bp_result result, const bp_error *error) {
    if (result != BP_OK)
        fail_test("%s", error->message);
}

static sim_session *play(const struct row *row, bool in_halves) {
    bp_error error;
    struct source_options signal = {.norm = row->norm, .snr_db = 40, .seed = 1};
    check(source_add_faults(&signal, row->faults, &error), &error);
    struct source *source = source_new(&signal);
    const sim_options options = {.settings = row->settings,
                                 .source = source_play,
                                 .source_context = source,
                                 .keep_video = true,
                                 .keep_records = true,
                                 .in_halves = in_halves};
    sim_session *session = NULL;
    check(sim_open(&options, &session, &error), &error);
    check(sim_run(session, SIM_FIELD_525, &error), &error);
    check(sim_set(session, row->change, &error), &error);
    check(sim_finish(session, sim_now(session) / SIM_FIELD_525 + 4, NULL, &error), &error);
    source_free(source);
    return session;
}

static void agree(void **state) {
    sim_session *whole = play(*state, false), *halves = play(*state, true);
    const sim_results *wanted = sim_kept(whole), *found = sim_kept(halves);
    assert_int_not_equal(sim_board_video_lag(sim_session_board(halves)), 0);
    assert_true(wanted->clocks >= 5 * (size_t)SIM_FIELD_525);
    assert_int_equal(found->clocks, wanted->clocks);
    assert_int_equal(found->record_count, wanted->record_count);
    for (size_t n = 0; n < wanted->clocks; n++)
        if (found->dac[n] != wanted->dac[n] || found->pins[n] != wanted->pins[n])
            fail_test("clock %zu has %d and pins 0x%x, where the whole model has %d and 0x%x", n,
                      found->dac[n], found->pins[n], wanted->dac[n], wanted->pins[n]);
    sim_close(whole);
    sim_close(halves);
}

int main(void) {
    struct CMUnitTest tests[sizeof rows / sizeof *rows];
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        tests[i] = (struct CMUnitTest){
            .name = rows[i].name, .test_func = agree, .initial_state = (void *)&rows[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
