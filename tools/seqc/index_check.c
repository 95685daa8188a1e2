/* Follows where X may have come from, along every path through a routine. */
#include "tools/seqc/passes.h"

enum { FROM_CALLER = 1, FROM_AT = 2, FROM_ARRAY = 4 };

static unsigned origins_after(const struct instruction *i, unsigned before) {
    if (i->op == OP_SETX)
        return i->is_at ? FROM_AT : FROM_ARRAY;
    if (i->op != OP_CALL)
        return before;
    unsigned returned = i->callee->index_on_return;
    return returned & FROM_CALLER ? (returned ^ FROM_CALLER) | before : returned;
}

static bool spread(unsigned *origins, const struct instruction *to, unsigned more) {
    unsigned old = origins[to->position];
    origins[to->position] |= more;
    return origins[to->position] != old;
}

static const unsigned *find_origins(const struct routine *routine) {
    unsigned *origins = allocate((size_t)survey(routine) * sizeof *origins);
    origins[0] = FROM_CALLER;
    for (bool changed = true; changed;) {
        changed = false;
        for (const struct instruction *i = routine->first; i; i = i->next) {
            unsigned after = origins_after(i, origins[i->position]);
            if (i->next && falls_through(i))
                changed |= spread(origins, i->next, after);
            if (i->target)
                changed |= spread(origins, i->target, after);
        }
    }
    return origins;
}

void check_index(struct routine *routine) {
    const unsigned *origins = find_origins(routine);
    for (const struct instruction *i = routine->first; i; i = i->next) {
        unsigned origin = origins[i->position];
        if (i->op == OP_RET)
            routine->index_on_return |= origin;
        const struct instruction *read = i->callee ? i->callee->needs_index : NULL;
        if (i->operand.mode == MODE_HISTORY)
            read = i;
        if (read && origin & FROM_ARRAY)
            fail(i->place, "%s[] may be read after an array index has replaced the X of at()",
                 read->operand.name);
        if (read && origin & FROM_CALLER)
            routine->needs_index = read;
    }
}

void check_entry_index(const struct routine *entry) {
    const struct instruction *read = entry->needs_index;
    if (read)
        fail(read->place, "history may be read before any at()");
}

bool keeps_callers_index(const struct routine *routine) {
    return routine->index_on_return == FROM_CALLER;
}
