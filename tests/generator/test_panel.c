/* The button and the LEDs: what the board does with no host. */
#include "tests/trial/cases.h"
#include "tests/trial/recordings.h"

static const struct source_options ntsc = {.norm = STANDARD_NTSC};

static void hold_button(bool pressed, double ms) {
    sim_board_press(sim_session_board(trial_session()), pressed);
    assert_int_equal(sim_run(trial_session(), (uint64_t)(ms * BP_CLOCK_HZ / 1e3), NULL), BP_OK);
}

static void bounce(void) {
    for (int i = 0; i < 8; i++)
        hold_button(i % 2 == 0, 0.1 + 0.15 * i);
}

static void expect_norm_setting(const char *due) {
    char value[BP_VALUE_SIZE];
    assert_int_equal(bp_get(sim_device(trial_session()), "norm", value, NULL), BP_OK);
    print_message("  norm is %s, and should be %s\n", value, due);
    assert_string_equal(value, due);
}

static void button_steps_through_the_norms(void **state) {
    (void)state;
    trial_start((struct trial_setup){
        .source = &ntsc, .unplugged = true, .keep_video = true, .without_records = true});
    for (int i = 0; i <= STANDARD_COUNT; i++) {
        hold_button(true, 23);
        hold_button(false, 23);
        expect_norm_setting(i < STANDARD_COUNT ? standards[i].name : "auto");
        if (i != STANDARD_PAL)
            continue;
        trial_use_standard(&standards[i]);
        trial_run(3.3);
        const struct raster *raster = trial_last_fields(2.2);
        struct report report = {0};
        meter_bars(&report, raster);
        expect_figures(&report, "pal, by the button");
    }
}

static void button_is_debounced(void **state) {
    (void)state;
    trial_generate(&standards[STANDARD_NTSC_J], NULL, 0);
    for (int i = 0; i < 2; i++) {
        hold_button(true, 17);
        hold_button(false, 3);
    }
    hold_button(false, 23);
    expect_norm_setting("ntsc-j");

    /* A long press that bounces at both ends, and once in the middle, is one step. */
    for (int i = 0; i < 2; i++) {
        bounce();
        hold_button(true, 45);
    }
    bounce();
    hold_button(false, 23);
    expect_norm_setting("ntsc-443");
}

static unsigned leds(void) {
    return sim_board_leds(sim_session_board(trial_session()));
}

static void lock_led_follows_the_input(void **state) {
    (void)state;
    trial_generate(&standards[STANDARD_NTSC], NULL, 2);
    assert_int_equal(leds(), 0);

    struct trace input = recording_of_hacktv("-m ntsc", 10 * BP_CLOCK_HZ / 100);
    trial_start((struct trial_setup){.source = &ntsc, .recording = input, .without_records = true});
    trial_run(4);
    assert_int_equal(leds(), SIM_LED_LOCK);
    trial_run(6); /* the input ends after two of these */
    assert_int_equal(leds(), 0);
}

static void other_led_shows_sync_that_will_not_lock(void **state) {
    (void)state;
    enum { PERIOD = 1716, WIDTH = 127 }; /* line sync with no vertical */
    static int16_t line[PERIOD];
    for (int i = 0; i < WIDTH; i++)
        line[i] = (int16_t)(-0.3 * TRACE_CODES_PER_VOLT);
    trial_start((struct trial_setup){
        .source = &ntsc, .recording = {line, PERIOD}, .loop = true, .without_records = true});
    trial_run(3);
    assert_int_equal(leds(), SIM_LED_SIGNAL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(button_steps_through_the_norms),
        cmocka_unit_test(button_is_debounced),
        cmocka_unit_test(lock_led_follows_the_input),
        cmocka_unit_test(other_led_shows_sync_that_will_not_lock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
