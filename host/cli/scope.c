#include "host/display/scope.h"
#include "host/cli/cli.h"
#include "host/control/norms.h"
#include "host/display/picture.h"
#include "host/util/output.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LINE, LINES, FRAME, WAVEFORM, VECTORSCOPE, PICTURE, RAW, UNITS, LOOPBACK, TIMEOUT };
enum { DEFAULT_LINE = 100, MOST_LINES = 2500 };

typedef struct {
    bp_capture_request request;
    bool whole_frame;
    double seconds;
    cli_progress progress;
    bp_norm norm;
    float *volts;
    size_t count;
} scope_job;

static bp_result read_options(cli_run *run, scope_job *job) {
    const char *const *values = run->values;
    if (!values[WAVEFORM] && !values[VECTORSCOPE] && !values[PICTURE] && !values[RAW])
        return bp_fail(run->error, BP_USAGE,
                       "say what to write: --waveform, --vectorscope, --picture or --raw FILE");
    if (values[FRAME] && (values[LINE] || values[LINES]))
        return bp_fail(run->error, BP_USAGE, "give either --frame, or --line and --lines");
    if (values[UNITS] && strcasecmp(values[UNITS], "ire") != 0 &&
        strcasecmp(values[UNITS], "mv") != 0)
        return bp_fail(run->error, BP_USAGE, "--units takes ire or mv, not '%.64s'", values[UNITS]);
    job->whole_frame = values[FRAME] || (values[PICTURE] && !values[LINE] && !values[LINES]);
    job->request.first_line = job->whole_frame ? 1 : DEFAULT_LINE;
    job->request.lines = values[VECTORSCOPE] ? 4 : 1;
    BP_TRY(cli_whole(run, LINE, 0, 625, &job->request.first_line));
    BP_TRY(cli_whole(run, LINES, 1, MOST_LINES, &job->request.lines));
    BP_TRY(cli_timeout(run, TIMEOUT, &job->seconds));
    return cli_check_outputs(run, WAVEFORM, RAW);
}

static bp_result capture(cli_run *run, void *context) {
    scope_job *job = context;
    bp_status status;
    bp_result result = job->request.first_line
                           ? bp_wait_lock(run->device, job->seconds, &status, run->error)
                           : bp_read_status(run->device, &status, run->error);
    if (result == BP_MEASUREMENT)
        return bp_fail(run->error, result,
                       "%s. --line 0 captures without lock, and --loopback shows the board's own "
                       "generator",
                       run->error->message);
    BP_TRY(result);
    /* Only the setting can say that an NTSC input has no set-up. */
    bool japanese = status.norm == BP_NORM_NTSC_J && status.input_norm == BP_NORM_NTSC;
    job->norm = status.input_norm && !japanese ? status.input_norm : status.norm;
    if (job->whole_frame)
        job->request.lines = (unsigned)lround(status.lines_per_field * (status.interlaced ? 2 : 1));
    if (run->values[VECTORSCOPE] && job->request.lines == 1 &&
        bp_norm_info(job->norm)->colour != BP_NTSC_COLOUR)
        return bp_fail(run->error, BP_USAGE, "the colour of %s takes two lines: give --lines 2",
                       bp_norm_name(job->norm));
    cli_note_capture(&status);
    if (job->request.lines > 8) {
        job->request.progress = cli_show_progress;
        job->request.context = &job->progress;
    }
    return bp_capture(run->device, &job->request, &job->volts, &job->count, run->error);
}

static void put_little(FILE *file, uint32_t value, int bytes) {
    for (int i = 0; i < bytes; i++)
        fputc((int)(value >> 8 * i & 255U), file);
}

static void write_wav_header(FILE *file, uint32_t data_bytes) {
    fputs("RIFF", file);
    put_little(file, 36 + data_bytes, 4);
    fputs("WAVEfmt ", file);
    put_little(file, 16, 4); /* bytes in this chunk */
    put_little(file, 1, 2);  /* PCM */
    put_little(file, 1, 2);  /* channels */
    put_little(file, BP_CLOCK_HZ, 4);
    put_little(file, 2 * BP_CLOCK_HZ, 4); /* bytes a second */
    put_little(file, 2, 2);               /* bytes a sample */
    put_little(file, 16, 2);              /* bits a sample */
    fputs("data", file);
    put_little(file, data_bytes, 4);
}

