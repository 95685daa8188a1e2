/* Synthetic test lines of known distortion, captured by the gateware. */
#include "host/control/capture.h"
#include "tests/measure/accuracy.h"
#include "tests/support/test.h"
#include "tests/trial/trial.h"

static struct source_options source;

/* The lines follow the source's time base, and its subcarrier. */
static float add_test_lines(float volts, long line, double at_us) {
    static struct source_line own, next;
    const struct scanning *scan = standards[source.norm].scan;
    const double ns = 1e3 * ((double)(line * scan->line_clocks) / TRACE_SAMPLES_PER_US + at_us);
    while (ns >= next.time_ns || ns < own.time_ns) {
        const long index = ns < own.time_ns ? line - 2 : own.index + 1;
        own = source_line(&source, index);
        next = source_line(&source, index + 1);
    }
    const enum test_line kind = standard_line_on(scan->lines == 625, (unsigned)own.number);
    if (kind == NO_TEST_LINE)
        return volts;
    const double real_us = (ns - own.time_ns) / 1e3;
    const double us =
        real_us * scan->line_clocks / TRACE_SAMPLES_PER_US * 1e3 / (next.time_ns - own.time_ns);
    const double mhz = scan->lines == 625 ? 4.43361875 : 315 / 88.0;
    const double cycles = own.carrier_cycles + mhz * (source.colour_under ? real_us : us);
    return volts +
           (float)(composite_of(standard_line_at(kind, &fair_deck, us), cycles, own.v_sign) / 1e3);
}

/* With 8 frames averaged, all is done within 30 frames of the signal's arrival. */
static void expect_within_30_frames(struct source_options options) {
    static bp_measurement found;
    source = options;
    source.snr_db = 54;
    trial_start(
        (struct trial_setup){.source = &source, .edit = add_test_lines, .without_records = true});
    bp_device *device = sim_device(trial_session());
    const bp_store store = bp_store_of(device);
    bp_status status;
    bp_error error;
    if (bp_wait_lock(device, 1, &status, &error) != BP_OK ||
        bp_measure(&store, &(bp_measure_request){.frames = 8}, &found, &error) != BP_OK ||
        bp_release_store(device, &error) != BP_OK)
        fail_test("%s", error.message);
    expect_below("frames taken", trial_now() / 2, 30);
    expect_true_figures(bp_norm_name(found.signal.norm), &found, &fair_deck, 1);
    expect_within("snr_db", found.readings[BP_SNR].value, 54, 1);
}

static void ntsc_disc(void **state) {
    (void)state;
    expect_within_30_frames(
        (struct source_options){.wander_us = 10, .wander_hz = 27, .rate_ppm = 2000});
}

static void pal_tape(void **state) {
    (void)state;
    expect_within_30_frames((struct source_options){.norm = STANDARD_PAL,
                                                    .wander_us = 4,
                                                    .head_switch_us = 3,
                                                    .colour_under = true,
                                                    .rate_ppm = -2000});
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ntsc_disc), cmocka_unit_test(pal_tape)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
