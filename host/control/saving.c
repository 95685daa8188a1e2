/* The settings that a board keeps in its flash. The gateware does the work: docs/settings.md. */
#include "host/control/revision.h"
#include "host/control/settings.h"
#include "host/link/device.h"
#include "host/util/error.h"

enum { SAVE = 1, FORGET = 2 };               /* in the save register */
enum { SAVED_SAVING = 4, SAVED_FAILED = 5 }; /* in the saved register */
enum { LIMIT_LINES = 6 * 15750, POLL_LINES = 32 };

static bp_result wait_until_done(bp_device *device, uint32_t *state, bp_error *error) {
    const uint64_t start = bp_lines_elapsed(device);
    while (bp_lines_elapsed(device) - start < LIMIT_LINES) {
        uint32_t request = 0;
        BP_TRY(bp_read_registers(device, BP_REG_save, 1, &request, error));
        BP_TRY(bp_read_registers(device, BP_REG_saved, 1, state, error));
        if (request == 0 && bp_register_index(*state) != SAVED_SAVING)
            return BP_OK;
        BP_TRY(bp_wait_lines(device, POLL_LINES, error));
    }
    return bp_fail(error, BP_DEVICE, "the board has not finished writing to its flash");
}

static bp_result ask(bp_device *device, uint32_t request, bp_error *error) {
    uint32_t state = 0;
    BP_TRY(bp_require_later_release(device, "saved settings", error));
    BP_TRY(bp_write_register(device, BP_REG_save, request * BP_ONE, error));
    BP_TRY(wait_until_done(device, &state, error));
    if (bp_register_index(state) == SAVED_FAILED)
        return bp_fail(error, BP_DEVICE,
                       "the board's flash did not keep what was written: it is write-protected or "
                       "worn out. 'iceprog -p -t' lifts the protection");
    return BP_OK;
}

bp_result bp_save_settings(bp_device *device, bp_error *error) {
    return ask(device, SAVE, error);
}

bp_result bp_restore_defaults(bp_device *device, bp_error *error) {
    char texts[BP_WRITABLE_REGISTERS][2 * BP_VALUE_SIZE];
    const char *assignments[BP_WRITABLE_REGISTERS];
    size_t count = 0;
    for (const bp_setting *setting; (setting = bp_setting_at(count)); count++) {
        char value[BP_VALUE_SIZE];
        bp_format_value(setting, bp_initial_word(setting), value);
        snprintf(texts[count], sizeof texts[count], "%s=%s", setting->name, value);
        assignments[count] = texts[count];
    }
    BP_TRY(ask(device, FORGET, error));
    return bp_set(device, assignments, count, error);
}
