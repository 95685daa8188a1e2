#include "sim/board/session.h"

#include <stdlib.h>
#include <string.h>

#include "host/link/protocol.h"
#include "host/util/error.h"
#include "sim/waves/waves.h"

enum {
    BLOCK = 4096,
    BYTE_CLOCKS = 10 * (BP_CLOCK_HZ / BP_BAUD),
    CLOCKS_PER_US = BP_CLOCK_HZ / 1000000,
    REPLY_TIMEOUT_US = 2000,
    BURST_END_NS = 8500
};

struct sim_session {
    sim_options options;
    sim_board *board;
    sim_uart uart;
    sim_feed feed;
    bp_device *device;

    bool started; /* time 0 has come */
    uint64_t origin, end;

    sim_results kept;
    size_t clocks_room, records_room;
    bool out_of_memory;
};

/* ---- Collecting the outputs ---- */

static void *enlarge(sim_session *session, void *items, size_t count, size_t size) {
    void *larger = reallocarray(items, count, size);
    session->out_of_memory |= !larger;
    return larger ? larger : items;
}

static void keep_video(sim_session *session, const int16_t *dac, const uint8_t *pins,
                       size_t count) {
    sim_results *kept = &session->kept;
    if (kept->clocks + count > session->clocks_room) {
        session->clocks_room = 2 * (kept->clocks + count);
        kept->dac = enlarge(session, kept->dac, session->clocks_room, sizeof *dac);
        kept->pins = enlarge(session, kept->pins, session->clocks_room, sizeof *pins);
    }
    if (session->out_of_memory)
        return;
    memcpy(kept->dac + kept->clocks, dac, count * sizeof *dac);
    memcpy(kept->pins + kept->clocks, pins, count);
    kept->clocks += count;
}

static void keep_record(sim_session *session, const bp_record *record) {
    sim_results *kept = &session->kept;
    if (kept->record_count == session->records_room) {
        session->records_room = 2 * kept->record_count + 1;
        kept->records = enlarge(session, kept->records, session->records_room, sizeof *record);
    }
    if (!session->out_of_memory)
        kept->records[kept->record_count++] = *record;
}

static void take_record(void *context, const bp_record *record) {
    sim_session *session = context;
    double end_ns = (double)session->end * (1e9 / BP_CLOCK_HZ);
    if (!session->started || record->sync_ns + BURST_END_NS > end_ns)
        return;
    if (session->options.keep_records)
        keep_record(session, record);
    if (session->options.on_record)
        session->options.on_record(session->options.context, record);
}

static bp_result take_video(sim_session *session, uint64_t time, const sim_wires *wires,
                            size_t count, bp_error *error) {
    const sim_options *options = &session->options;
    const uint64_t lag = sim_board_video_lag(session->board);
    if (!session->started || time + count <= lag)
        return BP_OK;
    const size_t early = time < lag ? (size_t)(lag - time) : 0;
    const int16_t *dac = wires->dac + early;
    const uint8_t *pins = wires->pins + early;
    time += early - lag;
    count -= early;
    if (time >= session->end)
        return BP_OK;
    if (count > session->end - time)
        count = (size_t)(session->end - time);
    if (options->keep_video)
        keep_video(session, dac, pins, count);
    if (session->out_of_memory)
        return bp_fail(error, BP_USAGE, "out of memory");
    if (options->on_video && !options->on_video(options->context, dac, pins, count))
        return bp_fail(error, BP_INTERRUPTED, "interrupted");
    return BP_OK;
}

/* ---- Clocking the board ---- */

/* The session's own UART drives the board unless `to_board` is given. */
static bp_result advance(sim_session *session, uint64_t clocks, const uint8_t *to_board,
                         uint8_t *from_board, bp_error *error) {
    int16_t dac[BLOCK];
    uint8_t pins[BLOCK], sent[BLOCK], received[BLOCK];

    for (uint64_t done = 0; done < clocks;) {
        size_t count = clocks - done < BLOCK ? (size_t)(clocks - done) : BLOCK;
        sim_wires wires = {.uart_rx = to_board ? to_board + done : sent, .dac = dac, .pins = pins};
        wires.uart_tx = from_board ? from_board + done : received;

        if (session->started) {
            size_t available = count;
            const float *volts = sim_feed_take(&session->feed, &available);
            if (available > 0) {
                wires.volts = volts;
                count = available;
            }
        }
        uint64_t time = sim_now(session);
        if (!to_board)
            sim_uart_drive(&session->uart, sent, count);
        sim_board_run(session->board, &wires, count);
        const char *objection = sim_board_psram(session->board)->objection;
        if (objection[0])
            return bp_fail(error, BP_DEVICE, "the gateware misused the PSRAM: %s", objection);
        sim_uart_listen(&session->uart, wires.uart_tx, count);
        BP_TRY(take_video(session, time, &wires, count, error));
        done += count;
    }
    return BP_OK;
}

bp_result sim_run(sim_session *session, uint64_t clocks, bp_error *error) {
    return sim_run_wires(session, NULL, NULL, clocks, error);
}

bp_result sim_run_until(sim_session *session, uint64_t time, bp_error *error) {
    uint64_t now = sim_now(session);
    return sim_run(session, time > now ? time - now : 0, error);
}

