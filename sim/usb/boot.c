#include "sim/usb/boot.h"

#include <stdlib.h>

#include "host/flash/bitstream.h"

/* ADBUS3 can be joined to the green LED, which is the PSRAM's select. */
enum {
    PIN_PSRAM_SELECT_N = 0x08,
    PIN_FLASH_SELECT_N = 0x10,
    PIN_CDONE = 0x40,
    PIN_CRESET_N = 0x80
};

/* Follows a warm-boot header, if the flash begins with one. */
static bool holds_valid_image(const struct flash *flash) {
    uint8_t *bytes = malloc(flash->used + 1);
    if (!bytes)
        return false;
    for (size_t i = 0; i < flash->used; i++)
        bytes[i] = flash_peek(flash, i);
    bp_bitstream found = bp_read_bitstream(bytes, flash->used, 0);
    if (found.state == BP_BITSTREAM_POINTER)
        found = bp_read_bitstream(bytes, flash->used, found.target);
    free(bytes);
    return found.state == BP_BITSTREAM_GOOD;
}

bool boot_init(struct boot *boot) {
    /* The shortest valid image stands for the design being simulated: sync word, reset the CRC,
     * check it, wake. */
    static const uint8_t token[] = {0x7E, 0xAA, 0x99, 0x7E, 0x01, 0x05,
                                    0x22, 0xE5, 0xD0, 0x01, 0x06};
    *boot = (struct boot){.configured = true};
    if (!flash_init(&boot->flash))
        return false;
    flash_program(&boot->flash, 0, token, sizeof token);
    boot->flash.asleep = true;
    return true;
}

void boot_drive(struct boot *boot, uint8_t levels, uint64_t now) {
    bool reset = !(levels & PIN_CRESET_N), selected = !(levels & PIN_FLASH_SELECT_N);
    boot->bus_clashed |=
        selected && (!(levels & PIN_PSRAM_SELECT_N) || (boot->configured && !reset));
    flash_select(&boot->flash, selected, now);
    if (boot->bad_cell)
        flash_program(&boot->flash, boot->bad_cell, &(uint8_t){0}, 1);
    if (reset) {
        boot->configured = false;
    } else if (boot->in_reset && !selected) {
        /* The FPGA wakes the flash, reads it, and puts it to sleep once it is configured. */
        boot->configured = !boot->never_starts && holds_valid_image(&boot->flash);
        boot->flash.asleep = boot->configured;
    }
    boot->in_reset = reset;
}

uint8_t boot_sense(const struct boot *boot) {
    return boot->configured ? 0xFF : 0xFF & ~PIN_CDONE;
}
