#include "tools/seqc/cells.h"

#include "tools/seqc/tree.h"

static struct cell *cells, **cells_end = &cells;

struct cell *first_cell(void) {
    return cells;
}

struct cell *new_cell(enum cell_kind kind, const char *name, int size) {
    struct cell *cell = allocate(sizeof *cell);
    *cell = (struct cell){.kind = kind, .name = name, .size = size, .address = NO_ADDRESS};
    cell->initial = allocate((size_t)size * sizeof *cell->initial);
    *cells_end = cell;
    cells_end = &cell->next;
    return cell;
}

struct cell *new_local(int thread, const char *name, struct place place) {
    static int made[THREADS];
    struct cell *cell = new_cell(CELL_LOCAL, name, 1);
    cell->thread = thread;
    cell->number = ++made[thread];
    if (cell->number >= MAX_LOCALS)
        fail(place, "thread %d has more than %d locals and temporaries", thread, MAX_LOCALS - 1);
    return cell;
}

struct cell *constant_cell(uint32_t word) {
    for (struct cell *cell = cells; cell; cell = cell->next)
        if (cell->kind == CELL_CONSTANT && cell->initial[0] == word)
            return cell;
    struct cell *cell = new_cell(CELL_CONSTANT, "constant", 1);
    cell->initial[0] = word;
    return cell;
}
