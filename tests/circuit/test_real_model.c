/* The paths of --board real, without the gateware: against ngspice, and against the figures that
 * they are meant to have. */
#include "tests/circuit/spice.h"

#include <complex.h>
#include <stdlib.h>

#include "sim/board/analogue.h"
#include "sim/board/converters.h"

enum { COUNT = 27 * 4000, SETTLED = 2700 }; /* both hold whole cycles of any multiple of 10 kHz */
#define CLOCK_NS (1000 / 27.0)

static const double tones_mhz[] = {0.1, 1.01, 2.02, 3.58, 4.43, 5.01, 5.81};
static float volts[COUNT];
static uint8_t codes[COUNT];
static int16_t samples[COUNT];
static double wave[COUNT];

static sim_analogue *new_board(void) {
    sim_analogue *board = sim_analogue_new();
    require(board);
    return board;
}

static double angle_at(double mhz, size_t n) {
    return 2 * M_PI * mhz / 27 * (double)n;
}

static void convert_input(void) {
    sim_analogue *board = new_board();
    sim_analogue_input(board, volts, codes, COUNT);
    free(board);
    for (size_t n = 0; n < COUNT; n++)
        wave[n] = codes[n];
}

static void convert_output(void) {
    sim_analogue *board = new_board();
    sim_analogue_output(board, samples, COUNT);
    free(board);
    for (size_t n = 0; n < COUNT; n++)
        wave[n] = (double)samples[n] / SIM_S16_PER_VOLT;
}

static void input_tone(double mhz, double peak) {
    for (size_t n = 0; n < COUNT; n++)
        volts[n] = (float)(peak * cos(angle_at(mhz, n)));
    convert_input();
}

static void output_tone(double mhz, double peak) {
    for (size_t n = 0; n < COUNT; n++)
        samples[n] = sim_dac_sample(
            (unsigned)lround(540 + peak * SIM_DAC_CODES_PER_VOLT * cos(angle_at(mhz, n))));
    convert_output();
}

static double complex phasor_of(double mhz, size_t first, size_t count) {
    double complex sum = 0;
    for (size_t n = first; n < first + count; n++)
        sum += wave[n] * cexp(-I * angle_at(mhz, n));
    return 2 * sum / (double)count;
}

static double mean_of(size_t first, size_t count) {
    return creal(phasor_of(0, first, count)) / 2;
}

/* Compares the wave with a deck's node, whose phase leaves out `latency` clocks. */
static void expect_as_in_spice(const char *deck, const char *node, double scale, double latency,
                               double mhz) {
    long point = lround(mhz * 100) - 1;
    const char *printed =
        spice_run(deck, "quit",
                  text_of("let size = mag(v(%s)[%ld])\nlet turn = ph(v(%s)[%ld])\n"
                          "print size turn\nquit",
                          node, point, node, point));
    double complex wanted = scale * spice_figure(printed, "size") *
                            cexp(I * (spice_figure(printed, "turn") - angle_at(mhz, 1) * latency));
    double complex ratio = phasor_of(mhz, SETTLED, COUNT - SETTLED) / wanted;
    expect_within(text_of("gain over ngspice's at %.2f MHz, dB", mhz), 20 * log10(cabs(ratio)), 0,
                  0.02);
    expect_within(text_of("delay over ngspice's at %.2f MHz, ns", mhz),
                  -carg(ratio) / angle_at(mhz, 1) * CLOCK_NS, 0, 0.3);
}

static void input_filter_agrees_with_ngspice(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof tones_mhz / sizeof *tones_mhz; i++) {
        input_tone(tones_mhz[i], 0.8);
        expect_as_in_spice("input.cir", "code", 0.8, SIM_ADC_TRUE_LATENCY, tones_mhz[i]);
    }
}

/* The deck's hold has half a clock of delay, which the latency also counts. */
static void output_filter_agrees_with_ngspice(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof tones_mhz / sizeof *tones_mhz; i++) {
        output_tone(tones_mhz[i], 0.6);
        expect_as_in_spice("output.cir", "video", 0.6 * SIM_DAC_CODES_PER_VOLT,
                           SIM_DAC_TRUE_LATENCY - SIM_DAC_LATENCY - 0.5, tones_mhz[i]);
    }
}

/* The phase of stretches of one cycle, in which the jitter hardly changes. At a quarter of the
 * clock the samples repeat, so rounding them adds no scatter. */
static double phase_at(size_t first) {
    return carg(phasor_of(6.75, first, 4) / phasor_of(6.75, SETTLED, 4)) / angle_at(6.75, 1);
}

static void both_converters_have_the_clocks_jitter(void **state) {
    (void)state;
    enum { CYCLES = (COUNT - SETTLED) / 4 };
    static double early[CYCLES];
    input_tone(6.75, 0.9);
    for (size_t i = 0; i < CYCLES; i++)
        early[i] = phase_at(SETTLED + 4 * i) * CLOCK_NS;
    output_tone(6.75, 0.6);
    double in = 0, out = 0, out_squares = 0, products = 0;
    for (size_t i = 0; i < CYCLES; i++) {
        double late = -phase_at(SETTLED + 4 * i) * CLOCK_NS;
        in += early[i] / CYCLES;
        out += late / CYCLES;
        out_squares += late * late / CYCLES;
        products += late * early[i] / CYCLES;
    }
    expect_within("output jitter, ns rms", sqrt(out_squares - out * out), 0.26, 0.02);
    expect_within("jitter common to both, ns rms", sqrt(products - in * out), 0.26, 0.02);
}

