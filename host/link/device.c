/* One board: commands, their repetition after damage, and the records that arrive in between. */
#include "host/link/device.h"

#include "host/link/protocol.h"
#include "host/link/records.h"
#include "host/util/error.h"

#include <stdlib.h>

#define FLASH_ADVICE "if it is your iCEBreaker, run 'backporch flash' or 'make flash'"

enum {
    DEFAULT_TIMEOUT_US = 20000,
    LONGEST_TIMEOUT = 8, /* in reply time-outs: the wait doubles up to this */
    PATIENCE = 64,       /* in reply time-outs: without progress for this long, the link is dead */
    READ_BYTES = 4096,
    PACING_REPLIES = 128,
    SAMPLE_REPLIES = 1024
};

/* A command and the progress of its answer. Replies are taken strictly in order. */
typedef struct {
    unsigned operation;
    unsigned first; /* address or store position */
    uint32_t word;  /* to write */
    size_t count;   /* registers or samples wanted */
    uint32_t *words;
    uint8_t *codes;
    size_t done;
    bool gap; /* a reply has gone missing */
} exchange;

struct bp_device {
    bp_transport transport;
    bp_frame_parser parser;
    unsigned tag;
    exchange *pending;
    bool identified;
    int other_version; /* seen in an identity reply, or -1 */
    bool (*cancelled)(void);

    bp_record_decoder decoder;
    bp_record_handler *handler;
    void *handler_context;
    uint64_t lines, replies_since_record;
    uint64_t read_at; /* when the last read ended */
};

static bool (*cancel_new_devices)(void);

const char *bp_version(void) {
    return BACKPORCH_VERSION;
}

static uint64_t now_us(const bp_device *device) {
    return device->transport.now_us(device->transport.context);
}

double bp_seconds(const bp_device *device) {
    return (double)now_us(device) * 1e-6;
}

uint64_t bp_lines_elapsed(const bp_device *device) {
    return device->lines;
}

static size_t per_frame(const exchange *job) {
    return job->operation == BP_OP_SAMPLES ? BP_SAMPLES_PER_FRAME : BP_REGISTERS_PER_FRAME;
}

static void take_reply(exchange *job, const bp_frame *frame) {
    unsigned kind = job->operation == BP_OP_SAMPLES ? BP_FRAME_SAMPLES : BP_FRAME_REGISTERS;
    if (frame->kind != kind || job->done == job->count)
        return;
    int16_t ahead = (int16_t)(uint16_t)(bp_big16(frame->payload) - job->first - job->done);
    if (ahead != 0) {
        job->gap |= ahead > 0;
        return;
    }
    for (size_t i = 0; i < per_frame(job) && job->done < job->count; i++, job->done++) {
        if (job->codes)
            job->codes[job->done] = frame->payload[2 + i];
        if (job->words)
            job->words[job->done] = bp_big32(frame->payload + 4 + 4 * i);
    }
}

static void take_record(bp_device *device, const bp_frame *frame) {
    bp_time_hint hint = {.lines_since = device->replies_since_record};
    /* A reply between two records may share its line with one of them. */
    if (device->replies_since_record == 0)
        device->lines++;
    device->replies_since_record = 0;
    if (!device->handler)
        return;
    if (device->transport.board_clocks) {
        hint.has_clocks = true;
        hint.clocks = device->transport.board_clocks(device->transport.context);
    }
    bp_record record;
    if (bp_decode_record(&device->decoder, frame, &hint, &record))
        device->handler(device->handler_context, &record);
}

static void take_frame(bp_device *device, const bp_frame *frame) {
    if (frame->version != BP_PROTOCOL_VERSION) {
        if (frame->kind == BP_FRAME_REGISTERS && bp_big16(frame->payload) == BP_REG_identity)
            device->other_version = (int)frame->version;
    } else if (frame->kind == BP_FRAME_RECORD) {
        take_record(device, frame);
    } else {
        device->lines++;
        device->replies_since_record++;
        if (device->pending && frame->tag == device->tag)
            take_reply(device->pending, frame);
    }
}

static bp_result receive(bp_device *device, uint32_t timeout_us, size_t *count, bp_error *error) {
    if (device->cancelled && device->cancelled())
        return bp_fail(error, BP_INTERRUPTED, "interrupted");
    uint8_t bytes[READ_BYTES];
    *count = 0;
    BP_TRY(device->transport.read(device->transport.context, bytes, sizeof bytes, count, timeout_us,
                                  error));
    const uint64_t now = now_us(device);
    if (device->handler && device->decoder.started && *count > 0)
        bp_decoder_note_pause(&device->decoder, now - device->read_at);
    device->read_at = now;
    bp_frame frame;
    for (size_t i = 0; i < *count; i++)
        if (bp_parse_byte(&device->parser, bytes[i], &frame))
            take_frame(device, &frame);
    return BP_OK;
}

