/* Every link in the manual leads somewhere, and `make help` names real targets. */
#include "tests/manual/pages.h"

#include <ctype.h>
#include <string.h>

/* A heading's anchor is its words in lower case, joined by hyphens. */
static bool is_anchor_of(const char *anchor, const char *heading) {
    for (heading += strspn(heading, "# "); *heading; heading++) {
        int letter = *heading == ' ' ? '-' : tolower((unsigned char)*heading);
        if ((isalnum(letter) || letter == '-' || letter == '_') && *anchor++ != letter)
            return false;
    }
    return !*anchor;
}

static bool has_anchor(const char *path, const char *anchor) {
    for (struct page page = {.path = path}; page_next(&page);)
        if (!page.block && page.line[0] == '#' && is_anchor_of(anchor, page.line))
            return true;
    return false;
}

static bool leads_somewhere(const char *from, const char *link) {
    if (strstr(link, "://"))
        return true;
    const char *slash = strrchr(from, '/');
    int folder = slash ? (int)(slash - from) + 1 : 0, name = (int)strcspn(link, "#");
    const char *path = name ? text_of("%.*s%.*s", folder, from, name, link) : from;
    return file_exists(path) && (!link[name] || has_anchor(path, link + name + 1));
}

static int broken_links(const char *path) {
    int broken = 0;
    for (struct page page = {.path = path}; page_next(&page);)
        for (const char *at = page.line; !page.block && (at = strstr(at, "](")); at++) {
            const char *link = text_of("%.*s", (int)strcspn(at + 2, ")"), at + 2);
            if (leads_somewhere(path, link))
                continue;
            print_message("%s:%d: %s leads nowhere\n", path, page.number, link);
            broken++;
        }
    return broken;
}

static void links_hold(const void *path) {
    assert_int_equal(broken_links(path), 0);
}

static void bad_links_are_found(const void *row) {
    (void)row;
    static const char text[] =
        "# A `real` one\n[a](#a-real-one) [b](page.md#a-real) [c](gone.md)\n";
    write_file(scratch_path("page.md"), text, strlen(text));
    assert_int_equal(broken_links(scratch_path("page.md")), 2);
}

static void help_names_real_targets(const void *row) {
    (void)row;
    struct outcome help = run_program("make", "help");
    expect_exit(help, 0);
    expect_contains(help.out, "make sim ");
    const char *rules = run_shell("make -pq help | grep -o '^[a-z-]*:'").out;
    for (const char *at = help.out; (at = strstr(at, "\n  make ")); at++) {
        const char *target = at + strlen("\n  make ");
        if (*target != ' ')
            expect_contains(text_of("\n%s", rules),
                            text_of("\n%.*s:", (int)strcspn(target, " "), target));
    }
}

int main(void) {
    add_page_cases("{README.md,docs/*.md,docs/guides/*.md,pcb/*.md}", links_hold);
    add_case("bad-links", bad_links_are_found, NULL);
    add_case("make-help", help_names_real_targets, NULL);
    return run_cases();
}
