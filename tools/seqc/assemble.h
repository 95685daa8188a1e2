/* Gives the instructions addresses, and turns them into words. */
#ifndef SEQC_ASSEMBLE_H
#define SEQC_ASSEMBLE_H

#include "tools/seqc/code.h"

enum { MAX_PROGRAM_WORDS = 4096 };

/* Joins the two threads' lists of routines, so that thread n starts at address n. */
struct routine *join_threads(struct routine *thread_0, struct routine *thread_1);

/* Sets every instruction's position to its address, and returns the program's length. */
int lay_out_program(struct routine *routines);

uint16_t encode(const struct instruction *instruction);

#endif
