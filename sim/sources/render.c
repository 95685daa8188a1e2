#include "sim/sources/render.h"

#include "sim/sources/random.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* A sine-squared edge spends this share of its length between 10 % and 90 %. */
static const double edge_share = 0.590334;

/* The head switch and the short line's missing piece fall this far along their lines. */
static const double step_at_us = 24;

/* start + slope n + curve n n at sample n, which follows any wander to picoseconds over a line. */
struct parabola {
    double start, slope, curve;
};

/* A run of samples with no step in it. */
struct piece {
    const struct renderer *renderer;
    long count;
    struct parabola us;      /* the source's own time after 0H */
    struct parabola carrier; /* subcarrier phase in cycles */
};

static inline double parabola_at(struct parabola parabola, long sample) {
    double n = (double)sample;
    return parabola.start + (parabola.slope + parabola.curve * n) * n;
}

static struct parabola parabola_scaled(struct parabola parabola, double scale, double offset) {
    return (struct parabola){parabola.start * scale + offset, parabola.slope * scale,
                             parabola.curve * scale};
}

void renderer_init(struct renderer *renderer) {
    for (int step = 0; step <= RENDER_SINE_STEPS; step++)
        renderer->sine[step] = (float)sin(2 * M_PI * step / RENDER_SINE_STEPS);
}

static inline float sine_of(const struct renderer *renderer, double cycles) {
    enum { FRACTION_BITS = 22 };
    uint32_t phase = (uint32_t)(int64_t)(cycles * 0x1p32);
    const float *pair = &renderer->sine[phase >> FRACTION_BITS];
    float fraction = (float)(phase & ((1U << FRACTION_BITS) - 1)) * 0x1p-22F;
    return pair[0] + (pair[1] - pair[0]) * fraction;
}

/* `place` runs from -0.5 to 0.5 along the edge. */
static inline float edge_at(const struct renderer *renderer, double place) {
    if (fabs(place) >= 0.5)
        return place > 0 ? 1.0F : 0.0F;
    return 0.5F + 0.5F * sine_of(renderer, place / 2);
}

static inline float envelope_at(const struct piece *piece, struct us_span span, double length_us,
                                long sample) {
    double us = parabola_at(piece->us, sample);
    return edge_at(piece->renderer, (us - span.from) / length_us) -
           edge_at(piece->renderer, (us - span.to) / length_us);
}

/* The sample at a time, to within one, plus `margin`, and kept inside the piece. */
static long sample_at(const struct piece *piece, double us, long margin) {
    long sample = (long)((us - piece->us.start) / piece->us.slope) + margin;
    return sample < 0 ? 0 : sample > piece->count ? piece->count : sample;
}

static void draw(const struct piece *piece, const struct patch *patch, double gain, float *out) {
    double length_us = patch->edge_us / edge_share;
    long first = sample_at(piece, patch->span.from - length_us / 2, -2);
    long flat_first = sample_at(piece, patch->span.from + length_us / 2, 2);
    long flat_end = sample_at(piece, patch->span.to - length_us / 2, -2);
    long end = sample_at(piece, patch->span.to + length_us / 2, 2);
    bool modulated = patch->kind == PATCH_CHROMA || patch->kind == PATCH_TONE;
    float size = (float)(gain * (modulated ? cabs(patch->value) : creal(patch->value)));
    double angle = modulated ? carg(patch->value) / (2 * M_PI) : 0;
    struct parabola phase = patch->kind == PATCH_TONE
                                ? parabola_scaled(piece->us, patch->hz * 1e-6, angle)
                                : parabola_scaled(piece->carrier, 1, angle);
    for (long n = first; n < end; n++) {
        float value = size;
        if (n < flat_first || n >= flat_end)
            value *= envelope_at(piece, patch->span, length_us, n);
        if (modulated)
            value *= sine_of(piece->renderer, parabola_at(phase, n));
        out[n] += value;
    }
}

static double bottle_deviation(const struct plan *plan, double us) {
    double along_us = fmax(0, us - plan->standard->scan->picture_start_us);
    if (plan->line.secam == 'R')
        return (SECAM_HIGHEST_HZ - SECAM_RED_HZ) * fmin(1, along_us / 15);
    return (SECAM_LOWEST_HZ - SECAM_BLUE_HZ) * fmin(1, along_us / 18);
}

/* The carrier starts at 0, 0, 180 degrees over three lines, and is inverted every other frame. */
static double secam_start_cycles(const struct plan *plan) {
    long frame = (plan->line.index - plan->line.number + 1) / plan->standard->scan->lines;
    return (plan->line.number % 3 == 0) != (frame % 2 != 0) ? 0.5 : 0;
}

