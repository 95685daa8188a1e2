/* Reading single lines from a board's line store. The link carries ten samples for each line that
 * goes by, so a whole line takes more than half a field, and nothing is read that is not needed. */
#ifndef BP_MEASURE_STORE_H
#define BP_MEASURE_STORE_H

#include "host/measure/line.h"

enum { BP_HELD_LINES = 32 };

/* A board, or whatever a test puts in its place. */
typedef struct {
    void *context;
    bp_result (*status)(void *context, bp_status *status, bp_error *error);
    /* As bp_hold_store and bp_read_samples. */
    bp_result (*hold)(void *context, unsigned line, uint16_t *start, bp_error *error);
    bp_result (*read)(void *context, uint16_t position, size_t count, uint8_t *codes,
                      bp_error *error);
} bp_store;

/* The caller ends with bp_release_store. */
bp_store bp_store_of(bp_device *device);

/* Follows the sync pulses through the held lines. */
typedef struct {
    const bp_store *store;
    double period;   /* samples in a line */
    unsigned number; /* the line last read, */
    double position; /* and its 0H */
} bp_cursor;

bp_result bp_cursor_hold(bp_cursor *cursor, unsigned number, bp_error *error);

/* The same for the first line after vertical sync. Just after a cut the board may misnumber the
 * lines, so this tries again if the line before has no equalising pulse. Some sources never do. */
bp_result bp_cursor_hold_blanking(bp_cursor *cursor, unsigned number, bp_error *error);

/* Reads the first `count` samples of a held line. */
bp_result bp_cursor_read(bp_cursor *cursor, unsigned number, size_t count, bp_line *line,
                         bp_error *error);

#endif
