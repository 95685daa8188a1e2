/* Watches the output of a trial in mode=frame as a capture card would: on a clock of its own, which
 * it sets once. The source must be PICTURE_TIMING, labelled, and `trim` must be 0. */
#ifndef TESTS_FRAME_VIEWER_H
#define TESTS_FRAME_VIEWER_H

#include "tests/trial/trial.h"

enum { SHOWN_BLACK = -1, SHOWN_GARBLED = -2, SOURCE_FIELDS = 1 << (LABEL_BITS - LABEL_ROW_BITS) };

struct shown_field {
    bool second;
    bool bad;      /* a pulse or the colour sequence is not the standard's */
    bool mixed;    /* it has runs of lines from two source fields, or at two heights */
    int source;    /* the low bits of the source's field count, or one of the above */
    int lowered;   /* lines below its place */
    int rows;      /* that are in that place, of VIEWED_ROWS */
    double hue;    /* mean size of the error, in degrees; in SECAM, in units of 10 kHz */
    double chroma; /* against the source's */
    double edge_ns;
    bool caption, signalling; /* on lines 21 or 22, and on line 23 */
    int teletext_lines, teletext_errors;
};

enum { VIEWED_ROWS = 200 };

struct viewing {
    const struct shown_field *fields;
    size_t count;
    int bad, mixed, garbled;
    size_t first_picture;               /* `count` if there is none */
    int black, held, dropped, repeated; /* after the first picture; the last two in frames */
    int disordered;                     /* steps that are no slip, and follow no hold */
    int misplaced;                      /* fresh fields in the wrong half of a frame */
    double worst_hue;
    size_t worst_field;
};

/* Starts a trial of this source, labelled, with the norm fixed to the source's and up to four other
 * settings, which may be NULL. */
void viewer_start(struct source_options source, const char *const *settings);

/* The same, with the rest of the trial's setup given. */
void viewer_start_with(struct source_options source, struct trial_setup setup);

/* The fields that have ended so far. */
struct viewing viewer_report(void);

/* Runs to a field, and on to the middle of the vertical interval after it, where the board's
 * counters have counted just the fields that have ended. Prints them, and requires whole output. */
struct viewing viewer_run_to(double field);

/* Requires that the board's three counters agree with what was seen. */
void expect_counted(struct viewing seen);

#endif
