/* In genlock the output's line, field, PAL switch and colour frame follow the input. */
#include "tests/trial/cases.h"
#include "tests/trial/output.h"
#include "tests/trial/real.h"

static const struct field_span settled = {10, 14};

/* An offset is constant, so one frame shows it. */
static const struct field_span one_frame = {10, 12.2};

/* How closely 0H and the burst must match the input's. */
static const double match_ns = 20, match_degrees = 3;

static void start(const struct source_options *source, const char *setting, const char *another) {
    trial_start((struct trial_setup){.source = source,
                                     .settings = SIM_SETTINGS("mode=genlock", setting, another),
                                     .keep_video = true});
}

static struct genlock_score follow(struct field_span span, double offset_ns) {
    trial_run_to(span.to);
    assert_true(trial_reading(BP_REG_output_locked) == 1);
    struct genlock_score score = score_genlock(scene_of(trial_evidence(), span), offset_ns);
    print_message("  0H %+.2f ns late, %.2f ns rms; burst %+.2f degrees ahead, %.3f rms\n",
                  score.late_ns, score.jitter_ns, score.ahead_degrees, score.jitter_degrees);
    expect_none("lines misnumbered", &score.misnumbered);
    return score;
}

struct genlock_case {
    const char *name;
    struct source_options source;
};

#define STUDIO .snr_db = 40

/* The starts fall in different fields of the colour sequence. */
static const struct genlock_case coherent[] = {
    {"ntsc", {STUDIO, .start_line = 100.3}},
    {"ntsc-fast", {STUDIO, .rate_ppm = 100, .start_line = 700.8, .seed = 1}},
    {"ntsc-slow", {STUDIO, .rate_ppm = -100, .start_line = 400.5, .seed = 2}},
    {"ntsc-sch-70", {STUDIO, .sch_degrees = 70, .start_line = 900.1}},
    {"pal-fast", {PAL, STUDIO, .rate_ppm = 100, .start_line = 800.6}},
    {"pal-slow", {PAL, STUDIO, .rate_ppm = -100, .start_line = 1400.2, .seed = 1}},
    {"pal-field-8", {PAL, STUDIO, .start_line = 2300.9, .seed = 2}},
    {"pal-m", {.norm = STANDARD_PAL_M, STUDIO, .rate_ppm = 30, .start_line = 1200.4}},
    {"pal-n", {.norm = STANDARD_PAL_N, STUDIO, .rate_ppm = -30, .start_line = 2000.4}},
    {"ntsc-443", {.norm = STANDARD_NTSC_443, STUDIO, .rate_ppm = 20, .start_line = 300.7}},
};

static void locks_on_burst(const void *row) {
    start(&((const struct genlock_case *)row)->source, NULL, NULL);
    struct genlock_score score = follow(settled, 0);
    expect_none("bursts out of sequence", &score.wrong_bursts);
    expect_within("0H out less 0H in, ns", score.late_ns, 0, match_ns);
    expect_within("burst out less burst in, degrees", score.ahead_degrees, 0, match_degrees);
    expect_below("sync jitter, ns rms", score.jitter_ns, 1);
    expect_below("burst jitter, degrees rms", score.jitter_degrees, 0.3);
}

static const struct genlock_case incoherent[] = {
    {"sync-monochrome", {STUDIO, .monochrome = true, .rate_ppm = 50, .start_line = 33.3}},
    {"sync-secam", {SECAM, STUDIO, .rate_ppm = -50, .start_line = 700.3}},
    {"sync-beyond-range", {STUDIO, .rate_ppm = 5000, .start_line = 200.6}},
    {"sync-free-burst", {PAL, STUDIO, .colour_under = true, .rate_ppm = -300, .start_line = 9.9}},
    {"sync-console", {STUDIO, CONSOLE(263, VERTICAL_SOLID, -2200), .start_line = 120.2}},
};

