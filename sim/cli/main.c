/* backporch-sim: files in, the gateware on a simulated board, files out. */
#include <signal.h>

#include "host/util/error.h"
#include "sim/board/session.h"
#include "sim/cli/flash_file.h"
#include "sim/cli/outputs.h"
#include "sim/cli/progress.h"
#include "sim/usb/usb.h"

enum { DEFAULT_FIELDS = 8, LINE = 1728, DRAINING_LINES = 8 };

typedef struct {
    cli_options options;
    sim_input *input;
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
    clear_progress(&((run *)context)->progress);
    fprintf(stderr, "backporch-sim: warning: %s\n", message);
}

static bp_result files_result(run *job) {
    if (job->input)
        BP_TRY(sim_input_result(job->input, &job->error));
    return outputs_result(&job->outputs, &job->error);
}

/* 0 if unknown. */
static uint64_t expected_clocks(const run *job) {
    uint64_t end = sim_end(job->session);
    if (end != UINT64_MAX)
        return end;
    return job->input ? sim_input_describe(job->input)->length : 0;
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
    if (options->input.path) {
        options->input.on_warning = warn;
        options->input.context = job;
        BP_TRY(sim_input_open(&options->input, &job->input, &job->error));
        BP_TRY(check_outputs(options, sim_input_describe(job->input)->sidecar, &job->error));
    }
    catch_signals();
    return open_outputs(&job->outputs, options, &job->error);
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
    const struct usb_board board = {.context = job, .run = clock_board};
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
    const sim_input_facts *input = job->input ? sim_input_describe(job->input) : NULL;
    uint64_t fields = job->options.fields;
    if (fields == 0 && (!input || job->options.input.loop))
        fields = DEFAULT_FIELDS;
    BP_TRY(sim_finish(job->session, fields, &job->report, &job->error));

    if (input && input->ended && input->position + LINE < job->outputs.clocks)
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
    if (job->input) {
        const sim_input_facts *input = sim_input_describe(job->input);
        fprintf(stderr, "; input at %.8g MS/s, gain %.4g: %s%s", input->rate / 1e6, input->gain,
                status->vlock   ? "line and vertical lock"
                : status->hlock ? "line lock only"
                                : "no lock",
                status->colour ? ", colour" : "");
    }
    fputc('\n', stderr);
}

static bp_result simulate(run *job) {
    const cli_options *options = &job->options;
    BP_TRY(open_files(job));
    start_progress(&job->progress, !options->quiet && !options->command);

    const sim_options setup = {.settings = options->settings,
                               .source = job->input ? sim_input_read : NULL,
                               .source_context = job->input,
                               .on_video = on_video,
                               .on_record = options->outputs[OUT_LINES] ? on_record : NULL,
                               .context = job,
                               .flash = &job->flash,
                               .real_board = options->real_board};
    BP_TRY(sim_open(&setup, &job->session, &job->error));
    bp_result result = options->command ? run_command(job) : run_to_end(job);
    clear_progress(&job->progress);
    /* As on a board, what was saved stays saved however the run ends. */
    BP_TRY(write_flash_file(&job->flash, options->flash, &job->error));
    if (stop_signal)
        return bp_fail(&job->error, BP_INTERRUPTED, "interrupted");
    BP_TRY(files_result(job));
    BP_TRY(result);
    BP_TRY(commit_outputs(&job->outputs, &job->report, &job->error));
    summarise(job);
    return BP_OK;
}

static bp_result dispatch(run *job, int count, char **arguments) {
    const cli_options *options = &job->options;
    BP_TRY(parse_options(count, arguments, &job->options, &job->error));
    if (options->help)
        print_help(stdout);
    else if (options->version)
        printf("backporch-sim %s\n", bp_version());
    else
        return simulate(job);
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
    sim_input_close(job.input);
    if (result == BP_INTERRUPTED && stop_signal)
        return 128 + stop_signal;
    return result == BP_OK ? job.command_status : (int)result;
}