bp_result sim_run_wires(sim_session *session, const uint8_t *to_board, uint8_t *from_board,
                        uint64_t clocks, bp_error *error) {
    for (uint64_t done = 0; done < clocks; done += BLOCK) {
        BP_TRY(advance(session, clocks - done < BLOCK ? clocks - done : BLOCK,
                       to_board ? to_board + done : NULL, from_board ? from_board + done : NULL,
                       error));
        BP_TRY(bp_poll(session->device, 0, error));
    }
    return BP_OK;
}

/* ---- libbackporch's transport: waiting for a byte is what makes time pass ---- */

static bp_result link_write(void *context, const uint8_t *bytes, size_t count, bp_error *error) {
    sim_session *session = context;
    if (sim_uart_write(&session->uart, bytes, count) < count)
        return bp_fail(error, BP_DEVICE, "the simulated UART's queue is full");
    return BP_OK;
}

static bp_result link_read(void *context, uint8_t *bytes, size_t capacity, size_t *count,
                           uint32_t timeout_us, bp_error *error) {
    sim_session *session = context;
    uint64_t limit = (uint64_t)timeout_us * CLOCKS_PER_US;
    for (uint64_t waited = 0; session->uart.incoming.count == 0 && waited < limit;
         waited += BYTE_CLOCKS)
        BP_TRY(advance(session, BYTE_CLOCKS, NULL, NULL, error));
    *count = sim_uart_read(&session->uart, bytes, capacity);
    return BP_OK;
}

static uint64_t link_clocks(void *context) {
    return sim_board_uptime(((sim_session *)context)->board);
}

static uint64_t link_now_us(void *context) {
    return sim_board_clocks(((sim_session *)context)->board) / CLOCKS_PER_US;
}

/* ---- Opening and closing ---- */

static void charge_coupling(sim_session *session) {
    size_t count = SIM_FEED_AHEAD;
    const float *volts = sim_feed_peek(&session->feed, &count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += volts[i];
    sim_board_charge(session->board, count ? sum / (double)count : 0);
}

static bp_result start(sim_session *session, bp_error *error) {
    const sim_options *options = &session->options;
    const bool in_halves = options->in_halves && !options->real_board && !WAVES_BUILD;
    session->board = sim_board_new(options->flash, in_halves);
    if (!session->board || !sim_feed_init(&session->feed, options->source, options->source_context))
        return bp_fail(error, BP_USAGE, "out of memory");
    if (options->real_board && !sim_board_make_real(session->board))
        return bp_fail(error, BP_USAGE, "out of memory");
    if (options->without_psram)
        sim_board_remove_psram(session->board);
    sim_board_press(session->board, options->button_held);
    sim_uart_init(&session->uart, BP_BAUD);

    const bp_transport transport = {.context = session,
                                    .write = link_write,
                                    .read = link_read,
                                    .now_us = link_now_us,
                                    .board_clocks = link_clocks,
                                    .reply_timeout_us = REPLY_TIMEOUT_US};
    BP_TRY(bp_open_transport(&transport, &session->device, error));

    size_t count = 0;
    while (options->settings && options->settings[count])
        count++;
    BP_TRY(bp_set(session->device, options->settings, count, error));
    if (sim_records_on(session))
        BP_TRY(bp_start_records(session->device, take_record, session, error));
    BP_TRY(bp_restart(session->device, error));

    charge_coupling(session);
    session->origin = sim_board_clocks(session->board);
    session->started = true;
    waves_begin();
    bp_set_time_origin(session->device, sim_board_uptime(session->board));
    return BP_OK;
}

bp_result sim_open(const sim_options *options, sim_session **session, bp_error *error) {
    *session = NULL;
    sim_session *opened = malloc(sizeof *opened);
    if (!opened)
        return bp_fail(error, BP_USAGE, "out of memory");
    *opened = (sim_session){.options = *options, .end = UINT64_MAX};
    bp_result result = start(opened, error);
    if (result == BP_OK)
        *session = opened;
    else
        sim_close(opened);
    return result;
}

void sim_close(sim_session *session) {
    if (!session)
        return;
    waves_end();
    bp_close(session->device);
    sim_board_free(session->board);
    sim_feed_free(&session->feed);
    free(session->kept.dac);
    free(session->kept.pins);
    free(session->kept.records);
    free(session);
}

/* ---- Access ---- */

uint64_t sim_now(const sim_session *session) {
    return sim_board_clocks(session->board) - session->origin;
}

const sim_results *sim_kept(const sim_session *session) {
    return &session->kept;
}

bp_device *sim_device(sim_session *session) {
    return session->device;
}

bp_result sim_set(sim_session *session, const char *assignment, bp_error *error) {
    return bp_set(session->device, &assignment, 1, error);
}

sim_board *sim_session_board(sim_session *session) {
    return session->board;
}

sim_uart *sim_session_uart(sim_session *session) {
    return &session->uart;
}

uint64_t sim_source_end(sim_session *session, size_t ahead) {
    sim_feed_peek(&session->feed, &ahead);
    return session->feed.source ? UINT64_MAX : session->feed.total;
}

void sim_set_end(sim_session *session, uint64_t time) {
    session->end = time;
}

uint64_t sim_end(const sim_session *session) {
    return session->end;
}

bool sim_records_on(const sim_session *session) {
    return session->options.on_record || session->options.keep_records;
}
