/* What the iCEBreaker wires to channel A: the flash, and the FPGA's CRESET and CDONE pins. */
#ifndef SIM_USB_BOOT_H
#define SIM_USB_BOOT_H

#include "sim/board/flash.h"

struct boot {
    struct flash flash;
    bool in_reset;
    bool configured;  /* CDONE */
    bool bus_clashed; /* the flash was selected along with the PSRAM, or with the FPGA running */

    /* Faults. */
    size_t bad_cell; /* the address of a byte that stays zero, or 0 */
    bool never_starts;
};

/* Starts configured, with a token image in the flash. Returns false if there is no memory. */
bool boot_init(struct boot *boot);

/* Sets the levels of ADBUS0-7. On leaving reset, the FPGA checks the image in the flash. */
void boot_drive(struct boot *boot, uint8_t levels, uint64_t now);

/* The levels that ADBUS0-7 have where the FT2232H does not drive them. */
uint8_t boot_sense(const struct boot *boot);

#endif
