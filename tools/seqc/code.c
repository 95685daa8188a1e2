#include "tools/seqc/code.h"

struct instruction *new_instruction(enum op op) {
    struct instruction *instruction = allocate(sizeof *instruction);
    instruction->op = op;
    return instruction;
}

struct routine *new_routine(const struct function *function, int thread) {
    struct routine *routine = allocate(sizeof *routine);
    routine->function = function;
    routine->thread = thread;
    routine->first = new_instruction(OP_LABEL);
    routine->last = insert_after(routine->first, OP_LABEL);
    return routine;
}

struct instruction *insert_after(struct instruction *anchor, enum op op) {
    struct instruction *instruction = new_instruction(op);
    instruction->place = anchor->place;
    instruction->owner = anchor->owner;
    instruction->previous = anchor;
    instruction->next = anchor->next;
    if (anchor->next)
        anchor->next->previous = instruction;
    anchor->next = instruction;
    return instruction;
}

void remove_instruction(struct instruction *instruction) {
    instruction->previous->next = instruction->next;
    instruction->next->previous = instruction->previous;
}

struct instruction *skip_labels(struct instruction *instruction) {
    while (instruction && instruction->op == OP_LABEL)
        instruction = instruction->next;
    return instruction;
}

int survey(const struct routine *routine) {
    int length = 0;
    for (struct instruction *i = routine->first; i; i = i->next) {
        i->position = length++;
        i->references = 0;
        i->starts_loop = false;
    }
    for (struct instruction *i = routine->first; i; i = i->next) {
        if (!i->target)
            continue;
        i->target->references++;
        if (i->target->position < i->position)
            i->target->starts_loop = true;
    }
    return length;
}

bool falls_through(const struct instruction *instruction) {
    return instruction->next && instruction->op != OP_JMP && instruction->op != OP_RET;
}

bool same_operand(struct operand a, struct operand b) {
    return a.mode == b.mode && a.cell == b.cell && a.offset == b.offset;
}

bool is_constant(struct operand operand) {
    return operand.cell && operand.cell->kind == CELL_CONSTANT;
}

enum condition opposite(enum condition condition) {
    return (enum condition)(condition ^ 1U);
}

enum op exchanged(enum op op) {
    if (op == OP_SUB || op == OP_RSB)
        return op == OP_SUB ? OP_RSB : OP_SUB;
    return op >= OP_ADD && op <= OP_MAX ? op : OP_NOP;
}
