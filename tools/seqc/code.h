/* Instructions before they have addresses, in one list for each routine. */
#ifndef SEQC_CODE_H
#define SEQC_CODE_H

#include "tools/seqc/cells.h"
#include "tools/seqc/tree.h"

/* Up to OP_BR these are the processor's operation codes; the next four are the modes of MISC. */
enum op {
    OP_LD,
    OP_ADD,
    OP_SUB,
    OP_RSB,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_MIN,
    OP_MAX,
    OP_MULI,
    OP_MULF,
    OP_ST,
    OP_JMP,
    OP_CALL,
    OP_BR,
    OP_RET,
    OP_ABS,
    OP_SETX,
    OP_NOP,
    OP_LABEL,
    OP_NO_VALUE /* the end of a function that owes a value: an error if it can be reached */
};

enum mode { MODE_DIRECT, MODE_INDEXED, MODE_HISTORY, MODE_PORT };
enum condition { IF_ZERO, IF_NONZERO, IF_NEGATIVE, IF_NON_NEGATIVE };

struct operand {
    enum mode mode;
    struct cell *cell; /* NULL for history and ports */
    int offset;
    const char *name; /* of history or a port */
};

struct instruction {
    enum op op;
    struct operand operand;
    enum condition condition;
    struct instruction *target; /* a label */
    struct routine *callee;
    bool is_at; /* a SETX that at() asked for */
    struct place place;
    const struct function *owner;
    struct instruction *previous, *next;

    int position;     /* from survey(); the address, once assembled */
    int references;   /* from survey(): jumps to this label */
    bool starts_loop; /* from survey(): one of them comes from below */
};

/* A thread's entry, or one thread's copy of a function that is really called. */
struct routine {
    const struct function *function;
    int thread;
    struct instruction *first; /* a label that is never removed */
    struct instruction *last;  /* likewise */
    struct cell **parameters;
    bool *reads_parameter;
    unsigned index_on_return;              /* see index_check.c */
    const struct instruction *needs_index; /* a history read that relies on the caller's at() */
    struct routine *next;
};

struct routine *new_routine(const struct function *function, int thread);
struct instruction *new_instruction(enum op op);

/* The new instruction takes the source line of its neighbour. */
struct instruction *insert_after(struct instruction *anchor, enum op op);
/* The instruction keeps its own links, so a walk can go on from it. */
void remove_instruction(struct instruction *instruction);
/* The first instruction from here on that is not a label, or NULL. */
struct instruction *skip_labels(struct instruction *instruction);

/* Numbers the instructions, counts references to labels, and returns the routine's length. */
int survey(const struct routine *routine);

bool falls_through(const struct instruction *instruction);
bool same_operand(struct operand a, struct operand b);
bool is_constant(struct operand operand);
enum condition opposite(enum condition condition);
/* The operation that gives the same result with its operands exchanged, or OP_NOP. */
enum op exchanged(enum op op);

#endif
