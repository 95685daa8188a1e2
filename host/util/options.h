/* The command lines of both programs, through getopt_long.
 *
 *     bp_option_parser parser = {.options = table, .letters = "qh", .count = argc, .words = argv};
 *     while (bp_next_option(&parser, error) == BP_OK && parser.found != BP_NO_MORE)
 *         ... parser.found, parser.value ...
 *
 * getopt_long keeps its place in globals, so only one command line can be read at a time. */
#ifndef BP_OPTIONS_H
#define BP_OPTIONS_H

#include "host/backporch.h"

enum { BP_MOST_OPTIONS = 64, BP_OPERAND = -1, BP_NO_MORE = -2 };

typedef struct {
    const char *name;     /* without the dashes; NULL ends a table */
    const char *argument; /* NULL for a flag */
    const char *help;
} bp_option;

typedef struct {
    const bp_option *options; /* may change between calls */
    /* The short options. Each stands for the first option that begins with it, in either case. */
    const char *letters;
    int count;
    char **words;

    int found;         /* an index of `options`, BP_OPERAND or BP_NO_MORE */
    const char *value; /* the option's value, "" for a flag, or the operand */
    char **rest;       /* with BP_NO_MORE: the words after "--", or NULL if there was none */
    bool started;
} bp_option_parser;

/* A mistake gives BP_USAGE, and the nearest option if one is close. */
bp_result bp_next_option(bp_option_parser *parser, bp_error *error);

/* Rows of --help. */
void bp_print_help_row(FILE *file, const char *name, const char *argument, const char *help);
void bp_print_option(FILE *file, const bp_option *option, const char *letters);

/* The value of the option `name`, which must lie in a range. */
bp_result bp_option_number(const char *name, const char *text, double min, double max, bool whole,
                           double *value, bp_error *error);

#endif
