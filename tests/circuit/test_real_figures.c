/* The instrument's figures on the real board beside those on the ideal one, for
 * docs/measurements.md. Each case runs both, and holds each to its own limit. */
#include "sim/measure/meter.h"
#include "tests/trial/cases.h"
#include "tests/trial/real.h"
#include "tests/trial/steadiness.h"

enum { IDEAL, REAL, BOARDS };

static const char *label(int board, const char *figure) {
    return text_of("%s: %s", board == REAL ? "real" : "ideal", figure);
}

static void start(int board, const struct source_options *source, const char *const *settings) {
    trial_start((struct trial_setup){
        .source = source, .settings = settings, .keep_video = true, .real_board = board == REAL});
}

/* ---- Generator ---- */

static const struct generator_case {
    const char *name;
    enum standard_id norm;
} generators[] = {{"generator-ntsc", STANDARD_NTSC}, {"generator-pal", STANDARD_PAL}};

/* Departures from the standard's value. */
static const struct {
    const char *figure;
    double limits[BOARDS];
} generator_limits[] = {
    {"line sync, us", {0.001, 0.002}},
    {"sync jitter, ns rms", {0.1, 0.33}},
    {"bars: luminance error, mV", {1, 1}},
    {"bars: chroma error, mV p-p", {0.6, 1.3}},
    {"bars: phase error, degrees", {0.1, 0.2}},
    {"burst phase jitter, degrees rms", {0.1, 0.4}},
    {"SC/H, degrees", {1, 2}},
};

static void generates(const void *row) {
    const struct source_options norm = {.norm = ((const struct generator_case *)row)->norm};
    for (int board = 0; board < BOARDS; board++) {
        trial_start((struct trial_setup){
            .source = &norm,
            .unplugged = true,
            .settings = SIM_SETTINGS(text_of("norm=%s", standards[norm.norm].name)),
            .keep_video = true,
            .real_board = board == REAL});
        trial_run(5.2);
        struct report report = {0};
        meter_signal(&report, trial_raster());
        meter_bars(&report, trial_raster());
        for (size_t i = 0; i < COUNT_OF(generator_limits); i++) {
            const struct figure *figure = report_find(&report, generator_limits[i].figure);
            require(figure);
            expect_within(label(board, figure->name), figure->measured - figure->nominal, 0,
                          generator_limits[i].limits[board]);
        }
    }
}

/* ---- Detector ---- */

static const struct detector_case {
    const char *name;
    struct source_options source;
    double burst_ns[BOARDS], sync_ns[BOARDS];
} detectors[] = {
    {"detector-ntsc", {.wander_us = 10}, {0.23, 0.31}, {1.3, 1.3}},
    {"detector-pal", {PAL, .wander_us = 10}, {0.2, 0.3}, {1.4, 1.4}},
    {"detector-ntsc-40dB", {.wander_us = 10, .snr_db = 40}, {0.85, 0.85}, {5.8, 5.8}},
};

static void detects(const void *row) {
    const struct detector_case *input = row;
    const struct field_span span = {6, 9};
    for (int board = 0; board < BOARDS; board++) {
        start(board, &input->source, NULL);
        trial_run_to(span.to + RECORD_LAG_FIELDS);
        struct time_score burst = score_times(trial_evidence(), span, COLUMN_BURST);
        expect_none("slips", &burst.slips);
        expect_below(label(board, "timed on burst, ns rms"), burst.rms_ns, input->burst_ns[board]);
        expect_below(label(board, "timed on sync, ns rms"),
                     score_times(trial_evidence(), span, COLUMN_SYNC).rms_ns,
                     input->sync_ns[board]);
    }
}

/* ---- Corrector ---- */

#define TIMING .picture = PICTURE_TIMING, .start_line = 100.6

static const struct corrector_case {
    const char *name;
    struct source_options source;
    double edge_ns[BOARDS], chroma_degrees[BOARDS];
} correctors[] = {
    {"corrector-ntsc-disc", {TIMING, .wander_us = 24}, {0.8, 1}, {0.36, 0.65}},
    {"corrector-pal-disc", {PAL, TIMING, .wander_us = 24}, {0.85, 1}, {0.45, 0.8}},
    {"corrector-ntsc-tape", {TIMING, VCR}, {1.5, 1.7}, {0.4, 0.7}},
    {"corrector-pal-tape", {PAL, TIMING, VCR}, {2.2, 2.3}, {0.6, 0.9}},
};

static void corrects(const void *row) {
    const struct corrector_case *input = row;
    const struct field_span span = {10, 14};
    for (int board = 0; board < BOARDS; board++) {
        start(board, &input->source, SIM_SETTINGS("mode=tbc"));
        trial_run_to(span.to);
        struct picture_score score =
            score_picture(scene_of(trial_evidence(), span), FROM_STRAIGHT_LINE);
        expect_none("broken lines", &score.broken);
        expect_below(label(board, "luminance edges, ns rms"), score.worst.edge_rms_ns,
                     input->edge_ns[board]);
        expect_below(label(board, "chroma, degrees rms"), score.worst.chroma_rms_degrees,
                     input->chroma_degrees[board]);
    }
}

/* ---- Genlock: h-offset is the delay between the sockets, on either board ---- */

static const struct genlock_case {
    const char *name;
    struct source_options source;
    int offset_ns;
} genlocks[] = {
    {"genlock-ntsc", {.snr_db = 40, .rate_ppm = 100, .start_line = 700.8}, 0},
    {"genlock-pal", {PAL, .snr_db = 40, .rate_ppm = -100, .start_line = 1400.2}, 0},
    {"genlock-with-offset", {.snr_db = 40, .start_line = 60.3}, 838}, /* three cycles of burst */
};

static void locks(const void *row) {
    const struct genlock_case *input = row;
    const struct field_span span = {10, 12.2};
    for (int board = 0; board < BOARDS; board++) {
        start(board, &input->source,
              SIM_SETTINGS("mode=genlock", text_of("h-offset=%d", input->offset_ns)));
        trial_run_to(span.to);
        struct genlock_score score =
            score_genlock(scene_of(trial_evidence(), span), input->offset_ns);
        expect_within(label(board, "0H late, ns"), score.late_ns, 0, 2);
        expect_within(label(board, "burst ahead, degrees"), score.ahead_degrees, 0, 1);
    }
}

int main(void) {
    add_cases(generators, generates);
    add_cases(detectors, detects);
    add_cases(correctors, corrects);
    add_cases(genlocks, locks);
    return run_cases();
}
