/* What vhs-decode makes of a tape, and the RF that it starts from. All signals are synthetic. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/files/rf.h"
#include "sim/sources/random.h"
#include "tests/files/loading.h"
#include "tests/files/writing.h"
#include "tests/support/test.h"

/* ---- Luma and chroma ---- */

/* Writes whole.tbc, and the same as the pair tape.tbc and tape_chroma.tbc. */
static void write_pair(enum standard_id norm) {
    struct writing job = {.name = "whole.tbc", .source.norm = norm, .fields = 2};
    size_t size;
    uint16_t *words = read_file(write_cleanly(job), &size);
    unlink(scratch_path("tape_chroma.tbc"));
    job.name = "tape.tbc";
    job.source.monochrome = true;
    job.source.snr_db = 40;
    uint16_t *luma = read_file(write_cleanly(job), NULL);
    for (size_t i = 0; i < size / 2; i++)
        words[i] = (uint16_t)(words[i] - luma[i] + 32767);
    scratch_file("tape_chroma.tbc", words, size);
    free(words);
    free(luma);
}

static void the_pair_is_joined(void **state) {
    (void)state;
    static const enum standard_id norms[] = {STANDARD_NTSC, STANDARD_PAL, STANDARD_PAL_M};
    static float whole[1135 * 625];
    for (size_t i = 0; i < sizeof norms / sizeof *norms; i++) {
        write_pair(norms[i]);
        const struct loaded one = load_samples(scratch_path("whole.tbc"));
        expect_loaded(&one);
        memcpy(whole, one.samples, one.count * sizeof *whole);
        const struct loaded pair = load_samples(scratch_path("tape.tbc"));
        expect_loaded(&pair);
        assert_int_equal(pair.count, one.count);
        for (size_t n = 0; n < pair.count; n++)
            require(fabsf(pair.samples[n] - whole[n]) * 32767 < 0.1F);
    }
}

static void a_broken_pair_is_named(void **state) {
    (void)state;
    write_pair(STANDARD_PAL);
    const char *luma = scratch_path("tape.tbc"), *chroma = scratch_path("tape_chroma.tbc");
    expect_refused(load_samples(chroma), text_of("give %s", luma));
    require(truncate(chroma, 1135 * 313 * 3) == 0);
    struct loaded file = load_samples(luma);
    expect_contains(file.warnings.message, "tape_chroma.tbc: its length is 1.50 fields");
    assert_int_equal(file.count, 1135 * 625);
    require(truncate(chroma, 1135 * 313 * 6) == 0);
    expect_contains(load_samples(luma).warnings.message, "3.00 fields");
    require(unlink(chroma) == 0);
    file = load_samples(luma);
    expect_contains(file.warnings.message,
                    "tape_chroma.tbc, where vhs-decode keeps a tape's, is missing");
    assert_int_equal(file.count, 1135 * 625);
}

/* ---- RF ---- */

enum { COUNT = 2 * SIM_RF_SAMPLES };

static float signal[COUNT];

struct medium {
    const char *name;
    double blanking_hz, hz_per_volt; /* of the carrier */
    double emphasis, emphasis_us;    /* the lift of high frequencies, and where it begins */
    double under_hz, under;          /* a second carrier, for colour or sound */
};

static const struct medium media[] = {{"VHS", 3.7e6, 1e6, 4, 1.3, 629e3, 0.25},
                                      {"Hi8", 6.3e6, 2e6, 3, 0.5, 743e3, 0.2},
                                      {"LaserDisc", 8.1e6, 1.7e6, 1.7, 0.32, 2.3e6, 0.1}};

static void draw(struct source_options options) {
    struct source *source = source_new(&options);
    require(source);
    source_read(source, signal, COUNT);
    source_free(source);
}

/* With noise 20 dB under the carrier, and a level that sways by 30 %. */
static void modulate(const struct medium *medium, enum source_picture picture, double rate) {
    static float video[COUNT];
    draw((struct source_options){.picture = picture, .monochrome = true, .start_line = 30});
    memcpy(video, signal, sizeof video);
    double slow = 0, turns = 0;
    for (size_t i = 0; i < COUNT; i++) {
        const double seconds = (double)i / rate, volts = video[(size_t)(seconds * 27e6) % COUNT];
        slow += (volts - slow) * (1 + medium->emphasis) / (medium->emphasis_us * 1e-6 * rate);
        const double lifted = fmax(-0.8, fmin(1.4, volts + medium->emphasis * (volts - slow)));
        turns += (medium->blanking_hz + medium->hz_per_volt * lifted) / rate;
        signal[i] = (float)((1 + 0.3 * sin(900 * seconds)) * sin(2 * M_PI * turns) +
                            medium->under * sin(2 * M_PI * medium->under_hz * seconds) +
                            0.12 * random_for_line(1, RANDOM_NOISE, (long)i));
    }
}

static sim_input_options saved(double rate) {
    return (sim_input_options){.path = scratch_file("signal.f32", signal, sizeof signal),
                               .rate = rate};
}

static void rf_is_named_with_or_without_its_rate(void **state) {
    (void)state;
    static const enum source_picture pictures[] = {PICTURE_BARS, PICTURE_BLACK, PICTURE_CARD};
    for (size_t i = 0; i < 9; i++) {
        const double rate = i % 2 ? 40e6 : 28636364;
        modulate(&media[i / 3], pictures[i % 3], rate);
        expect_refused(load_input(saved(rate), 1), "RF capture");
        expect_refused(load_input(saved(0), 1), "must be demodulated first");
    }
    sim_input_options options = saved(28636364);
    options.format = "f32";
    expect_refused(load_piped(text_of("cat '%s'", options.path), options, 1), "RF capture");
    options.gain = 1;
    expect_contains(load_input(options, 1).warnings.message, "RF capture");
}

static void rf_is_known_by_its_name_too(void **state) {
    (void)state;
    expect_refused(load_samples(scratch_text("disc.lds", "data")), "RF capture");
    expect_refused(load_samples(scratch_text("disc.LDF", "OggS")), "ld-decode");
}

static void video_noise_and_tones_are_not_rf(void **state) {
    (void)state;
    const struct source_options sources[] = {
        {.norm = STANDARD_SECAM},
        {.norm = STANDARD_SECAM, .picture = PICTURE_BLACK, .chroma_db = 6},
        {.picture = PICTURE_TONE, .tone_hz = 4e6},
        {.picture = PICTURE_FLAT, .colour = {0.1, 0.6}},
        {.norm = STANDARD_PAL, .pilot = true, .picture = PICTURE_BLACK},
        {.picture = PICTURE_BLACK, .snr_db = 3},
        {.snr_db = 10, .lost = {0, 9}}};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        struct source_options options = sources[i];
        options.start_line = 30;
        draw(options);
        if (sim_looks_like_rf(signal, COUNT))
            fail_test("source %zu passes for RF", i);
    }
    for (size_t i = 0; i < COUNT; i++)
        signal[i] =
            (float)(sin(0.9 * (double)i) + 0.05 * random_for_line(1, RANDOM_NOISE, (long)i));
    assert_false(sim_looks_like_rf(signal, COUNT));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pair_is_joined),
        cmocka_unit_test(a_broken_pair_is_named),
        cmocka_unit_test(rf_is_named_with_or_without_its_rate),
        cmocka_unit_test(rf_is_known_by_its_name_too),
        cmocka_unit_test(video_noise_and_tones_are_not_rf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
