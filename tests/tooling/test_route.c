/* The build leaves a router that has stalled, and goes on to the next seed. */
#include "tests/support/test.h"

#include <string.h>

/* It stands in for nextpnr: seed 1 stalls, 2 finishes, and 3 fails. */
static const char ROUTER[] =
    "#!/bin/sh\n"
    "for row in $(seq 60); do\n"
    "    left=$(($5 == 1 ? 7909 : 7909 - row))\n"
    "    echo \"Info:  ${row}000 |  1  2 | 1000  0 |  $left|  0.5  $row|\"\n"
    "done >\"$3\"\n"
    "case $5 in 1) exec sleep 600 ;; 2) echo \"routed with seed $5 and $6\" ;; *) exit 7 ;; esac\n";

static struct outcome route(const char *seeds) {
    write_file(scratch_path("nextpnr-ice40"), ROUTER, strlen(ROUTER));
    return run_shell(
        "r='%s'; chmod +x \"$r\"; PATH=\"${r%%/*}:$PATH\" rtl/board/route '%s' '%s' --up5k",
        scratch_path("nextpnr-ice40"), scratch_path("log"), seeds);
}

static void the_next_seed_follows_a_stall(void **state) {
    (void)state;
    const struct outcome outcome = route("1 2 3");
    expect_exit(outcome, 0);
    expect_contains(outcome.err, "stalled with seed 1");
    expect_contains(outcome.out, "routed with seed 2 and --up5k");
}

static void a_stall_on_the_last_seed_fails(void **state) {
    (void)state;
    expect_exit(route("1"), 1);
}

static void another_failure_is_not_tried_again(void **state) {
    (void)state;
    expect_exit(route("3 2"), 7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_next_seed_follows_a_stall),
        cmocka_unit_test(a_stall_on_the_last_seed_fails),
        cmocka_unit_test(another_failure_is_not_tried_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