bp_result bp_poll(bp_device *device, uint32_t timeout_us, bp_error *error) {
    size_t count;
    BP_TRY(receive(device, timeout_us, &count, error));
    while (count == READ_BYTES)
        BP_TRY(receive(device, 0, &count, error));
    return BP_OK;
}

/* Asks for whatever is still missing. */
static bp_result send_command(bp_device *device, const exchange *job, bp_error *error) {
    uint32_t replies = (uint32_t)((job->count - job->done + per_frame(job) - 1) / per_frame(job));
    uint16_t next = (uint16_t)(job->first + job->done);
    bp_command command = {BP_PROTOCOL_VERSION, job->operation, device->tag, next, replies << 16};
    if (job->operation == BP_OP_WRITE)
        command.data = job->word;
    if (job->operation == BP_OP_SAMPLES) {
        command.address = 0;
        command.data |= next;
    }
    uint8_t bytes[BP_COMMAND_BYTES];
    bp_encode_command(&command, bytes);
    return device->transport.write(device->transport.context, bytes, sizeof bytes, error);
}

static bp_result explain_silence(const bp_device *device, bool garbled, bp_error *error) {
    if (device->identified && garbled)
        return bp_fail(error, BP_DEVICE,
                       "the board's replies keep arriving damaged; try another USB cable or port");
    if (device->identified)
        return bp_fail(error, BP_DEVICE,
                       "the board has stopped answering; check its power, and that it is not "
                       "being reprogrammed");
    if (garbled)
        return bp_fail(error, BP_DEVICE,
                       "the device sends data that is not backporch's: it runs other gateware, or "
                       "at another baud rate; " FLASH_ADVICE);
    return bp_fail(
        error, BP_DEVICE,
        "the device does not answer: it is not running the backporch gateware; " FLASH_ADVICE);
}

static bp_result await_answer(bp_device *device, exchange *job, bp_error *error) {
    const uint64_t unit = device->transport.reply_timeout_us;
    uint64_t timeout = unit, repeat_at = 0, waited = 0;
    uint64_t skipped = device->parser.skipped;
    job->gap = true;
    while (job->done < job->count) {
        uint64_t now = now_us(device);
        if (waited > PATIENCE * unit)
            return explain_silence(device, device->parser.skipped != skipped, error);
        if (job->gap || now >= repeat_at) {
            /* A new tag disowns the rest of a broken answer; a late answer is still welcome. */
            if (job->gap)
                device->tag = (device->tag + 1) % BP_TAGS;
            else if (timeout < LONGEST_TIMEOUT * unit)
                timeout *= 2;
            job->gap = false;
            BP_TRY(send_command(device, job, error));
            repeat_at = now + timeout;
        }
        size_t before = job->done, count;
        BP_TRY(receive(device, (uint32_t)(repeat_at - now), &count, error));
        if (!device->identified && device->other_version >= 0)
            return bp_fail(error, BP_DEVICE,
                           "the board speaks protocol version %d and this program version %d; run "
                           "'backporch flash' to give the board this program's gateware",
                           device->other_version, BP_PROTOCOL_VERSION);
        /* Time for which this program was stopped is not the board's silence. */
        const uint64_t passed = device->read_at - now;
        waited += passed < timeout + unit ? passed : timeout + unit;
        if (job->done != before) {
            waited = 0;
            repeat_at = device->read_at + timeout;
            skipped = device->parser.skipped;
        }
    }
    return BP_OK;
}

static bp_result transact(bp_device *device, exchange job, bp_error *error) {
    if (device->cancelled && device->cancelled())
        return bp_fail(error, BP_INTERRUPTED, "interrupted");
    device->pending = &job;
    bp_result result = await_answer(device, &job, error);
    device->pending = NULL;
    return result;
}

bp_result bp_read_registers(bp_device *device, unsigned address, size_t count, uint32_t *words,
                            bp_error *error) {
    exchange job = {.operation = BP_OP_READ, .first = address, .count = count};
    job.words = words;
    return transact(device, job, error);
}

bp_result bp_write_register(bp_device *device, unsigned address, uint32_t word, bp_error *error) {
    exchange job = {.operation = BP_OP_WRITE, .first = address, .count = 1, .word = word};
    return transact(device, job, error);
}

