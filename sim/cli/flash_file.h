/* --flash FILE: the board's flash, carried from run to run as a raw image. */
#ifndef SIM_CLI_FLASH_FILE_H
#define SIM_CLI_FLASH_FILE_H

#include "sim/board/flash.h"
#include "sim/cli/options.h"

/* Makes the chip, which is erased wherever the file, if any, does not reach. */
bp_result read_flash_file(struct flash *flash, const cli_options *options, bp_error *error);

/* A file that exists is left alone unless the chip has been written. `path` may be NULL. */
bp_result write_flash_file(const struct flash *flash, const char *path, bp_error *error);

#endif
