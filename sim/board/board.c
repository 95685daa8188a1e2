#include "sim/board/board.h"

#include <stdlib.h>

#include "sim/board/analogue.h"
#include "sim/board/converters.h"
#include "sim/board/core.h"

enum { BLOCK = 1024 };

_Static_assert(SIM_DAC_LATENCY == 1, "the outputs are taken one clock edge late");

struct sim_board {
    struct core core;
    struct flash own_flash; /* it holds the program, which is loaded from here */
    struct flash *flash;    /* the chip on the bus */
    uint32_t button;
    uint64_t clocks; /* since power-on */
    sim_adc adc;
    sim_analogue *real; /* NULL on the ideal board */
    int16_t dac_samples[SIM_DAC_CODES];
};

static inline void tick(sim_board *board, uint32_t inputs) {
    inputs |= core_drive_flash(board->flash, board->core.outputs.aval, board->clocks++);
    core_tick(&board->core, inputs);
}

sim_board *sim_board_new(struct flash *flash) {
    sim_board *board = calloc(1, sizeof *board);
    if (!board || !flash_init(&board->own_flash)) {
        free(board);
        return NULL;
    }
    sim_adc_init(&board->adc);
    for (unsigned code = 0; code < SIM_DAC_CODES; code++)
        board->dac_samples[code] = sim_dac_sample(code);

    board->flash = &board->own_flash;
    core_install_program(board->flash);
    core_open(&board->core);
    for (int i = -CORE_RESET_CLOCKS; i < CORE_LOAD_CLOCKS; i++)
        tick(board, CORE_IN_IDLE | (i < 0 ? CORE_IN_RESET : 0));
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
    flash_free(&board->own_flash);
    free(board->real);
    free(board);
}

struct flash *sim_board_flash(sim_board *board) {
    return board->flash;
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
            uint32_t outputs = board->core.outputs.aval;
            if (to.dac)
                to.dac[n] = board->dac_samples[outputs & CORE_OUT_DAC];
            if (to.pins)
                to.pins[n] = outputs >> CORE_OUT_PINS_SHIFT & 15;
            if (to.uart_tx)
                to.uart_tx[n] = outputs >> CORE_OUT_UART_SHIFT & 1;
            bool uart = !to.uart_rx || to.uart_rx[n];
            tick(board, codes[n - first] | (uart ? CORE_IN_UART : 0U) | steady);
        }
        if (board->real && to.dac)
            sim_analogue_output(board->real, to.dac + first, count);
    }
}

uint64_t sim_board_clocks(const sim_board *board) {
    return board->clocks - CORE_RESET_CLOCKS - CORE_LOAD_CLOCKS;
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
    return board->core.outputs.aval >> CORE_OUT_LEDS_SHIFT & 3;
}
