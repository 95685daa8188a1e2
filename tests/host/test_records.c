/* Line records, from frames to rows and statistics. */
#include "host/control/trace.h"
#include "host/link/records.h"
#include "tests/host/mock_board.h"
#include "tests/support/test.h"

#include <stdlib.h>

#define NS_PER_TICK (1e3 / 27 / 256)
#define LINE_HZ (27e6 / 1716)

static bp_frame record_frame(uint64_t sequence, unsigned flags, int64_t sync, int burst,
                             int64_t error) {
    bp_frame frame = {BP_PROTOCOL_VERSION, BP_FRAME_RECORD, sequence % 64, {0}};
    for (int i = 0; i < 4; i++) {
        frame.payload[1 - i % 2] = (uint8_t)(flags >> 8 * (i % 2));
        frame.payload[5 - i] = (uint8_t)((uint64_t)sync >> 8 * i);
        frame.payload[7 - i % 2] = (uint8_t)((unsigned)burst >> 8 * (i % 2));
        frame.payload[11 - i] = (uint8_t)((uint64_t)error >> 8 * i);
    }
    return frame;
}

static void rows_have_the_documented_columns(void **state) {
    (void)state;
    bp_record_decoder decoder = {0};
    const bp_time_hint hint = {.has_clocks = true, .clocks = 3000};
    const bp_frame frames[] = {record_frame(0, 0x0400, 540 * 256, 0, -27 * 256),
                               record_frame(1, 0x6C00 | 282, 2970 * 256, -27 * 128, 27 * 64),
                               record_frame(1, 0x6C00 | 282, 2970 * 256, -27 * 128, 27 * 64),
                               record_frame(2, 0xA000 | 625, 5670 * 256, 0, 0)};
    char *text = NULL;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    bp_decoder_set_origin(&decoder, 270);
    bp_write_csv_header(file);
    bp_record record;
    for (size_t i = 0; i < 4; i++)
        if (bp_decode_record(&decoder, &frames[i], &hint, &record))
            bp_write_csv_record(file, &record);
    fclose(file);
    assert_string_equal(text, "line,sync_ns,burst_ns,error_ns,secam\n"
                              ",10000.000,,-1000.000,\n"
                              "282,100000.000,99500.000,250.000,R\n"
                              "625,200000.000,,0.000,B\n");
    free(text);
}

/* A minute of a source that is 2 % fast wraps both the time stamp and the error. */
static void times_unwrap_and_losses_are_counted(void **state) {
    (void)state;
    const int64_t period = 430510, slip = period - 1716 * 256;
    bp_record_decoder decoder = {0};
    uint64_t seed = 6, skipped = 0;
    for (int64_t line = 0; line < 960000; line += 1 + (int64_t)skipped) {
        bp_frame frame = record_frame((uint64_t)line, 0, 77 + line * period, 0, line * slip);
        bp_record record;
        require(bp_decode_record(&decoder, &frame, &(bp_time_hint){0}, &record));
        require(record.missing == skipped);
        require(fabs(record.sync_ns - (double)(line * period) * NS_PER_TICK) < 1e-3);
        require(fabs(record.error_ns - (double)(line * slip) * NS_PER_TICK) < 1e-3);
        skipped =
            next_random(&seed) % 200 ? 0 : next_random(&seed) % 4 * 64 + next_random(&seed) % 3;
    }
}

/* The reader stops for some seconds of its own clock, and then finds 256 records before the gap.
 * The source's speed changes meanwhile, so time alone would miscount. */
