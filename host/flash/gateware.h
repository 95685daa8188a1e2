/* A gateware file, as `make bitstream` writes it: read whole and checked, before a board is
 * touched.
 *
 * The file is a copy of the start of the flash. That has a slot for each image, and an image is a
 * bitstream followed by its sequencer's program. With several images, the first slot begins with
 * icemulti's warm-boot headers. The saved settings lie beyond the last slot. */
#ifndef BP_GATEWARE_H
#define BP_GATEWARE_H

#include "host/backporch.h"

enum {
    BP_SLOT_BYTES = 0x20000,
    BP_PROGRAM_AT = 0x1A000, /* in its slot */
    BP_PROGRAM_BYTES = 20482,
    BP_SETTINGS_AT = 0x100000
};

typedef struct {
    uint8_t *bytes;
    size_t size;
    unsigned images;
    unsigned programs; /* none in the first release, or in somebody else's design */
} bp_gateware;

/* "-" is standard input. Any fault is BP_USAGE, and leaves nothing to free. */
bp_result bp_gateware_read(const char *path, bp_gateware *gateware, bp_error *error);
void bp_gateware_free(bp_gateware *gateware);

#endif
