/* Conditions, as branches. */
#include "tools/seqc/generator.h"

static void branch_if(struct generator *g, enum condition condition, bool when,
                      struct instruction *label) {
    emit_branch(g, when ? condition : opposite(condition), label);
}

static void branch_on_equal(struct generator *g, const struct node *node, bool when,
                            struct instruction *label) {
    if (is_zero(node->a) || is_zero(node->b)) {
        generate_branch(g, is_zero(node->a) ? node->b : node->a, !when, label);
        return;
    }
    generate_binary(g, OP_SUB, node->a, node->b);
    branch_if(g, IF_ZERO, when, label);
}

static void branch_on_positive(struct generator *g, bool when, struct instruction *label) {
    struct instruction *skip = new_instruction(OP_LABEL);
    emit_branch(g, IF_NEGATIVE, when ? skip : label);
    branch_if(g, IF_NONZERO, when, label);
    emit_label(g, skip);
}

/* a < b, or a > b if `greater`. */
static void branch_on_order(struct generator *g, const struct node *node, bool greater, bool when,
                            struct instruction *label) {
    const struct node *lesser = greater ? node->b : node->a, *larger = greater ? node->a : node->b;
    if (is_zero(lesser)) {
        generate_value(g, larger);
        branch_on_positive(g, when, label);
        return;
    }
    if (is_zero(larger))
        generate_value(g, lesser);
    else
        generate_binary(g, greater ? OP_RSB : OP_SUB, node->a, node->b);
    branch_if(g, IF_NEGATIVE, when, label);
}

static void branch_on_pair(struct generator *g, const struct node *node, bool when,
                           struct instruction *label) {
    bool decisive = node->kind == N_EITHER; /* the truth of a that makes b irrelevant */
    struct instruction *skip = new_instruction(OP_LABEL);
    generate_branch(g, node->a, decisive, decisive == when ? label : skip);
    generate_branch(g, node->b, when, label);
    emit_label(g, skip);
}

void generate_branch(struct generator *g, const struct node *node, bool when,
                     struct instruction *label) {
    switch (node->kind) {
    case N_NUMBER:
        if (is_zero(node) != when)
            emit_jump(g, label);
        break;
    case N_BOTH:
    case N_EITHER:
        branch_on_pair(g, node, when, label);
        break;
    case N_EQUAL:
    case N_UNEQUAL:
        branch_on_equal(g, node, when == (node->kind == N_EQUAL), label);
        break;
    case N_LESS:
    case N_NOT_LESS:
        branch_on_order(g, node, false, when == (node->kind == N_LESS), label);
        break;
    case N_GREATER:
    case N_NOT_GREATER:
        branch_on_order(g, node, true, when == (node->kind == N_GREATER), label);
        break;
    default:
        generate_value(g, node);
        branch_if(g, IF_NONZERO, when, label);
    }
}
