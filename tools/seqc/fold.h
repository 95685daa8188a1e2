/* Builds an operation on resolved operands, working out at once whatever is constant. */
#ifndef SEQC_FOLD_H
#define SEQC_FOLD_H

#include "tools/seqc/tree.h"

/* b is NULL for an operation on one operand. */
const struct node *fold(enum node_kind kind, struct place place, const struct node *a,
                        const struct node *b);

/* The value of a resolved expression that has to be constant; `what` names it in the error. */
double constant_value(const struct node *node, struct place place, const char *what);
int whole_value(const struct node *node, struct place place, const char *what, int low, int high);

#endif
