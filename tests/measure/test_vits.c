/* vits=on, judged at the DAC against the standard's own shapes. */
#include "tests/measure/standard_lines.h"
#include "tests/support/test.h"
#include "tests/trial/trial.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEVEL,
    CHROMA,
    PHASE,
    EDGE,
    PULSE,
    PULSE_WIDTH,
    PULSE_TIME,
    SKIRT,
    MODULATED,
    MODULATED_WIDTH,
    MODULATED_TIME,
    BALANCE,
    DELAY,
    PACKET,
    PACKET_START,
    ERRORS
};

static const struct {
    const char *label;
    double limit;
} limits[ERRORS] = {[LEVEL] = {"levels, % of white", 0.5},
                    [CHROMA] = {"chroma, % of white", 0.5},
                    [PHASE] = {"chroma phase, degrees", 2},
                    [EDGE] = {"bar edges, ns", 10},
                    [PULSE] = {"2T height, %", 0.5},
                    [PULSE_WIDTH] = {"2T width, ns", 10},
                    [PULSE_TIME] = {"2T time, ns", 40},
                    [SKIRT] = {"2T baseline, %", 0.5},
                    [MODULATED] = {"modulated pulse's height, %", 0.5},
                    [MODULATED_WIDTH] = {"its width, ns", 50},
                    [MODULATED_TIME] = {"its time, ns", 40},
                    [BALANCE] = {"its chroma gain, %", 0.5},
                    [DELAY] = {"its chroma delay, ns", 3},
                    [PACKET] = {"packets, %", 0.5},
                    [PACKET_START] = {"their starts, ns", 40}};

struct judge {
    const struct raster *raster;
    const struct raster_line *line;
    enum test_line kind;
    double blanking;  /* as this line has it, before its first element */
    double white, hz; /* white is in volts */
    double worst[ERRORS];
};

static void note(struct judge *judge, int which, double error) {
    judge->worst[which] = isnan(error) ? HUGE_VAL : fmax(judge->worst[which], fabs(error));
}

/* In parts of white. */
static struct line_parts ideal_at(const struct judge *judge, double us) {
    const double white = judge->kind >= COMPOSITE ? 1e5 / 140 : 700;
    const struct line_parts parts = standard_line_at(judge->kind, &(struct distortion){0}, us);
    return (struct line_parts){parts.luma / white, parts.packets / white, parts.chroma / white, 0};
}

static bool is_steady(const struct judge *judge, double from, double to) {
    const struct line_parts first = ideal_at(judge, from);
    for (int step = 0; from + step * 0.1 < to; step++) {
        const struct line_parts parts = ideal_at(judge, from + step * 0.1);
        if (fabs(parts.luma - first.luma) + fabs(parts.packets) +
                cabs(parts.chroma - first.chroma) >
            1e-6)
            return false;
    }
    return true;
}

/* PAL's burst tells the switch only with its neighbour's. */
static double phase_error(const struct judge *judge, double complex found, double complex ideal) {
    const double complex burst = raster_burst(judge->raster, judge->line, judge->hz);
    const double angle = phasor_degrees(ideal);
    if (judge->raster->standard->colour == COLOUR_NTSC)
        return phasor_degrees(found / burst / phasor_at(angle - 180));
    const double sign =
        cimag(raster_burst(judge->raster, judge->line - 1, judge->hz) / burst) > 0 ? 1 : -1;
    return phasor_degrees(found / burst / phasor_at(sign * (angle - 135)));
}

static void judge_levels(struct judge *judge) {
    for (int step = 0; step < 104; step++) {
        const double from = 9.5 + step / 2.0, to = from + 1;
        if (!is_steady(judge, from - 0.5, to + 0.5))
            continue;
        const struct line_parts ideal = ideal_at(judge, from);
        const struct tone tone = raster_tone(judge->raster, judge->line, from, to, judge->hz);
        note(judge, LEVEL, 100 * (tone.level / judge->white - ideal.luma));
        note(judge, CHROMA, 200 * (cabs(tone.phasor) / judge->white - cabs(ideal.chroma)));
        if (cabs(ideal.chroma) > 0.05 && judge->raster->standard->colour != COLOUR_SECAM)
            note(judge, PHASE, phase_error(judge, tone.phasor, ideal.chroma));
    }
}

