/* Choosing, seeing and keeping the mode and the norm with the button and the red LED alone. */
#include "tests/settings/record.h"

static bool red(void) {
    return sim_board_leds(sim_session_board(trial_session())) & SIM_LED_SIGNAL;
}

static void hold(bool pressed, unsigned ms) {
    sim_board_press(sim_session_board(trial_session()), pressed);
    assert_int_equal(sim_run(trial_session(), (uint64_t)ms * 27000, NULL), BP_OK);
}

/* A dash for each long blink and a dot for each short one, in the next `ms`. */
static const char *blinks(unsigned ms) {
    static char seen[32];
    size_t count = 0;
    for (unsigned now = 0, lit = 0; now < ms && count + 1 < sizeof seen; now += 10) {
        hold(false, 10);
        if (!red() && lit > 0)
            seen[count++] = (char)(lit > 500 ? '-' : lit > 100 && lit < 200 ? '.' : '?');
        lit = red() ? lit + 10 : 0;
    }
    seen[count] = '\0';
    return seen;
}

static void presses_are_kept_even_during_a_save(void **state) {
    (void)state;
    const struct sectors erased = erased_sectors();
    power_on(&erased, (struct trial_setup){0});
    for (int i = 0; i < 2; i++) {
        hold(true, 23);
        hold(false, 23);
    }
    hold(false, 200);
    power_on(NULL, (struct trial_setup){0});
    expect_setting("norm", "ntsc-j");
    expect_setting("mode", "generate");
}

static void a_short_hold_at_power_on_skips_the_saved_settings(void **state) {
    (void)state;
    const struct sectors sectors = holding(SIM_SETTINGS("norm=pal"));
    power_on(&sectors, (struct trial_setup){.button_held = true});
    hold(true, 25);
    hold(false, 25);
    expect_setting("norm", "auto");
    assert_memory_equal(read_sectors().bytes, sectors.bytes, sizeof sectors.bytes);
}

static void slow_a_long_press_steps_the_mode_and_the_led_shows_it(void **state) {
    (void)state;
    const struct sectors erased = erased_sectors();
    power_on(&erased, (struct trial_setup){0});
    hold(true, 700);
    assert_false(red());
    hold(true, 80);
    assert_true(red());
    hold(false, 25);
    assert_string_equal(blinks(2400), "--.");
    power_on(NULL, (struct trial_setup){0});
    expect_setting("mode", "genlock");
    expect_setting("norm", "auto");
}

static void slow_the_led_shows_the_saved_choice_at_power_on(void **state) {
    (void)state;
    const struct sectors sectors = holding(SIM_SETTINGS("norm=ntsc"));
    power_on(&sectors, (struct trial_setup){0});
    assert_string_equal(blinks(1600), "-..");
}

static void slow_a_long_hold_at_power_on_forgets(void **state) {
    (void)state;
    const struct sectors sectors = holding(SIM_SETTINGS("norm=pal"));
    power_on(&sectors, (struct trial_setup){.button_held = true});
    hold(true, 1950);
    assert_false(red());
    assert_memory_equal(read_sectors().bytes, sectors.bytes, sizeof sectors.bytes);
    hold(true, 80);
    assert_true(red());
    hold(false, 25);
    expect_setting("mode", "generate");
    power_on(NULL, (struct trial_setup){0});
    expect_setting("norm", "auto");
    expect_saved("none", false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(presses_are_kept_even_during_a_save),
        cmocka_unit_test(a_short_hold_at_power_on_skips_the_saved_settings),
        cmocka_unit_test(slow_a_long_press_steps_the_mode_and_the_led_shows_it),
        cmocka_unit_test(slow_the_led_shows_the_saved_choice_at_power_on),
        cmocka_unit_test(slow_a_long_hold_at_power_on_forgets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
