/* The frame image's netlist against the RTL, with the PSRAM's model on its pins. */
#include <stdlib.h>

#include "tests/netlist/gates.h"
#include "tests/netlist/sights.h"

static void the_netlist_stores_and_shows_a_field_as_the_rtl_does(void **state) {
    (void)state;
    uint32_t *reference = run_rtl(frame_tour(), GATES_RESET_CLOCKS);
    expect_whole_frame_tour(reference);
    uint32_t *outputs = run_gates(frame_tour(), RAM_CLOCKS);
    expect_same_outputs(outputs, reference, FRAME_TOUR_CLOCKS);
    free(outputs);
    free(reference);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_netlist_stores_and_shows_a_field_as_the_rtl_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
