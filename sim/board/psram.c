#include "sim/board/psram.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum command {
    ENTER_QUAD = 0x35,
    QUAD_WRITE = 0x38,
    ALLOW_RESET = 0x66,
    RESET = 0x99,
    QUAD_READ = 0xEB,
    LEAVE_QUAD = 0xF5
};

/* In picoseconds. Where the makers of such chips differ, these are the stricter figures, but for
 * LONGEST_SELECT: parts for 105 C allow half of it. */
enum {
    START_UP = 150000000,
    LONGEST_SELECT = 8000000,
    DESELECT = 50000,
    SELECT_SET_UP = 2500,
    SELECT_HOLD = 20000,
    DATA_SET_UP = 2500,
    DATA_HOLD = 2000,
    SHORTEST_HALF_PERIOD = 5357, /* 45 % at 84 MHz */
    ANSWER_VALID = 7000,
    FPGA_ROUND_TRIP = 2400 + 7300 /* its clock to output, and its input's set-up */
};

enum { COMMAND_CLOCKS = 2, HEADER_CLOCKS = 8, WAIT_CLOCKS = 6, SERIAL_COMMAND_CLOCKS = 8 };

bool psram_init(struct psram *chip) {
    *chip = (struct psram){.changes = calloc(PSRAM_SIZE, 1)};
    return chip->changes != NULL;
}

void psram_free(struct psram *chip) {
    free(chip->changes);
    chip->changes = NULL;
}

__attribute__((cold, format(printf, 3, 4))) static void object(struct psram *chip, int64_t time,
                                                               const char *format, ...) {
    if (chip->objection[0])
        return;
    char rule[120];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule, sizeof rule, format, arguments);
    va_end(arguments);
    snprintf(chip->objection, sizeof chip->objection, "%s, %.3f us after power-on", rule,
             (double)time * 1e-6);
}

static inline void require_time(struct psram *chip, int64_t time, int64_t since, int64_t least,
                                const char *rule) {
    if (time - since < least)
        object(chip, time, "%s was %.1f ns, under %.1f", rule, (double)(time - since) * 1e-3,
               (double)least * 1e-3);
}

static uint8_t at_power_on(uint32_t address) {
    uint32_t mixed = (address + 1) * 0x9E3779B1U;
    return (uint8_t)(((mixed ^ mixed >> 15) * 0x85EBCA77U) >> 24);
}

static uint32_t cell_of(const struct psram *chip, uint32_t address) {
    return address & ~chip->dead_address_bits & (PSRAM_SIZE - 1);
}

uint8_t psram_peek(const struct psram *chip, uint32_t address) {
    uint32_t cell = cell_of(chip, address);
    return chip->changes[cell] ^ at_power_on(cell);
}

/* The address of a byte of the burst. */
static uint32_t reach(struct psram *chip, int64_t time, unsigned byte) {
    if (chip->address % PSRAM_PAGE_SIZE + byte >= PSRAM_PAGE_SIZE)
        object(chip, time, "a burst crossed a page");
    return chip->address + byte;
}

static void begin_command(struct psram *chip, int64_t time) {
    const uint8_t command = chip->command = (uint8_t)chip->taken;
    if (command == ALLOW_RESET || command == RESET || command == LEAVE_QUAD)
        return;
    if (!chip->was_reset)
        object(chip, time, "command %02X came before a reset", command);
    else if (chip->quad ? command != QUAD_READ && command != QUAD_WRITE : command != ENTER_QUAD)
        object(chip, time, "command %02X is not one that is modelled in this mode", command);
}

static void end_command(struct psram *chip) {
    if (chip->clocks < (chip->quad ? COMMAND_CLOCKS : SERIAL_COMMAND_CLOCKS))
        return;
    if (chip->command == RESET && chip->reset_allowed) {
        chip->was_reset = true;
        chip->quad = false;
    } else if (chip->command == ENTER_QUAD || chip->command == LEAVE_QUAD) {
        chip->quad = chip->command == ENTER_QUAD;
    }
    chip->reset_allowed = chip->command == ALLOW_RESET;
}

static bool is_reading(const struct psram *chip) {
    return chip->quad && chip->command == QUAD_READ && chip->clocks >= HEADER_CLOCKS;
}

