/* Chooses which of a program's cases run. tests.mk sends every call of cmocka's runner here.
 *
 *   CASE=PATTERN                 the cases whose names match, with * and ? as in the shell
 *   SUITE and LONG_CASES         otherwise: `test-long` runs the cases that match one of the
 *                                patterns in LONG_CASES, and `test` runs the rest. A pattern
 *                                that starts with ! takes back cases that an earlier one gave. */
#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"

typedef int group_runner(const char *group, const struct CMUnitTest *tests, size_t count,
                         CMFixtureFunction setup, CMFixtureFunction teardown);
group_runner run_with_cmocka __asm__("__real__cmocka_run_group_tests");
group_runner run_chosen_cases __asm__("__wrap__cmocka_run_group_tests");

/* Present in the programs that use tests/trial/trial.h. */
int trial_end_case(void **state) __attribute__((weak));

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

/* A pattern that matches nothing is a mistake, and ends the program. */
static void mark_matches(const char *pattern, const struct CMUnitTest *tests, size_t count,
                         bool *marks) {
    size_t matches = 0;
    bool takes_back = *pattern == '!';
    pattern += takes_back;
    for (size_t i = 0; i < count; i++)
        if (fnmatch(pattern, tests[i].name, 0) == 0) {
            marks[i] = !takes_back;
            matches++;
        }
    if (matches > 0)
        return;
    printf("No case is called %s. These are the cases:\n", pattern);
    for (size_t i = 0; i < count; i++)
        printf("  %s\n", tests[i].name);
    exit(1);
}

static void choose(const struct CMUnitTest *tests, size_t count, bool *chosen) {
    const char *patterns = variable("LONG_CASES"), *suite = variable("SUITE");
    if (*variable("CASE") || !*suite || !*patterns) {
        mark_matches(*variable("CASE") ? variable("CASE") : "*", tests, count, chosen);
        return;
    }
    while (*(patterns += strspn(patterns, " "))) {
        int length = (int)strcspn(patterns, " ");
        mark_matches(text_of("%.*s", length, patterns), tests, count, chosen);
        patterns += length;
    }
    if (strcmp(suite, "test-long") != 0)
        for (size_t i = 0; i < count; i++)
            chosen[i] = !chosen[i];
}

int run_chosen_cases(const char *group, const struct CMUnitTest *tests, size_t count,
                     CMFixtureFunction setup, CMFixtureFunction teardown) {
    enum { MOST_CASES = 512 };
    bool chosen[MOST_CASES] = {false};
    static struct CMUnitTest kept[MOST_CASES];
    require(count <= MOST_CASES);
    choose(tests, count, chosen);
    size_t kept_count = 0;
    for (size_t i = 0; i < count; i++) {
        kept[kept_count] = tests[i];
        if (!tests[i].teardown_func)
            kept[kept_count].teardown_func = trial_end_case;
        kept_count += chosen[i];
    }
    int failures = run_with_cmocka(group, kept, kept_count, setup, teardown);
    /* For the cases with a teardown of their own. */
    return failures + (trial_end_case && trial_end_case(NULL) != 0);
}
