/* Captures from the line store. It holds 34 lines, so a longer capture is joined from pieces of
 * successive frames: each is cut at a sync edge, and taken from a frame in which the colour
 * sequence carries on from the piece before. */
#include "host/control/capture.h"

#include "host/analysis/raster.h"
#include "host/link/device.h"
#include "host/util/error.h"

#include <math.h>
#include <stdlib.h>

enum { RELEASE = 0, ARM = 1, HELD = 3 }; /* values of scope_state */
enum {
    PIECE_LINES = 32,
    STORE_SAMPLES = 65536,
    MOST_LINES = 2500,
    TRIGGER_LIMIT_LINES = 2500,
    BURST_FIRST = 160,
    BURST_SAMPLES = 48,
    COLOUR_TRIES = 8 /* the longest colour sequence is six frames */
};

/* The bursts of two successive lines, which tell the frames of any colour sequence apart. */
typedef struct {
    uint8_t codes[2][BURST_SAMPLES];
} colour_mark;

typedef struct {
    bp_device *device;
    const bp_capture_request *request;
    double period;        /* samples in a line */
    unsigned frame_lines; /* where line numbers wrap */
    float *volts;
    size_t count, expected;
    colour_mark mark; /* of the two lines after the last piece */
    uint8_t codes[STORE_SAMPLES];
} capture;

bp_result bp_hold_store(bp_device *device, unsigned line, uint16_t *start, bp_error *error) {
    BP_TRY(bp_write_register(device, BP_REG_scope_state, RELEASE * BP_ONE, error));
    BP_TRY(bp_write_register(device, BP_REG_scope_line, line * BP_ONE, error));
    BP_TRY(bp_write_register(device, BP_REG_scope_state, ARM * BP_ONE, error));
    bp_result result =
        bp_wait_register(device, BP_REG_scope_state, HELD * BP_ONE, TRIGGER_LIMIT_LINES, error);
    if (result == BP_MEASUREMENT)
        return bp_fail(error, result, "line %u did not come: the input has lost lock", line);
    BP_TRY(result);
    uint32_t word;
    BP_TRY(bp_read_registers(device, BP_REG_scope_start, 1, &word, error));
    *start = (uint16_t)bp_register_index(word);
    return BP_OK;
}

bp_result bp_release_store(bp_device *device, bp_error *error) {
    return bp_restore_register(device, BP_REG_scope_state, RELEASE * BP_ONE, error);
}

static bp_result read_mark(const capture *job, double line_start, colour_mark *mark,
                           bp_error *error) {
    for (int line = 0; line < 2; line++)
        BP_TRY(bp_read_samples(job->device,
                               (uint16_t)lround(line_start + line * job->period + BURST_FIRST),
                               BURST_SAMPLES, mark->codes[line], error));
    return BP_OK;
}

/* True if the bursts are within about 50 degrees, or there are none. */
static bool same_colour_frame(const colour_mark *a, const colour_mark *b) {
    double aa = 0, bb = 0, ab = 0;
    for (int line = 0; line < 2; line++) {
        for (int i = 3; i < BURST_SAMPLES; i++) { /* differences across half a cycle */
            int step_a = a->codes[line][i] - a->codes[line][i - 3];
            int step_b = b->codes[line][i] - b->codes[line][i - 3];
            aa += step_a * step_a;
            bb += step_b * step_b;
            ab += step_a * step_b;
        }
    }
    return fmax(aa, bb) < 2 * BURST_SAMPLES * 16 || ab > 0.65 * sqrt(aa * bb);
}

static bp_result trigger_in_sequence(capture *job, unsigned line, uint16_t *start,
                                     bp_error *error) {
    for (int tries = 1;; tries++) {
        BP_TRY(bp_hold_store(job->device, line, start, error));
        if (job->count == 0 || tries == COLOUR_TRIES)
            return BP_OK;
        colour_mark mark;
        BP_TRY(read_mark(job, *start, &mark, error));
        if (same_colour_frame(&job->mark, &mark))
            return BP_OK;
    }
}

