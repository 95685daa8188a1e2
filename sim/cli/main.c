/* backporch-sim: files in, the gateware on a simulated board, files out. */
#include <signal.h>

#include "host/util/error.h"
#include "sim/board/session.h"
#include "sim/cli/flash_file.h"
#include "sim/cli/inputs.h"
#include "sim/cli/output_names.h"
#include "sim/cli/outputs.h"
#include "sim/cli/plan.h"
#include "sim/cli/progress.h"
#include "sim/cli/test_source.h"
#include "sim/usb/usb.h"

enum { LINE = 1728, DRAINING_LINES = 8 };

typedef struct {
    cli_options options;
    cli_input input;
    cli_outputs outputs;
    cli_progress progress;
    struct flash flash;
    sim_session *session;
    bp_report report;
    bp_error error;
    bp_result board_result; /* while a command runs */
    int command_status;
} run;

static volatile sig_atomic_t stop_signal;

static void on_stop(int number) {
    stop_signal = number;
}

static void on_write_fault(int number) {
    (void)number;
}

/* Signals only make calls fail, so that the temporary files are always removed. They are handled
 * rather than ignored because a command would inherit that. */
static void catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        bool stops = numbers[i] != SIGPIPE && numbers[i] != SIGXFSZ;
        struct sigaction action = {.sa_handler = stops ? on_stop : on_write_fault}, before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

static void warn(void *context, const char *message) {
    print_warning(&((run *)context)->progress, message);
}

static bool stopped(void *context) {
    (void)context;
    return stop_signal != 0;
}

static bp_result files_result(run *job) {
    BP_TRY(input_result(&job->input, &job->error));
    return outputs_result(&job->outputs, &job->error);
}

static bool has_input(const run *job) {
    return job->input.file || job->input.source;
}

/* NULL without an input file. */
static const sim_input_facts *file_facts(const run *job) {
    return job->input.file ? sim_input_describe(job->input.file) : NULL;
}

/* 0 if unknown. */
static uint64_t expected_clocks(const run *job) {
    if (job->options.bypass)
        return source_field_samples(&job->options.source, (double)fields_to_run(&job->options));
    if (job->session && sim_end(job->session) != UINT64_MAX)
        return sim_end(job->session);
    return file_facts(job) ? file_facts(job)->length : 0;
}

/* 0 if there is no known limit. */
static uint64_t most_clocks(const run *job) {
    if (job->options.command)
        return 0;
    const uint64_t fields = job->options.bypass ? 0 : fields_to_run(&job->options);
    return fields ? fields * SIM_FIELD_625 : expected_clocks(job);
}

static bool on_video(void *context, const int16_t *dac, const uint8_t *pins, size_t count) {
    run *job = context;
    write_video(&job->outputs, dac, pins, count);
    show_progress(&job->progress, job->outputs.clocks, expected_clocks(job));
    return !stop_signal && files_result(job) == BP_OK;
}

static void on_record(void *context, const bp_record *record) {
    write_record(&((run *)context)->outputs, record);
}

static bp_result open_files(run *job) {
    cli_options *options = &job->options;
    BP_TRY(check_outputs(options, options->input.path, &job->error));
    BP_TRY(read_flash_file(&job->flash, options, &job->error));
    options->input.on_warning = warn;
    options->input.context = job;
    BP_TRY(open_input(&job->input, options, &job->error));
    for (size_t i = 0; file_facts(job) && i < SIM_COMPANIONS; i++)
        BP_TRY(check_outputs(options, file_facts(job)->companions[i], &job->error));
    check_output_names(options, warn, job);

    catch_signals();
    const sim_writer_options common = {.most_samples = most_clocks(job),
                                       .steady_scan = options->bypass,
                                       .on_warning = warn,
                                       .stopped = stopped,
                                       .context = job};
    BP_TRY(open_outputs(&job->outputs, options, common, &job->error));
    sim_scan scan;
    return foresee_scan(options, &scan) ? promise_scan(&job->outputs, scan, &job->error) : BP_OK;
}

static bp_result commit_files(run *job, bp_result result) {
    clear_progress(&job->progress);
    if (stop_signal)
        return bp_fail(&job->error, BP_INTERRUPTED, "interrupted");
    BP_TRY(files_result(job));
    BP_TRY(result);
    sim_scan scan;
    foresee_scan(&job->options, &scan);
    if (job->session)
        scan.norm = job->report.status.norm;
    return commit_outputs(&job->outputs, scan, &job->report, &job->error);
}

static void restart_board(void *context) {
    sim_board_reconfigure(sim_session_board(((run *)context)->session));
}

static bool clock_board(void *context, const uint8_t *to_board, uint8_t *from_board,
                        size_t clocks) {
    run *job = context;
    job->board_result = sim_run_wires(job->session, to_board, from_board, clocks, &job->error);
    return job->board_result == BP_OK;
}

static bp_result run_command(run *job) {
    if (job->options.fields)
        warn(job, "--fields has no effect: the run lasts as long as the command");
    const struct usb_board board = {
        .context = job, .run = clock_board, .flash = &job->flash, .restart = restart_board};
    bp_error problem = {{0}};
    job->command_status = usb_run_command(job->options.command, job->options.usb_conditions, &board,
                                          problem.message, sizeof problem.message);
    BP_TRY(job->board_result);
    if (job->command_status < 0)
        return bp_fail(&job->error, BP_USAGE, "%s", problem.message);

    sim_set_end(job->session, sim_now(job->session));
    BP_TRY(sim_run(job->session, DRAINING_LINES * LINE, &job->error));
    return bp_fill_report(sim_device(job->session), &job->report, &job->error);
}

