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

/* A flash that begins with nothing gets the shortest valid image, to stand for the design being
 * simulated: sync word, reset the CRC, check it, wake. */
static void plant_token(struct flash *flash) {
    static const uint8_t token[] = {0x7E, 0xAA, 0x99, 0x7E, 0x01, 0x05,
                                    0x22, 0xE5, 0xD0, 0x01, 0x06};
    for (size_t i = 0; i < sizeof token; i++)
        if (flash_peek(flash, i) != 0xFF)
            return;
    flash_program(flash, 0, token, sizeof token);
}

bool boot_init(struct boot *boot, struct flash *flash) {
    *boot = (struct boot){.flash = flash ? flash : &boot->own_flash, .configured = true};
    return flash || flash_init(&boot->own_flash);
}

void boot_free(struct boot *boot) {
    flash_free(&boot->own_flash);
}

/* The flash passes between the board's time and the bus's, so whatever it was doing is taken as
 * finished. It is left asleep, as most designs leave it. */
static void hand_over_flash(struct boot *boot) {
    flash_power_up(boot->flash);
    boot->flash->asleep = true;
}

void boot_drive(struct boot *boot, uint8_t levels, uint64_t now) {
    bool reset = !(levels & PIN_CRESET_N), selected = !(levels & PIN_FLASH_SELECT_N);
    if (reset && boot->configured) {
        boot->configured = false;
        hand_over_flash(boot);
        plant_token(boot->flash);
    }
    boot->bus_clashed |= selected && (boot->configured || !(levels & PIN_PSRAM_SELECT_N));
    if (boot->configured)
        return;
    flash_select(boot->flash, selected, now);
    if (boot->bad_cell)
        flash_program(boot->flash, boot->bad_cell, &(uint8_t){0}, 1);
    if (boot->in_reset && !reset && !selected && !boot->never_starts &&
        holds_valid_image(boot->flash)) {
        boot->configured = boot->restarted = true;
        hand_over_flash(boot);
    }
    boot->in_reset = reset;
}

bool boot_clock(struct boot *boot, bool data_in) {
    return boot->configured || flash_clock(boot->flash, data_in);
}

uint8_t boot_sense(const struct boot *boot) {
    return boot->configured ? 0xFF : 0xFF & ~PIN_CDONE;
}
