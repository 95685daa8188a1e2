#include "host/measure/store.h"

#include "host/control/capture.h"
#include "host/link/device.h"
#include "host/util/error.h"

#include <math.h>

static bp_result board_status(void *device, bp_status *status, bp_error *error) {
    return bp_read_status(device, status, error);
}

static bp_result board_hold(void *device, unsigned line, uint16_t *start, bp_error *error) {
    return bp_hold_store(device, line, start, error);
}

static bp_result board_read(void *device, uint16_t position, size_t count, uint8_t *codes,
                            bp_error *error) {
    return bp_read_samples(device, position, count, codes, error);
}

bp_store bp_store_of(bp_device *device) {
    return (bp_store){device, board_status, board_hold, board_read};
}

/* An odd position would cost another command. */
static long even(double position) {
    return 2 * lround(position / 2);
}

bp_result bp_cursor_hold(bp_cursor *cursor, unsigned number, bp_error *error) {
    uint16_t start = 0;
    BP_TRY(cursor->store->hold(cursor->store->context, number, &start, error));
    cursor->number = number;
    cursor->position = start;
    return BP_OK;
}

bp_result bp_cursor_hold_blanking(bp_cursor *cursor, unsigned number, bp_error *error) {
    enum { TRIES = 3, FIRST = 20, WINDOW = 24, LATER = 60, LEAST_CODES = 6 };
    int rise = 0;
    for (int tries = 0; tries < TRIES && rise < LEAST_CODES * WINDOW; tries++) {
        uint8_t codes[LATER + WINDOW];
        BP_TRY(bp_cursor_hold(cursor, number, error));
        BP_TRY(cursor->store->read(cursor->store->context,
                                   (uint16_t)even(cursor->position - cursor->period + FIRST),
                                   sizeof codes, codes, error));
        rise = 0;
        for (int i = 0; i < WINDOW; i++)
            rise += codes[LATER + i] - codes[i];
    }
    return BP_OK;
}

bp_result bp_cursor_read(bp_cursor *cursor, unsigned number, size_t count, bp_line *line,
                         bp_error *error) {
    const double expected = cursor->position + ((double)number - cursor->number) * cursor->period;
    const long first = even(expected - BP_LINE_LEAD);
    uint8_t codes[BP_LINE_SAMPLES];
    BP_TRY(cursor->store->read(cursor->store->context, (uint16_t)first, count, codes, error));
    bp_line_load(line, number, codes, count);
    cursor->number = number;
    cursor->position = (double)first + line->origin;
    return BP_OK;
}
