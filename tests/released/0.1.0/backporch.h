/* libbackporch: control and read a backporch video timing instrument.
 *
 * A function that can fail returns a bp_result, and explains a failure in the bp_error that it is
 * given, which may be NULL. A device is used by one thread at a time. */
#ifndef BACKPORCH_H
#define BACKPORCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define BP_CLOCK_HZ 27000000

/* The values are the exit statuses of the programs. */
typedef enum {
    BP_OK = 0,
    BP_USAGE = 1,       /* a bad argument or file */
    BP_DEVICE = 2,      /* no board, or the link failed */
    BP_MEASUREMENT = 3, /* a measurement or a requested lock failed */
    BP_INTERRUPTED = 130
} bp_result;

typedef struct {
    char message[1024];
} bp_error;

const char *bp_version(void);

/* ---- Boards ---- */

typedef struct bp_device bp_device;

/* A byte pipe to the board's UART. Every time-out is taken from its clock, so a simulator can
 * supply simulated time and advance the gateware inside `read`. */
typedef struct {
    void *context;
    bp_result (*write)(void *context, const uint8_t *bytes, size_t count, bp_error *error);
    /* Returns as soon as there are bytes, or with *count = 0 after timeout_us, which may be 0. */
    bp_result (*read)(void *context, uint8_t *bytes, size_t capacity, size_t *count,
                      uint32_t timeout_us, bp_error *error);
    uint64_t (*now_us)(void *context);
    /* Optional: clocks since reset, which date records across a long loss of lock. */
    uint64_t (*board_clocks)(void *context);
    void (*close)(void *context); /* optional */
    uint32_t reply_timeout_us;    /* silence before a command is repeated; 0 gives 20 ms */
} bp_transport;

/* One FT2232H on USB. */
typedef struct {
    char location[16]; /* BUS:ADDRESS */
    char serial[128];
    char product[128];
    bool ready;      /* it answered as a backporch of this protocol version */
    bp_error reason; /* why it is not ready */
} bp_board_info;

/* Describes up to `capacity` devices. */
bp_result bp_list(bp_board_info *boards, size_t capacity, size_t *count, bp_error *error);

/* `name` is a serial number or BUS:ADDRESS; NULL opens the only board there is. */
bp_result bp_open(const char *name, bp_device **device, bp_error *error);

/* Checks the board's identity over a transport of the caller's. Closes the transport on failure. */
bp_result bp_open_transport(const bp_transport *transport, bp_device **device, bp_error *error);

void bp_close(bp_device *device);

/* While `cancelled` returns true, calls on the device return BP_INTERRUPTED. NULL removes it.
 * Without a device it is set for all that are opened later, and for bp_open and bp_list. */
void bp_set_cancel(bp_device *device, bool (*cancelled)(void));

/* ---- Settings ---- */

#define BP_VALUE_SIZE 96

/* The names in turn, then NULL. */
const char *bp_setting_name(size_t index);

bp_result bp_get(bp_device *device, const char *name, char value[BP_VALUE_SIZE], bp_error *error);

/* Writes "NAME=VALUE" assignments, or none if one is bad or the result would have no meaning.
 * The video follows at the end of the frame; see bp_wait_applied and bp_restart. */
bp_result bp_set(bp_device *device, const char *const *assignments, size_t count, bp_error *error);

/* Checks assignments against the power-on settings, without a board. */
bp_result bp_check_settings(const char *const *assignments, size_t count, bp_error *error);

/* Waits until the norm that was set is in force. */
bp_result bp_wait_applied(bp_device *device, bp_error *error);

/* Applies the settings at once, which breaks the output, and moves to just before field 1. */
bp_result bp_restart(bp_device *device, bp_error *error);

/* ---- Status ---- */

/* Both follow the order of their setting's values. */
typedef enum { BP_MODE_GENERATE, BP_MODE_GENLOCK, BP_MODE_INSERT, BP_MODE_TBC } bp_mode;
typedef enum {
    BP_NORM_AUTO, /* as a measurement: unknown */
    BP_NORM_NTSC,
    BP_NORM_NTSC_J,
    BP_NORM_NTSC_443,
    BP_NORM_PAL,
    BP_NORM_PAL_M,
    BP_NORM_PAL_N,
    BP_NORM_PAL_60,
    BP_NORM_SECAM,
    BP_NORM_COUNT
} bp_norm;

