#include "tools/seqc/registers.h"

#include "tools/seqc/cells.h"
#include "tools/seqc/symbols.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { IDENTITY = 0x42504348, REVISION = 0x52455602 };

struct definition {
    int address;
    const char *symbol;
    const char *name, *values; /* of a choice; a state has only the second */
    double initial;
};

static const struct definition REGISTERS[] = {
#define CHOICE(address, symbol, name, values, help) {address, #symbol, name, values, 0},
#define NUMBER(address, symbol, name, unit, min, max, initial, scale, help)                        \
    {address, #symbol, NULL, NULL, (initial) * (scale)},
#define LINES(address, symbol, name, initial, help)                                                \
    {address, #symbol, NULL, NULL, (initial) / 65536.0},
#define CONTROL(address, symbol, help) {address, #symbol, NULL, NULL, 0},
#define READING(address, symbol, help) {address, #symbol, NULL, NULL, 0},
#define VALUE(address, symbol, ...) {address, #symbol, NULL, NULL, 0},
#define FLAG VALUE
#define WARNING VALUE
#define STATE(address, symbol, name, when, words, help) {address, #symbol, NULL, words, 0},
#define COUNTER(address, symbol, name, help) {address, #symbol, NULL, NULL, 0},
#include "rtl/link/registers.def"
};

/* Word number `index` of a list separated by spaces, or NULL. */
static const char *word_at(const char *list, int index) {
    for (; index > 0 && *list; index--) {
        list += strcspn(list, " ");
        list += strspn(list, " ");
    }
    return *list ? copy_text(list, strcspn(list, " ")) : NULL;
}

static void declare_value(const char *symbol, const char *value, int index) {
    size_t size = strlen(symbol) + strlen(value) + 2;
    char *name = allocate(size);
    snprintf(name, size, "%s_%s", symbol, value);
    for (char *c = name; *c; c++)
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    declare_symbol(name, NOWHERE)->meaning = new_number(NOWHERE, index);
}

static void declare_choices(const struct definition *choice) {
    int count = 0;
    for (const char *value; (value = word_at(choice->values, count)); count++)
        declare_value(choice->symbol, value, count);
    declare_value(choice->symbol, "last", count - 1);
}

static void set_initial(const char *symbol, uint32_t word) {
    find_symbol(symbol, NOWHERE)->meaning->cell->initial[0] = word;
}

void declare_registers(int data_words) {
    for (size_t i = 0; i < COUNT(REGISTERS); i++) {
        const struct definition *definition = &REGISTERS[i];
        struct cell *cell = new_cell(CELL_REGISTER, definition->symbol, 1);
        cell->address = definition->address;
        cell->initial[0] = word_of(definition->initial);
        declare_symbol(cell->name, NOWHERE)->meaning = new_cell_node(NOWHERE, cell, 0);
        if (definition->values)
            declare_choices(definition);
    }
    set_initial("identity", IDENTITY);
    set_initial("revision", REVISION);

    struct node *data = new_node(N_ARRAY, NOWHERE, NULL, NULL);
    data->cell = new_cell(CELL_MEMORY, "data", data_words);
    data->cell->address = 0;
    declare_symbol("data", NOWHERE)->meaning = data;
}

static void choose(const struct definition *choice, const char *wanted) {
    const char *value;
    for (int i = 0; (value = word_at(choice->values, i)); i++) {
        if (strcmp(value, wanted) == 0) {
            set_initial(choice->symbol, word_of(i));
            return;
        }
    }
    fail(NOWHERE, "%s cannot be '%s'; its values are: %s", choice->name, wanted, choice->values);
}

void preset_choice(const char *setting) {
    size_t length = strcspn(setting, "=");
    const char *name = copy_text(setting, length);
    const char *value = setting + length + (setting[length] == '=');
    char names[1024] = "";
    for (size_t i = 0; i < COUNT(REGISTERS); i++) {
        const struct definition *choice = &REGISTERS[i];
        if (!choice->name)
            continue;
        if (strcmp(name, choice->name) == 0 || strcmp(name, choice->symbol) == 0) {
            choose(choice, value);
            return;
        }
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, " %s", choice->name);
    }
    fail(NOWHERE, "there is no choice '%s'; the choices are:%s", name, names);
}
