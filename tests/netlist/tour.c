#include "tests/netlist/tour.h"

#include <stdlib.h>

#include "host/control/settings.h"
#include "host/link/protocol.h"
#include "sim/board/converters.h"
#include "sim/board/uart.h"
#include "sim/sources/source.h"
#include "tests/support/test.h"

static uint32_t inputs[FRAME_TOUR_CLOCKS];
static int next_line; /* on which a command can be sent */

static void wait_for(int line) {
    require(line >= next_line);
    next_line = line;
}

static void send_command(unsigned operation, unsigned tag, unsigned address, uint32_t data) {
    uint8_t bytes[BP_COMMAND_BYTES], levels[TOUR_LINE];
    bp_encode_command(&(bp_command){BP_PROTOCOL_VERSION, operation, tag, address, data}, bytes);
    sim_uart uart;
    sim_uart_init(&uart, BP_BAUD);
    sim_uart_write(&uart, bytes, sizeof bytes);
    sim_uart_drive(&uart, levels, TOUR_LINE);

    /* From the middle of the line, so that the command is complete just before the next.
     * The board takes it in the course of that line. */
    uint32_t *pins = inputs + (size_t)next_line * TOUR_LINE + TOUR_LINE / 2;
    next_line += 2;
    for (size_t n = 0; n < TOUR_LINE; n++)
        if (!levels[n])
            pins[n] &= ~(uint32_t)CORE_IN_UART;
}

static void control(unsigned address, uint32_t value) {
    send_command(BP_OP_WRITE, TAG_OTHER, address, value * BP_ONE);
}

static void set(const char *name, const char *value) {
    bp_error error;
    uint32_t word = 0;
    const bp_setting *setting = bp_find_setting(name, &error);
    require(setting && bp_parse_value(setting, value, &word, &error) == BP_OK);
    send_command(BP_OP_WRITE, TAG_OTHER, setting->address, word);
}

/* Asks whether the stage that is ending has locked. */
static void end_stage(int line, unsigned tag) {
    wait_for(line - 4);
    send_command(BP_OP_READ, tag, BP_REG_output_locked, BP_ONE);
    wait_for(line);
}

static void play_host(void) {
    set("norm", "secam");
    control(BP_REG_restart, 1);
    set("virs", "on");
    set("hue", text_of("%d", TOUR_HUE));
    set("h-offset", "1435"); /* the delay of insert, so that genlock has no way to slew */
    set("colour-under", "on");

    wait_for(TOUR_INSERT);
    set("norm", "ntsc");
    set("mode", "insert");
    control(BP_REG_restart, 1);
    /* This one puts the generator on the input's line, which saves waiting for the picture. */
    wait_for(TOUR_LINE_1 - 4);
    control(BP_REG_restart, 1);
    control(BP_REG_records, 1);
    wait_for(TOUR_LINE_1 + 19);
    control(BP_REG_records, 0);
    control(BP_REG_scope_state, 1);
    end_stage(TOUR_GENLOCK, TAG_INSERT_LOCKED);

    set("mode", "genlock");
    control(BP_REG_restart, 1);
    wait_for(TOUR_LINE_1 + 58);
    send_command(BP_OP_SAMPLES, TAG_SAMPLES, 0,
                 3 * BP_ONE + ((TOUR_LINE_1 + 40) * TOUR_LINE + TOUR_LINE / 2) / 2 * 2 % 65536);
    wait_for(TOUR_LINE_1 + 63);
    control(BP_REG_scope_state, 0);
    end_stage(TOUR_TBC, TAG_GENLOCK_LOCKED);

    set("mode", "tbc");
    control(BP_REG_restart, 1);
    end_stage(TOUR_END, TAG_TBC_LOCKED);
    set("mode", "frame");
}

/* The restart puts the output just over a field behind the input. */
static void play_host_of_frames(void) {
    wait_for(FRAME_TOUR_FIELD - 4);
    set("hue", text_of("%d", TOUR_HUE));
    wait_for(FRAME_TOUR_FIELD + 1);
    control(BP_REG_restart, 1);
    wait_for(FRAME_TOUR_END);
    set("mode", "tbc");
}

static void play_video(int first_line, size_t clocks) {
    const double complex chroma = 0.2 * cexp(I * TOUR_DEGREES * M_PI / 180);
    const struct source_options options = {.start_line = first_line,
                                           .picture = PICTURE_FLAT,
                                           .colour = {TOUR_LUMA / 100.0, chroma},
                                           .rate_ppm = TOUR_PPM,
                                           .colour_under = true,
                                           .snr_db = 40};
    static float volts[FRAME_TOUR_CLOCKS];
    static uint8_t codes[FRAME_TOUR_CLOCKS];
    struct source *source = source_new(&options);
    require(source);
    source_read(source, volts, clocks);
    source_free(source);

    sim_adc adc;
    sim_adc_init(&adc);
    adc.capacitor_volts = 0.2;
    sim_adc_convert(&adc, volts, codes, clocks);
    for (size_t n = 0; n < clocks; n++)
        inputs[n] = CORE_IN_UART | codes[n];
}

struct tour main_tour(void) {
    next_line = 0;
    play_video(525 - TOUR_LINE_1, TOUR_CLOCKS);
    play_host();
    return (struct tour){CORE_MAIN, inputs, TOUR_CLOCKS};
}

struct tour frame_tour(void) {
    next_line = 0;
    play_video(263 - FRAME_TOUR_FIELD, FRAME_TOUR_CLOCKS);
    play_host_of_frames();
    return (struct tour){CORE_FRAME, inputs, FRAME_TOUR_CLOCKS};
}
