/* The meter passes a perfect signal, and names each fault that is put into one. */
#include "sim/measure/meter.h"
#include "sim/sources/source.h"
#include "tests/meter/ideal.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

typedef void damage(int16_t *samples, const struct raster *sound);

static struct report measure(const struct ideal *ideal, damage *spoil) {
    const struct standard *standard = standard_named(ideal->standard.name);
    size_t count = 0;
    int16_t *samples = ideal_render(ideal, &count);
    struct raster raster;
    assert_null(raster_find(&raster, (struct trace){samples, count}, standard));
    if (spoil) {
        spoil(samples, &raster);
        raster_free(&raster);
        assert_null(raster_find(&raster, (struct trace){samples, count}, standard));
    }
    struct report report = {0};
    meter_signal(&report, &raster);
    if (ideal->white)
        meter_blanking(&report, &raster);
    else
        meter_bars(&report, &raster);
    if (standard->colour == COLOUR_NTSC && !ideal->white)
        meter_virs(&report, &raster, 19, 282);
    if (standard->colour == COLOUR_SECAM)
        meter_secam_bottles(&report, &raster, true);
    raster_free(&raster);
    free(samples);
    return report;
}

/* The figure is out of its limit, and reads what was put in. */
static void expect_fault(const struct report *report, const char *name, double made,
                         double tolerance) {
    const struct figure *figure = report_find(report, name);
    require(figure);
    expect_within(figure->name, figure->measured, made, tolerance);
    assert_false(figure_within(figure));
}

static void perfect_signals_pass(void **state) {
    (void)state;
    size_t misses = 0;
    for (int id = 0; id < STANDARD_COUNT + 3; id++) {
        static const enum standard_id white[] = {STANDARD_NTSC, STANDARD_PAL, STANDARD_SECAM};
        struct ideal ideal =
            ideal_of(id < STANDARD_COUNT ? (enum standard_id)id : white[id - STANDARD_COUNT]);
        ideal.white = id >= STANDARD_COUNT;
        struct report report = measure(&ideal, NULL);
        report_print(&report, ideal.standard.name, stdout);
        misses += report_misses(&report);
    }
    assert_int_equal(misses, 0);
}

static void wrong_pulses_and_blanking(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_NTSC);
    ideal.white = true;
    ideal.scan.sync_us = 4.73;
    ideal.scan.equaliser_us = 2.33;
    ideal.scan.serration_us = 4.67;
    ideal.scan.sync_edge_us = 0.17;
    ideal.scan.blanking_edge_us = 0.2;
    ideal.scan.front_porch_us = 1.54;
    ideal.scan.picture_start_us = 9.34;
    ideal.scan.picture_from[0] = 22;
    ideal.standard.sync = 0.29;
    ideal.standard.white = 0.72;
    struct report report = measure(&ideal, NULL);
    expect_fault(&report, "line sync", 4.73, 0.001);
    expect_fault(&report, "equalising", 2.33, 0.001);
    expect_fault(&report, "serration", 4.67, 0.001);
    expect_fault(&report, "sync edge", 170, 3);
    expect_fault(&report, "sync depth", 290, 0.8);
    expect_fault(&report, "blanking edge", 200, 10);
    expect_fault(&report, "front porch", 1.54, 0.003);
    expect_fault(&report, "0H to picture", 9.34, 0.003);
    expect_fault(&report, "mid-line to", 9.34, 0.003);
    expect_fault(&report, "half-line picture", 1.54, 0.003);
    expect_fault(&report, "white", 720, 0.8);
    expect_fault(&report, "half lines wrongly", 6, 0); /* both halves of three lines 21 */
}

static void wrong_ntsc_colour(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_NTSC);
    ideal.faults = (struct faults){.sch_degrees = 3,
                                   .hue_degrees = 1,
                                   .saturation_percent = 2,
                                   .virs_degrees = -2,
                                   .virs_ire = 1};
    ideal.standard.subcarrier_hz += 0.05;
    ideal.standard.burst_pp = 0.295;
    ideal.standard.burst_start_us = 5.45;
    ideal.standard.setup = 0.048;
    struct report report = measure(&ideal, NULL);
    expect_fault(&report, "subcarrier", 0.05, 0.005);
    expect_fault(&report, "SC/H", 3 + 360 * 0.05 * 0.069, 0.7); /* with 69 ms of drift */
    expect_fault(&report, "burst, mV", 295, 1);
    expect_fault(&report, "burst start", 5.45, 0.01);
    expect_fault(&report, "bars: luminance", -5.6, 0.8);
    expect_fault(&report, "bars: chroma", 18, 1.5);
    expect_fault(&report, "bars: phase", 1, 0.15);
    expect_fault(&report, "VIRS pedestal", 71, 0.1);
    expect_fault(&report, "VIRS phase", -2, 0.2);
}

