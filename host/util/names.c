#include "host/util/names.h"

#include "host/util/error.h"

#include <ctype.h>
#include <string.h>

/* No name is this long, so text that is cut here matches none. */
enum { LONGEST = 48 };

/* What is typed, and what it stands for. */
static const char *const other_names[][2] = {
    {"ntsc-m", "ntsc"},   {"ntsc-358", "ntsc"},   {"ntsc-jp", "ntsc-j"}, {"ntsc-japan", "ntsc-j"},
    {"pal-b", "pal"},     {"pal-g", "pal"},       {"pal-bg", "pal"},     {"pal-d", "pal"},
    {"pal-i", "pal"},     {"m-pal", "pal-m"},     {"n-pal", "pal-n"},    {"pal-nc", "pal-n"},
    {"secam-l", "secam"}, {"yes", "on"},          {"true", "on"},        {"no", "off"},
    {"false", "off"},     {"colour-bars", "bars"}};

/* Leaves only what counts in a comparison, and returns its length. */
static size_t fold(const char *text, char folded[LONGEST + 1]) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    size_t length = 0;
    if (strncmp(text, byte_order_mark, sizeof byte_order_mark - 1) == 0)
        text += sizeof byte_order_mark - 1;
    for (; *text && length < LONGEST; text++) {
        const char letter = (char)(*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text);
        if (letter == 'r' && length >= 5 && memcmp(folded + length - 5, "colou", 5) == 0)
            length--;
        if (!strchr("-_./", letter) && !isspace((unsigned char)letter))
            folded[length++] = letter;
    }
    folded[length] = '\0';
    return length;
}

bool bp_same_name(const char *a, const char *b) {
    char first[LONGEST + 1], second[LONGEST + 1];
    fold(a, first);
    fold(b, second);
    return strcmp(first, second) == 0;
}

static bool find_same(const char *typed, const char *const *names, size_t *index) {
    for (size_t i = 0; names[i]; i++) {
        if (bp_same_name(typed, names[i])) {
            *index = i;
            return true;
        }
    }
    return false;
}

bool bp_find_name(const char *typed, const char *const *names, size_t *index) {
    if (find_same(typed, names, index))
        return true;
    for (size_t i = 0; i < sizeof other_names / sizeof *other_names; i++)
        if (bp_same_name(typed, other_names[i][0]))
            return find_same(other_names[i][1], names, index);
    return false;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The fewest slips that turn one text into the other: a letter added, dropped or changed, or two
 * neighbours swapped. */
static size_t slips(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            cost[i][j] = i + j;
            if (i > 0 && j > 0)
                cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

const char *bp_nearest_name(const char *typed, const char *const *names) {
    char wanted[LONGEST + 1], name[LONGEST + 1];
    const size_t length = fold(typed, wanted);
    const char *nearest = NULL;
    size_t best = SIZE_MAX;
    for (; *names; names++) {
        const size_t name_length = fold(*names, name);
        const size_t count = slips(wanted, length, name, name_length);
        const bool is_part = length >= 3 && strstr(name, wanted);
        const size_t longer = length > name_length ? length : name_length;
        /* Of two that are equally far, the one that begins alike is the likelier. */
        const size_t score = 2 * count + (wanted[0] != name[0]);
        if ((3 * count <= longer || is_part) && score < best) {
            best = score;
            nearest = *names;
        }
    }
    return nearest;
}

void bp_suggest_name(const char *typed, const char *const *names, const char *prefix,
                     char text[BP_VALUE_SIZE]) {
    const char *nearest = bp_nearest_name(typed, names);
    text[0] = '\0';
    if (nearest)
        snprintf(text, BP_VALUE_SIZE, " (did you mean '%s%s'?)", prefix, nearest);
}

bp_result bp_choose_name(const char *noun, const char *typed, const char *const *names,
                         size_t *index, bp_error *error) {
    if (bp_find_name(typed, names, index))
        return BP_OK;
    char suggestion[BP_VALUE_SIZE], list[640] = "";
    bp_suggest_name(typed, names, "", suggestion);
    for (size_t i = 0; names[i]; i++)
        bp_append(list, sizeof list, "%s%s", i ? ", " : "", names[i]);
    return bp_fail(error, BP_USAGE, "unknown %s '%.64s'%s; the %ss are: %s", noun, typed,
                   suggestion, noun, list);
}
