/* The circuits of docs/hardware.md against the standards' levels, and against the converters
 * that the simulator models. */
#include "tests/circuit/spice.h"

#include "sim/board/converters.h"

#define expect_figure(printed, name, nominal, tolerance)                                           \
    expect_within(name, spice_figure(printed, name), nominal, tolerance)

struct response {
    double flatness_db, rejection_db, delay_spread_ns;
};

/* The worst of each figure over every corner of the filter parts' tolerances. */
static struct response worst_response(const char *deck, int parts, const char *rejection) {
    struct response worst = {.rejection_db = HUGE_VAL};
    for (int corner = 0; corner < 1 << parts; corner++) {
        const char *printed = spice_run(deck, "corner=-1", text_of("corner=%d", corner));
        worst.flatness_db = fmax(worst.flatness_db, spice_figure(printed, "flatness_db"));
        worst.rejection_db = fmin(worst.rejection_db, spice_figure(printed, rejection));
        worst.delay_spread_ns =
            fmax(worst.delay_spread_ns, spice_figure(printed, "delay_spread_ns"));
    }
    return worst;
}

static void two_resistors_give_sync_and_black(void **state) {
    (void)state;
    const char *printed = spice_run("sync.cir", NULL, NULL);
    expect_figure(printed, "sync_mv", 285.7, 7.1); /* 40 IRE and 7.5 IRE, within 1 */
    expect_figure(printed, "setup_mv", 53.6, 7.1);
    expect_below("pin_ma", spice_figure(printed, "pin_ma"), 8);
}

static void output_levels_are_the_simulators(void **state) {
    (void)state;
    const char *printed = spice_run("output.cir", NULL, NULL);
    expect_figure(printed, "codes_per_volt", SIM_DAC_CODES_PER_VOLT, 1);
    expect_figure(printed, "blanking_mv", 1000.0 * SIM_DAC_BLANKING_CODE / SIM_DAC_CODES_PER_VOLT,
                  1);
    expect_figure(printed, "sync_mv", 300, 1.5);
    expect_figure(printed, "white_mv", 700, 3.5);
    expect_figure(printed, "top_error_codes", 0, 0.5);
    expect_figure(printed, "low_error_codes", 0, 0.5);
    expect_below("dac_peak_v, against its compliance", spice_figure(printed, "dac_peak_v"), 1);
}

static void trimmer_covers_the_references_tolerance(void **state) {
    (void)state;
    const char *most = spice_run("output.cir", "trimmer=262", "trimmer=0");
    const char *least = spice_run("output.cir", "trimmer=262", "trimmer=500");
    expect_above("sync_mv, trimmer at 0", spice_figure(most, "sync_mv"), 300 * 1.07);
    expect_below("sync_mv, trimmer at 500", spice_figure(least, "sync_mv"), 300 * 0.93);
}

static void output_is_flat_and_rejects_images(void **state) {
    (void)state;
    const char *printed = spice_run("output.cir", NULL, NULL);
    double angle = M_PI * 5 / 27;
    expect_figure(printed, "droop_5mhz_db", 20 * log10(sin(angle) / angle), 0.005);
    expect_below("flatness_db", spice_figure(printed, "flatness_db"), 0.1);
    expect_above("image_db", spice_figure(printed, "image_db"), 60);
    expect_above("upper_image_db", spice_figure(printed, "upper_image_db"), 60);
    expect_figure(printed, "delay_ns", 42, 1);
    expect_below("delay_spread_ns", spice_figure(printed, "delay_spread_ns"), 10);

    struct response worst = worst_response("output.cir", 6, "image_db");
    expect_below("worst flatness_db", worst.flatness_db, 0.2);
    expect_above("worst image_db", worst.rejection_db, 50);
    expect_below("worst delay_spread_ns", worst.delay_spread_ns, 10);
}

static void droop_shows_without_its_compensation(void **state) {
    (void)state;
    const char *printed = spice_run("output.cir", "lift 0 56p", "lift 0 0.01p");
    expect_above("flatness_db without C5", spice_figure(printed, "flatness_db"), 0.2);
}

static void input_range_and_coupling_are_the_simulators(void **state) {
    (void)state;
    const char *printed = spice_run("input.cir", NULL, NULL);
    expect_figure(printed, "codes_per_volt", SIM_ADC_CODES_PER_VOLT, 0.2);
    expect_figure(printed, "resting_code", SIM_ADC_MID_SCALE, 1);
    expect_figure(printed, "lowest_code", 0, 1.5);
    expect_figure(printed, "highest_code", SIM_ADC_CODES, 1.5);
    expect_figure(printed, "coupling_s", SIM_ADC_COUPLING_SECONDS, 0.01);
}

static void input_is_flat_and_rejects_aliases(void **state) {
    (void)state;
    const char *printed = spice_run("input.cir", NULL, NULL);
    expect_below("flatness_db", spice_figure(printed, "flatness_db"), 0.1);
    expect_below("peak_db, above the video band", spice_figure(printed, "peak_db"), 6);
    expect_above("alias_db", spice_figure(printed, "alias_db"), 48); /* a code of 256 */
    expect_figure(printed, "delay_ns", 46, 1);
    expect_below("delay_spread_ns", spice_figure(printed, "delay_spread_ns"), 5);
    expect_above("return_loss_db", spice_figure(printed, "return_loss_db"), 40);

    struct response worst = worst_response("input.cir", 5, "alias_db");
    expect_below("worst flatness_db", worst.flatness_db, 0.5);
    expect_above("worst alias_db", worst.rejection_db, 45);
    expect_below("worst delay_spread_ns", worst.delay_spread_ns, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_resistors_give_sync_and_black),
        cmocka_unit_test(output_levels_are_the_simulators),
        cmocka_unit_test(trimmer_covers_the_references_tolerance),
        cmocka_unit_test(output_is_flat_and_rejects_images),
        cmocka_unit_test(droop_shows_without_its_compensation),
        cmocka_unit_test(input_range_and_coupling_are_the_simulators),
        cmocka_unit_test(input_is_flat_and_rejects_aliases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
