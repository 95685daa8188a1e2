/* The manual pages, --help and bash completion describe the same programs.
 *
 * Each source is reduced to a sorted list, one item to a line, and the lists are compared. */
#include "host/control/settings.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define MAN_PAGE(program) text_of("cat '%s'", build_path("man/" program ".1"))

/* From headings such as "-d, --device DEVICE" to the items "-d" and "--device DEVICE". */
#define ITEMS                                                                                      \
    " | sed -E 's/,/ /g; s/FILE[.][a-z0-9]+/FILE/; s/ +-/\\n-/g' | tr -s ' ' | "                   \
    "sed 's/ $//' | grep '^-' | sort -u"
#define HELP_ITEMS " | grep -oE '^  (-., )?--[a-z-]+(, --[a-z-]+)*( [^ ]+)?'" ITEMS
#define MAN_ITEMS                                                                                  \
    " | sed -n '/^[.]TP/{n;p;}' | sed -E 's/^[.][BIR]+//; s/\\\\f.//g; s/[\\\\\"]//g'" ITEMS
#define COMMANDS "backporch --help | sed -n 's/^  \\([a-z][a-z]*\\) .*/\\1/p'"

static const char *output_of(const char *command) {
    return run_program("env", "LC_ALL=C", "bash", "-c", command).out;
}

/* The lines that only one of two commands prints; "" if they agree. */
static const char *differences(const char *first, const char *second) {
    return output_of(
        text_of("comm -3 <(%s | sort | grep . || echo '(none)') <(%s | sort)", first, second));
}

static void expect_agreement(const char *what, const char *first, const char *second) {
    const char *odd = differences(first, second);
    if (*odd)
        fail_test("%s disagree. Only the first has the lines at the margin, and only the second "
                  "the others:\n%s",
                  what, odd);
}

static void for_each_line(const char *command, void (*check)(const char *line)) {
    const char *lines = output_of(command);
    require(*lines);
    for (size_t length; *lines; lines += length + 1) {
        length = strcspn(lines, "\n");
        check(text_of("%.*s", (int)length, lines));
    }
}

/* A command that prints what bash offers for the last of the words, with "FILES" for file names. */
static const char *completing(const char *program, const char *words) {
    return text_of("(. host/install/backporch.bash; compopt() { [ $2 != default ] || echo FILES; };"
                   "COMP_WORDS=(%s %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                   "$(complete -p %s | cut -d' ' -f3); for word in ${COMPREPLY[*]}; do "
                   "echo $word; done)",
                   program, words, program);
}

/* `command` is a command of backporch, or "". */
static void expect_options_work(const char *program, const char *command) {
    const char *items =
        text_of("printf %%s '%s'", output_of(text_of("%s %s --help" HELP_ITEMS, program, command)));
    expect_agreement(text_of("'%s %s --help' and completion", program, command),
                     text_of("%s | grep -o '^--[^ ]*'", items),
                     completing(program, text_of("%s --", command)));
    /* The program knows each long option, and agrees whether it takes a value. */
    const char *longs = text_of("%s | grep '^--'", items);
    expect_agreement(
        text_of("'%s %s --help' and the program", program, command), longs,
        text_of("%s | while read -r option value; do case $(%s %s --help $option 2>&1) in "
                "*\"$option needs a value\"*) echo $option ${value:-VALUE};; "
                "Usage:*) echo $option;; esac; done",
                longs, program, command));
    const char *files = text_of("%s | sed -n 's/ FILE$//p'", items);
    if (*output_of(files))
        expect_agreement("the options that take a file, and completion", files,
                         text_of("for option in $(%s | sed -n 's/^\\(--[^ ]*\\) .*/\\1/p'); do %s "
                                 "| grep -q FILES && "
                                 "echo $option; done",
                                 items, completing(program, text_of("%s $option ''", command))));
}

static const char *section(const char *page, const char *heading) {
    return text_of("%s | sed -n '/^[.]S[HS] %s\\( \\|$\\)/,/^[.]S[HS] /p'", page, heading);
}

static const char *help_of_command(const char *command) {
    return text_of("{ backporch --help; backporch %s --help; }" HELP_ITEMS, command);
}

static const char *manual_of_command(const char *page, const char *command) {
    return text_of("{ %s; %s; }" MAN_ITEMS, section(page, "OPTIONS"), section(page, command));
}

