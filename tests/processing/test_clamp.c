/* The clamp keeps blanking still at the output, whatever moves it at the input. */
#include "sim/measure/series.h"
#include "tests/trial/cases.h"

static void expect_still_blanking(const char *mode, struct source_options source) {
    trial_play(&source, NULL, SIM_SETTINGS(mode));
    trial_run(LOCK_FIELDS);
    const struct raster *raster = trial_watch(4.2);
    struct series levels = {0};
    for (size_t i = 0; i < raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i];
        if (line->number >= 18 && line->number <= 20)
            series_add(&levels,
                       1e3 * trace_mean(raster->trace, line->start_us + 20, line->start_us + 50));
    }
    expect_within("blanking just above the picture, mV", series_worst(&levels, 0), 0, 15);
}

static void hum_is_taken_out(void **state) {
    expect_still_blanking(*state, (struct source_options){.hum_volts = 0.3});
}

static void bounce_is_taken_out(void **state) {
    struct source_options source = {.picture = PICTURE_BOUNCE, .coupling_ms = 10};
    expect_still_blanking(*state, source);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_MODE(hum_is_taken_out, insert),
        IN_MODE(hum_is_taken_out, tbc),
        IN_MODE(bounce_is_taken_out, insert),
        IN_MODE(bounce_is_taken_out, tbc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
