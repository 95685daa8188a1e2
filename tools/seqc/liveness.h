/* Which of a thread's locals hold a value that may still be read. */
#ifndef SEQC_LIVENESS_H
#define SEQC_LIVENESS_H

#include "tools/seqc/code.h"

/* A set of locals, by number. No local has number 0, which stands for the accumulator. */
struct locals {
    uint64_t bits[MAX_LOCALS / 64];
};

bool locals_have(const struct locals *set, int number);
void locals_add(struct locals *set, int number);
void locals_remove(struct locals *set, int number);
bool locals_meet(const struct locals *a, const struct locals *b);
bool locals_merge(struct locals *into, const struct locals *from); /* true if it grew */

/* The number of the local that an instruction names, or 0. */
int local_of(const struct instruction *instruction);

/* What is live after each instruction, by position. The caller frees it. */
struct locals *find_live(const struct routine *routine);

#endif
