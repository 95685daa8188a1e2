#include "tests/netlist/rtl.h"

#include <stdlib.h>

#include "tests/support/test.h"

/* The PSRAM's data count only while they are clocked out. */
static uint32_t what_matters(uint32_t pins) {
    const bool clocked = pins & (CORE_OUT_FLASH_PULSE | CORE_OUT_PSRAM_BURST);
    return clocked && pins & CORE_OUT_PSRAM_DRIVE ? pins : pins & ~(0xffU << CORE_OUT_PSRAM_SHIFT);
}

uint32_t *run_tour(struct chip chip, struct tour tour) {
    uint32_t *outputs = malloc(tour.clocks * sizeof *outputs);
    struct flash flash;
    struct psram psram;
    require(outputs && flash_init(&flash) && psram_init(&psram));
    core_install_program(&flash);

    const long start = chip.reset_clocks + CORE_LOAD_CLOCKS;
    uint32_t pins = 0;
    for (long clock = 0; clock < start + (long)tour.clocks; clock++) {
        uint32_t levels = clock < start ? CORE_IN_IDLE : tour.inputs[clock - start];
        levels |= core_drive_flash(&flash, pins, (uint64_t)clock);
        pins = chip.tick(chip.model, &psram, levels, clock - chip.reset_clocks);
        if (clock >= start)
            outputs[clock - start] = what_matters(pins);
    }
    flash_free(&flash);
    psram_free(&psram);
    if (psram.objection[0])
        fail_test("the PSRAM objects: %s", psram.objection);
    return outputs;
}

struct rtl {
    struct core core;
    uint32_t before, from_psram;
};

static uint32_t tick(void *model, struct psram *psram, uint32_t inputs, long clock) {
    struct rtl *rtl = model;
    if (clock < 0) {
        core_tick(&rtl->core, inputs | CORE_IN_RESET);
        return 0;
    }
    const uint32_t outputs = core_tick(&rtl->core, inputs | rtl->from_psram);
    rtl->from_psram = core_drive_psram(psram, outputs, rtl->before, (uint64_t)clock);
    rtl->before = outputs;
    return outputs;
}

uint32_t *run_rtl(struct tour tour, int reset_clocks) {
    struct rtl rtl = {0};
    core_open_part(&rtl.core, tour.image, CORE_WHOLE);
    uint32_t *outputs = run_tour((struct chip){tick, &rtl, reset_clocks}, tour);
    core_close(&rtl.core);
    return outputs;
}

static const char *describe(uint32_t outputs) {
    return text_of("DAC %u, pins 0x%x, UART %u, LEDs %u, bus 0x%x", outputs & CORE_OUT_DAC,
                   outputs >> CORE_OUT_PINS_SHIFT & 15, outputs >> CORE_OUT_UART_SHIFT & 1,
                   outputs >> CORE_OUT_LEDS_SHIFT & 3, outputs / CORE_OUT_FLASH_SELECT);
}

void expect_same_outputs(const uint32_t *outputs, const uint32_t *reference, size_t clocks) {
    for (size_t n = 0; n < clocks; n++)
        if (outputs[n] != reference[n])
            fail_test("clock %zu (line %zu of the tour) has %s, but the reference has %s", n,
                      n / TOUR_LINE, describe(outputs[n]), describe(reference[n]));
}
