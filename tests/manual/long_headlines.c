/* The headline figures for synthetic signals. Each is the worst of several seeds in both NTSC and
 * PAL, and its limit is the figure that docs/measurements.md publishes. */
#include "tests/manual/pages.h"
#include "tests/trial/real.h"
#include "tests/trial/steadiness.h"

#include <stdlib.h>
#include <string.h>

enum { SEEDS = 3, MOST_FIGURES = 2 };

struct claim {
    const char *name;
    struct source_options source;
    void (*measure)(const struct source_options *source, double *figures);
    const char *published[MOST_FIGURES]; /* a number, and then its unit */
};

static const struct scene *output_of(const struct source_options *source, const char *mode,
                                     struct field_span span) {
    trial_start(
        (struct trial_setup){.source = source, .settings = SIM_SETTINGS(mode), .keep_video = true});
    trial_run_to(span.to);
    return scene_of(trial_evidence(), span);
}

static void corrector(const struct source_options *source, double *figures) {
    struct picture_score score =
        score_picture(output_of(source, "mode=tbc", (struct field_span){4, 8}), FROM_STRAIGHT_LINE);
    expect_above("picture lines judged", (double)score.lines, 800);
    expect_none("broken lines", &score.broken);
    figures[0] = score.worst.edge_rms_ns;
    figures[1] = score.worst.chroma_rms_degrees;
}

static void detector(const struct source_options *source, double *figures) {
    const struct field_span span = {2, 6};
    trial_start((struct trial_setup){.source = source});
    trial_run_to(span.to + RECORD_LAG_FIELDS);
    struct time_score score = score_times(trial_evidence(), span, COLUMN_BURST);
    expect_none("picture lines without a time", &score.absent);
    expect_none("slips", &score.slips);
    figures[0] = score.rms_ns;
}

static void genlock(const struct source_options *source, double *figures) {
    struct genlock_score score =
        score_genlock(output_of(source, "mode=genlock", (struct field_span){10, 14}), 0);
    expect_none("lines misnumbered", &score.misnumbered);
    figures[0] = score.jitter_ns;
    figures[1] = score.jitter_degrees;
}

/* Both the receiver's lines and those of the output that is locked to it. */
static void lock(const struct source_options *source, double *figures) {
    const struct field_span span = {8, 15};
    struct genlock_score output = score_genlock(output_of(source, "mode=genlock", span), 0);
    trial_run(RECORD_LAG_FIELDS);
    struct lock_score input = score_lock(trial_evidence(), span, INFINITY);
    expect_above("lines judged", (double)input.lines, 1800);
    figures[0] = (double)(input.lost.count + input.misnumbered.count + output.misnumbered.count);
}

#define TIMING .picture = PICTURE_TIMING

static const struct claim claims[] = {
    {"tape", {TIMING, VCR, .snr_db = 40}, corrector, {"5.5 ns", "1°"}},
    {"jitter", {TIMING, VCR, .jitter_ns = 50, .snr_db = 40}, corrector, {"8 ns"}},
    {"disc", {TIMING, .wander_us = 24, .snr_db = 40}, corrector, {"3.5 ns", "1.2°"}},
    {"lock", {.snr_db = 12, .impulses_per_second = 10000}, lock, {"0 lines"}},
    {"genlock", {.snr_db = 40, .rate_ppm = 100}, genlock, {"0.7 ns", "0.2°"}},
    {"detector", {.wander_us = 10, .snr_db = 40}, detector, {"0.8 ns"}},
};

static const char *published_row(const struct claim *claim) {
    const char *guard = text_of("`long_headlines`: `%s`", claim->name);
    for (struct page page = {.path = "docs/measurements.md"}; page_next(&page);)
        if (strstr(page.line, guard))
            return page.line;
    fail_test("docs/measurements.md has no row for %s", guard);
}

static void holds(const void *row) {
    const struct claim *claim = row;
    struct series found[MOST_FIGURES] = {0};
    for (int run = 0; run < 2 * SEEDS; run++) {
        struct source_options source = claim->source;
        source.norm = run < SEEDS ? STANDARD_NTSC : STANDARD_PAL;
        source.seed = 100 + (uint64_t)run;
        source.start_line = 60.3 + 377.4 * run;
        source.rate_ppm *= run % 2 ? -1 : 1;
        double figures[MOST_FIGURES] = {0};
        claim->measure(&source, figures);
        for (int i = 0; i < MOST_FIGURES; i++)
            series_add(&found[i], figures[i]);
    }
    struct report report = {0};
    for (int i = 0; i < MOST_FIGURES && claim->published[i]; i++)
        report_worst(&report, text_of("published as %s", claim->published[i]), &found[i], 0,
                     strtod(claim->published[i], NULL));
    expect_figures(&report, claim->name);
    for (int i = 0; i < MOST_FIGURES && claim->published[i]; i++)
        expect_contains(published_row(claim), text_of(" %s", claim->published[i]));
}

int main(void) {
    add_cases(claims, holds);
    return run_cases();
}
