#include "sim/cli/inputs.h"

#include <string.h>

#include "host/util/error.h"

static void *fill_other_block(void *context) {
    cli_input *input = context;
    input_block *block = &input->blocks[!input->current];
    block->count = input->file ? sim_input_read(input->file, block->volts, INPUT_BLOCK)
                               : source_play(input->source, block->volts, INPUT_BLOCK);
    return NULL;
}

static bool is_pipe(const cli_input *input) {
    return input->file && sim_input_describe(input->file)->waits;
}

bp_result open_input(cli_input *input, const cli_options *options, bp_error *error) {
    if (options->input.path)
        BP_TRY(sim_input_open(&options->input, &input->file, error));
    else if (!options->source_norm)
        return BP_OK;
    else if (!(input->source = source_new(&options->source)))
        return bp_fail(error, BP_USAGE, "out of memory");
    input->used = input->blocks[input->current].count = INPUT_BLOCK;
    if (!is_pipe(input))
        sim_start_task(&input->task, fill_other_block, input);
    return BP_OK;
}

void close_input(cli_input *input) {
    sim_finish_task(&input->task);
    sim_input_close(input->file);
    source_free(input->source);
}

/* A block that is not full is the last. */
static size_t read_blocks(cli_input *input, float *volts, size_t count) {
    size_t done = 0;
    while (done < count) {
        if (input->used == INPUT_BLOCK) {
            sim_finish_task(&input->task);
            input->current = !input->current;
            input->used = 0;
            if (input->blocks[input->current].count == INPUT_BLOCK)
                sim_start_task(&input->task, fill_other_block, input);
        }
        const input_block *block = &input->blocks[input->current];
        const size_t left = block->count - input->used;
        const size_t taken = left < count - done ? left : count - done;
        if (taken == 0)
            break;
        memcpy(volts + done, block->volts + input->used, taken * sizeof *volts);
        input->used += taken;
        done += taken;
    }
    return done;
}

size_t read_input(void *context, float *volts, size_t count) {
    cli_input *input = context;
    const size_t done = is_pipe(input) ? sim_input_read(input->file, volts, count)
                                       : read_blocks(input, volts, count);
    input->position += done;
    input->ended |= done < count;
    return done;
}

bp_result input_result(const cli_input *input, bp_error *error) {
    return input->file && input->ended ? sim_input_result(input->file, error) : BP_OK;
}
