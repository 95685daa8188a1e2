/* Expressions. Operands are taken out of order only where that cannot change the result. */
#include "tools/seqc/calls.h"
#include "tools/seqc/generator.h"

/* Whether one instruction can fetch it, with no preparation. */
static bool is_operand(const struct node *node) {
    return node->kind == N_NUMBER || node->kind == N_CELL || node->kind == N_INPUT ||
           node->kind == N_HISTORY;
}

static bool same_variable(const struct node *a, const struct node *b) {
    return a->kind == N_CELL && b->kind == N_CELL && a->cell == b->cell && a->offset == b->offset;
}

static bool keeps_index(const struct node *node, const struct node *index) {
    if (!node)
        return true;
    if (node->kind == N_INDEXED)
        return same_variable(node->a, index);
    return node->kind != N_CALL && node->kind != N_HISTORY && keeps_index(node->a, index) &&
           keeps_index(node->b, index);
}

/* Whether X can be set for an array element before `other` is evaluated. */
static bool can_index_first(const struct node *element, const struct node *other) {
    return element->kind == N_INDEXED && !contains(element, N_CALL) &&
           keeps_index(other, element->a);
}

static void generate_index(struct generator *g, const struct node *element) {
    generate_value(g, element->a);
    emit(g, OP_SETX);
}

const struct node *generate_temporary(struct generator *g, const struct node *node) {
    generate_value(g, node);
    return emit_save(g, "temporary");
}

static void value_then(struct generator *g, const struct node *value, enum op op,
                       const struct node *operand) {
    if (operand->kind == N_INDEXED)
        generate_index(g, operand);
    generate_value(g, value);
    emit_with(g, op, operand);
}

void generate_binary(struct generator *g, enum op op, const struct node *a, const struct node *b) {
    /* Indexing would lose the X that at() has set, so history is read first. */
    if (contains(b, N_HISTORY) && contains(a, N_INDEXED) && !contains(a, N_CALL) && !disturbs(b, a))
        b = generate_temporary(g, b);

    enum op reverse = exchanged(op);
    if (is_operand(b) || can_index_first(b, a)) {
        value_then(g, a, op, b);
    } else if (reverse != OP_NOP) {
        if (!(is_operand(a) && !disturbs(b, a)) && !can_index_first(a, b))
            a = generate_temporary(g, a);
        value_then(g, b, reverse, a);
    } else {
        if (disturbs(b, a) || contains(a, N_CALL))
            a = generate_temporary(g, a);
        value_then(g, a, op, generate_temporary(g, b));
    }
}

void generate_store(struct generator *g, const struct node *target, const struct node *value) {
    if (target->kind == N_INDEXED && !can_index_first(target, value))
        value = generate_temporary(g, value);
    value_then(g, value, OP_ST, target);
}

static void generate_limit(struct generator *g, const struct node *value,
                           const struct node *bound) {
    if (bound->kind != N_CELL) {
        if (disturbs(bound, value) || contains(value, N_CALL))
            value = generate_temporary(g, value);
        bound = generate_temporary(g, bound);
    }
    generate_binary(g, OP_MAX, value, new_node(N_NEGATE, g->place, bound, NULL));
    emit_with(g, OP_MIN, bound);
}

static void generate_truth(struct generator *g, const struct node *condition) {
    struct instruction *untrue = new_instruction(OP_LABEL), *end = new_instruction(OP_LABEL);
    generate_branch(g, condition, false, untrue);
    emit_with_constant(g, OP_LD, 1);
    emit_jump(g, end);
    emit_label(g, untrue);
    emit_with_constant(g, OP_LD, 0);
    emit_label(g, end);
}

/* An operation on one run-time value, which is in the accumulator. */
static void generate_unary(struct generator *g, const struct node *node) {
    if (node->kind == N_NEGATE)
        emit_with_constant(g, OP_RSB, 0);
    else if (node->kind == N_ABS)
        emit(g, OP_ABS);
    else if (node->kind == N_MULTIPLY)
        generate_multiply(g, node->b->value);
    else
        generate_shift(g, (int)(node->kind == N_SHIFT_LEFT ? node->b->value : -node->b->value));
}

void generate_value(struct generator *g, const struct node *node) {
    static const enum op BINARY[N_EQUAL] = {
        [N_ADD] = OP_ADD, [N_SUBTRACT] = OP_SUB, [N_AND] = OP_AND,
        [N_OR] = OP_OR,   [N_XOR] = OP_XOR,      [N_MIN] = OP_MIN,
        [N_MAX] = OP_MAX, [N_TIMES] = OP_MULI,   [N_SCALE] = OP_MULF};
    if (is_operand(node)) {
        emit_with(g, OP_LD, node);
    } else if (node->kind == N_INDEXED) {
        generate_index(g, node);
        emit_with(g, OP_LD, node);
    } else if (node->kind == N_CALL) {
        generate_call(g, node);
    } else if (node->kind == N_LIMIT) {
        generate_limit(g, node->a, node->b);
    } else if (is_condition(node)) {
        generate_truth(g, node);
    } else if (BINARY[node->kind] != OP_LD) {
        generate_binary(g, BINARY[node->kind], node->a, node->b);
    } else {
        generate_value(g, node->a);
        generate_unary(g, node);
    }
}
