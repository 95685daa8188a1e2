#include "host/measure/measure.h"
#include "host/cli/cli.h"
#include "host/control/capture.h"
#include "host/util/output.h"

#include <stdlib.h>

enum { JSON, PLOT, FRAMES, LINE, LINES, TIMEOUT };

typedef struct {
    bp_measure_request request;
    double seconds;
    cli_progress searching, averaging;
    bp_measurement measurement;
} measure_job;

static bp_result read_options(cli_run *run, measure_job *job) {
    bp_measure_request *request = &job->request;
    job->searching.label = "Searching";
    job->averaging.label = "Averaging";
    *request = (bp_measure_request){.frames = BP_MEASURE_FRAMES,
                                    .first_line = 1,
                                    .lines = run->values[LINE] ? 1 : 0,
                                    .progress = cli_show_progress,
                                    .searching = &job->searching,
                                    .averaging = &job->averaging};
    BP_TRY(cli_whole(run, FRAMES, 2, BP_MEASURE_MOST_FRAMES, &request->frames));
    BP_TRY(cli_whole(run, LINE, 1, 625, &request->first_line));
    BP_TRY(cli_whole(run, LINES, 1, 625, &request->lines));
    BP_TRY(cli_timeout(run, TIMEOUT, &job->seconds));
    if (run->values[JSON] && bp_output_is_stdout(run->values[PLOT]))
        return bp_fail(run->error, BP_USAGE, "--json and --plot cannot share standard output");
    return cli_check_outputs(run, PLOT, PLOT);
}

static bp_result measure(cli_run *run, measure_job *job) {
    bp_status status;
    BP_TRY(bp_wait_lock(run->device, job->seconds, &status, run->error));
    cli_note_capture(&status);
    const bp_store store = bp_store_of(run->device);
    const bp_result result = bp_measure(&store, &job->request, &job->measurement, run->error);
    if (result != BP_DEVICE) /* the corrector needs its store back, whatever has happened */
        BP_TRY(bp_release_store(run->device, run->error));
    return result;
}

static bp_result report(const cli_run *run, const measure_job *job) {
    const char *plot = run->values[PLOT];
    if (run->values[JSON])
        bp_write_measurement_json(stdout, &job->measurement);
    else
        bp_write_measurement_text(bp_output_is_stdout(plot) ? stderr : stdout, &job->measurement);
    return plot ? bp_image_save(bp_draw_measurement(&job->measurement), plot, run->error) : BP_OK;
}

static bp_result run_job(cli_run *run, measure_job *job) {
    BP_TRY(read_options(run, job));
    BP_TRY(cli_connect(run));
    const bp_result result = measure(run, job);
    if (result == BP_OK || (result == BP_MEASUREMENT && job->measurement.searched))
        BP_TRY(report(run, job));
    return result;
}

static bp_result run_measure(cli_run *run) {
    measure_job *job = calloc(1, sizeof *job);
    if (!job)
        return bp_fail(run->error, BP_USAGE, "out of memory");
    const bp_result result = run_job(run, job);
    free(job);
    return result;
}

static void print_examples(void) {
    puts("\nExamples:\n"
         "  backporch measure --plot deck.png\n"
         "  backporch measure --frames 100 --json > deck.json\n"
         "  backporch measure --line 1 --lines 625    (search the whole frame)");
}

const cli_command cli_measure = {
    .name = "measure",
    .summary = "measure levels, distortion and noise from the input's test lines",
    .options = {[JSON] = {"json", NULL, "write JSON"},
                [PLOT] = {"plot", "FILE", "draw the lines, the pulse and the response as a PNG"},
                [FRAMES] = {"frames", "N", "how many frames to average (default 16)"},
                [LINE] = {"line", "N", "search this line as well as field blanking"},
                [LINES] = {"lines", "N", "how many lines to search from there (default 1)"},

                [TIMEOUT] = CLI_TIMEOUT_OPTION},
    .more_help = print_examples,
    .run = run_measure};
