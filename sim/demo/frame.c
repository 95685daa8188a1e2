/* An edit and a gap, through the line store and through the frame store. */
#include "sim/demo/demo.h"

#include <math.h>

enum { FIRST_FIELD = 5, FIELDS = 12, SAMPLES_PER_LINE = 1716, WIDTH = 160, HEIGHT = 120 };

/* What a capture card would find odd: fields that are not 262.5 lines long. */
static int odd_fields(struct trace trace, const struct standard *standard) {
    const double field_us = standard->scan->lines * standard->scan->line_us / 2;
    struct raster raster;
    double last_us = NAN;
    int odd = 0;
    if (raster_find_pulses(&raster, trace, standard))
        odd = FIELDS;
    for (size_t i = 1; i < raster.pulse_count; i++) {
        if (raster.pulses[i].kind != PULSE_BROAD || raster.pulses[i - 1].kind == PULSE_BROAD)
            continue;
        odd += fabs(raster.pulses[i].fall_us - last_us - field_us) > 0.1;
        last_us = raster.pulses[i].fall_us;
    }
    raster_free(&raster);
    return odd;
}

static bp_image *thumbnail(struct trace trace, int field) {
    const size_t margin = (size_t)12 * SAMPLES_PER_LINE;
    const bp_picture_options options = {.norm = BP_NORM_NTSC};
    bp_image *image = bp_decode_picture_s16(trace.samples + (size_t)field * SIM_FIELD_525 - margin,
                                            SIM_FIELD_525 + 2 * margin, &options);
    return image ? bp_image_zoom(image, 0, 0, image->width, image->height, WIDTH, HEIGHT) : NULL;
}

void scene_frame(struct demo *demo) {
    static const struct source_options after = {
        .start_line = 131.3, .colour_under = true, .wander_us = 2, .snow = {10.6, 12.6}};
    static const struct source_options tape = {.picture = PICTURE_CARD,
                                               .colour_under = true,
                                               .wander_us = 2,
                                               .next = &after,
                                               .cut_field = 6.4};
    static const char *const modes[] = {"mode=tbc", "mode=frame"};
    struct report report = {0};
    bp_image *sheet = NULL;
    for (size_t mode = 0; mode < 2; mode++) {
        struct take take =
            take_with_input(&tape, SIM_SETTINGS(modes[mode]), FIRST_FIELD + FIELDS + 0.2);
        const struct trace output = {sim_kept(take.session)->dac, sim_kept(take.session)->clocks};
        const int odd = odd_fields(trace_from(output, 4.5 * SIM_FIELD_525 / TRACE_SAMPLES_PER_US),
                                   take.standard);
        if (mode == 0)
            report_note(&report, "tbc: fields of an odd length", odd);
        else
            report_add(&report, "frame: fields of an odd length", odd, 0, 0);

        bp_image *block = NULL;
        for (int row = 0; row < FIELDS / 4; row++) {
            bp_image *strip = thumbnail(output, FIRST_FIELD + 4 * row);
            for (int column = 1; column < 4; column++)
                strip = bp_image_beside(strip, thumbnail(output, FIRST_FIELD + 4 * row + column));
            block = row ? bp_image_above(block, strip) : strip;
        }
        block = bp_image_caption(block, modes[mode]);
        sheet = mode ? bp_image_beside(sheet, block) : block;
        take_end(&take);
    }
    demo_print(
        demo, "Frame synchroniser, an edit and a gap", &report,
        "A capture card drops frames when a field has an odd length. The tape is synthetic.");
    demo_save(
        demo, "frame.png", sheet,
        "Twelve fields in a row, as a card with a steady clock would take them. The tape is cut "
        "from the test card to bars, and then has two fields of snow. The line store (left) "
        "tears and shows the snow. The frame store (right) holds the last good field.");
}
