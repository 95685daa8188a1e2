/* The check that `backporch flash` makes of its file, on the output of icepack and icemulti. */
#include "host/flash/gateware.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static const char *pack(const char *name, const char *comment, const char *chip) {
    const char *path = scratch_path(name);
    expect_exit(run_shell("printf '.comment\\n%s.device %s\\n.sym 1 unused\\n' | icepack >'%s'",
                          comment, chip, path),
                0);
    return path;
}

/* Two empty designs behind warm-boot headers, each with this build's program. */
static uint8_t *two_images(size_t *size) {
    const char *path = scratch_path("two.bin");
    expect_exit(run_program("icemulti", "-a17", "-o", path, pack("a.bin", "backporch\\n", "5k"),
                            pack("b.bin", "backporch\\n", "5k")),
                0);
    size_t joined_size, program_size;
    uint8_t *joined = read_file(path, &joined_size);
    uint8_t *program = read_file(build_path("programs.bin"), &program_size);
    *size = 0x3A000 + program_size;
    uint8_t *bytes = malloc(*size);
    require(bytes && joined_size < 0x3A000);
    memcpy(memset(bytes, 0xFF, *size), joined, joined_size);
    memcpy(bytes + 0x1A000, program, program_size);
    memcpy(bytes + 0x3A000, program, program_size);
    free(joined);
    free(program);
    return bytes;
}

static void expect_accepted(const char *path, unsigned images, unsigned programs) {
    bp_gateware gateware;
    bp_error error;
    if (bp_gateware_read(path, &gateware, &error) != BP_OK)
        fail_test("%s", error.message);
    assert_int_equal(gateware.images, images);
    assert_int_equal(gateware.programs, programs);
    bp_gateware_free(&gateware);
}

static void expect_refused(const char *path, const char *cause) {
    bp_gateware gateware;
    bp_error error = {""};
    assert_int_equal(bp_gateware_read(path, &gateware, &error), BP_USAGE);
    expect_contains(error.message, path);
    expect_contains(error.message, cause);
}

static const char *file_of(const uint8_t *bytes, size_t size) {
    const char *path = scratch_path("tried.bin");
    write_file(path, bytes, size);
    return path;
}

static void whole_files_are_accepted(void **state) {
    (void)state;
    size_t size;
    uint8_t *bytes = two_images(&size);
    expect_accepted(file_of(bytes, size), 2, 2);
    free(bytes);
    /* The first release had neither a comment nor a program. */
    expect_accepted(pack("first.bin", "", "5k"), 1, 0);
}

static void a_wrong_bit_is_found_in_every_part(void **state) {
    (void)state;
    static const struct {
        size_t at;
        const char *cause;
    } cases[] = {{0, "header 0"},
                 {9, "bitstream at 0x100a0"},
                 {0x20 + 16, "header 1"},
                 {0x80 + 2, "header 4"},
                 {0xA0 + 25, "bitstream at 0xa0"},
                 {50000, "bitstream at 0xa0 fails"},
                 {104000, "bitstream at 0xa0 fails"},
                 {0x1A000, "program at 0x1a000 fails"},
                 {0x1DFFF, "program at 0x1a000 fails"},
                 {0x30000, "bitstream at 0x20000 fails"},
                 {0x3A100, "program at 0x3a000 fails"}};
    size_t size;
    uint8_t *bytes = two_images(&size);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bytes[cases[i].at] ^= 1;
        expect_refused(file_of(bytes, size), cases[i].cause);
        bytes[cases[i].at] ^= 1;
    }
    bytes[size - 1] ^= 0x80;
    expect_refused(file_of(bytes, size), "program at 0x3a000 fails");
    free(bytes);
}

static void a_file_cut_anywhere_is_refused(void **state) {
    (void)state;
    size_t size;
    uint8_t *bytes = two_images(&size);
    for (size_t cut = size - 1; cut > 4999; cut -= 4999)
        expect_refused(file_of(bytes, cut), "cut short");
    for (size_t cut = 1; cut < 200; cut++)
        expect_refused(file_of(bytes, cut), "it is ");
    free(bytes);
    expect_refused(pack("bare.bin", "backporch\\n", "5k"), "program at 0x1a000 is missing");
}

static void other_files_are_named_for_what_they_are(void **state) {
    (void)state;
    expect_refused(scratch_path("none.bin"), "No such file");
    expect_refused("tests", "Is a directory");
    expect_refused("/dev/null", "empty");
    expect_refused("/dev/zero", "would overwrite the saved settings");
    expect_refused("README.md", "not an iCE40 bitstream");
    expect_refused(pack("small.bin", "", "1k"), "another iCE40");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_files_are_accepted),
        cmocka_unit_test(a_wrong_bit_is_found_in_every_part),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(other_files_are_named_for_what_they_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
