/* From registers to a description of the input. */
#include "host/control/norms.h"
#include "host/control/report.h"
#include "host/control/revision.h"
#include "host/link/device.h"
#include "host/util/error.h"

#include <math.h>
#include <stdlib.h>

#define MILLIVOLTS_PER_CODE (1000.0 / 128)

/* However short the time-out, and however slow a simulated board, lock gets eight fields. */
enum { LEAST_LOCK_LINES = 2500, LOCK_POLL_LINES = 64 };

_Static_assert(BP_REG_link_errors - BP_REG_lock_losses + 1 == BP_COUNTER_COUNT,
               "bp_counter follows the register table");

const char *bp_mode_name(bp_mode mode) {
    static const char *const names[] = {"generate", "genlock", "insert", "tbc", "frame"};
    return mode <= BP_MODE_FRAME ? names[mode] : "unknown";
}

static double number_if(bool known, uint32_t word) {
    return known ? bp_register_number(word) : NAN;
}

static bp_norm norm_of(uint32_t word) {
    unsigned index = bp_register_index(word);
    return index < BP_NORM_COUNT ? (bp_norm)index : BP_NORM_AUTO;
}

static void decode_input(const uint32_t *words, bp_status *status) {
    const bool hlock = words[BP_REG_hlock], vlock = words[BP_REG_vlock];
    const uint32_t period = words[BP_REG_line_period], halves = words[BP_REG_field_halves];
    status->signal = words[BP_REG_signal];
    status->hlock = hlock;
    status->vlock = vlock;
    status->colour = words[BP_REG_colour];
    status->coherent = words[BP_REG_coherent];
    status->input_norm = hlock ? norm_of(words[BP_REG_input_norm]) : BP_NORM_AUTO;
    status->line_hz = BP_CLOCK_HZ / number_if(hlock && period, period);
    status->lines_per_field = number_if(vlock && halves, halves) / 2;
    status->interlaced = vlock && bp_register_index(halves) % 2;
    status->sync_mv = number_if(hlock, words[BP_REG_sync_depth]) * MILLIVOLTS_PER_CODE;
    status->blanking_mv = number_if(hlock, words[BP_REG_blanking_level]) * MILLIVOLTS_PER_CODE;
    status->burst_mv = number_if(hlock && status->colour && status->input_norm != BP_NORM_SECAM,
                                 words[BP_REG_burst_level]) *
                       MILLIVOLTS_PER_CODE;

    const bool virs = vlock && words[BP_REG_virs_present];
    status->virs.present = virs;
    status->virs.pedestal_ire = number_if(virs, words[BP_REG_virs_pedestal]);
    status->virs.luma_ire = number_if(virs, words[BP_REG_virs_luma]);
    status->virs.black_ire = number_if(virs, words[BP_REG_virs_black]);
    status->virs.chroma_ire = number_if(virs, words[BP_REG_virs_chroma]);
    status->virs.phase_deg = number_if(virs && status->colour, words[BP_REG_virs_phase]);
}

void bp_decode_report(bp_report *report) {
    const uint32_t *words = report->words;
    bp_status *status = &report->status;
    bp_default_missing_settings(words[BP_REG_revision], report->words);
    *status = (bp_status){
        .norm = norm_of(words[BP_REG_active_norm]),
        .mode = (bp_mode)bp_register_index(words[BP_REG_mode]),
        .output_locked = words[BP_REG_output_locked],
        .loopback = words[BP_REG_loopback],
    };
    decode_input(words, status);
    status->store_lag_lines =
        number_if(status->mode == BP_MODE_TBC && status->output_locked, words[BP_REG_store_lag]);
    for (size_t i = 0; i < BP_COUNTER_COUNT; i++)
        status->counters[i] = words[BP_REG_lock_losses + i];
    const bp_norm_rule *rule;
    for (size_t i = 0; (rule = bp_norm_rule_at(i)); i++) {
        if (bp_rule_broken(rule, words, status->norm) && status->inactive_count < BP_MAX_INACTIVE) {
            status->inactive[status->inactive_count].setting = rule->setting;
            status->inactive[status->inactive_count++].reason = rule->reason;
        }
    }
}

bp_result bp_fill_report(bp_device *device, bp_report *report, bp_error *error) {
    BP_TRY(bp_read_registers(device, 0, BP_REGISTERS, report->words, error));
    bp_decode_report(report);
    return BP_OK;
}

bp_result bp_read_report(bp_device *device, bp_report **report, bp_error *error) {
    *report = calloc(1, sizeof **report);
    if (!*report)
        return bp_fail(error, BP_DEVICE, "out of memory");
    bp_result result = bp_fill_report(device, *report, error);
    if (result != BP_OK) {
        free(*report);
        *report = NULL;
    }
    return result;
}

void bp_free_report(bp_report *report) {
    free(report);
}

const bp_status *bp_report_status(const bp_report *report) {
    return &report->status;
}

bp_result bp_read_status(bp_device *device, bp_status *status, bp_error *error) {
    bp_report report;
    BP_TRY(bp_fill_report(device, &report, error));
    *status = report.status;
    return BP_OK;
}

bp_result bp_wait_lock_report(bp_device *device, double seconds, bp_report *report,
                              bp_error *error) {
    const bp_status *status = &report->status;
    const double deadline = bp_seconds(device) + seconds;
    const uint64_t least = bp_lines_elapsed(device) + (seconds > 0 ? LEAST_LOCK_LINES : 0);
    for (;;) {
        BP_TRY(bp_fill_report(device, report, error));
        if (status->hlock && status->vlock)
            return BP_OK;
        if (bp_seconds(device) >= deadline && bp_lines_elapsed(device) >= least)
            break;
        BP_TRY(bp_wait_lines(device, LOCK_POLL_LINES, error));
    }
    return bp_fail(error, BP_MEASUREMENT, "no lock after %g s: %s", seconds,
                   status->hlock ? "the lines lock, but there is no usable vertical sync"
                   : status->signal
                       ? "pulses arrive, but not at a line rate; check that the input is 525- or "
                         "625-line video and is not inverted"
                       : "there is no signal at the input; check the source and its cable");
}

bp_result bp_wait_lock(bp_device *device, double seconds, bp_status *status, bp_error *error) {
    bp_report report = {0};
    bp_result result = bp_wait_lock_report(device, seconds, &report, error);
    if (result == BP_OK || result == BP_MEASUREMENT)
        *status = report.status;
    return result;
}
