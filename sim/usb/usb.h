/* Runs a command that sees the simulated board as an iCEBreaker on USB. */
#ifndef SIM_USB_USB_H
#define SIM_USB_USB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim/board/flash.h"

/* The most clocks asked of usb_board.run at once. */
enum { USB_MAX_CLOCKS = 2048 };

/* The FPGA as the FT2232H sees it: two UART wires, its reset and its flash. */
struct usb_board {
    void *context;
    /* Runs for `clocks` periods of 27 MHz. to_board[i] is the level (0 or 1) for uart_rx in
     * period i, and from_board[i] receives that of uart_tx. Returning false ends the command. */
    bool (*run)(void *context, const uint8_t *to_board, uint8_t *from_board, size_t clocks);
    void (*restart)(void *context); /* optional: the FPGA has been configured afresh */
    struct flash *flash;            /* optional: the chip that the gateware uses too */
};

/* Runs `command` (NULL-terminated, searched for in PATH) and clocks the board until it ends.
 * `conditions` is the value of --usb, a comma-separated list of faults, or NULL for none.
 *
 * Returns the command's exit status, or 128 plus the signal that ended it. SIGINT, SIGTERM and
 * SIGHUP go to the command meanwhile. Returns -1 with the cause in `error` if the command could
 * not be started, or with `error` empty if board->run returned false. */
int usb_run_command(char *const command[], const char *conditions, const struct usb_board *board,
                    char *error, size_t error_size);

#endif
