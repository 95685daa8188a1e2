#include "tools/seqc/layout.h"

#include "tools/seqc/overlay.h"
#include "tools/seqc/registers.h"

/* The registers are the only obstacles, so addresses past them are handed out in order. */
struct space {
    bool taken[MAX_DATA_WORDS];
    int end;
};

static bool is_free(const struct space *space, int address, int size) {
    for (int a = address; a < address + size && a < space->end; a++)
        if (a >= MAX_DATA_WORDS || space->taken[a])
            return false;
    return true;
}

static int claim(struct space *space, int address, int size) {
    for (int a = address; a < address + size && a < MAX_DATA_WORDS; a++)
        space->taken[a] = true;
    if (space->end < address + size)
        space->end = address + size;
    return address;
}

static int claim_first_free(struct space *space, int size) {
    int address = WRITABLE_REGISTERS;
    while (!is_free(space, address, size))
        address++;
    return claim(space, address, size);
}

static int place_locals(const struct routine *routines, int thread, struct space *space) {
    int *slots = allocate(MAX_LOCALS * sizeof *slots);
    int words = overlay_locals(routines, thread, slots);
    int *addresses = allocate((size_t)words * sizeof *addresses);
    for (int slot = 0; slot < words; slot++)
        addresses[slot] = claim_first_free(space, 1);
    for (struct cell *cell = first_cell(); cell; cell = cell->next)
        if (cell->used && cell->kind == CELL_LOCAL && cell->thread == thread)
            cell->address = addresses[slots[cell->number]];
    return words;
}

static bool is_homeless(const struct cell *cell) {
    return cell->used && cell->address == NO_ADDRESS;
}

static void place_immediates(void) {
    for (struct cell *cell = first_cell(); cell; cell = cell->next) {
        if (cell->kind == CELL_CONSTANT && (cell->initial[0] & ~0xff0000U) == 0) {
            cell->home = IN_INSTRUCTION;
            cell->address = (int)(cell->initial[0] >> 16);
        }
    }
}

/* Takes in those that are only read, as far as they fit, and returns the words in use. */
static int place_fixed(enum cell_kind kind, int words, int size) {
    for (struct cell *cell = first_cell(); cell; cell = cell->next) {
        if (cell->kind == kind && is_homeless(cell) && !cell->stored &&
            words + cell->size <= size) {
            cell->home = IN_FIXED;
            cell->address = words;
            words += cell->size;
        }
    }
    return words;
}

static int place_cells(enum cell_kind kind, struct space *space) {
    int words = 0;
    for (struct cell *cell = first_cell(); cell; cell = cell->next) {
        if (cell->kind == kind && is_homeless(cell)) {
            cell->address = claim_first_free(space, cell->size);
            words += cell->size;
        }
    }
    return words;
}

struct data_layout lay_out_data(const struct routine *routines, int fixed_words) {
    for (const struct routine *routine = routines; routine; routine = routine->next)
        for (const struct instruction *i = routine->first; i; i = i->next)
            if (i->operand.cell) {
                i->operand.cell->used = true;
                i->operand.cell->stored |= i->op == OP_ST;
            }

    struct space space = {0};
    for (const struct cell *cell = first_cell(); cell; cell = cell->next)
        if (cell->kind == CELL_REGISTER)
            claim(&space, cell->address, 1);

    struct data_layout layout = {0};
    place_immediates();
    layout.fixed_words = place_fixed(CELL_GLOBAL, 0, fixed_words);
    layout.fixed_words = place_fixed(CELL_CONSTANT, layout.fixed_words, fixed_words);
    layout.globals = place_cells(CELL_GLOBAL, &space);
    layout.constants = place_cells(CELL_CONSTANT, &space);
    for (int thread = 0; thread < THREADS; thread++)
        layout.locals[thread] = place_locals(routines, thread, &space);
    layout.words = space.end;
    return layout;
}
