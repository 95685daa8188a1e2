/* The runner must never count a failure as a pass. */
#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

static void expect_counts(const char *kind, const char *seconds, const char *script,
                          const char *wanted) {
    expect_exit(run_program("tests/runner", kind, scratch_path("results"), "one", seconds, "sh",
                            "-c", script),
                0);
    char *counts = read_file(scratch_path("results/one.counts"), NULL);
    assert_string_equal(counts, wanted);
    free(counts);
}

#define CASE(verdict) "echo '[ RUN      ] a'; echo '[" verdict "] a'; "
#define PASS CASE("       OK ")

static void cases_are_counted_once(void **state) {
    (void)state;
    expect_counts("cmocka", "60", PASS PASS CASE("  SKIPPED ") "echo '[  SKIPPED ] a'", "2 0 1\n");
    expect_counts("cmocka", "60", PASS CASE("  FAILED  ") "echo '[  FAILED  ] a'; exit 1",
                  "1 1 0\n");
}

static void crash_leak_hang_and_silence_are_failures(void **state) {
    (void)state;
    expect_counts("cmocka", "60", PASS "echo '[ RUN      ] b'; kill -KILL $$", "1 1 0\n");
    expect_counts("cmocka", "60", PASS "exit 23", "1 1 0\n");
    expect_counts("cmocka", "60", "true", "0 1 0\n");
    expect_counts("check", "0.1", "sleep 60", "0 1 0\n");
}

static void check_counts_by_its_exit_status(void **state) {
    (void)state;
    expect_counts("check", "60", "true", "1 0 0\n");
    expect_counts("check", "60", "exit 77", "0 0 1\n");
    expect_counts("check", "60", "false", "0 1 0\n");
}

static void test_without_a_result_fails_the_total(void **state) {
    (void)state;
    expect_counts("check", "60", "true", "1 0 0\n");
    expect_exit(run_program("tests/runner", "total", scratch_path("results"), "one"), 0);
    struct outcome outcome =
        run_program("tests/runner", "total", scratch_path("results"), "one", "unbuilt");
    expect_exit(outcome, 1);
    expect_contains(outcome.out, "\n1 passed, 1 failed\n");
}

static void total_ends_with_passes_and_failures_alone(void **state) {
    (void)state;
    expect_counts("cmocka", "60", PASS CASE("  SKIPPED "), "1 0 1\n");
    struct outcome outcome = run_program("tests/runner", "total", scratch_path("results"), "one");
    assert_string_equal(outcome.out, "1 skipped\n1 passed, 0 failed\n");
}

/* The cases of this program that start under an environment. */
static const char *cases_run(const char *environment) {
    return run_shell("env -u CASE %s /proc/%d/exe 2>&1 | sed -n 's/^. RUN  *. //p; /^No case/p'",
                     environment, getpid())
        .out;
}

static void suites_share_out_the_cases(void **state) {
    (void)state;
    assert_string_equal(cases_run("SUITE=test-long LONG_CASES='check* cases?are*'"),
                        "cases_are_counted_once\ncheck_counts_by_its_exit_status\n");
    assert_string_equal(cases_run("SUITE=test LONG_CASES='c* s* test*'"),
                        "total_ends_with_passes_and_failures_alone\n");
    assert_string_equal(cases_run("SUITE=test LONG_CASES='c* s*' CASE='check*'"),
                        "check_counts_by_its_exit_status\n");
    assert_string_equal(cases_run("SUITE=test LONG_CASES='* !check*'"),
                        "check_counts_by_its_exit_status\n");
    expect_contains(cases_run("SUITE=test-long LONG_CASES='check* gone*'"),
                    "No case is called gone*");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cases_are_counted_once),
        cmocka_unit_test(crash_leak_hang_and_silence_are_failures),
        cmocka_unit_test(check_counts_by_its_exit_status),
        cmocka_unit_test(test_without_a_result_fails_the_total),
        cmocka_unit_test(total_ends_with_passes_and_failures_alone),
        cmocka_unit_test(suites_share_out_the_cases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
