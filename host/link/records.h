/* Line records: from wrapping fixed-point fields to nanoseconds. */
#ifndef BP_RECORDS_H
#define BP_RECORDS_H

#include "host/backporch.h"
#include "host/link/protocol.h"

/* Starts zeroed. Times are in ticks of 1/256 clock. */
typedef struct {
    bool started, has_origin;
    int64_t origin, sync, error;
    unsigned sequence;
    double period;  /* mean line */
    int64_t unread; /* a pause of the reader's, whose gap is still behind the buffered records */
    unsigned records_to_gap; /* at most */
} bp_record_decoder;

/* What is known of the board's time, to count the wraps of its time stamp. */
typedef struct {
    bool has_clocks;
    uint64_t clocks;      /* since reset */
    uint64_t lines_since; /* otherwise: the fewest lines since the last record */
} bp_time_hint;

void bp_decoder_set_origin(bp_record_decoder *decoder, uint64_t clocks);

/* Tells the decoder how long it has been since the link was last read. */
void bp_decoder_note_pause(bp_record_decoder *decoder, uint64_t microseconds);

/* False for a repeat of the last record. */
bool bp_decode_record(bp_record_decoder *decoder, const bp_frame *frame, const bp_time_hint *hint,
                      bp_record *record);

#endif
