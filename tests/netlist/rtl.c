#include "tests/netlist/rtl.h"

#include <stdlib.h>

#include "tests/support/test.h"

uint32_t *run_tour(struct chip chip, size_t clocks) {
    const uint32_t *inputs = tour_inputs();
    uint32_t *outputs = malloc(clocks * sizeof *outputs);
    struct flash flash;
    require(outputs && flash_init(&flash));
    core_install_program(&flash);

    const long start = chip.reset_clocks + CORE_LOAD_CLOCKS;
    uint32_t pins = 0;
    for (long clock = 0; clock < start + (long)clocks; clock++) {
        uint32_t levels = clock < start ? CORE_IN_IDLE : inputs[clock - start];
        pins = chip.tick(chip.model, levels | core_drive_flash(&flash, pins, (uint64_t)clock),
                         clock - chip.reset_clocks);
        if (clock >= start)
            outputs[clock - start] = pins;
    }
    flash_free(&flash);
    return outputs;
}

static uint32_t tick(void *core, uint32_t inputs, long clock) {
    return core_tick(core, inputs | (clock < 0 ? CORE_IN_RESET : 0U));
}

uint32_t *run_rtl(int reset_clocks) {
    struct core core;
    core_open(&core);
    uint32_t *outputs = run_tour((struct chip){tick, &core, reset_clocks}, TOUR_CLOCKS);
    core_close(&core);
    return outputs;
}

static const char *describe(uint32_t outputs) {
    return text_of("DAC %u, pins 0x%x, UART %u, LEDs %u", outputs & CORE_OUT_DAC,
                   outputs >> CORE_OUT_PINS_SHIFT & 15, outputs >> CORE_OUT_UART_SHIFT & 1,
                   outputs >> CORE_OUT_LEDS_SHIFT);
}

void expect_same_outputs(const uint32_t *outputs, const uint32_t *reference) {
    for (size_t n = 0; n < TOUR_CLOCKS; n++)
        if (outputs[n] != reference[n])
            fail_test("clock %zu (line %zu of the tour) has %s, but the reference has %s", n,
                      n / TOUR_LINE, describe(outputs[n]), describe(reference[n]));
}
