/* Everything that an operand can name, apart from ports and history. */
#ifndef SEQC_CELLS_H
#define SEQC_CELLS_H

#include "tools/seqc/support.h"

enum { MAX_DATA_WORDS = 1024, MAX_FIXED_WORDS = 256, MAX_LOCALS = 4096, NO_ADDRESS = -1 };

enum cell_kind {
    CELL_REGISTER, /* at a fixed address */
    CELL_GLOBAL,   /* a variable, array or table */
    CELL_CONSTANT,
    CELL_LOCAL,
    CELL_ADDRESS,
    /* in the program, for a distant jump */ /* shares its word with others that are never live at
                                                the same time */
    CELL_MEMORY                              /* `data`, which overlaps all the others */
};

/* Where a cell's address is. An immediate's address is its value. */
enum home { IN_DATA, IN_FIXED, IN_INSTRUCTION };

struct cell {
    enum cell_kind kind;
    const char *name;
    enum home home;
    int size, address;
    uint32_t *initial;
    int thread, number; /* of a local; each thread's numbers start at 1 */
    bool used, stored;
    struct cell *next;
};

struct cell *new_cell(enum cell_kind kind, const char *name, int size);
struct cell *new_local(int thread, const char *name, struct place place);
struct cell *constant_cell(uint32_t word);
struct cell *first_cell(void);

#endif
