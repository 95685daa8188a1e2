/* The simulator's core at its pins, as the reference for other runs of the tour. */
#ifndef TESTS_NETLIST_RTL_H
#define TESTS_NETLIST_RTL_H

#include "tests/netlist/tour.h"

/* An FPGA that has just been configured. `tick` takes and gives the bits of sim/board/core.h;
 * its `clock` is negative during reset. */
struct chip {
    uint32_t (*tick)(void *model, struct psram *psram, uint32_t inputs, long clock);
    void *model;
    int reset_clocks;
};

/* Lets it load its program from a flash, and plays a tour. The caller frees the
 * outputs. */
uint32_t *run_tour(struct chip chip, struct tour tour);

/* The same on a new core. */
uint32_t *run_rtl(struct tour tour, int reset_clocks);

/* Fails at the first clock on which two runs differ. */
void expect_same_outputs(const uint32_t *outputs, const uint32_t *reference, size_t clocks);

#endif
