/* Saving the settings, and finding them again at power-on. */
#include <string.h>

#include "tests/settings/record.h"
#include "tests/trial/output.h"

static const char *const *const UNUSUAL = SIM_SETTINGS(
    "mode=genlock", "norm=pal-m", "pattern=red", "timing=classic", "scan=progressive", "trim=-12.5",
    "h-offset=-64000", "v-offset=625", "sc-phase=-33", "v-misses=7", "key=fixed", "gain=150",
    "black=-4", "saturation=0", "hue=179", "secam-ident=off", "colour-under=on");

static bp_result save(bp_error *error) {
    return bp_save_settings(sim_device(trial_session()), error);
}

static void expect_settings(const char *const *settings) {
    uint32_t registers[SAVED_REGISTERS];
    make_registers(registers, settings);
    assert_true(registers_are(registers));
}

static void a_save_writes_the_documented_record(void **state) {
    (void)state;
    const struct sectors erased = erased_sectors();
    power_on(&erased, (struct trial_setup){.settings = UNUSUAL});
    expect_saved("none", false);
    assert_int_equal(save(NULL), BP_OK);
    expect_below("time for a save, ms", (double)sim_now(trial_session()) / 27e3, 100);
    expect_saved("ok", false);

    struct sectors due = holding(UNUSUAL), found = read_sectors();
    memset(due.bytes + SECTOR_BYTES, 0, 4);
    assert_memory_equal(found.bytes, due.bytes, sizeof due.bytes);

    power_on(NULL, (struct trial_setup){0});
    expect_settings(UNUSUAL);
    expect_saved("ok", false);
    assert_int_equal(trial_status().counters[BP_LINK_ERRORS], 0);
}

/* With no host at all. A line of PAL is 1728 clocks. */
static void the_first_field_is_in_the_saved_norm(void **state) {
    (void)state;
    enum { CLOCKS = 100 * 1728 };
    static uint8_t pins[CLOCKS];
    const struct sectors sectors = holding(SIM_SETTINGS("norm=pal"));
    power_on(&sectors, (struct trial_setup){0});
    trial_end();
    sim_board *board = sim_board_new(the_flash(), false);
    require(board);
    sim_board_run(board, &(sim_wires){.pins = pins}, CLOCKS);
    sim_board_free(board);
    int pulses = 0;
    for (int n = CLOCKS - 50 * 1728; n < CLOCKS; n++) {
        assert_int_equal(pins[n] & SIM_PIN_SYNC, pins[n - 1728] & SIM_PIN_SYNC);
        pulses += pins[n] & ~pins[n - 1] & SIM_PIN_SYNC;
    }
    assert_int_equal(pulses, 50);
}

static void expect_defaults_from(const struct sectors *sectors, const char *word) {
    power_on(sectors, (struct trial_setup){0});
    expect_settings(NULL);
    expect_saved(word, true);
}

static void damage_every(int step) {
    for (int at = 0; at < RECORD_BYTES; at += step) {
        struct sectors sectors = holding(UNUSUAL);
        sectors.bytes[at] ^= (uint8_t)(at == 3 ? 1 : 1 << at % 8);
        expect_defaults_from(&sectors, "damaged");
    }
}

static void a_damaged_record_gives_the_defaults(void **state) {
    (void)state;
    damage_every(25);
}

static void every_damaged_byte_gives_the_defaults(void **state) {
    (void)state;
    damage_every(1);
}

static void a_newer_record_gives_the_defaults_and_is_kept(void **state) {
    (void)state;
    struct sectors sectors = holding(UNUSUAL);
    sectors.bytes[3] = 2;
    expect_defaults_from(&sectors, "newer");
    assert_memory_equal(read_sectors().bytes, sectors.bytes, sizeof sectors.bytes);
    assert_int_equal(save(NULL), BP_OK);
    expect_saved("ok", false);
}

