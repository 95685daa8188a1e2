/* Gives addresses to the cells that the code uses. */
#ifndef SEQC_LAYOUT_H
#define SEQC_LAYOUT_H

#include "tools/seqc/code.h"

struct data_layout {
    int words; /* one more than the highest address */
    int fixed_words;
    int globals, constants, locals[THREADS];
};

struct data_layout lay_out_data(const struct routine *routines, int fixed_words);

#endif
