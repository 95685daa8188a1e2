#include "tests/trial/trial.h"

#include "host/link/device.h"
#include "tests/trial/dump.h"

#include <stdlib.h>
#include <string.h>

static struct {
    struct trial_setup setup;
    struct source_options options;
    const struct standard *standard;
    struct source *source;
    long samples_in;
    sim_clip clip;
    sim_session *session;
    bp_error error;
    int16_t *recorded;
    size_t recorded_count, recorded_room;
} trial;

static double least_slack = INFINITY, late_cues;

static void check(bp_result result) {
    if (result == BP_OK)
        return;
    /* A board that has stopped answering is not asked for its slack. */
    sim_close(trial.session);
    trial.session = NULL;
    fail_test("the simulated board failed: %s", trial.error.message);
}

static size_t play_source(void *context, float *volts, size_t count) {
    (void)context;
    long line_clocks = standards[trial.options.norm].scan->line_clocks;
    source_read(trial.source, volts, count);
    for (size_t i = 0; trial.setup.edit && i < count; i++, trial.samples_in++)
        volts[i] =
            trial.setup.edit(volts[i], trial.samples_in / line_clocks,
                             (double)(trial.samples_in % line_clocks) / TRACE_SAMPLES_PER_US);
    return count;
}

static bool record_video(void *context, const int16_t *dac, const uint8_t *pins, size_t count) {
    size_t room = trial.recorded_room - trial.recorded_count;
    size_t taken = count < room ? count : room;
    if (taken > 0)
        memcpy(trial.recorded + trial.recorded_count, dac, taken * sizeof *dac);
    trial.recorded_count += taken;
    return !trial.setup.on_video || trial.setup.on_video(context, dac, pins, count);
}

void trial_start(struct trial_setup setup) {
    struct source_options source = *setup.source;
    trial_end();
    trial.setup = setup;
    trial.options = source;
    trial.standard = &standards[source.norm];
    sim_options options = {.settings = setup.settings,
                           .keep_video = setup.keep_video || dump_wanted(),
                           .keep_records = !setup.on_record && !setup.without_records,
                           .real_board = setup.real_board,
                           .without_psram = setup.without_psram,
                           .flash = setup.flash,
                           .button_held = setup.button_held,
                           .on_video = record_video,
                           .on_record = setup.on_record,
                           .context = setup.context};
    if (setup.recording.samples) {
        trial.clip = (sim_clip){
            .samples = setup.recording.samples, .count = setup.recording.count, .loop = setup.loop};
        options.source = sim_play_clip;
        options.source_context = &trial.clip;
    } else if (!setup.unplugged) {
        trial.source = source_new(&source);
        require(trial.source);
        options.source = play_source;
    }
    check(sim_open(&options, &trial.session, &trial.error));
}

void trial_play(const struct source_options *source, trial_edit *edit,
                const char *const *settings) {
    trial_start((struct trial_setup){
        .source = source, .edit = edit, .settings = settings, .without_records = true});
}

void trial_generate(const struct standard *standard, const char *const *settings, double fields) {
    enum { MOST_SETTINGS = 8 };
    const char *all[MOST_SETTINGS + 2] = {text_of("norm=%s", standard->name)};
    for (size_t i = 0; settings && settings[i]; i++) {
        require(i < MOST_SETTINGS);
        all[i + 1] = settings[i];
    }
    struct source_options norm = {.norm = (enum standard_id)(standard - standards)};
    trial_start((struct trial_setup){.source = &norm,
                                     .unplugged = true,
                                     .settings = all,
                                     .keep_video = true,
                                     .without_records = true});
    trial_run(fields);
}

static uint32_t read_word(unsigned address) {
    uint32_t word = 0;
    check(bp_read_registers(sim_device(trial.session), address, 1, &word, &trial.error));
    return word;
}

void trial_end(void) {
    if (trial.session) {
        if (dump_wanted())
            dump_trial(trial_evidence(), trial.setup.recording);
        least_slack = fmin(least_slack, trial_reading(BP_REG_input_slack));
        least_slack = fmin(least_slack, trial_reading(BP_REG_output_slack));
        late_cues += read_word(BP_REG_late_cues);
    }
    sim_close(trial.session);
    source_free(trial.source);
    free(trial.recorded);
    memset(&trial, 0, sizeof trial);
}

