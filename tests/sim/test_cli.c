/* backporch-sim as it is used: options, outputs, and what a failure leaves behind. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/sources/source.h"
#include "tests/support/test.h"

enum { LINE = 1716, LENGTH = 600 * LINE };

/* Runs a line of sh in the scratch folder, where `sim` is the sanitized program. */
static struct outcome shell(const char *line) {
    return run_shell("cd '%s' && sim() { '%s' \"$@\"; } && %s", scratch_path(""),
                     build_path("san/backporch-sim"), line);
}

static void expect_failure(const char *line, int status, const char *cause) {
    struct outcome outcome = shell(line);
    expect_exit(outcome, status);
    expect_contains(outcome.err, cause);
}

static size_t size_of(const char *name) {
    size_t size;
    free(read_file(scratch_path(name), &size));
    return size;
}

static void expect_nothing_destroyed(void) {
    assert_string_equal(shell("cat old.s16; ls | grep part").out, "old\n");
    assert_int_equal(size_of("in.s16"), 2 * LENGTH);
}

static int make_files(void **state) {
    (void)state;
    int16_t *video = source_record(&(struct source_options){.start_line = 500}, LENGTH);
    require(video);
    write_file(scratch_path("in.s16"), video, 2 * LENGTH);
    write_file(scratch_path("old.s16"), "old\n", 4);
    free(video);
    return 0;
}

static void usage_errors_name_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"sim --frob", "unknown option '--frob'"},
        {"sim --feilds 2", "did you mean '--fields'"},
        {"sim --board rael", "did you mean 'real'"},
        {"sim --set norm=pla", "did you mean 'pal'"},
        {"sim --source secma", "did you mean 'secam'"},
        {"sim --source pal --damage jiter=5", "did you mean 'jitter'"},
        {"sim --source pal --source-picture cat", "bars"},
        {"sim --damage vhs", "needs --source"},
        {"sim --source pal --in in.s16", "not both"},
        {"sim --source pal --bypass --status -", "--status needs the board"},
        {"sim --source pal --bypass --set mode=tbc", "--set needs the board"},
        {"sim --out a.tbc --status a.tbc.json", "same file"},
        {"sim --fields", "--fields needs a value"},
        {"sim --fields 0", "whole number"},
        {"sim --fields 1.5", "whole number"},
        {"sim in.s16", "a file follows --in"},
        {"sim --", "no command"},
        {"sim --rate 27M", "needs --in"},
        {"sim --in in.s16", "--rate"},
        {"sim --in in.s16 --rate fast", "not 'fast'"},
        {"sim --in in.s16 --rate 27M --gain 0", "--gain"},
        {"sim --in - --rate 27M", "--format"},
        {"sim --set norm=mac", "secam"},
        {"sim --set norm=pal --set virs=on", "virs"},
        {"sim --board perfect", "ideal or real"},
        {"sim --usb help", "unplug"},
        {"sim --out a --out b", "twice"},
        {"sim --out no/such.s16", "no/such.s16"},
        {"sim --picture no/such.png", "no/such.png"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_failure(cases[i][0], 1, cases[i][1]);
    expect_contains(shell("sim --help").out, "--picture");
    expect_contains(shell("sim --damage help").out, "jitter=50 (ns)");
    expect_contains(shell("sim --version").out, BACKPORCH_VERSION);
}

static void every_output_is_written_and_a_pipe_gives_the_same(void **state) {
    (void)state;
    expect_exit(shell("sim --in in.s16 --rate 27M --set mode=insert --out a.s16 --pins a.pins "
                      "--lines a.csv --status a.json --picture a.png"),
                0);
    assert_int_equal(size_of("a.s16"), 2 * LENGTH);
    assert_int_equal(size_of("a.pins"), LENGTH);
    expect_contains(shell("tr -d ' ' <a.json").out, "\"vlock\":true");
    expect_contains(shell("head -1 a.csv").out, "line,sync_ns,burst_ns,error_ns,secam");
    assert_string_equal(shell("tail -1 a.csv | cut -d, -f1").out, "50\n");
    expect_contains(shell("head -c 4 a.png").out, "PNG");

    expect_exit(shell("cat in.s16 | sim --in - --format s16 --rate 27000000 --set mode=insert "
                      "--out /dev/stdout --lines b.csv --pins /dev/null --status /dev/null | "
                      "cmp - a.s16 && cmp a.csv b.csv"),
                0);
}

