/* CRC-16/CCITT, which guards the link's frames, the sequencer's program and iCE40 bitstreams. */
#ifndef HOST_LINK_CRC_H
#define HOST_LINK_CRC_H

#include <stdint.h>

enum { CRC_INITIAL = 0xFFFF, CRC_POLYNOMIAL = 0x1021 };

/* Takes in the lowest `count` bits, from the highest of them down. */
static inline uint16_t crc_add(uint16_t crc, uint64_t bits, unsigned count) {
    while (count-- > 0) {
        unsigned feedback = (unsigned)((uint64_t)(crc >> 15) ^ bits >> count) & 1U;
        crc = (uint16_t)((unsigned)crc << 1 ^ feedback * CRC_POLYNOMIAL);
    }
    return crc;
}

#endif
