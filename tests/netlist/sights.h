/* What the output pins must show if the tour has really been through every part. */
#ifndef TESTS_NETLIST_SIGHTS_H
#define TESTS_NETLIST_SIGHTS_H

#include <stdint.h>

void expect_whole_tour(const uint32_t *outputs);
void expect_whole_frame_tour(const uint32_t *outputs);

#endif
