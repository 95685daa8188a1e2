/* The syntax tree. The parser leaves names in it; resolve() makes a copy of an expression in which
 * they have become storage, ports and functions. */
#ifndef SEQC_TREE_H
#define SEQC_TREE_H

#include "tools/seqc/support.h"

enum node_kind {
    /* Parsed only */
    N_NAME,      /* name */
    N_SUBSCRIPT, /* name[a] */
    N_APPLY,     /* name(items) */
    N_DIVIDE,
    /* Resolved only */
    N_CELL,    /* word `offset` of cell */
    N_INDEXED, /* word a + offset of cell */
    N_ARRAY,   /* the whole of cell */
    N_INPUT,   /* port `offset` */
    N_OUTPUT,
    N_HISTORY, /* offset is the instruction's field */
    N_CALL,    /* function(items) */
    N_MIN,
    N_MAX,
    N_TIMES,
    N_SCALE,
    N_LIMIT,
    N_ABS,
    /* Both; the operands are a and b */
    N_NUMBER,
    N_ADD,
    N_SUBTRACT,
    N_AND,
    N_OR,
    N_XOR,
    N_MULTIPLY,
    N_SHIFT_LEFT,
    N_SHIFT_RIGHT,
    N_NEGATE,
    /* Conditions */
    N_EQUAL,
    N_UNEQUAL,
    N_LESS,
    N_NOT_LESS,
    N_GREATER,
    N_NOT_GREATER,
    N_BOTH,
    N_EITHER,
    /* Statements and declarations */
    N_BLOCK,    /* items, in a scope of their own */
    N_GROUP,    /* items, declared in one statement */
    N_CONST,    /* name = a */
    N_VAR,      /* name = a, or name[b] */
    N_TABLE,    /* name = {items} */
    N_PORT_IN,  /* name = a */
    N_PORT_OUT, /* name = a */
    N_ASSIGN,   /* a = b */
    N_UPDATE,   /* a = a `operation` b */
    N_IF,       /* if (a) b else c */
    N_WHILE,    /* while (a) b */
    N_BREAK,
    N_RETURN,  /* a, if any */
    N_EVALUATE /* a, a call */
};

struct node {
    enum node_kind kind, operation;
    struct place place;
    const char *name;
    double value;
    const struct node *a, *b, *c;
    const struct node **items;
    int count;
    struct cell *cell;
    int offset;
    struct function *function;
};

enum { THREADS = 2 };

struct function {
    const char *name;
    struct place place;
    const struct node *parameters; /* items are N_NAME */
    const struct node *body;
    bool always_inline, returns_value;
    int call_sites[THREADS];
    struct routine *routine[THREADS]; /* once compiled, unless it is expanded in place */
    bool being_counted;
    unsigned visit; /* the last search that came by */
};

struct node *new_node(enum node_kind kind, struct place place, const struct node *a,
                      const struct node *b);
const struct node *new_number(struct place place, double value);
const struct node *new_cell_node(struct place place, struct cell *cell, int offset);
void add_item(struct node *list, const struct node *item);

/* The children in order, NULL where absent: a, b, c and the items. */
int child_count(const struct node *node);
const struct node *child(const struct node *node, int index);

bool contains(const struct node *node, enum node_kind kind);
bool is_condition(const struct node *node);
bool is_zero(const struct node *node);

#endif