static void locks_on_sync(const void *row) {
    start(&((const struct genlock_case *)row)->source, NULL, NULL);
    struct genlock_score score = follow(settled, 0);
    expect_within("0H out less 0H in, ns", score.late_ns, 0, 50);
    expect_below("sync jitter, ns rms", score.jitter_ns, 10);
}

static const struct offset_case {
    const char *name;
    struct source_options source;
    int ns, lines;
} offsets[] = {
    {"offset-late", {.start_line = 60.3}, 12345, 0},
    {"offset-early", {PAL, .start_line = 60.3}, -40000, -3},
    {"offset-whole-frame", {.start_line = 60.3}, 63000, 524},
    {"offset-other-field", {PAL, .start_line = 60.3}, 0, 313},
};

static void applies_offsets(const void *row) {
    const struct offset_case *offset = row;
    double line_ns = standards[offset->source.norm].scan->line_us * 1e3;
    start(&offset->source, text_of("h-offset=%d", offset->ns),
          text_of("v-offset=%d", offset->lines));
    struct genlock_score score = follow(one_frame, offset->ns + offset->lines * line_ns);
    expect_within("0H out less 0H in and the offsets, ns", score.late_ns, 0, match_ns);
}

static void steps_finely(const void *row) {
    (void)row;
    static const struct source_options source = {.start_line = 60.3, .rate_ppm = 11};
    start(&source, NULL, NULL);
    struct genlock_score plain = follow(one_frame, 0);
    start(&source, "h-offset=2", NULL);
    expect_within("step of 2 ns", follow(one_frame, 0).late_ns - plain.late_ns, 2, 0.7);
    start(&source, "sc-phase=0.5", NULL);
    expect_within("step of 0.5 degrees", follow(one_frame, 0).ahead_degrees - plain.ahead_degrees,
                  0.5, 0.2);
    start(&source, "sc-phase=-135", NULL);
    struct genlock_score turned = follow(one_frame, 0);
    expect_within("step of -135 degrees", turned.ahead_degrees - plain.ahead_degrees, -135, 0.5);
    expect_within("which moves 0H by, ns", turned.late_ns - plain.late_ns, 0, 2);
}

/* The input comes back 0.6 us late. */
static void holds_and_slews_back(const void *row) {
    const struct genlock_case *input = row;
    static struct source_options source, returned;
    source = returned = input->source;
    returned.start_line -= 0.01;
    source.lost = (struct field_span){12, 18};
    source.next = &returned;
    source.cut_field = 17.9;
    start(&source, NULL, NULL);

    trial_run_to(17);
    assert_true(trial_reading(BP_REG_output_locked) == 0);
    struct sync_score held = score_sync(scene_of(trial_evidence(), (struct field_span){13, 17}));
    expect_within("rate without input, ppm", held.rate_ppm, source.rate_ppm, 1);

    struct genlock_score score = follow((struct field_span){28, 30.2}, 0);
    struct offences breaks = score_breaks(trial_evidence(), (struct field_span){10, 30}, 50);
    expect_none("breaks in sync", &breaks);
    struct genlock_score all =
        score_genlock(scene_of(trial_evidence(), (struct field_span){10, 30}), 0);
    expect_none("lines out of step meanwhile", &all.misnumbered);
    expect_within("0H out less 0H in, ns", score.late_ns, 0, match_ns);
    expect_within("burst out less burst in, degrees", score.ahead_degrees, 0, match_degrees);
}

static const struct genlock_case holdovers[] = {
    {"holdover-ntsc", {STUDIO, .rate_ppm = 80, .start_line = 100.3}},
    {"holdover-pal", {PAL, STUDIO, .rate_ppm = -60, .start_line = 200.7}},
};

int main(void) {
    add_cases(coherent, locks_on_burst);
    add_cases(incoherent, locks_on_sync);
    add_cases(offsets, applies_offsets);
    add_case("offset-fine-steps", steps_finely, NULL);
    add_cases(holdovers, holds_and_slews_back);
    return run_cases();
}
