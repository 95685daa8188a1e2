/* The command line, up to the point where it would look for a board. */
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static struct outcome backporch(const char *arguments) {
    return run_shell("cd '%s' && '%s' %s", scratch_path(""), build_path("san/backporch"),
                     arguments);
}

static void help_and_version_need_no_board(void **state) {
    (void)state;
    static const char *const commands[] = {"list",   "status", "get",   "set",     "norm",
                                           "errors", "watch",  "scope", "selftest"};
    struct outcome overview = backporch("--help");
    expect_exit(overview, 0);
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        expect_contains(overview.out, text_of("\n  %s ", commands[i]));
        struct outcome help = backporch(text_of("%s --help", commands[i]));
        expect_exit(help, 0);
        expect_contains(help.out, text_of("Usage: backporch [-d DEVICE] %s", commands[i]));
    }
    assert_string_equal(backporch("--version").out, "backporch " BACKPORCH_VERSION "\n");
}

static void mistakes_exit_1_and_name_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "no command"},
        {"stats", "list, status, get"},
        {"stauts", "did you mean 'status'?"},
        {"status --jsno", "did you mean '--json'?"},
        {"status -json", "did you mean '--json'?"},
        {"status --require_lock", "did you mean '--require-lock'?"},
        {"--json status", "unknown option '--json'"},
        {"scope --li 3", "--line or --lines"},
        {"status -- --json", "unexpected '--json'"},
        {"status now", "unexpected 'now'"},
        {"status --json=1", "takes no value"},
        {"status --timeout 1", "--require-lock"},
        {"status --require-lock --timeout -1", "0 to"},
        {"status -d", "needs a value"},
        {"get colour", "burst-source"},
        {"set", "NAME=VALUE"},
        {"set mode=tbc hue=999", "Nothing was changed"},
        {"norm pal-x", "pal-n"},
        {"errors --lines 0", "3 to 1000000"},
        {"errors --lines 1e9", "3 to 1000000"},
        {"errors --lines=9.5", "whole"},
        {"errors --csv --plot a.png", "needs a value"},
        {"errors --csv none/a.csv", "No such file"},
        {"errors --plot .", "Is a directory"},
        {"errors --csv a --plot ./a", "the same file"},
        {"watch --interval nan", "0.05 to 60"},
        {"scope", "--waveform"},
        {"scope --raw a --line 626", "0 to 625"},
        {"scope --raw a --frame --lines 3", "either"},
        {"scope --waveform a --units V", "ire or mv"},
        {"--help >/dev/full", "No space left"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct outcome outcome = backporch(cases[i][0]);
        expect_exit(outcome, 1);
        expect_contains(outcome.err, cases[i][1]);
        assert_string_equal(outcome.out, "");
    }
    assert_string_equal(run_shell("ls '%s' | grep -E '^a|part$'", scratch_path("")).out, "");
}

static void the_register_page_is_current(void **state) {
    (void)state;
    char *page = read_file("docs/registers.md", NULL);
    struct outcome fresh = run_program(build_path("reference"), "markdown");
    if (strcmp(page, fresh.out) != 0)
        fail_test("docs/registers.md is out of date: run 'make docs'");
    free(page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_need_no_board),
        cmocka_unit_test(mistakes_exit_1_and_name_the_cause),
        cmocka_unit_test(the_register_page_is_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
