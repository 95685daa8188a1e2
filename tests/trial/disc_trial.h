/* Plays a capture of a disc through the corrector, once, and measures both sides. */
#ifndef TESTS_TRIAL_DISC_TRIAL_H
#define TESTS_TRIAL_DISC_TRIAL_H

#include "tests/trial/discs.h"

struct disc_capture {
    const char *name;
    const char *file;
    double rate;
    struct source_options norm;
    const char *setting;
    const char *corrected_file; /* the same bars after another corrector, if there are any */
    double picture_ns; /* the limit, rms; it includes the noise of the input's sync edges */
};

extern const struct disc_capture disc_captures[4];

struct disc_figures {
    struct spread sync, chroma;
};

struct disc_outcome {
    struct disc_figures input, output;
    struct spread picture; /* of the output */
};

/* All figures are for the same part of the capture: from its third field to its end. */
struct disc_outcome disc_trial(const struct disc_capture *capture, const char *path);
struct disc_figures disc_measure_file(const struct disc_capture *capture, const char *path);

#endif
