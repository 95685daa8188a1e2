/* backporch save and backporch-sim --flash, as they are used. */
#include "tests/support/test.h"

/* Runs a line of sh in the scratch folder, where `sim` is the sanitized program. */
static struct outcome shell(const char *line) {
    return run_shell("cd '%s' && sim() { '%s' \"$@\"; } && %s", scratch_path(""),
                     build_path("san/backporch-sim"), line);
}

static void expect_output(const char *line, const char *part) {
    struct outcome outcome = shell(line);
    expect_exit(outcome, 0);
    expect_contains(outcome.out, part);
}

static void expect_refusal(const char *line, const char *cause) {
    struct outcome outcome = shell(line);
    expect_exit(outcome, 1);
    expect_contains(outcome.err, cause);
}

static void the_file_carries_the_settings_from_run_to_run(void **state) {
    (void)state;
    expect_output("sim --flash a.bin --set norm=pal -- backporch save", "Saved.");
    expect_output("sim --flash a.bin --fields 1 --status -", "\"norm\": \"pal\"");
    expect_output("sim --flash a.bin --set norm=secam -- backporch get norm", "secam");

    expect_output("cp a.bin b.bin && printf x | dd of=b.bin bs=1 seek=1048600 conv=notrunc && "
                  "sim --flash b.bin -- backporch status",
                  "the saved settings are damaged");

    expect_output("sim --flash a.bin -- sh -c 'backporch get norm && backporch save --defaults'",
                  "pal\nThe saved settings are forgotten");
    expect_output("sim --flash a.bin -- backporch get norm", "auto");
}

static void settings_outlast_a_new_bitstream(void **state) {
    (void)state;
    const char *image = build_path("backporch.bin");
    expect_output("sim --flash d.bin --set hue=12 -- backporch save", "Saved.");
    expect_output(
        text_of("sim --flash d.bin -- sh -c \"backporch flash '%s' && backporch get hue\"", image),
        "answers.\n12\n");
    expect_exit(shell(text_of("sim --flash d.bin -- iceprog '%s'", image)), 0);
    expect_exit(shell(text_of("cmp -n $(wc -c <'%s') d.bin '%s'", image, image)), 0);
    expect_output("sim --flash d.bin -- backporch get hue", "12");
}

static void a_file_that_cannot_serve_is_refused_and_kept(void **state) {
    (void)state;
    expect_refusal("sim --flash .", "ordinary file");
    expect_refusal("sim --flash -", "ordinary file");
    expect_refusal("sim --flash none/a.bin", "none/a.bin");
    expect_refusal("truncate -s 16777217 large.bin && sim --flash large.bin", "16 MiB");
    expect_refusal("echo text >c.bin && sim --flash c.bin --out c.bin", "the same file");
    expect_output("sim --flash c.bin --fields 1 && cat c.bin", "text\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_file_carries_the_settings_from_run_to_run),
        cmocka_unit_test(settings_outlast_a_new_bitstream),
        cmocka_unit_test(a_file_that_cannot_serve_is_refused_and_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
