/* The elements of test lines. Each is found by its shape, wherever it lies in a line.
 *
 * Chroma changes phase from frame to frame, so captures cannot simply be added up. Instead each
 * is reduced to values that can be averaged, and the figures come from their means. */
#ifndef BP_MEASURE_ELEMENT_H
#define BP_MEASURE_ELEMENT_H

#include "host/measure/figures.h"
#include "host/measure/outline.h"

enum { BP_MOST_SPANS = 11, BP_MOST_VALUES = BP_PULSE_POINTS + 1 };

/* Where an element lies. Each element has its own use for the spans. */
typedef struct {
    size_t count;
    bp_span spans[BP_MOST_SPANS];
} bp_layout;

typedef struct {
    double figures[BP_QUANTITIES];
    double packet_mhz[BP_PACKETS];
    bp_pulse_shape pulse;
} bp_findings;

typedef struct {
    const char *name;
    unsigned gives;   /* BP_GIVES of each quantity */
    bool distinctive; /* pictures do not have it by chance */
    bool tuned;       /* it needs the line's own carrier_mhz */
    bool (*find)(const bp_outline *outline, bp_layout *layout);
    void (*read)(const bp_signal *signal, const bp_line *line, const bp_layout *layout,
                 double values[BP_MOST_VALUES]);
    void (*conclude)(const bp_signal *signal, const bp_layout *layout,
                     const double means[BP_MOST_VALUES], bp_findings *findings);
} bp_element;

extern const bp_element bp_bar, bp_pulse, bp_chroma_pulse, bp_plain_staircase, bp_chroma_staircase,
    bp_multiburst, bp_chroma_bar;

#endif
