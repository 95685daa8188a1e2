#include "host/analysis/decoder.h"

#include <math.h>
#include <stdlib.h>

enum {
    REACH = 12,      /* of the chroma filter, which is 6 dB down at 1 MHz */
    SECAM_REACH = 8, /* wider, for the deviation */
    BURST_FIRST = 165,
    BURST_SAMPLES = 32,
    PORCH_FIRST = 185,
    PORCH_SAMPLES = 56,
    VOTERS = 6 /* lines each side that decide which of two alternating kinds a line is */
};

#define WEAKEST_BURST 0.04 /* of the sync's depth, peak */
#define RADIANS_PER_HZ (2 * M_PI / BP_CLOCK_HZ)

static double complex carrier(const bp_decoder *decoder, double sample) {
    return cexp(I * (RADIANS_PER_HZ * decoder->norm->subcarrier_hz * sample));
}

/* Chroma as phasors against a free-running subcarrier, so that a phasor is U + jV, turned. */
static void demodulate(const bp_decoder *decoder, long first, int count, double complex *chroma) {
    const int reach = decoder->norm->colour == BP_SECAM_COLOUR ? SECAM_REACH : REACH;
    double complex taps[2 * REACH + 1], leak = 0;
    double window[2 * REACH + 1];
    for (int k = 0; k <= 2 * reach; k++) {
        window[k] = (1 + cos(M_PI * (k - reach) / (reach + 1))) / (2 * reach + 2);
        taps[k] = 2 * window[k] * carrier(decoder, reach - k);
        leak += taps[k];
    }
    for (int k = 0; k <= 2 * reach; k++)
        taps[k] -= leak * window[k]; /* flat luminance gives no colour at all */
    double complex turn = carrier(decoder, (double)-first), step = carrier(decoder, -1);
    for (int i = 0; i < count; i++, turn *= step) {
        double complex sum = 0;
        for (int k = 0; k <= 2 * reach; k++)
            sum += taps[k] * bp_raster_sample(&decoder->raster, first + i + k - reach);
        chroma[i] = sum * turn;
    }
}

static void measure_porch(const bp_decoder *decoder, size_t line) {
    bp_line_colour *colour = &decoder->colours[line];
    long start = lround(decoder->raster.lines[line].start);
    double complex chroma[PORCH_SAMPLES], advance = 0;
    if (decoder->norm->colour != BP_SECAM_COLOUR) {
        demodulate(decoder, start + BURST_FIRST, BURST_SAMPLES, chroma);
        for (int i = 0; i < BURST_SAMPLES; i++)
            colour->burst += chroma[i] / BURST_SAMPLES;
    } else {
        demodulate(decoder, start + PORCH_FIRST, PORCH_SAMPLES, chroma);
        for (int i = 1; i < PORCH_SAMPLES; i++)
            advance += chroma[i] * conj(chroma[i - 1]) / (PORCH_SAMPLES - 1);
        colour->burst = sqrt(cabs(advance));
        colour->porch_hz = carg(advance) / RADIANS_PER_HZ;
    }
    if (cabs(colour->burst) < WEAKEST_BURST * decoder->raster.sync_depth)
        colour->burst = 0;
}

/* The burst's turn from the line before. PAL's from +135 to -135 degrees is a quarter forwards. */
static double complex burst_turn(const bp_decoder *decoder, size_t line, bool crystal) {
    const bp_line_colour *now = &decoder->colours[line];
    const bp_raster_line *lines = decoder->raster.lines;
    double late = lines[line].start - lines[line - 1].start - decoder->norm->line_clocks;
    return now->burst * conj(now[-1].burst) * (crystal ? 1 : carrier(decoder, late));
}

/* A disc's subcarrier is late when its line is, but a VCR's is not. Only the right guess leaves
 * PAL's quarter turns. */
static bool keeps_crystal_time(const bp_decoder *decoder) {
    double votes = 0;
    for (size_t i = 1; i < decoder->raster.line_count; i++)
        votes +=
            fabs(cimag(burst_turn(decoder, i, true))) - fabs(cimag(burst_turn(decoder, i, false)));
    return votes > 0;
}

/* Positive if the line, compared with the one before, looks odd. */
static double oddness(const bp_decoder *decoder, size_t line) {
    const bp_line_colour *now = &decoder->colours[line], *before = now - 1;
    if (decoder->norm->colour == BP_SECAM_COLOUR)
        return now->burst != 0 && before->burst != 0 ? now->porch_hz - before->porch_hz : 0;
    return cimag(burst_turn(decoder, line, decoder->crystal_colour));
}

static bool is_odd(const bp_decoder *decoder, size_t line) {
    double votes = 0;
    for (size_t i = line > VOTERS ? line - VOTERS : 1;
         i <= line + VOTERS && i < decoder->raster.line_count; i++)
        votes += (i + line) % 2 ? -oddness(decoder, i) : oddness(decoder, i);
    return votes > 0;
}

static void follow_bursts(const bp_decoder *decoder) {
    const bp_colour_system system = decoder->norm->colour;
    for (size_t i = 0; i < decoder->raster.line_count; i++) {
        bp_line_colour *colour = &decoder->colours[i];
        colour->odd = system != BP_NTSC_COLOUR && is_odd(decoder, i);
        double angle = system != BP_PAL_COLOUR ? M_PI : colour->odd ? -0.75 * M_PI : 0.75 * M_PI;
        if (colour->burst != 0)
            colour->u_axis = cexp(I * (carg(colour->burst) - angle));
        else if (i >= 2 && (colour[-1].burst != 0 || colour[-2].burst != 0))
            colour->u_axis = colour[-1].u_axis; /* Bruch blanking reaches into the picture */
    }
}

