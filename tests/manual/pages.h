/* The manual's Markdown files, line by line. */
#ifndef TESTS_MANUAL_PAGES_H
#define TESTS_MANUAL_PAGES_H

#include "tests/trial/cases.h"

struct page {
    const char *path;
    const char *rest;
    const char *line;
    int number;
    const char *block; /* the language of the fenced block that holds the line, or NULL */
};

/* Start with {.path = ...}. It passes over the fences, and returns false at the end. */
bool page_next(struct page *page);

/* Adds a case for each file that matches a pattern with braces. Its row is the path. */
void add_page_cases(const char *pattern, case_function *function);

bool starts_with(const char *text, const char *prefix);

#endif
