#include "host/util/options.h"

#include "host/util/error.h"
#include "host/util/names.h"

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GETOPT_OPERAND = 1, FIRST_LONG = 256 };

/* The table in the forms that getopt_long and the suggestions need. */
typedef struct {
    struct option longs[BP_MOST_OPTIONS + 1];
    char shorts[2 * BP_MOST_OPTIONS + 3];
    const char *names[BP_MOST_OPTIONS + 1];
} tables;

static int index_of(const bp_option *options, int code) {
    if (code >= FIRST_LONG)
        return code - FIRST_LONG;
    int index = 0;
    while (options[index].name && options[index].name[0] != tolower(code))
        index++;
    return index;
}

static void make_tables(const bp_option_parser *parser, tables *made) {
    *made = (tables){.shorts = "-:"}; /* operands in their order, and ':' for a missing value */
    for (int i = 0; i < BP_MOST_OPTIONS && parser->options[i].name; i++) {
        const bp_option *option = &parser->options[i];
        made->names[i] = option->name;
        made->longs[i] = (struct option){
            option->name, option->argument ? required_argument : no_argument, NULL, FIRST_LONG + i};
    }
    for (const char *letter = parser->letters; *letter; letter++)
        bp_append(made->shorts, sizeof made->shorts, "%c%s", *letter,
                  parser->options[index_of(parser->options, *letter)].argument ? ":" : "");
}

static bp_result refuse_unknown(const char *word, const char *const *names, bp_error *error) {
    const int length = (int)strcspn(word, "=");
    char typed[BP_VALUE_SIZE], suggestion[BP_VALUE_SIZE], all[640] = "", begun[640] = "";
    snprintf(typed, sizeof typed, "%.*s", length < 64 ? length : 64, word);
    const char *name = typed + strspn(typed, "-");
    for (size_t i = 0; names[i]; i++) {
        bp_append(all, sizeof all, "%s--%s", i ? ", " : "", names[i]);
        if (name == typed + 2 && *name && strncmp(names[i], name, strlen(name)) == 0)
            bp_append(begun, sizeof begun, "%s--%s", begun[0] ? " or " : "", names[i]);
    }
    if (begun[0])
        return bp_fail(error, BP_USAGE, "'%s' could be %s", typed, begun);
    bp_suggest_name(name, names, "--", suggestion);
    return bp_fail(error, BP_USAGE, "unknown option '%s'%s; the options here are: %s", typed,
                   suggestion, all);
}

bp_result bp_next_option(bp_option_parser *parser, bp_error *error) {
    tables made;
    make_tables(parser, &made);
    const int at = parser->started ? optind : 1;
    if (!parser->started)
        optind = 0; /* makes getopt_long start afresh */
    parser->started = true;
    opterr = 0;
    const int code = getopt_long(parser->count, parser->words, made.shorts, made.longs, NULL);
    if (code == -1) {
        parser->found = BP_NO_MORE;
        parser->rest = at < parser->count ? parser->words + at + 1 : NULL;
        return BP_OK;
    }
    if (code == '?' && optopt >= FIRST_LONG)
        return bp_fail(error, BP_USAGE, "--%s takes no value", made.names[optopt - FIRST_LONG]);
    if (code == '?')
        return refuse_unknown(parser->words[at], made.names, error);
    /* An option in the place of a value means that the value was forgotten. */
    if (code == ':' || (optind == at + 2 && strncmp(parser->words[at + 1], "--", 2) == 0))
        return bp_fail(error, BP_USAGE, "%s needs a value", parser->words[at]);
    parser->found = code == GETOPT_OPERAND ? BP_OPERAND : index_of(parser->options, code);
    parser->value = optarg ? optarg : "";
    return BP_OK;
}

void bp_print_help_row(FILE *file, const char *name, const char *argument, const char *help) {
    char left[BP_VALUE_SIZE];
    snprintf(left, sizeof left, "%s %s", name, argument ? argument : "");
    fprintf(file, "  %-21s %s\n", left, help);
}

void bp_print_option(FILE *file, const bp_option *option, const char *letters) {
    char name[BP_VALUE_SIZE] = "";
    for (; *letters; letters++)
        if (tolower((unsigned char)*letters) == option->name[0])
            bp_append(name, sizeof name, "-%c, ", *letters);
    bp_append(name, sizeof name, "--%s", option->name);
    bp_print_help_row(file, name, option->argument, option->help);
}

bp_result bp_option_number(const char *name, const char *text, double min, double max, bool whole,
                           double *value, bp_error *error) {
    char *end;
    const double number = strtod(text, &end);
    if (end == text || *end || !(number >= min && number <= max) ||
        (whole && number != rint(number)))
        return bp_fail(error, BP_USAGE, "--%s takes a %snumber from %.10g to %.10g, not '%.64s'",
                       name, whole ? "whole " : "", min, max, text);
    *value = number;
    return BP_OK;
}
