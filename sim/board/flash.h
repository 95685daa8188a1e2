/* A Winbond W25Q128JV serial flash, with its single-wire commands. */
#ifndef SIM_BOARD_FLASH_H
#define SIM_BOARD_FLASH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FLASH_SIZE = 1 << 24, FLASH_PAGE_SIZE = 256 };

struct flash {
    uint8_t *inverted; /* so that erased pages are zero, and cost no memory */
    size_t used;       /* nothing from here on was ever programmed */
    bool write_enabled, asleep;
    bool write_protected;
    unsigned long writes;          /* erases and programs so far */
    uint64_t busy_until, awake_at; /* in board clocks */

    /* The command under way. */
    bool selected, ignored, busy;
    size_t bits;
    uint8_t shift_in, shift_out, command;
    uint32_t address;
    uint8_t page[FLASH_PAGE_SIZE];
};

/* Returns false if there is no memory. The chip starts erased. */
bool flash_init(struct flash *flash);
void flash_free(struct flash *flash);

/* Leaves the chip awake and idle, with its contents. */
void flash_power_up(struct flash *flash);

/* Erasing and programming start when the chip is deselected. */
void flash_select(struct flash *flash, bool selected, uint64_t now);

/* One period of the SPI clock: takes the bit on DI and returns the one on DO. */
bool flash_clock(struct flash *flash, bool data_in);

/* The level on DO, which the next period will return. */
bool flash_output(const struct flash *flash);

uint8_t flash_peek(const struct flash *flash, size_t address);

/* As on the chip, this can only clear bits. */
void flash_program(struct flash *flash, size_t address, const uint8_t *bytes, size_t count);

/* Writes the contents up to the last page ever programmed. On failure errno has the cause. */
bool flash_save(const struct flash *flash, const char *path);

#endif
