/* Status as a flat list of named figures. JSON, text and look-up by name all read this list. */
#ifndef BP_FIGURES_H
#define BP_FIGURES_H

#include "host/control/report.h"

typedef enum {
    BP_FIGURE_NUMBER,
    BP_FIGURE_FLAG,
    BP_FIGURE_WORD,
    BP_FIGURE_COUNTER,
    BP_FIGURE_WARNING /* a flag with advice */
} bp_figure_kind;

typedef struct {
    const char *name; /* its place in the JSON: "hlock", "virs.luma_ire" */
    bp_figure_kind kind;
    double number; /* NaN if unknown */
    int decimals;
    char word[32];
    const char *advice;
    bool beyond_status; /* bp_status has no room for it */
} bp_figure;

enum { BP_MOST_FIGURES = 96 };

typedef struct {
    bp_figure at[BP_MOST_FIGURES];
    size_t count;
} bp_figures;

void bp_list_status_figures(const bp_status *status, bp_figures *figures);
void bp_list_report_figures(const bp_report *report, bp_figures *figures);

/* The name without its group. */
const char *bp_figure_key(const bp_figure *figure);

/* As a person reads it; "-" if unknown. */
void bp_format_figure(const bp_figure *figure, char text[BP_VALUE_SIZE]);

/* Whether the burst follows the picture is known only where there is a burst. */
bool bp_has_burst(const bp_status *status);

/* "burst" or "sync"; NULL without lock. */
const char *bp_timing_source(const bp_status *status);

#endif
