#include "sim/cli/outputs.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/display/picture.h"
#include "host/util/error.h"
#include "sim/board/session.h"

/* Always holds two whole fields. */
enum { RECENT = 3 * SIM_FIELD_625 + SIM_FIELD_625 / 8, CHUNK = 4096 };

static bool identify(const char *path, int standard, struct stat *facts) {
    return (strcmp(path, "-") == 0 ? fstat(standard, facts) : stat(path, facts)) == 0;
}

/* `standard` is what "-" means for `other`. A terminal and /dev/null can be shared. */
static bool same_file(const char *output, const char *other, int standard) {
    struct stat a, b;
    if (identify(output, STDOUT_FILENO, &a) && identify(other, standard, &b))
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino && !S_ISCHR(a.st_mode) &&
               !(S_ISSOCK(a.st_mode) && standard == STDIN_FILENO);
    return bp_output_same(output, other);
}

bp_result check_outputs(const cli_options *options, const char *input, bp_error *error) {
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++) {
        const char *path = options->outputs[kind];
        if (path && input && same_file(path, input, STDIN_FILENO))
            return bp_fail(error, BP_USAGE,
                           "--%s %s is the same file as the input, and would overwrite it",
                           output_flag(kind), path);
        for (output_kind other = 0; path && other < kind; other++)
            if (options->outputs[other] && same_file(path, options->outputs[other], STDOUT_FILENO))
                return bp_fail(error, BP_USAGE, "--%s and --%s are the same file, %s",
                               output_flag(other), output_flag(kind), path);
    }
    return BP_OK;
}

bp_result open_outputs(cli_outputs *outputs, const cli_options *options, bp_error *error) {
    outputs->picture_path = options->outputs[OUT_PICTURE];
    BP_TRY(bp_output_check(outputs->picture_path, error));
    if (outputs->picture_path && !(outputs->recent = malloc(RECENT * sizeof *outputs->recent)))
        return bp_fail(error, BP_USAGE, "out of memory");

    for (output_kind kind = 0; kind < OUT_PICTURE; kind++) {
        bp_output *output = &outputs->files[kind];
        if (!options->outputs[kind])
            continue;
        BP_TRY(bp_output_open(output, options->outputs[kind], error));
        if (output->file != stdout)
            fcntl(fileno(output->file), F_SETFD, FD_CLOEXEC);
    }
    if (outputs->files[OUT_LINES].file)
        bp_write_csv_header(outputs->files[OUT_LINES].file);
    return BP_OK;
}

static void note_failure(cli_outputs *outputs, output_kind kind) {
    if (!outputs->failed && ferror(outputs->files[kind].file)) {
        outputs->failed = outputs->files[kind].name;
        outputs->failure = errno;
    }
}

static void write_samples(FILE *file, const int16_t *samples, size_t count) {
    uint16_t words[CHUNK];
    for (size_t first = 0; first < count; first += CHUNK) {
        size_t size = count - first < CHUNK ? count - first : CHUNK;
        for (size_t i = 0; i < size; i++)
            words[i] = htole16((uint16_t)samples[first + i]);
        fwrite(words, sizeof *words, size, file);
    }
}

void write_video(cli_outputs *outputs, const int16_t *dac, const uint8_t *pins, size_t count) {
    if (outputs->files[OUT_DAC].file) {
        write_samples(outputs->files[OUT_DAC].file, dac, count);
        note_failure(outputs, OUT_DAC);
    }
    if (outputs->files[OUT_PINS].file) {
        fwrite(pins, 1, count, outputs->files[OUT_PINS].file);
        note_failure(outputs, OUT_PINS);
    }
    for (size_t i = 0; outputs->recent && i < count; i++)
        outputs->recent[(outputs->clocks + i) % RECENT] = dac[i];
    outputs->clocks += count;
}

void write_record(cli_outputs *outputs, const bp_record *record) {
    bp_write_csv_record(outputs->files[OUT_LINES].file, record);
    note_failure(outputs, OUT_LINES);
    outputs->rows++;
}

bp_result outputs_result(const cli_outputs *outputs, bp_error *error) {
    if (outputs->failed)
        return bp_fail(error, BP_USAGE, "cannot write '%s': %s", outputs->failed,
                       strerror(outputs->failure));
    return BP_OK;
}

static bp_result save_picture(const cli_outputs *outputs, bp_norm norm, bp_error *error) {
    const size_t count = outputs->clocks < RECENT ? (size_t)outputs->clocks : RECENT;
    int16_t *samples = malloc((count + 1) * sizeof *samples);
    if (!samples)
        return bp_fail(error, BP_USAGE, "out of memory");
    for (size_t i = 0; i < count; i++)
        samples[i] = outputs->recent[(outputs->clocks - count + i) % RECENT];
    const bp_picture_options options = {.norm = norm, .last = true};
    bp_image *image = bp_decode_picture_s16(samples, count, &options);
    free(samples);
    return bp_image_save(image, outputs->picture_path, error);
}

bp_result commit_outputs(cli_outputs *outputs, const bp_report *report, bp_error *error) {
    if (outputs->files[OUT_STATUS].file)
        bp_write_report_json(outputs->files[OUT_STATUS].file, report);
    for (output_kind kind = 0; kind < OUT_PICTURE; kind++)
        if (outputs->files[kind].file && fflush(outputs->files[kind].file) != 0)
            note_failure(outputs, kind);
    BP_TRY(outputs_result(outputs, error));

    if (outputs->picture_path)
        BP_TRY(save_picture(outputs, report->status.norm, error));
    for (bp_output *output = outputs->files; output < outputs->files + OUT_PICTURE; output++) {
        bp_result result = output->file ? bp_output_commit(output, error) : BP_OK;
        output->file = NULL;
        BP_TRY(result);
    }
    return BP_OK;
}

void close_outputs(cli_outputs *outputs) {
    for (output_kind kind = 0; kind < OUT_PICTURE; kind++)
        if (outputs->files[kind].file)
            bp_output_discard(&outputs->files[kind]);
    free(outputs->recent);
}
