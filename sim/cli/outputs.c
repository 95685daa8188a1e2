#include "sim/cli/outputs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "host/display/picture.h"
#include "host/util/error.h"
#include "sim/board/session.h"
#include "sim/cli/output_names.h"

/* Always holds two whole fields. */
enum { RECENT = 3 * SIM_FIELD_625 + SIM_FIELD_625 / 8 };

static bp_result open_output(cli_outputs *outputs, output_kind kind, sim_writer_options common,
                             bp_error *error) {
    const char *path = outputs->options->outputs[kind];
    if (kind == OUT_DAC || kind == OUT_VIDEO) {
        common.path = path;
        common.kind = output_format(outputs->options, kind);
        return sim_writer_open(&common, &outputs->writers[kind], error);
    }
    if (kind != OUT_PICTURE)
        return bp_output_open(&outputs->files[kind], path, error);
    outputs->recent = malloc(RECENT * sizeof *outputs->recent);
    if (!outputs->recent)
        return bp_fail(error, BP_USAGE, "out of memory");
    return bp_output_check(path, error);
}

bp_result open_outputs(cli_outputs *outputs, const cli_options *options, sim_writer_options common,
                       bp_error *error) {
    outputs->options = options;
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (options->outputs[kind])
            BP_TRY(open_output(outputs, kind, common, error));
    outputs->waits = output_waits(options->outputs[OUT_DAC]) ||
                     output_waits(options->outputs[OUT_VIDEO]) ||
                     output_waits(options->outputs[OUT_PINS]);
    if (outputs->files[OUT_LINES].file)
        bp_write_csv_header(outputs->files[OUT_LINES].file);
    return BP_OK;
}

bp_result promise_scan(cli_outputs *outputs, sim_scan scan, bp_error *error) {
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (outputs->writers[kind])
            BP_TRY(sim_writer_set_scan(outputs->writers[kind], scan, error));
    return BP_OK;
}

static void check_stream(const bp_output *output, first_failure *failure) {
    if (failure->result == BP_OK && ferror(output->file))
        failure->result = bp_fail(&failure->error, BP_USAGE, "cannot write '%s': %s", output->name,
                                  strerror(errno));
}

static void *write_other_block(void *context) {
    cli_outputs *outputs = context;
    const output_block *block = &outputs->blocks[!outputs->current];
    first_failure *failure = &outputs->task_failure;
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (outputs->writers[kind] && failure->result == BP_OK)
            failure->result =
                sim_writer_write(outputs->writers[kind], block->dac, block->count, &failure->error);
    if (outputs->files[OUT_PINS].file) {
        fwrite(block->pins, 1, block->count, outputs->files[OUT_PINS].file);
        check_stream(&outputs->files[OUT_PINS], failure);
    }
    for (size_t i = 0; outputs->recent && i < block->count; i++)
        outputs->recent[(outputs->written + i) % RECENT] = block->dac[i];
    outputs->written += block->count;
    return NULL;
}

static void wait_for_writing(cli_outputs *outputs) {
    sim_finish_task(&outputs->task);
    if (outputs->failure.result == BP_OK)
        outputs->failure = outputs->task_failure;
}

static void send_block(cli_outputs *outputs) {
    wait_for_writing(outputs);
    outputs->current = !outputs->current;
    outputs->blocks[outputs->current].count = 0;
    if (outputs->waits)
        write_other_block(outputs);
    else
        sim_start_task(&outputs->task, write_other_block, outputs);
}

void write_video(cli_outputs *outputs, const int16_t *dac, const uint8_t *pins, size_t count) {
    for (size_t done = 0; done < count;) {
        output_block *block = &outputs->blocks[outputs->current];
        const size_t room = OUTPUT_BLOCK - block->count;
        const size_t taken = room < count - done ? room : count - done;
        memcpy(block->dac + block->count, dac + done, taken * sizeof *dac);
        if (pins)
            memcpy(block->pins + block->count, pins + done, taken);
        block->count += taken;
        done += taken;
        if (block->count == OUTPUT_BLOCK)
            send_block(outputs);
    }
    outputs->clocks += count;
}

void write_record(cli_outputs *outputs, const bp_record *record) {
    bp_write_csv_record(outputs->files[OUT_LINES].file, record);
    check_stream(&outputs->files[OUT_LINES], &outputs->failure);
}

bp_result outputs_result(const cli_outputs *outputs, bp_error *error) {
    if (outputs->failure.result != BP_OK)
        *error = outputs->failure.error;
    return outputs->failure.result;
}

static bp_result save_picture(const cli_outputs *outputs, bp_norm norm, bp_error *error) {
    const size_t count = outputs->clocks < RECENT ? (size_t)outputs->clocks : RECENT;
    int16_t *samples = malloc((count + 1) * sizeof *samples);
    if (!samples)
        return bp_fail(error, BP_USAGE, "out of memory");
    for (size_t i = 0; i < count; i++)
        samples[i] = outputs->recent[(outputs->clocks - count + i) % RECENT];
    const bp_picture_options options = {
        .norm = norm, .steady_scan = outputs->options->bypass, .last = true};
    bp_image *image = bp_decode_picture_s16(samples, count, &options);
    free(samples);
    return bp_image_save(image, outputs->options->outputs[OUT_PICTURE], error);
}

static bp_result complete(cli_outputs *outputs, sim_scan scan, const bp_report *report,
                          bp_error *error) {
    send_block(outputs);
    wait_for_writing(outputs);
    BP_TRY(outputs_result(outputs, error));
    BP_TRY(promise_scan(outputs, scan, error));
    if (outputs->files[OUT_STATUS].file)
        bp_write_report_json(outputs->files[OUT_STATUS].file, report);
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (outputs->writers[kind])
            BP_TRY(sim_writer_finish(outputs->writers[kind], error));
        if (outputs->files[kind].file) {
            fflush(outputs->files[kind].file);
            check_stream(&outputs->files[kind], &outputs->failure);
        }
    }
    return outputs_result(outputs, error);
}

bp_result commit_outputs(cli_outputs *outputs, sim_scan scan, const bp_report *report,
                         bp_error *error) {
    BP_TRY(complete(outputs, scan, report, error));
    if (outputs->recent)
        BP_TRY(save_picture(outputs, scan.norm, error));
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++) {
        if (outputs->writers[kind])
            BP_TRY(sim_writer_commit(outputs->writers[kind], error));
        bp_output *output = &outputs->files[kind];
        bp_result result = output->file ? bp_output_commit(output, error) : BP_OK;
        output->file = NULL;
        BP_TRY(result);
    }
    return BP_OK;
}

void close_outputs(cli_outputs *outputs) {
    sim_finish_task(&outputs->task);
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++) {
        sim_writer_close(outputs->writers[kind]);
        if (outputs->files[kind].file)
            bp_output_discard(&outputs->files[kind]);
    }
    free(outputs->recent);
}
