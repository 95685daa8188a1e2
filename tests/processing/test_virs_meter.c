/* The VIRS as status reports it. */
#include "sim/measure/adjusted_bars.h"
#include "tests/trial/cases.h"
#include "tests/trial/recordings.h"

#include <jansson.h>

static void expect_reading(struct adjustment error, uint64_t seed) {
    struct source_options source = {.virs = true,
                                    .snr_db = 40,
                                    .seed = seed,
                                    .sch_degrees = 50.0 * (double)seed,
                                    .gain_error = error.gain - 1,
                                    .black_error_ire = error.black_ire,
                                    .chroma_gain_error = error.saturation - 1,
                                    .hue_error_degrees = error.hue_degrees};
    trial_play(&source, NULL, NULL);
    trial_run(11);
    for (int field = 0; field < 3; field++) {
        trial_run(1);
        bp_status status = trial_status();
        assert_true(status.virs.present);
        expect_within("pedestal, IRE", status.virs.pedestal_ire, 70 * error.gain + error.black_ire,
                      1);
        expect_within("luminance, IRE", status.virs.luma_ire, 50 * error.gain + error.black_ire, 1);
        expect_within("black, IRE", status.virs.black_ire, 7.5 * error.gain + error.black_ire, 1);
        expect_within("chroma, IRE p-p", status.virs.chroma_ire, 40 * error.saturation, 1);
        expect_within("phase, degrees", status.virs.phase_deg, error.hue_degrees, 1);
    }
}

static void reads_the_reference_in_noise(void **state) {
    (void)state;
    expect_reading(no_adjustment, 1);
    expect_reading((struct adjustment){1.25, -5, 0.65, 25}, 2);
    expect_reading((struct adjustment){0.75, 5, 1.35, -25}, 3);
}

static void expect_never_present(const char *what) {
    int claims = 0;
    bp_status status = {0};
    for (int field = 0; field < 7; field++) {
        trial_run(1);
        status = trial_status();
        claims += status.virs.present;
    }
    assert_true(status.vlock);
    assert_true(isnan(status.virs.pedestal_ire));
    expect_below(text_of("%s: fields taken for a VIRS", what), claims, 0);
}

static float grey_line_19(float volts, long line, double at_us) {
    return line % 525 % 263 == 18 && at_us > 12 && at_us < 60 ? 0.4F : volts;
}

static float chroma_on_the_step(float volts, long line, double at_us) {
    bool on_step = line % 525 % 263 == 18 && at_us > 36 && at_us < 48;
    return on_step ? volts + (float)(0.14 * sin(2 * M_PI * 3.579545 * at_us)) : volts;
}

static void is_not_fooled(void **state) {
    (void)state;
    static const struct {
        const char *what;
        struct source_options source;
        trial_edit *edit;
    } cases[] = {
        {"an empty line and captions", {.captions = true, .snr_db = 30}, NULL},
        {"data on line 19", {.data_line = 19}, NULL},
        {"copy protection", {.copy_protection = true}, NULL},
        {"grey on line 19", {.seed = 0}, grey_line_19},
        {"a staircase with chroma on every step", {.virs = true}, chroma_on_the_step},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        trial_play(&cases[i].source, cases[i].edit, NULL);
        expect_never_present(cases[i].what);
    }

    struct trace input = recording_of_hacktv("-m ntsc --vits", 15 * BP_CLOCK_HZ / 100);
    trial_start((struct trial_setup){
        .source = &(struct source_options){0}, .recording = input, .without_records = true});
    expect_never_present("hacktv's test lines");
}

/* The "virs" object of a capture's status. `rate` is NULL for a file that states its own. */
static json_t *virs_of_capture(const char *name, const char *rate) {
    const char *capture = capture_or_skip(name);
    const char *path = scratch_path("status.json");
    expect_exit(run_program("backporch-sim", "--in", capture, "--status", path,
                            rate ? "--rate" : NULL, rate),
                0);
    json_t *status = json_load_file(path, 0, NULL);
    require(status);
    assert_true(json_is_true(json_object_get(status, "vlock")));
    json_t *virs = json_incref(json_object_get(status, "virs"));
    json_decref(status);
    return virs;
}

static bool is_present(const json_t *virs) {
    return json_is_true(json_object_get(virs, "present"));
}

static void expect_member(const json_t *virs, const char *key, double due, double tolerance) {
    const json_t *value = json_object_get(virs, key);
    expect_within(key, json_is_number(value) ? json_number_value(value) : NAN, due, tolerance);
}

/* The discs' levels are known from their files, to within the scaling of each by its sync. */
static void finds_it_on_a_corrected_disc(void **state) {
    (void)state;
    json_t *virs = virs_of_capture("laserdisc-ntsc-virs.tbc", NULL);
    assert_true(is_present(virs));
    expect_member(virs, "pedestal_ire", 70.2, 2);
    expect_member(virs, "luma_ire", 50, 2);
    expect_member(virs, "black_ire", 7.1, 1);
    expect_member(virs, "chroma_ire", 36.6, 2);
    json_decref(virs);
}

static void finds_it_on_wandering_discs(void **state) {
    (void)state;
    json_t *virs = virs_of_capture("laserdisc-ntsc-bars.u16", "28.636364M");
    assert_true(is_present(virs));
    expect_member(virs, "pedestal_ire", 68, 2);
    expect_member(virs, "luma_ire", 50, 2);
    expect_member(virs, "black_ire", 6.4, 2);
    json_decref(virs);

    virs = virs_of_capture("laserdisc-ntsc-40M.s16", "40M");
    assert_true(is_present(virs));
    json_decref(virs);
}

static void is_not_fooled_by_a_disc(void **state) {
    (void)state;
    json_t *virs = virs_of_capture("laserdisc-ntsc-no-virs.tbc", NULL);
    assert_false(is_present(virs));
    json_decref(virs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_reference_in_noise),
        cmocka_unit_test(is_not_fooled),
        cmocka_unit_test(finds_it_on_a_corrected_disc),
        cmocka_unit_test(finds_it_on_wandering_discs),
        cmocka_unit_test(is_not_fooled_by_a_disc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
