/* Once locked, no line is lost or misnumbered, whatever is wrong with the input. */
#include "tests/trial/cases.h"
#include "tests/trial/real.h"

struct fault_case {
    const char *name;
    struct source_options source;
    double locked_by;    /* fields; 0 for 2 */
    double tolerance_ns; /* of each line's time; 0 for 500 */
    unsigned missed_verticals;
};

enum { JUDGED_FIELDS = 7 };

/* Noise and impulses slow the search, and move the edge that is measured. */
#define ROUGH .locked_by = 3, .tolerance_ns = 2000

static const struct fault_case faults[] = {
    {"white", .source = {.picture = PICTURE_WHITE}},
    {"black-pal", .source = {PAL, .picture = PICTURE_BLACK}},
    {"saturated-blue",
     .source = {PAL, .picture = PICTURE_FLAT, .colour = {0.114, 0.436 - 0.1 * I}}},
    {"noise-15", .source = {.snr_db = 15, .seed = 1}, ROUGH},
    {"noise-15-pal", .source = {PAL, .snr_db = 15, .seed = 2}, ROUGH},
    {"noise-15-black", .source = {.picture = PICTURE_BLACK, .snr_db = 15, .seed = 3}, ROUGH},
    {"noise-15-secam", .source = {SECAM, .snr_db = 15, .seed = 4}, ROUGH},
    {"impulses", .source = {.impulses_per_second = 10000, .seed = 1}, ROUGH},
    {"impulses-pal", .source = {PAL, .impulses_per_second = 10000, .seed = 2}, ROUGH},
    {"impulses-in-noise", .source = {.impulses_per_second = 10000, .snr_db = 15, .seed = 3}, ROUGH},
    {"dropouts", .source = {.dropouts_per_second = 300, .seed = 1}, ROUGH},
    {"erased", .source = {.erased = {3, 5}}, .missed_verticals = 2},
    {"erased-pal", .source = {PAL, .erased = {3, 5}}, .missed_verticals = 2},
    {"erased-console", .source = {NES, .erased = {3, 5}}, .missed_verticals = 2},
    {"false-broad", .source = {.false_vertical = {3, 20}}},
    {"false-broad-pal", .source = {PAL, .false_vertical = {3, 20}}},
    {"level-low", .source = {.level_db = -9}},
    {"level-low-white-pal", .source = {PAL, .picture = PICTURE_WHITE, .level_db = -9}},
    {"level-high", .source = {.level_db = 4}},
    {"level-high-black", .source = {.picture = PICTURE_BLACK, .level_db = 9}},
    {"hum", .source = {.hum_volts = 0.3}},
    {"hum-pal", .source = {PAL, .hum_volts = 0.3}},
    {"ghost-1", .source = {.ghost = 0.3, .ghost_us = 1}},
    {"ghost-2-white", .source = {.picture = PICTURE_WHITE, .ghost = 0.3, .ghost_us = 2},
     .tolerance_ns = 1000},
    {"ghost-3-white-pal", .source = {PAL, .picture = PICTURE_WHITE, .ghost = 0.3, .ghost_us = 3},
     .tolerance_ns = 2000},
    {"ghost-2-negative", .source = {.ghost = -0.3, .ghost_us = 2}},
    {"ghost-1-negative-white", .source = {.picture = PICTURE_WHITE, .ghost = -0.3, .ghost_us = 1}},
    {"ghost-2-negative-white-pal",
     .source = {PAL, .picture = PICTURE_WHITE, .ghost = -0.3, .ghost_us = 2}},
    {"bounce", .source = {.picture = PICTURE_BOUNCE, .coupling_ms = 10}},
    {"bounce-pal", .source = {PAL, .picture = PICTURE_BOUNCE, .coupling_ms = 10}},
    {"fast", .source = {.rate_ppm = 20000}},
    {"slow", .source = {.rate_ppm = -20000}},
    {"fast-pal", .source = {PAL, .rate_ppm = 20000}},
    {"slow-pal", .source = {PAL, .rate_ppm = -20000}},
    {"laserdisc", .source = {LASERDISC, .snr_db = 38, .virs = true, .captions = true}},
    {"laserdisc-pilot", .source = {PAL, LASERDISC, .snr_db = 38, .pilot = true}},
    {"vcr", .source = {VCR, .snr_db = 35}},
    {"head-switch-15", .source = {.wander_us = 4, .head_switch_us = 15, .colour_under = true}},
    {"head-switch-15-pal", .source = {PAL, .head_switch_us = 15, .colour_under = true}},
    {"head-switch-8", .source = {.head_switch_us = 8, .colour_under = true}},
    {"nes", .source = {NES}},
    {"console-262-solid", .source = {CONSOLE(262, VERTICAL_SOLID, 1000)}},
    {"console-263-inverted", .source = {CONSOLE(263, VERTICAL_INVERTED, -2200)}},
    {"console-264-serrated", .source = {CONSOLE(264, VERTICAL_SERRATED, -7000)}},
    {"console-311-solid", .source = {PAL, CONSOLE(311, VERTICAL_SOLID, -7000)}},
    {"console-312-inverted", .source = {PAL, CONSOLE(312, VERTICAL_INVERTED, 1000)}},
    {"console-313-serrated", .source = {PAL, CONSOLE(313, VERTICAL_SERRATED, -4400)}},
    {"progressive-equalised", .source = {.progressive_lines = 262}},
    {"copy-protected", .source = {.copy_protection = true}},
    {"copy-protected-tape-pal", .source = {PAL, VCR, .copy_protection = true, .snr_db = 35}},
    {"secam-tape", .source = {SECAM, VCR, .secam_offset_hz = 110e3, .snr_db = 35}},
    {"several-at-once",
     .source = {VCR, .level_db = -3, .hum_volts = 0.15, .snr_db = 26, .impulses_per_second = 1000},
     ROUGH},
};