static bp_result read_piece(capture *job, uint16_t start, size_t count, bp_error *error) {
    const size_t chunk = 5120;
    for (size_t done = 0; done < count; done += chunk) {
        if (job->request->progress)
            job->request->progress(
                job->request->context,
                (size_t)fmin((double)(job->count + done), (double)job->expected - 1),
                job->expected);
        BP_TRY(bp_read_samples(job->device, (uint16_t)(start + done),
                               count - done < chunk ? count - done : chunk, job->codes + done,
                               error));
    }
    for (size_t i = 0; i < count; i++)
        job->volts[job->count + i] = (float)(job->codes[i] - 128) / 128;
    return BP_OK;
}

/* Where the line after a piece begins: wander moves it from where the mean period would have it. */
static double piece_length(const capture *job, size_t count, unsigned lines) {
    double length = lines * job->period;
    bp_raster raster;
    if (bp_find_raster(job->volts + job->count, count, job->period, &raster) &&
        raster.line_count > lines) {
        /* From edge to edge, since the store's position of 0H is only good to a sample. */
        double found = raster.lines[lines].start - raster.lines[0].start;
        if (fabs(found - length) < job->period / 4)
            length = found;
    }
    bp_raster_free(&raster);
    return length;
}

static bp_result take_pieces(capture *job, bp_error *error) {
    const bp_capture_request *request = job->request;
    for (unsigned done = 0; done < request->lines; done += PIECE_LINES) {
        unsigned lines = request->lines - done < PIECE_LINES ? request->lines - done : PIECE_LINES;
        unsigned line =
            request->first_line ? (request->first_line - 1 + done) % job->frame_lines + 1 : 0;
        size_t count = (size_t)((lines + 0.4) * job->period);
        uint16_t start = 0;
        BP_TRY(trigger_in_sequence(job, line, &start, error));
        BP_TRY(read_piece(job, start, count, error));
        double length = piece_length(job, count, lines);
        if (done + lines < request->lines)
            BP_TRY(read_mark(job, start + length, &job->mark, error));
        job->count += (size_t)lround(length);
    }
    if (request->progress)
        request->progress(request->context, job->expected, job->expected);
    return BP_OK;
}

static bp_result plan(capture *job, bp_error *error) {
    const bp_capture_request *request = job->request;
    if (request->lines == 0 || request->lines > (request->first_line ? MOST_LINES : PIECE_LINES))
        return bp_fail(error, BP_USAGE,
                       "a capture takes 1 to %d lines, or 1 to %d without a line to start at",
                       MOST_LINES, PIECE_LINES);
    bp_status status;
    BP_TRY(bp_read_status(job->device, &status, error));
    job->period =
        isnan(status.line_hz) ? 1728 : fmin(fmax(BP_CLOCK_HZ / status.line_hz, 1600), 1850);
    job->expected = (size_t)(request->lines * job->period);
    if (request->first_line == 0)
        return BP_OK;
    if (!(status.lines_per_field >= 1))
        return bp_fail(error, BP_MEASUREMENT, "lines have no numbers without vertical lock");
    job->frame_lines = (unsigned)lround(status.lines_per_field * (status.interlaced ? 2 : 1));
    if (request->first_line > job->frame_lines)
        return bp_fail(error, BP_USAGE, "there is no line %u: the input has lines 1 to %u",
                       request->first_line, job->frame_lines);
    return BP_OK;
}

static bp_result run(capture *job, bp_error *error) {
    BP_TRY(plan(job, error));
    size_t pieces = job->request->lines / PIECE_LINES + 1;
    job->volts = calloc(job->expected + pieces * (size_t)job->period, sizeof *job->volts);
    if (!job->volts)
        return bp_fail(error, BP_USAGE, "out of memory");
    bp_result result = take_pieces(job, error);
    if (result == BP_DEVICE)
        return result;
    /* The corrector needs its store back, whatever has happened. */
    bp_result released = bp_release_store(job->device, error);
    return released != BP_OK ? released : result;
}

bp_result bp_capture(bp_device *device, const bp_capture_request *request, float **volts,
                     size_t *count, bp_error *error) {
    *volts = NULL;
    *count = 0;
    capture *job = calloc(1, sizeof *job);
    if (!job)
        return bp_fail(error, BP_USAGE, "out of memory");
    job->device = device;
    job->request = request;
    bp_result result = run(job, error);
    if (result == BP_OK) {
        *volts = job->volts;
        *count = job->count;
    } else {
        free(job->volts);
    }
    free(job);
    return result;
}
