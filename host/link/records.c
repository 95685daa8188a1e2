#include "host/link/records.h"

#include <math.h>

enum { TICKS_PER_CLOCK = 256, SHORTEST_LINE_CLOCKS = 1600 };
enum { ERROR_SLACK_CLOCKS = 100 }; /* more than burst time ever differs from sync time */
enum { BUFFERED_RECORDS = 600 };   /* more than the FT2232H and libftdi hold between them */
#define STAMP_WRAP (INT64_C(1) << 32)
enum {
    LINE_MASK = 0x3FF,
    FLAG_MEASURED = 1 << 10,
    FLAG_BURST = 1 << 11,
    FLAG_FROM_BURST = 1 << 12,
    FLAG_SECAM = 1 << 13,
    FLAG_SECAM_RED = 1 << 14,
    FLAG_625 = 1 << 15
};

static double nanoseconds(int64_t ticks) {
    return (double)ticks * (1e9 / BP_CLOCK_HZ / TICKS_PER_CLOCK);
}

/* The number nearest to `near` whose low 32 bits are `wrapped`. */
static int64_t unwrap(uint32_t wrapped, int64_t near) {
    return near + (int32_t)(wrapped - (uint32_t)near);
}

static double nominal_line(const bp_frame *frame) {
    return (bp_big16(frame->payload) & FLAG_625 ? 1728.0 : 1716.0) * TICKS_PER_CLOCK;
}

/* While lock holds, the time that has passed less the growth of the error is a whole number of
 * nominal lines, which the sequence number confirms. Returns that number, or 0 if they disagree. */
static uint64_t lines_in_lock(const bp_record_decoder *decoder, const bp_frame *frame,
                              int64_t sync) {
    const int64_t growth = unwrap(bp_big32(frame->payload + 8), decoder->error) - decoder->error;
    const double ticks = (double)(sync - decoder->sync - growth);
    const double lines = round(ticks / nominal_line(frame));
    if (lines < 1 ||
        fabs(ticks - lines * nominal_line(frame)) > ERROR_SLACK_CLOCKS * TICKS_PER_CLOCK)
        return 0;
    return (decoder->sequence + (uint64_t)lines) % BP_TAGS == frame->tag ? (uint64_t)lines : 0;
}

/* Adds the wraps of the time stamp that went by while nobody read. The host's clock gives the most
 * that there can be, and a simulated board is slower than that. */
static int64_t add_unread_wraps(const bp_record_decoder *decoder, const bp_frame *frame,
                                int64_t sync) {
    const int64_t room = decoder->sync + decoder->unread + STAMP_WRAP / 2 - sync;
    if (decoder->unread <= 0 || room < STAMP_WRAP || lines_in_lock(decoder, frame, sync) == 1)
        return sync;
    const int64_t latest = sync + room / STAMP_WRAP * STAMP_WRAP;
    for (int64_t guess = latest; guess >= sync; guess -= STAMP_WRAP)
        if (lines_in_lock(decoder, frame, guess))
            return guess;
    return latest;
}

static int64_t unwrap_sync(const bp_record_decoder *decoder, const bp_frame *frame,
                           const bp_time_hint *hint) {
    const uint32_t stamp = bp_big32(frame->payload + 2);
    if (hint->has_clocks)
        return unwrap(stamp, (int64_t)hint->clocks * TICKS_PER_CLOCK);
    if (!decoder->started)
        return stamp;
    /* A record trails its line a little, so a few of the counted lines may have followed it. */
    int64_t lines = hint->lines_since > 4 ? (int64_t)hint->lines_since - 4 : 0;
    int64_t earliest = decoder->sync + lines * SHORTEST_LINE_CLOCKS * TICKS_PER_CLOCK;
    return add_unread_wraps(decoder, frame, earliest + (uint32_t)(stamp - (uint32_t)earliest));
}

