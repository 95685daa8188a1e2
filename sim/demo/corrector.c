/* The time-base corrector on a disc and on a tape. It is the picture that is measured, since the
 * output's sync and burst are new and would be steady whatever became of it. */
#include "sim/demo/demo.h"
#include "sim/measure/colour.h"

#include <math.h>

/* Features of PICTURE_CARD, as fractions of the active line. */
enum { UPRIGHTS = 4, PATCHES = 2 };
static const double uprights[UPRIGHTS] = {0.5 / 12, 1.5 / 12, 10.5 / 12, 11.5 / 12};
static const double between_uprights = 1.0 / 12;
static const double patches[PATCHES] = {0.303, 0.697}; /* the disc's yellow and blue */
static const struct line_span patch_lines = {110, 170};

static const double watched_fields = 3.2;

/* The mean place of the card's outer uprights against a steady scan, rms over lines. */
static double picture_movement_ns(const struct raster *raster) {
    const double half_height = 0.4;
    struct series places = {0};
    for (size_t i = 0; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        double gap_us = standard_across_us(raster->standard, between_uprights);
        bool on_rule = raster_level(raster, line, gap_us - 1, gap_us + 1) > half_height;
        if (on_rule || !raster_in_picture(raster, line))
            continue;
        double sum_us = 0;
        for (int upright = 0; upright < UPRIGHTS; upright++) {
            double near_us =
                line->start_us + standard_across_us(raster->standard, uprights[upright]);
            double level = raster->blanking + half_height;
            sum_us += trace_crossing(raster->trace, near_us, 1.5, level, SLOPE_RISING) +
                      trace_crossing(raster->trace, near_us, 1.5, level, SLOPE_FALLING);
        }
        series_add(&places, 1e3 * (sum_us / (2 * UPRIGHTS) - line->grid_us));
    }
    return series_deviation(&places);
}

/* Rms over lines, on the less steady of the two patches. */
static double hue_movement_degrees(const struct raster *raster) {
    struct series movements = {0};
    for (int patch = 0; patch < PATCHES; patch++) {
        double at_us = standard_across_us(raster->standard, patches[patch]);
        double complex mean = colour_in_lines(raster, patch_lines, at_us - 1.2, at_us + 1.2).uv;
        struct series hues = {0};
        for (size_t i = 0; i < raster->line_count; i++) {
            const struct raster_line *line = &raster->lines[i];
            if (line->number >= patch_lines.first && line->number <= patch_lines.last)
                series_add(&hues,
                           phasor_degrees(
                               colour_in_line(raster, line, at_us - 1.2, at_us + 1.2).uv / mean));
        }
        series_add(&movements, series_deviation(&hues));
    }
    return series_worst(&movements, 0);
}

void scene_corrector(struct demo *demo) {
    const struct source_options source = {.picture = PICTURE_CARD, .wander_us = 24};
    struct take take = take_with_input(&source, SIM_SETTINGS("mode=tbc"), 12);
    struct raster input = demo_input(&source, watched_fields);
    struct raster output = take_output(&take, watched_fields);
    struct report report = {0};
    report_note(&report, "in: picture movement, ns rms", picture_movement_ns(&input));
    report_add(&report, "out: picture movement, ns rms", picture_movement_ns(&output), 0, 2);
    report_add(&report, "out: hue movement, degrees rms", hue_movement_degrees(&output), 0, 1);
    demo_print(demo, "Time-base corrector, 24 us of wander", &report,
               "How far the card's upright lines move from one picture line to the next, going in "
               "and coming out. The signal is synthetic and has no noise.");
    demo_save(demo, "wobble.png",
              bp_image_beside(demo_picture(&input, "In: 24 µs of wander at 30 Hz"),
                              demo_picture(&output, "Out: mode=tbc")),
              "A disc that turns unevenly bends the picture (left). The corrector stores each line "
              "and sends it out on time (right).");
    raster_free(&output);
    demo_input_free(&input);
    take_end(&take);
}

void scene_colour_under(struct demo *demo) {
    const struct source_options source = {
        .picture = PICTURE_CARD, .wander_us = 4, .head_switch_us = 3, .colour_under = true};
    struct take take = take_with_input(&source, SIM_SETTINGS("mode=tbc"), 12);
    struct raster output = take_output(&take, watched_fields);
    struct report report = {0};
    report_add(&report, "picture movement, ns rms", picture_movement_ns(&output), 0, 5);
    report_add(&report, "hue movement, degrees rms", hue_movement_degrees(&output), 0, 3);
    bp_image *rotated = demo_picture(&output, "Out: chroma rotated too (the default)");
    raster_free(&output);

    take_continue(&take, "colour-under=off", watched_fields + 0.5);
    output = take_output(&take, watched_fields);
    report_note(&report, "the same with colour-under=off", hue_movement_degrees(&output));
    demo_print(demo, "Time-base corrector, colour-under tape", &report,
               "What is left of a synthetic tape's unsteadiness. The last row shows how the hue "
               "would swing if the picture were only straightened.");

    struct raster input = demo_input(&source, watched_fields);
    bp_image *before =
        bp_image_beside(demo_picture(&input, "In: tape, with 4 µs of wander and head switching"),
                        demo_picture(&output, "Out: straightened only (colour-under=off)"));
    demo_save(demo, "colour-under.png", bp_image_beside(before, rotated),
              "A VCR keeps its colour steady while its picture wobbles (left). Straightening the "
              "picture therefore ruins the colour (middle), until the corrector turns the colour "
              "back as well (right).");
    raster_free(&output);
    demo_input_free(&input);
    take_end(&take);
}
