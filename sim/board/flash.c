#include "sim/board/flash.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum command {
    PAGE_PROGRAM = 0x02,
    READ = 0x03,
    WRITE_DISABLE = 0x04,
    READ_STATUS_1 = 0x05,
    WRITE_ENABLE = 0x06,
    FAST_READ = 0x0B,
    ERASE_4K = 0x20,
    ERASE_32K = 0x52,
    ERASE_CHIP_ALIAS = 0x60,
    JEDEC_ID = 0x9F,
    WAKE = 0xAB,
    SLEEP = 0xB9,
    ERASE_CHIP = 0xC7,
    ERASE_64K = 0xD8,
    WRITE_STATUS_1 = 0x01,
};

enum { STATUS_BUSY = 0x01, STATUS_WRITE_ENABLED = 0x02 };
enum { HEADER_BYTES = 4 }; /* a command and its address */
enum { UNDRIVEN = 0xFF };
enum { CLOCKS_PER_US = 27, WAKE_CLOCKS = 3 * CLOCKS_PER_US };

bool flash_init(struct flash *flash) {
    *flash = (struct flash){.inverted = calloc(FLASH_SIZE, 1)};
    return flash->inverted != NULL;
}

void flash_free(struct flash *flash) {
    free(flash->inverted);
    flash->inverted = NULL;
}

void flash_power_up(struct flash *flash) {
    flash->selected = flash->write_enabled = flash->asleep = false;
    flash->busy_until = flash->awake_at = 0;
}

uint8_t flash_peek(const struct flash *flash, size_t address) {
    return (uint8_t)~flash->inverted[address % FLASH_SIZE];
}

void flash_program(struct flash *flash, size_t address, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        flash->inverted[address + i] |= (uint8_t)~bytes[i];
    if (flash->used < address + count)
        flash->used = address + count;
}

bool flash_save(const struct flash *flash, const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    for (size_t address = 0; address < flash->used; address++)
        putc(flash_peek(flash, address), file);
    bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

/* Starts a write that takes `microseconds`, if writing is enabled. The times are typical ones. */
static bool begin_write(struct flash *flash, uint64_t now, uint64_t microseconds) {
    if (!flash->write_enabled)
        return false;
    flash->write_enabled = false;
    if (flash->write_protected)
        return false;
    flash->writes++;
    flash->busy_until = now + microseconds * CLOCKS_PER_US;
    return true;
}

static void erase(struct flash *flash, size_t size, uint64_t now, uint64_t milliseconds) {
    if (!begin_write(flash, now, milliseconds * 1000))
        return;
    size_t start = flash->address / size * size;
    if (start < flash->used)
        memset(flash->inverted + start, 0, size < flash->used - start ? size : flash->used - start);
}

static void finish_command(struct flash *flash, size_t bytes, uint64_t now) {
    uint8_t command = flash->command;
    if (command == WAKE && flash->asleep)
        flash->awake_at = now + WAKE_CLOCKS;
    if (command == WAKE || command == SLEEP)
        flash->asleep = command == SLEEP;
    else if (command == WRITE_ENABLE || command == WRITE_DISABLE)
        flash->write_enabled = command == WRITE_ENABLE;
    else if (command == WRITE_STATUS_1)
        begin_write(flash, now, 10000); /* its protection bits have no effect */
    else if (command == PAGE_PROGRAM && bytes > HEADER_BYTES && begin_write(flash, now, 400))
        flash_program(flash, flash->address & ~(FLASH_PAGE_SIZE - 1U), flash->page,
                      FLASH_PAGE_SIZE);
    else if (command == ERASE_4K && bytes == HEADER_BYTES)
        erase(flash, 4096, now, 45);
    else if (command == ERASE_32K && bytes == HEADER_BYTES)
        erase(flash, 32768, now, 120);
    else if (command == ERASE_64K && bytes == HEADER_BYTES)
        erase(flash, 65536, now, 150);
    else if ((command == ERASE_CHIP || command == ERASE_CHIP_ALIAS) && bytes == 1)
        erase(flash, FLASH_SIZE, now, 40000);
}

void flash_select(struct flash *flash, bool selected, uint64_t now) {
    if (selected == flash->selected)
        return;
    flash->selected = selected;
    if (selected) {
        flash->busy = now < flash->busy_until;
        flash->ignored = now < flash->awake_at;
        flash->bits = 0;
        flash->address = 0;
        flash->shift_out = UNDRIVEN;
        memset(flash->page, 0xFF, sizeof flash->page);
    } else if (flash->bits > 0 && flash->bits % 8 == 0 && !flash->ignored) {
        finish_command(flash, flash->bits / 8, now);
    }
}

/* The byte that the chip sends after it has received `bytes`. */
static uint8_t next_output(const struct flash *flash, size_t bytes) {
    static const uint8_t identity[] = {0xEF, 0x40, 0x18};
    size_t header = HEADER_BYTES + (flash->command == FAST_READ);
    switch (flash->command) {
    case READ_STATUS_1:
        if (flash->busy)
            return STATUS_BUSY | STATUS_WRITE_ENABLED;
        return flash->write_enabled ? STATUS_WRITE_ENABLED : 0;
    case JEDEC_ID:
        return bytes - 1 < sizeof identity ? identity[bytes - 1] : 0;
    case READ:
    case FAST_READ:
        return bytes < header ? UNDRIVEN : flash_peek(flash, flash->address + bytes - header);
    default:
        return UNDRIVEN;
    }
}

static void take_byte(struct flash *flash, size_t position, uint8_t byte) {
    if (position == 0) {
        flash->command = byte;
        flash->ignored |= (flash->asleep && byte != WAKE) || (flash->busy && byte != READ_STATUS_1);
    } else if (position < HEADER_BYTES) {
        flash->address = flash->address << 8 | byte;
    } else {
        /* Data that runs past the end of the page wraps to its start. */
        flash->page[(flash->address + position - HEADER_BYTES) % FLASH_PAGE_SIZE] = byte;
    }
    flash->shift_out = flash->ignored ? UNDRIVEN : next_output(flash, position + 1);
}

bool flash_output(const struct flash *flash) {
    return !flash->selected || flash->shift_out & 0x80;
}

bool flash_clock(struct flash *flash, bool data_in) {
    if (!flash->selected)
        return true;
    bool data_out = flash_output(flash);
    flash->shift_out = (uint8_t)(flash->shift_out << 1);
    flash->shift_in = (uint8_t)(flash->shift_in << 1 | data_in);
    if (++flash->bits % 8 == 0)
        take_byte(flash, flash->bits / 8 - 1, flash->shift_in);
    return data_out;
}
