#include "tests/measure/chain.h"

#include "host/util/error.h"
#include "sim/board/analogue.h"
#include "sim/board/converters.h"
#include "sim/sources/random.h"
#include "tests/support/expect.h"

#include <stdlib.h>

/* The converter's path is run in for this long before each read. */
enum { RUN_IN = 128, MOST_SAMPLES = RUN_IN + BP_LINE_SAMPLES, NOISE_REACH = 12, START = 60000 };

static const struct system {
    unsigned lines;
    double line_us, carrier_mhz, white, sync, burst_from, burst_cycles;
} ntsc = {525, 1716 / 27.0, 315 / 88.0, 1e5 / 140, 4e4 / 140, 5.3, 9},
  pal = {625, 64, 4.43361875, 700, 300, 5.6, 10};

typedef struct {
    const struct chain *chain;
    const struct system *system;
    uint64_t random;
    double blanking_code;
    sim_adc adc;
    sim_analogue *real;
    /* Of the capture that is held. */
    unsigned first_line, holds;
    double speed, late_us, jitter_us, cycles;
} player;

static double either_way(player *self) {
    return 2 * random_unit(&self->random) - 1;
}

/* `us` counts from 0H of the first held line. */
static double clean_mv(const player *self, double us) {
    const struct chain *chain = self->chain;
    const struct system *system = self->system;
    const double own_us = us * self->speed, lines = floor((own_us + 1) / system->line_us);
    const double at = own_us - lines * system->line_us;
    const unsigned number = (unsigned)(self->first_line + lines);
    const enum test_line line =
        (chain->line_on ? chain->line_on : standard_line_on)(system == &pal, number);
    struct line_parts parts =
        standard_line_at(line, &chain->distortion, at - chain->shift_us - self->jitter_us);
    const double burst_to = system->burst_from + system->burst_cycles / system->carrier_mhz;
    const bool equalising = system == &pal ? number % 313 == 5 : number % 263 == 9;
    parts.luma -=
        system->sync * (soft_step(at, 0.2) - soft_step(at - (equalising ? 2.3 : 4.7), 0.2));
    parts.chroma += system->sync / 2 *
                    cexp((double complex)I * (system == &pal ? 0.75 : 1) * M_PI) *
                    (soft_step(at - system->burst_from, 0.3) - soft_step(at - burst_to, 0.3));
    if (chain->monochrome)
        parts.chroma = 0;
    if (chain->other_mv)
        parts.luma += chain->other_mv(number, at);
    if (chain->dropout_every && self->holds % chain->dropout_every == 0 && fmod(at, 16) > 13)
        return 500;
    return composite_of(parts,
                        self->cycles + system->carrier_mhz * (chain->colour_under ? us : own_us),
                        system == &pal && (number + self->holds) % 2 ? -1 : 1);
}

static double noise_tap(enum noise_shape shape, int offset) {
    const double cut = 2 * M_PI * 6.5 / 27, x = cut * offset;
    const double window = pow(cos(M_PI / 2 * offset / (NOISE_REACH + 1)), 2) * cut / M_PI;
    if (shape == NOISE_WHITE)
        return offset == 0;
    if (shape == NOISE_TO_5_MHZ)
        return window * (offset ? sin(x) / x : 1);
    /* The derivative of that, scaled to the same power in 5 MHz. */
    return offset ? window * (x * cos(x) - sin(x)) / (x * x) * 6.5 / 5 * sqrt(3) : 0;
}

static void add_noise(player *self, float *volts, size_t count) {
    const double sigma =
        self->system->white / 1e3 * pow(10, -self->chain->snr_db / 20) * sqrt(13.5 / 5);
    double white[MOST_SAMPLES + 2 * NOISE_REACH] = {0};
    for (size_t i = 0; i < count + 2 * NOISE_REACH; i++)
        white[i] =
            sigma * sqrt(-2 * log(1 - random_unit(&self->random))) * cos(M_PI * either_way(self));
    for (int offset = -NOISE_REACH; offset <= NOISE_REACH; offset++) {
        const double tap = noise_tap(self->chain->noise, offset);
        for (size_t i = 0; tap != 0 && i < count; i++)
            volts[i] += (float)(tap * white[i + (size_t)(offset + NOISE_REACH)]);
    }
}