/* The norm is left to the gateware, so it is known only at the end. */
static void a_saved_test_source_is_corrected_into_every_format(void **state) {
    (void)state;
    expect_exit(shell("sim --source PAL_G --damage vhs --bypass --fields 4 --out tape.flac"), 0);
    struct outcome outcome =
        shell("sim --in tape.flac --set MODE=TBC --out steady.tbc --video - | cat >steady.y4m");
    expect_contains(outcome.err, "80.0 ms of pal in mode tbc");
    expect_contains(shell("head -1 steady.y4m").out, "H576 F25:1 It");
    expect_contains(shell("cat steady.tbc.json").out, "\"system\":\"PAL\"");
    expect_failure("sim --in steady.tbc --status steady.tbc.db", 1, "same file");
    expect_failure("cp steady.tbc steady_chroma.tbc; sim --in steady.tbc --out steady_chroma.tbc",
                   1, "same file");
}

static void a_test_source_reaches_the_board_or_the_outputs_unchanged(void **state) {
    (void)state;
    expect_contains(shell("sim --source ntsc --fields 2").err,
                    "test source: line and vertical lock");
    expect_failure("sim --source ntsc --source-picture bars --bypass --fields 2 --out bars.u8", 0,
                   "bars.u8 will hold raw s16");
    size_t size;
    int16_t *written = read_file(scratch_path("bars.u8"), &size);
    int16_t *expected = source_record(&(struct source_options){0}, 525 * LINE);
    require(expected);
    assert_int_equal(size, 2 * 525 * LINE);
    assert_memory_equal(written, expected, size);
    free(written);
    free(expected);
}

static void no_format_is_left_half_written(void **state) {
    (void)state;
    static const char *const outputs[] = {"--out old.wav", "--out old.flac", "--out old.tbc",
                                          "--video old.y4m"};
    expect_exit(shell("mkdir kept && cd kept && for name in wav flac tbc tbc.json y4m; do echo old "
                      ">old.$name; done"),
                0);
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        expect_failure(
            text_of("cd kept; ulimit -f 200; sim --source ntsc --bypass --fields 1 %s", outputs[i]),
            1, "too large");
    expect_failure("cd kept; ulimit -f 200; sim --fields 1 --video old.y4m", 1,
                   "until the norm is known");
    expect_failure("cd kept; sim --source ntsc --bypass --fields 1 --out old.tbc --video /dev/full",
                   1, "No space");
    expect_failure("ln -s /dev/stdout pipe.wav; sim --out pipe.wav | cat", 0, "need a file");
    assert_string_equal(shell("cat kept/*").out, "old\nold\nold\nold\nold\n");
    assert_string_equal(shell("ls kept | wc -l").out, "5\n");
}

static void the_board_is_ideal_unless_real_is_asked_for(void **state) {
    (void)state;
    expect_exit(shell("sim --fields 1 --out plain.s16 && "
                      "sim --fields 1 --board ideal --out ideal.s16 && cmp plain.s16 ideal.s16 && "
                      "sim --fields 1 --board real --out real.s16 && ! cmp plain.s16 real.s16"),
                0);
    assert_int_equal(size_of("real.s16"), size_of("plain.s16"));
}

