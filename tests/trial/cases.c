#include "tests/trial/cases.h"

enum { MAX_CASES = 128 };

static struct test_case {
    const char *name;
    case_function *function;
    const void *row;
} cases[MAX_CASES];

static size_t case_count;

void add_case(const char *name, case_function *function, const void *row) {
    require(case_count < MAX_CASES);
    cases[case_count++] = (struct test_case){name, function, row};
}

void add_case_rows(const void *rows, size_t count, size_t row_size, case_function *function) {
    for (size_t i = 0; i < count; i++) {
        const void *row = (const char *)rows + i * row_size;
        add_case(*(const char *const *)row, function, row);
    }
}

static void run_case(void **state) {
    const struct test_case *chosen = *state;
    chosen->function(chosen->row);
}

int run_cases(void) {
    struct CMUnitTest tests[MAX_CASES];
    for (size_t i = 0; i < case_count; i++)
        tests[i] = (struct CMUnitTest){cases[i].name, run_case, NULL, NULL, &cases[i]};
    return _cmocka_run_group_tests("cases", tests, case_count, NULL, NULL) != 0;
}

static void show_first(const char *label, const struct offences *offences) {
    if (offences->count > 0)
        print_message("  %s: %zu; the first is %s\n", label, offences->count, offences->first);
}

void expect_none(const char *label, const struct offences *offences) {
    show_first(label, offences);
    expect_below(label, (double)offences->count, 0);
}

void expect_every_line(const struct lock_score *score) {
    show_first("lost or repeated", &score->lost);
    show_first("misnumbered", &score->misnumbered);
    show_first("mistimed", &score->mistimed);
    expect_above("lines judged", (double)score->lines, 250);
    expect_below("lines lost or repeated", (double)score->lost.count, 0);
    expect_below("lines misnumbered", (double)score->misnumbered.count, 0);
    expect_below("lines mistimed", (double)score->mistimed.count, 0);
    expect_within("constant delay of sync_ns, ns", score->delay_ns, 0, 3000);
}

void expect_figures(const struct report *report, const char *title) {
    report_print(report, title, stdout);
    if (report->count == 0 || report_misses(report) > 0)
        fail_test("%s: %zu of %zu figures are out", title, report_misses(report), report->count);
}