/* Replaces the bursts' phases with the steady rotation that fits them best. */
static void steady_the_reference(const bp_decoder *decoder) {
    bp_line_colour *colours = decoder->colours;
    const size_t count = decoder->raster.line_count;
    double rate = 0;
    for (size_t lag = 1; lag < count / 2; lag *= 4) { /* each lag refines the last */
        double complex advance = 0;
        for (size_t i = lag; i < count; i++)
            advance += colours[i].u_axis * conj(colours[i - lag].u_axis);
        rate += carg(advance * cexp(-I * (rate * (double)lag))) / (double)lag;
    }
    double complex origin = 0;
    for (size_t i = 0; i < count; i++)
        origin += colours[i].u_axis * cexp(-I * (rate * (double)i));
    for (size_t i = 0; i < count; i++)
        if (colours[i].u_axis != 0)
            colours[i].u_axis = cexp(I * (carg(origin) + rate * (double)i));
}

bool bp_decoder_open(bp_decoder *decoder, const float *volts, size_t count, bp_norm norm,
                     bool steady_colour) {
    const bp_norm_facts *facts = bp_norm_info(norm);
    *decoder = (bp_decoder){.norm = facts};
    if (!bp_find_raster(volts, count, facts->line_clocks, &decoder->raster))
        return false;
    decoder->colours = calloc(decoder->raster.line_count + 1, sizeof *decoder->colours);
    if (!decoder->colours) {
        bp_raster_free(&decoder->raster);
        return false;
    }
    decoder->full_scale =
        decoder->raster.sync_depth * (facts->white_mv - facts->setup_mv) / facts->sync_mv;
    for (size_t i = 0; i < decoder->raster.line_count; i++)
        measure_porch(decoder, i);
    decoder->crystal_colour = facts->colour == BP_PAL_COLOUR && keeps_crystal_time(decoder);
    follow_bursts(decoder);
    if (steady_colour)
        steady_the_reference(decoder);
    return true;
}

void bp_decoder_close(bp_decoder *decoder) {
    bp_raster_free(&decoder->raster);
    free(decoder->colours);
}

/* A filter (1 + jf/zero) / (1 + jf/pole). */
typedef struct {
    double pole_hz, zero_hz;
    double complex state;
} shelf;

static double complex shelve(shelf *filter, double complex input) {
    filter->state += (input - filter->state) * RADIANS_PER_HZ * filter->pole_hz;
    return filter->state + (input - filter->state) * filter->pole_hz / filter->zero_hz;
}

/* Adds the one colour difference that a SECAM line carries. */
static void add_secam(const bp_decoder *decoder, size_t line, long first, double complex *uv) {
    const bool red = decoder->colours[line].odd;
    const double centre = decoder->norm->subcarrier_hz, rest = red ? 4406250 : 4250000;
    const double complex per_hz =
        red ? I * BP_V_WEIGHT / (-1.902 * 280e3) : BP_U_WEIGHT / (1.505 * 230e3);
    double complex chroma[BP_LINE_SAMPLES], previous = 0;
    shelf bell = {centre / 32, centre / 2.52, 0}, de_emphasis = {85e3, 255e3, 0};
    demodulate(decoder, first, BP_LINE_SAMPLES, chroma);
    for (int i = 0; i < BP_LINE_SAMPLES; i++) {
        double complex limited = shelve(&bell, chroma[i]);
        double hz = centre + carg(limited * conj(previous)) / RADIANS_PER_HZ;
        previous = limited;
        if (i >= PORCH_FIRST)
            uv[i] += per_hz * shelve(&de_emphasis, fmin(fmax(hz, 3.8e6), 4.86e6) - rest);
    }
}

void bp_decode_line(const bp_decoder *decoder, size_t line, long first, bp_components *result) {
    const bp_norm_facts *norm = decoder->norm;
    const bp_raster *raster = &decoder->raster;
    const bp_line_colour *colour = &decoder->colours[line];
    const bool secam = norm->colour == BP_SECAM_COLOUR, coloured = colour->u_axis != 0;
    const double black =
        raster->lines[line].blanking + raster->sync_depth * norm->setup_mv / norm->sync_mv;
    double complex turn = carrier(decoder, (double)first), step = carrier(decoder, 1);
    demodulate(decoder, first, BP_LINE_SAMPLES, result->uv);
    for (int i = 0; i < BP_LINE_SAMPLES; i++, turn *= step) {
        double chroma = coloured ? creal(result->uv[i] * turn) : 0;
        result->y[i] = (bp_raster_sample(raster, first + i) - chroma - black) / decoder->full_scale;
        double complex uv = result->uv[i] * conj(colour->u_axis) / decoder->full_scale;
        result->uv[i] = secam ? 0 : colour->odd ? conj(uv) : uv;
    }
    if (!secam || !coloured)
        return;
    add_secam(decoder, line, first, result->uv);
    if (line > 0 && colour[-1].u_axis != 0 && colour[-1].odd != colour->odd) {
        long length = lround(raster->lines[line].start - raster->lines[line - 1].start);
        add_secam(decoder, line - 1, first - length, result->uv);
    }
}
