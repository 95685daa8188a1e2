/* The program's one global namespace. */
#ifndef SEQC_SYMBOLS_H
#define SEQC_SYMBOLS_H

#include "tools/seqc/tree.h"

struct symbol {
    const char *name;
    struct place place;
    struct function *function;      /* for a function; otherwise */
    const struct node *declaration; /* as parsed, and */
    const struct node *meaning;     /* once resolved */
    bool being_resolved;
    struct symbol *next;
};

struct symbol *declare_symbol(const char *name, struct place place);
struct symbol *find_symbol(const char *name);
struct symbol *first_symbol(void);

/* A thread's entry is a call without arguments; NULL if the thread has none. */
void declare_entry(int thread, const struct node *call);
const struct node *entry_of(int thread);

/* The function that a parsed call names; NULL for a built-in or unknown one. */
struct function *called_function(const struct node *node);

#endif
