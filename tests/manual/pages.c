#include "tests/manual/pages.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool page_next(struct page *page) {
    if (!page->rest) {
        char *text = read_file(page->path, NULL);
        page->rest = text_of("%s", text);
        free(text);
    }
    while (*page->rest) {
        int length = (int)strcspn(page->rest, "\n");
        page->line = text_of("%.*s", length, page->rest);
        page->rest += length + (page->rest[length] == '\n');
        page->number++;
        const char *text = page->line + strspn(page->line, " ");
        if (!starts_with(text, "```"))
            return true;
        page->block = page->block ? NULL : text + strlen("```");
    }
    return false;
}

void add_page_cases(const char *pattern, case_function *function) {
    glob_t found;
    require(glob(pattern, GLOB_BRACE, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = text_of("%s", found.gl_pathv[i]);
        add_case(path, function, path);
    }
    globfree(&found);
}
