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

static int number(const struct routine *routines, int thread) {
    int address = 0;
    for (const struct routine *routine = routines; routine; routine = routine->next) {
        for (struct instruction *i = routine->first; i && routine->thread == thread; i = i->next) {
            i->position = address;
            address += i->op != OP_LABEL;
        }
    }
    return address;
}

static int destination(const struct instruction *i) {
    return (i->callee ? i->callee->first : i->target)->position;
}

/* A branch that cannot reach its label becomes the opposite branch over a jump. */
static void lengthen_branch(struct instruction *branch) {
    struct instruction *jump = insert_after(branch, OP_JMP);
    jump->target = branch->target;
    branch->condition = opposite(branch->condition);
    branch->target = insert_after(jump, OP_LABEL);
}

/* Makes the operand a word of data that will hold the instruction's destination. */
static void give_address(struct instruction *i, enum op op, int *data_words) {
    i->op = op;
    i->operand.cell = new_cell(CELL_ADDRESS, "address", 1);
    i->operand.cell->address = (*data_words)++;
}

/* JMP and CALL stay within 4096 words. RET goes anywhere, and leaves the accumulator alone. */
static void lengthen_jump(struct instruction *jump, int *data_words) {
    if (jump->op == OP_CALL) {
        struct instruction *link = insert_after(jump->previous, OP_LD);
        link->target = insert_after(jump, OP_LABEL);
        give_address(link, OP_LD, data_words);
    }
    give_address(jump, OP_RET, data_words);
}

static bool lengthen_one(const struct routine *routine, int *data_words) {
    for (struct instruction *i = routine->first; i; i = i->next) {
        int distance = i->op == OP_BR ? destination(i) - i->position : 0;
        if (distance < -BRANCH_REACH || distance >= BRANCH_REACH) {
            lengthen_branch(i);
            return true;
        }
        if ((i->op == OP_JMP || i->op == OP_CALL) && (destination(i) ^ i->position) > TARGET_MASK) {
            lengthen_jump(i, data_words);
            return true;
        }
    }
    return false;
}

int lay_out_program(struct routine *routines, int thread, int *data_words) {
    for (const struct routine *routine = routines; routine; routine = routine->next)
        if (routine->thread == thread)
            separate_products(routine);

    int length = number(routines, thread);
    for (const struct routine *routine = routines; routine;) {
        if (routine->thread == thread && lengthen_one(routine, data_words)) {
            length = number(routines, thread);
            routine = routines;
        } else {
            routine = routine->next;
        }
    }

    for (const struct routine *routine = routines; routine; routine = routine->next)
        for (const struct instruction *i = routine->first; i; i = i->next)
            if (i->operand.cell && i->operand.cell->kind == CELL_ADDRESS)
                i->operand.cell->initial[0] = (uint32_t)destination(i);
    return length;
}

static uint16_t pack(unsigned opcode, unsigned mode, int field) {
    return (uint16_t)(opcode << 12 | mode << 10 | ((unsigned)field & FIELD_MASK));
}

uint16_t encode(const struct instruction *i) {
    const struct operand *operand = &i->operand;
    int field = operand->offset + (operand->cell ? operand->cell->address : 0);
    if (i->op == OP_JMP || i->op == OP_CALL)
        return (uint16_t)(i->op << 12 | ((unsigned)destination(i) & TARGET_MASK));
    if (i->op == OP_BR)
        return pack(i->op, i->condition, destination(i) - i->position);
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
