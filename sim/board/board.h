/* The virtual board at its connectors: the gateware between the two converters. */
#ifndef SIM_BOARD_BOARD_H
#define SIM_BOARD_BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "sim/board/flash.h"
#include "sim/board/psram.h"

enum { SIM_PIN_SYNC = 1, SIM_PIN_BLANKING = 2, SIM_PIN_BURST_GATE = 4, SIM_PIN_SWITCH = 8 };
enum { SIM_LED_LOCK = 1, SIM_LED_SIGNAL = 2 };

typedef struct sim_board sim_board;

/* One element for each clock; element n of each is the same instant. Any may be NULL. */
typedef struct {
    const float *volts;     /* video input; open if NULL */
    const uint8_t *uart_rx; /* 0 or 1, into the FPGA; idle if NULL */
    int16_t *dac;           /* video output: 32767 is 1 V, and blanking is 0 */
    uint8_t *pins;
    uint8_t *uart_tx;
} sim_wires;

/* Powers a board up and waits until it has loaded its program. NULL if memory runs out.
 *
 * `flash` must outlast the board; with NULL the board has a chip of its own. The gateware
 * and its program are always this build's, whatever the chip holds.
 *
 * `in_halves` gives the output path a thread of its own, which is faster if a processor core is
 * free. The video is the same, but comes late. Such a board cannot be made real, and lacks the
 * self-test's loop. */
sim_board *sim_board_new(struct flash *flash, bool in_halves);
void sim_board_free(sim_board *board);

struct flash *sim_board_flash(sim_board *board);

/* As after the FPGA's reset pin: the main image starts afresh, and the memories keep their
 * contents. */
void sim_board_reconfigure(sim_board *board);

/* For its objection and its faults; and to make it a board without one, before the first run. */
struct psram *sim_board_psram(sim_board *board);
void sim_board_remove_psram(sim_board *board);

/* Puts the paths of analogue.h in place of the ideal converters, before the first run. False if
 * memory runs out. */
bool sim_board_make_real(sim_board *board);

/* The result does not depend on how a run is divided into calls. */
void sim_board_run(sim_board *board, const sim_wires *wires, size_t clocks);

/* The clocks by which `dac` and `pins` are behind the other wires. */
uint64_t sim_board_video_lag(const sim_board *board);

/* Clocks since the first program started, and since the latest did: mode=frame has its own. */
uint64_t sim_board_clocks(const sim_board *board);
uint64_t sim_board_uptime(const sim_board *board);

/* Charges the input's coupling capacitor, as a signal with this mean would in time. */
void sim_board_charge(sim_board *board, double volts);

void sim_board_press(sim_board *board, bool pressed);
unsigned sim_board_leds(const sim_board *board);

#endif
