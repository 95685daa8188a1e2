/* Checks and improvements of a routine. Its callees have been through all of them already.
 * Those that return a truth value say whether they changed anything. */
#ifndef SEQC_PASSES_H
#define SEQC_PASSES_H

#include "tools/seqc/code.h"

/* index_check.c: history must be read with an X that at() has set. */
void check_index(struct routine *routine);
void check_entry_index(const struct routine *entry);
bool keeps_callers_index(const struct routine *routine);

/* jumps.c */
bool remove_unreachable(struct routine *routine);
bool simplify_jumps(struct routine *routine);
bool chain_comparisons(struct routine *routine);
bool merge_tails(struct routine *routine);

/* tracking.c: drops loads of what the accumulator or X holds already. */
bool remove_reloads(struct routine *routine);

/* liveness.c: drops results and stores that nothing reads. */
bool remove_dead_values(struct routine *routine);

/* optimise.c: all the improvements, until none applies. */
void optimise(struct routine *routine);

#endif
