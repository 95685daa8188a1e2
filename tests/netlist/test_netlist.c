/* The netlist that is routed, on Yosys's models of the iCE40's cells, against the RTL. */
#include <stdlib.h>

#include "tests/netlist/rtl.h"
#include "tests/netlist/sights.h"
#include "tests/support/test.h"

/* Six for the PLL's stand-in and three in clock.v, less the register in backporch_core's reset. */
enum { RESET_CLOCKS = 8 };
enum { IN_RAM_ASLEEP = CORE_IN_RESET, OUT_CONVERTER_CLOCKS = 3 << 20 };

/* The wait that others have found enough for block RAM: 15 us. */
enum { RAM_CLOCKS = 15 * 27 };

/* Verilator's interface to bench.v. */
struct vector {
    uint32_t value, unknown;
};
void *netlist_protectlib_create(const char *scope);
void netlist_protectlib_final(void *bench);
long long netlist_protectlib_combo_update(void *bench, const struct vector *inputs,
                                          struct vector *outputs);
long long netlist_protectlib_seq_update(void *bench, uint8_t clk, struct vector *outputs);

struct netlist {
    void *bench;
    long ram_clocks; /* for which block RAM reads zero */
};

/* The forwarded clocks are low in the first half of a period, and the converters' are high in the
 * second. Anything else shows in the result. */
static uint32_t tick(void *model, uint32_t inputs, long clock) {
    const struct netlist *netlist = model;
    struct vector first, second;
    if (clock < netlist->ram_clocks)
        inputs |= IN_RAM_ASLEEP;
    netlist_protectlib_combo_update(netlist->bench, &(struct vector){inputs, 0}, &first);
    netlist_protectlib_seq_update(netlist->bench, 1, &first);
    netlist_protectlib_seq_update(netlist->bench, 0, &second);
    assert_false(first.value & CORE_OUT_FLASH_PULSE);
    return first.value | (second.value & CORE_OUT_FLASH_PULSE) |
           (~second.value & OUT_CONVERTER_CLOCKS);
}

static uint32_t *run_netlist(long ram_clocks, size_t clocks) {
    struct netlist netlist = {netlist_protectlib_create("netlist"), ram_clocks};
    struct vector outputs;
    netlist_protectlib_seq_update(netlist.bench, 0, &outputs);
    uint32_t *result = run_tour((struct chip){tick, &netlist, RESET_CLOCKS}, clocks);
    netlist_protectlib_final(netlist.bench);
    return result;
}

static void the_netlist_gives_the_same_output_in_every_mode(void **state) {
    (void)state;
    uint32_t *reference = run_rtl(RESET_CLOCKS);
    expect_whole_tour(reference);
    uint32_t *outputs = run_netlist(RAM_CLOCKS, TOUR_CLOCKS);
    expect_same_outputs(outputs, reference);
    free(outputs);
    free(reference);
}

static void block_ram_that_outsleeps_reset_is_noticed(void **state) {
    (void)state;
    enum { CLOCKS = 8 * TOUR_LINE };
    uint32_t *reference = run_rtl(RESET_CLOCKS);
    uint32_t *outputs = run_netlist(CORE_LOAD_CLOCKS + RAM_CLOCKS, CLOCKS);
    assert_memory_not_equal(outputs, reference, CLOCKS * sizeof *outputs);
    free(outputs);
    free(reference);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_netlist_gives_the_same_output_in_every_mode),
        cmocka_unit_test(block_ram_that_outsleeps_reset_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
