/* The pictures, and the signals that ride in field blanking. */
#include "sim/sources/plan.h"
#include "sim/sources/random.h"

#include <math.h>

const struct timing_picture timing_picture = {
    .edge_us = {12, 30, 60.5},
    .low = 0.05,
    .high = 0.95,
    .patch_from_us = {14, 34.5, 53.5},
    .patch_us = 5,
    .patch_y = 0.5,
    .patch_uv = 0.25 + 0.25 * I,
};

static const double luma_edge_us = 0.25, chroma_edge_us = 0.5, data_edge_us = 0.12;
static const struct us_span whole_line = {0, 100};

static struct us_span overlap(struct us_span a, struct us_span b) {
    return (struct us_span){fmax(a.from, b.from), fmin(a.to, b.to)};
}

static double black_to_white(const struct plan *plan) {
    return plan->standard->white - plan->standard->setup;
}

static void add_luma(struct plan *plan, struct us_span span, double volts) {
    plan_add(plan, (struct patch){.span = span,
                                  .edge_us = luma_edge_us,
                                  .value = volts * (1 + plan->options->gain_error)});
}

static void add_black_error(struct plan *plan, struct us_span span) {
    plan_add(plan, (struct patch){.span = span,
                                  .edge_us = luma_edge_us,
                                  .value = plan->options->black_error_ire * VOLTS_PER_IRE});
}

static void add_chroma(struct plan *plan, struct us_span span, double edge_us,
                       double complex volts) {
    const struct source_options *options = plan->options;
    if (options->monochrome)
        return;
    volts *= (1 + options->chroma_gain_error) * cexp(I * options->hue_error_degrees * M_PI / 180);
    plan_add(plan, (struct patch){.kind = PATCH_CHROMA,
                                  .span = span,
                                  .edge_us = edge_us,
                                  .value = plan->line.v_sign < 0 ? conj(volts) : volts});
}

/* Adds a colour to whatever the picture already has there. */
static void paint(struct plan *plan, struct us_span span, struct yuv colour) {
    span = overlap(span, plan->picture);
    add_luma(plan, span, colour.y * black_to_white(plan));
    if (!plan->line.secam) {
        add_chroma(plan, span, chroma_edge_us, colour.uv * black_to_white(plan));
        return;
    }
    bool red = plan->line.secam == 'R';
    double deviation = secam_carrier_hz(colour, red) - (red ? SECAM_RED_HZ : SECAM_BLUE_HZ);
    plan_add(plan, (struct patch){PATCH_SECAM, span, chroma_edge_us, deviation, 0});
}

static void paint_grey(struct plan *plan, double from_us, double to_us, double y) {
    paint(plan, (struct us_span){from_us, to_us}, (struct yuv){y, 0});
}

static struct us_span across(const struct plan *plan, double from, double to) {
    return (struct us_span){standard_across_us(plan->standard, from),
                            standard_across_us(plan->standard, to)};
}

static void paint_bars(struct plan *plan) {
    for (int bar = 0; bar < BAR_COUNT; bar++)
        paint(plan, across(plan, (double)bar / BAR_COUNT, (bar + 1.0) / BAR_COUNT),
              standard_bar(bar));
}

static void paint_timing(struct plan *plan) {
    const struct timing_picture *layout = &timing_picture;
    const double *edge_us = layout->edge_us, strip_us = 1.3;
    double step = layout->high - layout->low, grey = layout->patch_y - layout->low;
    paint_grey(plan, whole_line.from, whole_line.to, layout->low);
    paint_grey(plan, edge_us[0], edge_us[0] + strip_us, step);
    paint_grey(plan, edge_us[0] + strip_us, edge_us[1] - strip_us, grey);
    paint_grey(plan, edge_us[1] - strip_us, edge_us[1], step);
    paint_grey(plan, edge_us[1] + strip_us, edge_us[2] - strip_us, grey);
    paint_grey(plan, edge_us[2] - strip_us, edge_us[2], step);
    for (int place = 0; place < TIMING_PLACES; place++) {
        double from_us = layout->patch_from_us[place];
        paint(plan, (struct us_span){from_us, from_us + layout->patch_us},
              (struct yuv){0, layout->patch_uv});
    }
}

