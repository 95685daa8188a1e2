/* The analysis, on synthetic test lines through the converter's model. */
#include "host/measure/blanking.h"
#include "sim/board/converters.h"
#include "sim/sources/random.h"
#include "tests/measure/accuracy.h"
#include "tests/support/test.h"

#include <string.h>

static const bp_norm norms[] = {BP_NORM_NTSC, BP_NORM_PAL};

static const bp_measurement *measure(struct chain chain) {
    return measure_chain(&chain, (bp_measure_request){0});
}

static void expect_chain(const char *label, struct chain chain, double slack) {
    for (size_t i = 0; i < 2; i++) {
        chain.norm = norms[i];
        expect_true_figures(text_of("%s, %s", bp_norm_name(chain.norm), label), measure(chain),
                            &chain.distortion, slack);
    }
}

static void expect_lacking(const bp_measurement *found, unsigned quantity, const char *reason) {
    assert_true(isnan(found->readings[quantity].value));
    expect_contains(found->readings[quantity].note, reason);
}

static void known_distortion_is_measured(void **state) {
    (void)state;
    expect_chain("none", (struct chain){.snr_db = 54}, 1);
    expect_chain("fair", (struct chain){.distortion = fair_deck, .snr_db = 54, .seed = 1}, 1);
    expect_chain("other", (struct chain){.distortion = other_deck, .snr_db = 54, .seed = 2}, 1);
}

/* A speed error of 0.1 % turns the subcarrier by 20 degrees along the staircase. */
static void time_base_error_is_not_taken_for_distortion(void **state) {
    (void)state;
    struct chain chain = {.distortion = fair_deck, .snr_db = 54, .wander = 0.001, .jitter_ns = 60};
    chain.speed = 0.004;
    expect_chain("disc", chain, 1);
    chain.speed = -0.006;
    chain.colour_under = true;
    expect_chain("tape", chain, 1);
}

static void captures_with_dropouts_are_left_out(void **state) {
    (void)state;
    const struct chain chain = {
        .norm = BP_NORM_PAL, .distortion = fair_deck, .snr_db = 54, .dropout_every = 4};
    const bp_measurement *found = measure(chain);
    expect_true_figures("dropouts", found, &fair_deck, 1);
    assert_int_equal(found->lines[0].frames, 12);
}

static void misnumbered_captures_are_left_out(void **state) {
    (void)state;
    expect_chain("cuts", (struct chain){.distortion = fair_deck, .snr_db = 54, .cuts = true}, 1);
}

static void an_echo_gives_the_figures_of_theory(void **state) {
    (void)state;
    const struct chain chain = {.norm = BP_NORM_PAL, .snr_db = 54, .echo = 0.06, .echo_us = 0.4};
    const bp_measurement *found = measure(chain);
    static const double mhz[] = {0.5, 1, 2, 4, 4.8, 5.8, 4.43361875};
    double gain[BP_PACKETS + 1];
    for (int i = 0; i <= BP_PACKETS; i++)
        gain[i] = cabs(1 + 0.06 * cexp((double complex)I * 2 * M_PI * mhz[i] * 0.4)) / 1.06;
    expect_within("bar, mV", found->readings[BP_BAR_MV].value, 742, 4);
    expect_within("pulse less bar, %", found->readings[BP_PULSE_BAR].value, -5.66, 0.7);
    /* At 4T the mask allows twice K. */
    expect_within("K, %", found->readings[BP_K_2T].value, 3, 0.3);
    expect_within("chroma gain, %", found->readings[BP_CHROMA_GAIN].value,
                  100 * (gain[BP_PACKETS] - 1), 1.5);
    for (unsigned i = 0; i < BP_PACKETS; i++) {
        expect_within("packet, MHz", found->packet_mhz[i], mhz[i], 0.015);
        expect_within("packet, dB", found->readings[BP_MULTIBURST + i].value, 20 * log10(gain[i]),
                      0.13);
    }
}

static void a_worn_tape_is_measured_within_its_uncertainty(void **state) {
    (void)state;
    struct chain chain = {.distortion = fair_deck, .snr_db = 32, .colour_under = true};
    chain.distortion.pulse_gain = -0.35;
    chain.distortion.chroma_delay_ns = 400;
    memcpy(chain.distortion.packet_db, (double[]){0, -1, -5, -16, -60, -60}, sizeof(double[6]));
    for (size_t i = 0; i < 2; i++) {
        chain.norm = norms[i];
        const bp_measurement *found = measure(chain);
        double truth[BP_QUANTITIES];
        chain_figures(&chain, truth);
        for (unsigned q = 0; q < BP_QUANTITIES; q++) {
            if (truth[q] == -60)
                expect_below(quantity_name(q), found->readings[q].value, -22);
            else
                expect_within(quantity_name(q), found->readings[q].value, truth[q],
                              2 * found->readings[q].uncertainty);
        }
    }
}