static void a_flash_that_refuses_is_reported(void **state) {
    (void)state;
    const struct sectors sectors = holding(UNUSUAL);
    bp_error error;
    power_on(&sectors, (struct trial_setup){.settings = SIM_SETTINGS("gain=50")});
    the_flash()->write_protected = true;
    assert_int_equal(save(&error), BP_DEVICE);
    expect_contains(error.message, "write-protected");
    expect_saved("failed", false);
    assert_int_equal(bp_restore_defaults(sim_device(trial_session()), NULL), BP_DEVICE);
    power_on(NULL, (struct trial_setup){0});
    expect_settings(UNUSUAL);
}

static void the_defaults_can_be_restored(void **state) {
    (void)state;
    struct sectors sectors = holding(UNUSUAL);
    memcpy(sectors.bytes + SECTOR_BYTES, sectors.bytes, RECORD_BYTES);
    power_on(&sectors, (struct trial_setup){0});
    assert_int_equal(bp_restore_defaults(sim_device(trial_session()), NULL), BP_OK);
    expect_settings(NULL);
    power_on(NULL, (struct trial_setup){0});
    expect_settings(NULL);
    expect_saved("none", false);
}

static void a_save_changes_no_sample_of_a_pattern(void **state) {
    (void)state;
    const struct sectors erased = erased_sectors();
    const struct trial_setup setup = {.settings = SIM_SETTINGS("pattern=smpte"),
                                      .keep_video = true};
    power_on(&erased, setup);
    assert_int_equal(save(NULL), BP_OK);
    const size_t clocks = trial_kept()->clocks, bytes = clocks * sizeof(int16_t);
    expect_below("time for a save, ms", (double)clocks / 27e3, 500);
    int16_t *during = test_malloc(bytes);
    memcpy(during, trial_kept()->dac, bytes);

    power_on(&erased, setup);
    assert_int_equal(sim_run(trial_session(), clocks, NULL), BP_OK);
    assert_int_equal(memcmp(trial_kept()->dac, during, bytes), 0);
    test_free(during);
}

static void a_save_breaks_no_sync_in_any_mode(void **state) {
    (void)state;
    static const struct {
        const char *mode, *more;
        enum standard_id norm;
        bool tape;
    } CASES[] = {{"mode=genlock", "pattern=bars", STANDARD_SECAM, false},
                 {"mode=insert", "virs=on", STANDARD_NTSC, false},
                 {"mode=tbc", "agc=on", STANDARD_PAL, false},
                 {"mode=tbc", "vits=on", STANDARD_NTSC, true}};
    const struct sectors erased = erased_sectors();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const struct source_options source = {.norm = CASES[i].norm,
                                              .snr_db = 40,
                                              .colour_under = CASES[i].tape,
                                              .wander_us = CASES[i].tape};
        const char *norm = text_of("norm=%s", standards[source.norm].name);
        power_on(&erased,
                 (struct trial_setup){.source = &source,
                                      .settings = SIM_SETTINGS(CASES[i].mode, CASES[i].more, norm),
                                      .keep_video = true});
        trial_run(TBC_LOCK_FIELDS);
        assert_int_equal(save(NULL), BP_OK);
        expect_below("time for a save, fields", trial_now() - TBC_LOCK_FIELDS, 50);
        trial_run(1);
        const struct field_span span = {TBC_LOCK_FIELDS, trial_now()};
        const struct offences breaks = score_breaks(trial_evidence(), span, 100);
        expect_none(CASES[i].mode, &breaks);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_save_writes_the_documented_record),
        cmocka_unit_test(the_first_field_is_in_the_saved_norm),
        cmocka_unit_test(a_damaged_record_gives_the_defaults),
        cmocka_unit_test(every_damaged_byte_gives_the_defaults),
        cmocka_unit_test(a_newer_record_gives_the_defaults_and_is_kept),
        cmocka_unit_test(a_flash_that_refuses_is_reported),
        cmocka_unit_test(the_defaults_can_be_restored),
        cmocka_unit_test(a_save_changes_no_sample_of_a_pattern),
        cmocka_unit_test(a_save_breaks_no_sync_in_any_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
