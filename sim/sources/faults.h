/* Faults and odd sources by name, each with one size, for command lines and sweeps. They can be
 * applied one upon another. */
#ifndef SIM_SOURCES_FAULTS_H
#define SIM_SOURCES_FAULTS_H

#include "host/backporch.h"
#include "sim/sources/source.h"

struct source_fault {
    const char *name;
    const char *unit; /* of its size; NULL if it has none */
    double usual, least, most;
    void (*apply)(struct source_options *options, double size);
    const char *description;
};

/* It ends with a NULL name. */
extern const struct source_fault source_faults[];

/* Applies a list such as "vhs,jitter=50,snow-band". Set the norm first; a machine that has only one
 * norm changes it. The options are untouched after an error. */
bp_result source_add_faults(struct source_options *options, const char *list, bp_error *error);

#endif
