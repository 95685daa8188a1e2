/* Names as people type them. Lists of names end with NULL. */
#ifndef BP_NAMES_H
#define BP_NAMES_H

#include "host/backporch.h"

/* Case, spaces and the marks - _ . / do not count, and "color" is "colour". */
bool bp_same_name(const char *a, const char *b);

/* Finds the name in the list, also by another name in common use, as pal-g is for pal. */
bool bp_find_name(const char *typed, const char *const *names, size_t *index);

/* The name that `typed` is most likely a slip for, or NULL if none is close. */
const char *bp_nearest_name(const char *typed, const char *const *names);

/* " (did you mean 'PREFIXNAME'?)", or nothing if no name is close. */
void bp_suggest_name(const char *typed, const char *const *names, const char *prefix,
                     char text[BP_VALUE_SIZE]);

/* bp_find_name, with an error such as
 * "unknown format 'flak' (did you mean 'flac'?); the formats are: wav, flac". */
bp_result bp_choose_name(const char *noun, const char *typed, const char *const *names,
                         size_t *index, bp_error *error);

#endif
