/* A netlist that is routed, on Yosys's models of the iCE40's cells. The program that includes this
 * is linked with the library of one image. */
#ifndef TESTS_NETLIST_GATES_H
#define TESTS_NETLIST_GATES_H

#include "tests/netlist/rtl.h"
#include "tests/support/test.h"

/* Six for the PLL's stand-in and three in clock.v, less the register in backporch_core's reset. */
enum { GATES_RESET_CLOCKS = 8 };

/* The wait that others have found enough for block RAM: 15 us. */
enum { RAM_CLOCKS = 15 * 27 };

/* The bits of bench.v's ports that the core's lack. */
enum {
    IN_RAM_ASLEEP = CORE_IN_RESET,
    IN_BUS_SHIFT = 12,
    IN_PINS = CORE_IN_ADC | CORE_IN_UART | CORE_IN_BUTTON,
    OUT_PINS = (1 << 20) - 1,
    OUT_BUS_SHIFT = 20,
    OUT_DRIVEN_SHIFT = 24,
    OUT_CONVERTERS_SHIFT = 28,
    OUT_NEXT_IMAGE_SHIFT = 30
};

/* Verilator's interface to bench.v. */
struct vector {
    uint32_t value, unknown;
};
void *netlist_protectlib_create(const char *scope);
void netlist_protectlib_final(void *bench);
long long netlist_protectlib_combo_update(void *bench, const struct vector *inputs,
                                          struct vector *outputs);
long long netlist_protectlib_seq_update(void *bench, uint8_t clk, struct vector *outputs);

struct gates {
    void *bench;
    enum core_image image;
    long ram_clocks; /* for which block RAM reads zero */
    uint32_t pins, inputs;
    bool rebooting;
};

/* A quarter of a period. The PSRAM is on the real pins, so it judges their timing. */
static inline uint32_t gates_step(struct gates *gates, struct psram *psram, uint32_t inputs,
                                  uint64_t clock, unsigned quarter) {
    const int64_t time = core_time(clock, quarter);
    const bool doubled = gates->image == CORE_FRAME;
    struct vector outputs;
    if (quarter % 2 == 0) {
        uint32_t levels = psram_sample(psram, time);
        if (gates->pins & CORE_OUT_FLASH_SELECT)
            levels = inputs & CORE_IN_FLASH ? 2 : 0;
        levels = (inputs & (IN_PINS | IN_RAM_ASLEEP)) | levels << IN_BUS_SHIFT;
        if (levels != gates->inputs)
            netlist_protectlib_combo_update(gates->bench, &(struct vector){levels, 0}, &outputs);
        gates->inputs = levels;
    } else if (!doubled) {
        return gates->pins;
    }
    netlist_protectlib_seq_update(gates->bench, doubled ? quarter % 2 == 0 : quarter == 0,
                                  &outputs);
    const uint32_t pins = gates->pins = outputs.value;
    const uint8_t driven = pins >> OUT_DRIVEN_SHIFT & 15, levels = pins >> OUT_BUS_SHIFT & 15;
    if (clock > GATES_RESET_CLOCKS / 2) {
        if (pins & CORE_OUT_FLASH_SELECT && (driven != 0xd || levels >> 2 != 3))
            fail_test("the flash is selected, with wires 0x%x driven to 0x%x", driven, levels);
        psram_drive(psram, time,
                    (struct psram_pins){.selected = pins & CORE_OUT_PSRAM_SELECT,
                                        .clock = pins & CORE_OUT_FLASH_PULSE,
                                        .flash_selected = pins & CORE_OUT_FLASH_SELECT,
                                        .driven = driven,
                                        .levels = levels});
    }
    return pins;
}

/* A period, with the pins turned back into the core's outputs. */
static inline uint32_t gates_tick(void *model, struct psram *psram, uint32_t inputs, long clock) {
    struct gates *gates = model;
    uint32_t at[4], clock_shape = 0;
    if (clock < gates->ram_clocks)
        inputs |= IN_RAM_ASLEEP;
    for (unsigned quarter = 0; quarter < 4; quarter++) {
        at[quarter] =
            gates_step(gates, psram, inputs, (uint64_t)(clock + GATES_RESET_CLOCKS), quarter);
        clock_shape = clock_shape << 1 | !!(at[quarter] & CORE_OUT_FLASH_PULSE);
    }
    if (clock >= 0) {
        assert_true(clock_shape == 0x0 || clock_shape == 0x3 || clock_shape == 0x5);
        assert_int_equal(at[0] >> OUT_CONVERTERS_SHIFT & 3, 0);
        assert_int_equal(at[2] >> OUT_CONVERTERS_SHIFT & 3, 3);
        assert_false(at[0] >> OUT_NEXT_IMAGE_SHIFT & 1U << gates->image);
    }
    uint32_t outputs = at[2] & OUT_PINS;
    outputs |= ((at[0] >> OUT_BUS_SHIFT & 15) << 4 | (at[2] >> OUT_BUS_SHIFT & 15))
               << CORE_OUT_PSRAM_SHIFT;
    outputs |= at[0] >> OUT_DRIVEN_SHIFT & 2 ? CORE_OUT_PSRAM_DRIVE : 0U;
    outputs |= clock_shape == 0x5 ? CORE_OUT_PSRAM_BURST : 0U;
    outputs |= gates->rebooting ? CORE_OUT_REBOOT : 0U; /* the core's port is a clock late */
    gates->rebooting = at[0] >> OUT_NEXT_IMAGE_SHIFT;
    return outputs;
}

static inline uint32_t *run_gates(struct tour tour, long ram_clocks) {
    struct gates gates = {.bench = netlist_protectlib_create("netlist"),
                          .image = tour.image,
                          .ram_clocks = ram_clocks};
    struct vector outputs;
    netlist_protectlib_seq_update(gates.bench, 0, &outputs);
    uint32_t *result = run_tour((struct chip){gates_tick, &gates, GATES_RESET_CLOCKS}, tour);
    netlist_protectlib_final(gates.bench);
    return result;
}

#endif