static double half_height(const struct judge *judge, double us, enum slope slope) {
    const struct raster *raster = judge->raster;
    return trace_crossing(raster->trace, judge->line->start_us + us, 0.6,
                          judge->blanking + judge->white / 2, slope) -
           judge->line->start_us;
}

static double height_at(const struct judge *judge, double us) {
    return (trace_at(judge->raster->trace, judge->line->start_us + us) - judge->blanking) /
           judge->white;
}

static void judge_bar_and_pulse(struct judge *judge, double from, double to, double at,
                                double width) {
    note(judge, EDGE, 1e3 * (half_height(judge, from, SLOPE_RISING) - from));
    note(judge, EDGE, 1e3 * (half_height(judge, to, SLOPE_FALLING) - to));
    const double rise = half_height(judge, at, SLOPE_RISING),
                 fall = half_height(judge, at, SLOPE_FALLING);
    const double centre = isnan(rise + fall) ? at : (rise + fall) / 2;
    note(judge, PULSE, 100 * (height_at(judge, centre) - 1));
    note(judge, PULSE_WIDTH, 1e3 * (fall - rise - width));
    note(judge, PULSE_TIME, 1e3 * (centre - at));
    for (int clock = 8; clock < 40; clock++)
        for (int side = -1; side <= 1; side += 2)
            note(judge, SKIRT, 100 * height_at(judge, centre + side * clock / 27.0));
}

/* By its moments: a sine-squared pulse's deviation is 0.3615 of its width. */
static void judge_modulated_pulse(struct judge *judge, double at, double width) {
    double luma[3] = {0}, match = 0;
    double complex chroma[2] = {0};
    for (long clock = -lround(27 * width) - 3; clock <= lround(27 * width) + 3; clock++) {
        const double us = (double)clock / 27, height = height_at(judge, at + us) / 27;
        const double complex turned = 2 * height * phasor_at(-360e-6 * judge->hz * us);
        for (int power = 0; power < 3; power++)
            luma[power] += height * pow(us, power);
        chroma[0] += turned;
        chroma[1] += turned * us;
    }
    const double centre = luma[0] > 0 ? luma[1] / luma[0] : 1;
    for (long clock = -lround(27 * width); clock <= lround(27 * width); clock++) {
        const double us = at + (double)clock / 27;
        match += height_at(judge, us + centre) * ideal_at(judge, us).luma / 27;
    }
    note(judge, MODULATED, 100 * (match / (3 * width / 16) - 1));
    note(judge, MODULATED_WIDTH,
         1e3 * (sqrt(luma[2] / luma[0] - centre * centre) / 0.3615 - width));
    note(judge, MODULATED_TIME, 1e3 * centre);
    note(judge, BALANCE, 100 * (cabs(chroma[0]) / luma[0] - 1));
    note(judge, DELAY, 1e3 * (creal(chroma[1] / chroma[0]) - centre));
}

static void judge_packets(struct judge *judge, const double *starts, const double *mhz,
                          double peak) {
    for (int i = 0; i < BP_PACKETS; i++) {
        const double hz = mhz[i] * 1e6, start = judge->line->start_us + starts[i];
        const struct tone tone =
            raster_tone(judge->raster, judge->line, starts[i] + 0.1, starts[i] + 2.7, hz);
        note(judge, PACKET, 100 * (cabs(tone.phasor) / judge->white / peak - 1));
        note(judge, PACKET_START,
             phasor_degrees(tone.phasor * phasor_at(360 * mhz[i] * start)) / (0.36 * mhz[i]));
    }
}

