/* The insertion test lines of ITU-T J.63, as functions of time, with known distortion to order. */
#ifndef TESTS_MEASURE_STANDARD_LINES_H
#define TESTS_MEASURE_STANDARD_LINES_H

#include "host/measure/measure.h"

enum test_line { NO_TEST_LINE, LINE_17, LINE_18, LINE_330, LINE_331, COMPOSITE, COMBINATION };

/* Zero is none. Each changes only the element that measures it, so the true figures are exact. */
struct distortion {
    double gain;               /* of the whole line: 0.1 is 10 % too much */
    double tilt;               /* of the bar, 1 us from its end */
    double pulse_gain;         /* of the 2T pulse */
    double pulse_echo, echo_t; /* of its height, so many T later */
    double chroma_gain;        /* of all chroma */
    double chroma_delay_ns;
    double diff_gain, diff_phase_deg; /* on the top tread, and in proportion below */
    bool before_encoder;              /* that phase changes sign with the PAL switch */
    double nonlinearity;              /* by which the last riser is short */
    double packet_db[BP_PACKETS];
};

/* In mV above blanking. The signal is luma + packets + Re(chroma) sin(p) + Im(chroma) cos(p), where
 * p is the phase of +U, and V changes sign on PAL's inverted lines. */
struct line_parts {
    double luma, packets;
    double complex chroma;
    double advance; /* of p, in cycles */
};

struct line_parts standard_line_at(enum test_line line, const struct distortion *distortion,
                                   double us);

/* `cycles` is the phase of +U. */
double composite_of(struct line_parts parts, double cycles, int v_sign);

/* What the standard puts on a line. */
enum test_line standard_line_on(bool lines_625, unsigned number);

/* A sine-squared step from 0 to 1 at time 0, with this time from 10 to 90 %. */
double soft_step(double us, double rise_us);

/* The figures that the distortion should give. Those of sync, burst and noise are left alone. */
void true_figures(bool lines_625, const struct distortion *distortion,
                  double figures[BP_QUANTITIES]);

#endif
