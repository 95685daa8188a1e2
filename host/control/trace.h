/* The records of a run of consecutive lines. */
#ifndef BP_TRACE_H
#define BP_TRACE_H

#include "host/analysis/wander.h"

typedef struct {
    bp_record *records;
    size_t record_count;
    double *error_ns; /* one for each line; NaN where its record is missing */
    size_t lines, capacity;
    uint64_t passed; /* all lines since it was cleared, with or without a record or room for one */
    size_t coasted, from_burst;
    size_t relocks;    /* gaps after which the board began its error afresh */
    double nominal_hz; /* the line rate that errors are measured against */
} bp_line_trace;

bp_result bp_trace_init(bp_line_trace *trace, size_t capacity, bp_error *error);
void bp_trace_clear(bp_line_trace *trace);
void bp_trace_free(bp_line_trace *trace);

/* A bp_record_handler. Lines past the capacity are left out. */
void bp_trace_add(void *trace, const bp_record *record);

/* Records until the trace is full; BP_MEASUREMENT if no record comes for `seconds`. After any
 * failure the trace holds what did come. */
bp_result bp_trace_fill(bp_device *device, bp_line_trace *trace, double seconds, bp_error *error);

/* Each stretch between relocks is measured about its own straight line. */
bp_result bp_trace_wander(const bp_line_trace *trace, bp_wander *wander, bp_error *error);

#endif
