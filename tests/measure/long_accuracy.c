/* The published accuracy: the worst error over many synthetic signals, and how often the stated
 * uncertainty holds. */
#include "tests/measure/accuracy.h"
#include "tests/support/test.h"

static const struct distortion no_distortion;
static const struct distortion *const decks[] = {&no_distortion, &fair_deck, &other_deck};

struct tally {
    double worst[BP_QUANTITIES];
    unsigned figures, covered;
};

/* The packets share one entry. */
static void add_run(struct tally *tally, const struct chain *chain, unsigned frames, unsigned first,
                    unsigned end) {
    const bp_measurement *found = measure_chain(chain, (bp_measure_request){.frames = frames});
    double truth[BP_QUANTITIES];
    chain_figures(chain, truth);
    for (unsigned q = first; q < end; q++) {
        const double error = fabs(found->readings[q].value - truth[q]);
        double *worst = &tally->worst[q - BP_MULTIBURST < BP_PACKETS ? BP_MULTIBURST : q];
        *worst = isnan(error) ? HUGE_VAL : fmax(*worst, error);
        tally->figures++;
        tally->covered += error <= found->readings[q].uncertainty;
    }
}

/* A limit of 0 stands for allowed_error. */
static void sweep(unsigned frames, unsigned runs, bool real_board, const double *limits) {
    struct tally tally = {0};
    for (unsigned run = 0; run < runs; run++)
        add_run(&tally,
                &(struct chain){.norm = run % 2 ? BP_NORM_PAL : BP_NORM_NTSC,
                                .distortion = *decks[run % 3],
                                .snr_db = 54,
                                .real_board = real_board,
                                .seed = run},
                frames, 0, BP_SNR);

    for (unsigned q = 0; q <= BP_MULTIBURST; q++)
        expect_below(text_of("worst error of %s", bp_quantity_info(q)->key), tally.worst[q],
                     limits[q] != 0 ? limits[q] : allowed_error(q));
    if (!real_board)
        expect_between("errors within their uncertainty, %", 100.0 * tally.covered / tally.figures,
                       93, 100);
}

static void ideal_board_16_frames(void **state) {
    (void)state;
    sweep(BP_MEASURE_FRAMES, 36, false, (double[BP_QUANTITIES]){0});
}

/* Its input filter and the uneven steps of its converter add to the errors. */
static void real_board_16_frames(void **state) {
    (void)state;
    sweep(
        BP_MEASURE_FRAMES, 36, true,
        (double[BP_QUANTITIES]){[BP_BURST_MV] = 4, [BP_NONLINEARITY] = 1.5, [BP_MULTIBURST] = 0.5});
}

/* The limits are those that Tektronix states for the VM700T, where they are reached. */
static void ideal_board_100_frames(void **state) {
    (void)state;
    sweep(100, 12, false,
          (double[BP_QUANTITIES]){[BP_TILT] = 0.2,
                                  [BP_PULSE_BAR] = 0.5,
                                  [BP_K_2T] = 0.3,
                                  [BP_DIFF_GAIN] = 0.3,
                                  [BP_DIFF_PHASE] = 0.3,
                                  [BP_NONLINEARITY] = 0.7});
}

static void real_board_100_frames(void **state) {
    (void)state;
    sweep(100, 12, true,
          (double[BP_QUANTITIES]){[BP_BURST_MV] = 4,
                                  [BP_TILT] = 0.35,
                                  [BP_PULSE_BAR] = 0.5,
                                  [BP_K_2T] = 0.3,
                                  [BP_DIFF_GAIN] = 0.7,
                                  [BP_DIFF_PHASE] = 0.3,
                                  [BP_NONLINEARITY] = 1.5,
                                  [BP_MULTIBURST] = 0.5});
}

static enum test_line none(bool lines_625, unsigned number) {
    (void)lines_625;
    (void)number;
    return NO_TEST_LINE;
}

static void noise_from_30_to_50_db(void **state) {
    (void)state;
    for (int real = 0; real < 2; real++) {
        for (int db = 30; db <= 50; db += 10) {
            struct tally tally = {0};
            for (unsigned run = 0; run < (db == 50 ? 30 : 6); run++)
                add_run(&tally,
                        &(struct chain){.norm = run % 2 ? BP_NORM_PAL : BP_NORM_NTSC,
                                        .line_on = none,
                                        .snr_db = db,
                                        .noise = run % 3,
                                        .real_board = real,
                                        .seed = run},
                        0, BP_SNR, BP_QUANTITIES);
            for (unsigned q = BP_SNR; q < BP_QUANTITIES; q++)
                expect_below(text_of("%s board, %d dB: worst error of %s", real ? "real" : "ideal",
                                     db, quantity_name(q)),
                             tally.worst[q], real && db == 50 ? 1.5 : 1);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ideal_board_16_frames),  cmocka_unit_test(real_board_16_frames),
        cmocka_unit_test(ideal_board_100_frames), cmocka_unit_test(real_board_100_frames),
        cmocka_unit_test(noise_from_30_to_50_db),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
