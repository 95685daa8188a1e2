/* Changing to and from the frame image, on boards with a good PSRAM, a bad one and none. */
#include <stdlib.h>

#include "host/control/frame.h"
#include "host/link/device.h"
#include "tests/frame/viewer.h"
#include "tests/support/test.h"

static const struct source_options ntsc = {0};
static bp_error error;

static bp_device *board(void) {
    return sim_device(trial_session());
}

static void start_unplugged(struct trial_setup setup) {
    setup.source = &ntsc;
    setup.unplugged = setup.without_records = true;
    trial_start(setup);
}

static void expect_setting(const char *name, const char *value) {
    char found[BP_VALUE_SIZE];
    require(bp_get(board(), name, found, &error) == BP_OK);
    assert_string_equal(found, value);
}

static void settings_and_norm_survive_both_changes(void **state) {
    (void)state;
    start_unplugged((struct trial_setup){
        .settings = SIM_SETTINGS("norm=pal-n", "gain=87", "trim=-12.5", "on-loss=black")});
    trial_set("norm=auto");
    expect_within("psram", trial_reading(BP_REG_psram), BP_PSRAM_FITTED, 0);
    const double before = trial_now();
    trial_set("mode=frame");
    expect_between("the change takes, ms", (trial_now() - before) * 1001 / 60, 70, 110);
    expect_within("psram", trial_reading(BP_REG_psram), BP_PSRAM_WORKING, 0);
    trial_set("hue=33");
    trial_set("mode=insert");
    expect_within("psram", trial_reading(BP_REG_psram), BP_PSRAM_FITTED, 0);
    expect_setting("mode", "insert");
    expect_setting("gain", "87");
    expect_setting("trim", "-12.5");
    expect_setting("hue", "33");
    expect_setting("on-loss", "black");
    expect_within("norm in force", trial_reading(BP_REG_active_norm), BP_NORM_PAL_N, 0);
}

/* The first release's command writes the mode first, and does not wait. */
static void writes_during_a_change_are_not_lost(void **state) {
    (void)state;
    start_unplugged((struct trial_setup){.settings = SIM_SETTINGS("mode=frame")});
    require(bp_write_register(board(), BP_REG_mode, BP_MODE_TBC * BP_ONE, &error) == BP_OK);
    for (uint32_t address = BP_REG_h_offset; address <= BP_REG_sc_phase; address++)
        require(bp_write_register(board(), address, address * BP_ONE, &error) == BP_OK);
    require(bp_wait_image(board(), false, &error) == BP_OK);
    for (unsigned address = BP_REG_h_offset; address <= BP_REG_sc_phase; address++)
        expect_within("register", trial_reading(address), address, 0);
}

static void without_the_chip_frame_is_refused(void **state) {
    (void)state;
    struct outcome refused = run_program("backporch-sim", "--psram", "off", "--set", "mode=frame");
    expect_exit(refused, BP_DEVICE);
    expect_contains(refused.err, "PSRAM");

    start_unplugged((struct trial_setup){.without_psram = true});
    assert_int_equal(bp_set(board(), SIM_SETTINGS("mode=frame", "gain=50"), 2, &error), BP_DEVICE);
    expect_setting("mode", "generate");
    expect_setting("gain", "100");
    expect_within("psram", trial_reading(BP_REG_psram), BP_PSRAM_NONE, 0);
}

static void a_bad_address_wire_fails_the_test(void **state) {
    (void)state;
    static const uint32_t bits[] = {1U << 10, 1U << 18, 1U << 21};
    for (size_t i = 0; i < COUNT_OF(bits); i++) {
        start_unplugged((struct trial_setup){0});
        sim_board_psram(sim_session_board(trial_session()))->dead_address_bits = bits[i];
        assert_int_equal(bp_set(board(), SIM_SETTINGS("mode=frame"), 1, &error), BP_DEVICE);
        expect_contains(error.message, "failed its test");
        expect_setting("mode", "tbc");
    }
}

static void a_save_does_not_disturb_the_picture_and_starts_the_board_in_frame(void **state) {
    (void)state;
    static struct flash flash;
    require(flash_init(&flash));
    viewer_start_with(
        (struct source_options){.norm = STANDARD_PAL},
        (struct trial_setup){.flash = &flash, .settings = SIM_SETTINGS("v-misses=5")});
    trial_run(4);
    require(bp_save_settings(board(), &error) == BP_OK);
    expect_below("the save takes, s", (trial_now() - 4) / 50, 1.5);
    const struct viewing seen = viewer_run_to(ceil(trial_now()) + 1);
    expect_within("fields held or black", seen.held + seen.black, 0, 0);

    start_unplugged((struct trial_setup){.flash = &flash});
    expect_within("psram", trial_reading(BP_REG_psram), BP_PSRAM_WORKING, 0);
    expect_setting("v-misses", "5");
    trial_end();
    flash_free(&flash);
}

static void a_board_that_starts_in_frame_without_the_chip_takes_tbc(void **state) {
    (void)state;
    static struct flash flash;
    require(flash_init(&flash));

    /* The change of image waits for the save. */
    start_unplugged((struct trial_setup){.flash = &flash});
    require(bp_write_register(board(), BP_REG_save, BP_ONE, &error) == BP_OK);
    trial_set("mode=frame");

    start_unplugged((struct trial_setup){.flash = &flash, .without_psram = true});
    expect_setting("mode", "tbc");
    expect_within("warning", trial_reading(BP_REG_frame_refused), 1, 0);
    trial_end();
    flash_free(&flash);
}

static void a_capture_only_freezes_the_picture(void **state) {
    (void)state;
    viewer_start(ntsc, NULL);
    trial_run(4.3);
    require(bp_write_register(board(), BP_REG_scope_state, BP_ONE, &error) == BP_OK);
    trial_run(1);
    require(bp_write_register(board(), BP_REG_scope_state, 0, &error) == BP_OK);
    const struct viewing seen = viewer_run_to(10);
    expect_within("fields held", seen.held, 2, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_and_norm_survive_both_changes),
        cmocka_unit_test(writes_during_a_change_are_not_lost),
        cmocka_unit_test(without_the_chip_frame_is_refused),
        cmocka_unit_test(a_bad_address_wire_fails_the_test),
        cmocka_unit_test(a_save_does_not_disturb_the_picture_and_starts_the_board_in_frame),
        cmocka_unit_test(a_board_that_starts_in_frame_without_the_chip_takes_tbc),
        cmocka_unit_test(a_capture_only_freezes_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