static void paint_label(struct plan *plan) {
    unsigned long label = (unsigned long)plan->line.row | (unsigned long)plan->line.field_count
                                                              << LABEL_ROW_BITS;
    for (int bit = 0; bit < LABEL_BITS; bit++) {
        double from_us = LABEL_FROM_US + bit * LABEL_CELL_US;
        double level = label >> bit & 1U ? timing_picture.high : timing_picture.low;
        paint_grey(plan, from_us, from_us + LABEL_CELL_US, level - timing_picture.patch_y);
    }
}

static void paint_tone(struct plan *plan) {
    paint_grey(plan, whole_line.from, whole_line.to, 0.5);
    plan_add(plan, (struct patch){.kind = PATCH_TONE,
                                  .span = overlap(across(plan, 0.02, 0.98), plan->picture),
                                  .edge_us = chroma_edge_us,
                                  .value = 0.2 * black_to_white(plan),
                                  .hz = plan->options->tone_hz});
}

static void paint_card(struct plan *plan) {
    enum { COLUMNS = 12, ROWS = 9 };
    const double background = 0.2, grid = 0.85, radius = 0.42, aspect = 4.0 / 3;
    const struct scanning *scan = plan->standard->scan;
    int number = plan->line.number;
    int field = !plan->options->progressive_lines && plan->line.field_count % 2 != 0;
    if (field)
        number -= plan->options->extra_lines;
    double height = scan->picture_to[0] - scan->picture_from[0];
    double down = (number - scan->picture_from[field]) / height;
    double half_chord = sqrt(fmax(0, radius * radius - (down - 0.5) * (down - 0.5))) / aspect;
    struct us_span disc = across(plan, 0.5 - half_chord, 0.5 + half_chord);
    struct us_span sides[] = {{whole_line.from, disc.from}, {disc.to, whole_line.to}};
    bool on_rule = fmod(down * ROWS + 0.5, 1) < 1.5 * ROWS / height;

    for (int side = 0; side < 2; side++) {
        paint(plan, sides[side], (struct yuv){on_rule ? grid : background, 0});
        for (int column = 0; column < COLUMNS && !on_rule; column++) {
            double at_us = standard_across_us(plan->standard, (column + 0.5) / COLUMNS);
            paint(plan, overlap((struct us_span){at_us - 0.25, at_us + 0.25}, sides[side]),
                  (struct yuv){grid - background, 0});
        }
    }
    for (int bar = 0; bar < BAR_COUNT; bar++) {
        double width = 2 * radius / aspect / BAR_COUNT,
               from = 0.5 + (bar - BAR_COUNT / 2.0) * width;
        struct yuv colour = standard_bar(bar);
        if (down > 0.68)
            colour = (struct yuv){bar / (BAR_COUNT - 1.0), 0};
        paint(plan, overlap(across(plan, from, from + width), disc), colour);
    }
}

static void add_picture(struct plan *plan) {
    add_luma(plan, plan->picture, plan->standard->setup);
    add_black_error(plan, plan->picture);
    switch (plan->options->picture) {
    case PICTURE_BARS:
        paint_bars(plan);
        break;
    case PICTURE_WHITE:
        paint(plan, whole_line, (struct yuv){1, 0});
        break;
    case PICTURE_BLACK:
        break;
    case PICTURE_FLAT:
        paint(plan, whole_line, plan->options->colour);
        break;
    case PICTURE_BOUNCE:
        paint(plan, whole_line,
              (struct yuv){fmod(floor(fabs(plan->line.field) / SOURCE_BOUNCE_FIELDS), 2), 0});
        break;
    case PICTURE_TIMING:
        paint_timing(plan);
        if (plan->options->labelled)
            paint_label(plan);
        break;
    case PICTURE_TONE:
        paint_tone(plan);
        break;
    case PICTURE_CARD:
        paint_card(plan);
        break;
    }
}

