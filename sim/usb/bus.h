/* The devices that are plugged in, and the passing of time for them. */
#ifndef SIM_USB_BUS_H
#define SIM_USB_BUS_H

#include <stdio.h>

#include "sim/usb/device.h"
#include "sim/usb/link.h"
#include "sim/usb/usb.h"

/* An interface's owner is one of these, or a program's handle, which is positive. */
enum { OWNER_NONE = 0, OWNER_KERNEL_DRIVER = -1, OWNER_OTHER_PROGRAM = -2 };

struct bus_port {
    struct device device;
    struct serial_link link;
    int owners[WIRE_INTERFACES];
    bool unplugged;
    uint64_t bytes_read, bytes_written; /* by the host, without status bytes */
};

struct bus {
    const struct usb_conditions *conditions;
    struct bus_port ports[WIRE_MAX_DEVICES];
    size_t port_count;
    struct bus_port *first_board; /* NULL if there is none */
    uint64_t now;                 /* in board clocks */
};

/* `flash` is the first board's, or NULL. Returns false if there is no memory; call bus_free in
 * either case. */
bool bus_init(struct bus *bus, const struct usb_conditions *conditions, struct flash *flash);
void bus_free(struct bus *bus);

/* Whether a programmer holds the FPGA in reset, when there is nothing to simulate. */
bool bus_board_in_reset(const struct bus *bus);

/* Whether the FPGA holds other gateware, or none. */
bool bus_gateware_is_absent(const struct bus *bus);

/* Whether a program that has channel B is about to lose its first byte to a full buffer. */
bool bus_overrun_is_near(const struct bus *bus);

/* Runs the serial links, and the board unless it is NULL, for USB_MAX_CLOCKS.
 * Returns false if board->run does. */
bool bus_step(struct bus *bus, const struct usb_board *board);

/* Warns of whatever the command did that would harm a real machine. */
void bus_report_misuse(const struct bus *bus, FILE *stream);

#endif
