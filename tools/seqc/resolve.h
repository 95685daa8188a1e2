/* Gives the names in an expression their meaning. */
#ifndef SEQC_RESOLVE_H
#define SEQC_RESOLVE_H

#include "tools/seqc/tree.h"

/* The local names in force, innermost first. */
struct scope {
    const char *name;
    const struct node *meaning;
    const struct scope *outer;
};

const struct scope *bind_name(const struct scope *outer, const char *name,
                              const struct node *meaning);

void declare_builtins(void);
void resolve_globals(void);

/* An expression whose value is needed. */
const struct node *resolve(const struct node *node, const struct scope *scope, int thread);
/* The left side of an assignment. */
const struct node *resolve_target(const struct node *node, const struct scope *scope, int thread);
/* A call whose value, if any, is not needed. */
const struct node *resolve_call(const struct node *node, const struct scope *scope, int thread);
/* What a declaration of a constant, array, table, port or global variable stands for. */
const struct node *resolve_declaration(const struct node *node, const struct scope *scope);

#endif
