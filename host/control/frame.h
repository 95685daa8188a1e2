/* mode=frame, which needs the PSRAM and has an FPGA image of its own. */
#ifndef BP_FRAME_H
#define BP_FRAME_H

#include "host/backporch.h"

/* The values of the psram register. */
typedef enum { BP_PSRAM_NONE, BP_PSRAM_FITTED, BP_PSRAM_WORKING, BP_PSRAM_FAULTY } bp_psram;

bp_result bp_read_psram(bp_device *device, bp_psram *psram, bp_error *error);

/* Fails, with the reason, unless the board can change to mode=frame. */
bp_result bp_require_psram(bp_device *device, bp_error *error);

/* After the mode has been written: waits until the image that has it is running. */
bp_result bp_wait_image(bp_device *device, bool frame, bp_error *error);

#endif
