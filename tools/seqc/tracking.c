/* Tracks which words of memory the accumulator and X are known to equal.
 *
 * All is forgotten at the top of a loop. That is what makes a loop see a change made by the other
 * thread. Ports and history are never remembered. */
#include "tools/seqc/passes.h"

enum { MAX_COPIES = 6 };

struct copies {
    int count;
    struct operand words[MAX_COPIES];
};

struct knowledge {
    bool reached;
    struct copies accumulator, index;
};

static bool has(const struct copies *copies, struct operand word) {
    for (int i = 0; i < copies->count; i++)
        if (same_operand(copies->words[i], word))
            return true;
    return false;
}

static void add(struct copies *copies, struct operand word) {
    if (!word.cell || word.mode != MODE_DIRECT || word.cell->kind == CELL_MEMORY ||
        has(copies, word))
        return;
    if (copies->count == MAX_COPIES)
        copies->count--;
    copies->words[copies->count++] = word;
}

static struct copies common(const struct copies *a, const struct copies *b) {
    struct copies both = {0};
    for (int i = 0; i < a->count; i++)
        if (has(b, a->words[i]))
            add(&both, a->words[i]);
    return both;
}

/* Forgets the words of a cell; NULL or `data` stands for every global. */
static void forget(struct copies *copies, const struct cell *cell) {
    bool all_globals = !cell || cell->kind == CELL_MEMORY;
    int kept = 0;
    for (int i = 0; i < copies->count; i++) {
        const struct cell *held = copies->words[i].cell;
        if (all_globals ? held->kind == CELL_LOCAL : held != cell)
            copies->words[kept++] = copies->words[i];
    }
    copies->count = kept;
}

static void join(struct knowledge *into, const struct knowledge *from) {
    if (!from->reached)
        return;
    if (!into->reached) {
        *into = *from;
        return;
    }
    into->accumulator = common(&into->accumulator, &from->accumulator);
    into->index = common(&into->index, &from->index);
}

static void follow_branch(const struct instruction *branch, struct knowledge *now,
                          struct knowledge *at_target) {
    struct knowledge taken = *now;
    struct operand zero = {.mode = MODE_DIRECT, .cell = constant_cell(0)};
    if (branch->condition == IF_ZERO)
        add(&taken.accumulator, zero);
    if (branch->condition == IF_NONZERO)
        add(&now->accumulator, zero);
    join(at_target, &taken);
}

static void follow(const struct instruction *i, struct knowledge *now, struct knowledge *labels) {
    switch (i->op) {
    case OP_LABEL:
        join(now, &labels[i->position]);
        if (i->starts_loop)
            *now = (struct knowledge){.reached = true};
        break;
    case OP_JMP:
    case OP_RET:
        if (i->target)
            join(&labels[i->target->position], now);
        *now = (struct knowledge){.reached = false};
        break;
    case OP_BR:
        follow_branch(i, now, &labels[i->target->position]);
        break;
    case OP_SETX:
        now->index = now->accumulator;
        break;
    case OP_ST:
        if (i->operand.cell)
            forget(&now->index, i->operand.cell);
        add(&now->accumulator, i->operand);
        break;
    case OP_CALL:
        now->accumulator.count = 0;
        forget(&now->index, NULL);
        if (!keeps_callers_index(i->callee))
            now->index.count = 0;
        break;
    default:
        now->accumulator.count = 0;
        if (i->op == OP_LD)
            add(&now->accumulator, i->operand);
    }
}

static bool is_redundant(const struct instruction *i, const struct knowledge *now) {
    if (i->op == OP_SETX)
        return common(&now->accumulator, &now->index).count > 0;
    return i->op == OP_LD && has(&now->accumulator, i->operand);
}

/* LD a, OP b becomes OP a when b is in the accumulator already. */
static bool absorb_load(const struct instruction *load, const struct knowledge *now) {
    struct instruction *next = load->next;
    if (load->op != OP_LD || exchanged(next->op) == OP_NOP ||
        !has(&now->accumulator, next->operand))
        return false;
    next->op = exchanged(next->op);
    next->operand = load->operand;
    return true;
}

/* LD a, SETX goes when X holds a already and the accumulator is about to be loaded again. */
static bool drop_index(const struct instruction *load, const struct knowledge *now) {
    if (load->op != OP_LD || load->next->op != OP_SETX || load->next->next->op != OP_LD ||
        !has(&now->index, load->operand))
        return false;
    remove_instruction(load->next);
    return true;
}

bool remove_reloads(struct routine *routine) {
    struct knowledge *labels = allocate((size_t)survey(routine) * sizeof *labels);
    struct knowledge now = {.reached = true};
    bool changed = false;
    for (struct instruction *i = routine->first; i != routine->last; i = i->next) {
        if (drop_index(i, &now) || is_redundant(i, &now) || absorb_load(i, &now)) {
            remove_instruction(i);
            changed = true;
        } else {
            follow(i, &now, labels);
        }
    }
    return changed;
}
