/* From a file's samples to volts at 27 MS/s: timing, gain, and what is not usable video. */
#include <complex.h>
#include <stdlib.h>

#include "sim/files/rate.h"
#include "sim/sources/faults.h"
#include "sim/sources/random.h"
#include "sim/sources/source.h"
#include "tests/files/loading.h"
#include "tests/support/test.h"

enum { COUNT = 1200000, LINE = 1716 };

static float signal[2 * COUNT];

static sim_input_options saved(size_t count, double rate) {
    const char *path = scratch_file("signal.f32", signal, count * sizeof *signal);
    return (sim_input_options){.path = path, .rate = rate};
}

static void draw(const struct source_options *options, double scale, double offset) {
    struct source *source = source_new(options);
    require(source);
    source_read(source, signal, COUNT);
    source_free(source);
    for (size_t i = 0; i < COUNT; i++)
        signal[i] = (float)(signal[i] * scale + offset);
}

/* ---- Resampling ---- */

enum { TONE_WINDOW = 27000 };

/* A 1 MHz cosine against one that starts at sample 0. */
static double complex tone_at(const float *samples, size_t first) {
    double complex sum = 0;
    for (size_t i = first; i < first + TONE_WINDOW; i++)
        sum += samples[i] * cexp(-2 * M_PI * I * (double)(i % 27) / 27);
    return sum * 2 / TONE_WINDOW;
}

static void resampling_adds_no_delay_and_keeps_level_and_length(void **state) {
    (void)state;
    const double rates[] = {5e6, 13.5e6, 315e6 / 22, 17734375, 27000001, 28636364, 40e6, 54e6, 1e8};
    for (size_t i = 0; i < sizeof rates / sizeof *rates; i++) {
        const size_t count = (size_t)(rates[i] / 50);
        for (size_t n = 0; n < count; n++)
            signal[n] = (float)(5 + cos(2 * M_PI * 1e6 * (double)n / rates[i]));
        sim_input_options options = saved(count, rates[i]);
        options.gain = 1;
        struct loaded file = load_input(options, SIZE_MAX);
        expect_within("length", (double)file.count, (double)count * 27e6 / rates[i], 1);
        for (size_t first = 1000; first < 540000; first += 500000) {
            const double complex tone = tone_at(file.samples, first);
            expect_within(text_of("delay at %.0f Hz, ns", rates[i]), carg(tone) / (2 * M_PI) * 1e3,
                          0, 0.01);
            expect_within("amplitude", cabs(tone), 1, 0.002);
        }
    }
}

static void a_loop_has_no_seam(void **state) {
    (void)state;
    for (size_t n = 0; n < 4000; n++)
        signal[n] = (float)sin(2 * M_PI * (double)n / 40);
    sim_input_options options = saved(4000, 40e6);
    options.gain = 1;
    options.loop = true;
    struct loaded file = load_input(options, 100000);
    assert_int_equal(file.count, 100000);
    double worst = 0;
    for (size_t n = 1000; n < file.count; n++)
        worst = fmax(worst, fabs(file.samples[n] - sin(2 * M_PI * (double)n / 27)));
    expect_below("largest error, V", worst, 0.002);
}

/* ---- Rates ---- */

static void rates_are_read_as_people_type_them(void **state) {
    (void)state;
    const double ntsc = 315e6 / 88, pal = 4433618.75;
    const struct {
        const char *text;
        bp_norm norm;
        double hz, other_hz;
    } cases[] = {{"27000000", BP_NORM_AUTO, 27e6, 0},
                 {"27_000_000", BP_NORM_AUTO, 27e6, 0},
                 {"2.7e7", BP_NORM_AUTO, 27e6, 0},
                 {"28.6MHz", BP_NORM_AUTO, 28.6e6, 0},
                 {"28.6 mhz", BP_NORM_AUTO, 28.6e6, 0},
                 {"40msps", BP_NORM_AUTO, 40e6, 0},
                 {"40 MS/s", BP_NORM_AUTO, 40e6, 0},
                 {"40000k", BP_NORM_AUTO, 40e6, 0},
                 {"8fsc", BP_NORM_AUTO, 8 * ntsc, 8 * pal},
                 {"4 x Fsc", BP_NORM_SECAM, 4 * pal, 4 * ntsc},
                 {"4fsc", BP_NORM_PAL_N, 4 * 3582056.25, 4 * pal},
                 {"4fscpal", BP_NORM_NTSC, 4 * pal, 0},
                 {"8fsc-NTSC", BP_NORM_PAL, 8 * ntsc, 0}};
    sim_rate rate;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_true(sim_parse_rate(cases[i].text, cases[i].norm, &rate));
        expect_within(cases[i].text, rate.hz, cases[i].hz, 1e-6);
        expect_within(cases[i].text, rate.other_hz, cases[i].other_hz, 1e-6);
    }
    static const char *const wrong[] = {"",      "fast", "0",        "-27M",
                                        "28,6M", "inf",  "4fsc-mac", "xfsc"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++)
        assert_false(sim_parse_rate(wrong[i], BP_NORM_AUTO, &rate));
}

