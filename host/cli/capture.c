/* What the commands that capture lines have in common. */
#include "host/cli/cli.h"
#include "host/link/device.h"

enum { SWITCH_LINES = 1250 };

void cli_note_capture(const bp_status *status) {
    if (status->mode >= BP_MODE_TBC)
        fputs("backporch: note: the corrector shows black while the store is captured\n", stderr);
}

bp_result cli_with_loopback(cli_run *run, bp_result (*work)(cli_run *run, void *context),
                            void *context) {
    bp_status status;
    BP_TRY(bp_read_status(run->device, &status, run->error));
    if (status.mode != BP_MODE_GENERATE)
        return bp_fail(run->error, BP_USAGE,
                       "--loopback needs mode=generate: in mode=%s the output would follow itself",
                       bp_mode_name(status.mode));
    bp_result result = bp_write_register(run->device, BP_REG_loopback, BP_ONE, run->error);
    if (result == BP_OK) /* until lock no longer describes the real input */
        result = bp_wait_lines(run->device, SWITCH_LINES, run->error);
    if (result == BP_OK)
        result = work(run, context);
    if (result != BP_DEVICE)
        BP_TRY(bp_restore_register(run->device, BP_REG_loopback, 0, run->error));
    return result;
}
