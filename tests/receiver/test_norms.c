/* norm=auto names the input within six fields, and keeps to it. */
#include "tests/trial/cases.h"
#include "tests/trial/real.h"
#include "tests/trial/recordings.h"

/* A run outlasts the allowance, so that a norm which flaps is seen to be late. */
static const double allowed_fields = 6, run_fields = 8.5;

static void expect_norm(enum standard_id standard, bool colour, double from, double to) {
    bp_norm norm = norm_of(standard);
    double settled = trial_settling(BP_REG_input_norm, norm, to);
    bp_status status = trial_status();
    print_message("  the input is %s, %s colour; %s is in force\n", bp_norm_name(status.input_norm),
                  status.colour ? "with" : "without", bp_norm_name(status.norm));
    expect_below("fields until input_norm stays right", settled - from, allowed_fields);
    assert_int_equal(status.colour, colour);
    assert_int_equal(status.norm, norm);
}

static void names_at_any_sch(const void *row) {
    static const double angles[] = {0, 90, 215};
    static struct source_options source;
    enum standard_id standard = (enum standard_id)((const struct standard *)row - standards);
    for (size_t i = 0; i < (standard == STANDARD_SECAM ? 1 : COUNT_OF(angles)); i++) {
        trial_end();
        source = (struct source_options){.norm = standard,
                                         .sch_degrees = angles[i],
                                         .start_line = 10.4 + 377 * (double)i,
                                         .snr_db = 40};
        trial_start((struct trial_setup){.source = &source});
        expect_norm(standard, true, 0, run_fields);
    }
}

struct norm_case {
    const char *name;
    struct source_options source;
    double fields;
};

static const struct norm_case hard_inputs[] = {
    {"monochrome-525", {.monochrome = true}, 7},
    {"monochrome-625", {PAL, .monochrome = true}, 7},
    {"monochrome-noisy", {PAL, .monochrome = true, .snr_db = 20}, 12},
    {"monochrome-tone", {.monochrome = true, .picture = PICTURE_TONE, .tone_hz = 3579545}, 7},
    {"noisy-ntsc", {.snr_db = 22}, 12},
    {"noisy-pal-n", {.norm = STANDARD_PAL_N, .snr_db = 26}, 12},
    {"noisy-pal-60", {.norm = STANDARD_PAL_60, .impulses_per_second = 3000}, 12},
    {"weak-pal-m", {.norm = STANDARD_PAL_M, .level_db = -9}, 7},
    {"disc-ntsc", {LASERDISC, .snr_db = 38}, 7},
    {"disc-pal", {PAL, LASERDISC, .pilot = true, .snr_db = 38}, 7},
    {"tape-ntsc", {VCR, .snr_db = 35}, 7},
    {"tape-pal", {PAL, VCR, .snr_db = 35}, 7},
    {"tape-ntsc-443", {.norm = STANDARD_NTSC_443, VCR, .snr_db = 35}, 7},
    {"nes", {NES}, 7},
    {"console-pal", {PAL, CONSOLE(313, VERTICAL_SERRATED, -4400)}, 7},
};

static void names_hard_input(const void *row) {
    const struct norm_case *input = row;
    trial_start((struct trial_setup){.source = &input->source});
    expect_norm(input->source.norm, !input->source.monochrome, 0, input->fields);
}

static const struct change_case {
    const char *name;
    struct source_options before, after;
} changes[] = {
    {"change-pal-to-secam", {PAL}, {SECAM}},
    {"change-secam-to-pal-n", {SECAM}, {.norm = STANDARD_PAL_N}},
    {"change-ntsc-to-pal-m", {.norm = STANDARD_NTSC}, {.norm = STANDARD_PAL_M}},
    {"change-ntsc-to-pal-60-out-of-phase", {0}, {.norm = STANDARD_PAL_60, .start_line = 77.5}},
    {"change-pal-to-ntsc", {PAL}, {.start_line = 123.4}},
};

static void follows_change(const void *row) {
    const struct change_case *change = row;
    static struct source_options source;
    source = change->before;
    source.next = &change->after;
    source.cut_field = 3.4;
    trial_start((struct trial_setup){.source = &source});
    trial_run_to(3);
    assert_int_equal((int)trial_reading(BP_REG_input_norm), norm_of(source.norm));
    expect_norm(change->after.norm, true, source.cut_field, source.cut_field + run_fields);
}

static const struct hacktv_case {
    const char *name;
    const char *options;
    struct source_options norm;
} hacktv_modes[] = {
    {"hacktv-ntsc", "-m ntsc", {.norm = STANDARD_NTSC}},
    {"hacktv-pal-protected", "-m pal --acp --vits", {PAL}},
    {"hacktv-pal-m", "-m 525pal", {.norm = STANDARD_PAL_M}},
    {"hacktv-secam", "-m secam", {SECAM}},
};

static void names_hacktv(const void *row) {
    const struct hacktv_case *mode = row;
    struct trace video = recording_of_hacktv(mode->options, source_field_samples(&mode->norm, 10));
    trial_start((struct trial_setup){.source = &mode->norm, .recording = video});
    expect_norm(mode->norm.norm, true, 0, run_fields);
}

int main(void) {
    /* Set-up is not measured, so ntsc-j is named as ntsc. */
    for (size_t i = 0; i < STANDARD_COUNT; i++)
        if (i != STANDARD_NTSC_J)
            add_case(standards[i].name, names_at_any_sch, &standards[i]);
    add_cases(hard_inputs, names_hard_input);
    add_cases(changes, follows_change);
    add_cases(hacktv_modes, names_hacktv);
    return run_cases();
}
