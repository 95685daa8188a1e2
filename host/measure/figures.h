/* The figures of `backporch measure`. */
#ifndef BP_MEASURE_FIGURES_H
#define BP_MEASURE_FIGURES_H

#include "host/backporch.h"

enum { BP_PACKETS = 6, BP_PULSE_POINTS = 251 };

typedef enum {
    BP_SYNC_MV,
    BP_BURST_MV,
    BP_BAR_MV,
    BP_TILT,
    BP_PULSE_BAR,
    BP_PULSE_WIDTH,
    BP_K_2T,
    BP_CHROMA_GAIN,
    BP_CHROMA_DELAY,
    BP_DIFF_GAIN,
    BP_DIFF_PHASE,
    BP_NONLINEARITY,
    BP_MULTIBURST, /* one for each packet */
    BP_SNR = BP_MULTIBURST + BP_PACKETS,
    BP_SNR_WEIGHTED,
    BP_QUANTITIES
} bp_quantity;

#define BP_GIVES(quantity) (1U << (quantity))

typedef struct {
    const char *key, *label, *unit;
    int decimals;
    bool is_signed;      /* 0 is right, and it may err either way */
    double floor;        /* the uncertainty that the 8-bit converter leaves after any averaging */
    const char *lacking; /* why the figure is null, unless there is a better reason */
} bp_quantity_facts;

const bp_quantity_facts *bp_quantity_info(bp_quantity quantity);

typedef struct {
    double value;       /* NaN if the signal lacks it */
    double uncertainty; /* either way, with 95 % confidence */
    unsigned line;      /* where it was measured; 0 for many lines */
    const char *note;   /* why it is NaN, or a limit that it has met; else NULL */
} bp_reading;

/* The averaged 2T pulse, in per cent of its height. */
typedef struct {
    size_t count;
    double t_ns; /* the unit of its mask */
    double ns[BP_PULSE_POINTS], percent[BP_PULSE_POINTS];
} bp_pulse_shape;

/* The mask's half height for a K of 1, `t` units of T from the pulse. NaN within 2T. */
double bp_pulse_mask(double t);

/* Student's factor from a standard error to 95 % confidence, for a mean of `count` values. */
double bp_confidence(size_t count);

/* Sorts `values`, and returns the one that lies `share` of the way up. */
double bp_rank(double *values, size_t count, double share);

#endif
