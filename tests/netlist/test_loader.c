/* The program comes from the flash, and only this build's own, whole, is run. */
#include <stdlib.h>

#include "programs.h"
#include "sim/board/core.h"
#include "tests/support/test.h"

enum { PROGRAM_SIZE = 20480, GREEN = 1, BOTH_LEDS = 3, SYNC = 1 << CORE_OUT_PINS_SHIFT };
enum { CLOCKS = CORE_LOAD_CLOCKS + 4 * 1716, GLOW_CLOCKS = 64 /* the green LED is pulsed */ };

struct boot {
    long first_edge; /* of sync, in clocks after reset; 0 if there is none */
    unsigned leds;
};

static struct boot boot_from(struct flash *flash) {
    struct boot boot = {0};
    struct core core;
    core_open(&core);
    uint32_t pins = 0;
    for (long clock = -CORE_RESET_CLOCKS; clock < CLOCKS; clock++) {
        uint32_t before = pins, reset = clock < 0 ? CORE_IN_RESET : 0;
        uint32_t level = core_drive_flash(flash, pins, (uint64_t)(clock + CORE_RESET_CLOCKS));
        pins = core_tick(&core, CORE_IN_IDLE | reset | level);
        const unsigned leds = pins >> CORE_OUT_LEDS_SHIFT & BOTH_LEDS;
        boot.leds = clock < CLOCKS - GLOW_CLOCKS ? 0 : boot.leds | leds;
        if (pins & CORE_OUT_FLASH_SELECT && leds & GREEN)
            fail_test("the flash and the PSRAM are both selected at clock %ld", clock);
        if (clock > 16 && !boot.first_edge && (pins ^ before) & SYNC)
            boot.first_edge = clock;
    }
    core_close(&core);
    flash_free(flash);
    return boot;
}

static struct flash installed(void) {
    struct flash flash;
    require(flash_init(&flash));
    core_install_program(&flash);
    return flash;
}

static void expect_refusal(struct flash *flash) {
    struct boot boot = boot_from(flash);
    assert_int_equal(boot.leds, BOTH_LEDS);
    assert_int_equal(boot.first_edge, 0);
}

static void a_good_program_starts_whether_the_flash_sleeps_or_not(void **state) {
    (void)state;
    for (int asleep = 0; asleep < 2; asleep++) {
        struct flash flash = installed();
        flash.asleep = asleep;
        struct boot boot = boot_from(&flash);
        assert_int_equal(boot.leds, 0);
        expect_between("first sync, us after reset", (double)boot.first_edge / 27, 15, 6400);
    }
}

static void a_missing_program_lights_both_leds(void **state) {
    (void)state;
    struct flash flash;
    require(flash_init(&flash));
    expect_refusal(&flash);

    static const uint8_t zeros[PROGRAM_SIZE];
    flash = installed();
    flash_program(&flash, PROGRAM_ADDRESS, zeros, sizeof zeros);
    expect_refusal(&flash);
}

static void one_wrong_bit_lights_both_leds(void **state) {
    (void)state;
    static const size_t bits[] = {
        0, 15, 16, 31337, 65536, 131072, 163823, 163824, 8 * PROGRAM_SIZE - 1};
    for (size_t i = 0; i < sizeof bits / sizeof *bits; i++) {
        struct flash flash = installed();
        flash.inverted[PROGRAM_ADDRESS + bits[i] / 8] ^= (uint8_t)(0x80U >> bits[i] % 8);
        expect_refusal(&flash);
    }
}

/* It is whole, and differs from ours only in the data that belong to it. */
static void another_builds_program_lights_both_leds(void **state) {
    (void)state;
    size_t size;
    uint8_t *other = read_file(build_path("other/programs.bin"), &size);
    struct flash flash;
    require(flash_init(&flash));
    flash_program(&flash, PROGRAM_ADDRESS, other, size);
    free(other);
    expect_refusal(&flash);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_good_program_starts_whether_the_flash_sleeps_or_not),
        cmocka_unit_test(a_missing_program_lights_both_leds),
        cmocka_unit_test(one_wrong_bit_lights_both_leds),
        cmocka_unit_test(another_builds_program_lights_both_leds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
