/* The keyed burst detector, against known line times. */
#include "tests/trial/cases.h"
#include "tests/trial/real.h"

static const struct field_span judged = {2, 6};

struct detector_case {
    const char *name;
    struct source_options source;
    double limit_ns;
    const char *setting;
};

#define WANDER .wander_us = 10
#define DRIFTING .sync_drift_ns = 130, .edge_noise_ns = 35

static void run(const struct detector_case *input, double to_field) {
    trial_start(
        (struct trial_setup){.source = &input->source, .settings = SIM_SETTINGS(input->setting)});
    trial_run_to(to_field + RECORD_LAG_FIELDS);
}

static void expect_times(const char *label, struct field_span span, enum time_column column,
                         double limit_ns) {
    struct time_score score = score_times(trial_evidence(), span, column);
    print_message("  %s: %.3f ns rms, timed %.2f us after 0H\n", label, score.rms_ns,
                  score.instant_us);
    expect_none("picture lines without a time", &score.absent);
    expect_none("slips", &score.slips);
    expect_below(text_of("%s against the truth, ns rms", label), score.rms_ns, limit_ns);
    if (!isnan(score.instant_us))
        expect_between("instant that is timed, us after 0H", score.instant_us, -2, 9);
}

/* The share of picture lines whose time error came from the burst. */
static double share_from_burst(struct field_span span) {
    struct evidence evidence = trial_evidence();
    double lines = 0, from_burst = 0;
    for (size_t i = 0; i < evidence.record_count; i++) {
        struct source_line line = source_line_near(evidence.source, evidence.records[i].sync_ns);
        if (line.in_picture && line.field >= span.from && line.field < span.to) {
            lines++;
            from_burst += evidence.records[i].from_burst;
        }
    }
    return from_burst / lines;
}

static const struct detector_case coherent[] = {
    {"clean-ntsc", {WANDER}, 0.4, NULL},
    {"clean-ntsc-sch-45", {WANDER, .sch_degrees = 45}, 0.4, NULL},
    {"clean-ntsc-sch-90", {WANDER, .sch_degrees = 90}, 0.4, NULL},
    {"clean-ntsc-sch-200", {WANDER, .sch_degrees = 200}, 0.4, NULL},
    {"clean-ntsc-fixed-rate", {.rate_ppm = 700}, 0.4, NULL},
    {"ntsc-40", {WANDER, .snr_db = 40, .sch_degrees = 135}, 1.2, NULL},
    {"pal-40", {PAL, WANDER, .snr_db = 40}, 1.2, NULL},
    {"pal-40-sch-100",
     {PAL, WANDER, .snr_db = 40, .sch_degrees = 100, .start_line = 700},
     1.2,
     NULL},
    {"pilot-40", {PAL, WANDER, .snr_db = 40, .pilot = true}, 1.2, "burst-source=pilot"},
    {"pal-40-pilot-ignored", {PAL, WANDER, .snr_db = 40, .pilot = true}, 1.2, NULL},
    {"pal-m-40", {.norm = STANDARD_PAL_M, WANDER, .snr_db = 40}, 1.2, NULL},
    {"pal-n-40", {.norm = STANDARD_PAL_N, WANDER, .snr_db = 40}, 1.2, NULL},
    {"ntsc-443-40", {.norm = STANDARD_NTSC_443, WANDER, .snr_db = 40}, 1.2, NULL},
};

static void times_on_burst(const void *row) {
    const struct detector_case *input = row;
    run(input, judged.to);
    expect_times("burst_ns", judged, COLUMN_BURST, input->limit_ns);
    expect_times("error_ns", judged, COLUMN_ERROR, input->limit_ns);
    expect_above("share of lines timed on the burst", share_from_burst(judged), 1);
    assert_true(trial_reading(BP_REG_coherent) == 1);
    expect_below("dropped records", trial_counter(BP_DROPPED_RECORDS), 0);
}

static void pilot_leaves_sync_alone(const void *row) {
    (void)row;
    static const struct detector_case input = {.source = {PAL, WANDER, .pilot = true}};
    run(&input, judged.to);
    expect_times("sync_ns", judged, COLUMN_SYNC, 5);
}

/* A whole cycle of the drift takes 15 fields. */
static const struct field_span drift_span = {2, 17};

static const struct detector_case drifting[] = {
    {"drift-ntsc", {WANDER, DRIFTING, .snr_db = 40}, 1.2, NULL},
    {"drift-ntsc-sch-90", {WANDER, DRIFTING, .snr_db = 40, .sch_degrees = 90}, 1.2, NULL},
    {"drift-pal", {PAL, WANDER, DRIFTING, .snr_db = 40}, 1.2, NULL},
    {"drift-pal-sch-90", {PAL, WANDER, DRIFTING, .snr_db = 40, .sch_degrees = 90}, 1.2, NULL},
    /* Sync is early and late by turns, which is not to be taken for the swing of the burst. */
    {"drift-pal-line-by-line",
     {PAL, WANDER, .sync_drift_ns = 38, .sync_drift_hz = 7750},
     1.2,
     NULL},
    {"drift-pal-at-60-hz", {PAL, WANDER, DRIFTING, .sync_drift_hz = 60, .snr_db = 40}, 1.2, NULL},
};

