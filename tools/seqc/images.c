#include "tools/seqc/assemble.h"
#include "tools/seqc/output.h"

enum { DIGITS_PER_LINE = 64 };

static const uint32_t *program_image(const struct program *program) {
    uint32_t *words = allocate(MAX_PROGRAM_WORDS * sizeof *words);
    for (const struct routine *routine = program->routines; routine; routine = routine->next)
        for (const struct instruction *i = routine->first; i; i = i->next)
            if (i->op != OP_LABEL)
                words[i->position] = encode(i);
    return words;
}

static const uint32_t *data_image(void) {
    uint32_t *words = allocate(MAX_DATA_WORDS * sizeof *words);
    for (const struct cell *cell = first_cell(); cell; cell = cell->next)
        if (cell->address != NO_ADDRESS && cell->kind != CELL_MEMORY)
            for (int i = 0; i < cell->size; i++)
                words[cell->address + i] = cell->initial[i];
    return words;
}

static void write_hex(FILE *file, const uint32_t *words, int count, int digits) {
    for (int address = 0; address < count; address++)
        fprintf(file, "%0*x\n", digits, words[address]);
}

void write_program_hex(FILE *file, const struct program *program) {
    write_hex(file, program_image(program), program->program_words, 4);
}

void write_data_hex(FILE *file, const struct program *program) {
    write_hex(file, data_image(), program->data_words, 8);
}

/* One wide constant with word 0 lowest, in pieces because tools limit the length of a token. */
static void write_macros(FILE *file, const char *name, const uint32_t *words, int count,
                         int digits) {
    int per_line = DIGITS_PER_LINE / digits;
    fprintf(file, "`define %s_WORDS %d\n`define %s_IMAGE { \\\n", name, count, name);
    while (count > 0) {
        int piece = (count - 1) % per_line + 1;
        fprintf(file, "    %d'h", 4 * digits * piece);
        while (piece-- > 0)
            fprintf(file, "%0*x", digits, words[--count]);
        fputs(count ? ", \\\n" : "}\n", file);
    }
}

void write_verilog(FILE *file, const struct program *program) {
    fputs("// Made by seqc.\n", file);
    write_macros(file, "PROGRAM", program_image(program), program->program_words, 4);
    write_macros(file, "DATA", data_image(), program->data_words, 8);
}
