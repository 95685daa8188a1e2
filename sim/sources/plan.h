/* What one line holds, as a sum of patches in the source's own time. */
#ifndef SIM_SOURCES_PLAN_H
#define SIM_SOURCES_PLAN_H

#include "sim/sources/timing.h"

enum patch_kind {
    PATCH_LEVEL,  /* the real part of `value`, in volts */
    PATCH_CHROMA, /* U + jV on the subcarrier, in peak volts */
    PATCH_TONE,   /* the same on a carrier of `hz` that starts at 0H */
    PATCH_SECAM   /* the real part is a frequency deviation in hertz */
};

/* It has sine-squared edges, so patches that meet with equal edges join smoothly. */
struct patch {
    enum patch_kind kind;
    struct us_span span; /* at half height */
    double edge_us;      /* 10-90 % */
    double complex value;
    double hz;
};

enum { PLAN_MAX_PATCHES = 256 };

/* A line is drawn from this long before its 0H, in the quiet of the front porch. */
#define PLAN_LEAD_US 0.8

struct plan {
    const struct source_options *options;
    const struct standard *standard;
    struct source_line line;
    struct us_span picture;
    struct us_span secam_carrier; /* empty on a line without one */
    bool bottle;
    struct patch patches[PLAN_MAX_PATCHES];
    size_t count;
};

void plan_line(struct plan *plan, const struct source_options *options, long index);

void plan_add(struct plan *plan, struct patch patch);

/* The picture, VIRS, captions and data. */
void plan_content(struct plan *plan);

#endif