static void fields_may_outlast_the_input_or_loop_it(void **state) {
    (void)state;
    const char *run = "head -c 900900 in.s16 >frame.s16; sim --in frame.s16 --rate 27M --fields 3";
    struct outcome outcome = shell(text_of("%s --status - | tr -d ' '", run));
    expect_contains(outcome.err, "input ended before the run");
    expect_contains(outcome.out, "\"signal\":false");
    expect_contains(shell(text_of("%s --loop --status - | tr -d ' '", run)).out, "\"signal\":true");
}

static void an_output_never_replaces_the_input_or_another(void **state) {
    (void)state;
    expect_exit(shell("ln -s in.s16 soft.s16 && ln in.s16 hard.s16"), 0);
    static const char *const lines[] = {"sim --in in.s16 --rate 27M --out ./in.s16",
                                        "sim --in in.s16 --rate 27M --pins soft.s16",
                                        "sim --in in.s16 --rate 27M --picture hard.s16",
                                        "sim --in - --format s16 --rate 27M --out in.s16 <in.s16",
                                        "sim --out new.s16 --pins ./new.s16",
                                        "sim --out - --status /dev/stdout"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        expect_failure(lines[i], 1, "same file");
    expect_nothing_destroyed();
}

static void a_failed_run_destroys_nothing(void **state) {
    (void)state;
    expect_failure("head -c 99999 /dev/zero >flat.u8; sim --in flat.u8 --rate 27M --out old.s16", 1,
                   "not video");
    expect_failure("sim --fields 1 --out old.s16 --pins /dev/full", 1, "No space");
    expect_failure("sim --fields 1 --out old.s16 --status /dev/full", 1, "No space");
    expect_failure("ulimit -f 100; sim --out old.s16", 1, "too large");
    expect_failure("sim --pins old.s16 --out - | true", 0, "Broken pipe");
    expect_failure("sim --out old.s16 -- no-such-command", 1, "no-such-command");
    expect_failure("head -c 8000 in.s16 >short.s16; sim --in short.s16 --rate 27M --lines old.s16",
                   3, "too short to lock");
    expect_nothing_destroyed();
}

static void a_long_run_shows_progress_and_stops_cleanly(void **state) {
    (void)state;
    struct running_program program =
        start_program((const char *const[]){build_path("san/backporch-sim"), "--fields", "100000",
                                            "--lines", scratch_path("old.s16"), NULL});
    for (bool shown = false; !shown; usleep(100000)) {
        char *text = read_file(program.err_path, NULL);
        shown = *text != '\0';
        free(text);
    }
    kill(program.pid, SIGTERM);
    struct outcome outcome = finish_program(program);
    expect_exit(outcome, 128 + SIGTERM);
    expect_contains(outcome.err, "s to go");
    expect_nothing_destroyed();
}

static void a_command_gives_its_status_and_changes_the_board(void **state) {
    (void)state;
    expect_exit(shell("sim --status c.json -- sh -c 'backporch set mode=tbc && exit 7'"), 7);
    expect_contains(shell("tr -d ' ' <c.json").out, "\"mode\":\"tbc\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(usage_errors_name_the_cause),
        cmocka_unit_test(every_output_is_written_and_a_pipe_gives_the_same),
        cmocka_unit_test(a_saved_test_source_is_corrected_into_every_format),
        cmocka_unit_test(a_test_source_reaches_the_board_or_the_outputs_unchanged),
        cmocka_unit_test(no_format_is_left_half_written),
        cmocka_unit_test(the_board_is_ideal_unless_real_is_asked_for),
        cmocka_unit_test(fields_may_outlast_the_input_or_loop_it),
        cmocka_unit_test(an_output_never_replaces_the_input_or_another),
        cmocka_unit_test(a_failed_run_destroys_nothing),
        cmocka_unit_test(a_long_run_shows_progress_and_stops_cleanly),
        cmocka_unit_test(a_command_gives_its_status_and_changes_the_board),
    };
    return cmocka_run_group_tests(tests, make_files, NULL);
}
