/* Errors, memory and Q16.16 words, for every part of the compiler. */
#ifndef SEQC_SUPPORT_H
#define SEQC_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A line of source. `text` points at its start; `file` is NULL where there is no such line. */
struct place {
    const char *file;
    const char *text;
    int line;
};

#define NOWHERE ((struct place){0})

/* Prints the message and exits with status 1. */
_Noreturn void fail(struct place place, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Zeroed memory that lasts until the compiler exits. */
void *allocate(size_t size) __attribute__((returns_nonnull));
char *copy_text(const char *text, size_t length);

/* The nearest word, modulo 2^32, and back. */
uint32_t word_of(double value);
double value_of(uint32_t word);

#endif
