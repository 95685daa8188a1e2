#include "tests/trial/disc_trial.h"

#include "tests/trial/real.h"
#include "tests/trial/recordings.h"

const struct disc_capture disc_captures[] = {
    {"bars",
     "laserdisc-ntsc-bars.u16",
     28636364,
     {.norm = STANDARD_NTSC},
     NULL,
     "laserdisc-ntsc-bars-corrected.u16",
     3},
    {"ntsc-40M", "laserdisc-ntsc-40M.s16", 40e6, {.norm = STANDARD_NTSC}, NULL, NULL, 4.5},
    {"pal-burst", "laserdisc-pal-pilot-40M.s16", 40e6, {PAL}, NULL, NULL, 8},
    {"pal-pilot", "laserdisc-pal-pilot-40M.s16", 40e6, {PAL}, "burst-source=pilot", NULL, 8},
};

/* Two fields to lock, and a part of one for the store. */
static const double first_field = 2.5;

static struct disc_figures measure(struct disc *disc, const struct disc_capture *capture,
                                   struct trace trace) {
    disc_read(disc, trace, first_field * source_field_ns(&capture->norm) * 1e-3,
              capture->norm.norm);
    struct disc_figures figures = {disc_sync_wander(disc), {NAN, NAN, 0}};
    if (capture->corrected_file)
        figures.chroma = disc_bar_chroma(disc);
    return figures;
}

struct disc_figures disc_measure_file(const struct disc_capture *capture, const char *path) {
    static struct disc disc;
    return measure(&disc, capture, recording_of_file(path, capture->rate));
}

struct disc_outcome disc_trial(const struct disc_capture *capture, const char *path) {
    static struct disc input, output;
    const struct standard *standard = &standards[capture->norm.norm];
    struct trace video = recording_of_file(path, capture->rate);
    double end = recording_fields(video, &capture->norm);
    /* The norm is given, as the shorter captures end before norm=auto has to have found it. */
    trial_start((struct trial_setup){
        .source = &capture->norm,
        .recording = video,
        .settings = SIM_SETTINGS("mode=tbc", text_of("norm=%s", standard->name), capture->setting),
        .keep_video = true});
    trial_run_to(end - 0.5);
    double lag_us = trial_reading(BP_REG_store_lag) * standard->scan->line_us;
    trial_run_to(end);

    struct disc_outcome outcome = {.input = measure(&input, capture, video),
                                   .output = measure(&output, capture, trial_evidence().video)};
    outcome.picture = disc_picture_wander(&output, &input, lag_us);
    return outcome;
}