static bp_record after_a_pause(double seconds, int64_t lost, unsigned flags, bool lock_held) {
    const int64_t nominal = (flags ? 1728 : 1716) * 256, slip = 900;
    bp_record_decoder decoder = {0};
    bp_record record;
    for (int64_t line = 0; line < 300; line++) {
        if (line == 44)
            bp_decoder_note_pause(&decoder, (uint64_t)(seconds * 1e6));
        const bp_frame frame = record_frame((uint64_t)line, flags, line * nominal, 0, 0);
        require(bp_decode_record(&decoder, &frame, &(bp_time_hint){0}, &record));
        require(record.missing == 0);
    }
    const int64_t line = 300 + lost, late = lock_held ? lost * slip : 0;
    const bp_frame frame =
        record_frame((uint64_t)line, flags, line * nominal + late, 0, lock_held ? late : -200000);
    require(bp_decode_record(&decoder, &frame, &(bp_time_hint){0}, &record));
    return record;
}

static void records_lost_in_a_long_pause_are_counted_exactly(void **state) {
    (void)state;
    static const double pauses[] = {0.1, 0.5, 0.7, 1.3, 5, 16.9, 60};
    for (size_t i = 0; i < 2 * sizeof pauses / sizeof *pauses; i++) {
        const unsigned flags = i % 2 ? 0x8000 : 0;
        const double seconds = pauses[i / 2];
        const int64_t lost = (int64_t)(seconds * (flags ? 15625 : LINE_HZ)) - 256;
        assert_int_equal(after_a_pause(seconds, lost, flags, true).missing, lost);
        /* A simulated board is slower than the reader's clock. */
        if (seconds < 10)
            assert_int_equal(after_a_pause(seconds + 6, lost, flags, true).missing, lost);
        assert_int_equal(after_a_pause(seconds, lost, flags, false).missing, lost);
    }
}

static void a_stopped_program_does_not_blame_the_board(void **state) {
    (void)state;
    mock_board board;
    mock_init(&board);
    bp_device *device = mock_open(&board);
    bp_line_trace trace;
    require(bp_trace_init(&trace, 100, NULL) == BP_OK);
    require(bp_start_records(device, bp_trace_add, &trace, NULL) == BP_OK);
    require(bp_wait_lines(device, 50, NULL) == BP_OK);
    const uint64_t first = board.line - trace.passed;
    board.lines_unread = 160000; /* ten seconds, in the middle of the next command */
    assert_int_equal(bp_wait_lines(device, 200, NULL), BP_OK);
    assert_int_equal(trace.passed, board.line - first);
    bp_trace_free(&trace);
    bp_close(device);
}

static void a_trace_has_a_gap_for_each_missing_line(void **state) {
    (void)state;
    mock_board board;
    mock_init(&board);
    board.drop_every = 100;
    board.unlock_from_line = 1001; /* for longer than the time stamp's wrap */
    board.unlock_to_line = 13001;
    bp_device *device = mock_open(&board);
    bp_line_trace trace;
    require(bp_trace_init(&trace, 14000, NULL) == BP_OK);
    assert_int_equal(bp_trace_fill(device, &trace, 5, NULL), BP_OK);
    assert_int_equal(trace.lines - trace.record_count, 12000 + 20);
    assert_int_equal(board.registers[BP_REG_records], 0);

    bp_error error;
    board.unlock_from_line = board.line + 500;
    board.unlock_to_line = UINT64_MAX;
    bp_trace_clear(&trace);
    assert_int_equal(bp_trace_fill(device, &trace, 0.3, &error), BP_MEASUREMENT);
    expect_contains(error.message, "lost lock");
    expect_between("records kept", (double)trace.record_count, 490, 500);
    bp_trace_free(&trace);
    bp_close(device);
}

