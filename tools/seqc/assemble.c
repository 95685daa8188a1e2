#include "tools/seqc/assemble.h"

enum { FIELD_MASK = 0x3ff, TARGET_MASK = 0xfff, BRANCH_REACH = 512, OPCODE_MISC = 15 };

/* The top two bits of the field choose what else mode 3 reads. */
enum { IMMEDIATE = 0x100, FIXED_DIRECT = 0x200, FIXED_INDEXED = 0x300, PAGE_MASK = 0xff };

struct routine *join_threads(struct routine *thread_0, struct routine *thread_1) {
    struct routine *last = thread_0;
    while (last->next)
        last = last->next;
    last->next = thread_1;
    return thread_0;
}

/* A product reaches the accumulator too late for a branch that follows at once. */
static void separate_products(const struct routine *routine) {
    for (struct instruction *i = routine->first; i; i = i->next)
        if ((i->op == OP_MULI || i->op == OP_MULF) && skip_labels(i->next)->op == OP_BR)
            insert_after(i, OP_NOP);
}

static int number_from(const struct routine *routine, int address) {
    for (struct instruction *i = routine->first; i; i = i->next) {
        i->position = address;
        address += i->op != OP_LABEL;
    }
    return address;
}

/* A branch that cannot reach its label becomes the opposite branch over a jump. */
static bool lengthen_a_branch(const struct routine *routine) {
    for (struct instruction *i = routine->first; i; i = i->next) {
        int distance = i->op == OP_BR ? i->target->position - i->position : 0;
        if (distance >= -BRANCH_REACH && distance < BRANCH_REACH)
            continue;
        struct instruction *jump = insert_after(i, OP_JMP);
        jump->target = i->target;
        i->condition = opposite(i->condition);
        i->target = insert_after(jump, OP_LABEL);
        return true;
    }
    return false;
}

int lay_out_program(struct routine *routines, int thread) {
    int end = 0;
    for (const struct routine *routine = routines; routine; routine = routine->next) {
        if (routine->thread != thread)
            continue;
        int start = end;
        separate_products(routine);
        do
            end = number_from(routine, start);
        while (lengthen_a_branch(routine));
    }
    return end;
}

static uint16_t pack(unsigned opcode, unsigned mode, int field) {
    return (uint16_t)(opcode << 12 | mode << 10 | ((unsigned)field & FIELD_MASK));
}

uint16_t encode(const struct instruction *i) {
    const struct operand *operand = &i->operand;
    int field = operand->offset + (operand->cell ? operand->cell->address : 0);
    if (i->op == OP_JMP || i->op == OP_CALL) {
        int target = (i->callee ? i->callee->first : i->target)->position;
        return (uint16_t)(i->op << 12 | ((unsigned)target & TARGET_MASK));
    }
    if (i->op == OP_BR)
        return pack(i->op, i->condition, i->target->position - i->position);
    if (i->op >= OP_RET)
        return pack(OPCODE_MISC, i->op - OP_RET, field);
    if (operand->cell && operand->cell->home != IN_DATA) {
        int page = operand->cell->home == IN_INSTRUCTION ? IMMEDIATE
                   : operand->mode == MODE_INDEXED       ? FIXED_INDEXED
                                                         : FIXED_DIRECT;
        return pack(i->op, MODE_PORT, page | (field & PAGE_MASK));
    }
    return pack(i->op, operand->mode, field);
}