/* A slow triangle spends the same time on every code of a perfect converter. */
static void adc_steps_are_uneven(void **state) {
    (void)state;
    sim_analogue *board = new_board();
    double hits[SIM_ADC_CODES] = {0};
    enum { SWEEPS = 16 };
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (size_t n = 0; n < COUNT; n++)
            volts[n] = (float)((sweep % 2 ? -2.2 : 2.2) * ((double)n / COUNT - 0.5));
        sim_analogue_input(board, volts, codes, COUNT);
        for (size_t n = 0; n < COUNT; n++)
            hits[codes[n]]++;
    }
    free(board);
    double mean = 0, dnl = 0, inl = 0, sum = 0;
    for (int code = 1; code < SIM_ADC_CODES - 1; code++)
        mean += hits[code] / (SIM_ADC_CODES - 2);
    for (int code = 1; code < SIM_ADC_CODES - 1; code++) {
        sum += hits[code] / mean - 1;
        dnl = fmax(dnl, fabs(hits[code] / mean - 1));
        inl = fmax(inl, fabs(sum));
    }
    expect_within("DNL, codes", dnl, 0.2, 0.04);
    expect_within("INL, codes", inl, 0.3, 0.08);
}

static void adc_has_its_signal_to_noise(void **state) {
    (void)state;
    input_tone(1.01, 0.95);
    double complex tone = phasor_of(1.01, SETTLED, COUNT - SETTLED);
    double mean = mean_of(SETTLED, COUNT - SETTLED), squares = 0;
    for (size_t n = SETTLED; n < COUNT; n++)
        squares += pow(wave[n] - mean - creal(tone * cexp(I * angle_at(1.01, n))), 2);
    double noise = sqrt(squares / (COUNT - SETTLED));
    expect_between("SINAD, dB", 20 * log10(cabs(tone) / sqrt(2) / noise), 46, 48);
}

static void dac_is_uneven_and_its_driver_has_a_floor(void **state) {
    (void)state;
    enum { HELD = COUNT / SIM_DAC_CODES, RINGING = 36 };
    for (size_t n = 0; n < COUNT; n++)
        samples[n] = sim_dac_sample((unsigned)(n / HELD % SIM_DAC_CODES));
    convert_output();
    double inl = 0;
    for (size_t code = 40; code < SIM_DAC_CODES; code++) {
        double level = mean_of(code * HELD + RINGING, HELD - RINGING) * SIM_DAC_CODES_PER_VOLT;
        inl = fmax(inl, fabs(level + SIM_DAC_BLANKING_CODE - (double)code));
    }
    expect_within("INL, codes", inl, 0.15, 0.03);
    expect_within("code 0, V from blanking", mean_of(RINGING, HELD - RINGING), 0.05 - 320 / 704.0,
                  1e-3);
}

/* The amplifier clips before the filter, which then spreads what is left. */
static void input_amplifier_clips_an_impulse(void **state) {
    (void)state;
    double undershoot[2] = {0};
    for (int i = 0; i < 2; i++) {
        for (size_t n = 0; n < COUNT; n++)
            volts[n] = n != SETTLED ? 0 : i ? 50 : 1.55F;
        convert_input();
        for (size_t n = SETTLED; n < SETTLED + 24; n++)
            undershoot[i] = fmax(undershoot[i], SIM_ADC_MID_SCALE - wave[n]);
    }
    expect_above("undershoot after 1.55 V, codes", undershoot[0], 5);
    expect_within("undershoot after 50 V, codes", undershoot[1], undershoot[0], 1);
}

static void results_do_not_depend_on_the_calls(void **state) {
    (void)state;
    static uint8_t pieced_codes[COUNT];
    static int16_t pieced[COUNT];
    input_tone(3.58, 0.5);
    for (size_t n = 0; n < COUNT; n++)
        pieced[n] = samples[n] = sim_dac_sample((unsigned)(n * 7 % SIM_DAC_CODES));
    convert_output();
    sim_analogue *board = new_board();
    for (size_t first = 0, count = 1; first < COUNT; first += count, count = count * 5 % 701) {
        count = count < COUNT - first ? count : COUNT - first;
        sim_analogue_input(board, volts + first, pieced_codes + first, count);
        sim_analogue_output(board, pieced + first, count);
    }
    free(board);
    assert_memory_equal(pieced_codes, codes, sizeof codes);
    assert_memory_equal(pieced, samples, sizeof samples);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(input_filter_agrees_with_ngspice),
        cmocka_unit_test(output_filter_agrees_with_ngspice),
        cmocka_unit_test(both_converters_have_the_clocks_jitter),
        cmocka_unit_test(adc_steps_are_uneven),
        cmocka_unit_test(adc_has_its_signal_to_noise),
        cmocka_unit_test(dac_is_uneven_and_its_driver_has_a_floor),
        cmocka_unit_test(input_amplifier_clips_an_impulse),
        cmocka_unit_test(results_do_not_depend_on_the_calls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
