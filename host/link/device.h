/* Raw access to a board, for the library, the simulator and the tests. */
#ifndef BP_DEVICE_H
#define BP_DEVICE_H

#include "host/backporch.h"
#include "host/control/registers.h"

bp_result bp_read_registers(bp_device *device, unsigned address, size_t count, uint32_t *words,
                            bp_error *error);
bp_result bp_write_register(bp_device *device, unsigned address, uint32_t word, bp_error *error);

/* Writes even after a cancel, for leaving the board as it was found. */
bp_result bp_restore_register(bp_device *device, unsigned address, uint32_t word, bp_error *error);

/* Drops the record handler without telling the board, for when the link has failed. */
void bp_forget_records(bp_device *device);

/* Reads the line store from any position. */
bp_result bp_read_samples(bp_device *device, uint16_t position, size_t count, uint8_t *codes,
                          bp_error *error);

/* The board sends at most one reply and one record a line, so counting them gives a lower bound
 * on the board's own time, which holds for a slow simulated board too. */
uint64_t bp_lines_elapsed(const bp_device *device);
bp_result bp_wait_lines(bp_device *device, unsigned lines, bp_error *error);

/* Polls until the register holds `word`; BP_MEASUREMENT if it does not within `lines` lines. */
bp_result bp_wait_register(bp_device *device, unsigned address, uint32_t word, unsigned lines,
                           bp_error *error);

/* The transport's clock. */
double bp_seconds(const bp_device *device);

#endif
