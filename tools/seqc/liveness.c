#include "tools/seqc/liveness.h"

#include "tools/seqc/passes.h"

#include <stdlib.h>

enum { ACCUMULATOR = 0 };

bool locals_have(const struct locals *set, int number) {
    return set->bits[number / 64] >> number % 64 & 1;
}

void locals_add(struct locals *set, int number) {
    set->bits[number / 64] |= UINT64_C(1) << number % 64;
}

void locals_remove(struct locals *set, int number) {
    set->bits[number / 64] &= ~(UINT64_C(1) << number % 64);
}

bool locals_merge(struct locals *into, const struct locals *from) {
    uint64_t added = 0;
    for (size_t i = 0; i < COUNT(into->bits); i++) {
        added |= from->bits[i] & ~into->bits[i];
        into->bits[i] |= from->bits[i];
    }
    return added != 0;
}

bool locals_meet(const struct locals *a, const struct locals *b) {
    uint64_t shared = 0;
    for (size_t i = 0; i < COUNT(a->bits); i++)
        shared |= a->bits[i] & b->bits[i];
    return shared != 0;
}

int local_of(const struct instruction *instruction) {
    const struct cell *cell = instruction->operand.cell;
    return cell && cell->kind == CELL_LOCAL ? cell->number : 0;
}

static bool is_dead(const struct instruction *i, const struct locals *after) {
    if (i->op == OP_ST)
        return local_of(i) && !locals_have(after, local_of(i));
    return (i->op < OP_ST || i->op == OP_ABS) && !locals_have(after, ACCUMULATOR);
}

/* Turns what is live after an instruction into what is live before it. */
static void step_back(const struct routine *routine, const struct instruction *i,
                      struct locals *live) {
    if (i->op == OP_LABEL || i->op == OP_JMP)
        return;
    if (i->op == OP_LD || i->op == OP_CALL)
        locals_remove(live, ACCUMULATOR);
    else if (i->op != OP_RET || routine->function->returns_value)
        locals_add(live, ACCUMULATOR);
    if (local_of(i))
        (i->op == OP_ST ? locals_remove : locals_add)(live, local_of(i));
    for (int p = 0; i->callee && p < i->callee->function->parameters->count; p++)
        if (i->callee->reads_parameter[p])
            locals_add(live, i->callee->parameters[p]->number);
}

struct locals *find_live(const struct routine *routine) {
    struct locals *after = calloc((size_t)survey(routine), sizeof *after);
    if (!after)
        fail(NOWHERE, "out of memory");
    for (bool changed = true; changed;) {
        changed = false;
        for (const struct instruction *i = routine->last; i; i = i->previous) {
            struct locals *live = &after[i->position];
            if (i->target) /* a label passes on what is live after it */
                changed |= locals_merge(live, &after[i->target->position]);
            if (falls_through(i)) {
                struct locals before_next = after[i->next->position];
                step_back(routine, i->next, &before_next);
                changed |= locals_merge(live, &before_next);
            }
        }
    }
    return after;
}

bool remove_dead_values(struct routine *routine) {
    struct locals *after = find_live(routine);
    bool changed = false;
    for (struct instruction *i = routine->first; i; i = i->next) {
        if (is_dead(i, &after[i->position])) {
            remove_instruction(i);
            changed = true;
        }
    }
    for (int p = 0; routine->parameters && p < routine->function->parameters->count; p++)
        routine->reads_parameter[p] = locals_have(&after[0], routine->parameters[p]->number);
    free(after);
    return changed;
}
