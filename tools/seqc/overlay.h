/* Decides which of a thread's locals share a word. */
#ifndef SEQC_OVERLAY_H
#define SEQC_OVERLAY_H

#include "tools/seqc/code.h"

/* Fills in a slot for each local's number, drops the copies between locals that now share one,
 * and returns the number of slots. */
int overlay_locals(const struct routine *routines, int thread, int slots[MAX_LOCALS]);

#endif
