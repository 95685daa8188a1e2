/* Improvements to the flow of control. */
#include "tools/seqc/passes.h"

enum { MAX_HOPS = 16 }; /* jumps can form a ring */

static bool reach(bool *reached, const struct instruction *instruction) {
    bool is_new = !reached[instruction->position];
    reached[instruction->position] = true;
    return is_new;
}

bool remove_unreachable(struct routine *routine) {
    bool *reached = allocate((size_t)survey(routine) * sizeof *reached);
    for (bool more = reach(reached, routine->first); more;) {
        more = false;
        for (const struct instruction *i = routine->first; i; i = i->next) {
            if (reached[i->position] && i->next && falls_through(i))
                reach(reached, i->next);
            if (reached[i->position] && i->target)
                more |= reach(reached, i->target);
        }
    }
    bool changed = false;
    for (struct instruction *i = routine->first->next; i && i != routine->last; i = i->next) {
        if (!reached[i->position] || (i->op == OP_LABEL && !i->references)) {
            remove_instruction(i);
            changed = true;
        }
    }
    return changed;
}

/* The first instruction with an effect that is run from here on. */
static struct instruction *destination(struct instruction *from) {
    struct instruction *i = skip_labels(from);
    for (int hops = 0; hops < MAX_HOPS && i && i->op == OP_JMP; hops++)
        i = skip_labels(i->target);
    return i;
}

static struct instruction *label_after(struct instruction *i) {
    return i->next->op == OP_LABEL ? i->next : insert_after(i, OP_LABEL);
}

/* Where a jump ends up when it lands on another, or on a branch whose outcome it implies. */
static struct instruction *onward_label(const struct instruction *jump) {
    struct instruction *landing = skip_labels(jump->target);
    if (!landing || landing == jump)
        return NULL;
    if (landing->op == OP_JMP)
        return landing->target;
    if (landing->op != OP_BR || jump->op != OP_BR)
        return NULL;
    if (landing->condition == jump->condition)
        return landing->target;
    return landing->condition == opposite(jump->condition) ? label_after(landing) : NULL;
}

static bool simplify_jump(struct instruction *jump) {
    struct instruction *landing = skip_labels(jump->target), *next = jump->next;
    if (landing == skip_labels(next)) {
        remove_instruction(jump);
        return true;
    }
    if (jump->op == OP_BR && next->op == OP_JMP && landing == skip_labels(next->next)) {
        jump->condition = opposite(jump->condition);
        jump->target = next->target;
        remove_instruction(next);
        return true;
    }
    if (jump->op == OP_JMP && landing && landing->op == OP_RET) {
        jump->op = OP_RET;
        jump->operand = landing->operand;
        jump->target = NULL;
        return true;
    }
    struct instruction *onward = onward_label(jump);
    if (!onward || onward == jump->target)
        return false;
    jump->target = onward;
    return true;
}

/* A constant that is loaded and then tested, as by `if (f())` around `return 1`. */
static bool decide_branch(struct instruction *load) {
    struct instruction *branch = destination(load->next);
    if (!branch || branch->op != OP_BR)
        return false;
    int32_t value = (int32_t)load->operand.cell->initial[0];
    const bool holds[] = {[IF_ZERO] = value == 0,
                          [IF_NONZERO] = value != 0,
                          [IF_NEGATIVE] = value < 0,
                          [IF_NON_NEGATIVE] = value >= 0};
    struct instruction *label = holds[branch->condition] ? branch->target : label_after(branch);
    insert_after(load, OP_JMP)->target = label;
    return true;
}

bool simplify_jumps(struct routine *routine) {
    bool changed = false;
    for (struct instruction *i = routine->first; i; i = i->next) {
        if (i->target)
            changed |= simplify_jump(i);
        else if (i->op == OP_LD && is_constant(i->operand))
            changed |= decide_branch(i);
    }
    return changed;
}

static bool subtracts_constant(const struct instruction *i) {
    return i->op == OP_SUB && is_constant(i->operand);
}

/* The instruction that a label leads to, if a single jump from above is the only way there. */
static struct instruction *private_entry(const struct instruction *label) {
    bool is_private =
        label->references == 1 && !label->starts_loop && !falls_through(label->previous);
    return is_private ? label->next : NULL;
}

/* Goes on from x - c, rather than loading x to subtract another constant. */
static bool continue_difference(struct instruction *load, struct operand x, uint32_t c) {
    if (!load || load->op != OP_LD || !same_operand(load->operand, x) ||
        !subtracts_constant(load->next))
        return false;
    struct instruction *step = load->next;
    uint32_t wanted = step->operand.cell->initial[0];
    step->operand.cell = constant_cell(wanted - c);
    remove_instruction(load);
    if (step->next->op == OP_BR && !continue_difference(step->next->next, x, wanted))
        continue_difference(private_entry(step->next->target), x, wanted);
    return true;
}

/* Shortens `if (x == 1) ... else if (x == 2) ...` and `x >= 1 && x < 5`. */
bool chain_comparisons(struct routine *routine) {
    bool changed = false;
    survey(routine);
    for (struct instruction *i = routine->first; i; i = i->next) {
        if (i->op != OP_LD || i->operand.mode != MODE_DIRECT || !subtracts_constant(i->next) ||
            i->next->next->op != OP_BR)
            continue;
        const struct instruction *branch = i->next->next;
        uint32_t c = i->next->operand.cell->initial[0];
        changed |= continue_difference(branch->next, i->operand, c);
        changed |= continue_difference(private_entry(branch->target), i->operand, c);
    }
    return changed;
}

static bool same_step(const struct instruction *a, const struct instruction *b) {
    return a != b && a->op == b->op && a->op != OP_LABEL && !a->target && falls_through(a) &&
           a->callee == b->callee && same_operand(a->operand, b->operand);
}

/* When the same instruction stands before a jump and before its label, one copy serves both. */
bool merge_tails(struct routine *routine) {
    bool changed = false;
    for (struct instruction *jump = routine->first; jump; jump = jump->next) {
        while (jump->op == OP_JMP) {
            struct instruction *twin = jump->target;
            while (twin->op == OP_LABEL && twin->previous)
                twin = twin->previous;
            if (!same_step(jump->previous, twin))
                break;
            remove_instruction(jump->previous);
            jump->target = insert_after(twin->previous, OP_LABEL);
            changed = true;
        }
    }
    return changed;
}