static bp_result give_status(void *context, bp_status *status, bp_error *error) {
    (void)error;
    const player *self = context;
    *status = (bp_status){.input_norm = self->chain->norm,
                          .coherent = !self->chain->colour_under,
                          .interlaced = true,
                          .line_hz = 1e6 * (1 + self->chain->speed) / self->system->line_us,
                          .lines_per_field = self->system->lines / 2.0};
    return BP_OK;
}

static bp_result hold(void *context, unsigned line, uint16_t *start, bp_error *error) {
    player *self = context;
    if (self->chain->lost_after && self->holds == self->chain->lost_after)
        return bp_fail(error, BP_MEASUREMENT, "no lock");
    self->first_line = line + (self->chain->cuts && self->holds % 2 == 0 ? 100 : 0);
    self->holds++;
    self->speed = 1 + self->chain->speed + self->chain->wander * either_way(self);
    self->late_us = either_way(self) / 54;
    self->jitter_us = self->chain->jitter_ns / 1e3 * either_way(self);
    self->cycles = self->holds / 4.0 + 0.1;
    *start = START;
    return BP_OK;
}

static bp_result read_codes(void *context, uint16_t position, size_t count, uint8_t *codes,
                            bp_error *error) {
    (void)error;
    player *self = context;
    const struct chain *chain = self->chain;
    const double first = (uint16_t)(position - START + 2000) - 2000.0 - RUN_IN;
    const double mid_scale = (SIM_ADC_MID_SCALE - self->blanking_code) / SIM_ADC_CODES_PER_VOLT;
    float volts[MOST_SAMPLES];
    uint8_t all[MOST_SAMPLES];
    require(count <= BP_LINE_SAMPLES);
    for (size_t i = 0; i < RUN_IN + count; i++) {
        const double us = (first + (double)i) / 27 - self->late_us;
        const double echo =
            chain->echo != 0 ? chain->echo * clean_mv(self, us - chain->echo_us) : 0;
        volts[i] = (float)((clean_mv(self, us) + echo) / 1e3);
    }
    if (chain->snr_db != 0)
        add_noise(self, volts, RUN_IN + count);
    if (self->real) {
        sim_analogue_charge(self->real, mid_scale);
        sim_analogue_input(self->real, volts, all, RUN_IN + count);
    } else {
        self->adc.capacitor_volts = mid_scale;
        sim_adc_convert(&self->adc, volts, all, RUN_IN + count);
    }
    for (size_t i = 0; i < count; i++)
        codes[i] = all[RUN_IN + i];
    return BP_OK;
}

static const struct system *system_of(const struct chain *chain) {
    return chain->norm == BP_NORM_PAL ? &pal : &ntsc;
}

const bp_measurement *measure_chain(const struct chain *chain, bp_measure_request request) {
    static bp_measurement measurement;
    player self = {.chain = chain,
                   .system = system_of(chain),
                   .random = random_start(chain->seed, RANDOM_NOISE),
                   .real = chain->real_board ? sim_analogue_new() : NULL};
    self.blanking_code =
        chain->blanking_code != 0 ? chain->blanking_code : 105 + 15 * either_way(&self);
    sim_adc_init(&self.adc);
    self.adc.noise_state += chain->seed;
    if (!request.frames)
        request.frames = BP_MEASURE_FRAMES;
    bp_error error = {""};
    const bp_result result = bp_measure(&(bp_store){&self, give_status, hold, read_codes}, &request,
                                        &measurement, &error);
    free(self.real);
    if (result != (chain->lost_after ? BP_MEASUREMENT : BP_OK))
        fail_test("result %d: %s", result, error.message);
    return &measurement;
}

void chain_figures(const struct chain *chain, double figures[BP_QUANTITIES]) {
    true_figures(system_of(chain) == &pal, &chain->distortion, figures);
    figures[BP_SYNC_MV] = figures[BP_BURST_MV] = system_of(chain)->sync;
    figures[BP_SNR] = chain->snr_db;
    figures[BP_SNR_WEIGHTED] = chain->snr_db + (chain->noise == NOISE_TRIANGULAR ? 12.2 : 7.4);
}

const char *quantity_name(unsigned quantity) {
    const char *key = bp_quantity_info(quantity)->key;
    const unsigned packet = quantity - BP_MULTIBURST;
    return packet < BP_PACKETS ? text_of("%s[%u]", key, packet) : key;
}