static void the_signal_decides_between_two_meanings_of_a_rate(void **state) {
    (void)state;
    draw(&(struct source_options){0}, 1, 0);
    sim_input_options options = saved(COUNT / 8, 27e6 * 1.24);
    options.loop = true;
    options.other_rate = 27e6;
    struct loaded file = load_input(options, 1);
    expect_loaded(&file);
    expect_within("rate, Hz", file.rate, 27e6, 0);
    options.other_rate = 20e6;
    expect_refused(load_input(options, 1), "at 33.48 MS/s");
    options.rate = 28.6e6;
    options.gain = 1;
    expect_contains(load_input(options, 1).warnings.message, "--rate 8fsc");
}

/* ---- Gain ---- */

static void expect_gain(const char *what, struct source_options options, double tolerance) {
    const double scale = 1234;
    draw(&options, scale, -40000);
    struct loaded file = load_input(saved(COUNT, 27e6), 1);
    expect_loaded(&file);
    expect_within(text_of("%s, %%", what), 100 * file.gain * scale, 100, tolerance);
}

static void every_norm_is_scaled_to_its_own_sync_depth(void **state) {
    (void)state;
    for (enum standard_id norm = 0; norm < STANDARD_COUNT; norm++) {
        expect_gain(text_of("norm %d fast", norm),
                    (struct source_options){.norm = norm, .rate_ppm = 20000}, 0.7);
        expect_gain(text_of("norm %d slow", norm),
                    (struct source_options){.norm = norm, .rate_ppm = -20000, .start_line = 6},
                    0.7);
    }
}

static void a_zx81_is_upright_and_its_porch_is_white(void **state) {
    (void)state;
    static const enum source_picture pictures[] = {PICTURE_WHITE, PICTURE_CARD};
    for (size_t i = 0; i < 4; i++) {
        const char *machine = i < 2 ? "zx81" : "zx81-no-porches";
        struct source_options options = {.picture = pictures[i % 2], .snr_db = 36};
        require(source_add_faults(&options, machine, NULL) == BP_OK);
        expect_gain(machine, options, 2);
    }
    expect_gain("a console that shows black",
                (struct source_options){.picture = PICTURE_BLACK,
                                        .monochrome = true,
                                        .progressive_lines = 262,
                                        .vertical = VERTICAL_SOLID},
                1);
}

static void faults_do_not_upset_the_gain(void **state) {
    (void)state;
    expect_gain("noise", (struct source_options){.snr_db = 15}, 3);
    expect_gain("hum", (struct source_options){.hum_volts = 0.3}, 1);
    expect_gain("spikes", (struct source_options){.impulses_per_second = 10000}, 1.5);
    expect_gain("white", (struct source_options){.picture = PICTURE_WHITE}, 1);
    expect_gain("black", (struct source_options){.picture = PICTURE_BLACK}, 1);
    expect_gain("grid", (struct source_options){.picture = PICTURE_CARD}, 1);
    expect_gain("protection", (struct source_options){.copy_protection = true}, 1);
    expect_gain("pilot", (struct source_options){.norm = STANDARD_PAL, .pilot = true}, 1.5);
    expect_gain("tape", (struct source_options){.wander_us = 24, .head_switch_us = 15}, 1);
    expect_gain("console",
                (struct source_options){.progressive_lines = 262, .vertical = VERTICAL_SOLID}, 1);

    draw(&(struct source_options){.ghost = 0.3, .ghost_us = 2, .snr_db = 20}, 1, 0);
    expect_between("gain with a ghost", load_input(saved(COUNT, 27e6), 1).gain, 0.7, 1.05);
}

static void standard_levels_are_left_exactly_alone(void **state) {
    (void)state;
    draw(&(struct source_options){.snr_db = 40}, 1.01, 0);
    assert_true(load_input(saved(COUNT, 27e6), 1).gain == 1);
    draw(&(struct source_options){0}, 0.9, 0);
    expect_within("gain", load_input(saved(COUNT, 27e6), 1).gain, 1 / 0.9, 0.005);
}

static void video_is_found_after_a_silent_start(void **state) {
    (void)state;
    draw(&(struct source_options){0}, 0.5, 0);
    for (size_t i = 0; i < COUNT; i++) {
        signal[COUNT + i] = signal[i];
        signal[i] = 0;
    }
    struct loaded file = load_input(saved(2 * COUNT, 27e6), SIZE_MAX);
    expect_loaded(&file);
    expect_within("gain", file.gain, 2, 0.01);
    assert_int_equal(file.count, 2 * COUNT);
}

/* ---- What is not usable ---- */

