/* Putting gateware into a board's flash. */
#ifndef BP_PROGRAMMER_H
#define BP_PROGRAMMER_H

#include "host/flash/gateware.h"
#include "host/link/discover.h"

/* Erases the 64 KiB blocks that the file needs, writes it, reads it back, and starts the FPGA.
 * It takes some seconds and cannot be cancelled, so that no board is left without gateware. */
bp_result bp_program_board(const bp_usb_board *board, const bp_gateware *gateware,
                           bp_progress_handler *progress, void *context, bp_error *error);

#endif