static void adaptive_key_never_slips(const void *row) {
    const struct detector_case *input = row;
    run(input, drift_span.from);
    uint32_t slips = trial_counter(BP_KEY_SLIPS);
    trial_run_to(drift_span.to + RECORD_LAG_FIELDS);
    expect_times("burst_ns", drift_span, COLUMN_BURST, input->limit_ns);
    expect_times("error_ns", drift_span, COLUMN_ERROR, input->limit_ns);
    expect_below("key_slips", trial_counter(BP_KEY_SLIPS) - slips, 0);
}

static void fixed_key_slips(const void *row) {
    (void)row;
    static const struct detector_case input = {.source = {WANDER, DRIFTING, .snr_db = 40},
                                               .setting = "key=fixed"};
    run(&input, drift_span.to);
    struct time_score score = score_times(trial_evidence(), drift_span, COLUMN_BURST);
    expect_above("lines on the wrong crossing", (double)score.slips.count, 100);
    expect_above("key_slips", trial_counter(BP_KEY_SLIPS), 20);
}

static const struct detector_case gated[] = {
    {"gate-ntsc", {WANDER, .snr_db = 40}, 0, NULL},
    {"gate-pal", {PAL, WANDER, .snr_db = 40}, 0, NULL},
};

static void holds_without_burst(const void *row) {
    run(row, judged.from);
    uint32_t missing = trial_counter(BP_MISSING_BURSTS);
    size_t first = trial_evidence().record_count;
    require(first > 0);
    trial_run_to(judged.to);
    struct evidence evidence = trial_evidence();
    struct offences invented = {0}, not_held = {0};
    double lines = 0;
    for (size_t i = first; i < evidence.record_count; i++) {
        const bp_record *record = &evidence.records[i];
        struct source_line line = source_line_near(evidence.source, record->sync_ns);
        double moved_ns = record->error_ns - record[-1].error_ns;
        if (line.has_burst)
            continue;
        if (!isnan(record->burst_ns))
            offend(&invented, line.field, line.number, "has a burst time");
        if (moved_ns != 0)
            offend(&not_held, line.field, line.number, "error_ns moved by %.2f", moved_ns);
        lines++;
    }
    expect_above("lines without burst", lines, 27);
    expect_none("bursts invented", &invented);
    expect_none("errors not held", &not_held);
    expect_below("missing_bursts", trial_counter(BP_MISSING_BURSTS) - missing, 0);
}

static void counts_missing_bursts(const void *row) {
    (void)row;
    static const struct source_options colour_again = {.norm = STANDARD_NTSC};
    /* Twelve lines in the middle of the picture. */
    static const struct source_options grey = {
        .monochrome = true, .next = &colour_again, .cut_field = 6 + 111.9 / 262.5};
    static const struct detector_case input = {
        .source = {.next = &grey, .cut_field = 6 + 99.9 / 262.5}};
    run(&input, 6);
    uint32_t missing = trial_counter(BP_MISSING_BURSTS);
    expect_below("field from which colour stays on", trial_settling(BP_REG_colour, 1, 8), 6.3);
    expect_within("missing_bursts", trial_counter(BP_MISSING_BURSTS) - missing, 12, 0);
}

static const struct detector_case incoherent[] = {
    {"sync-vcr", {VCR}, 5, NULL},
    {"sync-vcr-pal", {PAL, VCR}, 5, NULL},
    {"sync-vcr-calm", {.wander_us = 1, .colour_under = true}, 5, NULL},
    {"sync-nes", {NES}, 5, NULL},
    {"sync-console", {PAL, CONSOLE(313, VERTICAL_SERRATED, -4400)}, 5, NULL},
    /* With 228 cycles a line, the burst is half a turn out on every other, and never drifts. */
    {"sync-console-228", {CONSOLE(262, VERTICAL_SOLID, -1e6 / 456)}, 5, NULL},
    {"sync-monochrome", {WANDER, .monochrome = true}, 5, NULL},
    {"sync-secam", {SECAM, WANDER}, 5, NULL},
};

static void falls_back_on_sync(const void *row) {
    const struct detector_case *input = row;
    run(input, judged.from - 0.2);
    expect_below("field from which coherent stays false",
                 trial_settling(BP_REG_coherent, 0, judged.to + RECORD_LAG_FIELDS),
                 judged.from + 0.2);
    expect_below("share of lines timed on the burst", share_from_burst(judged), 0);
    expect_times("error_ns", judged, COLUMN_ERROR, input->limit_ns);
}

/* Twice in each cycle of its wander, this tape runs at the crystal's speed for many lines. */
static void is_not_taken_in_by_a_calm(const void *row) {
    (void)row;
    static const struct detector_case input = {
        .source = {.colour_under = true, .wander_us = 12, .wander_hz = 7}};
    const struct field_span span = {0.5, 8};
    run(&input, span.to + RECORD_LAG_FIELDS);
    expect_below("share of lines timed on the burst", share_from_burst(span), 0);
}

int main(void) {
    add_cases(coherent, times_on_burst);
    add_case("pilot-sync-edge", pilot_leaves_sync_alone, NULL);
    add_cases(drifting, adaptive_key_never_slips);
    add_case("drift-fixed-key", fixed_key_slips, NULL);
    add_cases(gated, holds_without_burst);
    add_case("gate-counts", counts_missing_bursts, NULL);
    add_cases(incoherent, falls_back_on_sync);
    add_case("sync-vcr-slow-wander", is_not_taken_in_by_a_calm, NULL);
    return run_cases();
}
