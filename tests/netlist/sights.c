#include "tests/netlist/sights.h"

#include "host/control/registers.h"
#include "host/link/protocol.h"
#include "sim/board/board.h"
#include "sim/board/converters.h"
#include "sim/board/uart.h"
#include "sim/measure/standards.h"
#include "sim/measure/trace.h"
#include "tests/netlist/tour.h"
#include "tests/support/test.h"

static const double NTSC_HZ = 315e6 / 88;

/* The output from the 0H that is nearest to a line of the tour. */
static struct trace line_at(const uint32_t *outputs, int line) {
    static int16_t samples[TOUR_LINE];
    const uint32_t *pins = outputs + (size_t)line * TOUR_LINE - TOUR_LINE / 2;
    const uint32_t sync = SIM_PIN_SYNC << CORE_OUT_PINS_SHIFT;
    size_t start = 1;
    while (!(pins[start] & ~pins[start - 1] & sync))
        require(++start < 2 * (size_t)TOUR_LINE);
    for (size_t n = 0; n < TOUR_LINE; n++)
        samples[n] = sim_dac_sample(pins[start + n] & CORE_OUT_DAC);
    return (struct trace){.samples = samples, .count = TOUR_LINE};
}

static double ire(struct trace line, double from_us, double to_us) {
    return trace_tone(line, from_us, to_us, NTSC_HZ).level / VOLTS_PER_IRE;
}

static double degrees_from_burst(struct trace line, double from_us, double to_us) {
    return phasor_degrees(trace_tone(line, from_us, to_us, NTSC_HZ).phasor /
                          trace_tone(line, 5.8, 7.3, NTSC_HZ).phasor);
}

static void expect_turned_input(const char *mode, struct trace line) {
    expect_within(text_of("%s: luminance, IRE", mode), ire(line, 20, 30), 7.5 + 0.925 * TOUR_LUMA,
                  3);
    expect_within(text_of("%s: turned chroma, degrees from burst", mode),
                  degrees_from_burst(line, 14, 18), TOUR_DEGREES + TOUR_HUE - 180, 10);
}

static void expect_video(const uint32_t *outputs) {
    struct trace line = line_at(outputs, TOUR_INSERT - 1);
    double porch_hz = trace_frequency(line, 7, 10, SECAM_LOWEST_HZ, SECAM_HIGHEST_HZ);
    expect_below("generate: SECAM porch from a rest frequency, Hz",
                 fmin(fabs(porch_hz - SECAM_RED_HZ), fabs(porch_hz - SECAM_BLUE_HZ)), 10e3);
    expect_above("generate: yellow bar, IRE", ire(line, 19, 22), 55);

    line = line_at(outputs, TOUR_LINE_1 + 18);
    expect_within("insert: VIRS pedestal, IRE", ire(line, 16, 32), 70, 1);
    expect_within("insert: VIRS phase, degrees", degrees_from_burst(line, 16, 20), 0, 10);
    expect_turned_input("insert", line_at(outputs, TOUR_GENLOCK - 1));

    line = line_at(outputs, TOUR_TBC - 1);
    expect_within("genlock: yellow bar, degrees from burst", degrees_from_burst(line, 18, 21), -13,
                  5);

    expect_turned_input("tbc", line_at(outputs, TOUR_END - 2));
    const uint32_t *end = outputs + (size_t)TOUR_END * TOUR_LINE;
    assert_int_equal((end[0] | end[8]) >> CORE_OUT_LEDS_SHIFT, SIM_LED_LOCK);
}

static void expect_frames(const uint32_t *outputs) {
    int records = 0, stages_locked = 0, picture_samples = 0;
    bp_frame_parser parser = {0};
    sim_uart uart;
    sim_uart_init(&uart, BP_BAUD);
    for (size_t n = 0; n < TOUR_CLOCKS; n++) {
        uint8_t level = outputs[n] >> CORE_OUT_UART_SHIFT & 1, byte;
        bp_frame frame;
        sim_uart_listen(&uart, &level, 1);
        if (!sim_uart_read(&uart, &byte, 1) || !bp_parse_byte(&parser, byte, &frame))
            continue;
        if (frame.kind == BP_FRAME_RECORD)
            records++;
        else if (frame.kind == BP_FRAME_SAMPLES)
            for (int i = 0; i < BP_SAMPLES_PER_FRAME; i++)
                picture_samples += frame.payload[2 + i] > 110 && frame.payload[2 + i] < 175;
        else if (frame.tag != TAG_OTHER)
            stages_locked += bp_big32(frame.payload + 4) == BP_ONE;
    }
    expect_above("line records", records, 15);
    expect_within("captured samples of the picture", picture_samples, 3 * BP_SAMPLES_PER_FRAME, 0);
    expect_within("of insert, genlock and tbc, those that locked", stages_locked, 3, 0);
    assert_int_equal(parser.skipped, 0);
}

void expect_whole_tour(const uint32_t *outputs) {
    expect_video(outputs);
    expect_frames(outputs);
    assert_true(outputs[TOUR_CLOCKS - 1] & CORE_OUT_REBOOT);
}

void expect_whole_frame_tour(const uint32_t *outputs) {
    expect_turned_input("frame", line_at(outputs, FRAME_TOUR_END - 2));
    assert_true(outputs[FRAME_TOUR_CLOCKS - 1] & CORE_OUT_REBOOT);
}
