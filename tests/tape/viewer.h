/* Watches a corrector's output as a viewer would, and compares it with the labelled timing picture
 * that went in. Fields may have any length. */
#ifndef TESTS_TAPE_VIEWER_H
#define TESTS_TAPE_VIEWER_H

#include "sim/measure/series.h"
#include "tests/trial/cases.h"

/* A line of snow may cost this many more. */
enum { GRACE_LINES = 5 };

struct view {
    size_t fields, lines; /* whole fields, and their lines that arrived intact */
    /* Of those lines, the ones that were out of place, unreadable, or far off in time or hue. */
    struct offences spoilt;
    double edge_ns, hue_degrees; /* rms over the rest, at the worse end of the line */
    double contrast, black_mv;   /* against the standard's */
    struct series saturations;   /* of each field: chroma over burst, against the standard's */
    size_t with_burst;           /* lines */
    size_t flickering;           /* fields in which only some lines have one */
};

/* `video` begins `from` fields after the source did, and is `lag_lines` behind it. */
struct view view_of(const struct source_options *source, struct trace video, double from,
                    double lag_lines);

/* The labelled timing picture in a norm, with faults as source_add_faults takes them. */
struct source_options damaged(enum standard_id norm, const char *faults);

/* Starts a trial in tbc. `setting` may be NULL. */
void start_tape(const struct source_options *source, const char *setting);

/* Runs the trial to the end of the span, and views that. Output sync must be unbroken in it. */
struct view view_span(struct field_span span);

#endif
