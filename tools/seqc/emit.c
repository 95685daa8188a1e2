/* Appends instructions to the routine being generated. */
#include "tools/seqc/generator.h"

enum { MAX_INSTRUCTIONS = 50000 };

struct instruction *emit(struct generator *g, enum op op) {
    static int emitted;
    if (++emitted > MAX_INSTRUCTIONS)
        fail(g->place, "the program expands to more than %d instructions", MAX_INSTRUCTIONS);
    struct instruction *instruction = insert_after(g->routine->last->previous, op);
    instruction->place = g->place;
    instruction->owner = g->function;
    return instruction;
}

void emit_with(struct generator *g, enum op op, const struct node *operand) {
    struct operand *result = &emit(g, op)->operand;
    *result = (struct operand){MODE_DIRECT, operand->cell, operand->offset, operand->name};
    if (operand->kind == N_NUMBER)
        result->cell = constant_cell(word_of(operand->value));
    else if (operand->kind == N_INDEXED)
        result->mode = MODE_INDEXED;
    else if (operand->kind == N_HISTORY)
        result->mode = MODE_HISTORY;
    else if (operand->kind != N_CELL)
        result->mode = MODE_PORT;
}

void emit_with_constant(struct generator *g, enum op op, double value) {
    emit_with(g, op, new_number(g->place, value));
}

void emit_jump(struct generator *g, struct instruction *label) {
    emit(g, OP_JMP)->target = label;
}

void emit_branch(struct generator *g, enum condition condition, struct instruction *label) {
    struct instruction *branch = emit(g, OP_BR);
    branch->condition = condition;
    branch->target = label;
}

void emit_label(struct generator *g, struct instruction *label) {
    label->next = g->routine->last;
    label->previous = label->next->previous;
    label->previous->next = label;
    label->next->previous = label;
}

const struct node *emit_save(struct generator *g, const char *name) {
    const struct node *local =
        new_cell_node(g->place, new_local(g->routine->thread, name, g->place), 0);
    emit_with(g, OP_ST, local);
    return local;
}