static void judge_line(struct judge *judge) {
    judge->blanking = judge->raster->blanking + raster_level(judge->raster, judge->line, 10, 11);
    judge_levels(judge);
    if (judge->kind == LINE_17 || judge->kind == LINE_330)
        judge_bar_and_pulse(judge, 12, 22, 26, 0.2);
    if (judge->kind == LINE_17)
        judge_modulated_pulse(judge, 32, 2);
    if (judge->kind == LINE_18)
        judge_packets(judge, (double[]){24, 30, 36, 42, 48, 54}, (double[]){0.5, 1, 2, 4, 4.8, 5.8},
                      0.3);
    if (judge->kind == COMPOSITE) {
        judge_bar_and_pulse(judge, 11.92, 29.79, 33.76, 0.25);
        judge_modulated_pulse(judge, 37.24, 1.57);
    }
    if (judge->kind == COMBINATION)
        judge_packets(judge, (double[]){17.88, 23.83, 27.81, 31.78, 35.75, 39.72},
                      (double[]){0.5, 1, 2, 3, 3.58, 4.2}, 0.25);
}

static struct judge judge_raster(const struct raster *raster, double hz) {
    const bool lines_625 = raster->standard->scan->lines == 625;
    struct judge judge = {.raster = raster, .white = raster->standard->white, .hz = hz};
    unsigned count = 0;
    for (size_t i = 1; i < raster->line_count; i++) {
        judge.line = &raster->lines[i];
        judge.kind = standard_line_on(lines_625, (unsigned)judge.line->number);
        if (judge.kind != NO_TEST_LINE) {
            judge_line(&judge);
            count++;
        }
    }
    assert_true(count >= (lines_625 ? 4U : 2U));
    return judge;
}

static void expect_standard_lines(const char *label, const struct raster *raster) {
    const struct judge judge = judge_raster(raster, raster->standard->colour == COLOUR_SECAM
                                                        ? 4433618.75
                                                        : raster_subcarrier_hz(raster));

    for (int i = 0; i < ERRORS; i++)
        expect_below(text_of("%s: %s", label, limits[i].label), judge.worst[i], limits[i].limit);
}

static void expect_generated(enum standard_id norm, const char *trim, double fields) {
    trial_generate(&standards[norm], SIM_SETTINGS("vits=on", trim), fields);
    expect_standard_lines(standards[norm].name, trial_raster());
}

static void generated_in_ntsc_and_pal(void **state) {
    (void)state;
    expect_generated(STANDARD_NTSC, "trim=0", WATCH_FIELDS);
    expect_generated(STANDARD_PAL, "trim=0", WATCH_FIELDS);
}

/* The trim takes 0H through every fraction of a clock. */
static void generated_in_every_norm(void **state) {
    (void)state;
    for (enum standard_id norm = 0; norm < STANDARD_COUNT; norm++)
        expect_generated(norm, "trim=37", 2 + WATCH_FIELDS);
}

static void the_judge_misses_empty_lines(void **state) {
    (void)state;
    trial_generate(&standards[STANDARD_NTSC], NULL, WATCH_FIELDS);
    const struct judge judge = judge_raster(trial_raster(), 315e6 / 88);
    for (int i = 0; i < ERRORS; i++)
        assert_true(judge.worst[i] > limits[i].limit || i == SKIRT || i == PULSE_TIME);
}

/* Two runs differ only on the test lines. The source has data on the line after them. */
static void expect_inserted(const char *mode, struct source_options source, double tolerance_mv) {
    source.virs = source.norm == STANDARD_NTSC;
    source.captions = true;
    source.data_line = source.virs ? 18 : 19;
    int16_t *plain = NULL;
    for (int on = 0; on < 2; on++) {
        trial_start((struct trial_setup){
            .source = &source, .settings = SIM_SETTINGS(mode), .without_records = true});
        trial_set(on ? "vits=on" : "vits=off");
        trial_run_to(TBC_LOCK_FIELDS);
        const struct raster *raster = trial_watch(WATCH_FIELDS);
        const size_t bytes = raster->trace.count * sizeof *plain;
        if (!plain) {
            plain = malloc(bytes);
            require(plain);
            memcpy(plain, raster->trace.samples, bytes);
            continue;
        }
        double worst = 0;
        for (const struct raster_line *line = raster->lines;
             line + 1 < raster->lines + raster->line_count; line++) {
            const bool is_test =
                standard_line_on(raster->standard->scan->lines == 625, (unsigned)line->number);
            const double end_us = is_test ? line->start_us + 8.5 : line[1].start_us - 0.5;
            for (size_t i = (size_t)fmax(0, 27 * line->start_us - 13); (double)i < 27 * end_us; i++)
                worst = fmax(worst, abs(raster->trace.samples[i] - plain[i]) / 32.767);
        }
        free(plain);
        const char *label = text_of("%s, %s", mode, raster->standard->name);
        expect_below(text_of("%s: change elsewhere, mV", label), worst, tolerance_mv);
        expect_standard_lines(label, raster);
    }
}

