#include "tools/seqc/assemble.h"
#include "tools/seqc/output.h"
#include "tools/seqc/symbols.h"

#include <string.h>

static const char *const MNEMONICS[] = {"LD",  "ADD", "SUB",  "RSB",  "AND", "OR",  "XOR",
                                        "MIN", "MAX", "MULI", "MULF", "ST",  "JMP", "CALL",
                                        "BR",  "RET", "ABS",  "SETX", "NOP"};
static const char *const BRANCHES[] = {"BZ", "BNZ", "BN", "BNN"};

static void write_operand(FILE *file, const struct operand *operand) {
    const struct cell *cell = operand->cell;
    if (operand->mode == MODE_HISTORY)
        fprintf(file, "%s[%d]", operand->name,
                2 * ((operand->offset & 0xff) - (operand->offset & 0x100)));
    else if (operand->mode == MODE_PORT)
        fputs(operand->name, file);
    else if (operand->mode == MODE_INDEXED)
        fprintf(file, "%s[X%+d]", cell->name, operand->offset);
    else if (is_constant(*operand))
        fprintf(file, "#%.10g", value_of(cell->initial[0]));
    else if (cell && cell->size > 1)
        fprintf(file, "%s[%d]", cell->name, operand->offset);
    else if (cell)
        fputs(cell->name, file);
}

static void write_routine(FILE *file, const struct routine *routine) {
    fprintf(file, "==== %s, thread %d: %d words\n", routine->function->name, routine->thread,
            routine->last->position - routine->first->position);
    const char *shown = NULL;
    for (const struct instruction *i = routine->first; i; i = i->next) {
        if (i->op == OP_LABEL)
            continue;
        if (i->place.file && i->place.text != shown) {
            shown = i->place.text;
            const char *text = shown + strspn(shown, " \t");
            fprintf(file, "%s:%d: %.*s\n", i->place.file, i->place.line, (int)strcspn(text, "\r\n"),
                    text);
        }
        fprintf(file, "    %4d  %04x  %-5s", i->position, encode(i),
                i->op == OP_BR ? BRANCHES[i->condition] : MNEMONICS[i->op]);
        if (i->callee)
            fputs(i->callee->function->name, file);
        else if (i->target)
            fprintf(file, "%d", i->target->position);
        else
            write_operand(file, &i->operand);
        fputc('\n', file);
    }
    fputc('\n', file);
}

static void write_function_size(FILE *file, const struct program *program,
                                const struct function *function) {
    int words = 0;
    for (const struct routine *routine = program->routines; routine; routine = routine->next)
        for (const struct instruction *i = routine->first; i; i = i->next)
            words += i->op != OP_LABEL && i->owner == function;
    if (words)
        fprintf(file, "%6d  %s\n", words, function->name);
}

void write_listing(FILE *file, const struct program *program) {
    for (const struct routine *routine = program->routines; routine; routine = routine->next)
        write_routine(file, routine);

    fputs("==== Words per function, over all its copies\n", file);
    for (const struct symbol *symbol = first_symbol(); symbol; symbol = symbol->next)
        if (symbol->function)
            write_function_size(file, program, symbol->function);

    fputs("\n==== Globals\n", file);
    for (const struct cell *cell = first_cell(); cell; cell = cell->next)
        if (cell->kind == CELL_REGISTER ||
            (cell->kind == CELL_GLOBAL && cell->used && cell->home == IN_DATA))
            fprintf(file, "%s %d\n", cell->name, cell->address);

    const struct data_layout *data = &program->data;
    fprintf(file, "\n==== Totals\nprogram: %d of %d words (%d + %d)\n",
            program->length[0] + program->length[1], THREADS * program->program_words,
            program->length[0], program->length[1]);
    fprintf(file, "data: %d of %d words (%d in globals, %d constants, %d + %d locals)\n",
            data->words, program->data_words, data->globals, data->constants, data->locals[0],
            data->locals[1]);
    fprintf(file, "fixed: %d of %d words\n", data->fixed_words, program->fixed_words);
}
