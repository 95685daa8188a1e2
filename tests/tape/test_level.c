/* agc brings the level back, and status warns of a level that is far too high. */
#include "host/control/report.h"
#include "tests/tape/viewer.h"

static const struct level_case {
    const char *name;
    enum standard_id norm;
    const char *faults, *setting;
    double contrast;
    bool clipping, unterminated;
} levels[] = {
    {"agc-50", STANDARD_NTSC, "vhs,level=50", "agc=on", .contrast = 1},
    {"agc-50-pal", STANDARD_PAL, "vhs,level=50", "agc=on", .contrast = 1},
    {"agc-50-secam", STANDARD_SECAM, "vhs,level=50", "agc=on", .contrast = 1},
    {"agc-80-worn", STANDARD_NTSC, "vhs,noise=34,snow-band,copy-protection,level=80", "agc=on",
     .contrast = 1},
    {"agc-100", STANDARD_NTSC, "vhs", "agc=on", .contrast = 1},
    {"agc-140-pal", STANDARD_PAL, "vhs,level=140", "agc=on", .contrast = 1},
    {"agc-200", STANDARD_NTSC, "vhs,level=200", "agc=on", .contrast = 1, true, true},
    {"agc-200-pal", STANDARD_PAL, "vhs,level=200", "agc=on", .contrast = 1, true, true},
    {"agc-off", STANDARD_NTSC, "vhs,level=50", "agc=off", .contrast = 0.5},
};

static void sets_level(const void *row) {
    const struct level_case *level = row;
    struct source_options source = damaged(level->norm, level->faults);
    start_tape(&source, level->setting);
    struct view view = view_span((struct field_span){5, 7.6});
    expect_none("spoilt lines", &view.spoilt);
    expect_within("contrast", view.contrast / level->contrast, 1, 0.03);
    expect_within("black level, mV", view.black_mv, 0, 10);
    if (level->norm != STANDARD_SECAM)
        expect_within("saturation", series_mean(&view.saturations), 1, 0.05);

    bp_report report;
    bp_error error;
    require(bp_fill_report(sim_device(trial_session()), &report, &error) == BP_OK);
    expect_within("gain in status", bp_report_number(&report, "level.agc_percent") / 100,
                  level->contrast / pow(10, source.level_db / 20), 0.06);
    expect_within("clipping", bp_report_number(&report, "warnings.clipping"), level->clipping, 0);
    expect_within("unterminated", bp_report_number(&report, "warnings.unterminated"),
                  level->unterminated, 0);
}

/* A dark picture fits the converter even at twice the level. */
static void warns_of_termination_alone(const void *row) {
    (void)row;
    struct source_options source = damaged(STANDARD_NTSC, "level=200");
    source.picture = PICTURE_BLACK;
    trial_play(&source, NULL, NULL);
    trial_run_to(3);
    expect_within("unterminated", trial_reading(BP_REG_unterminated), 1, 0);
    expect_within("clipping", trial_reading(BP_REG_clipping), 0, 0);
}

int main(void) {
    add_cases(levels, sets_level);
    add_case("unterminated-black", warns_of_termination_alone, NULL);
    return run_cases();
}
