#include "sim/usb/mpsse.h"

/* An opcode below 0x80 shifts data, and is made of these flags. */
enum {
    SHIFT_BITS = 0x02,
    SHIFT_LSB_FIRST = 0x08,
    SHIFT_WRITE = 0x10,
    SHIFT_READ = 0x20,
    SHIFT_TMS = 0x40,
    NOT_A_SHIFT = 0x80,
};

enum {
    SET_LOW_PINS = 0x80,
    READ_LOW_PINS = 0x81,
    SET_HIGH_PINS = 0x82,
    READ_HIGH_PINS = 0x83,
    LOOPBACK_ON = 0x84,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    SEND_IMMEDIATE = 0x87,
    DIVIDE_BY_5_OFF = 0x8A,
    DIVIDE_BY_5_ON = 0x8B,
    THREE_PHASE_ON = 0x8C,
    THREE_PHASE_OFF = 0x8D,
    CLOCK_BITS = 0x8E,
    CLOCK_BYTES = 0x8F,
    ADAPTIVE_ON = 0x96,
    ADAPTIVE_OFF = 0x97,
    BAD_COMMAND = 0xFA, /* the answer to an unknown opcode, which follows it */
};

enum { PIN_DATA_OUT = 0x02 };

static bool is_shift(uint8_t opcode) {
    return !(opcode & NOT_A_SHIFT) && opcode & (SHIFT_WRITE | SHIFT_READ | SHIFT_TMS);
}

static size_t command_size(uint8_t opcode) {
    if (is_shift(opcode))
        return opcode & SHIFT_BITS ? 2 : 3;
    if (opcode == SET_LOW_PINS || opcode == SET_HIGH_PINS || opcode == SET_DIVISOR ||
        opcode == CLOCK_BYTES)
        return 3;
    return opcode == CLOCK_BITS ? 2 : 1;
}

/* Pins that nothing drives are pulled up. */
static uint8_t pin_levels(const struct mpsse *mpsse, int bank) {
    uint8_t outside = bank == 0 && mpsse->boot ? boot_sense(mpsse->boot) : 0xFF;
    uint8_t driven = mpsse->directions[bank];
    return (uint8_t)((mpsse->values[bank] & driven) | (outside & ~driven));
}

static void set_pins(struct mpsse *mpsse, int bank, uint8_t values, uint8_t directions,
                     uint64_t now) {
    mpsse->values[bank] = values;
    mpsse->directions[bank] = directions;
    if (mpsse->boot)
        boot_drive(mpsse->boot, pin_levels(mpsse, 0), now);
}

void mpsse_reset(struct mpsse *mpsse, uint64_t now) {
    *mpsse = (struct mpsse){.boot = mpsse->boot};
    set_pins(mpsse, 0, 0, 0, now);
}

/* One period of the clock pin; returns the level of the data input. */
static bool clock_once(struct mpsse *mpsse) {
    bool out = pin_levels(mpsse, 0) & PIN_DATA_OUT;
    bool in = mpsse->boot ? boot_clock(mpsse->boot, out) : true;
    return mpsse->loopback ? out : in;
}

static uint8_t shift(struct mpsse *mpsse, uint8_t opcode, uint8_t byte, unsigned bits) {
    bool lsb_first = opcode & SHIFT_LSB_FIRST;
    unsigned received = 0;
    for (unsigned i = 0; i < bits; i++) {
        if (opcode & SHIFT_WRITE) {
            bool bit = byte >> (lsb_first ? i : 7 - i) & 1;
            mpsse->values[0] =
                (uint8_t)((mpsse->values[0] & ~PIN_DATA_OUT) | (bit ? PIN_DATA_OUT : 0));
        }
        unsigned in = clock_once(mpsse);
        received = lsb_first ? received >> 1 | in << 7 : received << 1 | in;
    }
    return (uint8_t)received;
}

/* Returns false if the next unit has to wait for its data. */
static bool shift_next_unit(struct mpsse *mpsse, struct fifo *commands, struct fifo *results) {
    uint8_t opcode = mpsse->command[0];
    bool takes_data = opcode & (SHIFT_WRITE | SHIFT_TMS);
    if (takes_data && commands->count == 0)
        return false;
    unsigned bits = opcode & SHIFT_BITS ? (mpsse->command[1] & 7U) + 1 : 8;
    uint8_t received = shift(mpsse, opcode, takes_data ? fifo_take(commands) : 0, bits);
    if (opcode & SHIFT_READ)
        fifo_put(results, received);
    mpsse->units_left--;
    return true;
}

static void execute(struct mpsse *mpsse, struct fifo *results, uint64_t now) {
    const uint8_t *command = mpsse->command;
    size_t count = ((size_t)command[2] << 8 | command[1]) + 1;
    if (is_shift(command[0])) {
        mpsse->units_left = command[0] & SHIFT_BITS ? 1 : count;
        return;
    }
    switch (command[0]) {
    case SET_LOW_PINS:
    case SET_HIGH_PINS:
        set_pins(mpsse, command[0] == SET_HIGH_PINS, command[1], command[2], now);
        break;
    case READ_LOW_PINS:
    case READ_HIGH_PINS:
        fifo_put(results, pin_levels(mpsse, command[0] == READ_HIGH_PINS));
        break;
    case LOOPBACK_ON:
    case LOOPBACK_OFF:
        mpsse->loopback = command[0] == LOOPBACK_ON;
        break;
    case CLOCK_BITS:
    case CLOCK_BYTES:
        for (count = command[0] == CLOCK_BITS ? (command[1] & 7U) + 1 : 8 * count; count; count--)
            clock_once(mpsse);
        break;
    case SET_DIVISOR:
    case SEND_IMMEDIATE:
    case DIVIDE_BY_5_OFF:
    case DIVIDE_BY_5_ON:
    case THREE_PHASE_ON:
    case THREE_PHASE_OFF:
    case ADAPTIVE_ON:
    case ADAPTIVE_OFF:
        break;
    default:
        fifo_put(results, BAD_COMMAND);
        fifo_put(results, command[0]);
    }
}

bool mpsse_run(struct mpsse *mpsse, struct fifo *commands, struct fifo *results, uint64_t now) {
    bool send_immediate = false;
    while (fifo_room(results) >= 2) { /* the longest result */
        if (mpsse->units_left > 0) {
            if (!shift_next_unit(mpsse, commands, results))
                break;
            continue;
        }
        if (commands->count == 0)
            break;
        mpsse->command[mpsse->command_length++] = fifo_take(commands);
        if (mpsse->command_length == command_size(mpsse->command[0])) {
            mpsse->command_length = 0;
            send_immediate |= mpsse->command[0] == SEND_IMMEDIATE;
            execute(mpsse, results, now);
        }
    }
    return send_immediate;
}
