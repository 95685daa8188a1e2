/* SECAM identification, and the colour killer. */
#include "sim/measure/colour.h"
#include "tests/trial/cases.h"
#include "tests/trial/output.h"
#include "tests/trial/real.h"
#include "tests/trial/recordings.h"

struct secam_case {
    const char *name;
    struct source_options source;
};

static const struct field_span judged = {3, 7};

#define NOISY SECAM, .snr_db = 26

static const struct secam_case identified[] = {
    {"both", {NOISY, .seed = 1}},
    {"both-other-phase", {NOISY, .start_line = 625, .seed = 2}},
    {"bottles-alone", {NOISY, .secam_ident = IDENT_BOTTLES, .seed = 3}},
    {"bottles-alone-other-phase", {NOISY, .secam_ident = IDENT_BOTTLES, .start_line = 700.5}},
    {"porch-alone", {NOISY, .secam_ident = IDENT_PORCH, .seed = 4}},
    {"porch-alone-high", {NOISY, .secam_ident = IDENT_PORCH, .secam_offset_hz = 110e3}},
    {"porch-alone-low",
     {NOISY, .secam_ident = IDENT_PORCH, .secam_offset_hz = -110e3, .start_line = 800}},
    {"bottles-alone-high", {NOISY, .secam_ident = IDENT_BOTTLES, .secam_offset_hz = 110e3}},
    {"bottles-alone-low", {NOISY, .secam_ident = IDENT_BOTTLES, .secam_offset_hz = -110e3}},
    {"half-level-carriers", {SECAM, .chroma_db = -6, .snr_db = 40}},
    {"tape", {SECAM, VCR, .secam_ident = IDENT_PORCH, .secam_offset_hz = 60e3, .snr_db = 32}},
};

static void expect_identified(struct field_span span) {
    trial_run_to(span.to + RECORD_LAG_FIELDS);
    struct lock_score score = score_lock(trial_evidence(), span, 1000);
    expect_every_line(&score);
    expect_none("picture lines misidentified", &score.misidentified);
}

static void identifies(const void *row) {
    const struct secam_case *input = row;
    trial_start((struct trial_setup){.source = &input->source});
    trial_run_to(judged.from);
    uint32_t corrections = trial_counter(BP_SECAM_CORRECTIONS);
    expect_identified(judged);
    expect_below("corrections", trial_counter(BP_SECAM_CORRECTIONS) - corrections, 0);
    assert_true(trial_reading(BP_REG_colour) == 1);
}

/* Looking for a burst as well must not crowd out the porches. */
static void finds_colour_within_the_field(const void *row) {
    (void)row;
    for (int start = 0; start < 8; start++) {
        const struct source_options source = {SECAM, .secam_ident = IDENT_PORCH,
                                              .start_line = 8.3 + start * 335.37};
        trial_end();
        trial_start((struct trial_setup){.source = &source});
        expect_below("fields to colour", trial_settling(BP_REG_colour, 1, 1.5), 0.5);
    }
}

static const struct secam_case reversals[] = {
    {"reversed", {NOISY, .secam_reversal = 3.3}},
    {"reversed-bottles-alone", {NOISY, .secam_ident = IDENT_BOTTLES, .secam_reversal = 3.3}},
    {"reversed-porch-alone", {NOISY, .secam_ident = IDENT_PORCH, .secam_reversal = 3.7}},
};

static void corrects_by_next_field(const void *row) {
    const struct secam_case *input = row;
    trial_start((struct trial_setup){.source = &input->source});
    trial_run_to(3);
    uint32_t corrections = trial_counter(BP_SECAM_CORRECTIONS);
    expect_identified((struct field_span){4, 6});
    expect_within("corrections", trial_counter(BP_SECAM_CORRECTIONS) - corrections, 1, 0);
}

static const struct secam_case killed[] = {
    {"killer-monochrome", {NOISY, .monochrome = true}},
    {"killer-weak", {SECAM, .chroma_db = -26, .snr_db = 45}},
};

static void kills_colour(const void *row) {
    const struct secam_case *input = row;
    trial_start(
        (struct trial_setup){.source = &input->source, .settings = SIM_SETTINGS("norm=secam")});
    trial_run_to(2);
    expect_below("field from which colour stays off", trial_settling(BP_REG_colour, 0, 8), 2.2);
    struct evidence evidence = trial_evidence();
    struct offences claims = {0};
    for (size_t i = 0; i < evidence.record_count; i++)
        if (evidence.records[i].secam)
            offend(&claims, evidence.records[i].sync_ns / source_field_ns(evidence.source),
                   (int)evidence.records[i].line, "called %c", evidence.records[i].secam);
    expect_above("lines in lock", (double)evidence.record_count, 6 * 312);
    expect_none("lines identified", &claims);
}

static void kills_when_colour_goes(const void *row) {
    (void)row;
    static const struct source_options grey = {NOISY, .monochrome = true};
    static const struct source_options source = {NOISY, .next = &grey, .cut_field = 6.5};
    trial_start((struct trial_setup){.source = &source});
    trial_run_to(6.2);
    assert_true(trial_reading(BP_REG_colour) == 1);
    expect_below("fields until colour goes",
                 trial_settling(BP_REG_colour, 0, 12) - source.cut_field, 4);
}

/* The truth is read from the recording's own back porches. */
static void identifies_hacktv(const void *row) {
    (void)row;
    static const struct source_options norm = {SECAM};
    struct trace video = recording_of_hacktv("-m secam", source_field_samples(&norm, 8));
    trial_start((struct trial_setup){.source = &norm, .recording = video});
    trial_run_to(judged.to + RECORD_LAG_FIELDS);
    struct evidence evidence = trial_evidence();
    evidence.video = video;
    const struct scene *scene = scene_of(evidence, judged);
    struct offences wrong = {0};
    double reds = 0, lines = 0;
    for (size_t i = 0; i < scene->raster.line_count; i++) {
        const struct raster_line *line = &scene->raster.lines[i];
        if (!source_line(&norm, line->number - 1).in_picture)
            continue;
        char truth = secam_is_red(&scene->raster, line) ? 'R' : 'B';
        const bp_record *record = record_near(evidence, (scene->from_us + line->start_us) * 1e3);
        if (!record || record->secam != truth || (int)record->line != line->number)
            offend(&wrong, scene_field(scene, line->start_us), line->number, "not reported as %c",
                   truth);
        reds += truth == 'R';
        lines++;
    }
    expect_within("share of D'R lines in the recording", reds / lines, 0.5, 0.01);
    expect_none("picture lines misidentified", &wrong);
}

int main(void) {
    add_cases(identified, identifies);
    add_case("soon", finds_colour_within_the_field, NULL);
    add_cases(reversals, corrects_by_next_field);
    add_cases(killed, kills_colour);
    add_case("killer-colour-goes", kills_when_colour_goes, NULL);
    add_case("hacktv", identifies_hacktv, NULL);
    return run_cases();
}
