/* The gateware at the FPGA's pins, a clock at a time. */
#ifndef SIM_BOARD_CORE_H
#define SIM_BOARD_CORE_H

#include "generated/core.h"
#include "sim/board/flash.h"
#include "sim/board/psram.h"
#include "sim/waves/waves.h"

/* The bits of backporch_core.v's ports. All are active high. */
enum {
    CORE_IN_ADC = 0xff,
    CORE_IN_UART = 1 << 8,
    CORE_IN_BUTTON = 1 << 9,
    CORE_IN_FLASH = 1 << 10,
    CORE_IN_RESET = 1 << 11,
    CORE_IN_CLOCK = 1 << 12,
    CORE_IN_UNFILTERED = 1 << 13,
    CORE_IN_PSRAM_SHIFT = 14,
    CORE_IN_IDLE = CORE_IN_UART | 0x80
};
enum {
    CORE_OUT_DAC = 0x3ff,
    CORE_OUT_PINS_SHIFT = 10,
    CORE_OUT_UART_SHIFT = 14,
    CORE_OUT_LEDS_SHIFT = 15,
    CORE_OUT_PSRAM_SELECT = 1 << 15, /* the green LED */
    CORE_OUT_FLASH_SELECT = 1 << 17,
    CORE_OUT_FLASH_PULSE = 1 << 18,
    CORE_OUT_FLASH_DATA = 1 << 19,
    CORE_OUT_PSRAM_SHIFT = 20,
    CORE_OUT_PSRAM_DRIVE = 1 << 28,
    CORE_OUT_PSRAM_BURST = 1 << 29,
    CORE_OUT_REBOOT = 1 << 30,
    /* While the FPGA takes its other image from the flash, every pin floats high. */
    CORE_OUT_FLOATING =
        CORE_OUT_REBOOT | CORE_OUT_DAC | 0xc << CORE_OUT_PINS_SHIFT | 1 << CORE_OUT_UART_SHIFT
};

/* The least reset, and the clocks from its end until the program has been loaded and starts. */
enum { CORE_RESET_CLOCKS = 2, CORE_LOAD_CLOCKS = 512 + 16 * 10240 + 2 };

/* The flash's two images. */
enum core_image { CORE_MAIN, CORE_FRAME };

/* All of an image, or one of the halves in rtl/board/halves. */
enum core_part { CORE_WHOLE, CORE_LEADER, CORE_FOLLOWER };

struct core {
    enum core_image image;
    enum core_part part;
    void *model;
    void (*update)(struct core *core);
    svLogicVecVal inputs, outputs;
    svLogicVecVal control, data; /* from leader to follower */
};

/* Powers the FPGA up, with reset in force. */
void core_open(struct core *core);
void core_open_part(struct core *core, enum core_image image, enum core_part part);

/* Does nothing to a core that is all zeros. */
void core_close(struct core *core);

/* One rising edge of the clock. Returns the outputs after it. */
static inline uint32_t core_tick(struct core *core, uint32_t inputs) {
    core->inputs.aval = inputs | (~core->inputs.aval & CORE_IN_CLOCK);
    core->update(core);
    waves_tick(core->image == CORE_MAIN ? "" : "frame/");
    return core->outputs.aval;
}

/* The flash's part in the clock period that has these outputs. Returns its bit of the inputs. */
static inline uint32_t core_drive_flash(struct flash *flash, uint32_t outputs, uint64_t now) {
    if (!(outputs & CORE_OUT_FLASH_SELECT) && !flash->selected)
        return CORE_IN_FLASH;
    flash_select(flash, outputs & CORE_OUT_FLASH_SELECT, now);
    bool level = outputs & CORE_OUT_FLASH_PULSE ? flash_clock(flash, outputs & CORE_OUT_FLASH_DATA)
                                                : flash_output(flash);
    return level ? CORE_IN_FLASH : 0;
}

/* The time of a quarter of a clock period, in picoseconds. */
static inline int64_t core_time(uint64_t clock, unsigned quarter) {
    return (int64_t)((4 * clock + quarter) * 250000 / 27);
}

/* The PSRAM's part in a clock period, given its outputs and those of the period before. It does to
 * the pins what rtl/board/ice40 does. Returns the chip's bits of the inputs. */
uint32_t core_drive_psram(struct psram *chip, uint32_t outputs, uint32_t before, uint64_t now);

/* Puts this build's programs where the bitstreams look for them, and leaves the flash asleep, as
 * configuration does. */
void core_install_program(struct flash *flash);

#endif
