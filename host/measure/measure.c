/* The second stage: the test lines that the search has found are captured again and averaged. */
#include "host/measure/search.h"
#include "host/util/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Lines this close are taken from one capture. */
enum { NEAR_LINES = 8 };

/* A signal cleaner than this has too little noise to smooth the converter's steps. */
enum { UNDITHERED_DB = 57 };

/* What is to be done with one of the measurement's lines. */
typedef struct {
    const bp_line *sighted;
    unsigned elements; /* a bit for each sighting that is measured on it */
    bool tuned;
    bp_line *captures;
    size_t count;
} task;

typedef struct {
    bp_cursor cursor;
    const bp_measure_request *request;
    bp_measurement *result;
    bp_sighting sightings[BP_ELEMENTS];
    task tasks[BP_MOST_TEST_LINES];
    size_t done, total;
    bp_outline outline;
} job;

/* Lists the lines in order, and gives each element that adds a figure to its line's task. */
static void plan(job *self) {
    bp_measurement *result = self->result;
    unsigned covered = 0, wanted = 0;
    for (unsigned i = 0; i < BP_ELEMENTS; i++) {
        const bp_sighting *sighting = &self->sightings[i];
        if (sighting->line.number && sighting->element->gives & ~covered) {
            covered |= sighting->element->gives;
            wanted |= 1U << i;
        }
    }
    for (unsigned number = 1; number <= 1024; number++) {
        for (unsigned i = 0; i < BP_ELEMENTS; i++) {
            const bp_sighting *sighting = &self->sightings[i];
            if (sighting->line.number != number)
                continue;
            if (!result->line_count || result->lines[result->line_count - 1].number != number)
                result->lines[result->line_count++].number = number;
            char *contents = result->lines[result->line_count - 1].contents;
            bp_append(contents, sizeof result->lines->contents, "%s%s", *contents ? ", " : "",
                      sighting->element->name);
            task *work = &self->tasks[result->line_count - 1];
            work->sighted = &sighting->line;
            work->elements |= wanted & 1U << i;
            work->tuned |= wanted & 1U << i && sighting->element->tuned;
        }
    }
}

static bp_result capture_line(job *self, task *work, bp_error *error) {
    bp_line *line = &work->captures[work->count];
    const unsigned number = work->sighted->number;
    BP_TRY(bp_cursor_read(&self->cursor, number, BP_LINE_SAMPLES, line, error));
    line->carrier_mhz = self->result->signal.carrier_mhz;
    if (work->tuned) {
        bp_cursor ahead = self->cursor;
        bp_line later;
        BP_TRY(bp_cursor_read(&ahead, number + 2, BP_HEAD_SAMPLES, &later, error));
        bp_line_tune(line, &self->result->signal, &later,
                     (ahead.position - self->cursor.position) * BP_SAMPLE_US);
    }
    work->count++;
    self->done++;
    if (self->request->progress)
        self->request->progress(self->request->averaging, self->done, self->total);
    return BP_OK;
}

/* All the frames of one field's lines come before the other's: turn about, each would just miss
 * its line and wait a frame for the next. */
static bp_result capture_all(job *self, bp_error *error) {
    task *tasks = self->tasks;
    for (size_t first = 0, end; first < self->result->line_count; first = end) {
        const unsigned number = tasks[first].sighted->number;
        end = first + 1;
        if (!tasks[first].elements)
            continue;
        while (end < self->result->line_count && tasks[end].sighted->number < number + NEAR_LINES)
            end++;
        for (unsigned frame = 0; frame < self->request->frames; frame++) {
            BP_TRY(bp_cursor_hold(&self->cursor, number, error));
            for (size_t i = first; i < end; i++)
                if (tasks[i].elements)
                    BP_TRY(capture_line(self, &tasks[i], error));
        }
    }
    return BP_OK;
}

static void excuse(bp_measurement *result, const bp_element *element, const char *reason) {
    for (unsigned q = 0; q < BP_QUANTITIES; q++)
        if (element->gives & BP_GIVES(q) && isnan(result->readings[q].value))
            result->readings[q].note = reason;
}

