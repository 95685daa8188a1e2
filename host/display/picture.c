#include "host/display/picture.h"

#include "host/analysis/decoder.h"
#include "host/analysis/wander.h"

#include <math.h>
#include <stdlib.h>

/* Where the picture lies in the signal. */
typedef struct {
    int width, field_rows;
    size_t lead; /* lines from the first broad pulse of field 1 to its first row */
    double from_us, to_us;
} frame_shape;

static const frame_shape shape_525 = {640, 240, 18, 9.3, 62.05};
static const frame_shape shape_625 = {768, 288, 22, 10.5, 62.5};

typedef struct {
    size_t first_row; /* a line of the raster */
    bool second;
} field;

static uint32_t channel(double value) {
    return (uint32_t)lround(255 * fmin(fmax(value, 0), 1));
}

static uint32_t rgb(double y, double complex uv) {
    double red = y + cimag(uv) / BP_V_WEIGHT, blue = y + creal(uv) / BP_U_WEIGHT;
    double green = (y - 0.299 * red - 0.114 * blue) / 0.587;
    return channel(red) << 16 | channel(green) << 8 | channel(blue);
}

static void draw_row(const bp_decoder *decoder, const frame_shape *shape, size_t line, double start,
                     uint32_t *pixels) {
    bp_components parts;
    const double first = floor(start);
    bp_decode_line(decoder, line, (long)first, &parts);
    for (int x = 0; x < shape->width; x++) {
        double us = shape->from_us + (shape->to_us - shape->from_us) * (x + 0.5) / shape->width;
        double at = start - first + us * BP_SAMPLES_PER_US, part = at - floor(at);
        int i = (int)at;
        pixels[x] = rgb(parts.y[i] + part * (parts.y[i + 1] - parts.y[i]), parts.uv[i]);
    }
}

/* Finds the first or the last two whole fields. */
static size_t find_fields(const bp_raster *raster, const frame_shape *shape, bool last,
                          field found[2]) {
    size_t count = 0;
    for (size_t i = 0; i < raster->line_count && (last || count < 2); i++) {
        const bp_raster_line *line = &raster->lines[i];
        if (!bp_vertical_begins(raster, i))
            continue;
        field next = {i + shape->lead + !line->broad[0], !line->broad[0]};
        if (next.first_row + (size_t)shape->field_rows > raster->line_count)
            break;
        if (count == 2)
            found[0] = found[--count];
        found[count++] = next;
    }
    return count;
}

/* Fills starts[] with where each line's scan begins. */
static void plan_scan(const bp_raster *raster, bool steady, double *starts) {
    for (size_t i = 0; i < raster->line_count; i++)
        starts[i] = raster->lines[i].start;
    bp_line_fit fit = bp_fit_line(starts, raster->line_count);
    for (size_t i = 0; steady && i < raster->line_count; i++)
        starts[i] = fit.offset + fit.slope * (double)i;
}

static void draw_frame(const bp_decoder *decoder, const frame_shape *shape, bool last,
                       const double *starts, bp_image *image) {
    field fields[2] = {{0}};
    size_t count = find_fields(&decoder->raster, shape, last, fields);
    bool woven = count == 2 && fields[0].second != fields[1].second;
    for (int row = 0; row < image->height; row++) {
        size_t which = woven ? (size_t)(fields[0].second != (row % 2 == 1)) : last && count == 2;
        size_t line = fields[which].first_row + (size_t)row / 2;
        if (line < decoder->raster.line_count)
            draw_row(decoder, shape, line, starts[line], &image->pixels[row * image->width]);
    }
}

bp_image *bp_decode_picture(const float *volts, size_t count, const bp_picture_options *options) {
    bp_decoder decoder;
    if (!bp_decoder_open(&decoder, volts, count, options->norm, options->steady_colour))
        return NULL;
    const frame_shape *shape = decoder.norm->lines == 525 ? &shape_525 : &shape_625;
    double *starts = calloc(decoder.raster.line_count + 1, sizeof *starts);
    bp_image *image = starts ? bp_image_new(shape->width, 2 * shape->field_rows) : NULL;
    if (image) {
        plan_scan(&decoder.raster, options->steady_scan, starts);
        draw_frame(&decoder, shape, options->last, starts, image);
    }
    free(starts);
    bp_decoder_close(&decoder);
    return image;
}

bp_image *bp_decode_picture_s16(const int16_t *samples, size_t count,
                                const bp_picture_options *options) {
    float *volts = calloc(count + 1, sizeof *volts);
    if (!volts)
        return NULL;
    for (size_t i = 0; i < count; i++)
        volts[i] = (float)samples[i] / 32767;
    bp_image *image = bp_decode_picture(volts, count, options);
    free(volts);
    return image;
}
