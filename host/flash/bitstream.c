#include "host/flash/bitstream.h"

#include "host/link/crc.h"

#include <stdbool.h>

enum { SYNC_WORD = 0x7EAA997E, SYNC_BYTES = 4, ADDRESS_MASK = 0xFFFFFF };

/* After the sync word, a command is a byte with one of these above the length of its argument. */
enum {
    ACTION = 0,
    SET_BANK = 1,
    CHECK_CRC = 2,
    SET_BOOT_ADDRESS = 4,
    SET_OSCILLATOR = 5,
    SET_WIDTH = 6,
    SET_HEIGHT = 7,
    SET_OFFSET = 8,
    SET_FLAGS = 9
};
enum { LOGIC_DATA = 1, RAM_DATA = 3, RESET_CRC = 5, WAKE = 6, REBOOT = 8 };

typedef struct {
    const uint8_t *bytes;
    size_t size, position;
    uint16_t crc;
    bool ran_out;
    bool checked; /* the CRC has covered all the data so far */
    uint64_t width, height;
} reader;

/* Reads `count` bytes, and returns the last four as a big-endian number. */
static uint32_t take(reader *in, uint64_t count) {
    uint32_t value = 0;
    for (; count > 0 && in->position < in->size; count--) {
        in->crc = crc_add(in->crc, in->bytes[in->position], 8);
        value = value << 8 | in->bytes[in->position++];
    }
    in->ran_out |= count > 0;
    return value;
}

/* These two return BP_BITSTREAM_CUT while more must follow. */
static bp_bitstream_state act(reader *in, uint32_t action, bp_bitstream *found) {
    if (action == WAKE)
        return in->checked ? BP_BITSTREAM_GOOD : BP_BITSTREAM_DAMAGED;
    if (action == REBOOT)
        return found->target && !found->logic_width ? BP_BITSTREAM_POINTER : BP_BITSTREAM_DAMAGED;
    if (action == RESET_CRC) {
        in->crc = CRC_INITIAL;
    } else if (action == LOGIC_DATA || action == RAM_DATA) {
        take(in, in->width * in->height / 8 + 2);
        in->checked = false;
        if (action == LOGIC_DATA)
            found->logic_width = (unsigned)in->width;
    } else {
        return BP_BITSTREAM_DAMAGED;
    }
    return BP_BITSTREAM_CUT;
}

static bp_bitstream_state obey(reader *in, bp_bitstream *found) {
    const uint32_t command = take(in, 1), argument = take(in, command & 15U);
    if (in->ran_out)
        return BP_BITSTREAM_CUT;
    switch (command >> 4) {
    case ACTION:
        return act(in, argument, found);
    case CHECK_CRC:
        in->checked = true;
        return in->crc == 0 ? BP_BITSTREAM_CUT : BP_BITSTREAM_DAMAGED;
    case SET_BOOT_ADDRESS:
        found->target = argument & ADDRESS_MASK;
        break;
    case SET_WIDTH:
        in->width = (uint16_t)argument + 1U;
        break;
    case SET_HEIGHT:
        in->height = (uint16_t)argument;
        break;
    case SET_BANK:
    case SET_OSCILLATOR:
    case SET_OFFSET:
    case SET_FLAGS:
        break;
    default:
        return BP_BITSTREAM_DAMAGED;
    }
    return BP_BITSTREAM_CUT;
}

bp_bitstream bp_read_bitstream(const uint8_t *bytes, size_t size, size_t start) {
    reader in = {.bytes = bytes, .size = size, .position = start};
    for (uint32_t recent = 0; recent != SYNC_WORD;) {
        recent = recent << 8 | take(&in, 1);
        if (in.ran_out)
            return (bp_bitstream){.state = BP_BITSTREAM_ABSENT};
    }
    bp_bitstream found = {.state = BP_BITSTREAM_CUT, .sync = in.position - SYNC_BYTES};
    while (found.state == BP_BITSTREAM_CUT && !in.ran_out)
        found.state = obey(&in, &found);
    found.end = in.position;
    return found;
}
