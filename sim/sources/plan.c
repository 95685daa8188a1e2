/* The sync pulses, burst and identification of a line. */
#include "sim/sources/plan.h"

#include <assert.h>
#include <math.h>

static const double burst_edge_us = 0.3;
static const double pilot_cycles_per_line = 240, pilot_peak_volts = 0.3, pilot_margin_us = 0.5;

/* Far enough outside the line that the edge is not drawn. */
static const double beyond_us = 3;

void plan_add(struct plan *plan, struct patch patch) {
    assert(plan->count < PLAN_MAX_PATCHES);
    if (patch.span.from < patch.span.to && patch.value != 0)
        plan->patches[plan->count++] = patch;
}

static double sync_edge_us(const struct plan *plan) {
    double chosen_us = plan->options->sync_edge_us;
    return chosen_us ? chosen_us : plan->standard->scan->sync_edge_us;
}

static void add_pulse(struct plan *plan, double from_us, double to_us) {
    const struct scanning *scan = plan->standard->scan;
    double depth = plan->standard->sync * pow(10, plan->options->sync_db / 20);
    double late_us = (plan->line.sync_ns - plan->line.time_ns) * 1e-3;
    plan_add(plan, (struct patch){.span = {from_us + late_us, to_us + late_us},
                                  .edge_us = sync_edge_us(plan),
                                  .value = -depth});
    if (plan->options->pilot)
        plan_add(plan, (struct patch){.kind = PATCH_TONE,
                                      .span = {from_us + pilot_margin_us, to_us - pilot_margin_us},
                                      .edge_us = burst_edge_us,
                                      .value = pilot_peak_volts,
                                      .hz = pilot_cycles_per_line * 1e6 / scan->line_us});
}

static void add_broad_pulse(struct plan *plan, double from_us) {
    const struct scanning *scan = plan->standard->scan;
    add_pulse(plan, from_us, from_us + scan->line_us / 2 - scan->serration_us);
}

/* A deck in picture search writes three lines of broad pulses over whatever is there. */
static bool in_early_vertical(const struct source_options *options, int halves) {
    int since = halves + 2 * options->early_vertical - timing_field_halves(options);
    return options->early_vertical && since >= 0 && since < 6;
}

static void add_standard_vertical(struct plan *plan, int halves) {
    const struct scanning *scan = plan->standard->scan;
    int group = scan->group_pulses;
    for (int half = 0; half < 2; half++) {
        int place = (halves + half + group) % timing_field_halves(plan->options);
        double from_us = half * scan->line_us / 2;
        if (place / group == 1 || in_early_vertical(plan->options, halves + half))
            add_broad_pulse(plan, from_us);
        else if (place < 3 * group)
            add_pulse(plan, from_us, from_us + scan->equaliser_us);
        else if (half == 0)
            add_pulse(plan, 0, scan->sync_us);
    }
}

/* The pulse of the vertical's last row may run on into the line sync after it. */
static void add_console_vertical(struct plan *plan, int row) {
    const struct scanning *scan = plan->standard->scan;
    enum source_vertical kind = plan->options->vertical;
    if (row > 0 && kind != VERTICAL_SERRATED)
        add_pulse(plan, -beyond_us, 0);
    if (row == timing_vertical_lines(plan->options))
        add_pulse(plan, 0, scan->sync_us);
    else if (kind == VERTICAL_SERRATED)
        add_pulse(plan, 0, scan->line_us - scan->serration_us);
    else
        add_pulse(plan, kind == VERTICAL_INVERTED ? scan->sync_us : 0, scan->line_us + beyond_us);
}

/* The field, counted from the first sample, at which the nearest vertical sync begins. */
static double nearest_vertical(const struct plan *plan, int halves) {
    int field_halves = timing_field_halves(plan->options);
    int since = halves > field_halves / 2 ? halves - field_halves : halves;
    return plan->line.field - (double)since / plan->standard->scan->lines;
}