static enum test_line none(bool lines_625, unsigned number) {
    (void)lines_625;
    (void)number;
    return NO_TEST_LINE;
}

static void noise_is_right_wherever_blanking_lies(void **state) {
    (void)state;
    assert_true(BP_CONVERTER_NOISE == SIM_ADC_NOISE_CODES);
    static const struct chain chains[] = {{.snr_db = 30, .noise = NOISE_WHITE},
                                          {.snr_db = 40, .noise = NOISE_TRIANGULAR},
                                          {.snr_db = 50, .blanking_code = 100},
                                          {.snr_db = 50, .blanking_code = 100.25},
                                          {.snr_db = 50, .blanking_code = 100.5}};
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++) {
        struct chain chain = chains[i];
        chain.norm = norms[i % 2];
        chain.line_on = none;
        const bp_measurement *found = measure(chain);
        double truth[BP_QUANTITIES];
        chain_figures(&chain, truth);
        for (unsigned q = 0; q < BP_QUANTITIES; q++)
            if (q < BP_BAR_MV || q >= BP_SNR)
                expect_within(quantity_name(q), found->readings[q].value, truth[q],
                              allowed_error(q) * (q < BP_SNR && chain.snr_db < 40 ? 3 : 1));
    }
}

static void a_clean_signal_reads_as_the_converters_limit(void **state) {
    (void)state;
    for (int quarter = 0; quarter < 3; quarter++) {
        const struct chain chain = {
            .norm = BP_NORM_NTSC, .line_on = none, .blanking_code = 100 + quarter / 4.0};
        expect_between("snr_db", measure(chain)->readings[BP_SNR].value, 58, 60.01);
    }
}

/* Teletext, captions, a disc's codes and white flag, the VIRS, and copy protection's pulses. */
static double other_users(unsigned number, double us) {
    const unsigned line = number % 263 > 30 ? number % 313 : number % 263;
    uint64_t state = number * 1000U + (uint64_t)fabs(us * (line == 10 ? 1 : 6.9375));
    if (us < 11 || us > 60)
        return 0;
    switch (line) {
    case 10:
        return random_unit(&state) < 0.5 ? 700 : 0;
    case 11:
        return 700;
    case 12:
        return fmod(us, 8) < 3 ? 750 : 0;
    case 13:
    case 14:
        return random_unit(&state) < 0.5 ? 462 : 0;
    case 16:
        return us < 36 ? 500 + 143 * sin(2 * M_PI * 3.579545 * us) : us < 48 ? 357 : 54;
    case 21:
        return us < 24 ? 178 - 178 * cos(M_PI * (us - 11)) : fabs(us - 29) < 1 ? 357 : 0;
    default:
        return 0;
    }
}

static void other_signals_are_neither_test_lines_nor_noise(void **state) {
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        const bp_measurement *found = measure((struct chain){
            .norm = norms[i], .line_on = none, .other_mv = other_users, .snr_db = 42});
        assert_int_equal(found->line_count, 0);
        for (unsigned q = BP_BAR_MV; q < BP_SNR; q++)
            expect_lacking(found, q, "was found");
        expect_within("snr_db", found->readings[BP_SNR].value, 42, 1);
    }
}

static int moved_by;

static enum test_line moved(bool lines_625, unsigned number) {
    return standard_line_on(lines_625, (unsigned)((int)number - moved_by));
}

static void lines_are_found_in_other_places(void **state) {
    (void)state;
    struct chain chain = {.distortion = fair_deck, .snr_db = 54, .line_on = moved};
    moved_by = 3;
    chain.shift_us = 0.35;
    expect_chain("3 lines on", chain, 1);
    moved_by = -7;
    chain.shift_us = -0.8;
    expect_chain("7 lines back", chain, 1);

    moved_by = 33;
    chain.norm = BP_NORM_NTSC;
    assert_int_equal(measure(chain)->line_count, 0);
    const bp_measurement *found =
        measure_chain(&chain, (bp_measure_request){.first_line = 15, .lines = 40});
    assert_int_equal(found->readings[BP_DIFF_GAIN].line, 50);
    moved_by = 240;
    found = measure_chain(&chain, (bp_measure_request){.first_line = 500, .lines = 625});
    assert_int_equal(found->readings[BP_MULTIBURST].line, 520);
}

