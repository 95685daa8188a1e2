/* Writes the register table as docs/registers.md, or its settings as a part of the manual page. */
#include "host/control/settings.h"

#include <string.h>

typedef struct {
    unsigned address;
    const char *kind, *name, *help;
} entry;

static const entry entries[] = {
#define CHOICE(...)
#define NUMBER(...)
#define LINES(...)
#define CONTROL(address, symbol, help) {address, "Controls", #symbol, help},
#define READING(address, symbol, help) {address, "Readings", #symbol, help},
#define COUNTER(address, symbol, name, help) {address, "Counters", name, help},
#include "rtl/link/registers.def"
};

/* The readings that status shows by their name in the table. */
static const struct {
    const char *key, *values, *help;
} figures[] = {
#undef CONTROL
#undef READING
#undef COUNTER
#define CONTROL(...)
#define READING(...)
#define COUNTER(...)
#define VALUE(address, symbol, name, when, scale, decimals, help) {name, "A number", help},
#define FLAG(address, symbol, name, when, help) {name, "True or false", help},
#define STATE(address, symbol, name, when, words, help) {name, "One of: " words, help},
#define WARNING(address, symbol, name, when, advice)                                               \
    {"warnings." name, "True or false", "If true: " advice},
#include "rtl/link/registers.def"
};

static void print_figures(void) {
    puts(
        "\n## Further status\n\n"
        "`backporch status --json` has these keys beside [the main ones](use.md#status). A point "
        "in "
        "a key\nseparates an object from its member. A value is `null` where it does not apply, or "
        "if the board's\ngateware is too old to have it.\n\n"
        "| Key | Values | Meaning |\n|---|---|---|");
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        printf("| `%s` | %s | %s |\n", figures[i].key, figures[i].values, figures[i].help);
}

static void print_entries(const char *kind, const char *introduction) {
    printf("\n## %s\n\n%s\n\n| Address | Name | Meaning |\n|---|---|---|\n", kind, introduction);
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        if (strcmp(entries[i].kind, kind) == 0)
            printf("| %u | `%s` | %s |\n", entries[i].address, entries[i].name, entries[i].help);
}

static void print_setting_row(const bp_setting *setting, const char *values, const char *initial) {
    printf("| %u | `%s` | %s | %s | %s | ", setting->address, setting->name, values, initial,
           setting->help);
    if (setting->kind == BP_NUMBER && setting->scale != 1)
        printf("value × %g |\n", setting->scale);
    else
        puts(setting->kind == BP_NUMBER   ? "value |"
             : setting->kind == BP_CHOICE ? "index |"
                                          : "bits |");
}

static void print_setting_paragraph(const bp_setting *setting, const char *values,
                                    const char *initial) {
    printf(".TP\n.B %s\n%s.\n.br\nValues: %s.\nDefault: %s.\n", setting->name, setting->help,
           values, initial);
}

static void print_settings(void (*print)(const bp_setting *, const char *, const char *)) {
    const bp_setting *setting;
    for (size_t i = 0; (setting = bp_setting_at(i)); i++) {
        char values[BP_VALUE_SIZE], initial[BP_VALUE_SIZE];
        bp_describe_values(setting, values);
        bp_format_value(setting, bp_initial_word(setting), initial);
        print(setting, values, initial);
    }
}

static void print_page(void) {
    puts(
        "# Settings and registers\n\n"
        "A register is a 32-bit word in the board, which the computer can read. Some can also be "
        "written.\nMost users need only the settings, the counters and the further status. The "
        "[glossary](glossary.md)\nexplains the terms.\n\n"
        "The addresses are for programs that speak [the protocol](protocol.md) themselves. A "
        "register holds\na signed number multiplied by 65536, unless it is a counter or is said to "
        "hold bits.\n\n"
        "`make docs` writes this page from `rtl/link/registers.def`.\n\n"
        "## Settings\n\n"
        "`backporch get` and `backporch set` take these names and values. The last column says "
        "what number is\nin the register. An index is the value's place in its list, counted from "
        "0. Where it says bits, bits\n0-11 stand for lines 10-21, and bits 16-27 for lines "
        "273-284.\n\n"
        "| Address | Name | Values | Default | Meaning | Holds |\n|---|---|---|---|---|---|");
    print_settings(print_setting_row);
    print_entries("Counters",
                  "Each counts events since the FPGA started, and wraps round after 2^32. "
                  "`backporch status` shows them.");
    print_figures();
    print_entries("Controls",
                  "The `backporch` command writes these to make the board do something.");
    print_entries(
        "Readings",
        "These can only be read. `backporch status` turns them into volts, hertz and so on.");
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "markdown") == 0) {
        print_page();
    } else if (argc == 2 && strcmp(argv[1], "man") == 0) {
        print_settings(print_setting_paragraph);
    } else {
        fputs("usage: reference markdown|man\n", stderr);
        return 1;
    }
    return fflush(stdout) != 0;
}
