#include "host/control/trace.h"

#include "host/link/device.h"
#include "host/util/error.h"

#include <math.h>
#include <stdlib.h>

enum { POLL_US = 20000, LEAST_SILENT_LINES = 2500, SILENT_STEP_LINES = 256 };
enum { RELOCK_STEP_NS = 500 }; /* more than sync ever drifts against burst */

bp_result bp_trace_init(bp_line_trace *trace, size_t capacity, bp_error *error) {
    *trace = (bp_line_trace){.records = calloc(capacity, sizeof(bp_record)),
                             .error_ns = calloc(capacity, sizeof(double)),
                             .capacity = capacity};
    if (trace->records && trace->error_ns)
        return BP_OK;
    bp_trace_free(trace);
    return bp_fail(error, BP_USAGE, "out of memory");
}

void bp_trace_clear(bp_line_trace *trace) {
    trace->record_count = trace->lines = trace->coasted = trace->from_burst = trace->relocks = 0;
    trace->passed = 0;
}

void bp_trace_free(bp_line_trace *trace) {
    free(trace->records);
    free(trace->error_ns);
    *trace = (bp_line_trace){0};
}

/* Across lost records the error keeps pace with the sync times; across a loss of lock it does not.
 */
static bool follows_relock(const bp_line_trace *trace, size_t index) {
    const bp_record *now = &trace->records[index];
    if (index == 0 || now->missing == 0)
        return false;
    double late_ns =
        now->sync_ns - now[-1].sync_ns - (double)(now->missing + 1) * 1e9 / trace->nominal_hz;
    return fabs(now->error_ns - now[-1].error_ns - late_ns) > RELOCK_STEP_NS;
}

void bp_trace_add(void *trace, const bp_record *record) {
    bp_line_trace *self = trace;
    self->passed += record->missing + 1;
    for (uint64_t i = 0; self->lines > 0 && i < record->missing && self->lines < self->capacity;
         i++)
        self->error_ns[self->lines++] = NAN;
    if (self->lines == self->capacity)
        return;
    self->error_ns[self->lines++] = record->error_ns;
    self->records[self->record_count++] = *record;
    self->coasted += !record->measured;
    self->from_burst += record->from_burst && !isnan(record->burst_ns);
    self->nominal_hz = BP_CLOCK_HZ / (record->lines_625 ? 1728.0 : 1716.0);
    self->relocks += follows_relock(self, self->record_count - 1);
}

static bp_result gather(bp_device *device, bp_line_trace *trace, double seconds, bp_error *error) {
    double heard_at = bp_seconds(device);
    uint64_t heard_line = bp_lines_elapsed(device);
    while (trace->lines < trace->capacity) {
        size_t before = trace->lines;
        BP_TRY(bp_poll(device, POLL_US, error));
        /* In a silence, asking for replies shows whether the board is alive, and keeps its time. */
        if (trace->lines == before && bp_seconds(device) - heard_at >= POLL_US * 1e-6)
            BP_TRY(bp_wait_lines(device, SILENT_STEP_LINES, error));
        if (trace->lines != before) {
            heard_at = bp_seconds(device);
            heard_line = bp_lines_elapsed(device);
        } else if (bp_seconds(device) - heard_at > seconds &&
                   bp_lines_elapsed(device) - heard_line > LEAST_SILENT_LINES) {
            return bp_fail(error, BP_MEASUREMENT,
                           "the input lost lock after %zu of %zu lines, and did not come back",
                           trace->lines, trace->capacity);
        }
    }
    return BP_OK;
}

bp_result bp_trace_fill(bp_device *device, bp_line_trace *trace, double seconds, bp_error *error) {
    bp_result result = bp_start_records(device, bp_trace_add, trace, error);
    if (result == BP_OK)
        result = gather(device, trace, seconds, error);
    if (result == BP_DEVICE) {
        bp_forget_records(device);
        return result;
    }
    bp_result stopped = bp_stop_records(device, error);
    return stopped != BP_OK ? stopped : result;
}

/* Takes each stretch's straight line out of `joined`, and returns their mean slope. */
static double level_stretches(const bp_line_trace *trace, double *joined) {
    double slopes = 0, weights = 0;
    size_t first = 0, end = 0; /* lines */
    for (size_t i = 0; i < trace->record_count; i++) {
        end += (i ? trace->records[i].missing : 0) + 1;
        bool last = i + 1 == trace->record_count;
        if (!last && !follows_relock(trace, i + 1))
            continue;
        size_t count = (last ? trace->lines : end) - first;
        bp_line_fit fit = bp_fit_line(trace->error_ns + first, count);
        for (size_t k = 0; k < count; k++)
            joined[first + k] = trace->error_ns[first + k] - fit.offset - fit.slope * (double)k;
        slopes += fit.slope * (double)count;
        weights += (double)count;
        first = end;
    }
    return slopes / weights;
}

bp_result bp_trace_wander(const bp_line_trace *trace, bp_wander *wander, bp_error *error) {
    if (trace->relocks == 0)
        return bp_measure_wander(trace->error_ns, trace->lines, trace->nominal_hz, wander, error);
    double *joined = calloc(trace->lines, sizeof *joined);
    if (!joined)
        return bp_fail(error, BP_USAGE, "out of memory");
    double slope = level_stretches(trace, joined);
    for (size_t i = 0; i < trace->lines; i++)
        joined[i] += slope * (double)i;
    bp_result result = bp_measure_wander(joined, trace->lines, trace->nominal_hz, wander, error);
    free(joined);
    return result;
}
