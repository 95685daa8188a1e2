/* An 8 MiB LY68L6400 serial PSRAM, at its pins. It objects to the first rule that is broken. */
#ifndef SIM_BOARD_PSRAM_H
#define SIM_BOARD_PSRAM_H

#include <stdbool.h>
#include <stdint.h>

enum { PSRAM_SIZE = 1 << 23, PSRAM_PAGE_SIZE = 1024, PSRAM_WIRES = 0xf };

/* What the FPGA does to the wires. */
struct psram_pins {
    bool selected, clock, flash_selected;
    uint8_t driven, levels; /* a bit for each data wire */
};

/* Times are in picoseconds since power-on. */
struct psram {
    uint8_t *changes; /* from the contents at power-on, so that untouched pages cost no memory */
    uint32_t dead_address_bits; /* a fault, for trying the gateware's test */
    bool quad, reset_allowed, was_reset;
    char objection[160]; /* empty while there is none */

    struct psram_pins pins;
    int64_t select_changed, levels_changed, rose, fell;

    /* The command under way. */
    unsigned clocks;
    uint32_t taken, address;
    uint8_t command, answer;
    bool answering;
    uint64_t noise;
};

/* Powers the chip up, with random contents. Returns false if there is no memory. */
bool psram_init(struct psram *chip);
void psram_free(struct psram *chip);

/* The pins from this time on. Time never goes back. */
void psram_drive(struct psram *chip, int64_t time, struct psram_pins pins);

/* What a register in the FPGA takes from the wires at a clock edge of its own, before that edge's
 * changes. It is noise if the chip's answer has not had time to get there. */
uint8_t psram_sample(struct psram *chip, int64_t time);

uint8_t psram_peek(const struct psram *chip, uint32_t address);

#endif