static bp_result run_to_end(run *job) {
    const sim_input_facts *input = file_facts(job);
    const uint64_t fields = fields_to_run(&job->options);
    BP_TRY(sim_finish(job->session, fields, &job->report, &job->error));

    if (job->input.ended && job->input.position + LINE < job->outputs.clocks)
        warn(job, "the input ended before the run did, so the status is that of no signal; "
                  "--loop repeats it");
    bool measuring = job->options.outputs[OUT_LINES] || job->options.outputs[OUT_STATUS];
    if (input && input->too_short && measuring && !fields && job->options.input.gain == 0 &&
        !job->report.status.hlock)
        return bp_fail(&job->error, BP_MEASUREMENT,
                       "the capture is too short to lock, so there is nothing to measure");
    return BP_OK;
}

static void summarise(run *job) {
    const bp_status *status = &job->report.status;
    for (size_t i = 0; i < status->inactive_count; i++) {
        bp_error note;
        bp_explain(&note, "%s is inactive: %s", status->inactive[i].setting,
                   status->inactive[i].reason);
        warn(job, note.message);
    }
    if (job->options.quiet || job->options.command)
        return;
    fprintf(stderr, "backporch-sim: %.1f ms of %s in mode %s",
            (double)job->outputs.clocks * 1e3 / BP_CLOCK_HZ, bp_norm_name(status->norm),
            bp_mode_name(status->mode));
    if (file_facts(job))
        fprintf(stderr, "; input at %.8g MS/s, gain %.4g", file_facts(job)->rate / 1e6,
                file_facts(job)->gain);
    else if (job->input.source)
        fprintf(stderr, "; input from a %s test source", standards[job->options.source.norm].name);
    if (has_input(job))
        fprintf(stderr, ": %s%s",
                status->vlock   ? "line and vertical lock"
                : status->hlock ? "line lock only"
                                : "no lock",
                status->colour ? ", colour" : "");
    fputc('\n', stderr);
}

static bp_result simulate(run *job) {
    const cli_options *options = &job->options;
    const sim_options setup = {.settings = options->settings,
                               .source = has_input(job) ? read_input : NULL,
                               .source_context = &job->input,
                               .on_video = on_video,
                               .on_record = options->outputs[OUT_LINES] ? on_record : NULL,
                               .context = job,
                               .flash = &job->flash,
                               .without_psram = options->without_psram,
                               .real_board = options->real_board,
                               .in_halves = !options->command && sim_has_second_core()};
    BP_TRY(sim_open(&setup, &job->session, &job->error));
    bp_result result = options->command ? run_command(job) : run_to_end(job);
    /* As on a board, what was saved stays saved however the run ends. */
    BP_TRY(write_flash_file(&job->flash, options->flash, &job->error));
    BP_TRY(commit_files(job, result));
    summarise(job);
    return BP_OK;
}

/* The source goes straight to the outputs. */
static bp_result bypass(run *job) {
    enum { BLOCK = 4096 };
    const uint64_t length = expected_clocks(job);
    for (bool going = true; going && job->outputs.clocks < length;) {
        float volts[BLOCK];
        int16_t samples[BLOCK];
        const uint64_t left = length - job->outputs.clocks;
        const size_t count = read_input(&job->input, volts, left < BLOCK ? (size_t)left : BLOCK);
        for (size_t i = 0; i < count; i++)
            samples[i] = source_sample(volts[i]);
        going = on_video(job, samples, NULL, count);
    }
    BP_TRY(commit_files(job, BP_OK));
    if (!job->options.quiet)
        fprintf(stderr, "backporch-sim: %.1f ms of a %s test source, without the board\n",
                (double)length * 1e3 / BP_CLOCK_HZ, standards[job->options.source.norm].name);
    return BP_OK;
}

static bp_result start_run(run *job) {
    const cli_options *options = &job->options;
    start_progress(&job->progress, !options->quiet && !options->command);
    BP_TRY(open_files(job));
    return options->bypass ? bypass(job) : simulate(job);
}

static bp_result dispatch(run *job, int count, char **arguments) {
    const cli_options *options = &job->options;
    BP_TRY(parse_options(count, arguments, &job->options, &job->error));
    if (options->help)
        print_help(stdout);
    else if (options->help_on_damage)
        print_faults(stdout);
    else if (options->version)
        printf("backporch-sim %s\n", bp_version());
    else
        return start_run(job);
    return BP_OK;
}

int main(int count, char **arguments) {
    static run job;
    bp_result result = dispatch(&job, count, arguments);
    if (result != BP_OK)
        fprintf(stderr, "backporch-sim: %s\n", job.error.message);
    sim_close(job.session);
    flash_free(&job.flash);
    close_outputs(&job.outputs);
    close_input(&job.input);
    if (result == BP_INTERRUPTED && stop_signal)
        return 128 + stop_signal;
    return result == BP_OK ? job.command_status : (int)result;
}
