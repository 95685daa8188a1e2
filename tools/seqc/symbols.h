/* The program's global names. Each is private to its file unless that file offers it. */
#ifndef SEQC_SYMBOLS_H
#define SEQC_SYMBOLS_H

#include "tools/seqc/tree.h"

/* What other files may do with a name. */
enum access { PRIVATE, OFFERED, SHARED };

struct symbol {
    enum access access;
    const char *name;
    struct place place;
    struct function *function;      /* for a function; otherwise */
    const struct node *declaration; /* as parsed, and */
    const struct node *meaning;     /* once resolved */
    bool being_resolved;
    struct symbol *next;
};

struct symbol *declare_symbol(const char *name, struct place place);
/* Lets other files use a name that the file of `place` has declared. */
void open_symbol(const char *name, struct place place, enum access access);
/* What a name means at a place; NULL if no file has it. Fails if it is private to another. */
struct symbol *find_symbol(const char *name, struct place place);
/* Fails unless code at this place may assign to the symbol. */
void check_assignable(const struct symbol *symbol, struct place place);
struct symbol *first_symbol(void);

/* A thread's entry is a call without arguments; NULL if the thread has none. */
void declare_entry(int thread, const struct node *call);
const struct node *entry_of(int thread);

/* The function that a parsed call names; NULL for a built-in or unknown one. */
struct function *called_function(const struct node *node);

#endif
