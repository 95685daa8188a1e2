/* A measurement as a picture. */
#include "host/display/plot.h"
#include "host/display/canvas.h"
#include "host/measure/measure.h"

#include <math.h>

enum { WIDTH = 1400, LINE_HEIGHT = 270, DETAIL_HEIGHT = 380, MASK_POINTS = 9 };

static bp_image *draw_line(const bp_measurement *measurement, const bp_test_line *line) {
    char title[192];
    snprintf(title, sizeof title, "%s, line %u: %s", bp_norm_name(measurement->signal.norm),
             line->number, line->contents);
    const bp_trace trace = {.y = line->mv, .count = BP_WAVEFORM_POINTS, .x_step = BP_WAVEFORM_STEP};
    const bp_marker markers[] = {{.at = measurement->signal.white_mv}, {.at = 0}};
    return bp_plot_draw(
        &(bp_plot){.title = title,
                   .x = {.label = "Time after 0H, µs", .min = 0, .max = 64, .step = 4},
                   .y = {.label = "mV", .step = 200},
                   .traces = &trace,
                   .trace_count = 1,
                   .markers = markers,
                   .marker_count = 2,
                   .width = WIDTH,
                   .height = LINE_HEIGHT});
}

static bp_image *draw_reason(const char *what, const char *reason) {
    char text[160];
    snprintf(text, sizeof text, "%s: %s", what, reason);
    bp_image *image = bp_blank_sheet(WIDTH / 2, DETAIL_HEIGHT);
    if (!image)
        return NULL;
    cairo_t *canvas = bp_canvas(image);
    bp_title(canvas, WIDTH / 4.0, DETAIL_HEIGHT / 2.0, WIDTH / 2.0, text);
    cairo_destroy(canvas);
    return image;
}

/* The scale suits the baseline, so the top of the pulse is cut off. */
static bp_image *draw_pulse(const bp_measurement *measurement) {
    const bp_pulse_shape *pulse = &measurement->pulse;
    const bp_reading *k = &measurement->readings[BP_K_2T];
    if (isnan(k->value))
        return draw_reason("Pulse", k->note);
    const double first = pulse->ns[0] / pulse->t_ns;
    const double last = pulse->ns[pulse->count - 1] / pulse->t_ns;
    const double corners[MASK_POINTS] = {first, -8, -4, -2, 0, 2, 4, 8, last};
    double ns[2 * MASK_POINTS + 1] = {0}, limits[2 * MASK_POINTS + 1] = {[MASK_POINTS] = NAN};
    for (int i = 0; i < MASK_POINTS; i++) {
        ns[i] = ns[MASK_POINTS + 1 + i] = corners[i] * pulse->t_ns;
        limits[i] = k->value * bp_pulse_mask(corners[i]);
        limits[MASK_POINTS + 1 + i] = -limits[i];
    }
    char mask[48], shape[48];
    snprintf(mask, sizeof mask, "The mask for K = %.2f %%", k->value);
    snprintf(shape, sizeof shape, "The pulse, %.0f ns wide",
             measurement->readings[BP_PULSE_WIDTH].value);
    const bp_trace traces[] = {
        {.label = shape, .x = pulse->ns, .y = pulse->percent, .count = pulse->count},
        {.label = mask, .x = ns, .y = limits, .count = 2 * MASK_POINTS + 1}};
    const double reach = fmax(3, 5 * k->value);
    return bp_plot_draw(
        &(bp_plot){.title = "2T pulse",
                   .x = {.label = "Time, ns"},
                   .y = {.label = "% of its height", .min = -reach, .max = fmin(105, 3 * reach)},
                   .traces = traces,
                   .trace_count = 2,
                   .width = WIDTH / 2,
                   .height = DETAIL_HEIGHT});
}

static bp_image *draw_response(const bp_measurement *measurement) {
    const bp_reading *packets = &measurement->readings[BP_MULTIBURST];
    if (isnan(packets->value))
        return draw_reason("Response", packets->note);
    double db[BP_PACKETS], low = -1, high = 1;
    for (int i = 0; i < BP_PACKETS; i++) {
        db[i] = packets[i].value;
        low = fmin(low, 1.1 * db[i]);
        high = fmax(high, 1.1 * db[i]);
    }
    const bp_trace trace = {.x = measurement->packet_mhz,
                            .y = db,
                            .count = BP_PACKETS,
                            .style = BP_TRACE_LINE_AND_DOTS};
    const bp_marker flat = {.at = 0};
    return bp_plot_draw(
        &(bp_plot){.title = "Response",
                   .x = {.label = "Frequency, MHz",
                         .max = ceil(measurement->packet_mhz[BP_PACKETS - 1] + 0.1)},
                   .y = {.label = "dB", .min = low, .max = high},
                   .traces = &trace,
                   .trace_count = 1,
                   .markers = &flat,
                   .marker_count = 1,
                   .width = WIDTH / 2,
                   .height = DETAIL_HEIGHT});
}

bp_image *bp_draw_measurement(const bp_measurement *measurement) {
    bp_image *image = bp_image_beside(draw_pulse(measurement), draw_response(measurement));
    for (size_t i = measurement->line_count; i-- > 0;)
        image = bp_image_above(draw_line(measurement, &measurement->lines[i]), image);
    return image;
}
