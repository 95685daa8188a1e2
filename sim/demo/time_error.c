/* The keyed burst detector, judged against the true line times of a test source. */
#include "sim/demo/demo.h"

#include <math.h>
#include <stdlib.h>

/* Lines timed on their burst, once the key has had time to settle. */
struct timings {
    double *line, *error_us, *miss_ns; /* the last two are about their first values */
    size_t count;
    struct series misses;
    int slips;
};

static struct timings time_source(const struct source_options *source, const char *setting,
                                  double fields) {
    const double settling_fields = 2.5;
    const double slip_ns = 70; /* half of the spacing of the burst's zero crossings */
    struct take take = take_with_input(source, SIM_SETTINGS(setting), fields);
    const sim_results *kept = sim_kept(take.session);
    struct timings timings = {.line = demo_allocate(3 * kept->record_count, sizeof(double))};
    timings.error_us = timings.line + kept->record_count;
    timings.miss_ns = timings.error_us + kept->record_count;
    double first_error_ns = 0;
    double first_miss_ns = 0;
    for (size_t i = 0; i < kept->record_count; i++) {
        const bp_record *record = &kept->records[i];
        struct source_line truth = source_line_near(source, record->sync_ns);
        if (truth.field < settling_fields || !truth.in_picture || isnan(record->burst_ns))
            continue;
        double miss_ns = record->burst_ns - truth.time_ns;
        size_t n = timings.count++;
        if (n == 0) {
            first_error_ns = record->error_ns;
            first_miss_ns = miss_ns;
        }
        timings.line[n] = (double)truth.index;
        timings.error_us[n] = (record->error_ns - first_error_ns) / 1e3;
        timings.miss_ns[n] = miss_ns - first_miss_ns;
        timings.slips += n > 0 && fabs(timings.miss_ns[n] - timings.miss_ns[n - 1]) > slip_ns;
        series_add(&timings.misses, miss_ns);
    }
    take_end(&take);
    return timings;
}

static bp_image *plot_over_lines(const struct timings *timings, const double *values,
                                 const char *title, bp_axis axis) {
    bp_trace trace = {
        .y = values, .x = timings->line, .count = timings->count, .style = BP_TRACE_DOTS};
    return bp_plot_draw(&(bp_plot){.title = title,
                                   .x = {.label = "line"},
                                   .y = axis,
                                   .traces = &trace,
                                   .trace_count = 1,
                                   .height = 300});
}

static bp_image *plot_key(const struct timings *timings, const char *key) {
    char title[128];
    snprintf(title, sizeof title, "%s key, with sync drifting ±130 ns against burst: %d slips", key,
             timings->slips);
    return plot_over_lines(
        timings, timings->miss_ns, title,
        (bp_axis){.label = "ns from the truth", .min = -350, .max = 350, .step = 140});
}

void scene_time_error(struct demo *demo) {
    struct source_options source = {.wander_us = 10, .sch_degrees = 40, .seed = 1};
    struct timings clean = time_source(&source, "key=adaptive", 6.5);
    source.sync_drift_ns = 130;
    source.edge_noise_ns = 35;
    struct timings fixed = time_source(&source, "key=fixed", 10);
    struct timings adaptive = time_source(&source, "key=adaptive", 10);

    struct series error_us = {0};
    for (size_t i = 0; i < clean.count; i++)
        series_add(&error_us, clean.error_us[i]);
    struct report report = {0};
    report_add(&report, "wander, us p-p", series_range(&error_us), source.wander_us, 0.1);
    report_add(&report, "distance from the true times, ns rms", series_deviation(&clean.misses), 0,
               0.4);
    report_note(&report, "with drifting sync: slips of a fixed key", fixed.slips);
    report_add(&report, "with drifting sync: slips of the adaptive key",
               adaptive.count ? (double)adaptive.slips : NAN, 0, 0);
    demo_print(demo, "Time-error detector", &report,
               "The board reports when each line of a wandering signal arrives, and its reports "
               "are compared with the true times. A slip is a line timed on the wrong cycle of the "
               "colour burst.");

    demo_save(demo, "time-error.png",
              bp_image_above(
                  plot_over_lines(&clean, clean.error_us,
                                  "Time error of each picture line, as the board reports it",
                                  (bp_axis){.label = "µs"}),
                  plot_over_lines(&clean, clean.miss_ns, "The same, less the source's true times",
                                  (bp_axis){.label = "ns"})),
              "The wander as the board measures it, in microseconds (top), and the error of that "
              "measurement, in nanoseconds (bottom).");
    demo_save(demo, "key-slips.png",
              bp_image_above(plot_key(&fixed, "Fixed"), plot_key(&adaptive, "Adaptive")),
              "The key picks the cycle of the burst that is timed. One at a fixed delay from sync "
              "jumps between cycles when sync drifts (top). Ours follows the burst (bottom).");
    free(clean.line);
    free(fixed.line);
    free(adaptive.line);
}
