/* The frame image tests the PSRAM as it starts, so this goes there and back. */
#include "host/cli/selftest.h"

#include "host/control/frame.h"
#include "host/control/registers.h"
#include "host/link/device.h"
#include "host/util/error.h"

static bp_result visit_frame_image(cli_run *run, bp_psram *psram) {
    bp_device *device = run->device;
    const bp_result entered = bp_set(device, (const char *const[]){"mode=frame"}, 1, run->error);
    const bp_error reason = *run->error;

    /* Even after a cancel, come back to the closed loop that the caller expects. */
    const bool cancelled = entered == BP_INTERRUPTED;
    if (cancelled)
        bp_set_cancel(device, NULL);
    BP_TRY(bp_read_psram(device, psram, run->error));
    BP_TRY(bp_restore_register(device, BP_REG_mode, BP_MODE_GENERATE * BP_ONE, run->error));
    BP_TRY(bp_wait_image(device, false, run->error));
    BP_TRY(bp_restore_register(device, BP_REG_loopback, BP_ONE, run->error));
    *run->error = reason;
    return *psram == BP_PSRAM_FAULTY ? BP_OK : entered;
}

bp_result selftest_psram(cli_run *run) {
    bp_psram psram = BP_PSRAM_NONE;
    BP_TRY(bp_read_psram(run->device, &psram, run->error));
    if (psram == BP_PSRAM_FITTED)
        BP_TRY(visit_frame_image(run, &psram));
    printf("\nPSRAM               %s\n", psram == BP_PSRAM_WORKING ? "ok"
                                         : psram == BP_PSRAM_NONE
                                             ? "none found; only mode=frame needs it"
                                             : "FAILED");
    if (psram != BP_PSRAM_FAULTY)
        return BP_OK;
    return bp_fail(run->error, BP_MEASUREMENT,
                   "the PSRAM answers, but loses data at full speed; check its soldering");
}
