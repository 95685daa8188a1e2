/* The value of --usb: what is plugged in, and what is wrong with it. */
#ifndef SIM_USB_CONDITIONS_H
#define SIM_USB_CONDITIONS_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

struct usb_conditions {
    bool no_board, two_boards, other_device, unnamed, denied, busy, no_start;
    bool patient, silent, other_gateware, clean_commands, clean_replies;
    long protocol;             /* 0 for the real gateware */
    long unplug;               /* bytes; 0 for never */
    long damage, lose, repeat; /* one byte in so many; 0 for none */
    long bad_cell;             /* an address in the flash; 0 for none */
    long seed;
    long baud_error; /* per cent */
    char flash[PATH_MAX];
};

/* `list` may be NULL. On failure `error` names the bad item and lists the good ones. */
bool usb_parse_conditions(const char *list, struct usb_conditions *conditions, char *error,
                          size_t error_size);

#endif
