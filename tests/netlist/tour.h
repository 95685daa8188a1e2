/* A short run that uses every part of the datapath, as the levels on the input pins for each clock
 * from the program's start. Times are in lines of the input, which is NTSC in one flat colour. */
#ifndef TESTS_NETLIST_TOUR_H
#define TESTS_NETLIST_TOUR_H

#include <stddef.h>
#include <stdint.h>

#include "sim/board/core.h"

/* The tour starts by generating SECAM. Each stage ends as soon as it has shown some picture. */
enum {
    TOUR_INSERT = 34,
    TOUR_LINE_1 = 50, /* of the input's first field */
    TOUR_GENLOCK = TOUR_LINE_1 + 28,
    TOUR_TBC = TOUR_GENLOCK + 42,
    TOUR_END = TOUR_TBC + 42,
    TOUR_LEFT = TOUR_END + 10 /* for the other image */
};

/* The input is a tape that runs 1000 ppm fast, so that the interpolator goes through all its
 * phases and the rotator has to spin. */
enum { TOUR_PPM = 1000, TOUR_LINE = 1714, TOUR_CLOCKS = TOUR_LEFT * TOUR_LINE };

/* The input's luminance in percent of black to white, its hue, and the hue setting. */
enum { TOUR_LUMA = 40, TOUR_DEGREES = 60, TOUR_HUE = 40 };

/* The tags of the commands whose replies matter. */
enum { TAG_OTHER, TAG_INSERT_LOCKED, TAG_GENLOCK_LOCKED, TAG_TBC_LOCKED, TAG_SAMPLES };

/* The frame image tests its memory, stores the input's second field and starts to show it. */
enum {
    FRAME_TOUR_FIELD = 66,
    FRAME_TOUR_END = FRAME_TOUR_FIELD + 263 + 40,
    FRAME_TOUR_CLOCKS = (FRAME_TOUR_END + 10) * TOUR_LINE
};

struct tour {
    enum core_image image;
    const uint32_t *inputs;
    size_t clocks;
};

/* Each is good until the other is asked for. */
struct tour main_tour(void);
struct tour frame_tour(void);

#endif