static void rise(struct psram *chip, int64_t time) {
    require_time(chip, time, chip->select_changed, SELECT_SET_UP, "the select's set-up");
    require_time(chip, time, chip->fell, SHORTEST_HALF_PERIOD, "the clock's low time");
    if (is_reading(chip)) {
        if (++chip->clocks > HEADER_CLOCKS + WAIT_CLOCKS)
            reach(chip, time, (chip->clocks - HEADER_CLOCKS - WAIT_CLOCKS - 1) / 2);
        return;
    }
    const uint8_t wires = chip->quad ? PSRAM_WIRES : 1;
    require_time(chip, time, chip->levels_changed, DATA_SET_UP, "the data's set-up");
    if ((chip->pins.driven & wires) != wires)
        object(chip, time, "a data wire was not driven");
    chip->taken = chip->taken << (chip->quad ? 4 : 1) | (chip->pins.levels & wires);

    const unsigned clocks = ++chip->clocks;
    if (clocks == (chip->quad ? COMMAND_CLOCKS : SERIAL_COMMAND_CLOCKS)) {
        begin_command(chip, time);
    } else if (chip->quad && clocks == HEADER_CLOCKS) {
        chip->address = chip->taken & (PSRAM_SIZE - 1);
    } else if (chip->command == QUAD_WRITE && clocks > HEADER_CLOCKS && clocks % 2 == 0) {
        uint32_t cell = cell_of(chip, reach(chip, time, (clocks - HEADER_CLOCKS) / 2 - 1));
        chip->changes[cell] = (uint8_t)chip->taken ^ at_power_on(cell);
    }
}

static void fall(struct psram *chip, int64_t time) {
    require_time(chip, time, chip->rose, SHORTEST_HALF_PERIOD, "the clock's high time");
    chip->fell = time;
    if (!is_reading(chip) || chip->clocks < HEADER_CLOCKS + WAIT_CLOCKS)
        return;
    const unsigned nibble = chip->clocks - HEADER_CLOCKS - WAIT_CLOCKS;
    const uint8_t byte = psram_peek(chip, chip->address + nibble / 2);
    chip->answer = (nibble % 2 ? byte : byte >> 4) & PSRAM_WIRES;
    chip->answering = true;
}

static void change_select(struct psram *chip, int64_t time, bool selected) {
    if (selected) {
        require_time(chip, time, 0, START_UP, "the start-up time");
        require_time(chip, time, chip->select_changed, DESELECT, "the time deselected");
        chip->clocks = 0;
        chip->command = 0;
    } else {
        if (chip->clocks)
            require_time(chip, time, chip->rose, SELECT_HOLD, "the select's hold");
        end_command(chip);
        chip->answering = false;
    }
    chip->select_changed = time;
}

void psram_drive(struct psram *chip, int64_t time, struct psram_pins pins) {
    const struct psram_pins before = chip->pins;
    pins.levels &= pins.driven;
    chip->pins = pins;
    if (before.selected && time - chip->select_changed > LONGEST_SELECT)
        object(chip, time, "it was selected for over 8 us");
    if (pins.selected != before.selected)
        change_select(chip, time, pins.selected);
    if (pins.levels != before.levels || pins.driven != before.driven) {
        chip->levels_changed = time;
        if (pins.selected && chip->clocks)
            require_time(chip, time, chip->rose, DATA_HOLD, "the data's hold");
    }
    if (!pins.selected)
        return;
    if (pins.clock && !before.clock) {
        rise(chip, time);
        chip->rose = time;
    } else if (before.clock && !pins.clock) {
        fall(chip, time);
    }
    if (pins.flash_selected)
        object(chip, time, "it was selected together with the flash");
    if (chip->answering && pins.driven)
        object(chip, time, "the FPGA drove the wires against its answer");
}

uint8_t psram_sample(struct psram *chip, int64_t time) {
    if (!chip->answering)
        return (chip->pins.levels | ~chip->pins.driven) & PSRAM_WIRES;
    if (time - chip->fell >= ANSWER_VALID + FPGA_ROUND_TRIP)
        return chip->answer;
    chip->noise = chip->noise * 6364136223846793005U + 1442695040888963407U;
    return (uint8_t)(chip->noise >> 60);
}
