/* The check of nextpnr's log fails an image that is too large, or too slow on either clock. */
#include "tests/support/test.h"

#include <string.h>

static struct outcome check(int cells, double megahertz, double double_megahertz) {
    const char *log = text_of("Info: \t ICESTORM_LC: %d/ 5280 95%%\n"
                              "Info: Max frequency for clock        'clk': %.2f MHz (PASS)\n"
                              "Info: Max frequency for clock 'double_clk': %.2f MHz (PASS)\n",
                              cells, megahertz, double_megahertz);
    write_file(scratch_path("log"), log, strlen(log));
    return run_shell("awk -v megahertz=30 -v cells=5150 -f rtl/board/limits.awk '%s'",
                     scratch_path("log"));
}

static void each_limit_holds(void **state) {
    (void)state;
    const struct outcome good = check(5150, 34.2, 144);
    expect_exit(good, 0);
    expect_contains(good.out, "5150 cells, 34.20 MHz");
    expect_exit(check(5151, 34.2, 144), 1);
    expect_exit(check(5150, 29.9, 144), 1);
    expect_exit(check(5150, 34.2, 59.9), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_limit_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
