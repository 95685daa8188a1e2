/* The compiler's output files. */
#ifndef SEQC_OUTPUT_H
#define SEQC_OUTPUT_H

#include "tools/seqc/layout.h"

#include <stdio.h>

struct program {
    const struct routine *routines;
    int length;
    struct data_layout data;
    int program_words, data_words; /* the sizes of the memories */
};

/* images.c: for $readmemh, filled to the size of the memory. */
void write_program_hex(FILE *file, const struct program *program);
void write_data_hex(FILE *file, const struct program *program);
/* The same as macros: PROGRAM_WORDS, PROGRAM_IMAGE, DATA_WORDS and DATA_IMAGE. */
void write_verilog(FILE *file, const struct program *program);

/* listing.c */
void write_listing(FILE *file, const struct program *program);

#endif
