/* A video chain of known faults, and the board's converter, in place of the line store. It makes
 * only the samples that are read, so the analysis can be tried on hundreds of signals. */
#ifndef TESTS_MEASURE_CHAIN_H
#define TESTS_MEASURE_CHAIN_H

#include "tests/measure/standard_lines.h"

enum noise_shape { NOISE_TO_5_MHZ, NOISE_WHITE, NOISE_TRIANGULAR };

/* Zero leaves a thing out. */
struct chain {
    bp_norm norm;
    struct distortion distortion;
    enum test_line (*line_on)(bool lines_625, unsigned number); /* NULL is the standard's choice */
    double (*other_mv)(unsigned number, double us);             /* added to each line */
    double shift_us;                                            /* of the test lines */
    bool monochrome, colour_under;

    double speed;     /* 0.01 is 1 % fast */
    double wander;    /* each frame's speed is off by up to this much more */
    double jitter_ns; /* each frame's test lines are moved against sync by up to this much */
    double echo, echo_us;
    unsigned dropout_every; /* one capture in so many has a dropout on every line */
    bool cuts;              /* every other capture is of the wrong lines */
    unsigned lost_after;    /* captures */
    double snr_db;          /* white over the rms in 5 MHz */
    enum noise_shape noise;
    double blanking_code; /* at the converter; 0 for one that the seed chooses */
    bool real_board;
    uint64_t seed;
};

/* It lasts until the next call. */
const bp_measurement *measure_chain(const struct chain *chain, bp_measure_request request);

/* All of true_figures, with sync, burst and the flat noise. */
void chain_figures(const struct chain *chain, double figures[BP_QUANTITIES]);

/* Such as "multiburst_db[2]". */
const char *quantity_name(unsigned quantity);

#endif