static void a_relock_is_not_taken_for_wander(void **state) {
    (void)state;
    bp_line_trace trace;
    require(bp_trace_init(&trace, 3000, NULL) == BP_OK);
    for (int line = 0; line < 3000; line++) {
        if (line % 1000 >= 990) /* lock is lost in the first gap, and only records in the second */
            continue;
        double late_ns = 20 * line + 100 * cos(line * M_PI / 5);
        bp_trace_add(&trace, &(bp_record){.missing = line % 1000 ? 0 : 10,
                                          .sync_ns = line * 1e9 / LINE_HZ + late_ns,
                                          .error_ns = late_ns - (line < 1000 ? 0 : 20000)});
    }
    bp_wander wander;
    require(bp_trace_wander(&trace, &wander, NULL) == BP_OK);
    assert_int_equal(trace.relocks, 1);
    assert_int_equal(wander.gaps, 20);
    expect_within("p-p, ns", wander.peak_to_peak_ns, 200, 5);
    expect_within("offset, ppm", wander.offset_ppm, -20e6 / (1e9 / LINE_HZ + 20), 0.1);
    bp_wander_free(&wander);
    bp_trace_free(&trace);
}

enum { LINES = 8192 };
static double series[LINES];

static double noise(uint64_t *seed) {
    return next_random(seed) / 4294967296.0 - 0.5;
}

static void wander_is_found_under_a_ramp_and_gaps(void **state) {
    (void)state;
    for (uint64_t trial = 0; trial < 4; trial++) {
        uint64_t seed = trial;
        double hz = 27 + 6 * noise(&seed), second_hz = 400 + 500 * noise(&seed);
        for (size_t i = 0; i < LINES; i++) {
            double turns = 2 * M_PI * ((double)i - LINES / 2.0) / LINE_HZ;
            series[i] = 3e8 - 50e-6 * 1e9 / LINE_HZ * (double)i + 5000 * cos(hz * turns) +
                        400 * cos(second_hz * turns) + noise(&seed);
            if (i % 211 == 7)
                series[i] = NAN;
        }
        bp_wander wander;
        require(bp_measure_wander(series, LINES, LINE_HZ, &wander, NULL) == BP_OK);
        assert_int_equal(wander.gaps, 39);
        assert_int_equal(wander.tone_count, 2);
        expect_within("offset, ppm", wander.offset_ppm, 50, 0.05);
        expect_within("p-p, ns", wander.peak_to_peak_ns, 10800, 80);
        expect_within("rms, ns", wander.rms_ns, sqrt(5000 * 5000 + 400 * 400) / sqrt(2), 30);
        expect_within("first tone, Hz", wander.tones[0].hz, hz, 0.1);
        expect_within("first tone, ns p-p", wander.tones[0].peak_to_peak_ns, 10000, 100);
        expect_within("second tone, Hz", wander.tones[1].hz, second_hz, 0.1);
        expect_within("second tone, ns p-p", wander.tones[1].peak_to_peak_ns, 800, 16);
        bp_wander_free(&wander);
    }
}

static void noise_has_no_tone_and_two_lines_no_statistics(void **state) {
    (void)state;
    uint64_t seed = 7;
    for (size_t i = 0; i < LINES; i++)
        series[i] = 100 * noise(&seed);
    bp_wander wander;
    require(bp_measure_wander(series, LINES, LINE_HZ, &wander, NULL) == BP_OK);
    assert_int_equal(wander.tone_count, 0);
    expect_within("rms of uniform noise, ns", wander.rms_ns, 100 / sqrt(12), 0.5);
    bp_wander_free(&wander);
    series[1] = NAN;
    assert_int_equal(bp_measure_wander(series, 3, LINE_HZ, &wander, NULL), BP_MEASUREMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_have_the_documented_columns),
        cmocka_unit_test(times_unwrap_and_losses_are_counted),
        cmocka_unit_test(records_lost_in_a_long_pause_are_counted_exactly),
        cmocka_unit_test(a_stopped_program_does_not_blame_the_board),
        cmocka_unit_test(a_trace_has_a_gap_for_each_missing_line),
        cmocka_unit_test(a_relock_is_not_taken_for_wander),
        cmocka_unit_test(wander_is_found_under_a_ramp_and_gaps),
        cmocka_unit_test(noise_has_no_tone_and_two_lines_no_statistics),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
