/* A user's program, written for release 0.1.0. It is compiled with that release's header or with
 * today's, as the macro HEADER says. `caller layout` prints every size, offset and constant.
 * Without an argument it uses a board, through structures that have a guard behind them. */
#ifndef HEADER
#define HEADER "tests/released/0.1.0/backporch.h"
#endif
#include HEADER

#include <stdlib.h>
#include <string.h>

#define TYPE(type) printf(#type " %zu\n", sizeof(type))
#define VALUE(name) printf(#name " %ld\n", (long)(name))
#define MEMBER(type, member)                                                                       \
    printf(#type "." #member " %zu %zu %s\n", offsetof(type, member), sizeof(((type *)0)->member), \
           _Generic(((type *)0)->member, bool                                                      \
                    : "bool", double                                                               \
                    : "double", default                                                            \
                    : "other"))

/* NOLINTBEGIN(bugprone-sizeof-expression) */
/* clang-format off */
static void print_layout(void) {
    TYPE(bp_result); TYPE(bp_mode); TYPE(bp_norm); TYPE(bp_counter);
    VALUE(BP_CLOCK_HZ); VALUE(BP_VALUE_SIZE); VALUE(BP_MAX_INACTIVE);
    VALUE(BP_OK); VALUE(BP_USAGE); VALUE(BP_DEVICE); VALUE(BP_MEASUREMENT); VALUE(BP_INTERRUPTED);
    VALUE(BP_MODE_GENERATE); VALUE(BP_MODE_GENLOCK); VALUE(BP_MODE_INSERT); VALUE(BP_MODE_TBC);
    VALUE(BP_NORM_AUTO); VALUE(BP_NORM_NTSC); VALUE(BP_NORM_NTSC_J); VALUE(BP_NORM_NTSC_443);
    VALUE(BP_NORM_PAL); VALUE(BP_NORM_PAL_M); VALUE(BP_NORM_PAL_N); VALUE(BP_NORM_PAL_60);
    VALUE(BP_NORM_SECAM); VALUE(BP_NORM_COUNT);
    VALUE(BP_LOCK_LOSSES); VALUE(BP_MISSED_VERTICALS); VALUE(BP_VERTICAL_RESETS);
    VALUE(BP_MISSING_BURSTS); VALUE(BP_KEY_SLIPS); VALUE(BP_SECAM_CORRECTIONS);
    VALUE(BP_STORE_OVERRUNS); VALUE(BP_DROPPED_RECORDS); VALUE(BP_LINK_ERRORS);
    VALUE(BP_COUNTER_COUNT);

    TYPE(bp_error); MEMBER(bp_error, message);

    TYPE(bp_transport); MEMBER(bp_transport, context); MEMBER(bp_transport, write);
    MEMBER(bp_transport, read); MEMBER(bp_transport, now_us); MEMBER(bp_transport, board_clocks);
    MEMBER(bp_transport, close); MEMBER(bp_transport, reply_timeout_us);

    TYPE(bp_board_info); MEMBER(bp_board_info, location); MEMBER(bp_board_info, serial);
    MEMBER(bp_board_info, product); MEMBER(bp_board_info, ready); MEMBER(bp_board_info, reason);

    TYPE(bp_status); MEMBER(bp_status, norm); MEMBER(bp_status, mode); MEMBER(bp_status, signal);
    MEMBER(bp_status, hlock); MEMBER(bp_status, vlock); MEMBER(bp_status, colour);
    MEMBER(bp_status, coherent); MEMBER(bp_status, output_locked); MEMBER(bp_status, loopback);
    MEMBER(bp_status, interlaced); MEMBER(bp_status, input_norm); MEMBER(bp_status, line_hz);
    MEMBER(bp_status, lines_per_field); MEMBER(bp_status, sync_mv); MEMBER(bp_status, blanking_mv);
    MEMBER(bp_status, burst_mv); MEMBER(bp_status, store_lag_lines);
    MEMBER(bp_status, virs.present); MEMBER(bp_status, virs.pedestal_ire);
    MEMBER(bp_status, virs.luma_ire); MEMBER(bp_status, virs.black_ire);
    MEMBER(bp_status, virs.chroma_ire); MEMBER(bp_status, virs.phase_deg);
    MEMBER(bp_status, counters); MEMBER(bp_status, inactive_count); MEMBER(bp_status, inactive);
    MEMBER(bp_status, inactive[1].setting); MEMBER(bp_status, inactive[1].reason);

    TYPE(bp_record); MEMBER(bp_record, line); MEMBER(bp_record, missing);
    MEMBER(bp_record, sync_ns); MEMBER(bp_record, burst_ns); MEMBER(bp_record, error_ns);
    MEMBER(bp_record, measured); MEMBER(bp_record, from_burst); MEMBER(bp_record, lines_625);
    MEMBER(bp_record, secam);

    TYPE(bp_capture_request); MEMBER(bp_capture_request, first_line);
    MEMBER(bp_capture_request, lines); MEMBER(bp_capture_request, progress);
    MEMBER(bp_capture_request, context);
}
/* clang-format on */
/* NOLINTEND(bugprone-sizeof-expression) */

static bp_error error;

static void check(bp_result result) {
    if (result != BP_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit((int)result);
    }
}

static void keep_last(void *context, const bp_record *record) {
    *(bp_record *)context = *record;
}

static void use_board(void) {
    struct {
        bp_status status;
        char guard[256];
    } held = {0};
    static const char untouched[sizeof held.guard];
    const bp_status *status = &held.status;
    bp_device *device;
    char value[BP_VALUE_SIZE];
    check(bp_open(NULL, &device, &error));
    check(bp_set(device, (const char *[]){"mode=genlock", "h-offset=250"}, 2, &error));
    check(bp_get(device, "h-offset", value, &error));
    check(bp_wait_lock(device, 60, &held.status, &error));
    printf("%s %s %s %.0f Hz, %s %u, guard %s\n", value, bp_mode_name(status->mode),
           bp_norm_name(status->norm), status->line_hz, bp_counter_name(BP_LINK_ERRORS),
           status->counters[BP_LINK_ERRORS],
           memcmp(held.guard, untouched, sizeof untouched) ? "written" : "whole");

    bp_record record = {0};
    check(bp_start_records(device, keep_last, &record, &error));
    while (!record.line)
        check(bp_poll(device, 20000, &error));
    check(bp_stop_records(device, &error));

    float *volts;
    size_t count;
    check(bp_capture(device, &(bp_capture_request){.first_line = 10, .lines = 1}, &volts, &count,
                     &error));
    printf("record of %d lines, %.1f us captured, sync %.1f V\n", record.lines_625 ? 625 : 525,
           (double)count * 1e6 / BP_CLOCK_HZ, volts[400] - volts[60]);
    free(volts);
    bp_close(device);
}

int main(int count, char **arguments) {
    if (count > 1 && strcmp(arguments[1], "layout") == 0)
        print_layout();
    else
        use_board();
    return 0;
}
