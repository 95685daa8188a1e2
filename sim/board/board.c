#include "sim/board/board.h"

#include <stdlib.h>

#include "sim/board/analogue.h"
#include "sim/board/converters.h"
#include "sim/board/follower.h"

enum { BLOCK = 1024 };

_Static_assert(SIM_DAC_LATENCY == 1, "the outputs are taken one clock edge late");

enum { CONFIGURATION_CLOCKS = 70 * 27000 };

/* The memories have nothing to do while these are clear, and the green LED stays as it is. */
enum {
    BUS_IN_USE = CORE_OUT_FLASH_SELECT | CORE_OUT_FLASH_PULSE | CORE_OUT_PSRAM_DRIVE |
                 CORE_OUT_PSRAM_BURST | CORE_OUT_REBOOT,
    BUS_AT_REST = CORE_IN_FLASH | 0xff << CORE_IN_PSRAM_SHIFT,
    LED_PERSISTENCE = 8 /* clocks */
};

struct sim_board {
    struct core core;
    struct follower *follower; /* if there is one, `core` is its leader */
    struct flash own_flash;    /* it holds the programs, which are loaded from here */
    struct flash *flash;       /* the chip on the bus */
    struct psram psram;
    bool psram_fitted;
    uint32_t bus_outputs, bus_inputs; /* when the memories last had their turn */
    uint32_t button;
    uint64_t clocks;              /* since power-on */
    uint64_t configured, started; /* when the latest image was, or will be */
    uint64_t green_ended;
    sim_adc adc;
    sim_analogue *real; /* NULL on the ideal board */
    int16_t dac_samples[SIM_DAC_CODES];
};

static void configure(sim_board *board, enum core_image image) {
    core_open_part(&board->core, image, board->follower ? CORE_LEADER : CORE_WHOLE);
    if (board->follower)
        follower_open(board->follower, image);
    for (int i = 0; i < CORE_RESET_CLOCKS; i++)
        core_tick(&board->core, CORE_IN_IDLE | CORE_IN_RESET);
    board->started = board->clocks + CORE_LOAD_CLOCKS;
    flash_power_up(&board->own_flash);
    board->own_flash.asleep = true;
}

static void reconfigure(sim_board *board) {
    if (board->configured < board->clocks) {
        board->configured = board->clocks + CONFIGURATION_CLOCKS;
        board->core.outputs.aval = CORE_OUT_FLOATING;
    } else if (board->configured == board->clocks) {
        core_close(&board->core);
        configure(board, board->core.image == CORE_MAIN ? CORE_FRAME : CORE_MAIN);
    }
}

static void drive_bus(sim_board *board, uint32_t outputs) {
    const uint32_t before = board->bus_outputs;
    board->bus_outputs = outputs;
    board->bus_inputs = core_drive_flash(board->flash, outputs, board->clocks);
    /* The chip on the bus hears the loader too, which is what wakes it. */
    if (board->clocks < board->started && board->flash != &board->own_flash)
        board->bus_inputs = core_drive_flash(&board->own_flash, outputs, board->clocks);
    board->bus_inputs |= board->psram_fitted
                             ? core_drive_psram(&board->psram, outputs, before, board->clocks)
                             : 0xffU << CORE_IN_PSRAM_SHIFT;
    if (before & CORE_OUT_PSRAM_SELECT)
        board->green_ended = board->clocks;
}

static inline void tick(sim_board *board, uint32_t inputs) {
    const uint32_t outputs = board->core.outputs.aval, before = board->bus_outputs;
    if (((outputs | before) & BUS_IN_USE) | ((outputs ^ before) & CORE_OUT_PSRAM_SELECT)) {
        drive_bus(board, outputs);
        if (outputs & CORE_OUT_REBOOT) {
            board->clocks++;
            reconfigure(board);
            return;
        }
    }
    board->clocks++;
    core_tick(&board->core, inputs | board->bus_inputs);
}

/* The DAC and the pins, once for each clock. */
static inline uint32_t take_video(sim_board *board) {
    return board->follower ? follower_pass(board->follower, &board->core)
                           : board->core.outputs.aval;
}

