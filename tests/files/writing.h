/* Puts a test source through the simulator's writers. */
#ifndef TESTS_FILES_WRITING_H
#define TESTS_FILES_WRITING_H

#include "sim/sources/source.h"
#include "sim/writers/writer.h"

struct writing {
    const char *name; /* in the scratch folder; .y4m gives Y4M */
    struct source_options source;
    double fields;
    bool scan_comes_last, length_is_unknown;
};

struct written {
    const char *path;
    bp_result result;
    bp_error error, warnings;
};

struct written write_source(struct writing job);

/* The same, but it must succeed without a warning. Gives the path. */
const char *write_cleanly(struct writing job);

#endif
