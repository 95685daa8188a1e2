/* Judges the NTSC lines of the self-test, as the loop inside the FPGA stores them. The figures
 * are the standard's. Each function takes a line's samples from 0H on. */
#ifndef BP_PROBE_H
#define BP_PROBE_H

#include <stdbool.h>
#include <stdint.h>

enum { BP_PROBE_LINE = 1716 };

/* Input codes for each one of the standard's: the loop converts only roughly. */
#define BP_LOOP_GAIN (33.0 / 32)

/* The largest departure from what the line should be, in input codes of 7.8 mV. */
double bp_probe_bars(const uint8_t *line);
double bp_probe_virs(const uint8_t *line);
double bp_probe_echo(const uint8_t *line);
double bp_probe_stretched_bars(const uint8_t *line);
double bp_probe_turned_bars(const uint8_t *line, const uint8_t *turned_further);

/* The largest difference between the store's two RAMs, where a line of bars is flat. */
double bp_probe_store(const uint8_t *line);

/* Whether these samples, from anywhere in a frame, have sync tips and blanking at their levels. */
bool bp_probe_has_sync(const uint8_t *codes, int count);

#endif
