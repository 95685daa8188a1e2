#include "tests/tape/viewer.h"

#include "sim/measure/colour.h"
#include "sim/sources/faults.h"
#include "tests/trial/edges.h"
#include "tests/trial/output.h"

#include <stdlib.h>

/* Rows clear of field blanking and the head switch. */
enum { TOP_ROW = 26, BOTTOM_ROWS = 12, ENDS = 2 };

static const double far_ns = 120, far_degrees = 30, corrector_lag_lines = 20.4;
static const int places[ENDS] = {0, TIMING_PLACES - 1};

struct sight {
    double field;
    int row;
    double late_ns[ENDS], hue_degrees[ENDS];
};

struct watch {
    const struct source_options *source;
    struct raster raster;
    double from_us, field_us, lag_us;
    struct sight *sights;
    size_t sight_count;
    struct series highs, lows;
    struct view view;
};

/* One output line. Its times are stretched by `scale`. */
struct shown {
    const struct watch *watch;
    double start_us, scale;
};

static double level_at(struct shown line, double us, double reach_us) {
    double at_us = line.start_us + us * line.scale;
    const struct raster *raster = &line.watch->raster;
    return trace_mean(raster->trace, at_us - reach_us, at_us + reach_us) - raster->blanking;
}

static double complex tone_in(struct shown line, double from_us, double to_us, double hz) {
    return trace_tone(line.watch->raster.trace, line.start_us + from_us * line.scale,
                      line.start_us + to_us * line.scale, hz)
        .phasor;
}

static double complex burst_of(struct shown line, double hz) {
    double from_us = line.watch->raster.standard->burst_start_us;
    return tone_in(line, from_us + 0.45, from_us + 1.8, hz);
}

static long label_of(struct shown line, double middle_volts) {
    long label = 0;
    for (int bit = 0; bit < LABEL_BITS; bit++)
        if (level_at(line, LABEL_FROM_US + (bit + 0.5) * LABEL_CELL_US, 0.25) > middle_volts)
            label |= 1L << bit;
    return label;
}

/* Chroma over burst against the true ratio, as a set would decode it; NAN without a burst. */
static void decode_patches(struct shown line, bool on_crystal, double complex ratios[ENDS]) {
    const struct standard *standard = line.watch->raster.standard;
    double hz = standard->subcarrier_hz / (on_crystal ? 1 : line.scale);
    double complex burst = burst_of(line, hz), axis = -burst;
    if (standard->colour == COLOUR_PAL) {
        struct shown next = line;
        next.start_us += standard->scan->line_us * line.scale;
        axis -= burst_of(next, hz);
    }
    bool flipped = standard->colour == COLOUR_PAL && cimag(burst * conj(axis)) < 0;
    double complex unit = axis / cabs(axis) * cabs(burst) / (standard->burst_pp / 2);
    double complex sent = colour_in_volts(standard, (struct yuv){0, timing_picture.patch_uv}).uv;
    for (int end = 0; end < ENDS; end++) {
        double from_us = timing_picture.patch_from_us[places[end]];
        double complex uv =
            tone_in(line, from_us + 1, from_us + timing_picture.patch_us - 1, hz) / unit;
        bool seen = standard->colour != COLOUR_SECAM && cabs(burst) > standard->burst_pp / 4;
        ratios[end] = seen ? (flipped ? conj(uv) : uv) / sent : NAN;
    }
}

static void see_line(struct watch *watch, struct shown line, const struct source_line *sent,
                     struct series *saturations) {
    const struct source_options *options = sent->options;
    double low = level_at(line, timing_picture.edge_us[0] - 0.65, 0.28);
    double high = level_at(line, timing_picture.edge_us[0] + 0.65, 0.28);
    long label = label_of(line, (low + high) / 2);
    long wanted =
        (sent->field_count * (1L << LABEL_ROW_BITS) + sent->row) & ((1L << LABEL_BITS) - 1);
    watch->view.lines++;
    if (label != wanted || high - low < 0.15) {
        offend(&watch->view.spoilt, sent->field, sent->row, "label %lx for %lx, step of %.0f mV",
               label, wanted, (high - low) * 1e3);
        return;
    }
    series_add(&watch->lows, low);
    series_add(&watch->highs, high);

    double complex ratios[ENDS];
    decode_patches(line, options->colour_under || options->no_offset, ratios);
    struct sight *sight = &watch->sights[watch->sight_count++];
    *sight = (struct sight){.field = sent->field, .row = sent->row};
    for (int end = 0; end < ENDS; end++) {
        double due_us = line.start_us + timing_picture.edge_us[places[end]] * line.scale;
        sight->late_ns[end] = (smooth_edge_us(watch->raster.trace, due_us, 0.1) - due_us) * 1e3;
        sight->hue_degrees[end] = phasor_degrees(ratios[end]);
    }
    if (!isnan(creal(ratios[0])))
        series_add(saturations, cabs(ratios[0]));
}

/* The source's line in which the vertical nearest to a time began, or the first whole one after. */
static struct source_line nearest_top(const struct source_options *source, double ns) {
    struct source_line line = source_line_near(source, ns);
    int step = line.row > 120 ? 1 : -1;
    while (source_line(line.options, line.index - 1).field_count == line.field_count)
        line = source_line(line.options, line.index + step);
    return line;
}

/* The line before snow is excused too, since its end is not known. */
static bool is_excused(const struct source_line *line) {
    for (long index = line->index - GRACE_LINES; index <= line->index + 1; index++) {
        struct source_line near = source_line(line->options, index);
        if (near.snow ||
            (near.field >= line->options->lost.from && near.field < line->options->lost.to))
            return true;
    }
    return false;
}

