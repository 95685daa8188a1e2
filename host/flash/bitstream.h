/* Reads an iCE40 bitstream as the FPGA does. Project IceStorm documents the format. */
#ifndef BP_BITSTREAM_H
#define BP_BITSTREAM_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    BP_BITSTREAM_ABSENT, /* there is no sync word */
    BP_BITSTREAM_CUT,
    BP_BITSTREAM_DAMAGED,
    BP_BITSTREAM_POINTER, /* a warm-boot header, which sends the FPGA to `target` */
    BP_BITSTREAM_GOOD
} bp_bitstream_state;

/* Positions count from the first of the bytes. */
typedef struct {
    bp_bitstream_state state;
    size_t sync, end; /* any comment comes before `sync` */
    size_t target;
    unsigned logic_width; /* in bits; it tells the sizes of chip apart */
} bp_bitstream;

bp_bitstream bp_read_bitstream(const uint8_t *bytes, size_t size, size_t start);

#endif
