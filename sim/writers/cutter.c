#include "sim/writers/cutter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/board/converters.h"

enum {
    /* The window holds every place where the next field can begin, and that field. */
    SPARE_LINES = 24,
    /* The end of the signal may take so many rows from its last field. They hold no picture. */
    MISSING_ROWS = 4,
    LINES_BEFORE_BROAD_525 = 3
};

struct sim_cutter {
    bp_norm norm;
    sim_field_handler *handler;
    void *context;
    double line, field; /* nominal, in samples */

    double due; /* where in the window the next field should begin */
    uint64_t fields;
    size_t count, room;
    float window[];
};

sim_cutter *sim_cutter_new(bp_norm norm, sim_field_handler *handler, void *context) {
    const bp_norm_facts *facts = bp_norm_info(norm);
    const size_t room = (size_t)(facts->lines + SPARE_LINES) * facts->line_clocks;
    sim_cutter *cutter = malloc(sizeof *cutter + room * sizeof *cutter->window);
    if (cutter)
        *cutter = (sim_cutter){.norm = norm,
                               .handler = handler,
                               .context = context,
                               .line = facts->line_clocks,
                               .field = facts->line_clocks * facts->lines / 2.0,
                               .room = room};
    return cutter;
}

void sim_cutter_free(sim_cutter *cutter) {
    free(cutter);
}

uint64_t sim_cutter_fields(const sim_cutter *cutter) {
    return cutter->fields;
}

bool sim_field_line(const sim_field *field, size_t row, size_t *line) {
    const long index = field->first_line + (long)row;
    *line = (size_t)index;
    return index >= 0 && *line < field->decoder->raster.line_count;
}

/* ---- Where lines begin ---- */

static double mean(const bp_raster *raster, long first, long count) {
    double sum = 0;
    for (long i = first; i < first + count; i++)
        sum += bp_raster_sample(raster, i);
    return sum / (double)count;
}

/* The raster slices all its lines at one level, which moves a little with the picture. The area
 * under the edge, between the levels on its own two sides, does not. */
static double true_start(const bp_raster *raster, double start) {
    enum { REACH = 12, PORCH = 10, TIP = 32 };
    const long first = lround(start) - REACH;
    const double porch = mean(raster, first - PORCH, PORCH);
    const double tip = mean(raster, first + 2 * REACH, TIP);
    if (porch - tip < 0.7 * raster->sync_depth)
        return start;
    const double high = (mean(raster, first, 2 * REACH) - tip) / (porch - tip);
    return (double)first - 0.5 + 2 * REACH * fmin(fmax(high, 0), 1);
}

/* Lines beyond the raster's go on at the nominal rate. */
static double line_start(const sim_cutter *cutter, const bp_raster *raster, long index) {
    if (raster->line_count == 0)
        return cutter->due + (double)index * cutter->line;
    const long last = (long)raster->line_count - 1;
    const long nearest = index < 0 ? 0 : index > last ? last : index;
    return true_start(raster, raster->lines[nearest].start) +
           (double)(index - nearest) * cutter->line;
}

/* ---- Where fields begin ---- */

static long line_when_due(const sim_cutter *cutter, const bp_raster *raster) {
    size_t line = 0;
    while (line + 1 < raster->line_count &&
           raster->lines[line].start < cutter->due - cutter->line / 2)
        line++;
    return (long)line;
}

/* Finds the vertical sync that is nearest to its due time. Without one, it changes nothing. */
static void find_vertical(const sim_cutter *cutter, sim_field *field) {
    const bp_raster *raster = &field->decoder->raster;
    const long lead = field->decoder->norm->lines == 525 ? LINES_BEFORE_BROAD_525 : 0;
    double least = INFINITY;
    for (size_t i = 0; i < raster->line_count; i++) {
        if (!bp_vertical_begins(raster, i))
            continue;
        const bool second = !raster->lines[i].broad[0];
        const long first_line = (long)i + second - lead;
        const double start = line_start(cutter, raster, first_line);
        if (start < cutter->field + cutter->line && fabs(start - cutter->due) < least) {
            least = fabs(start - cutter->due);
            field->first_line = first_line;
            field->second = second;
        }
    }
}

/* Hands over the next field, and moves the window to its middle. Says whether it was whole. */
static bool cut_field(sim_cutter *cutter, const bp_decoder *decoder) {
    const bool second_is_due = cutter->fields % 2 == 1;
    sim_field field = {.decoder = decoder,
                       .second = second_is_due,
                       .rows = (decoder->norm->lines + 1) / 2,
                       .first_line = line_when_due(cutter, &decoder->raster)};
    find_vertical(cutter, &field);
    for (size_t row = 0; row <= field.rows; row++)
        field.starts[row] = line_start(cutter, &decoder->raster, field.first_line + (long)row);
    const bool whole = field.starts[field.rows - MISSING_ROWS] <= (double)cutter->count;
    const double next = field.starts[field.rows - field.second];

    /* A second field out of turn is left out. A first field out of turn stands in for a second,
     * which keeps a progressive signal whole. */
    if (whole && (second_is_due || !field.second)) {
        field.second = second_is_due;
        cutter->handler(cutter->context, &field);
        cutter->fields++;
    }
    const double middle = fmax(field.starts[0], 0) + cutter->field / 2;
    const size_t used = (size_t)fmin(middle, (double)cutter->count);
    cutter->count -= used;
    memmove(cutter->window, cutter->window + used, cutter->count * sizeof *cutter->window);
    cutter->due = fmin(next - (double)used, cutter->field);
    return whole;
}

static bool cut(sim_cutter *cutter, bool *whole) {
    bp_decoder decoder;
    if (!bp_decoder_open(&decoder, cutter->window, cutter->count, cutter->norm, false))
        return false;
    *whole = cut_field(cutter, &decoder);
    bp_decoder_close(&decoder);
    return true;
}

bool sim_cutter_add(sim_cutter *cutter, const int16_t *samples, size_t count) {
    bool whole;
    for (size_t i = 0; i < count; i++) {
        cutter->window[cutter->count++] = (float)samples[i] / SIM_S16_PER_VOLT;
        if (cutter->count == cutter->room && !cut(cutter, &whole))
            return false;
    }
    return true;
}

bool sim_cutter_finish(sim_cutter *cutter) {
    for (bool whole = true; whole && cutter->count > 0;)
        if (!cut(cutter, &whole))
            return false;
    return true;
}