/* The bell is applied as the gain and phase that it has at each instant's frequency. */
static void draw_secam(const struct piece *piece, const struct plan *plan, const float *deviation,
                       double gain, float *out) {
    const double emphasis = 255.0 / 85, bell_step_hz = 1000;
    const double settling = 1 - exp(-2 * M_PI * 255e3 / (SAMPLES_PER_US * 1e6));
    double rest_hz = plan->line.secam == 'R' ? SECAM_RED_HZ : SECAM_BLUE_HZ;
    double length_us = plan->standard->scan->blanking_edge_us / edge_share;
    double cycles = secam_start_cycles(plan), slow = 0;
    double bell_hz = 0, bell_volts = 0, bell_cycles = 0;
    long end = sample_at(piece, plan->secam_carrier.to + length_us, 0);
    for (long n = sample_at(piece, plan->secam_carrier.from - length_us, 0); n < end; n++) {
        double wanted =
            plan->bottle ? bottle_deviation(plan, parabola_at(piece->us, n)) : deviation[n];
        slow += (wanted - slow) * settling;
        double hz = rest_hz + slow + emphasis * (wanted - slow);
        hz = hz < SECAM_LOWEST_HZ ? SECAM_LOWEST_HZ : hz > SECAM_HIGHEST_HZ ? SECAM_HIGHEST_HZ : hz;
        if (fabs(hz - bell_hz) > bell_step_hz) {
            double complex bell = secam_bell(hz);
            bell_hz = hz;
            bell_volts = gain * cabs(bell) / 2;
            bell_cycles = carg(bell) / (2 * M_PI);
        }
        out[n] += (float)bell_volts * envelope_at(piece, plan->secam_carrier, length_us, n) *
                  sine_of(piece->renderer, cycles + bell_cycles);
        cycles += (hz + plan->options->secam_offset_hz) * 1e-6 * piece->us.slope;
    }
}

/* The source's own time at each sample from `first`, when the line arrives `late_us` late. */
static struct parabola own_time(const struct plan *plan, int64_t first, double late_us) {
    double half_us = plan->standard->scan->line_us / 2, n[3];
    for (int i = 0; i < 3; i++)
        n[i] = (timing_arrival_us(plan->options, plan->line.index, i * half_us) + late_us) *
                   SAMPLES_PER_US -
               (double)first;
    double slope = half_us / (n[1] - n[0]);
    double curve = (half_us / (n[2] - n[1]) - slope) / (n[2] - n[0]);
    return (struct parabola){(curve * n[1] - slope) * n[0], slope - curve * (n[0] + n[1]), curve};
}

static void render_piece(struct renderer *renderer, const struct plan *plan, int64_t first,
                         int64_t end, double late_us, float *volts) {
    struct piece piece = {renderer, (long)(end - first), own_time(plan, first, late_us), {0, 0, 0}};
    struct parabola carrier_us = piece.us;
    if (plan->options->colour_under)
        carrier_us = (struct parabola){(double)first / SAMPLES_PER_US - plan->line.time_ns * 1e-3,
                                       1 / SAMPLES_PER_US, 0};
    piece.carrier = parabola_scaled(carrier_us, plan->standard->subcarrier_hz * 1e-6,
                                    plan->line.carrier_cycles);

    double chroma_gain = pow(10, plan->options->chroma_db / 20);
    memset(volts, 0, (size_t)piece.count * sizeof *volts);
    if (plan->line.secam)
        memset(renderer->deviation, 0, (size_t)piece.count * sizeof *renderer->deviation);
    for (size_t i = 0; i < plan->count; i++) {
        const struct patch *patch = &plan->patches[i];
        draw(&piece, patch, patch->kind == PATCH_CHROMA ? chroma_gain : 1,
             patch->kind == PATCH_SECAM ? renderer->deviation : volts);
    }
    if (plan->secam_carrier.from < plan->secam_carrier.to)
        draw_secam(&piece, plan, renderer->deviation, chroma_gain, volts);
}

/* Noise of 250 mV rms in about 5 MHz, within the limits that a deck's demodulator sets. */
static void render_snow(const struct plan *plan, float *volts, size_t count) {
    const double scale = 0.5, lowest = -0.35, highest = 0.9;
    uint64_t state = random_start(plan->options->seed, RANDOM_SNOW) + (uint64_t)plan->line.index;
    state = random_bits(&state);
    double last[3] = {0};
    for (size_t i = 0; i < count; i++) {
        last[i % 3] = random_unit(&state) - 0.5;
        double level = plan->options->snow_volts + scale * (last[0] + last[1] + last[2]);
        volts[i] = (float)fmin(fmax(level, lowest), highest);
    }
}

static int64_t sample_from(const struct source_options *options, long index, double us) {
    return (int64_t)ceil(timing_arrival_us(options, index, us) * SAMPLES_PER_US);
}

int64_t render_first_sample(const struct source_options *options, long index) {
    return sample_from(options, index, -PLAN_LEAD_US);
}

size_t render_line(struct renderer *renderer, const struct plan *plan, float *volts) {
    long index = plan->line.index;
    int64_t first = render_first_sample(plan->options, index);
    int64_t end = render_first_sample(plan->options, index + 1);
    double step_us = timing_step_us(plan->options, index);
    int64_t step = step_us != 0 ? sample_from(plan->options, index, step_at_us) : end;
    assert(first < step && step <= end && end - first <= RENDER_MAX_SAMPLES);
    if (plan->line.snow) {
        render_snow(plan, volts, (size_t)(end - first));
        return (size_t)(end - first);
    }
    render_piece(renderer, plan, first, step, 0, volts);
    if (step < end)
        render_piece(renderer, plan, step, end, step_us, volts + (step - first));
    return (size_t)(end - first);
}