static void expect_scan(const bp_status *status, const struct source_options *source) {
    const struct scanning *scan = standards[source->norm].scan;
    double line_hz = 1e6 / scan->line_us * (1 + source->rate_ppm * 1e-6);
    /* Wander of 12 us at 30 Hz swings the rate by 18 Hz. */
    double tolerance_hz = source->wander_us || source->head_switch_us ? 25 : 5;
    assert_true(status->signal && status->hlock && status->vlock);
    expect_within("line rate, Hz", status->line_hz, line_hz, tolerance_hz);
    expect_within("lines in a field", status->lines_per_field,
                  source->progressive_lines ? source->progressive_lines : scan->lines / 2.0, 0);
    assert_int_equal(status->interlaced, !source->progressive_lines);
}

static void holds_lock(const void *row) {
    const struct fault_case *fault = row;
    static struct source_options source;
    source = fault->source;
    source.start_line = 150.3;
    struct field_span span = {fault->locked_by ? fault->locked_by : 2, 0};
    span.to = span.from + JUDGED_FIELDS;

    trial_start((struct trial_setup){.source = &source});
    trial_run_to(span.from);
    uint32_t losses = trial_counter(BP_LOCK_LOSSES), resets = trial_counter(BP_VERTICAL_RESETS);
    uint32_t missed = trial_counter(BP_MISSED_VERTICALS);
    trial_run_to(span.to - 0.5);
    bp_status status = trial_status();
    trial_run_to(span.to + RECORD_LAG_FIELDS);
    struct lock_score score =
        score_lock(trial_evidence(), span, fault->tolerance_ns ? fault->tolerance_ns : 500);

    expect_every_line(&score);
    expect_scan(&status, &source);
    expect_below("lock losses", status.counters[BP_LOCK_LOSSES] - losses, 0);
    expect_below("vertical resets", status.counters[BP_VERTICAL_RESETS] - resets, 0);
    expect_below("dropped records", status.counters[BP_DROPPED_RECORDS], 0);
    /* A rough input may hide a vertical, which does no harm. */
    if (!fault->locked_by)
        expect_within("missed verticals", status.counters[BP_MISSED_VERTICALS] - missed,
                      fault->missed_verticals, 0);
}

int main(void) {
    add_cases(faults, holds_lock);
    return run_cases();
}