static void an_inverted_signal_is_named(void **state) {
    (void)state;
    for (enum source_picture picture = PICTURE_BARS; picture <= PICTURE_CARD; picture++) {
        draw(&(struct source_options){.picture = picture, .tone_hz = 1e5, .snr_db = 35}, -1, 0);
        expect_refused(load_input(saved(COUNT, 27e6), 1), "inverted");
    }
    sim_input_options options = saved(COUNT, 27e6);
    options.invert = true;
    struct loaded file = load_input(options, 1);
    expect_loaded(&file);
    assert_true(file.gain == -1);

    options.invert = false;
    options.gain = 1;
    file = load_input(options, 1);
    assert_int_equal(file.result, BP_OK);
    expect_contains(file.warnings.message, "inverted");
}

static double not_video(unsigned kind, size_t n, uint64_t *seed) {
    switch (kind) {
    case 0:
        return 0.25;
    case 1:
        return random_unit(seed);
    case 2:
        return sin(2 * M_PI * (double)n / LINE);
    case 3:
        return n % LINE < LINE / 2;
    case 4:
        return sin((double)n * 0.0239); /* troughs as wide as sync */
    default:
        return (n ? signal[n - 1] : 0) * 0.98 + random_unit(seed) - 0.5;
    }
}

static void other_signals_are_not_video_but_run_with_a_gain(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (unsigned kind = 0; kind < 6; kind++) {
        for (size_t n = 0; n < COUNT; n++)
            signal[n] = (float)not_video(kind, n, &seed);
        sim_input_options options = saved(COUNT, 27e6);
        expect_refused(load_input(options, 1), "not video");
        options.gain = 1;
        assert_int_equal(load_input(options, SIZE_MAX).count, COUNT);
    }
    draw(&(struct source_options){0}, 1, 0);
    expect_refused(load_input(saved(COUNT, 40e6), 1), "check --rate");
}

static void a_short_capture_is_named(void **state) {
    (void)state;
    draw(&(struct source_options){.start_line = 30.5}, 0.5, 0);
    expect_refused(load_input(saved(1000, 27e6), 1), "too short to lock");
    struct loaded file = load_input(saved(4 * LINE, 27e6), SIZE_MAX);
    expect_contains(file.warnings.message, "too short to lock");
    expect_within("gain", file.gain, 2, 0.02);
}

static void every_capture_is_read_at_a_standard_level(void **state) {
    (void)state;
    static const struct {
        const char *name;
        double rate, milliseconds;
    } captures[] = {{"laserdisc-ntsc-bars.u16", 28636364, 69.8},
                    {"laserdisc-ntsc-bars-corrected.u16", 28636364, 69.7},
                    {"laserdisc-ntsc-40M.s16", 40e6, 133.1},
                    {"laserdisc-pal-pilot-40M.s16", 40e6, 79.9},
                    {"laserdisc-ntsc-virs.tbc", 0, 8 * 1001 / 60.0},
                    {"laserdisc-ntsc-no-virs.tbc", 0, 4 * 1001 / 60.0},
                    {"cxadc-pal-bars.tbc", 0, 40},
                    {"rigol-ntsc.csv", 0, 24}};
    for (size_t i = 0; i < sizeof captures / sizeof *captures; i++) {
        const sim_input_options options = {.path = capture_or_skip(captures[i].name),
                                           .rate = captures[i].rate};
        struct loaded file = load_input(options, SIZE_MAX);
        expect_loaded(&file);
        expect_within(text_of("%s, ms", captures[i].name), (double)file.count / 27e3,
                      captures[i].milliseconds, 0.05);
        float lowest = INFINITY, highest = -INFINITY;
        for (size_t n = 1000; n + 1000 < file.count; n += 27) {
            float mean = 0;
            for (size_t k = 0; k < 54; k++)
                mean += file.samples[n + k] / 54;
            lowest = fminf(lowest, mean);
            highest = fmaxf(highest, mean);
        }
        expect_between("sync tip to peak, V", highest - lowest, 0.8, 1.4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resampling_adds_no_delay_and_keeps_level_and_length),
        cmocka_unit_test(a_loop_has_no_seam),
        cmocka_unit_test(rates_are_read_as_people_type_them),
        cmocka_unit_test(the_signal_decides_between_two_meanings_of_a_rate),
        cmocka_unit_test(a_zx81_is_upright_and_its_porch_is_white),
        cmocka_unit_test(every_norm_is_scaled_to_its_own_sync_depth),
        cmocka_unit_test(faults_do_not_upset_the_gain),
        cmocka_unit_test(standard_levels_are_left_exactly_alone),
        cmocka_unit_test(video_is_found_after_a_silent_start),
        cmocka_unit_test(an_inverted_signal_is_named),
        cmocka_unit_test(other_signals_are_not_video_but_run_with_a_gain),
        cmocka_unit_test(a_short_capture_is_named),
        cmocka_unit_test(every_capture_is_read_at_a_standard_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