bp_result bp_restore_register(bp_device *device, unsigned address, uint32_t word, bp_error *error) {
    bool (*cancelled)(void) = device->cancelled;
    device->cancelled = NULL;
    bp_result result = bp_write_register(device, address, word, error);
    device->cancelled = cancelled;
    return result;
}

bp_result bp_read_samples(bp_device *device, uint16_t position, size_t count, uint8_t *codes,
                          bp_error *error) {
    exchange job = {.operation = BP_OP_SAMPLES};
    size_t done = 0;
    if (position % 2 && count) { /* the board reads from even positions only */
        uint8_t pair[2] = {0};
        job.first = position - 1U;
        job.count = 2;
        job.codes = pair;
        BP_TRY(transact(device, job, error));
        codes[done++] = pair[1];
    }
    const size_t most = SAMPLE_REPLIES * BP_SAMPLES_PER_FRAME;
    for (; done < count; done += job.count) {
        job.first = (uint16_t)(position + done);
        job.count = count - done < most ? count - done : most;
        job.codes = codes + done;
        BP_TRY(transact(device, job, error));
    }
    return BP_OK;
}

bp_result bp_wait_lines(bp_device *device, unsigned lines, bp_error *error) {
    for (uint64_t end = device->lines + lines; device->lines < end;) {
        /* While records flow they count the lines, and replies are scarce. */
        uint64_t replies = device->handler ? (end - device->lines + 7) / 8 : end - device->lines;
        if (replies > PACING_REPLIES)
            replies = PACING_REPLIES;
        BP_TRY(bp_read_registers(device, 0, replies * BP_REGISTERS_PER_FRAME, NULL, error));
    }
    return BP_OK;
}

bp_result bp_wait_register(bp_device *device, unsigned address, uint32_t word, unsigned lines,
                           bp_error *error) {
    const uint64_t start = device->lines;
    for (;;) {
        uint32_t found = 0;
        BP_TRY(bp_read_registers(device, address, 1, &found, error));
        if (found == word)
            return BP_OK;
        if (device->lines - start > lines)
            return bp_fail(error, BP_MEASUREMENT, "register %u did not change in time", address);
        /* Prompt at first, and sparing of round trips later. */
        BP_TRY(bp_wait_lines(device, device->lines - start < 16 ? 0 : 32, error));
    }
}

bp_result bp_start_records(bp_device *device, bp_record_handler *handler, void *context,
                           bp_error *error) {
    device->decoder.started = false;
    device->decoder.unread = 0;
    device->handler = handler;
    device->handler_context = context;
    return bp_write_register(device, BP_REG_records, BP_ONE, error);
}

bp_result bp_stop_records(bp_device *device, bp_error *error) {
    bp_result result = bp_restore_register(device, BP_REG_records, 0, error);
    bp_forget_records(device);
    return result;
}

void bp_forget_records(bp_device *device) {
    device->handler = NULL;
}

void bp_set_time_origin(bp_device *device, uint64_t clocks) {
    bp_decoder_set_origin(&device->decoder, clocks);
}

void bp_set_cancel(bp_device *device, bool (*cancelled)(void)) {
    *(device ? &device->cancelled : &cancel_new_devices) = cancelled;
}

static bp_result identify(bp_device *device, bp_error *error) {
    uint32_t identity = 0;
    BP_TRY(bp_read_registers(device, BP_REG_identity, 1, &identity, error));
    if (identity != BP_IDENTITY)
        return bp_fail(error, BP_DEVICE,
                       "the device runs other gateware (identity 0x%08X); " FLASH_ADVICE, identity);
    device->identified = true;
    return BP_OK;
}

bp_result bp_open_transport(const bp_transport *transport, bp_device **device, bp_error *error) {
    *device = NULL;
    bp_device *opened = calloc(1, sizeof *opened);
    if (!opened) {
        if (transport->close)
            transport->close(transport->context);
        return bp_fail(error, BP_DEVICE, "out of memory");
    }
    opened->transport = *transport;
    opened->other_version = -1;
    opened->cancelled = cancel_new_devices;
    if (!transport->reply_timeout_us)
        opened->transport.reply_timeout_us = DEFAULT_TIMEOUT_US;
    bp_result result = identify(opened, error);
    if (result == BP_OK)
        *device = opened;
    else
        bp_close(opened);
    return result;
}

void bp_close(bp_device *device) {
    if (device && device->transport.close)
        device->transport.close(device->transport.context);
    free(device);
}
