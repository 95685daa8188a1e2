/* Reading and changing a board's settings. */
#include "host/control/frame.h"
#include "host/control/norms.h"
#include "host/control/revision.h"
#include "host/control/settings.h"
#include "host/link/device.h"
#include "host/util/error.h"

#include <string.h>

enum { FRAME_LINES = 625, APPLY_LIMIT_LINES = 6 * FRAME_LINES };

typedef struct {
    uint32_t words[BP_WRITABLE_REGISTERS];
    bool assigned[BP_WRITABLE_REGISTERS];
} plan;

static bp_result assign(plan *next, const char *assignment, bp_error *error) {
    if (strcmp(assignment, "\r") == 0)
        return BP_OK; /* an empty line of a file that was saved on Windows */
    size_t length = strcspn(assignment, "=");
    char name[BP_VALUE_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name),
             assignment);
    const bp_setting *setting = bp_find_setting(name, error);
    if (!setting)
        return BP_USAGE;
    if (!assignment[length]) {
        char values[BP_VALUE_SIZE];
        bp_describe_values(setting, values);
        return bp_fail(error, BP_USAGE, "write it as %s=VALUE; valid values: %s", setting->name,
                       values);
    }
    next->assigned[setting->address] = true;
    return bp_parse_value(setting, assignment + length + 1, &next->words[setting->address], error);
}

/* Names every conflict, and one set of assignments that resolves them all. */
static bp_result check_meaning(const plan *next, bp_error *error) {
    bp_norm norm = (bp_norm)bp_register_index(next->words[BP_REG_norm]);
    char reasons[640] = "", way_out[160] = "";
    const bp_norm_rule *rule;
    for (size_t i = 0; (rule = bp_norm_rule_at(i)); i++) {
        if (!bp_rule_broken(rule, next->words, norm) ||
            !(next->assigned[rule->address] || next->assigned[BP_REG_norm]))
            continue;
        char value[BP_VALUE_SIZE];
        bp_format_value(bp_find_setting(rule->setting, NULL), next->words[rule->address], value);
        bp_append(reasons, sizeof reasons, "%s=%s has no meaning with norm=%s: %s. ", rule->setting,
                  value, bp_norm_name(norm), rule->reason);
        if (!next->assigned[rule->address])
            bp_append(way_out, sizeof way_out, " %s=%s", rule->setting, rule->neutral);
    }
    if (way_out[0])
        return bp_fail(error, BP_USAGE, "%sTo change them together: backporch set norm=%s%s",
                       reasons, bp_norm_name(norm), way_out);
    if (reasons[0])
        return bp_fail(error, BP_USAGE, "%sSet a norm that suits it, or norm=auto, as well",
                       reasons);
    return BP_OK;
}

static bp_result make_plan(plan *next, const char *const *assignments, size_t count,
                           bp_error *error) {
    for (size_t i = 0; i < count; i++)
        BP_TRY(assign(next, assignments[i], error));
    return check_meaning(next, error);
}

bp_result bp_check_settings(const char *const *assignments, size_t count, bp_error *error) {
    plan next = {0};
    const bp_setting *setting;
    for (size_t i = 0; (setting = bp_setting_at(i)); i++)
        next.words[setting->address] = bp_initial_word(setting);
    return make_plan(&next, assignments, count, error);
}

/* A board of the first release takes the default of a later setting, and nothing else. */
static bp_result fit_to_board(bp_device *device, uint32_t revision, plan *next, bp_error *error) {
    const bp_setting *setting;
    for (size_t i = 0; bp_is_first_release(revision) && (setting = bp_setting_at(i)); i++) {
        const uint32_t word = next->words[setting->address];
        if (!next->assigned[setting->address] || bp_in_first_release(setting->address, word))
            continue;
        char value[BP_VALUE_SIZE], feature[2 * BP_VALUE_SIZE];
        bp_format_value(setting, word, value);
        snprintf(feature, sizeof feature, "%s=%s", setting->name, value);
        if (word != bp_initial_word(setting))
            return bp_require_later_release(device, feature, error);
        next->assigned[setting->address] = false;
    }
    return BP_OK;
}

bp_result bp_set(bp_device *device, const char *const *assignments, size_t count, bp_error *error) {
    plan next = {0};
    uint32_t revision = 0;
    BP_TRY(bp_read_registers(device, 0, BP_WRITABLE_REGISTERS, next.words, error));
    BP_TRY(bp_read_registers(device, BP_REG_revision, 1, &revision, error));
    bp_default_missing_settings(revision, next.words);
    const bool was_frame = bp_register_index(next.words[BP_REG_mode]) == BP_MODE_FRAME;
    BP_TRY(make_plan(&next, assignments, count, error));
    BP_TRY(fit_to_board(device, revision, &next, error));
    const bool frame = bp_register_index(next.words[BP_REG_mode]) == BP_MODE_FRAME;
    if (frame && !was_frame)
        BP_TRY(bp_require_psram(device, error));

    /* Once begun, the change is finished even after a cancel. A mode that changes the image goes
     * last, so that the new image starts with all the rest. */
    for (unsigned step = 0; step < BP_WRITABLE_REGISTERS; step++) {
        const unsigned address = (step + (frame != was_frame)) % BP_WRITABLE_REGISTERS;
        if (next.assigned[address])
            BP_TRY(bp_restore_register(device, address, next.words[address], error));
    }
    return frame == was_frame ? BP_OK : bp_wait_image(device, frame, error);
}

bp_result bp_get(bp_device *device, const char *name, char value[BP_VALUE_SIZE], bp_error *error) {
    const bp_setting *setting = bp_find_setting(name, error);
    if (!setting)
        return BP_USAGE;
    uint32_t words[BP_WRITABLE_REGISTERS], revision = BP_REVISION;
    BP_TRY(bp_read_registers(device, setting->address, 1, &words[setting->address], error));
    if (!bp_in_first_release(setting->address, 0))
        BP_TRY(bp_read_registers(device, BP_REG_revision, 1, &revision, error));
    bp_default_missing_settings(revision, words);
    bp_format_value(setting, words[setting->address], value);
    return BP_OK;
}

bp_result bp_wait_applied(bp_device *device, bp_error *error) {
    uint32_t norm;
    BP_TRY(bp_read_registers(device, BP_REG_norm, 1, &norm, error));
    if (bp_register_index(norm) == BP_NORM_AUTO)
        return bp_wait_lines(device, FRAME_LINES, error);
    bp_result result = bp_wait_register(device, BP_REG_active_norm, norm, APPLY_LIMIT_LINES, error);
    if (result == BP_MEASUREMENT)
        return bp_fail(error, BP_DEVICE, "the board took the setting, but has not changed to %s",
                       bp_norm_name((bp_norm)bp_register_index(norm)));
    return result;
}

bp_result bp_restart(bp_device *device, bp_error *error) {
    BP_TRY(bp_write_register(device, BP_REG_restart, BP_ONE, error));
    bp_result result = bp_wait_register(device, BP_REG_restart, 0, APPLY_LIMIT_LINES, error);
    if (result == BP_MEASUREMENT)
        return bp_fail(error, BP_DEVICE, "the board's generator did not restart");
    return result;
}
