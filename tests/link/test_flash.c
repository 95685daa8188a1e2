/* `backporch flash`, and `make flash` with the real iceprog, on the virtual board. */
#include "tests/link/tool.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The build folder is named as make names it, so that nothing seems out of date. */
#define MAKE_FLASH "make flash BUILD=\"${BACKPORCH_BUILD:-build}\""
#define GATEWARE "\"${BACKPORCH_BUILD:-build}/backporch.bin\""
#define FLASH "backporch flash " GATEWARE

enum { SETTINGS_AT = 0x100000, SETTINGS_BYTES = 0x2000 };

static const char *with_dump(const char *conditions) {
    return text_of("flash=%s,%s", scratch_path("flash.bin"), conditions);
}

static void expect_gateware_in_dump(void) {
    size_t image_size, flash_size;
    uint8_t *image = read_file(build_path("backporch.bin"), &image_size);
    uint8_t *flash = read_file(scratch_path("flash.bin"), &flash_size);
    expect_above("bytes in a UP5K bitstream", (double)image_size, 104000);
    require(flash_size >= image_size);
    assert_memory_equal(flash, image, image_size);
    for (size_t i = image_size; i < flash_size && i < SETTINGS_AT; i++)
        assert_int_equal(flash[i], 0xFF);
    free(image);
    free(flash);
}

/* Runs a command that must fail before it has changed anything. */
static struct outcome run_refused(const char *conditions, const char *script) {
    const struct outcome outcome = run_on_board(with_dump(conditions), script);
    size_t size;
    free(read_file(scratch_path("flash.bin"), &size));
    assert_int_equal(size, 0);
    return outcome;
}

static void an_erased_board_gets_the_gateware_beside_the_program(void **state) {
    (void)state;
    const struct outcome outcome = run_on_board(
        with_dump("other-device"),
        text_of(
            "iceprog -d d:001/003 -e 1 && ! backporch status && '%s' flash && backporch get mode",
            build_path("backporch")));
    expect_exit(outcome, 0);
    expect_contains(outcome.err, "run 'backporch flash'");
    expect_contains(outcome.err, " 50 %\n");
    expect_contains(outcome.err, "100 %\n");
    expect_contains(outcome.out, "ibSIM001");
    expect_contains(outcome.out, "has started, and answers.\ngenerate\n");
    assert_null(strstr(outcome.err, "note:"));
    expect_gateware_in_dump();
}

static void saved_settings_and_an_interrupt_do_no_harm(void **state) {
    (void)state;
    uint8_t settings[SETTINGS_BYTES];
    for (size_t i = 0; i < sizeof settings; i++)
        settings[i] = (uint8_t)(i % 251);
    write_file(scratch_path("settings"), settings, sizeof settings);
    const char *bar = scratch_path("bar");
    const struct outcome outcome = run_on_board(
        with_dump(""),
        text_of("iceprog -o 1M '%s' && mkfifo '%s' || exit; " FLASH " 2>'%s' & "
                "{ read first; kill $!; cat >&2; } <'%s'; wait $!; echo $?; backporch get mode",
                scratch_path("settings"), bar, bar, bar));
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "generate\n");
    expect_contains(outcome.err, "100 %\n");
    expect_gateware_in_dump();
    size_t size;
    uint8_t *flash = read_file(scratch_path("flash.bin"), &size);
    require(size >= SETTINGS_AT + SETTINGS_BYTES);
    assert_memory_equal(flash + SETTINGS_AT, settings, sizeof settings);
    free(flash);
}

/* A setting that was not saved shows that the gateware starts again. */
static void the_programmer_and_the_gateware_share_one_flash(void **state) {
    (void)state;
    remove(scratch_path("flash.bin"));
    const struct outcome outcome =
        run_program("backporch-sim", "--flash", scratch_path("flash.bin"), "--set", "hue=7", "--",
                    "sh", "-c", "backporch get hue && backporch flash >&2 && backporch get hue");
    expect_exit(outcome, 0);
    assert_string_equal(outcome.out, "7\n0\n");
    expect_gateware_in_dump();
}

static void a_bad_file_is_refused_before_the_board_is_touched(void **state) {
    (void)state;
    struct outcome outcome = run_refused("", "head -c -1 " GATEWARE " | backporch flash -");
    expect_exit(outcome, 1);
    expect_contains(outcome.err, "cut short");
    outcome = run_refused("", "backporch flash");
    expect_exit(outcome, 1);
    expect_contains(outcome.err, "make bitstream");
}

static void only_a_board_that_is_surely_meant_is_written(void **state) {
    (void)state;
    expect_device_error(run_on_board("other-device,no-board", FLASH), "not an iCEBreaker");
    expect_device_error(run_refused("two-boards", FLASH), "several boards");
    expect_device_error(run_refused("unnamed,silent", FLASH), "'backporch -d 001:002 flash'");
    expect_device_error(run_refused("busy", FLASH), "busy");
    expect_device_error(run_refused("denied", FLASH), "70-backporch.rules");
    expect_contains(run_refused("unnamed", FLASH " --dry-run").out, "001:002 ibSIM001 Dual RS232");

    const struct outcome second = run_refused("two-boards", FLASH " -d ibSIM002");
    expect_exit(second, 0);
    expect_contains(second.out, "ibSIM002");
}

static void failures_of_the_board_are_named(void **state) {
    (void)state;
    expect_device_error(run_on_board("bad-cell=105000", FLASH), "reads 0x00 at 0x19a28, not 0xff");
    expect_device_error(run_on_board("no-start", FLASH), "the FPGA did not start");
    expect_device_error(run_on_board("silent", FLASH), "started, but: the device does not answer");
    const struct outcome unplugged = run_on_board("unplug=5000", FLASH);
    expect_device_error(unplugged, "unplugged");
    expect_contains(unplugged.err, "run again");
}

static void make_flash_writes_the_icebreaker_and_no_other_device(void **state) {
    (void)state;
    const struct outcome outcome = run_on_board(with_dump("other-device"), MAKE_FLASH);
    expect_exit(outcome, 0);
    expect_contains(outcome.err, "VERIFY OK");
    expect_gateware_in_dump();
    expect_device_error(run_on_board("other-device,no-board", MAKE_FLASH), "not an iCEBreaker");
    expect_device_error(run_refused("two-boards", MAKE_FLASH), "several boards");
}

/* With DEVICE in iceprog's own form, which the first release took. */
static void make_flash_fails_if_the_fpga_does_not_start(void **state) {
    (void)state;
    const struct outcome outcome =
        run_on_board("two-boards,no-start", MAKE_FLASH " DEVICE=s:0x0403:0x6010:ibSIM001");
    expect_contains(outcome.err, "VERIFY OK");
    expect_device_error(outcome, "cdone is low");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_erased_board_gets_the_gateware_beside_the_program),
        cmocka_unit_test(saved_settings_and_an_interrupt_do_no_harm),
        cmocka_unit_test(the_programmer_and_the_gateware_share_one_flash),
        cmocka_unit_test(a_bad_file_is_refused_before_the_board_is_touched),
        cmocka_unit_test(only_a_board_that_is_surely_meant_is_written),
        cmocka_unit_test(failures_of_the_board_are_named),
        cmocka_unit_test(make_flash_writes_the_icebreaker_and_no_other_device),
        cmocka_unit_test(make_flash_fails_if_the_fpga_does_not_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
