#include "host/flash/port.h"

#include "host/link/channel.h"
#include "host/util/error.h"

#include <string.h>
#include <unistd.h>

/* ADBUS3 is never driven. A jumper can join it to an LED's pin, and the green LED's pin is also the
 * PSRAM's select, which its pull-up must keep high while the FPGA is stopped. */
enum {
    PIN_CLOCK = 0x01,
    PIN_DATA_OUT = 0x02,
    PIN_SELECT_N = 0x10,
    PIN_DONE = 0x40,
    PIN_RESET_N = 0x80,
    DRIVEN = PIN_CLOCK | PIN_DATA_OUT | PIN_SELECT_N | PIN_RESET_N
};

/* Commands of the chip's MPSSE engine (FTDI's AN_108), for SPI mode 0. */
enum {
    SEND_BYTES = MPSSE_DO_WRITE | MPSSE_WRITE_NEG,
    RECEIVE_BYTES = MPSSE_DO_READ,
    NO_COMMAND = 0xAA,
    BAD_COMMAND = 0xFA
};

enum {
    MOST_EMPTY_READS = 3000, /* each lasts the latency timer's millisecond */
    START_POLLS = 200,       /* configuration takes 140 ms at most */
    START_POLL_US = 5000
};

static bp_result send(bp_port *port, const uint8_t *commands, size_t count, bp_error *error) {
    if (ftdi_write_data(port, commands, (int)count) != (int)count)
        return bp_channel_lost(port, error);
    return BP_OK;
}

static bp_result receive(bp_port *port, uint8_t *bytes, size_t count, bp_error *error) {
    for (size_t done = 0, empty_reads = 0; done < count;) {
        const int got = ftdi_read_data(port, bytes + done, (int)(count - done));
        if (got < 0)
            return bp_channel_lost(port, error);
        if (got == 0 && ++empty_reads == MOST_EMPTY_READS)
            return bp_fail(error, BP_DEVICE, "the FT2232H has stopped answering; reconnect it");
        done += (size_t)got;
    }
    return BP_OK;
}

/* Returns once the pins have changed, with their levels. */
static bp_result drive(bp_port *port, uint8_t driven, uint8_t high, uint8_t *levels,
                       bp_error *error) {
    const uint8_t commands[] = {SET_BITS_LOW, high, driven, GET_BITS_LOW, SEND_IMMEDIATE};
    BP_TRY(send(port, commands, sizeof commands, error));
    return receive(port, levels, 1, error);
}

static bp_result start_engine(bp_port *port, bp_error *error) {
    if (ftdi_set_bitmode(port, 0, BITMODE_MPSSE) < 0 || ftdi_tcioflush(port) < 0)
        return bp_channel_lost(port, error);
    /* A clock of 6 MHz. The engine's complaint about the last byte shows that it keeps step. */
    static const uint8_t commands[] = {EN_DIV_5, TCK_DIVISOR, 0, 0, NO_COMMAND, SEND_IMMEDIATE};
    uint8_t answer[2] = {0};
    BP_TRY(send(port, commands, sizeof commands, error));
    BP_TRY(receive(port, answer, sizeof answer, error));
    if (answer[0] != BAD_COMMAND || answer[1] != NO_COMMAND)
        return bp_fail(error, BP_DEVICE, "the device does not answer as an FT2232H does");
    return BP_OK;
}

static bp_result take_bus(bp_port *port, bp_error *error) {
    uint8_t levels = 0;
    BP_TRY(start_engine(port, error));
    BP_TRY(drive(port, PIN_RESET_N, 0, &levels, error));
    usleep(1000);
    BP_TRY(drive(port, PIN_RESET_N, 0, &levels, error));
    if (levels & PIN_DONE)
        return bp_fail(error, BP_DEVICE,
                       "no FPGA obeys the reset pin: the device is not wired as an iCEBreaker is");
    return drive(port, DRIVEN, PIN_SELECT_N, &levels, error);
}

bp_result bp_port_open(unsigned bus, unsigned address, bp_port **port, bp_error *error) {
    BP_TRY(bp_channel_open(bus, address, INTERFACE_A, port, error));
    const bp_result result = take_bus(*port, error);
    if (result != BP_OK)
        bp_port_close(*port);
    return result;
}

static uint8_t *put_command(uint8_t *at, uint8_t command, size_t argument) {
    at[0] = command;
    at[1] = (uint8_t)argument;
    at[2] = (uint8_t)(argument >> 8);
    return at + 3;
}

bp_result bp_port_exchange(bp_port *port, const uint8_t *sent, size_t sent_count, uint8_t *received,
                           size_t received_count, bp_error *error) {
    uint8_t commands[BP_PORT_MOST_SENT + 16];
    uint8_t *end = put_command(commands, SET_BITS_LOW, DRIVEN << 8);
    end = mempcpy(put_command(end, SEND_BYTES, sent_count - 1), sent, sent_count);
    if (received_count)
        end = put_command(end, RECEIVE_BYTES, received_count - 1);
    end = put_command(end, SET_BITS_LOW, DRIVEN << 8 | PIN_SELECT_N);
    if (received_count)
        *end++ = SEND_IMMEDIATE;
    BP_TRY(send(port, commands, (size_t)(end - commands), error));
    return receive(port, received, received_count, error);
}

/* The FPGA reads the flash only if it finds the select high, which the board's pull-up sees to. */
bp_result bp_port_start_fpga(bp_port *port, bool *started, bp_error *error) {
    uint8_t levels = 0;
    BP_TRY(drive(port, PIN_RESET_N, 0, &levels, error));
    for (int poll = 0; poll < START_POLLS && !(levels & PIN_DONE); poll++) {
        usleep(START_POLL_US);
        BP_TRY(drive(port, 0, 0, &levels, error));
    }
    *started = levels & PIN_DONE;
    return BP_OK;
}

void bp_port_close(bp_port *port) {
    ftdi_set_bitmode(port, 0, BITMODE_RESET);
    bp_channel_close(port);
}
