/* Decoded pictures as YUV4MPEG2, sampled as in ITU-R BT.601: 13.5 MS/s, 4:2:2, 8 bits. A row holds
 * the 704 samples that make a picture of 4:3. */
#include "sim/writers/format.h"

#include <math.h>
#include <string.h>

#include "host/analysis/wander.h"

enum {
    WIDTH = 704,
    MOST_HEIGHT = 576,
    CLOCKS_PER_PIXEL = 2,
    BLACK = 16,
    LUMA_RANGE = 219,
    NO_COLOUR = 128,
    COLOUR_RANGE = 224
};

typedef struct {
    size_t first_row, rows; /* of a field */
    int first_clock;        /* after 0H */
    const char *pixel_aspect;
} frame_shape;

/* From lines 22 and 285, or 23 and 336. Either way the first field is the upper one. */
static const frame_shape shape_525 = {21, 240, 260, "10:11"};
static const frame_shape shape_625 = {22, 288, 280, "12:11"};

typedef struct {
    const frame_shape *shape;
    bool unwritten; /* the frame holds a first field, doubled */
    uint8_t y[MOST_HEIGHT][WIDTH], cb[MOST_HEIGHT][WIDTH / 2], cr[MOST_HEIGHT][WIDTH / 2];
} y4m_state;

static unsigned common_factor(unsigned a, unsigned b) {
    return b == 0 ? a : common_factor(b, a % b);
}

static bp_result start(sim_writer *writer, bp_error *error) {
    (void)error;
    y4m_state *state = writer->state;
    const bp_norm_facts *norm = bp_norm_info(writer->scan.norm);
    const bool progressive = writer->scan.progressive;
    state->shape = norm->lines == 525 ? &shape_525 : &shape_625;
    const unsigned clocks = (progressive ? norm->lines / 2 : norm->lines) * norm->line_clocks;
    const unsigned factor = common_factor(BP_CLOCK_HZ, clocks);
    fprintf(writer->files[0].file, "YUV4MPEG2 W%d H%zu F%u:%u I%c A%s C422 XCOLORRANGE=LIMITED\n",
            WIDTH, 2 * state->shape->rows, BP_CLOCK_HZ / factor, clocks / factor,
            progressive ? 'p' : 't', state->shape->pixel_aspect);
    return BP_OK;
}

/* Codes 0 and 255 are reserved. */
static uint8_t code_of(double value) {
    return (uint8_t)((value < 1 ? 1 : value > 254 ? 254 : value) + 0.5);
}

/* The mean of the two clocks around a place that lies `part` of a clock after `y`. */
static double luma_at(const double *y, double part) {
    return ((1 - part) * (y[-1] + 2 * y[0] + y[1]) + part * (y[0] + 2 * y[1] + y[2])) / 4;
}

static void draw_row(y4m_state *state, const sim_field *field, size_t row, double start,
                     size_t to) {
    bp_components parts;
    size_t line;
    if (sim_field_line(field, row, &line))
        bp_decode_line(field->decoder, line, (long)floor(start), &parts);
    else
        memset(&parts, 0, sizeof parts);

    const double part = start - floor(start);
    const double cb_per_u = COLOUR_RANGE / (1.772 * BP_U_WEIGHT);
    const double cr_per_v = COLOUR_RANGE / (1.402 * BP_V_WEIGHT);
    for (int x = 0; x < WIDTH; x++) {
        const int at = state->shape->first_clock + CLOCKS_PER_PIXEL * x;
        state->y[to][x] = code_of(BLACK + LUMA_RANGE * luma_at(&parts.y[at], part));
        if (x % 2 == 0) {
            state->cb[to][x / 2] = code_of(NO_COLOUR + cb_per_u * creal(parts.uv[at]));
            state->cr[to][x / 2] = code_of(NO_COLOUR + cr_per_v * cimag(parts.uv[at]));
        }
    }
}

static void double_row(y4m_state *state, size_t from) {
    memcpy(state->y[from + 1], state->y[from], sizeof *state->y);
    memcpy(state->cb[from + 1], state->cb[from], sizeof *state->cb);
    memcpy(state->cr[from + 1], state->cr[from], sizeof *state->cr);
}

static void write_frame(sim_writer *writer) {
    y4m_state *state = writer->state;
    FILE *file = writer->files[0].file;
    const size_t height = 2 * state->shape->rows;
    fputs("FRAME\n", file);
    fwrite(state->y, sizeof *state->y, height, file);
    fwrite(state->cb, sizeof *state->cb, height, file);
    fwrite(state->cr, sizeof *state->cr, height, file);
    state->unwritten = false;
}

static void take_field(void *context, const sim_field *field) {
    sim_writer *writer = context;
    y4m_state *state = writer->state;
    const frame_shape *shape = state->shape;
    const bool lower = field->second && !writer->scan.progressive;
    const double *starts = field->starts + shape->first_row;
    const bp_line_fit fit = bp_fit_line(starts, shape->rows);
    for (size_t i = 0; i < shape->rows; i++) {
        const double steady = fit.offset + fit.slope * (double)i;
        draw_row(state, field, shape->first_row + i,
                 writer->options.steady_scan ? steady : starts[i], 2 * i + lower);
        if (!lower)
            double_row(state, 2 * i);
    }
    state->unwritten = true;
    if (lower || writer->scan.progressive)
        write_frame(writer);
}

static bp_result finish(sim_writer *writer, bp_error *error) {
    (void)error;
    if (((y4m_state *)writer->state)->unwritten)
        write_frame(writer);
    return BP_OK;
}

const sim_format sim_y4m_format = {.suffixes = {""},
                                   .state_size = sizeof(y4m_state),
                                   .start = start,
                                   .take_field = take_field,
                                   .finish = finish};
