/* The .tbc files of ld-decode: fields of 16-bit samples at four times the subcarrier's frequency,
 * with a fixed number of them from each line's sync to the next. */
#include "sim/writers/format.h"

#include <math.h>
#include <unistd.h>

#include "sim/writers/sequence.h"
#include "sim/writers/sidecars.h"

enum { WIDEST = 1135, TAPS = 32, PHASES = 256, SAMPLES_PER_CYCLE = 4 };

/* ld-decode's NTSC decoder wants its samples on the I and Q axes of the subcarrier. That puts 0H
 * 123 degrees after a line's first sample. Its PAL decoder takes the phase from the burst. */
#define NTSC_0H_SAMPLES (123.0 / 90)

/* PAL has 1135 samples to a line, which is 100 Hz under the rate that its sidecars state. */
static const sim_tbc_system ntsc = {"NTSC", "NTSC", 4 * 315e6 / 88, 910,  263, 74, 110,
                                    134,    894,    15360,          51200};
static const sim_tbc_system pal_m = {
    "PAL-M", "PAL_M", 909 * 4.5e6 / 286, 909, 263, 74, 110, 134, 894, 15360, 51200};
static const sim_tbc_system pal = {"PAL", "PAL", 4 * 4433618.75, WIDEST, 313,  98,
                                   138,   185,   1107,           16384,  54016};

typedef struct {
    const sim_tbc_system *system;
    double codes_per_volt;
    float filter[PHASES + 1][TAPS];
    int field_number;
    sim_sidecars sidecars;
} tbc_state;

/* A sinc in a Blackman window, which is 6 dB down at half the file's rate. */
static void design_filter(tbc_state *state) {
    const double width = state->system->rate / BP_CLOCK_HZ;
    for (int phase = 0; phase <= PHASES; phase++) {
        double weights[TAPS], sum = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            const double clocks = tap + 1 - TAPS / 2.0 - (double)phase / PHASES;
            const double angle = M_PI * width * clocks, turn = 2 * M_PI * clocks / TAPS;
            weights[tap] = (angle == 0 ? 1 : sin(angle) / angle) *
                           (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
            sum += weights[tap];
        }
        for (int tap = 0; tap < TAPS; tap++)
            state->filter[phase][tap] = (float)(weights[tap] / sum);
    }
}

static bp_result start(sim_writer *writer, bp_error *error) {
    tbc_state *state = writer->state;
    const bp_norm id = writer->scan.norm;
    const bp_norm_facts *norm = bp_norm_info(id);
    state->system = norm->lines == 625 ? &pal : id == BP_NORM_PAL_M ? &pal_m : &ntsc;
    state->codes_per_volt = (state->system->white - state->system->blanking) * 1e3 / norm->white_mv;
    design_filter(state);

    if (fabs(SAMPLES_PER_CYCLE * norm->subcarrier_hz - state->system->rate) > 1)
        sim_writer_warn(writer,
                        "a .tbc cannot say that it holds %s, so it is marked %s, and ld-decode's "
                        "tools will show no true colour",
                        norm->name, state->system->json_name);
    char chroma[PATH_MAX];
    if (sim_chroma_path(writer->options.path, chroma) && access(chroma, F_OK) == 0)
        sim_writer_warn(writer, "%s lies beside it, and will be taken for its colour", chroma);
    return sim_sidecars_start(&state->sidecars, &writer->files[1], &writer->files[2], error);
}

static double volts_at(const tbc_state *state, const bp_raster *raster, double clocks) {
    enum { LANES = 4 }; /* separate sums, which the compiler can make into one vector */
    const double whole = floor(clocks);
    const float *weights = state->filter[(int)((clocks - whole) * PHASES + 0.5)];
    const long first = (long)whole + 1 - TAPS / 2;
    float at_an_end[TAPS], sums[LANES] = {0};
    const bool inside = first >= 0 && (size_t)first + TAPS <= raster->count;
    for (long tap = 0; !inside && tap < TAPS; tap++)
        at_an_end[tap] = (float)bp_raster_sample(raster, first + tap);
    const float *volts = inside ? raster->volts + first : at_an_end;
    for (int tap = 0; tap < TAPS; tap += LANES)
        for (int lane = 0; lane < LANES; lane++)
            sums[lane] += weights[tap + lane] * volts[tap + lane];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static void take_field(void *context, const sim_field *field) {
    sim_writer *writer = context;
    tbc_state *state = writer->state;
    const sim_tbc_system *system = state->system;
    const sim_sequence_place place = sim_place_in_sequence(field, state->field_number);
    state->field_number = place.number;
    /* The burst counts for more than the sync, so the whole field may move by up to a sample. */
    const double sync_at =
        system == &ntsc ? NTSC_0H_SAMPLES + SAMPLES_PER_CYCLE * place.early_cycles : 0;

    for (size_t row = 0; row < field->rows; row++) {
        const double step = (field->starts[row + 1] - field->starts[row]) / system->width;
        uint16_t words[WIDEST];
        for (int i = 0; i < system->width; i++) {
            const double clocks = field->starts[row] + (i - sync_at) * step;
            const double code =
                system->blanking +
                state->codes_per_volt * volts_at(state, &field->decoder->raster, clocks);
            words[i] = (uint16_t)((code < 0 ? 0 : code > UINT16_MAX ? UINT16_MAX : code) + 0.5);
        }
        sim_write_words(writer->files[0].file, words, (size_t)system->width);
    }
    const sim_tbc_field record = {.first = !field->second,
                                  .phase_id = place.number,
                                  .burst_ire =
                                      1e5 * place.burst_volts / field->decoder->norm->white_mv};
    sim_sidecars_add(&state->sidecars, &record);
}

static bp_result finish(sim_writer *writer, bp_error *error) {
    tbc_state *state = writer->state;
    const bp_norm_facts *norm = bp_norm_info(writer->scan.norm);
    /* Set-up is 7.5 % of white where there is any. */
    const int setup =
        norm->setup_mv > 0 ? (state->system->white - state->system->blanking) * 3 / 40 : 0;
    return sim_sidecars_finish(&state->sidecars, state->system, state->system->blanking + setup,
                               error);
}

static void release(sim_writer *writer) {
    sim_sidecars_release(&((tbc_state *)writer->state)->sidecars);
}

const sim_format sim_tbc_format = {.suffixes = {"", ".json", ".db"},
                                   .state_size = sizeof(tbc_state),
                                   .start = start,
                                   .take_field = take_field,
                                   .finish = finish,
                                   .release = release};
