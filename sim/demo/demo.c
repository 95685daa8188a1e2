#include "sim/demo/demo.h"
#include "sim/demo/page.h"

#include <limits.h>
#include <stdlib.h>

static bp_error error;

_Noreturn static void stop(bp_result result, const char *message) {
    fflush(stdout);
    fprintf(stderr, "backporch-demo: %s\n", message);
    exit((int)result);
}

static void check(bp_result result) {
    if (result != BP_OK)
        stop(result, error.message);
}

static void *checked(void *allocated) {
    if (!allocated)
        stop(BP_USAGE, "out of memory");
    return allocated;
}

void *demo_allocate(size_t count, size_t size) {
    return checked(calloc(count ? count : 1, size));
}

static size_t clocks_in(const struct standard *standard, double fields) {
    return (size_t)(fields * standard->scan->lines * standard->scan->line_clocks / 2);
}

static size_t play(void *source, float *volts, size_t count) {
    source_read(source, volts, count);
    return count;
}

static struct take start(struct take take, const char *const *settings, double fields) {
    sim_options options = {.settings = settings,
                           .source = take.source ? play : NULL,
                           .source_context = take.source,
                           .keep_video = true,
                           .keep_records = take.source != NULL};
    check(sim_open(&options, &take.session, &error));
    take_continue(&take, NULL, fields);
    return take;
}

struct take take_generated(enum standard_id norm, const char *const *settings, double fields) {
    return start((struct take){.standard = &standards[norm]}, settings, fields);
}

struct take take_with_input(const struct source_options *input, const char *const *settings,
                            double fields) {
    struct take take = {.source = checked(source_new(input)), .standard = &standards[input->norm]};
    return start(take, settings, fields);
}

void take_continue(struct take *take, const char *setting, double fields) {
    if (setting)
        check(sim_set(take->session, setting, &error));
    check(sim_run(take->session, clocks_in(take->standard, fields), &error));
}

bp_status take_status(struct take *take) {
    bp_status status;
    check(bp_read_status(sim_device(take->session), &status, &error));
    return status;
}

void take_end(struct take *take) {
    sim_close(take->session);
    if (take->source)
        source_free(take->source);
}

static struct raster raster_of(struct trace trace, const struct standard *standard) {
    struct raster raster;
    const char *problem = raster_find(&raster, trace, standard);
    if (problem)
        stop(BP_MEASUREMENT, problem);
    return raster;
}

struct raster take_output(const struct take *take, double fields) {
    const sim_results *kept = sim_kept(take->session);
    size_t count = clocks_in(take->standard, fields);
    count = count < kept->clocks ? count : kept->clocks;
    return raster_of((struct trace){kept->dac + kept->clocks - count, count}, take->standard);
}

int16_t *demo_record(const struct source_options *input, size_t count) {
    return checked(source_record(input, count));
}

struct raster demo_input(const struct source_options *input, double fields) {
    size_t count = source_field_samples(input, fields);
    return raster_of((struct trace){demo_record(input, count), count}, &standards[input->norm]);
}

void demo_input_free(struct raster *raster) {
    free((void *)raster->trace.samples);
    raster_free(raster);
}

void demo_print(struct demo *demo, const char *title, const struct report *report,
                const char *sentence) {
    if (page_folds(report))
        printf("\n%s: all %zu figures are within their limits\n", title, report->count);
    else
        report_print(report, title, stdout);
    page_table(demo->page, title, report, sentence);
    demo->misses += report_misses(report);
}

/* When the last line with this number starts, of those that have `after_us` of signal after them.
 */
static double last_start_us(const struct raster *raster, int line, double after_us) {
    for (size_t i = raster->line_count; i-- > 0;)
        if (raster->lines[i].number == line &&
            raster->lines[i].start_us + after_us < trace_length_us(raster->trace))
            return raster->lines[i].start_us;
    stop(BP_MEASUREMENT, "the line to be shown is not in the output");
}

/* One field only: two that wobble differently would be woven into a double image. */
bp_image *demo_picture(const struct raster *raster, const char *caption) {
    enum { MARGIN_LINES = 12, WIDTH = 640, HEIGHT = 480 };
    int lines = raster->standard->scan->lines;
    double length_us = (lines / 2.0 + 2 * MARGIN_LINES) * raster->period_us;
    struct trace field =
        trace_from(raster->trace, last_start_us(raster, lines - MARGIN_LINES, length_us));
    bp_picture_options options = {.norm = (bp_norm)(BP_NORM_NTSC + (raster->standard - standards)),
                                  .steady_scan = true};
    bp_image *image = checked(
        bp_decode_picture_s16(field.samples, (size_t)(length_us * TRACE_SAMPLES_PER_US), &options));
    return bp_image_caption(bp_image_zoom(image, 0, 0, image->width, image->height, WIDTH, HEIGHT),
                            caption);
}

bp_image *demo_waveform(const struct raster *raster, int line, double from_us, double to_us,
                        bp_plot plot) {
    double start_us = last_start_us(raster, line, to_us);

    /* Twice the sample rate, so that the subcarrier's peaks are drawn evenly. */
    const double step_us = 0.5 / TRACE_SAMPLES_PER_US;
    bool in_ire = raster->standard->colour == COLOUR_NTSC;
    size_t count = (size_t)((to_us - from_us) / step_us);
    double *levels = demo_allocate(count, sizeof *levels);
    for (size_t i = 0; i < count; i++)
        levels[i] = trace_at(raster->trace, start_us + from_us + (double)i * step_us) /
                    (in_ire ? VOLTS_PER_IRE : 1e-3);
    bp_trace trace = {.y = levels, .count = count, .x_start = from_us, .x_step = step_us};
    plot.x = (bp_axis){.label = plot.x.label, .min = from_us, .max = to_us};
    plot.y.label = in_ire ? "IRE" : "mV";
    plot.traces = &trace;
    plot.trace_count = 1;
    bp_image *image = bp_plot_draw(&plot);
    free(levels);
    return image;
}

void demo_save(const struct demo *demo, const char *name, bp_image *image, const char *sentence) {
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", demo->folder, name) >= (int)sizeof path)
        stop(BP_USAGE, "the folder's name is too long");
    check(bp_image_save(image, path, &error));
    page_picture(demo->page, name, sentence);
}
