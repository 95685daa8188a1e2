/* The compiler's output files. */
#ifndef SEQC_OUTPUT_H
#define SEQC_OUTPUT_H

#include "tools/seqc/layout.h"

#include <stdio.h>

struct program {
    const struct routine *routines;
    int length[THREADS];
    struct data_layout data;
    int program_words, data_words,
        fixed_words; /* the sizes of the memories; the first for each thread */
    int flash_address;
};

/* images.c: the program as program_loader.v reads it from the flash. */
void write_flash_image(FILE *file, const struct program *program);
/* The same for C, as the macros PROGRAM_ADDRESS and PROGRAM_BYTES. */
void write_header(FILE *file, const struct program *program);
/* For $readmemh: the whole data memory, and then the fixed one. */
void write_data_hex(FILE *file, const struct program *program);
/* What goes into the bitstream, as macros. */
void write_verilog(FILE *file, const struct program *program);

/* listing.c */
void write_listing(FILE *file, const struct program *program);

#endif
