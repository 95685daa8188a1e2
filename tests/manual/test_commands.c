/* Every command in the README and the guides works.
 *
 * A page's `sh` blocks run in order, in an empty folder, with tests/manual/bin first on the PATH.
 * Commands that need a board get a virtual one. It lasts until the next comment of the form
 *
 *     <!-- board: OPTIONS -->
 *
 * which gives backporch-sim's options for the board of the commands after it. */
#include "tests/manual/pages.h"

#include <string.h>

static bool needs_board(const char *line) {
    return starts_with(line, "backporch ") || starts_with(line, "make flash") ||
           (starts_with(line, "build/backporch ") && !strstr(line, "--help"));
}

static bool is_our_command(const char *line) {
    line += strspn(line, " $");
    return needs_board(line) || starts_with(line, "backporch-sim ") ||
           starts_with(line, "build/backporch-sim ") || starts_with(line, "make ");
}

struct script {
    const char *text, *board;
    bool needs_board;
};

static bool script_works(struct script script, const char *folder) {
    if (!*script.text)
        return true;
    const char *path = scratch_path("script");
    write_file(path, script.text, strlen(script.text));
    struct outcome outcome = run_shell(
        "export TREE=$PWD PATH=$PWD/tests/manual/bin:$PATH && mkdir -p '%s' && cd '%s' && "
        "ln -sfn '%s' build && %s bash -exo pipefail '%s' 2>&1",
        folder, folder, build_path("."),
        script.needs_board ? text_of("backporch-sim --quiet %s --", script.board) : "", path);
    fputs(outcome.out, stdout);
    return outcome.status == 0;
}

static bool page_works(const char *path) {
    static const char board_mark[] = "<!-- board:";
    static unsigned pages;
    const char *folder = scratch_path(text_of("page-%u", pages++));
    struct script script = {"", "", false};
    for (struct page page = {.path = path}; page_next(&page);) {
        if (page.block && strcmp(page.block, "sh") == 0) {
            script.text = text_of("%s%s\n", script.text, page.line);
            script.needs_board |= needs_board(page.line + strspn(page.line, " "));
        } else if ((page.block || starts_with(page.line, "    ")) && is_our_command(page.line)) {
            printf("%s:%d: this command is not in an sh block\n", path, page.number);
            return false;
        } else if (starts_with(page.line, board_mark)) {
            const char *options = page.line + strlen(board_mark), *end = strstr(options, "-->");
            require(end);
            if (!script_works(script, folder))
                return false;
            script = (struct script){"", text_of("%.*s", (int)(end - options), options), false};
        }
    }
    return script_works(script, folder);
}

static void commands_work(const void *path) {
    assert_true(page_works(path));
}

static bool text_works(const char *text) {
    write_file(scratch_path("page.md"), text, strlen(text));
    return page_works(scratch_path("page.md"));
}

static void bad_commands_are_found(const void *row) {
    (void)row;
    assert_true(
        text_works("<!-- board: --set hue=7 -->\n```sh\nbackporch get hue | grep 7\n```\n"));
    assert_false(text_works("```sh\nbackporch-sim --in absent.s16 | cat\ntrue\n```\n"));
    assert_false(text_works("```sh\nmake nonsense\n```\n"));
    assert_false(text_works("```text\nbackporch status\n```\n"));
}

int main(void) {
    add_page_cases("{README.md,docs/guides/*.md}", commands_work);
    add_case("bad-commands", bad_commands_are_found, NULL);
    return run_cases();
}