static void wrong_pal_sequence(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_PAL);
    ideal.faults.inverted_switch = true;
    struct report report = measure(&ideal, NULL);
    expect_fault(&report, "gaps not between", 5, 0);

    static const struct line_span two_field_cycle[] = {{623, 6}, {310, 318}, {623, 6}, {310, 318}};
    ideal = ideal_of(STANDARD_PAL);
    ideal.standard.burst_gaps = two_field_cycle;
    ideal.faults.sch_degrees = -4;
    report = measure(&ideal, NULL);
    expect_fault(&report, "wrong burst-blanking", 2, 0);
    expect_fault(&report, "SC/H", -4, 0.7);
}

static void wrong_secam(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_SECAM);
    ideal.faults = (struct faults){
        .no_pre_emphasis = true, .no_bell = true, .no_frame_inversion = true, .ramp_us = 3};
    struct report report = measure(&ideal, NULL);
    expect_fault(&report, "bars: pre-emphasis", 0, 0.1);
    expect_fault(&report, "bars: bell", -55, 1); /* 214.5 mV where cyan has 476 */
    expect_fault(&report, "start phase", 180, 1);
    expect_fault(&report, "D'R bottle ramp,", 18, 0.5);
    expect_fault(&report, "D'B bottle, mV", 166.7, 2);

    ideal.faults = (struct faults){.no_limits = true};
    report = measure(&ideal, NULL);
    expect_fault(&report, "bars: upper limit", 4860, 60);
    expect_fault(&report, "bars: lower limit", 3830, 45);
}

static int16_t *sample_at(int16_t *samples, const struct raster *sound, int number, double at_us) {
    const struct raster_line *line = raster_last_line(sound, number);
    require(line);
    return samples + lround((line->start_us + at_us) * TRACE_SAMPLES_PER_US);
}

static void spoil_single_lines(int16_t *samples, const struct raster *sound) {
    const size_t us = 27 * sizeof *samples;
    /* An equaliser goes, a runt comes, a line is repeated, and a burst goes. */
    memset(sample_at(samples, sound, 4, 31), 0, 4 * us);
    memcpy(sample_at(samples, sound, 50, 30), sample_at(samples, sound, 50, 2), us);
    memcpy(sample_at(samples, sound, 60, 5), sample_at(samples, sound, 59, 5), 4 * us);
    memset(sample_at(samples, sound, 70, 5), 0, 4 * us);
    /* One sync pulse comes a microsecond late, and another not at all. */
    memmove(sample_at(samples, sound, 80, 0), sample_at(samples, sound, 80, -1), 6 * us);
    memset(sample_at(samples, sound, 90, -1), 0, 6 * us);
}

static void faults_on_single_lines(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_PAL);
    struct report report = measure(&ideal, spoil_single_lines);
    expect_fault(&report, "wrong vertical", 1, 0);
    expect_fault(&report, "runt", 1, 0);
    expect_fault(&report, "bursts missing", 1, 0);
    expect_fault(&report, "missing or extra", 2, 0);
    expect_fault(&report, "sync jitter", 27, 2);
    static const char *const also_out[] = {"burst phase jitter", "PAL switch"};
    for (size_t i = 0; i < 2; i++)
        assert_false(figure_within(report_find(&report, also_out[i])));
}

static void what_cannot_be_numbered_says_why(void **state) {
    (void)state;
    struct ideal ideal = ideal_of(STANDARD_PAL);
    size_t count = 0;
    int16_t *samples = ideal_render(&ideal, &count);
    const struct standard *pal = &standards[STANDARD_PAL];
    struct raster raster;
    expect_contains(raster_find(&raster, (struct trace){samples, count}, &standards[STANDARD_NTSC]),
                    "wrong number of lines");
    raster_free(&raster);
    expect_contains(raster_find(&raster, (struct trace){samples, count / 5}, pal),
                    "fewer than two");
    raster_free(&raster);
    expect_contains(raster_find(&raster, (struct trace){samples, 0}, pal), "shorter than a line");
    memset(samples, 0, count * sizeof *samples);
    expect_contains(raster_find(&raster, (struct trace){samples, count}, pal), "no line sync");
    raster_free(&raster);
    free(samples);
}

/* From 10 to 90 % of a falling edge, by straight lines between the samples. */
static double plain_edge_ns(struct trace trace, double at_us) {
    enum { REACH = 15 };
    const int16_t *edge = trace.samples + lround(at_us * TRACE_SAMPLES_PER_US);
    double depth = edge[-REACH] - edge[REACH], samples = 0;
    for (int i = -REACH; i < REACH; i++) {
        double from = (edge[-REACH] - edge[i]) / depth, to = (edge[-REACH] - edge[i + 1]) / depth;
        if (to > from)
            samples += fmax(0, fmin(to, 0.9) - fmax(from, 0.1)) / (to - from);
    }
    return 1e3 * samples / TRACE_SAMPLES_PER_US;
}