/* self->outline is that of the first capture. False if memory runs out. */
static bool measure_element(job *self, const bp_element *element, const bp_line *captures,
                            size_t count) {
    bp_measurement *result = self->result;
    bp_layout layout;
    bp_findings findings = {0};
    double uncertainties[BP_QUANTITIES];
    if (captures->clipped) {
        excuse(result, element, "the test line overloads the input");
        return true;
    }
    if (!element->find(&self->outline, &layout)) {
        excuse(result, element, "the test line did not stay from frame to frame");
        return true;
    }
    if (!bp_average(&result->signal, element, &layout, captures, count, &findings, uncertainties))
        return false;
    for (unsigned q = 0; q < BP_QUANTITIES; q++)
        if (isfinite(findings.figures[q]) && isnan(result->readings[q].value))
            result->readings[q] =
                (bp_reading){findings.figures[q], uncertainties[q], captures->number, NULL};
    if (element == &bp_pulse)
        result->pulse = findings.pulse;
    if (element == &bp_multiburst)
        memcpy(result->packet_mhz, findings.packet_mhz, sizeof result->packet_mhz);
    return true;
}

static bool analyse(job *self) {
    bp_measurement *result = self->result;
    for (size_t i = 0; i < result->line_count; i++) {
        const task *work = &self->tasks[i];
        size_t count = work->count;
        if (!bp_keep_typical(work->sighted, work->captures, &count))
            return false;
        result->lines[i].frames = (unsigned)count;
        bp_average_waveform(&result->signal, count ? work->captures : work->sighted,
                            count ? count : 1, result->lines[i].mv);
    }
    for (unsigned e = 0; e < BP_ELEMENTS; e++) {
        for (size_t i = 0; i < result->line_count; i++) {
            const task *work = &self->tasks[i];
            if (!(work->elements & 1U << e))
                continue;
            if (!work->count) {
                excuse(result, self->sightings[e].element, "the input lost lock first");
                continue;
            }
            bp_outline_make(&self->outline, &result->signal, work->captures);
            if (!measure_element(self, self->sightings[e].element, work->captures,
                                 result->lines[i].frames))
                return false;
        }
    }
    return true;
}

static bp_result run(job *self, bp_error *error) {
    bp_measurement *result = self->result;
    BP_TRY(bp_search(&self->cursor, self->request, result, self->sightings, error));
    plan(self);
    for (task *work = self->tasks; work < self->tasks + result->line_count; work++) {
        if (!work->elements)
            continue;
        self->total += self->request->frames;
        work->captures = calloc(self->request->frames, sizeof *work->captures);
        if (!work->captures)
            return bp_fail(error, BP_USAGE, "out of memory");
    }
    const bp_result captured = capture_all(self, error);
    if (captured != BP_OK && captured != BP_MEASUREMENT)
        return captured;
    if (!analyse(self))
        return bp_fail(error, BP_USAGE, "out of memory");
    const double coarseness = result->readings[BP_SNR].value > UNDITHERED_DB ? 2 : 1;
    for (unsigned q = 0; q < BP_QUANTITIES; q++)
        result->readings[q].uncertainty =
            hypot(result->readings[q].uncertainty, coarseness * bp_quantity_info(q)->floor);
    result->searched = true;
    return captured;
}

bp_result bp_measure(const bp_store *store, const bp_measure_request *request,
                     bp_measurement *measurement, bp_error *error) {
    job *self = calloc(1, sizeof *self);
    if (!self)
        return bp_fail(error, BP_USAGE, "out of memory");
    memset(measurement, 0, sizeof *measurement);
    measurement->frames = request->frames;
    for (unsigned q = 0; q < BP_QUANTITIES; q++)
        measurement->readings[q] = (bp_reading){NAN, NAN, 0, bp_quantity_info(q)->lacking};
    self->cursor.store = store;
    self->request = request;
    self->result = measurement;
    const bp_result result = run(self, error);
    for (int i = 0; i < BP_MOST_TEST_LINES; i++)
        free(self->tasks[i].captures);
    free(self);
    return result;
}
