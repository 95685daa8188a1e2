/* Streams a source: draws one line at a time, makes the cuts, and passes it down the channel. */
#include "sim/sources/source.h"

#include "sim/sources/channel.h"
#include "sim/sources/render.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct source {
    struct source_options options;
    const struct source_options *on_air;
    struct source *rival; /* NULL without one */
    struct renderer renderer;
    struct channel channel;
    struct plan plan;
    int64_t sample;               /* the next to be read */
    int64_t line_first, line_end; /* the samples that `line` holds */
    float line[RENDER_MAX_SAMPLES];
};

static struct source *new_single(const struct source_options *options) {
    struct source *source = calloc(1, sizeof *source);
    if (!source)
        return NULL;
    source->options = *options;
    source->on_air = &source->options;
    renderer_init(&source->renderer);
    channel_init(&source->channel, &source->options);
    return source;
}

struct source *source_new(const struct source_options *options) {
    const double rival_ppm = 200, rival_start_line = 171.6;
    struct source *source = new_single(options);
    if (!source || !options->rival_share)
        return source;
    source->rival = new_single(
        &(struct source_options){.norm = options->norm,
                                 .start_line = options->start_line + rival_start_line,
                                 .rate_ppm = options->rival_ppm ? options->rival_ppm : rival_ppm});
    if (source->rival)
        return source;
    free(source);
    return NULL;
}

void source_free(struct source *source) {
    if (source)
        free(source->rival);
    free(source);
}

static int64_t cut_sample(const struct source_options *options) {
    return options->next ? (int64_t)source_field_samples(options, options->cut_field) : INT64_MAX;
}

/* Draws the line that holds the next sample. */
static void draw_line(struct source *source) {
    while (source->sample >= cut_sample(source->on_air))
        source->on_air = source->on_air->next;
    const struct source_options *options = source->on_air;
    struct source_options uncut = *options;
    uncut.next = NULL;
    long index = source_line_near(&uncut, (double)source->sample * 1e3 / SAMPLES_PER_US).index;
    while (render_first_sample(options, index) > source->sample)
        index--;

    plan_line(&source->plan, options, index);
    source->line_first = render_first_sample(options, index);
    source->line_end =
        source->line_first + (int64_t)render_line(&source->renderer, &source->plan, source->line);
    if (source->line_end > cut_sample(options))
        source->line_end = cut_sample(options);
}

/* Returns the next samples, up to the end of their line, and shortens `count` to match. */
static const float *take(struct source *source, size_t *count) {
    if (source->sample >= source->line_end)
        draw_line(source);
    size_t ready = (size_t)(source->line_end - source->sample);
    const float *samples = source->line + (source->sample - source->line_first);
    *count = *count < ready ? *count : ready;
    source->sample += (int64_t)*count;
    return samples;
}

static void mix_rival(struct source *source, float *volts, size_t count) {
    float share = (float)source->options.rival_share;
    for (size_t done = 0; done < count;) {
        size_t taken = count - done;
        const float *other = take(source->rival, &taken);
        for (size_t i = 0; i < taken; i++, done++)
            volts[done] += share * (other[i] - volts[done]);
    }
}

void source_read(struct source *source, float *volts, size_t count) {
    while (count > 0) {
        size_t taken = count;
        const float *samples = take(source, &taken);
        memcpy(volts, samples, taken * sizeof *volts);
        if (source->rival)
            mix_rival(source, volts, taken);
        channel_pass(&source->channel, volts, taken);
        volts += taken;
        count -= taken;
    }
}

size_t source_play(void *source, float *volts, size_t count) {
    source_read(source, volts, count);
    return count;
}

int16_t source_sample(float volts) {
    float limited = volts > 1 ? 1 : volts < -1 ? -1 : volts;
    return (int16_t)(limited * INT16_MAX + (limited < 0 ? -0.5F : 0.5F));
}

int16_t *source_record(const struct source_options *options, size_t count) {
    enum { BLOCK = 4096 };
    struct source *source = source_new(options);
    int16_t *samples = source ? malloc(count * sizeof *samples) : NULL;
    for (size_t done = 0; samples && done < count; done += BLOCK) {
        float volts[BLOCK];
        size_t block = count - done < BLOCK ? count - done : BLOCK;
        source_read(source, volts, block);
        for (size_t i = 0; i < block; i++)
            samples[done + i] = source_sample(volts[i]);
    }
    source_free(source);
    return samples;
}
