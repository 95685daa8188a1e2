/* The two channels of an FT2232H, through libftdi. A has the flash, and B the UART. */
#ifndef BP_CHANNEL_H
#define BP_CHANNEL_H

#include "host/backporch.h"

#include <ftdi.h>

/* Takes a channel from the kernel's serial driver. */
bp_result bp_channel_open(unsigned bus, unsigned address, enum ftdi_interface which,
                          struct ftdi_context **channel, bp_error *error);

/* Gives it back. */
void bp_channel_close(struct ftdi_context *channel);

/* Explains the failure of the last call on the channel, and gives BP_DEVICE. */
bp_result bp_channel_lost(struct ftdi_context *channel, bp_error *error);

#endif