/* hacktv's sync edges are never all standard, and the meter must say so. Its release of 2023 does
 * not shape them. That of 2025 gives them 250 ns on 525 lines, where SMPTE 170M asks for 140. On
 * 625 lines it gives 200, but the picture of line 623 cuts off the first half of the next edge. */
static void expect_true_edges(const struct report *report, const struct raster *raster) {
    const struct raster_pulse *pulse = raster->pulses + 1;
    while (pulse->kind != PULSE_BROAD)
        pulse++;
    double plain_ns = plain_edge_ns(raster->trace, pulse->fall_us);
    expect_within("a broad pulse's edge, ns",
                  1e3 * trace_edge_us(raster->trace, pulse->fall_us, raster->blanking, raster->tip),
                  plain_ns, 10);
    if (plain_ns < 1e3 / TRACE_SAMPLES_PER_US)
        expect_fault(report, "sync edge", 20, 20);
    else
        expect_fault(report, "sync edge", plain_ns / (raster->standard->scan->lines == 625 ? 2 : 1),
                     10);
}

/* An encoder that shares no figure with this project. */
static void agrees_with_hacktv(void **state) {
    (void)state;
    static const char *const norms[] = {"ntsc", "pal", "secam"};
    static const char *const agreed[] = {
        "line rate",     "line sync",    "sync depth",    "wrong vertical", "lines in a field",
        "subcarrier",    "burst phase",  "burst, mV",     "burst start",    "burst length",
        "wrong burst",   "PAL switch",   "gaps not",      "lines out of",   "D'R rest, kHz",
        "D'B rest, kHz", "D'R rest, mV", "D'B rest, mV",  "carrier start",  "bars: luminance",
        "bars: chroma",  "bars: phase",  "bars: carrier", "bars: bell"};
    const char *path = scratch_path("hacktv.s16");
    for (size_t i = 0; i < sizeof norms / sizeof *norms; i++) {
        expect_exit(run_shell("hacktv -m %s -s 27000000 -t int16 -o - test:colourbars | "
                              "head -c 6000000 > '%s'",
                              norms[i], path),
                    0);
        size_t size = 0;
        int16_t *samples = read_file(path, &size);
        struct raster raster;
        assert_null(
            raster_find(&raster, (struct trace){samples, size / 2}, standard_named(norms[i])));
        struct report report = {0};
        meter_signal(&report, &raster);
        meter_bars(&report, &raster);
        for (size_t row = 0; row < sizeof agreed / sizeof *agreed; row++) {
            const struct figure *figure = report_find(&report, agreed[row]);
            if (figure)
                expect_within(text_of("%s: %s", norms[i], figure->name), figure->measured,
                              figure->nominal, figure->tolerance);
        }
        expect_true_edges(&report, &raster);
        raster_free(&raster);
        free(samples);
    }
}

/* A second encoder of the project's own, which knows the number and true time of every line. */
static void agrees_with_the_test_sources(void **state) {
    (void)state;
    for (int id = 0; id < STANDARD_COUNT; id++) {
        struct source_options source = {
            .norm = (enum standard_id)id, .start_line = 100.3, .wander_us = 10};
        size_t count = source_field_samples(&source, 2.1);
        int16_t *samples = source_record(&source, count);
        require(samples);
        struct raster raster;
        assert_null(raster_find(&raster, (struct trace){samples, count}, &standards[id]));
        struct series miss_ns = {0};
        for (size_t i = 0; i < raster.line_count; i++) {
            struct source_line truth = source_line_near(&source, 1e3 * raster.lines[i].start_us);
            assert_int_equal(raster.lines[i].number, truth.number);
            series_add(&miss_ns, 1e3 * raster.lines[i].start_us - truth.sync_ns);
        }
        expect_within(text_of("%s: 0H from the truth, ns", standards[id].name),
                      series_worst(&miss_ns, 0), 0, 0.5);
        raster_free(&raster);
        free(samples);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(perfect_signals_pass),
        cmocka_unit_test(wrong_pulses_and_blanking),
        cmocka_unit_test(wrong_ntsc_colour),
        cmocka_unit_test(wrong_pal_sequence),
        cmocka_unit_test(wrong_secam),
        cmocka_unit_test(faults_on_single_lines),
        cmocka_unit_test(what_cannot_be_numbered_says_why),
        cmocka_unit_test(agrees_with_hacktv),
        cmocka_unit_test(agrees_with_the_test_sources),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
