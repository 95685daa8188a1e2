/* The iCEBreaker's programming port: channel A of the FT2232H, on the flash's SPI bus and on the
 * FPGA's reset and done pins. */
#ifndef BP_PORT_H
#define BP_PORT_H

#include "host/backporch.h"

enum { BP_PORT_MOST_SENT = 260, BP_PORT_MOST_RECEIVED = 4096 };

typedef struct ftdi_context bp_port;

/* Stops the FPGA, and then takes the bus. */
bp_result bp_port_open(unsigned bus, unsigned address, bp_port **port, bp_error *error);

/* One command to the flash: selects it, sends, receives and deselects. */
bp_result bp_port_exchange(bp_port *port, const uint8_t *sent, size_t sent_count, uint8_t *received,
                           size_t received_count, bp_error *error);

/* Lets go of the bus and then of the FPGA, and says whether that loads a bitstream. */
bp_result bp_port_start_fpga(bp_port *port, bool *started, bp_error *error);

/* Leaves the pins as they are at power-on. */
void bp_port_close(bp_port *port);

#endif
