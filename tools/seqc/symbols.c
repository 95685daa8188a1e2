#include "tools/seqc/symbols.h"

#include <string.h>

static struct symbol *symbols, **symbols_end = &symbols;
static const struct node *entries[THREADS];

static bool belongs_to(const struct symbol *symbol, struct place place) {
    return symbol->place.file == place.file;
}

/* The first one that is visible at this place, or anywhere if `place` is NULL. */
static struct symbol *search(const char *name, const struct place *place,
                             const struct symbol *except) {
    for (struct symbol *symbol = symbols; symbol; symbol = symbol->next)
        if (symbol != except && strcmp(symbol->name, name) == 0 &&
            (!place || symbol->access != PRIVATE || belongs_to(symbol, *place)))
            return symbol;
    return NULL;
}

static void refuse_twin(const struct symbol *old, struct place place) {
    if (old && old->place.file)
        fail(place, "'%s' is already declared at %s:%d", old->name, old->place.file,
             old->place.line);
    if (old)
        fail(place, "'%s' is predefined", old->name);
}

struct symbol *find_symbol(const char *name, struct place place) {
    struct symbol *symbol = search(name, &place, NULL);
    const struct symbol *hidden = symbol ? NULL : search(name, NULL, NULL);
    if (hidden)
        fail(place, "'%s' is private to %s", name, hidden->place.file);
    return symbol;
}

void open_symbol(const char *name, struct place place, enum access access) {
    struct symbol *symbol = search(name, &place, NULL);
    if (!symbol || !belongs_to(symbol, place))
        fail(place, "'%s' is not declared in this file", name);
    refuse_twin(search(name, NULL, symbol), place);
    symbol->access = access;
}

void check_assignable(const struct symbol *symbol, struct place place) {
    if (symbol->access == OFFERED && !belongs_to(symbol, place))
        fail(place, "only %s may assign to '%s'", symbol->place.file, symbol->name);
}

struct symbol *first_symbol(void) {
    return symbols;
}

struct symbol *declare_symbol(const char *name, struct place place) {
    refuse_twin(search(name, &place, NULL), place);
    struct symbol *symbol = allocate(sizeof *symbol);
    symbol->access = place.file ? PRIVATE : SHARED;
    symbol->name = name;
    symbol->place = place;
    *symbols_end = symbol;
    symbols_end = &symbol->next;
    return symbol;
}

void declare_entry(int thread, const struct node *call) {
    if (entries[thread])
        fail(call->place, "thread %d already starts at '%s'", thread, entries[thread]->name);
    entries[thread] = call;
}

const struct node *entry_of(int thread) {
    return entries[thread];
}

struct function *called_function(const struct node *node) {
    const struct symbol *symbol =
        node->kind == N_APPLY ? find_symbol(node->name, node->place) : NULL;
    return symbol ? symbol->function : NULL;
}