static size_t clocks_in(double fields) {
    struct source_options norm = {.norm = (enum standard_id)(trial.standard - standards)};
    return source_field_samples(&norm, fields);
}

void trial_run(double fields) {
    check(sim_run(trial.session, clocks_in(fields), &trial.error));
}

void trial_run_to(double field) {
    check(sim_run_until(trial.session, clocks_in(field), &trial.error));
}

double trial_now(void) {
    return (double)sim_now(trial.session) / (double)clocks_in(1);
}

const struct standard *trial_standard(void) {
    return trial.standard;
}

void trial_use_standard(const struct standard *standard) {
    trial.standard = standard;
}

sim_session *trial_session(void) {
    return trial.session;
}

void trial_set(const char *assignment) {
    check(sim_set(trial.session, assignment, &trial.error));
}

double trial_reading(unsigned address) {
    return bp_register_number(read_word(address));
}

uint32_t trial_counter(bp_counter counter) {
    return read_word(BP_REG_lock_losses + (unsigned)counter);
}

bp_status trial_status(void) {
    bp_status status;
    check(bp_read_status(sim_device(trial.session), &status, &trial.error));
    return status;
}

double trial_settling(unsigned address, double value, double to_field) {
    const double poll_fields = 0.05;
    double since = NAN;
    do {
        trial_run_to(trial_now() + poll_fields);
        if (trial_reading(address) != value)
            since = NAN;
        else if (isnan(since))
            since = trial_now();
    } while (trial_now() < to_field);
    return since;
}

struct evidence trial_evidence(void) {
    const sim_results *kept = sim_kept(trial.session);
    return (struct evidence){&trial.options, kept->records, kept->record_count,
                             (struct trace){kept->dac, kept->clocks}};
}

const sim_results *trial_kept(void) {
    return sim_kept(trial.session);
}

struct trace trial_record(double fields) {
    free(trial.recorded);
    trial.recorded_count = 0;
    trial.recorded_room = clocks_in(fields);
    trial.recorded = malloc(trial.recorded_room * sizeof *trial.recorded);
    require(trial.recorded);
    trial_run(fields);
    return (struct trace){trial.recorded, trial.recorded_count};
}

const struct raster *raster_of(struct trace trace, const struct standard *standard) {
    static struct raster raster;
    raster_free(&raster);
    const char *problem = raster_find(&raster, trace, standard);
    if (problem)
        fail_test("not %s video: %s", standard->name, problem);
    return &raster;
}

const struct raster *trial_watch(double fields) {
    return raster_of(trial_record(fields), trial.standard);
}

const struct raster *trial_raster(void) {
    return raster_of(trial_evidence().video, trial.standard);
}

const struct raster *trial_last_fields(double fields) {
    struct trace output = trial_evidence().video;
    double length_us = (double)clocks_in(fields) / TRACE_SAMPLES_PER_US;
    return raster_of(trace_from(output, trace_length_us(output) - length_us), trial.standard);
}

double trial_least_slack(void) {
    double slack = least_slack;
    least_slack = INFINITY;
    return slack;
}

int trial_end_case(void **state) {
    (void)state;
    trial_end();
    double slack = trial_least_slack(), late = late_cues;
    late_cues = 0;
    if (isinf(slack))
        return 0;
    bool in_time = slack > 0 && late == 0;
    printf("  least slack of the programs: %.0f clocks; late cues: %.0f%s\n", slack, late,
           in_time ? "" : "   MISSED");
    return in_time ? 0 : -1;
}

bp_norm norm_of(enum standard_id standard) {
    for (bp_norm norm = BP_NORM_NTSC; norm < BP_NORM_COUNT; norm++)
        if (strcmp(bp_norm_name(norm), standards[standard].name) == 0)
            return norm;
    fail_test("%s is not a norm", standards[standard].name);
}
