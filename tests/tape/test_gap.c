/* When the same recording comes back after a gap, no output field is long or short. */
#include "sim/measure/raster.h"
#include "tests/tape/viewer.h"

static const struct gap_case {
    const char *name;
    enum standard_id norm;
    const char *faults;
    double snow_fields;
    int jump_lines; /* by which the recording has moved on meanwhile */
    int odd_fields;
} gaps[] = {
    {"fast-ntsc", STANDARD_NTSC, "vhs,speed=900", 3.3, 0, 0},
    {"slow-pal", STANDARD_PAL, "vhs,speed=-900", 3.3, 0, 0},
    {"head-switch-pal", STANDARD_PAL, "vhs,head-switch=25", 2.3, 0, 0},
    {"small-jump-ntsc", STANDARD_NTSC, "vhs", 2.6, -11, 0},
    {"other-recording", STANDARD_NTSC, "vhs", 2.6, 90, 1},
};

static int count_odd_fields(struct trace video, const struct standard *standard) {
    const double field_us = standard->scan->line_us * standard->scan->lines / 2;
    struct raster raster = {0};
    require(!raster_find_pulses(&raster, video, standard));
    int odd = 0, fields = 0;
    double last_us = 0;
    for (size_t i = 1; i < raster.pulse_count; i++) {
        if (raster.pulses[i].kind != PULSE_BROAD || raster.pulses[i - 1].kind == PULSE_BROAD)
            continue;
        if (fields++)
            odd += fabs(raster.pulses[i].fall_us - last_us - field_us) > 1;
        last_us = raster.pulses[i].fall_us;
    }
    raster_free(&raster);
    expect_above("fields seen", fields, 6);
    return odd;
}

static void fields_stay_whole(const void *row) {
    const struct gap_case *gap = row;
    const double begins = 3.9, ends = begins + gap->snow_fields;
    static struct source_options before, after;
    before = damaged(gap->norm, gap->faults);
    before.snow = (struct field_span){begins, ends};
    after = before;
    after.start_line += gap->jump_lines;
    before.next = &after;
    before.cut_field = begins + 1;

    start_tape(&before, NULL);
    trial_run_to(3);
    const struct trace video = trial_record(ends);
    expect_within("odd fields", count_odd_fields(video, &standards[gap->norm]), gap->odd_fields, 0);
    const struct view view = view_span((struct field_span){trial_now(), trial_now() + 2.2});
    expect_above("lines judged", (double)view.lines, 150);
    expect_none("spoilt lines", &view.spoilt);
}

int main(void) {
    add_cases(gaps, fields_stay_whole);
    return run_cases();
}
