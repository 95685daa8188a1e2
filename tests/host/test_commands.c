/* The sanitized command, as a user runs it, against the gateware behind the virtual USB. */
#include "tests/host/pixels.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* Runs a script in the scratch folder on one simulated board; `bp` is the command. */
static struct outcome on_board(const char *options, const char *script) {
    const char *text =
        text_of("bp() { '%s' \"$@\"; }\nset -e\n%s\n", build_path("san/backporch"), script);
    write_file(scratch_path("script"), text, strlen(text));
    return run_shell("cd '%s' && backporch-sim --usb patient %s -- sh script", scratch_path(""),
                     options);
}

/* Four whole frames, so that it loops without a break in sync or colour. */
static const char *pal_input(void) {
    if (!file_exists(scratch_path("pal.s16")))
        run_shell("hacktv -m pal -s 27000000 -t int16 -o - test:colourbars | head -c 8640000 >'%s'",
                  scratch_path("pal.s16"));
    return "--in pal.s16 --rate 27M --loop";
}

static double number_after(const char *text, const char *label) {
    const char *at = strstr(text, label);
    if (!at)
        fail_test("no '%s' in:\n%s", label, text);
    return strtod(at + strlen(label), NULL);
}

static void settings_go_in_and_come_back(void **state) {
    (void)state;
    struct outcome run = on_board("", "bp norm pal-n; bp norm\n"
                                      "bp set h-offset=-123.45 virs-lines=282,18 gain=99.9\n"
                                      "bp set gain=50 hue=181 || echo refused $?\n"
                                      "bp get h-offset; bp get virs-lines; bp get gain\n"
                                      "bp get >saved; bp set $(cat saved); bp get | cmp - saved");
    expect_exit(run, 0);
    assert_string_equal(run.out, "pal-n\nrefused 1\n-123.45\n18,282\n99.9\n");
}

static void without_input_a_lock_fails_and_files_survive(void **state) {
    (void)state;
    struct outcome run =
        on_board("", "echo precious >old.csv\n"
                     "bp status --json --require-lock --timeout 0 || echo exit $?\n"
                     "bp errors --timeout 0 --csv old.csv || echo exit $?\n"
                     "bp scope --timeout 0 --raw old.csv || echo exit $?\n"
                     "cat old.csv; bp scope --line 0 --lines 2 --raw - | wc -c");
    expect_exit(run, 0);
    expect_contains(run.out, "\"line_hz\": null");
    expect_contains(run.out, "exit 3\nexit 3\nexit 3\nprecious\n6912\n");
    expect_contains(run.err, "no signal");
}

static void errors_and_watch_read_a_locked_input(void **state) {
    (void)state;
    struct outcome run =
        on_board(pal_input(), "bp norm pal; bp status --json --require-lock\n"
                              "bp errors --lines 700 --csv lines.csv --plot error.png\n"
                              "echo rows $(wc -l <lines.csv)\n"
                              "bp watch --interval 0.05 | head -n 2");
    expect_exit(run, 0);
    expect_contains(run.out, "\"lines_per_field\": 312.5");
    expect_contains(run.out, ": 0 lost, 0 coasted");
    expect_contains(run.out, "rows 701\n");
    expect_contains(run.out, "hlock=1 vlock=1 colour=1 input_norm=pal");
    assert_null(strchr(run.out, '\033'));
    expect_within("line rate, Hz", number_after(run.out, "Line rate"), 15625, 0.01);
    expect_below("error of a steady input, ns rms", number_after(run.out, "RMS"), 5);
    assert_true(file_exists(scratch_path("error.png")));
}

static void scope_returns_the_lines_that_went_in(void **state) {
    (void)state;
    expect_exit(on_board(pal_input(),
                         "bp scope --line 21 --lines 4 --raw lines.s16 --waveform wave.png "
                         "--vectorscope vector.png --picture lines.png"),
                0);
    size_t size;
    int16_t *samples = read_file(scratch_path("lines.s16"), &size);
    expect_within("samples", (double)size / 2, 4 * 1728, 1);
    /* The picture begins with the second half of line 23, so the white bar is first on line 24. */
    for (int line = 0; line < 4; line++) {
        const int16_t *start = samples + line * 1728;
        expect_within("sync, mV", (start[6] - start[1715]) / 32.767, -300, 20);
        expect_within("first bar, mV", (start[360] - start[1715]) / 32.767, line == 3 ? 700 : 0,
                      25);
    }
    free(samples);
    bp_image *image = load_png(scratch_path("wave.png"));
    assert_true(count_pixels(image, 0xFFFFFF) < (size_t)(image->width * image->height) * 95 / 100);
    bp_image_free(image);
}

static void a_capture_of_two_pieces_reads_back(void **state) {
    (void)state;
    expect_exit(on_board(pal_input(), "bp scope --line 40 --lines 36 --raw lines.wav"), 0);
    struct outcome run = run_shell(
        "cd '%s' && backporch-sim --in lines.wav --loop --fields 1 --status -", scratch_path(""));
    expect_contains(run.out, "\"hlock\": true");
    size_t size;
    free(read_file(scratch_path("lines.wav"), &size));
    assert_int_equal(size, 44 + 2 * 36 * 1728);
}

static void a_capture_leaves_the_output_alone(void **state) {
    (void)state;
    const char *options = text_of("%s --set mode=insert --quiet", pal_input());
    expect_exit(on_board(text_of("%s --out with.s16", options), "bp scope --raw line.s16"), 0);
    expect_exit(run_shell("cd '%s' && size=$(wc -c <with.s16) && "
                          "backporch-sim %s --fields $((size / 1080000 + 2)) --out without.s16 && "
                          "[ $size -gt 1080000 ] && cmp -n $size with.s16 without.s16",
                          scratch_path(""), options),
                0);
}

static void selftest_passes_and_restores(void **state) {
    (void)state;
    struct outcome run =
        on_board("--set mode=insert --set virs=on --set hue=7",
                 "bp get >before; bp selftest; bp get | cmp - before; bp status --json");
    expect_exit(run, 0);
    expect_contains(run.out, "All 8 norms pass");
    expect_contains(run.out, "\"norm\": \"ntsc\"");
    expect_contains(run.out, "\"loopback\": false");
}

static void an_interrupted_selftest_restores(void **state) {
    (void)state;
    struct outcome run =
        on_board("--set norm=secam --set pattern=red",
                 text_of("bp get >before; mkfifo pipe; '%s' selftest >pipe &\n"
                         "{ read heading; kill -INT $!; cat >/dev/null; } <pipe\n"
                         "wait $! || echo exit $?; bp get | cmp - before; bp status --json",
                         build_path("san/backporch")));
    expect_exit(run, 0);
    expect_contains(run.out, "exit 130\n");
    expect_contains(run.out, "\"norm\": \"secam\"");
    expect_contains(run.out, "\"loopback\": false");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_go_in_and_come_back),
        cmocka_unit_test(without_input_a_lock_fails_and_files_survive),
        cmocka_unit_test(errors_and_watch_read_a_locked_input),
        cmocka_unit_test(scope_returns_the_lines_that_went_in),
        cmocka_unit_test(a_capture_of_two_pieces_reads_back),
        cmocka_unit_test(a_capture_leaves_the_output_alone),
        cmocka_unit_test(selftest_passes_and_restores),
        cmocka_unit_test(an_interrupted_selftest_restores),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