sim_board *sim_board_new(struct flash *flash, bool in_halves) {
    sim_board *board = calloc(1, sizeof *board);
    if (!board)
        return NULL;
    board->follower = in_halves ? calloc(1, sizeof *board->follower) : NULL;
    if ((in_halves && !board->follower) || !flash_init(&board->own_flash) ||
        !psram_init(&board->psram)) {
        flash_free(&board->own_flash);
        free(board->follower);
        free(board);
        return NULL;
    }
    sim_adc_init(&board->adc);
    for (unsigned code = 0; code < SIM_DAC_CODES; code++)
        board->dac_samples[code] = sim_dac_sample(code);

    board->flash = &board->own_flash;
    core_install_program(board->flash);
    board->psram_fitted = true;
    board->bus_inputs = BUS_AT_REST;
    configure(board, CORE_MAIN);
    while (board->clocks < board->started) {
        take_video(board);
        tick(board, CORE_IN_IDLE);
    }
    if (flash) {
        flash_power_up(flash);
        board->flash = flash;
    }
    return board;
}

void sim_board_free(sim_board *board) {
    if (!board)
        return;
    core_close(&board->core);
    if (board->follower)
        follower_close(board->follower);
    free(board->follower);
    flash_free(&board->own_flash);
    psram_free(&board->psram);
    free(board->real);
    free(board);
}

struct flash *sim_board_flash(sim_board *board) {
    return board->flash;
}

void sim_board_reconfigure(sim_board *board) {
    core_close(&board->core);
    board->configured = 0;
    configure(board, CORE_MAIN);
}

struct psram *sim_board_psram(sim_board *board) {
    return &board->psram;
}

void sim_board_remove_psram(sim_board *board) {
    board->psram_fitted = false;
}

bool sim_board_make_real(sim_board *board) {
    if (!board->real)
        board->real = sim_analogue_new();
    return board->real != NULL;
}

void sim_board_run(sim_board *board, const sim_wires *wires, size_t clocks) {
    const sim_wires to = *wires;
    const uint32_t steady = board->button | (board->real ? 0U : CORE_IN_UNFILTERED);

    for (size_t first = 0; first < clocks; first += BLOCK) {
        size_t count = clocks - first < BLOCK ? clocks - first : BLOCK;
        uint8_t codes[BLOCK];
        const float *volts = to.volts ? to.volts + first : NULL;
        if (board->real)
            sim_analogue_input(board->real, volts, codes, count);
        else
            sim_adc_convert(&board->adc, volts, codes, count);

        for (size_t n = first; n < first + count; n++) {
            const uint32_t video = take_video(board);
            if (to.dac)
                to.dac[n] = board->dac_samples[video & CORE_OUT_DAC];
            if (to.pins)
                to.pins[n] = video >> CORE_OUT_PINS_SHIFT & 15;
            if (to.uart_tx)
                to.uart_tx[n] = board->core.outputs.aval >> CORE_OUT_UART_SHIFT & 1;
            bool uart = !to.uart_rx || to.uart_rx[n];
            tick(board, codes[n - first] | (uart ? CORE_IN_UART : 0U) | steady);
        }
        if (board->real && to.dac)
            sim_analogue_output(board->real, to.dac + first, count);
    }
    /* A select that never ends must be noticed too. */
    if (board->psram.pins.selected && !(board->bus_outputs & BUS_IN_USE))
        psram_drive(&board->psram, core_time(board->clocks, 0), board->psram.pins);
}

uint64_t sim_board_video_lag(const sim_board *board) {
    return board->follower ? FOLLOWER_LAG : 0;
}

uint64_t sim_board_clocks(const sim_board *board) {
    return board->clocks - CORE_LOAD_CLOCKS;
}

uint64_t sim_board_uptime(const sim_board *board) {
    return board->clocks > board->started ? board->clocks - board->started : 0;
}

void sim_board_charge(sim_board *board, double volts) {
    board->adc.capacitor_volts = volts;
    if (board->real)
        sim_analogue_charge(board->real, volts);
}

void sim_board_press(sim_board *board, bool pressed) {
    board->button = pressed ? CORE_IN_BUTTON : 0;
}

unsigned sim_board_leds(const sim_board *board) {
    const bool glowing = board->clocks - board->green_ended < LED_PERSISTENCE;
    return (board->core.outputs.aval >> CORE_OUT_LEDS_SHIFT & 3) | (glowing ? SIM_LED_LOCK : 0U);
}