static void commands_are_the_same_everywhere(void **state) {
    (void)state;
    expect_agreement("--help and the manual page", COMMANDS,
                     text_of("%s | sed -n 's/^[.]SS \\([a-z]*\\).*/\\1/p'", MAN_PAGE("backporch")));
    expect_agreement("--help and completion", COMMANDS, completing("backporch", "''"));
    expect_agreement("--help and the table in docs/use.md", COMMANDS,
                     "sed -n '/^| Command /,/^$/s/^| `\\([a-z]*\\).*/\\1/p' docs/use.md");
}

static void check_command(const char *command) {
    expect_agreement(text_of("'backporch %s --help' and the manual page", command),
                     help_of_command(command), manual_of_command(MAN_PAGE("backporch"), command));
    expect_options_work("backporch", command);
}

static void each_command_has_the_same_options_everywhere(void **state) {
    (void)state;
    expect_options_work("backporch", "");
    for_each_line(COMMANDS, check_command);
}

static void the_simulator_has_the_same_options_everywhere(void **state) {
    (void)state;
    expect_agreement("'backporch-sim --help' and the manual page",
                     "backporch-sim --help" HELP_ITEMS,
                     text_of("%s" MAN_ITEMS, MAN_PAGE("backporch-sim")));
    expect_options_work("backporch-sim", "");
    expect_agreement("'--usb help' and docs/virtual-usb.md",
                     "backporch-sim --usb help 2>&1 | sed 's/.*it takes //; s/, /\\n/g'",
                     "sed -n '/^| Condition /,/^$/p' docs/virtual-usb.md | cut -d'|' -f2 | "
                     "grep -o '`[^`]*`' | tr -d '`'");
}

static void settings_are_the_same_everywhere(void **state) {
    (void)state;
    const char *names = "printf '%s\\n'";
    const bp_setting *setting;
    for (size_t i = 0; (setting = bp_setting_at(i)); i++) {
        names = text_of("%s %s", names, setting->name);
        const char *offered = completing("backporch", text_of("set %s =", setting->name));
        if (setting->kind == BP_CHOICE)
            expect_agreement("a setting's values and completion",
                             text_of("printf '%%s\\n' %s", setting->choices), offered);
        else
            assert_string_equal(output_of(offered), "");
    }
    expect_agreement("the settings and the manual page", names,
                     text_of("%s | sed -n '/^[.]TP/{n;s/^[.]B //p;}'",
                             section(MAN_PAGE("backporch"), "SETTINGS")));
    expect_agreement("the settings and completion", names, completing("backporch", "get ''"));
    expect_agreement("the settings and the simulator's completion", names,
                     text_of("%s | tr -d =", completing("backporch-sim", "--set ''")));
}

static void completion_follows_what_is_typed(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"backporch", "-d x status --r", "--require-lock\n"},
        {"backporch", "-d ''", ""},
        {"backporch", "errors --lines ''", ""},
        {"backporch", "errors --csv = a", "FILES\n"},
        {"backporch", "scope --units ''", "ire\nmv\n"},
        {"backporch", "norm pal-", "pal-m\npal-n\npal-60\n"},
        {"backporch", "set virs-", "virs-lines=\nvirs-correct=\n"},
        {"backporch", "set mode = g", "generate\ngenlock\n"},
        {"backporch-sim", "--format fl", "flac\n"},
        {"backporch-sim", "--format = u", "u8\nu16\n"},
        {"backporch-sim", "--gain ''", "auto\n"},
        {"backporch-sim", "--loop --inv", "--invert\n"},
        {"backporch-sim", "--set norm = se", "secam\n"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(output_of(completing(cases[i][0], cases[i][1])), cases[i][2]);
}

static void a_wrong_manual_page_is_noticed(void **state) {
    (void)state;
    static const char *const faults[][2] = {{"s/json/jsno/", "--jsno"},
                                            {"s/SECONDS/N/", "--timeout N"},
                                            {"s/^.SS status/.SS state/", "--json"}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const char *page = text_of("%s | sed '%s'", MAN_PAGE("backporch"), faults[i][0]);
        const char *odd = differences(help_of_command("status"), manual_of_command(page, "status"));
        expect_contains(odd, faults[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commands_are_the_same_everywhere),
        cmocka_unit_test(each_command_has_the_same_options_everywhere),
        cmocka_unit_test(the_simulator_has_the_same_options_everywhere),
        cmocka_unit_test(settings_are_the_same_everywhere),
        cmocka_unit_test(completion_follows_what_is_typed),
        cmocka_unit_test(a_wrong_manual_page_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
