/* Whatever the registers and the RAMs without initial values hold at power-on, the pins do the same
 * from the program's start. */
#include <stdlib.h>

#include "sim/sources/random.h"
#include "tests/netlist/rtl.h"
#include "tests/netlist/sights.h"
#include "tests/support/test.h"

enum { SEEDS = 30, SPRAM_BITS = 4 * 16384 * 16 };

static enum { ZEROS, ONES, RANDOM } filling;
static uint64_t random_state;
static long bits_filled;

/* netlist.mk puts these two in the place of Verilator's own. */
uint64_t power_on_long_word(int bits) {
    bits_filled += bits;
    uint64_t word = filling == ZEROS  ? 0
                    : filling == ONES ? UINT64_MAX
                                      : random_bits(&random_state);
    return word >> (64 - bits);
}

uint32_t power_on_word(int bits) {
    return (uint32_t)power_on_long_word(bits);
}

static uint32_t *reference;

static int run_from_zeros(void **state) {
    (void)state;
    reference = run_rtl(CORE_RESET_CLOCKS);
    return 0;
}

static void expect_no_change(void) {
    bits_filled = 0;
    uint32_t *outputs = run_rtl(CORE_RESET_CLOCKS);
    assert_true(bits_filled > SPRAM_BITS);
    expect_same_outputs(outputs, reference);
    free(outputs);
}

static void the_tour_reaches_every_part(void **state) {
    (void)state;
    expect_whole_tour(reference);
}

static void all_ones_change_nothing(void **state) {
    (void)state;
    filling = ONES;
    expect_no_change();
}

static void random_states_change_nothing(void **state) {
    (void)state;
    filling = RANDOM;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        print_message("seed %u\n", seed);
        random_state = seed;
        expect_no_change();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tour_reaches_every_part),
        cmocka_unit_test(all_ones_change_nothing),
        cmocka_unit_test(random_states_change_nothing),
    };
    return cmocka_run_group_tests(tests, run_from_zeros, NULL);
}
