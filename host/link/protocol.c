#include "host/link/protocol.h"

#include <string.h>

#include "host/link/crc.h"

enum { FRAME_MARK = 0xB0, COMMAND_MARK = 0x80, COMMAND_BODY_BITS = 54, CRC_BITS = 16 };

/* Runs the low `count` bits of `bits` through the CRC, most significant first. */
uint16_t bp_crc(const uint8_t *bytes, size_t count) {
    uint16_t crc = CRC_INITIAL;
    for (size_t i = 0; i < count; i++)
        crc = crc_add(crc, bytes[i], 8);
    return crc;
}

void bp_encode_command(const bp_command *command, uint8_t bytes[BP_COMMAND_BYTES]) {
    uint64_t body = (uint64_t)(command->version & 15U) << 50 |
                    (uint64_t)(command->operation & 3U) << 48 |
                    (uint64_t)(command->tag & 63U) << 42 |
                    (uint64_t)(command->address & 1023U) << 32 | command->data;
    /* Seventy bits do not fit a word: the first byte is taken before the CRC is shifted in. */
    uint64_t rest = body << CRC_BITS | crc_add(CRC_INITIAL, body, COMMAND_BODY_BITS);
    bytes[0] = (uint8_t)(COMMAND_MARK | body >> (COMMAND_BODY_BITS - 7));
    for (unsigned i = 1; i < BP_COMMAND_BYTES; i++)
        bytes[i] = (uint8_t)(rest >> 7 * (BP_COMMAND_BYTES - 1 - i) & 0x7FU);
}

void bp_encode_frame(const bp_frame *frame, uint8_t bytes[BP_FRAME_BYTES]) {
    bytes[0] = (uint8_t)(FRAME_MARK | (frame->version & 15U));
    bytes[1] = (uint8_t)(frame->kind << 6 | (frame->tag & 63U));
    memcpy(bytes + 2, frame->payload, BP_PAYLOAD_BYTES);
    uint16_t crc = bp_crc(bytes, BP_FRAME_BYTES - 2);
    bytes[BP_FRAME_BYTES - 2] = (uint8_t)(crc >> 8);
    bytes[BP_FRAME_BYTES - 1] = (uint8_t)crc;
}

bool bp_parse_byte(bp_frame_parser *parser, uint8_t byte, bp_frame *frame) {
    uint8_t *window = parser->window;
    window[parser->held++] = byte;
    if (parser->held < BP_FRAME_BYTES)
        return false;
    if ((window[0] & 0xF0U) != FRAME_MARK || bp_crc(window, BP_FRAME_BYTES) != 0) {
        memmove(window, window + 1, --parser->held);
        parser->skipped++;
        return false;
    }
    frame->version = window[0] & 15U;
    frame->kind = window[1] >> 6;
    frame->tag = window[1] & 63U;
    memcpy(frame->payload, window + 2, BP_PAYLOAD_BYTES);
    parser->held = 0;
    return true;
}