static enum test_line full_field(bool lines_625, unsigned number) {
    (void)lines_625;
    return number % 263 < 30 ? NO_TEST_LINE : number % 263 < 140 ? COMPOSITE : COMBINATION;
}

static void lines_that_fill_the_picture_are_found(void **state) {
    (void)state;
    const struct chain chain = {
        .norm = BP_NORM_NTSC, .distortion = fair_deck, .snr_db = 54, .line_on = full_field};
    expect_true_figures("full field", measure(chain), &fair_deck, 1);
}

static enum test_line second_field(bool lines_625, unsigned number) {
    return number > 262 ? standard_line_on(lines_625, number) : NO_TEST_LINE;
}

static void what_one_line_lacks_comes_from_another(void **state) {
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        const bp_measurement *found = measure((struct chain){
            .norm = norms[i], .distortion = fair_deck, .snr_db = 54, .line_on = second_field});
        expect_within("chroma gain, %", found->readings[BP_CHROMA_GAIN].value, -15, 1.5);
        assert_int_equal(found->readings[BP_CHROMA_GAIN].line, i ? 331 : 280);
        expect_lacking(found, BP_CHROMA_DELAY, "no pulse with chroma");
        expect_lacking(found, i ? BP_MULTIBURST : BP_BAR_MV, i ? "no multiburst" : "no white bar");
    }
}

static void monochrome_has_no_chroma_figures(void **state) {
    (void)state;
    const bp_measurement *found = measure((struct chain){
        .norm = BP_NORM_NTSC, .distortion = fair_deck, .snr_db = 40, .monochrome = true});
    expect_lacking(found, BP_BURST_MV, "no burst");
    for (unsigned q = BP_CHROMA_GAIN; q <= BP_DIFF_PHASE; q++)
        expect_lacking(found, q, "with chroma");
    expect_within("non-linearity, %", found->readings[BP_NONLINEARITY].value, 6, 2);
}

static void an_overloaded_line_gives_no_figures(void **state) {
    (void)state;
    const bp_measurement *found =
        measure((struct chain){.norm = BP_NORM_NTSC, .snr_db = 54, .blanking_code = 160});
    expect_lacking(found, BP_DIFF_GAIN, "overloads the input");
    expect_within("multiburst, dB", found->readings[BP_MULTIBURST].value, 0, 0.13);
}

static void what_came_before_a_loss_of_lock_is_kept(void **state) {
    (void)state;
    const bp_measurement *found =
        measure((struct chain){.norm = BP_NORM_NTSC, .snr_db = 54, .lost_after = 7});
    assert_true(found->searched);
    assert_int_equal(found->lines[0].frames, 5);
    expect_within("bar, mV", found->readings[BP_BAR_MV].value, 714.3, 4);
    expect_lacking(found, BP_MULTIBURST, "lost lock");
}

/* Chroma of another frame's phase would cancel in the average. */
static void the_drawn_line_keeps_its_chroma(void **state) {
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        const bp_measurement *found = measure((struct chain){.norm = norms[i], .snr_db = 54});
        double peak = 0;
        for (long point = lround(30 / BP_WAVEFORM_STEP); point < lround(39 / BP_WAVEFORM_STEP);
             point++)
            if (fabs((double)point * BP_WAVEFORM_STEP - 33.76) > 0.5)
                peak = fmax(peak, found->lines[0].mv[point]);
        expect_between("modulated pulse, mV", peak, 680, 720);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_distortion_is_measured),
        cmocka_unit_test(time_base_error_is_not_taken_for_distortion),
        cmocka_unit_test(captures_with_dropouts_are_left_out),
        cmocka_unit_test(misnumbered_captures_are_left_out),
        cmocka_unit_test(an_echo_gives_the_figures_of_theory),
        cmocka_unit_test(a_worn_tape_is_measured_within_its_uncertainty),
        cmocka_unit_test(noise_is_right_wherever_blanking_lies),
        cmocka_unit_test(a_clean_signal_reads_as_the_converters_limit),
        cmocka_unit_test(other_signals_are_neither_test_lines_nor_noise),
        cmocka_unit_test(lines_are_found_in_other_places),
        cmocka_unit_test(lines_that_fill_the_picture_are_found),
        cmocka_unit_test(what_one_line_lacks_comes_from_another),
        cmocka_unit_test(monochrome_has_no_chroma_figures),
        cmocka_unit_test(an_overloaded_line_gives_no_figures),
        cmocka_unit_test(the_drawn_line_keeps_its_chroma),
        cmocka_unit_test(what_came_before_a_loss_of_lock_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
