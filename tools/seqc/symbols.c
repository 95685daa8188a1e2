#include "tools/seqc/symbols.h"

#include <string.h>

static struct symbol *symbols, **symbols_end = &symbols;
static const struct node *entries[THREADS];

struct symbol *find_symbol(const char *name) {
    struct symbol *symbol = symbols;
    while (symbol && strcmp(symbol->name, name) != 0)
        symbol = symbol->next;
    return symbol;
}

struct symbol *first_symbol(void) {
    return symbols;
}

struct symbol *declare_symbol(const char *name, struct place place) {
    const struct symbol *old = find_symbol(name);
    if (old && old->place.file)
        fail(place, "'%s' is already declared at %s:%d", name, old->place.file, old->place.line);
    if (old)
        fail(place, "'%s' is predefined", name);
    struct symbol *symbol = allocate(sizeof *symbol);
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
    const struct symbol *symbol = node->kind == N_APPLY ? find_symbol(node->name) : NULL;
    return symbol ? symbol->function : NULL;
}
