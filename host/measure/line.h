/* One captured line, and the ways to read a level, a carrier or a pulse from it. Levels are in mV
 * above blanking, and times in microseconds after 0H. 0H may lie between two samples. */
#ifndef BP_MEASURE_LINE_H
#define BP_MEASURE_LINE_H

#include "host/backporch.h"

#include <complex.h>

#define BP_MV_PER_CODE (1000.0 / 128)
#define BP_SAMPLE_US (1e6 / BP_CLOCK_HZ)

enum {
    BP_LINE_LEAD = 54,      /* samples read before the expected 0H */
    BP_HEAD_SAMPLES = 360,  /* enough for sync and burst */
    BP_LINE_SAMPLES = 1780, /* enough for a line that is 2 % slow */
};

/* What the test lines of the input's norm should be like. */
typedef struct {
    bp_norm norm;
    bool lines_625;
    bool coherent; /* the subcarrier's frequency follows the line rate */
    double line_us, white_mv, carrier_mhz;
    double t_us; /* the unit of the 2T pulse */
} bp_signal;

typedef struct {
    float mv[BP_LINE_SAMPLES];
    size_t count;
    unsigned number;
    bool has_sync, clipped;
    double origin;      /* 0H, as an index of `mv` */
    double blanking_mv; /* above the converter's code 0 */
    double sync_mv;
    double carrier_mhz; /* the subcarrier during this line */
} bp_line;

/* A level with a sine wave on it. */
typedef struct {
    double level;
    double complex phasor; /* peak amplitude, and phase at 0H */
    double residual;       /* rms */
    double error;          /* the standard error of each part of `phasor` */
} bp_fit;

bp_signal bp_signal_of(const bp_status *status);

/* Finds 0H within 2 us of BP_LINE_LEAD, and the levels of sync and blanking. */
void bp_line_load(bp_line *line, unsigned number, const uint8_t *codes, size_t count);

/* Sets carrier_mhz from the line's burst and that of the next line but one, whose 0H is `us`
 * later. Those two have the same swing in PAL. */
void bp_line_tune(bp_line *line, const bp_signal *signal, const bp_line *later, double us);

/* The band-limited signal between its samples. */
double bp_line_at(const bp_line *line, double us);

/* The mean level, or a carrier's phasor, under a sine-squared window that is `width` wide at half
 * height. */
double bp_line_level(const bp_line *line, double centre, double width);
double complex bp_line_carrier(const bp_line *line, double centre, double width, double mhz);

/* The centre, within `reach` of a guess, at which that level (mhz = 0) or phasor is largest. */
double bp_line_peak(const bp_line *line, double guess, double reach, double width, double mhz);

/* By least squares, so the span need not hold whole cycles. */
bp_fit bp_line_fit(const bp_line *line, double from, double to, double mhz);
bp_fit bp_line_burst(const bp_line *line, double mhz);

/* Whether the sine wave stands clear of the noise, and is at least `least_mv` at its peak. */
bool bp_fit_has_carrier(const bp_fit *fit, double least_mv);

#endif