/* `first` and `end` are the first broad pulses of this field and the next. */
static void see_field(struct watch *watch, const struct raster_pulse *first,
                      const struct raster_pulse *end) {
    double line_us = watch->raster.standard->scan->line_us;
    struct source_line top =
        nearest_top(watch->source, (watch->from_us + first->fall_us - watch->lag_us) * 1e3);
    int rows = (int)((end->fall_us - first->fall_us) / line_us);
    struct series saturations = {0};
    size_t seen_before = watch->sight_count;
    int row = 0;
    for (const struct raster_pulse *pulse = first; pulse < end; pulse++) {
        if (pulse->kind != PULSE_LINE)
            continue;
        row =
            row ? row + 1 : ((int)lround(2 * (pulse->fall_us - first->fall_us) / line_us) + 1) / 2;
        /* A deck's own vertical comes first, so that is the one to keep steady on. */
        int sent_row = row - top.options->early_vertical;
        struct source_line sent = source_line(top.options, top.index + sent_row - top.row);
        if (row < TOP_ROW + top.options->early_vertical || row >= rows - BOTTOM_ROWS ||
            is_excused(&sent))
            continue;
        double scale = (pulse[1].fall_us - pulse[-1].fall_us) / (2 * line_us);
        double start_us = (pulse[1].fall_us + pulse[-1].fall_us) / 2;
        see_line(watch, (struct shown){watch, start_us, scale}, &sent, &saturations);
    }
    watch->view.fields++;
    watch->view.with_burst += saturations.count;
    if (saturations.count == 0)
        return;
    series_add(&watch->view.saturations, series_mean(&saturations));
    watch->view.flickering += saturations.count < watch->sight_count - seen_before;
}

static void score_sights(struct watch *watch) {
    struct series rough[ENDS] = {0}, edges[ENDS] = {0}, hues[ENDS] = {0};
    for (size_t i = 0; i < watch->sight_count; i++)
        for (int end = 0; end < ENDS; end++)
            if (!isnan(watch->sights[i].late_ns[end]))
                series_add(&rough[end], watch->sights[i].late_ns[end]);
    for (size_t i = 0; i < watch->sight_count; i++) {
        const struct sight *sight = &watch->sights[i];
        for (int end = 0; end < ENDS; end++) {
            double off_ns = sight->late_ns[end] - series_mean(&rough[end]);
            double degrees = sight->hue_degrees[end];
            if (!(fabs(off_ns) < far_ns) || fabs(degrees) > far_degrees) {
                offend(&watch->view.spoilt, sight->field, sight->row, "%+.0f ns, %+.0f degrees",
                       off_ns, degrees);
                break;
            }
            series_add(&edges[end], off_ns);
            if (!isnan(degrees))
                series_add(&hues[end], degrees * degrees);
        }
    }
    watch->view.edge_ns = fmax(series_deviation(&edges[0]), series_deviation(&edges[1]));
    watch->view.hue_degrees = sqrt(fmax(series_mean(&hues[0]), series_mean(&hues[1])));
}

static void score_levels(struct watch *watch) {
    const struct standard *standard = watch->raster.standard;
    double low = colour_in_volts(standard, (struct yuv){timing_picture.low, 0}).y;
    double high = colour_in_volts(standard, (struct yuv){timing_picture.high, 0}).y;
    watch->view.contrast = (series_mean(&watch->highs) - series_mean(&watch->lows)) / (high - low);
    watch->view.black_mv = (series_mean(&watch->lows) - low * watch->view.contrast) * 1e3;
}

struct view view_of(const struct source_options *source, struct trace video, double from,
                    double lag_lines) {
    const struct standard *standard = &standards[source->norm];
    struct watch watch = {.source = source,
                          .from_us = from * source_field_ns(source) * 1e-3,
                          .lag_us = lag_lines * standard->scan->line_us};
    const char *problem = raster_find_pulses(&watch.raster, video, standard);
    if (problem)
        fail_test("from field %g, %s", from, problem);
    watch.sights = calloc(watch.raster.pulse_count, sizeof *watch.sights);
    require(watch.sights);
    const struct raster_pulse *pulses = watch.raster.pulses, *first = NULL;
    for (size_t i = 1; i < watch.raster.pulse_count; i++) {
        if (pulses[i].kind != PULSE_BROAD || pulses[i - 1].kind == PULSE_BROAD)
            continue;
        if (first)
            see_field(&watch, first, &pulses[i]);
        first = &pulses[i];
    }
    score_sights(&watch);
    score_levels(&watch);
    free(watch.sights);
    raster_free(&watch.raster);
    return watch.view;
}

struct source_options damaged(enum standard_id norm, const char *faults) {
    struct source_options source = {.norm = norm,
                                    .picture = PICTURE_TIMING,
                                    .labelled = true,
                                    .start_line = 200.3,
                                    .snr_db = 50,
                                    .seed = 1};
    bp_error error;
    if (source_add_faults(&source, faults, &error) != BP_OK)
        fail_test("%s", error.message);
    return source;
}

void start_tape(const struct source_options *source, const char *setting) {
    trial_start(
        (struct trial_setup){.source = source, .settings = SIM_SETTINGS("mode=tbc", setting)});
}

struct view view_span(struct field_span span) {
    /* The output may be up to 1.1 % off the nominal rate. */
    const double tolerance_ns = 750;
    trial_run_to(span.from);
    double from = trial_now(), fields = span.to - from;
    struct evidence evidence = {.video = trial_record(fields)};
    evidence.source = trial_evidence().source;
    struct offences breaks =
        score_breaks(evidence, (struct field_span){0, fields - 1e-3}, tolerance_ns);
    expect_none("breaks in output sync", &breaks);
    return view_of(evidence.source, evidence.video, from, corrector_lag_lines);
}
