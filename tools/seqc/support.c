#include "tools/seqc/support.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct block {
    struct block *previous;
    max_align_t content[];
};

static struct block *blocks;

void fail(struct place place, const char *format, ...) {
    if (place.file)
        fprintf(stderr, "%s:%d: ", place.file, place.line);
    else
        fputs("seqc: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(1);
}

static void release_blocks(void) {
    while (blocks) {
        struct block *previous = blocks->previous;
        free(blocks);
        blocks = previous;
    }
}

void *allocate(size_t size) {
    struct block *block = calloc(1, sizeof *block + size);
    if (!block || (!blocks && atexit(release_blocks) != 0))
        fail(NOWHERE, "out of memory");
    block->previous = blocks;
    blocks = block;
    return block->content;
}

char *copy_text(const char *text, size_t length) {
    return memcpy(allocate(length + 1), text, length);
}

uint32_t word_of(double value) {
    return (uint32_t)llround(fmod(value, 65536) * 65536);
}

double value_of(uint32_t word) {
    return (int32_t)word / 65536.0;
}