/* Returns whether the line is free for other things. */
static bool add_sync(struct plan *plan, int halves) {
    const struct source_options *options = plan->options;
    const struct scanning *scan = plan->standard->scan;
    int past_middle = halves - timing_field_halves(options) / 2;
    if (past_middle >= 0 && past_middle < 6 &&
        field_span_holds(options->false_vertical, plan->line.field)) {
        add_broad_pulse(plan, 0);
        add_broad_pulse(plan, scan->line_us / 2);
        return false;
    }
    if (timing_in_bands(options->missing_syncs, &plan->line))
        return true;
    if (!plan->line.in_vertical ||
        field_span_holds(options->erased, nearest_vertical(plan, halves)))
        add_pulse(plan, 0, scan->sync_us);
    else if (options->vertical == VERTICAL_STANDARD)
        add_standard_vertical(plan, halves);
    else
        add_console_vertical(plan, halves / 2);
    return !in_early_vertical(options, halves) && !in_early_vertical(options, halves + 1);
}

static void add_copy_protection(struct plan *plan, int halves) {
    enum { FIRST_ROW = 7, ROWS = 8, PULSES = 6 };
    const struct scanning *scan = plan->standard->scan;
    if (halves / 2 < FIRST_ROW || halves / 2 >= FIRST_ROW + ROWS)
        return;
    for (int pulse = 0; pulse < PULSES; pulse++) {
        /* The fourth falls on the half line, where an equaliser could be. */
        double from_us = scan->line_us / 2 + (pulse - 3) * 7.2;
        double to_us = from_us + scan->equaliser_us;
        add_pulse(plan, from_us, to_us);
        plan_add(plan, (struct patch){.span = {to_us, to_us + 3},
                                      .edge_us = scan->sync_edge_us,
                                      .value = plan->standard->white});
    }
}

static void add_burst(struct plan *plan) {
    const struct standard *standard = plan->standard;
    double complex axis =
        standard->colour == COLOUR_PAL ? (-1 + I * (double)plan->line.v_sign) * M_SQRT1_2 : -1;
    axis *= pow(10, plan->options->burst_db / 20);
    if (timing_in_bands(plan->options->inverted_bursts, &plan->line))
        axis = -axis;
    double length_us = standard->burst_cycles * 1e6 / standard->subcarrier_hz;
    plan_add(plan, (struct patch){
                       .kind = PATCH_CHROMA,
                       .span = {standard->burst_start_us, standard->burst_start_us + length_us},
                       .edge_us = burst_edge_us,
                       .value = axis * standard->burst_pp / 2,
                   });
}

/* The white reaches from the sync pulse to the picture, or right across a line without one. */
static void whiten_porches(struct plan *plan) {
    const struct scanning *scan = plan->standard->scan;
    bool both = plan->options->porches == PORCHES_WHITE;
    double end_us = scan->line_us - scan->front_porch_us;
    const struct us_span spans[] = {
        {scan->sync_us, plan->picture.from < plan->picture.to ? plan->picture.from : end_us},
        {end_us, both ? scan->line_us + beyond_us : end_us},
        {-beyond_us, both ? 0 : -beyond_us},
    };
    for (size_t i = 0; i < sizeof spans / sizeof *spans; i++)
        plan_add(plan, (struct patch){.span = spans[i],
                                      .edge_us = sync_edge_us(plan),
                                      .value = plan->standard->white});
}

static void add_secam_carrier(struct plan *plan) {
    const struct scanning *scan = plan->standard->scan;
    enum source_ident ident = plan->options->secam_ident;
    int number = plan->line.number;
    plan->bottle =
        ident != IDENT_PORCH && ((number >= 7 && number <= 15) || (number >= 320 && number <= 328));
    plan->secam_carrier = plan->picture;
    if (plan->bottle)
        plan->secam_carrier =
            (struct us_span){scan->picture_start_us, scan->line_us - scan->front_porch_us};
    if (ident != IDENT_BOTTLES && plan->secam_carrier.from == scan->picture_start_us)
        plan->secam_carrier.from = plan->standard->burst_start_us;
}

void plan_line(struct plan *plan, const struct source_options *options, long index) {
    plan->options = options;
    plan->standard = &standards[options->norm];
    plan->line = source_line(options, index);
    plan->picture = timing_picture_span(options, plan->line.number);
    plan->secam_carrier = (struct us_span){0, 0};
    plan->bottle = false;
    plan->count = 0;

    int halves = timing_halves_after_vertical(options, index);
    if (!add_sync(plan, halves))
        return;
    if (options->porches && !plan->line.in_vertical)
        whiten_porches(plan);
    if (plan->line.has_burst)
        add_burst(plan);
    if (plan->line.secam)
        add_secam_carrier(plan);
    if (options->copy_protection)
        add_copy_protection(plan, halves);
    plan_content(plan);
}