static void inserted_into_passing_ntsc(void **state) {
    (void)state;
    expect_inserted("mode=insert", (struct source_options){.rate_ppm = 20, .sch_degrees = 70}, 0);
}

static void inserted_into_other_passing_norms(void **state) {
    (void)state;
    expect_inserted(
        "mode=insert",
        (struct source_options){.norm = STANDARD_PAL, .rate_ppm = -20, .sch_degrees = 50}, 0);
    expect_inserted("mode=insert", (struct source_options){.norm = STANDARD_PAL_M}, 0);
    expect_inserted("mode=insert", (struct source_options){.norm = STANDARD_SECAM},
                    1.5); /* a code of clamp */
}

/* It learns from each line that it shows, so a picture edge may move by a nanosecond or two. */
static void inserted_by_the_corrector(void **state) {
    (void)state;
    expect_inserted("mode=tbc", (struct source_options){.wander_us = 10}, 20);
    expect_inserted(
        "mode=tbc",
        (struct source_options){.norm = STANDARD_PAL, .wander_us = 4, .colour_under = true}, 20);
}

static void inserted_by_the_frame_synchroniser(void **state) {
    (void)state;
    expect_inserted("mode=frame", (struct source_options){.wander_us = 10}, 20);
    expect_inserted(
        "mode=frame",
        (struct source_options){.norm = STANDARD_PAL, .wander_us = 4, .colour_under = true}, 20);
}

static void genlocked_with_a_turned_subcarrier(void **state) {
    (void)state;
    trial_play(&(struct source_options){.norm = STANDARD_PAL, .rate_ppm = 90}, NULL,
               SIM_SETTINGS("mode=genlock", "sc-phase=100", "vits=on"));
    trial_run(2 * LOCK_FIELDS);
    expect_standard_lines("genlock", trial_watch(WATCH_FIELDS));
}

static void the_virs_has_first_claim(void **state) {
    (void)state;
    trial_generate(&standards[STANDARD_NTSC],
                   SIM_SETTINGS("vits=on", "virs=on", "virs-lines=17,281"), WATCH_FIELDS);
    const struct raster *raster = trial_raster();
    static const struct {
        int line;
        double us, ire;
    } places[] = {{17, 20, 70}, {17, 40, 50}, {280, 13, 100}, {281, 20, 70}};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        expect_within(text_of("line %d, IRE", places[i].line),
                      raster_tone(raster, raster_last_line(raster, places[i].line), places[i].us,
                                  places[i].us + 2, 315e6 / 88)
                              .level /
                          VOLTS_PER_IRE,
                      places[i].ire, 0.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generated_in_ntsc_and_pal),
        cmocka_unit_test(generated_in_every_norm),
        cmocka_unit_test(the_judge_misses_empty_lines),
        cmocka_unit_test(inserted_into_passing_ntsc),
        cmocka_unit_test(inserted_into_other_passing_norms),
        cmocka_unit_test(inserted_by_the_corrector),
        cmocka_unit_test(inserted_by_the_frame_synchroniser),
        cmocka_unit_test(genlocked_with_a_turned_subcarrier),
        cmocka_unit_test(the_virs_has_first_claim),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
