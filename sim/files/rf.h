/* Recognises the RF signal of a tape or a disc, on which video is a frequency modulation. */
#ifndef SIM_FILES_RF_H
#define SIM_FILES_RF_H

#include <stdbool.h>
#include <stddef.h>

/* The most that is looked at. Less than a quarter of it proves nothing. */
enum { SIM_RF_SAMPLES = 131072 };

#define SIM_RF_ADVICE                                                                              \
    "it is an RF capture, not composite video, and must be demodulated first: ld-decode does "     \
    "that for a disc and vhs-decode for a tape, and the .tbc that they write can be read"

/* The rate need not be known. It can be from about 10 to 100 MS/s. */
bool sim_looks_like_rf(const float *samples, size_t count);

#endif
