/* The corrector on a badly damaged tape. */
#include "sim/demo/demo.h"
#include "sim/sources/faults.h"

#include <stdlib.h>

static const char faults[] = "worn-tape,jitter=150,head-switch=18,noise-bar=14,weak-chroma=40";
static const double played_fields = 8, watched_fields = 3.2, lag_lines = 20;

void scene_damage(struct demo *demo) {
    struct source_options source = {.picture = PICTURE_CARD, .seed = 1};
    bp_error error;
    if (source_add_faults(&source, faults, &error) != BP_OK) {
        fprintf(stderr, "backporch-demo: %s\n", error.message);
        exit(BP_USAGE);
    }
    struct take take = take_with_input(&source, SIM_SETTINGS("mode=tbc"), played_fields);
    struct raster output = take_output(&take, watched_fields);
    bp_image *after = demo_picture(&output, "Out: mode=tbc");

    /* The input has no sync to number its lines by, so it borrows the output's. */
    size_t end = source_field_samples(&source, played_fields) -
                 (size_t)(lag_lines * output.standard->scan->line_clocks);
    int16_t *samples = demo_record(&source, end);
    struct raster input = output;
    input.trace.samples = samples + end - output.trace.count;
    bp_image *before = demo_picture(&input, "In: jitter, a noise bar, dropouts and weak colour");
    free(samples);

    struct series starts = {0};
    for (size_t i = 0; i < output.line_count; i++)
        series_add(&starts, 1e3 * (output.lines[i].start_us - output.lines[i].grid_us));
    raster_free(&output);
    bp_status status = take_status(&take);
    struct report report = {0};
    report_add(&report, "out: movement of sync, ns rms", series_deviation(&starts), 0, 1);
    report_add(&report, "times that line lock was lost", status.counters[BP_LOCK_LOSSES], 0, 0);
    report_add(&report, "times that the corrector lost its place",
               status.counters[BP_STORE_OVERRUNS], 0, 0);
    demo_print(
        demo, "Time-base corrector, damaged tape", &report,
        "The synthetic tape loses its sync for 14 lines of every field, and steps by 18 µs at "
        "each head switch. Nothing of that reaches the output's sync.");
    demo_save(demo, "damage.png", bp_image_beside(before, after),
              "A worn tape with ragged lines and a band of snow (left). The corrector straightens "
              "every line that arrives, and the snow costs only its own lines (right).");
    take_end(&take);
}
