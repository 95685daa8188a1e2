/* A board as docs/protocol.md describes it, on its own clock, behind a link that can do damage.
 * It tests the library's logic; the gateware itself is tested through the simulator. */
#ifndef TESTS_HOST_MOCK_BOARD_H
#define TESTS_HOST_MOCK_BOARD_H

#include "host/link/device.h"
#include "host/link/protocol.h"

typedef struct {
    uint32_t registers[1024];
    unsigned version;
    bool silent;
    unsigned damage_per_mille; /* of bytes, each way: changed, lost or repeated */
    uint64_t seed;
    /* The input: a frame of 525 lines of 1716 samples, whose burst inverts from frame to frame. */
    unsigned drop_every; /* records */
    uint64_t unlock_from_line, unlock_to_line;
    uint64_t lines_unread; /* they pass before the next read, and all that they bring is lost */

    unsigned writes;
    uint64_t line;
    uint8_t command[BP_COMMAND_BYTES];
    size_t command_bytes;
    bp_command answering;
    unsigned replies_left, next;
    uint64_t captured_line;
} mock_board;

/* At power-on settings, and locked to NTSC. */
void mock_init(mock_board *board);
bp_transport mock_transport(mock_board *board);
bp_device *mock_open(mock_board *board);

/* The input's converter code. */
uint8_t mock_sample(uint64_t clock);

uint32_t next_random(uint64_t *seed);

#endif