typedef enum {
    BP_LOCK_LOSSES,
    BP_MISSED_VERTICALS,
    BP_VERTICAL_RESETS,
    BP_MISSING_BURSTS,
    BP_KEY_SLIPS,
    BP_SECAM_CORRECTIONS,
    BP_STORE_OVERRUNS,
    BP_DROPPED_RECORDS,
    BP_LINK_ERRORS,
    BP_COUNTER_COUNT
} bp_counter;

const char *bp_mode_name(bp_mode mode);
const char *bp_norm_name(bp_norm norm);
const char *bp_counter_name(bp_counter counter);

#define BP_MAX_INACTIVE 4

/* A number that cannot be known is NaN. */
typedef struct {
    bp_norm norm; /* in force */
    bp_mode mode;
    bool signal, hlock, vlock, colour;
    bool coherent;      /* the burst follows the picture */
    bool output_locked; /* the output follows the input */
    bool loopback;      /* the receiver listens to the generator */
    bool interlaced;    /* known when lines_per_field is */
    bp_norm input_norm;
    double line_hz, lines_per_field;
    double sync_mv, blanking_mv, burst_mv;
    double store_lag_lines;
    struct {
        bool present;
        double pedestal_ire, luma_ire, black_ire, chroma_ire, phase_deg;
    } virs;
    uint32_t counters[BP_COUNTER_COUNT];
    /* Settings that are on, but have no meaning in the norm in force. */
    size_t inactive_count;
    struct {
        const char *setting, *reason;
    } inactive[BP_MAX_INACTIVE];
} bp_status;

bp_result bp_read_status(bp_device *device, bp_status *status, bp_error *error);

/* Waits for line and vertical lock; BP_MEASUREMENT, with the last status, if it does not come. */
bp_result bp_wait_lock(bp_device *device, double seconds, bp_status *status, bp_error *error);

/* Write errors are left in the stream, for ferror and fclose. */
void bp_write_status_json(FILE *file, const bp_status *status);
void bp_write_status_text(FILE *file, const bp_status *status);

/* ---- Line records ---- */

typedef struct {
    unsigned line;    /* 0 before vertical lock */
    uint64_t missing; /* lines just before this one that have no record: lost, or out of lock */
    double sync_ns;
    double burst_ns; /* NaN without burst */
    double error_ns;
    bool measured;   /* sync was seen, not coasted */
    bool from_burst; /* error_ns is timed on the burst */
    bool lines_625;
    char secam; /* 'R', 'B' or 0 */
} bp_record;

typedef void bp_record_handler(void *context, const bp_record *record);

/* Until bp_stop_records, every call that reads from the board passes records to the handler,
 * which must not itself use the device. */
bp_result bp_start_records(bp_device *device, bp_record_handler *handler, void *context,
                           bp_error *error);
bp_result bp_stop_records(bp_device *device, bp_error *error);

/* Counts times from this many clocks after reset, instead of from the first record. It needs the
 * transport's board_clocks, and holds for every record from now on; earlier lines are negative. */
void bp_set_time_origin(bp_device *device, uint64_t clocks);

/* Handles all that has arrived, waiting up to timeout_us for the first byte. */
bp_result bp_poll(bp_device *device, uint32_t timeout_us, bp_error *error);

void bp_write_csv_header(FILE *file);
void bp_write_csv_record(FILE *file, const bp_record *record);

/* ---- Captures ---- */

typedef void bp_progress_handler(void *context, size_t done, size_t total);

typedef struct {
    unsigned first_line; /* 0 starts at once, and needs no lock */
    unsigned lines;
    bp_progress_handler *progress; /* optional */
    void *context;
} bp_capture_request;

/* Reads input lines from the store, as volts at 27 MS/s about the converter's mid-scale. More
 * than 32 lines are joined from pieces of different frames. The caller frees *volts. */
bp_result bp_capture(bp_device *device, const bp_capture_request *request, float **volts,
                     size_t *count, bp_error *error);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
