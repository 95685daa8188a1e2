/* The free-running generator in the three colour systems. */
#include "sim/demo/demo.h"

enum { FIELDS = 5 };

static bp_image *vertical_interval(const struct raster *raster, int first_line, const char *title) {
    enum { LINES = 14, STRIDE = 2, MARKERS = LINES / STRIDE };
    char labels[MARKERS][24];
    bp_marker markers[MARKERS];
    for (int i = 0; i < MARKERS; i++) {
        int number = (first_line - 1 + STRIDE * i) % raster->standard->scan->lines + 1;
        snprintf(labels[i], sizeof labels[i], "line %d", number);
        markers[i] = (bp_marker){labels[i], STRIDE * i * raster->period_us, true};
    }
    /* The space above white is for the labels. */
    double per_ire = raster->standard->colour == COLOUR_NTSC ? 1 : 1e3 * VOLTS_PER_IRE;
    return demo_waveform(raster, first_line, -10, LINES * raster->period_us,
                         (bp_plot){.title = title,
                                   .x = {.label = "µs"},
                                   .y = {.min = -50 * per_ire, .max = 170 * per_ire},
                                   .markers = markers,
                                   .marker_count = MARKERS,
                                   .width = 1200,
                                   .height = 280});
}

struct showing {
    enum standard_id norm;
    const char *setting, *title, *caption;
    int first_lines[2];
    const char *plot_titles[2];
};

static const struct showing showings[] = {
    {STANDARD_NTSC,
     "norm=ntsc",
     "Generator: NTSC bars",
     "NTSC, decoded from the DAC",
     {524, 261},
     {"NTSC: vertical interval of field 1", "NTSC: field 2, half a line later"}},
    {STANDARD_PAL, "norm=pal", "Generator: PAL bars", "PAL", {621}, {"PAL: field 1"}},
    {STANDARD_SECAM,
     "norm=secam",
     "Generator: SECAM bars",
     "SECAM",
     {621},
     {"SECAM: field 1, with identification from line 7"}},
};

void scene_generator(struct demo *demo) {
    bp_image *bars = NULL;
    bp_image *verticals = NULL;
    for (size_t i = 0; i < sizeof showings / sizeof *showings; i++) {
        const struct showing *showing = &showings[i];
        struct take take = take_generated(showing->norm, SIM_SETTINGS(showing->setting), FIELDS);
        struct raster raster = take_output(&take, FIELDS);
        struct report report = {0};
        meter_signal(&report, &raster);
        meter_bars(&report, &raster);
        if (showing->norm == STANDARD_SECAM)
            meter_secam_bottles(&report, &raster, true);
        demo_print(demo, showing->title, &report,
                   "Each pulse, level and colour at the output, against the standard.");

        bp_image *picture = demo_picture(&raster, showing->caption);
        bars = i == 0 ? picture : bp_image_beside(bars, picture);
        for (size_t field = 0; field < 2 && showing->first_lines[field]; field++) {
            bp_image *plot = vertical_interval(&raster, showing->first_lines[field],
                                               showing->plot_titles[field]);
            verticals = i + field == 0 ? plot : bp_image_above(verticals, plot);
        }
        raster_free(&raster);
        take_end(&take);
    }
    demo_save(demo, "bars.png", bars,
              "Colour bars in three of the eight norms, decoded from the samples that the board "
              "sends out.");
    demo_save(
        demo, "vertical-interval.png", verticals,
        "The pulses between two fields, which tell a set to start again at the top of the screen.");
}
