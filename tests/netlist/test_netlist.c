/* The main image's netlist against the RTL. */
#include <stdlib.h>

#include "tests/netlist/gates.h"
#include "tests/netlist/sights.h"

static void the_netlist_gives_the_same_output_in_every_mode(void **state) {
    (void)state;
    uint32_t *reference = run_rtl(main_tour(), GATES_RESET_CLOCKS);
    expect_whole_tour(reference);
    uint32_t *outputs = run_gates(main_tour(), RAM_CLOCKS);
    expect_same_outputs(outputs, reference, TOUR_CLOCKS);
    free(outputs);
    free(reference);
}

static void block_ram_that_outsleeps_reset_is_noticed(void **state) {
    (void)state;
    struct tour tour = main_tour();
    tour.clocks = (size_t)8 * TOUR_LINE;
    uint32_t *reference = run_rtl(tour, GATES_RESET_CLOCKS);
    uint32_t *outputs = run_gates(tour, CORE_LOAD_CLOCKS + RAM_CLOCKS);
    assert_memory_not_equal(outputs, reference, tour.clocks * sizeof *outputs);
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
