/* Gives the instructions addresses, and turns them into words. */
#ifndef SEQC_ASSEMBLE_H
#define SEQC_ASSEMBLE_H

#include "tools/seqc/code.h"

/* Each thread has a memory of its own, whose last word is kept for the loader's check. */
enum { THREAD_WORDS = 5120, MAX_PROGRAM_WORDS = THREAD_WORDS - 1 };

/* Makes one list of the two threads' lists of routines. */
struct routine *join_threads(struct routine *thread_0, struct routine *thread_1);

/* Sets the position of each of a thread's instructions to its address, and returns their number.
 * Distant jumps take further words at the end of the data, which must be laid out already. */
int lay_out_program(struct routine *routines, int thread, int *data_words);

uint16_t encode(const struct instruction *instruction);

#endif
