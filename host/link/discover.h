/* Choosing a board that need not be running our gateware. */
#ifndef BP_DISCOVER_H
#define BP_DISCOVER_H

#include "host/backporch.h"

typedef struct {
    bp_board_info info;
    unsigned bus, address;
} bp_usb_board;

/* `name` is as for bp_open. Without one there must be just one board: a device that is named
 * iCEBreaker, or that answers as a backporch. */
bp_result bp_choose_board(const char *name, bp_usb_board *board, bp_error *error);

#endif
