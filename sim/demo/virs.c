/* The VIRS: inserted into a passing signal, and used to correct one. */
#include "sim/measure/virs.h"
#include "sim/demo/demo.h"
#include "sim/measure/adjusted_bars.h"

static bp_image *line_19(const struct raster *raster, const char *title) {
    static const bp_marker levels[] = {{"70", 70, false}, {"50", 50, false}, {"7.5", 7.5, false}};
    return demo_waveform(raster, 19, -3, 64,
                         (bp_plot){.title = title,
                                   .x = {.label = "µs after 0H"},
                                   .y = {.min = -50, .max = 100},
                                   .markers = levels,
                                   .marker_count = sizeof levels / sizeof *levels,
                                   .height = 320});
}

void scene_insertion(struct demo *demo) {
    const struct source_options source = {.sch_degrees = 70, .rate_ppm = 30};
    struct take take = take_with_input(&source, SIM_SETTINGS("mode=insert", "virs=on"), 7);
    bp_status status = take_status(&take);
    struct raster input = demo_input(&source, 2.6);
    struct raster output = take_output(&take, 2.2);
    struct report report = {0};
    report_add(&report, "locks: line, vertical and colour",
               status.hlock + status.vlock + status.colour, 3, 0);
    meter_virs(&report, &output, 19, 282);
    demo_print(demo, "VIRS inserted into passing NTSC", &report,
               "The VIRS is a line of known levels and colour, sent above the picture. These are "
               "its parts as they leave the board.");
    demo_save(demo, "virs-line.png",
              bp_image_above(line_19(&input, "Line 19 at the input"),
                             line_19(&output, "Line 19 at the output: the VIRS, in phase with "
                                              "the line's own burst")),
              "Line 19 arrives empty (top) and leaves with the VIRS on it (bottom).");
    raster_free(&output);
    demo_input_free(&input);
    take_end(&take);
}

enum { CORRECTION_FIELDS = 48, QUANTITIES = 4 };

/* Each field's VIRS at the output, as errors from nominal. */
static bp_image *convergence(const struct take *take) {
    const int unlocked_fields = 2;
    struct raster raster = take_output(take, CORRECTION_FIELDS - unlocked_fields);
    double errors[QUANTITIES][CORRECTION_FIELDS];
    size_t count = 0;
    for (size_t i = 0; i < raster.line_count && count < CORRECTION_FIELDS; i++) {
        if (raster.lines[i].number != 19 && raster.lines[i].number != 282)
            continue;
        struct virs_reading got = virs_read(&raster, &raster.lines[i]);
        errors[0][count] = got.luma_ire - virs_nominal.luma_ire;
        errors[1][count] = got.black_ire - virs_nominal.black_ire;
        errors[2][count] = got.chroma_ire - virs_nominal.chroma_ire;
        errors[3][count++] = got.phase_degrees;
    }
    raster_free(&raster);
    static const char *const labels[QUANTITIES] = {"luminance, IRE", "black, IRE", "chroma, IRE",
                                                   "phase, degrees"};
    bp_trace traces[QUANTITIES];
    for (int i = 0; i < QUANTITIES; i++)
        traces[i] = (bp_trace){.label = labels[i],
                               .y = errors[i],
                               .count = count,
                               .x_start = unlocked_fields,
                               .style = BP_TRACE_LINE_AND_DOTS};
    return bp_plot_draw(&(bp_plot){.title = "The VIRS at the output, as the loop closes",
                                   .x = {.label = "field"},
                                   .y = {.label = "error"},
                                   .traces = traces,
                                   .trace_count = QUANTITIES,
                                   .width = 1280,
                                   .height = 320});
}

void scene_virs_correction(struct demo *demo) {
    const struct source_options source = {.virs = true,
                                          .gain_error = -0.25,
                                          .black_error_ire = 5,
                                          .chroma_gain_error = -0.35,
                                          .hue_error_degrees = 25};
    struct take take =
        take_with_input(&source, SIM_SETTINGS("mode=insert", "virs-correct=on"), CORRECTION_FIELDS);
    struct raster input = demo_input(&source, 3.2);
    struct raster output = take_output(&take, 3.2);
    struct report report = {0};
    measure_adjusted_bars(&report, &output, no_adjustment, 1, 1.5);
    demo_print(demo, "Correction from the VIRS, after 48 fields", &report,
               "The colour bars at the output, against what they were before the damage.");
    bp_image *pictures = bp_image_beside(
        demo_picture(&input, "In: gain -25 %, black +5 IRE, chroma -35 %, hue +25°"),
        demo_picture(&output, "Out: virs-correct=on"));
    demo_save(demo, "virs-correction.png", bp_image_above(pictures, convergence(&take)),
              "Whatever spoils the picture spoils its VIRS too (left). The board measures the VIRS "
              "and undoes the errors (right) in less than a second (bottom).");
    raster_free(&output);
    demo_input_free(&input);
    take_end(&take);
}
