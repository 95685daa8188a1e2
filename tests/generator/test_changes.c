/* Settings changed in mid-field take effect between fields, and cut no pulse short. */
#include "tests/generator/pins.h"
#include "tests/trial/cases.h"

static const struct standard *const ntsc = &standards[STANDARD_NTSC];
static const struct standard *const pal = &standards[STANDARD_PAL];

/* Either standard's pulse, with either timing. */
static bool width_is_legal(double us) {
    return fabs(us - 2.33) < 0.1 || fabs(us - 4.7) < 0.1 || fabs(us - 27.15) < 0.25;
}

static bool spacing_is_legal(double us) {
    double line_us = us < 48 ? 2 * us : us;
    return line_us > ntsc->scan->line_us - 0.1 && line_us < pal->scan->line_us + 0.1;
}

static int illegal_pin_pulses(const sim_results *run) {
    int illegal = 0;
    for (size_t start = next_pin_edge(run, 0, SIM_PIN_SYNC, true); start < run->clocks;
         start = next_pin_edge(run, start + 1, SIM_PIN_SYNC, true)) {
        size_t end = next_pin_edge(run, start, SIM_PIN_SYNC, false);
        illegal +=
            end < run->clocks && !width_is_legal((double)(end - start) / TRACE_SAMPLES_PER_US);
    }
    return illegal;
}

/* The line syncs between two vertical intervals are all of one standard, and all there. */
static bool field_is_whole(const struct raster_pulse *first, const struct raster_pulse *end) {
    struct series periods = {0};
    for (const struct raster_pulse *pulse = first + 1; pulse + 2 < end; pulse++)
        series_add(&periods, pulse[1].fall_us - pulse->fall_us);
    const struct scanning *scan = series_mean(&periods) > 63.8 ? pal->scan : ntsc->scan;
    double due = (scan->lines - 3 * scan->group_pulses) / 2.0;
    return series_range(&periods) < 0.005 && fabs((double)(end - first) - due) <= 1;
}

static void expect_unbroken_sync(void) {
    struct raster raster;
    assert_null(raster_find_pulses(&raster, trial_evidence().video, pal));
    int illegal_widths = 0;
    int illegal_spacings = 0;
    int broken_fields = 0;
    int short_verticals = 0;
    int broads = 0;
    const struct raster_pulse *field = NULL;
    for (size_t i = 1; i < raster.pulse_count; i++) {
        const struct raster_pulse *pulse = &raster.pulses[i];
        illegal_widths += !width_is_legal(pulse->rise_us - pulse->fall_us);
        illegal_spacings += !spacing_is_legal(pulse->fall_us - pulse[-1].fall_us);
        broads += pulse->kind == PULSE_BROAD;
        if (pulse->kind == PULSE_LINE && pulse[-1].kind != PULSE_LINE) {
            short_verticals += field && broads != 5 && broads != 6;
            broads = 0;
            field = pulse;
        }
        if (field && pulse->kind != PULSE_LINE && pulse[-1].kind == PULSE_LINE)
            broken_fields += !field_is_whole(field, pulse);
    }
    require(field);
    raster_free(&raster);
    struct report report = {0};
    report_add(&report, "pulses of no standard width", illegal_widths, 0, 0);
    report_add(&report, "the same at the sync pin", illegal_pin_pulses(trial_kept()), 0, 0);
    report_add(&report, "pulses at no standard spacing", illegal_spacings, 0, 0);
    report_add(&report, "fields cut short or of mixed rate", broken_fields, 0, 0);
    report_add(&report, "verticals without 5 or 6 broad pulses", short_verticals, 0, 0);
    expect_figures(&report, "through the changes");
}

static void norm_changes_between_fields(void **state) {
    (void)state;
    static const enum standard_id tour[] = {STANDARD_PAL,   STANDARD_PAL_M,    STANDARD_SECAM,
                                            STANDARD_PAL_N, STANDARD_NTSC_443, STANDARD_NTSC};
    trial_generate(ntsc, NULL, 1.4);
    for (size_t i = 0; i < sizeof tour / sizeof *tour; i++) {
        const struct standard *standard = &standards[tour[i]];
        trial_set(text_of("norm=%s", standard->name));
        trial_use_standard(pal);
        trial_run(4.7);
        trial_use_standard(standard);

        /* Two fields for the change, and the rest must be as good as from power-on. */
        const struct raster *raster = trial_last_fields(2.5);
        struct report report = {0};
        meter_line_rate(&report, raster, 0, 0.05);
        meter_sync(&report, raster);
        meter_bars(&report, raster);
        expect_figures(&report, text_of("after the change to %s", standard->name));
    }
    expect_unbroken_sync();
}

static void colour_frame_is_right_after_a_change(void **state) {
    (void)state;
    trial_generate(ntsc, NULL, 0.6);
    static const enum standard_id tour[] = {STANDARD_PAL, STANDARD_NTSC};
    for (size_t i = 0; i < sizeof tour / sizeof *tour; i++) {
        const struct standard *standard = &standards[tour[i]];
        trial_set(text_of("norm=%s", standard->name));
        trial_use_standard(standard);
        trial_run(8);
        const struct raster *raster = trial_last_fields(5.3);
        struct report report = {0};
        meter_signal(&report, raster);
        expect_figures(&report, standard->name);
    }
}

static void timing_and_scan_change_between_fields(void **state) {
    (void)state;
    static const char *const changes[] = {"timing=classic", "scan=progressive", "timing=broadcast",
                                          "scan=interlaced"};
    trial_generate(pal, NULL, 0.4);
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        trial_set(changes[i]);
        trial_run(2.3);
    }
    trial_run(2.3);
    expect_unbroken_sync();
    const struct raster *raster = trial_last_fields(2.2);
    assert_int_equal(raster->field_halves, 625);
}

static void pattern_changes_between_fields(void **state) {
    (void)state;
    enum { CHANGES = 3 };
    trial_generate(ntsc, SIM_SETTINGS("pattern=black"), 1.3);
    double asked_us[CHANGES];
    for (int i = 0; i < CHANGES; i++) {
        trial_set(i % 2 ? "pattern=black" : "pattern=white");
        asked_us[i] = trace_length_us(trial_evidence().video);
        trial_run(1.2);
    }
    const struct raster *raster = trial_raster();
    int seen = 0;
    for (size_t i = 0; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        bool whole = line->number >= 21 && (line->number <= 262 || line->number >= 284);
        if (!whole || (raster_level(raster, line, 12, 60) > 0.35) == seen % 2)
            continue;
        require(seen < CHANGES);
        expect_within("first line of the new pattern", line->number % 263, 21, 0);
        expect_between("after the request, ms", (line->start_us - asked_us[seen]) / 1e3, 0, 18);
        seen++;
    }
    assert_int_equal(seen, CHANGES);
    expect_unbroken_sync();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(norm_changes_between_fields),
        cmocka_unit_test(colour_frame_is_right_after_a_change),
        cmocka_unit_test(timing_and_scan_change_between_fields),
        cmocka_unit_test(pattern_changes_between_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