static bp_result write_raw(const scope_job *job, const char *path, bp_error *error) {
    bp_output output;
    BP_TRY(bp_output_open(&output, path, error));
    const char *extension = strrchr(path, '.');
    if (extension && strcasecmp(extension, ".wav") == 0)
        write_wav_header(output.file, 2 * (uint32_t)job->count);
    for (size_t i = 0; i < job->count; i++)
        put_little(output.file, (uint32_t)lroundf(job->volts[i] * 32767), 2);
    return bp_output_commit(&output, error);
}

static bp_result write_outputs(const cli_run *run, const scope_job *job) {
    const char *const *values = run->values;
    char title[80];
    snprintf(title, sizeof title, "%s", bp_norm_name(job->norm));
    if (job->request.lines > 1)
        bp_append(title, sizeof title, ", %u lines", job->request.lines);
    if (job->request.first_line)
        bp_append(title, sizeof title, "%s line %u", job->request.lines > 1 ? " from" : ",",
                  job->request.first_line);
    bool ire = values[UNITS] ? strcasecmp(values[UNITS], "ire") == 0
                             : bp_norm_info(job->norm)->colour == BP_NTSC_COLOUR;
    if (values[RAW])
        BP_TRY(write_raw(job, values[RAW], run->error));
    if (values[WAVEFORM])
        BP_TRY(bp_image_save(bp_draw_waveform(job->volts, job->count, job->norm, ire, title),
                             values[WAVEFORM], run->error));
    if (values[VECTORSCOPE])
        BP_TRY(bp_image_save(bp_draw_vectorscope(job->volts, job->count, job->norm, title),
                             values[VECTORSCOPE], run->error));
    if (values[PICTURE])
        BP_TRY(bp_image_save(
            bp_decode_picture(job->volts, job->count, &(bp_picture_options){.norm = job->norm}),
            values[PICTURE], run->error));
    return BP_OK;
}

static bp_result run_scope(cli_run *run) {
    scope_job job = {.progress = {.label = "Capturing"}};
    BP_TRY(read_options(run, &job));
    BP_TRY(cli_connect(run));
    bp_result result =
        run->values[LOOPBACK] ? cli_with_loopback(run, capture, &job) : capture(run, &job);
    if (result == BP_OK)
        result = write_outputs(run, &job);
    free(job.volts);
    return result;
}

static void print_examples(void) {
    puts("\nExamples:\n"
         "  backporch scope --line 19 --waveform virs.png\n"
         "  backporch scope --frame --picture frame.png --raw frame.s16\n"
         "  backporch-sim --in frame.s16 --rate 27M --loop --fields 8");
}

const cli_command cli_scope = {
    .name = "scope",
    .summary = "capture input lines, and draw or save them",
    .options = {[LINE] = {"line", "N", "the first line (default 100); 0 needs no lock"},
                [LINES] = {"lines", "N", "how many (default 1, or 4 for a vectorscope)"},
                [FRAME] = {"frame", NULL, "a whole frame, in pieces (the default for a picture)"},
                [WAVEFORM] = {"waveform", "FILE", "draw level against time, as a PNG"},
                [VECTORSCOPE] = {"vectorscope", "FILE", "draw colour with bar targets, as a PNG"},
                [PICTURE] = {"picture", "FILE", "decode the picture, as a PNG"},
                [RAW] = {"raw", "FILE", "save s16 samples at 27 MS/s; .wav adds a header"},
                [UNITS] = {"units", "UNITS", "ire or mv (default ire for NTSC, else mv)"},
                [LOOPBACK] = {"loopback", NULL, "capture the board's own generator"},
                [TIMEOUT] = CLI_TIMEOUT_OPTION},
    .more_help = print_examples,
    .run = run_scope};
