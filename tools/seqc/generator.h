/* Turns functions into plain, unoptimised instructions. The work is shared by emit.c,
 * expression.c, multiply.c, condition.c, statement.c and function.c. */
#ifndef SEQC_GENERATOR_H
#define SEQC_GENERATOR_H

#include "tools/seqc/code.h"
#include "tools/seqc/resolve.h"

/* The state of one function's expansion into a routine. */
struct generator {
    struct routine *routine;
    const struct function *function;
    const struct scope *scope;
    const struct scope *block_start; /* the scope outside the current block */
    struct instruction *on_return, *on_break;
    struct place place;
};

/* emit.c */
struct instruction *emit(struct generator *g, enum op op);
void emit_with(struct generator *g, enum op op, const struct node *operand);
void emit_with_constant(struct generator *g, enum op op, double value);
void emit_jump(struct generator *g, struct instruction *label);
void emit_branch(struct generator *g, enum condition condition, struct instruction *label);
void emit_label(struct generator *g, struct instruction *label);
/* Stores the accumulator in a new local, and returns that. */
const struct node *emit_save(struct generator *g, const char *name);

/* expression.c: these take resolved expressions and leave the value in the accumulator. */
void generate_value(struct generator *g, const struct node *node);
void generate_binary(struct generator *g, enum op op, const struct node *a, const struct node *b);
void generate_store(struct generator *g, const struct node *target, const struct node *value);
/* Evaluates now, for use later. */
const struct node *generate_temporary(struct generator *g, const struct node *node);

/* multiply.c: these work on the accumulator. A negative count shifts right. */
void generate_multiply(struct generator *g, double factor);
void generate_shift(struct generator *g, int count);

/* condition.c: jumps if the condition's truth equals `when`. */
void generate_branch(struct generator *g, const struct node *node, bool when,
                     struct instruction *label);

/* statement.c: takes a parsed statement. */
void generate_statement(struct generator *g, const struct node *node);
void declare_local(struct generator *g, const struct node *name, const struct node *meaning);

/* function.c */
void generate_call(struct generator *g, const struct node *call);
/* Returns the thread's entry, followed through `next` by the routines that it calls. */
struct routine *compile_thread(int thread);

#endif
