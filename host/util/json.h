/* JSON through jansson, in the one style of all our output. */
#ifndef BP_JSON_H
#define BP_JSON_H

#include <jansson.h>
#include <stdio.h>

/* Rounded to `decimals`. A whole number has no point, and one that is not finite is null. */
json_t *bp_json_number(double value, int decimals);

/* Writes the tree and a newline, and releases the tree. Write errors are left in the stream. */
void bp_json_write(FILE *file, json_t *root);

#endif
