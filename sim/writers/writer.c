#include "sim/writers/format.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/util/error.h"

static const sim_format *const formats[] = {[SIM_AS_S16] = &sim_s16_format,
                                            [SIM_AS_WAV] = &sim_sound_format,
                                            [SIM_AS_FLAC] = &sim_sound_format,
                                            [SIM_AS_TBC] = &sim_tbc_format,
                                            [SIM_AS_Y4M] = &sim_y4m_format};

sim_writer_kind sim_writer_kind_of(const char *path) {
    const char *extension = sim_extension_of(path);
    return strcasecmp(extension, "wav") == 0    ? SIM_AS_WAV
           : strcasecmp(extension, "flac") == 0 ? SIM_AS_FLAC
           : strcasecmp(extension, "tbc") == 0  ? SIM_AS_TBC
                                                : SIM_AS_S16;
}

bool sim_writer_file(const char *path, sim_writer_kind kind, size_t index, char name[PATH_MAX]) {
    const char *suffix = index < SIM_MOST_WRITTEN_FILES ? formats[kind]->suffixes[index] : NULL;
    if (suffix)
        snprintf(name, PATH_MAX, "%s%s", path, suffix);
    return suffix != NULL;
}

void sim_writer_warn(const sim_writer *writer, const char *format, ...) {
    bp_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    bp_explain(&warning, "%s: %s", writer->options.path, warning.message);
    if (writer->options.on_warning)
        writer->options.on_warning(writer->options.context, warning.message);
}

static bp_result check_streams(const sim_writer *writer, bp_error *error) {
    for (size_t i = 0; i < SIM_MOST_WRITTEN_FILES; i++)
        if (writer->files[i].file && ferror(writer->files[i].file))
            return bp_fail(error, BP_USAGE, "cannot write '%s': %s", writer->names[i],
                           strerror(errno));
    return BP_OK;
}

/* ---- Samples that come before the scan is known ---- */

static bp_result backlog_failed(const sim_writer *writer, bp_error *error) {
    return bp_fail(error, BP_USAGE,
                   "cannot keep the samples for '%s' until the norm is known: %s; "
                   "with --set norm=NAME none are kept",
                   writer->options.path, strerror(errno));
}

/* The backlog lies beside the file if it can, since /tmp may be memory. */
static bp_result keep(sim_writer *writer, const int16_t *samples, size_t count, bp_error *error) {
    if (!writer->backlog) {
        const bp_output *output = &writer->files[0];
        writer->backlog = sim_open_nameless(*output->temporary ? output->target : NULL);
    }
    if (!writer->backlog || fwrite(samples, sizeof *samples, count, writer->backlog) != count)
        return backlog_failed(writer, error);
    return BP_OK;
}

static bp_result catch_up(sim_writer *writer, bp_error *error) {
    enum { CHUNK = 16384 };
    int16_t samples[CHUNK];
    if (fseek(writer->backlog, 0, SEEK_SET) != 0)
        return backlog_failed(writer, error);
    for (size_t count; (count = fread(samples, sizeof *samples, CHUNK, writer->backlog)) > 0;) {
        if (writer->options.stopped && writer->options.stopped(writer->options.context))
            return bp_fail(error, BP_INTERRUPTED, "interrupted");
        BP_TRY(sim_writer_write(writer, samples, count, error));
    }
    return ferror(writer->backlog) ? backlog_failed(writer, error) : BP_OK;
}

/* ---- The writer ---- */

static bp_result start(sim_writer *writer, bp_error *error) {
    return writer->format->start ? writer->format->start(writer, error) : BP_OK;
}

static bp_result prepare(sim_writer *writer, bp_error *error) {
    const sim_writer_options *options = &writer->options;
    char name[PATH_MAX];
    for (size_t i = 0; sim_writer_file(options->path, options->kind, i, name); i++) {
        memcpy(writer->names[i], name, sizeof name);
        BP_TRY(bp_output_open(&writer->files[i], writer->names[i], error));
    }
    return writer->format->take_field ? BP_OK : start(writer, error);
}

bp_result sim_writer_open(const sim_writer_options *options, sim_writer **writer, bp_error *error) {
    *writer = NULL;
    const sim_format *format = formats[options->kind];
    sim_writer *opened = calloc(1, sizeof *opened + format->state_size);
    if (!opened)
        return bp_fail(error, BP_USAGE, "out of memory");
    opened->format = format;
    opened->options = *options;
    opened->state = opened + 1;
    bp_result result = prepare(opened, error);
    if (result == BP_OK)
        *writer = opened;
    else
        sim_writer_close(opened);
    return result;
}

bp_result sim_writer_set_scan(sim_writer *writer, sim_scan scan, bp_error *error) {
    if (!writer->format->take_field || writer->cutter)
        return BP_OK;
    writer->scan = scan;
    writer->cutter = sim_cutter_new(scan.norm, writer->format->take_field, writer);
    if (!writer->cutter)
        return bp_fail(error, BP_USAGE, "out of memory");
    BP_TRY(start(writer, error));
    return writer->backlog ? catch_up(writer, error) : BP_OK;
}

bp_result sim_writer_write(sim_writer *writer, const int16_t *samples, size_t count,
                           bp_error *error) {
    if (writer->format->take_samples)
        writer->format->take_samples(writer, samples, count);
    else if (!writer->cutter)
        return keep(writer, samples, count, error);
    else if (!sim_cutter_add(writer->cutter, samples, count))
        return bp_fail(error, BP_USAGE, "out of memory");
    return check_streams(writer, error);
}

bp_result sim_writer_finish(sim_writer *writer, bp_error *error) {
    if (writer->cutter && !sim_cutter_finish(writer->cutter))
        return bp_fail(error, BP_USAGE, "out of memory");
    if (writer->cutter && sim_cutter_fields(writer->cutter) == 0)
        return bp_fail(error, BP_USAGE, "cannot write '%s': the run holds no whole field",
                       writer->options.path);
    if (writer->format->finish)
        BP_TRY(writer->format->finish(writer, error));
    for (size_t i = 0; i < SIM_MOST_WRITTEN_FILES && writer->files[i].file; i++)
        fflush(writer->files[i].file);
    return check_streams(writer, error);
}

bp_result sim_writer_commit(sim_writer *writer, bp_error *error) {
    for (size_t i = 0; i < SIM_MOST_WRITTEN_FILES && writer->files[i].file; i++) {
        bp_result result = bp_output_commit(&writer->files[i], error);
        writer->files[i].file = NULL;
        BP_TRY(result);
    }
    return BP_OK;
}

void sim_writer_close(sim_writer *writer) {
    if (!writer)
        return;
    if (writer->format->release)
        writer->format->release(writer);
    for (size_t i = 0; i < SIM_MOST_WRITTEN_FILES; i++)
        if (writer->files[i].file)
            bp_output_discard(&writer->files[i]);
    if (writer->backlog)
        fclose(writer->backlog);
    sim_cutter_free(writer->cutter);
    free(writer);
}