/* Across a loss of lock, the sequence number gives the count modulo 64, and time gives the rest. */
static uint64_t count_missing(const bp_record_decoder *decoder, const bp_frame *frame,
                              int64_t sync) {
    const uint64_t lines = lines_in_lock(decoder, frame, sync);
    if (lines)
        return lines - 1;
    unsigned few = (frame->tag - decoder->sequence - 1U) % BP_TAGS;
    double by_time = (double)(sync - decoder->sync) / decoder->period - 1;
    return few + BP_TAGS * (uint64_t)fmax(0, round((by_time - few) / BP_TAGS));
}

void bp_decoder_note_pause(bp_record_decoder *decoder, uint64_t microseconds) {
    const int64_t ticks = (int64_t)microseconds * (BP_CLOCK_HZ / 1000000) * TICKS_PER_CLOCK;
    if (ticks < STAMP_WRAP / 2)
        return;
    decoder->unread += ticks;
    decoder->records_to_gap = BUFFERED_RECORDS;
}

/* A pause is forgotten once its gap has come, or can no longer come. */
static void use_up_pause(bp_record_decoder *decoder, int64_t ticks) {
    decoder->records_to_gap -= decoder->records_to_gap > 0;
    decoder->unread =
        decoder->records_to_gap && decoder->unread > ticks ? decoder->unread - ticks : 0;
}

void bp_decoder_set_origin(bp_record_decoder *decoder, uint64_t clocks) {
    decoder->has_origin = true;
    decoder->origin = (int64_t)clocks * TICKS_PER_CLOCK;
}

bool bp_decode_record(bp_record_decoder *decoder, const bp_frame *frame, const bp_time_hint *hint,
                      bp_record *record) {
    unsigned flags = bp_big16(frame->payload);
    uint32_t stamp = bp_big32(frame->payload + 2);
    int16_t burst = (int16_t)bp_big16(frame->payload + 6);
    if (decoder->started && frame->tag == decoder->sequence && stamp == (uint32_t)decoder->sync)
        return false;

    int64_t sync = unwrap_sync(decoder, frame, hint);
    uint64_t missing = 0;
    if (!decoder->started) {
        decoder->period = nominal_line(frame);
        if (!decoder->has_origin)
            decoder->origin = sync;
    } else {
        missing = count_missing(decoder, frame, sync);
        use_up_pause(decoder, sync - decoder->sync);
        double length = (double)(sync - decoder->sync);
        if (missing == 0 && fabs(length / decoder->period - 1) < 0.05)
            decoder->period += (length - decoder->period) / 64;
    }
    decoder->error = unwrap(bp_big32(frame->payload + 8), decoder->started ? decoder->error : 0);
    decoder->started = true;
    decoder->sync = sync;
    decoder->sequence = frame->tag;

    *record = (bp_record){
        .line = flags & LINE_MASK,
        .missing = missing,
        .sync_ns = nanoseconds(sync - decoder->origin),
        .burst_ns = flags & FLAG_BURST ? nanoseconds(sync + burst - decoder->origin) : NAN,
        .error_ns = nanoseconds(decoder->error),
        .measured = flags & FLAG_MEASURED,
        .from_burst = flags & FLAG_FROM_BURST,
        .lines_625 = flags & FLAG_625,
    };
    if (flags & FLAG_SECAM)
        record->secam = flags & FLAG_SECAM_RED ? 'R' : 'B';
    return true;
}

void bp_write_csv_header(FILE *file) {
    fputs("line,sync_ns,burst_ns,error_ns,secam\n", file);
}

void bp_write_csv_record(FILE *file, const bp_record *record) {
    if (record->line)
        fprintf(file, "%u", record->line);
    fprintf(file, ",%.3f,", record->sync_ns);
    if (!isnan(record->burst_ns))
        fprintf(file, "%.3f", record->burst_ns);
    fprintf(file, ",%.3f,", record->error_ns);
    if (record->secam)
        fputc(record->secam, file);
    fputc('\n', file);
}
