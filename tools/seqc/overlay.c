#include "tools/seqc/overlay.h"

#include "tools/seqc/liveness.h"

#include <stdlib.h>

/* Locals joined by copies form a group, which its leader stands for. */
struct graph {
    int count;
    int leader[MAX_LOCALS]; /* 0 for a local that is not used */
    struct locals members[MAX_LOCALS], clashes[MAX_LOCALS];
};

/* Adds the locals that a routine, or anything it calls, writes. */
static void add_written(const struct routine *routine, struct locals *written) {
    const struct instruction *entry = skip_labels(routine->first);
    if (entry->op == OP_ST && local_of(entry) && locals_have(written, local_of(entry)))
        return; /* its return address is there, so it has been visited */
    for (const struct instruction *i = entry; i; i = i->next) {
        if (i->op == OP_ST && local_of(i))
            locals_add(written, local_of(i));
        if (i->callee)
            add_written(i->callee, written);
    }
}

/* The local of which this instruction stores a copy in another, or 0. */
static int copy_source(const struct instruction *i) {
    return i->op == OP_ST && local_of(i) && i->previous->op == OP_LD ? local_of(i->previous) : 0;
}

/* A local clashes with whatever is live when it is written, unless that has the same value. */
static void find_clashes(const struct routine *routine, struct locals *clashes) {
    struct locals *after = find_live(routine);
    for (const struct instruction *i = routine->first; i; i = i->next) {
        if (i->op == OP_ST && local_of(i)) {
            locals_remove(&after[i->position], copy_source(i));
            locals_merge(&clashes[local_of(i)], &after[i->position]);
        }
        if (!i->callee)
            continue;
        struct locals written = {0};
        add_written(i->callee, &written);
        for (int number = 1; number < MAX_LOCALS; number++)
            if (locals_have(&written, number))
                locals_merge(&clashes[number], &after[i->position]);
    }
    free(after);
}

static bool clash(const struct graph *graph, int a, int b) {
    return locals_meet(&graph->clashes[a], &graph->members[b]) ||
           locals_meet(&graph->clashes[b], &graph->members[a]);
}

static void join_copies(const struct routine *routine, struct graph *graph) {
    for (const struct instruction *i = routine->first; i; i = i->next) {
        int from = graph->leader[copy_source(i)], to = graph->leader[local_of(i)];
        if (!from || from == to || clash(graph, from, to))
            continue;
        locals_merge(&graph->members[from], &graph->members[to]);
        locals_merge(&graph->clashes[from], &graph->clashes[to]);
        for (int number = 1; number < graph->count; number++)
            if (graph->leader[number] == to)
                graph->leader[number] = from;
    }
}

/* Each group takes the first slot that no clashing group has. */
static int choose_slots(const struct graph *graph, int *slots) {
    int count = 0;
    for (int group = 1; group < graph->count; group++) {
        if (graph->leader[group] != group)
            continue;
        struct locals busy = {0};
        for (int other = 1; other < group; other++)
            if (graph->leader[other] == other && clash(graph, group, other))
                locals_add(&busy, slots[other]);
        slots[group] = 0;
        while (locals_have(&busy, slots[group]))
            slots[group]++;
        if (slots[group] == count)
            count++;
    }
    for (int number = 1; number < graph->count; number++)
        slots[number] = slots[graph->leader[number]];
    return count;
}

static void drop_copies(const struct routine *routine, const int *slots) {
    for (struct instruction *i = routine->first; i; i = i->next) {
        if (!copy_source(i) || slots[copy_source(i)] != slots[local_of(i)])
            continue;
        remove_instruction(i);
        enum op next = skip_labels(i->next)->op;
        if (next == OP_LD || next == OP_CALL) /* these replace the accumulator */
            remove_instruction(i->previous);
    }
}

int overlay_locals(const struct routine *routines, int thread, int slots[MAX_LOCALS]) {
    struct graph *graph = allocate(sizeof *graph);
    for (const struct cell *cell = first_cell(); cell; cell = cell->next) {
        if (cell->used && cell->kind == CELL_LOCAL && cell->thread == thread) {
            graph->leader[cell->number] = cell->number;
            locals_add(&graph->members[cell->number], cell->number);
            graph->count = cell->number + 1;
        }
    }
    for (const struct routine *routine = routines; routine; routine = routine->next)
        if (routine->thread == thread)
            find_clashes(routine, graph->clashes);
    for (const struct routine *routine = routines; routine; routine = routine->next)
        if (routine->thread == thread)
            join_copies(routine, graph);
    int count = choose_slots(graph, slots);
    for (const struct routine *routine = routines; routine; routine = routine->next)
        if (routine->thread == thread)
            drop_copies(routine, slots);
    return count;
}
