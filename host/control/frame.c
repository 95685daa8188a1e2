#include "host/control/frame.h"

#include "host/control/registers.h"
#include "host/control/settings.h"
#include "host/link/device.h"
#include "host/util/error.h"

/* The board first finishes any saving of its settings. */
static const double CHANGE_SECONDS = 4;

bp_result bp_read_psram(bp_device *device, bp_psram *psram, bp_error *error) {
    uint32_t word = 0;
    BP_TRY(bp_read_registers(device, BP_REG_psram, 1, &word, error));
    *psram = (bp_psram)bp_register_index(word);
    return BP_OK;
}

static bp_result refuse(bp_psram psram, const char *outcome, bp_error *error) {
    return bp_fail(error, BP_DEVICE,
                   "mode=frame needs the PSRAM chip, and %s; %s. mode=tbc works without it, and "
                   "docs/frame.md says how to fit one",
                   psram == BP_PSRAM_NONE ? "this board has none" : "this board's failed its test",
                   outcome);
}

bp_result bp_require_psram(bp_device *device, bp_error *error) {
    bp_psram psram = BP_PSRAM_NONE;
    BP_TRY(bp_read_psram(device, &psram, error));
    if (psram == BP_PSRAM_FITTED || psram == BP_PSRAM_WORKING)
        return BP_OK;
    return refuse(psram, "nothing was changed", error);
}

bp_result bp_wait_image(bp_device *device, bool frame, bp_error *error) {
    const double deadline = bp_seconds(device) + CHANGE_SECONDS;
    do {
        bp_psram psram = BP_PSRAM_NONE;
        const bp_result result = bp_read_psram(device, &psram, error);
        if (result == BP_DEVICE && bp_seconds(device) < deadline)
            continue; /* the board is silent while it changes */
        BP_TRY(result);
        if ((psram == BP_PSRAM_WORKING) == frame)
            return BP_OK;
        if (frame && psram != BP_PSRAM_FITTED)
            return refuse(psram, "the board is now in tbc", error);
    } while (bp_seconds(device) < deadline);
    return bp_fail(error, BP_DEVICE, "the board took the mode, but has not changed to it");
}
