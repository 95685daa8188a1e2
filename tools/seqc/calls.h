/* What the call graph tells: which functions to expand in place, and what a call may change. */
#ifndef SEQC_CALLS_H
#define SEQC_CALLS_H

#include "tools/seqc/tree.h"

/* Counts the places from which a thread calls each function, and refuses recursion. */
void count_call_sites(int thread);
bool is_expanded(const struct function *function, int thread);

/* Whether an expansion may use the resolved argument itself in place of a copy. */
bool can_substitute(const struct function *function, int parameter, const struct node *argument,
                    int thread);

/* Whether evaluating one resolved expression may change the value or effect of another. */
bool disturbs(const struct node *actor, const struct node *subject);

#endif
