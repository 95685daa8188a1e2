#include "host/control/revision.h"

#include "host/control/settings.h"
#include "host/link/device.h"
#include "host/util/error.h"

bool bp_in_first_release(unsigned address, uint32_t word) {
    if (address == BP_REG_mode)
        return bp_register_index(word) <= BP_MODE_TBC;
    return address <= BP_REG_colour_under ||
           (address >= BP_REG_records && address <= BP_REG_scope_state) ||
           (address >= BP_REG_identity && address <= BP_REG_scope_start) ||
           (address >= BP_REG_lock_losses && address <= BP_REG_link_errors);
}

bool bp_is_first_release(uint32_t revision) {
    return revision >> 8 != BP_REVISION >> 8;
}

void bp_default_missing_settings(uint32_t revision, uint32_t *words) {
    const bp_setting *setting;
    for (size_t i = 0; bp_is_first_release(revision) && (setting = bp_setting_at(i)); i++)
        if (!bp_in_first_release(setting->address, 0))
            words[setting->address] = bp_initial_word(setting);
}

bp_result bp_require_later_release(bp_device *device, const char *feature, bp_error *error) {
    uint32_t revision = 0;
    BP_TRY(bp_read_registers(device, BP_REG_revision, 1, &revision, error));
    if (bp_is_first_release(revision))
        return bp_fail(error, BP_DEVICE,
                       "the board's gateware is too old for %s; 'backporch flash' updates it",
                       feature);
    return BP_OK;
}
