/* Loops the generator into the receiver inside the FPGA, and checks what arrives in each norm. */
#include "host/cli/selftest.h"

#include "host/analysis/probe.h"
#include "host/control/norms.h"
#include "host/control/trace.h"
#include "host/link/device.h"

#include <math.h>

enum { POLL_LINES = 64, TRACE_LINES = 320 };

#define LEVEL_TOLERANCE 0.05
#define RATE_TOLERANCE 50e-6
#define VIRS_TOLERANCE 2.0 /* IRE and degrees */
#define JITTER_LIMIT_NS 5.0

/* Neighbours are detected as different norms, so that no result can be left from the last. */
static const bp_norm order[] = {BP_NORM_NTSC,   BP_NORM_NTSC_443, BP_NORM_NTSC_J, BP_NORM_PAL_M,
                                BP_NORM_PAL_60, BP_NORM_PAL,      BP_NORM_PAL_N,  BP_NORM_SECAM};

enum { NORMS = sizeof order / sizeof *order };

static bool near(double value, double wanted, double tolerance) {
    return fabs(value - wanted) <= tolerance;
}

static bool level_is(double measured_mv, double sent_mv) {
    return near(measured_mv / (sent_mv * BP_LOOP_GAIN), 1, LEVEL_TOLERANCE);
}

static bool virs_is_right(const bp_status *status) {
    return near(status->virs.pedestal_ire / BP_LOOP_GAIN, 70, VIRS_TOLERANCE) &&
           near(status->virs.luma_ire / BP_LOOP_GAIN, 50, VIRS_TOLERANCE) &&
           near(status->virs.black_ire / BP_LOOP_GAIN, 7.5, VIRS_TOLERANCE) &&
           near(status->virs.chroma_ire / BP_LOOP_GAIN, 40, VIRS_TOLERANCE) &&
           near(status->virs.phase_deg, 0, VIRS_TOLERANCE);
}

/* The first thing that is wrong, or NULL. */
static const char *fault_in(const bp_status *status, bp_norm norm) {
    const bp_norm_facts *facts = bp_norm_info(norm);
    if (status->norm != norm)
        return "the generator did not change norm";
    if (!status->hlock || !status->vlock)
        return status->hlock ? "no vertical lock" : "no line lock";
    if (status->lines_per_field != facts->lines / 2.0)
        return "wrong field length";
    if (!status->colour)
        return "no colour lock";
    if (status->input_norm != selftest_detected_as(norm))
        return "detected as another norm";
    if (!near(status->line_hz * facts->line_clocks / BP_CLOCK_HZ, 1, RATE_TOLERANCE))
        return "wrong line rate";
    if (!level_is(status->sync_mv, facts->sync_mv))
        return "wrong sync level";
    if (facts->burst_mv > 0 && !level_is(status->burst_mv, facts->burst_mv))
        return "wrong burst level";
    if (norm == BP_NORM_NTSC && !virs_is_right(status))
        return status->virs.present ? "wrong VIRS levels" : "no VIRS";
    return NULL;
}

static bp_result await_norm(cli_run *run, bp_norm norm, bp_status *status, const char **fault) {
    char assignment[32];
    snprintf(assignment, sizeof assignment, "norm=%s", bp_norm_name(norm));
    const char *const settings[] = {assignment, norm == BP_NORM_NTSC ? "virs=on" : "virs=off"};
    BP_TRY(bp_set(run->device, settings, 2, run->error));
    BP_TRY(bp_restart(run->device, run->error));
    const uint64_t limit = bp_lines_elapsed(run->device) + SELFTEST_LOCK_LINES;
    do {
        BP_TRY(bp_wait_lines(run->device, POLL_LINES, run->error));
        BP_TRY(bp_read_status(run->device, status, run->error));
        *fault = fault_in(status, norm);
    } while (*fault && bp_lines_elapsed(run->device) < limit);
    return BP_OK;
}

static bp_result measure_jitter(cli_run *run, double *rms_ns) {
    bp_line_trace trace;
    bp_wander wander;
    BP_TRY(bp_trace_init(&trace, TRACE_LINES, run->error));
    bp_result result = bp_trace_fill(run->device, &trace, 0, run->error);
    if (result == BP_OK)
        result = bp_trace_wander(&trace, &wander, run->error);
    if (result == BP_OK) {
        *rms_ns = wander.rms_ns;
        bp_wander_free(&wander);
    }
    bp_trace_free(&trace);
    return result == BP_MEASUREMENT ? BP_OK : result;
}

bp_result selftest_receive(cli_run *run, bp_norm norm, selftest_reception *found) {
    found->jitter_ns = NAN;
    BP_TRY(await_norm(run, norm, &found->status, &found->fault));
    if (found->fault)
        return BP_OK;
    BP_TRY(measure_jitter(run, &found->jitter_ns));
    if (!(found->jitter_ns <= JITTER_LIMIT_NS))
        found->fault = isnan(found->jitter_ns) ? "no line records" : "too much jitter";
    return BP_OK;
}

static void print_cell(double value, int width, int decimals) {
    if (isnan(value))
        printf("%*s", width, "-");
    else
        printf("%*.*f", width, decimals, value);
}

static void print_row(bp_norm norm, const selftest_reception *found) {
    const bp_status *status = &found->status;
    printf("%-10s%-10s", bp_norm_name(norm),
           status->input_norm ? bp_norm_name(status->input_norm) : "-");
    print_cell(status->line_hz, 9, 2);
    print_cell(status->lines_per_field, 7, 1);
    print_cell(status->sync_mv, 9, 0);
    print_cell(status->burst_mv, 10, 0);
    print_cell(found->jitter_ns, 11, 2);
    printf("  %s%s\n", found->fault ? "FAIL: " : "pass", found->fault ? found->fault : "");
    fflush(stdout);
}

bp_result selftest_norms(cli_run *run) {
    puts("Norm      Detected    Line Hz  Field  Sync mV  Burst mV  Jitter ns  Result");
    unsigned failures = 0;
    for (size_t i = 0; i < NORMS; i++) {
        selftest_reception found;
        BP_TRY(selftest_receive(run, order[i], &found));
        print_row(order[i], &found);
        failures += found.fault != NULL;
    }
    if (failures)
        return bp_fail(run->error, BP_MEASUREMENT, "%u of %d norms failed; " SELFTEST_ADVICE,
                       failures, NORMS);
    printf("All %d norms pass.\n", NORMS);
    return BP_OK;
}
