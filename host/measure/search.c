#include "host/measure/search.h"

#include "host/measure/blanking.h"
#include "host/util/error.h"

#include <math.h>
#include <stdlib.h>

enum { PICTURE_SAMPLES = 5 };

static const bp_element *const elements[BP_ELEMENTS] = {
    &bp_bar,        &bp_pulse,     &bp_chroma_pulse, &bp_plain_staircase, &bp_chroma_staircase,
    &bp_multiburst, &bp_chroma_bar};

/* By line standard: 525, then 625. The search runs on into the first line or two of picture. */
static const struct {
    unsigned first, blank, searched, second_field;
} intervals[2] = {{10, 11, 14, 263}, {6, 17, 18, 313}};

typedef struct {
    bp_cursor *cursor;
    const bp_measure_request *request;
    bp_signal *signal;
    bp_sighting *sightings;
    unsigned frame_lines;
    size_t done, total;
    size_t count;
    bp_line lines[BP_MOST_BLANKING_LINES];
    bp_outline outline;
} search;

static bp_result learn_signal(search *job, bp_error *error) {
    const bp_store *store = job->cursor->store;
    bp_status status;
    BP_TRY(store->status(store->context, &status, error));
    if (!(status.lines_per_field >= 1 && status.line_hz > 0))
        return bp_fail(error, BP_MEASUREMENT, "the input has lost lock");
    *job->signal = bp_signal_of(&status);
    job->cursor->period = BP_CLOCK_HZ / status.line_hz;
    job->frame_lines = (unsigned)lround(status.lines_per_field * (status.interlaced ? 2 : 1));
    return BP_OK;
}

static void show_progress(const search *job) {
    if (job->request->progress)
        job->request->progress(job->request->searching, job->done, job->total);
}

/* Adds to job->lines, from the first that is held. */
static bp_result read_lines(search *job, unsigned count, bp_error *error) {
    const unsigned first = job->cursor->number;
    for (unsigned number = first; number < first + count; number++, job->done++) {
        show_progress(job);
        BP_TRY(
            bp_cursor_read(job->cursor, number, BP_LINE_SAMPLES, &job->lines[job->count++], error));
    }
    return BP_OK;
}

static bool in_blanking(const search *job, unsigned number) {
    const bool lines_625 = job->signal->lines_625;
    return number % intervals[lines_625].second_field - intervals[lines_625].first <
           intervals[lines_625].blank;
}

/* A picture may have a white patch or a grey scale of any level, so a line of it must show more. */
static void examine(search *job, const bp_line *line) {
    bp_layout layouts[BP_ELEMENTS];
    bool found[BP_ELEMENTS], trusted = in_blanking(job, line->number);
    if (!line->has_sync)
        return;
    bp_outline_make(&job->outline, job->signal, line);
    for (int i = 0; i < BP_ELEMENTS; i++) {
        found[i] = elements[i]->find(&job->outline, &layouts[i]);
        trusted |= found[i] && elements[i]->distinctive;
    }
    for (int i = 0; trusted && i < BP_ELEMENTS; i++)
        if (found[i] && !job->sightings[i].line.number)
            job->sightings[i] = (bp_sighting){elements[i], layouts[i], *line};
}

static bp_result search_lines(search *job, unsigned first, unsigned count, bp_error *error) {
    for (unsigned done = 0; done < count; done += BP_HELD_LINES) {
        job->count = 0;
        BP_TRY(bp_cursor_hold(job->cursor, first + done, error));
        BP_TRY(read_lines(job, count - done < BP_HELD_LINES ? count - done : BP_HELD_LINES, error));
        for (size_t i = 0; i < job->count; i++)
            examine(job, &job->lines[i]);
    }
    return BP_OK;
}

static bool found_any(const search *job) {
    for (int i = 0; i < BP_ELEMENTS; i++)
        if (job->sightings[i].line.number)
            return true;
    return false;
}

static bp_result run(search *job, bp_reading *readings, bp_error *error) {
    const bp_measure_request *request = job->request;
    BP_TRY(learn_signal(job, error));
    if (request->lines && request->first_line > job->frame_lines)
        return bp_fail(error, BP_USAGE, "there is no line %u: the input has lines 1 to %u",
                       request->first_line, job->frame_lines);
    const unsigned more =
        (unsigned)fmin(request->lines, job->frame_lines + 1 - request->first_line);
    const bool lines_625 = job->signal->lines_625;
    const unsigned fields = job->frame_lines > 400 ? 2 : 1, field_lines = job->frame_lines / fields;
    job->total = fields * intervals[lines_625].searched + more + PICTURE_SAMPLES;
    for (unsigned field = 0; field < fields; field++) {
        BP_TRY(bp_cursor_hold_blanking(
            job->cursor, intervals[lines_625].first + field * intervals[lines_625].second_field,
            error));
        BP_TRY(read_lines(job, intervals[lines_625].searched, error));
    }

    /* By now the receiver has had ten frames to be sure of the colour system. */
    BP_TRY(learn_signal(job, error));
    if (job->signal->lines_625 != lines_625)
        return bp_fail(error, BP_MEASUREMENT, "the input changed its norm during the measurement");
    bp_read_levels(job->signal, job->lines, job->count, readings);
    bp_read_noise(job->signal, job->lines, job->count, readings);
    for (size_t i = 0; i < job->count; i++)
        examine(job, &job->lines[i]);
    BP_TRY(search_lines(job, request->first_line, more, error));

    /* Test discs and generators also fill the picture, or bands of it, with a test line. */
    const bool try_picture = !found_any(job);
    for (unsigned i = 0; try_picture && i < PICTURE_SAMPLES; i++)
        BP_TRY(search_lines(job, 24 + (field_lines - 28) * (2 * i + 1) / (2 * PICTURE_SAMPLES), 1,
                            error));
    job->done = job->total;
    show_progress(job);
    return BP_OK;
}

bp_result bp_search(bp_cursor *cursor, const bp_measure_request *request,
                    bp_measurement *measurement, bp_sighting sightings[BP_ELEMENTS],
                    bp_error *error) {
    search *job = calloc(1, sizeof *job);
    if (!job)
        return bp_fail(error, BP_USAGE, "out of memory");
    job->cursor = cursor;
    job->request = request;
    job->signal = &measurement->signal;
    job->sightings = sightings;
    for (int i = 0; i < BP_ELEMENTS; i++)
        sightings[i] = (bp_sighting){.element = elements[i]};
    const bp_result result = run(job, measurement->readings, error);
    free(job);
    return result;
}
