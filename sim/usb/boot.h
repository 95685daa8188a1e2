/* What the iCEBreaker wires to channel A: the flash, and the FPGA's CRESET and CDONE pins. */
#ifndef SIM_USB_BOOT_H
#define SIM_USB_BOOT_H

#include "sim/board/flash.h"

struct boot {
    struct flash *flash, own_flash;
    bool in_reset;
    bool configured;  /* CDONE */
    bool restarted;   /* set when CDONE rises, for whoever runs the gateware to clear */
    bool bus_clashed; /* the flash was selected along with the PSRAM, or with the FPGA running */

    /* Faults. */
    size_t bad_cell; /* the address of a byte that stays zero, or 0 */
    bool never_starts;
};

/* Starts configured. `flash` is the chip, or NULL for an erased one of its own. Returns false if
 * there is no memory. */
bool boot_init(struct boot *boot, struct flash *flash);
void boot_free(struct boot *boot);

/* Sets the levels of ADBUS0-7. On leaving reset, the FPGA checks the image in the flash. */
void boot_drive(struct boot *boot, uint8_t levels, uint64_t now);

/* One period of the SPI clock, as for flash_clock. A running FPGA keeps the flash to itself. */
bool boot_clock(struct boot *boot, bool data_in);

/* The levels that ADBUS0-7 have where the FT2232H does not drive them. */
uint8_t boot_sense(const struct boot *boot);

#endif