static void add_virs(struct plan *plan) {
    add_luma(plan, (struct us_span){12, 36}, 70 * VOLTS_PER_IRE);
    add_luma(plan, (struct us_span){36, 48}, 50 * VOLTS_PER_IRE);
    add_luma(plan, (struct us_span){48, 60}, 7.5 * VOLTS_PER_IRE);
    add_black_error(plan, (struct us_span){12, 60});
    add_chroma(plan, (struct us_span){13, 35}, 1, -20 * VOLTS_PER_IRE);
}

/* Sends the low `count` bits, least significant first. */
static void add_bits(struct plan *plan, double from_us, double bit_us, uint64_t bits, int count,
                     double volts) {
    for (int bit = 0; bit < count; bit++)
        if (bits >> bit & 1U)
            plan_add(plan,
                     (struct patch){.span = {from_us + bit * bit_us, from_us + (bit + 1) * bit_us},
                                    .edge_us = data_edge_us,
                                    .value = volts});
}

/* Seven cycles of run-in at 32 times line rate, the start bits, and two letters with parity. */
static void add_caption(struct plan *plan) {
    const double from_us = 10.5, volts = 50 * VOLTS_PER_IRE;
    double bit_us = plan->standard->scan->line_us / 32;
    for (int cycle = 0; cycle < 7; cycle++)
        plan_add(plan, (struct patch){
                           .span = {from_us + cycle * bit_us, from_us + (cycle + 0.5) * bit_us},
                           .edge_us = 0.29 * bit_us,
                           .value = volts});
    add_bits(plan, from_us + 6.75 * bit_us, bit_us, 0x4U | 0xC2U << 3 | 0xD0U << 11, 19, volts);
}

/* A run-in of 16 bits, and then data that differs from line to line. */
bool teletext_bit(int number, int bit) {
    if (bit < 16)
        return bit % 2 == 0;
    return random_for_line((uint64_t)number, RANDOM_EDGE, bit) > 0;
}

static void add_teletext(struct plan *plan) {
    for (int bit = 0; bit < TELETEXT_BITS; bit++)
        add_bits(plan, TELETEXT_FROM_US + bit * TELETEXT_BIT_US, TELETEXT_BIT_US,
                 teletext_bit(plan->line.number, bit), 1, 0.66 * plan->standard->white);
}

static bool on_teletext_line(const struct plan *plan) {
    int lines = plan->standard->scan->lines, number = plan->line.number % ((lines + 1) / 2);
    return lines == 525 ? number >= 10 && number <= 19 : number >= 7 && number <= 22;
}

static bool on_line_or_twin(const struct plan *plan, int number) {
    int twin = number + (plan->standard->scan->lines + 1) / 2;
    return plan->line.number == number || plan->line.number == twin;
}

void plan_content(struct plan *plan) {
    const struct source_options *options = plan->options;
    bool virs = options->virs && (!options->virs_until || plan->line.field < options->virs_until);
    if (virs && on_line_or_twin(plan, 19))
        add_virs(plan);
    else if (options->captions &&
             on_line_or_twin(plan, plan->standard->scan->lines == 525 ? 21 : 22))
        add_caption(plan);
    else if (options->data_line && on_line_or_twin(plan, options->data_line))
        add_bits(plan, 12, 0.75, 0x9D2C5680F3A1E755U, 64, 0.66 * plan->standard->white);
    else if (options->teletext && on_teletext_line(plan))
        add_teletext(plan);
    else if (plan->picture.from < plan->picture.to)
        add_picture(plan);
}
