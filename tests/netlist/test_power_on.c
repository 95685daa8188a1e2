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
    reference = run_rtl(main_tour(), CORE_RESET_CLOCKS);
    return 0;
}

static void expect_no_change(void) {
    bits_filled = 0;
    uint32_t *outputs = run_rtl(main_tour(), CORE_RESET_CLOCKS);
    assert_true(bits_filled > SPRAM_BITS);
    expect_same_outputs(outputs, reference, TOUR_CLOCKS);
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

/* The store's stale contents reach the bus, but only where the picture does not show them. */
static void the_frame_image_starts_alike_from_any_state(void **state) {
    (void)state;
    uint32_t *runs[RANDOM + 1];
    for (filling = ZEROS; filling <= RANDOM; filling++) {
        runs[filling] = run_rtl(frame_tour(), CORE_RESET_CLOCKS);
        expect_whole_frame_tour(runs[filling]);
        for (size_t n = 0; n < FRAME_TOUR_CLOCKS; n++)
            runs[filling][n] &= ~(0xffU << CORE_OUT_PSRAM_SHIFT);
        expect_same_outputs(runs[filling], runs[ZEROS], FRAME_TOUR_CLOCKS);
    }
    for (size_t run = ZEROS; run <= RANDOM; run++)
        free(runs[run]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tour_reaches_every_part),
        cmocka_unit_test(all_ones_change_nothing),
        cmocka_unit_test(random_states_change_nothing),
        cmocka_unit_test(the_frame_image_starts_alike_from_any_state),
    };
    return cmocka_run_group_tests(tests, run_from_zeros, NULL);
}
