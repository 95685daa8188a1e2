/* Builds a cmocka program from tables of cases.
 *
 *     CASE='noise*' build/tests/receiver/test_lock
 *
 * runs the cases that match, and CASE=list names them all. */
#ifndef TESTS_TRIAL_CASES_H
#define TESTS_TRIAL_CASES_H

#include "sim/measure/meter.h"
#include "tests/support/test.h"
#include "tests/trial/lines.h"

typedef void case_function(const void *row);

/* Each row starts with its name, as a const char *. */
#define add_cases(table, function) add_case_rows(table, COUNT_OF(table), sizeof *(table), function)
void add_case_rows(const void *rows, size_t count, size_t row_size, case_function *function);
void add_case(const char *name, case_function *function, const void *row);

/* Returns the program's exit status. */
int run_cases(void);

/* A cmocka test whose state is the setting of a mode. */
#define IN_MODE(test, mode)                                                                        \
    { .name = #mode ": " #test, .test_func = (test), .initial_state = "mode=" #mode }

/* Prints the figures, and fails if one is out. */
void expect_figures(const struct report *report, const char *title);

/* Fails, naming the first offender, unless there is none. */
void expect_none(const char *label, const struct offences *offences);

/* Every line of the score was reported once, on time and with its own number. */
void expect_every_line(const struct lock_score *score);

#endif
