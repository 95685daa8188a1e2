#include "sim/usb/bus.h"

#include <inttypes.h>
#include <string.h>

static const struct device_identity boards[] = {
    {"1BitSquared", "iCEBreaker V1.0e", "ibSIM001", true},
    {"1BitSquared", "iCEBreaker V1.0e", "ibSIM002", true},
};
static const struct device_identity unnamed = {"FTDI", "Dual RS232-HS", "ibSIM001", true};
static const struct device_identity stranger = {"FTDI", "FT2232H MiniModule", "FTSIM003", false};

static bool plug_in(struct bus *bus, const struct device_identity *identity, struct flash *flash) {
    struct bus_port *port = &bus->ports[bus->port_count++];
    port->owners[CHANNEL_A] = port->owners[CHANNEL_B] = OWNER_KERNEL_DRIVER;
    serial_link_init(&port->link, bus->conditions);
    if (!device_init(&port->device, identity, flash))
        return false;
    if (identity->is_icebreaker && !bus->first_board) {
        bus->first_board = port;
        port->device.boot.bad_cell = (size_t)bus->conditions->bad_cell;
        port->device.boot.never_starts = bus->conditions->no_start;
        if (bus->conditions->busy)
            port->owners[CHANNEL_B] = OWNER_OTHER_PROGRAM;
    }
    return true;
}

bool bus_init(struct bus *bus, const struct usb_conditions *conditions, struct flash *flash) {
    memset(bus, 0, sizeof *bus);
    bus->conditions = conditions;
    /* The stranger comes first, to catch a program that takes the first FT2232H it finds. */
    if (conditions->other_device && !plug_in(bus, &stranger, NULL))
        return false;
    size_t board_count = conditions->no_board ? 0 : conditions->two_boards ? 2 : 1;
    for (size_t i = 0; i < board_count; i++)
        if (!plug_in(bus, i == 0 && conditions->unnamed ? &unnamed : &boards[i],
                     i == 0 ? flash : NULL))
            return false;
    return true;
}

void bus_free(struct bus *bus) {
    for (size_t i = 0; i < bus->port_count; i++)
        device_free(&bus->ports[i].device);
}

bool bus_board_in_reset(const struct bus *bus) {
    for (size_t i = 0; i < bus->port_count; i++)
        if (bus->ports[i].device.boot.in_reset)
            return true;
    return false;
}

bool bus_gateware_is_absent(const struct bus *bus) {
    const struct bus_port *only_board = bus->conditions->two_boards ? NULL : bus->first_board;
    return impostor_wanted(bus->conditions) || (only_board && !only_board->device.boot.configured);
}

bool bus_overrun_is_near(const struct bus *bus) {
    enum { MOST_BYTES_IN_A_STEP = 256 };
    for (size_t i = 0; i < bus->port_count; i++) {
        const struct bus_port *port = &bus->ports[i];
        const struct usb_channel *channel = &port->device.channels[CHANNEL_B];
        if (port->owners[CHANNEL_B] > 0 && !port->unplugged &&
            !(channel->errors & SERIAL_OVERRUN) &&
            fifo_room(&channel->to_host) < MOST_BYTES_IN_A_STEP)
            return true;
    }
    return false;
}

static bool reaches_gateware(const struct bus_port *port) {
    return port->device.identity->is_icebreaker && port->device.boot.configured && !port->unplugged;
}

/* There is one simulated FPGA, so two boards share it. */
bool bus_step(struct bus *bus, const struct usb_board *board) {
    uint8_t to_board[USB_MAX_CLOCKS], from_board[USB_MAX_CLOCKS], to_nowhere[USB_MAX_CLOCKS];
    memset(to_board, 1, sizeof to_board);
    memset(from_board, 1, sizeof from_board);
    memset(to_nowhere, 1, sizeof to_nowhere);
    for (size_t i = 0; i < bus->port_count; i++) {
        struct bus_port *port = &bus->ports[i];
        serial_link_send(&port->link, &port->device.channels[CHANNEL_B],
                         reaches_gateware(port) ? to_board : to_nowhere, USB_MAX_CLOCKS);
    }
    if (board && board->restart && bus->first_board && bus->first_board->device.boot.restarted) {
        bus->first_board->device.boot.restarted = false;
        board->restart(board->context);
    }
    if (board && !board->run(board->context, to_board, from_board, USB_MAX_CLOCKS))
        return false;
    for (size_t i = 0; i < bus->port_count; i++) {
        struct bus_port *port = &bus->ports[i];
        if (reaches_gateware(port))
            serial_link_receive(&port->link, &port->device.channels[CHANNEL_B], from_board,
                                USB_MAX_CLOCKS);
    }
    bus->now += USB_MAX_CLOCKS;
    return true;
}

void bus_report_misuse(const struct bus *bus, FILE *stream) {
    for (size_t i = 0; i < bus->port_count; i++) {
        const struct bus_port *port = &bus->ports[i];
        const struct device_identity *identity = port->device.identity;
        /* Channel A is left out, because iceprog never gives it back. */
        if (!port->unplugged && port->owners[CHANNEL_B] == OWNER_NONE)
            fprintf(stream,
                    "backporch-sim: warning: channel B of %s was not given back to ftdi_sio\n",
                    identity->serial);
        if (port->device.boot.bus_clashed ||
            (!port->unplugged && port->device.channels[CHANNEL_A].mpsse.directions[0]))
            fprintf(stream, "backporch-sim: warning: channel A of %s drove pins that others need\n",
                    identity->serial);
        if (!identity->is_icebreaker && port->bytes_written > 0)
            fprintf(stream,
                    "backporch-sim: warning: %" PRIu64
                    " bytes went to %s, which is not an iCEBreaker\n",
                    port->bytes_written, identity->serial);
    }
}
