/* `backporch measure` through the gateware and the virtual USB, on video that others made. */
#include "tests/measure/accuracy.h"
#include "tests/support/test.h"

#include <jansson.h>

static json_t *last_json;

/* `board` and `options` are the words of the simulator and of the command. */
static json_t *measure_json(const char *board, const char *options) {
    const struct outcome outcome = run_shell("backporch-sim %s -- '%s' measure --json %s", board,
                                             build_path("san/backporch"), options);
    expect_exit(outcome, 0);
    expect_contains(outcome.err, "Searching [########################################] 100 %");
    json_decref(last_json);
    last_json = json_loads(outcome.out, 0, NULL);
    require(last_json);
    return last_json;
}

static double number_in(const json_t *object, unsigned quantity) {
    const json_t *value = json_object_get(object, bp_quantity_info(quantity)->key);
    require(value);
    if (json_is_array(value))
        value = json_array_get(value, quantity - BP_MULTIBURST);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

/* Every figure is a number with an uncertainty, or null with a reason. */
static void expect_whole(const json_t *root) {
    for (unsigned q = 0; q < BP_QUANTITIES; q++) {
        const char *key = bp_quantity_info(q)->key;
        if (json_is_null(json_object_get(root, key)))
            assert_true(json_is_string(json_object_get(json_object_get(root, "notes"), key)));
        else
            assert_true(number_in(json_object_get(root, "uncertainty"), q) > 0);
    }
}

static void expect_perfect_hacktv(const char *mode, size_t samples, const char *options,
                                  double slack) {
    const char *path = scratch_path("hacktv.s16");
    expect_exit(run_shell("hacktv -m %s --vits -s 27000000 -t int16 -o - test:colourbars | "
                          "head -c %zu > '%s'",
                          mode, 2 * samples, path),
                0);
    const json_t *root =
        measure_json(text_of("--in '%s' --rate 27M --gain 1 --loop", path), options);
    double truth[BP_QUANTITIES];
    true_figures(mode[0] == 'p', &(struct distortion){0}, truth);
    expect_whole(root);
    assert_string_equal(json_string_value(json_object_get(root, "norm")), mode);
    for (unsigned q = BP_BAR_MV; q < BP_SNR; q++)
        expect_within(quantity_name(q), number_in(root, q), truth[q], slack * allowed_error(q));
    expect_above("snr_db", number_in(root, BP_SNR), 58);
}

static void two_frames_of_hacktv_as_json_and_a_plot(void **state) {
    (void)state;
    const char *plot = scratch_path("plot.png");
    expect_perfect_hacktv("ntsc", 2 * 900900, text_of("--frames 2 --plot '%s'", plot), 2);
    expect_exit(run_shell("head -c 4 '%s' | grep -q PNG", plot), 0);
}

static void hacktv_has_no_distortion(void **state) {
    (void)state;
    expect_perfect_hacktv("ntsc", 2 * 900900, "--frames 8", 1);
    expect_perfect_hacktv("pal", 4 * 1080000, "--frames 8", 1);
}

/* The expected figures are from the file's own samples at 4 fsc, read without this program. */
static void a_disc_with_the_ntc7_pair(void **state) {
    (void)state;
    const char *path = capture_or_skip("laserdisc-ntsc-virs.tbc");
    const json_t *root = measure_json(text_of("--in '%s' --loop", path), "--frames 8");
    expect_whole(root);
    const json_t *lines = json_object_get(root, "lines");
    assert_int_equal(json_integer_value(json_object_get(json_array_get(lines, 0), "line")), 20);
    assert_int_equal(json_integer_value(json_object_get(json_array_get(lines, 1), "line")), 283);
    expect_within("bar over sync", number_in(root, BP_BAR_MV) / number_in(root, BP_SYNC_MV), 2.52,
                  0.03);
    expect_within("diff_phase_deg", number_in(root, BP_DIFF_PHASE), 21, 3);
}

/* What a user sees with a short cable from the output to the input. */
static void the_real_board_measures_its_own_lines(void **state) {
    (void)state;
    const char *path = scratch_path("own.s16");
    expect_exit(run_program("backporch-sim", "--board", "real", "--set", "norm=pal", "--set",
                            "vits=on", "--fields", "8", "--out", path),
                0);
    const json_t *root = measure_json(
        text_of("--board real --in '%s' --rate 27M --gain 1 --loop", path), "--frames 8");
    double truth[BP_QUANTITIES];
    true_figures(true, &(struct distortion){0}, truth);
    for (unsigned q = BP_BAR_MV; q < BP_SNR; q++)
        expect_within(quantity_name(q), number_in(root, q), truth[q],
                      q < BP_MULTIBURST ? 2 * allowed_error(q) : 1);
}

static void the_table_says_what_is_lacking(void **state) {
    (void)state;
    const char *path = scratch_path("smpte.s16");
    expect_exit(
        run_program("backporch-sim", "--set", "pattern=smpte", "--fields", "4", "--out", path), 0);
    const struct outcome outcome =
        run_program("backporch-sim", "--in", path, "--rate", "27M", "--loop", "--",
                    build_path("san/backporch"), "measure", "--plot", scratch_path("empty.png"));
    expect_exit(outcome, 0);
    expect_contains(outcome.out, "No test lines were found");
    expect_contains(outcome.out, "-  no staircase with chroma was found");
    expect_contains(outcome.out, "Signal to noise");
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *options, *message;
        int status;
    } cases[] = {{"--frames 1", "--frames", 1},
                 {"--json --plot -", "cannot share standard output", 1},
                 {"--plot /no/such/folder/x.png", "/no/such/folder", 1},
                 {"--timeout 0", "signal", 3}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const struct outcome outcome = run_shell("backporch-sim -- '%s' measure %s",
                                                 build_path("san/backporch"), cases[i].options);
        expect_exit(outcome, cases[i].status);
        expect_contains(outcome.err, cases[i].message);
        assert_string_equal(outcome.out, "");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_frames_of_hacktv_as_json_and_a_plot),
        cmocka_unit_test(hacktv_has_no_distortion),
        cmocka_unit_test(a_disc_with_the_ntc7_pair),
        cmocka_unit_test(the_real_board_measures_its_own_lines),
        cmocka_unit_test(the_table_says_what_is_lacking),
        cmocka_unit_test(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
