/* A simulated run: a board, a signal at its input, and libbackporch on its UART.
 *
 *     sim_options options = {.settings = SIM_SETTINGS("norm=pal"), .keep_video = true};
 *     sim_open(&options, &session, &error);
 *     sim_finish(session, 8, &report, &error);
 *     ... sim_kept(session)->dac ...
 *     sim_close(session);
 *
 * Time 0 is the first sample of the source and of the outputs. The settings are in force by then,
 * and the generator is just before field 1. */
#ifndef SIM_BOARD_SESSION_H
#define SIM_BOARD_SESSION_H

#include "host/control/report.h"
#include "sim/board/board.h"
#include "sim/board/source.h"
#include "sim/board/uart.h"

#define SIM_SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { SIM_FIELD_525 = 450450, SIM_FIELD_625 = 540000 }; /* clocks */

typedef struct sim_session sim_session;

/* Receives every clock's output, in order. Returning false stops the run with BP_INTERRUPTED. */
typedef bool sim_video_handler(void *context, const int16_t *dac, const uint8_t *pins,
                               size_t count);

/* Everything is optional. */
typedef struct {
    const char *const *settings; /* "NAME=VALUE", ending with NULL */

    /* The first 20 ms are read at once, to charge the coupling capacitor. After its end, and
     * without one, the input is open. */
    sim_source *source;
    void *source_context;

    sim_video_handler *on_video;
    bp_record_handler *on_record; /* line records, with times since time 0 */
    void *context;                /* for both handlers */

    bool keep_video, keep_records; /* collect them for sim_kept */
    struct flash *flash;           /* see sim_board_new */
    bool button_held;              /* from power-on, until sim_board_press */
    bool without_psram;
    bool real_board; /* with filters, converter errors and clock jitter */
    bool in_halves;  /* see sim_board_new; the video is whole only after sim_finish */
} sim_options;

/* From time 0. The pointers are good until the session next runs. */
typedef struct {
    int16_t *dac;
    uint8_t *pins;
    size_t clocks;
    bp_record *records;
    size_t record_count;
} sim_results;

bp_result sim_open(const sim_options *options, sim_session **session, bp_error *error);
void sim_close(sim_session *session);

/* Clocks since time 0. */
uint64_t sim_now(const sim_session *session);
const sim_results *sim_kept(const sim_session *session);

/* Runs for a further time, or until a time. Records come a line or two after their lines. */
bp_result sim_run(sim_session *session, uint64_t clocks, bp_error *error);
bp_result sim_run_until(sim_session *session, uint64_t time, bp_error *error);

/* Runs to the end: `fields` fields after time 0 in the norm in force, or the end of the source if
 * `fields` is 0. The outputs stop exactly there, with a record for every line whose burst came
 * before it. `report`, unless NULL, is read in the last lines. Nothing is collected afterwards. */
bp_result sim_finish(sim_session *session, uint64_t fields, bp_report *report, bp_error *error);

/* For bp_set, bp_read_status and the rest. The board runs on while they wait for it: a line for
 * each reply, or six while records are on. */
bp_device *sim_device(sim_session *session);

/* bp_set for one "NAME=VALUE". */
bp_result sim_set(sim_session *session, const char *assignment, bp_error *error);

/* For the button and the LEDs; and for the host's baud rate, or raw bytes to the board. */
sim_board *sim_session_board(sim_session *session);
sim_uart *sim_session_uart(sim_session *session);

/* Runs with another host on the UART's wires, one level for each clock. The session's own host
 * listens, so records are still collected. */
bp_result sim_run_wires(sim_session *session, const uint8_t *to_board, uint8_t *from_board,
                        uint64_t clocks, bp_error *error);

/* ---- For ending a run ---- */

/* When the source ends, if that is within `ahead` clocks (at most SIM_FEED_AHEAD) or past;
 * otherwise UINT64_MAX. */
uint64_t sim_source_end(sim_session *session, size_t ahead);

/* Collects nothing from this time on. */
void sim_set_end(sim_session *session, uint64_t time);

/* The end as it is known so far, or UINT64_MAX. */
uint64_t sim_end(const sim_session *session);

bool sim_records_on(const sim_session *session);

#endif
