#include "tests/settings/record.h"

#include <string.h>

#include "host/control/settings.h"
#include "host/link/device.h"

static struct flash flash;

struct flash *the_flash(void) {
    require(flash.inverted || flash_init(&flash));
    return &flash;
}

struct sectors erased_sectors(void) {
    struct sectors sectors;
    memset(sectors.bytes, 0xff, sizeof sectors.bytes);
    return sectors;
}

struct sectors read_sectors(void) {
    struct sectors sectors;
    for (size_t i = 0; i < sizeof sectors.bytes; i++)
        sectors.bytes[i] = flash_peek(the_flash(), FIRST_SECTOR + i);
    return sectors;
}

static uint32_t mix(uint32_t sum) {
    sum *= 31421;
    return sum ^ sum >> 15;
}

void put_record(struct sectors *sectors, int sector, const uint32_t *registers) {
    uint32_t words[RECORD_BYTES / 4] = {0x42505301}, sum = words[0];
    for (int i = SAVED_REGISTERS - 1; i >= 0; i--) {
        words[3 + i] = registers[i];
        sum = mix(sum) + registers[i];
    }
    words[1] = 0 - mix(mix(sum) + words[2]);
    for (int i = 0; i < RECORD_BYTES; i++)
        sectors->bytes[sector * SECTOR_BYTES + i] = (uint8_t)(words[i / 4] >> (24 - i % 4 * 8));
}

void make_registers(uint32_t *registers, const char *const *assignments) {
    const bp_setting *setting;
    memset(registers, 0, SAVED_REGISTERS * sizeof *registers);
    for (size_t i = 0; (setting = bp_setting_at(i)); i++) {
        require(setting->address < SAVED_REGISTERS || setting->address == 31);
        if (setting->address < SAVED_REGISTERS)
            registers[setting->address] = bp_initial_word(setting);
    }
    for (; assignments && *assignments; assignments++) {
        const char *value = strchr(*assignments, '=');
        require(value);
        setting = bp_find_setting(text_of("%.*s", (int)(value - *assignments), *assignments), NULL);
        require(setting);
        require(bp_parse_value(setting, value + 1, &registers[setting->address], NULL) == BP_OK);
    }
}

struct sectors holding(const char *const *settings) {
    uint32_t registers[SAVED_REGISTERS];
    struct sectors sectors = erased_sectors();
    make_registers(registers, settings);
    put_record(&sectors, 0, registers);
    return sectors;
}

void power_on(const struct sectors *sectors, struct trial_setup setup) {
    static const struct source_options ntsc = {.norm = STANDARD_NTSC};
    trial_end();
    setup.flash = the_flash();
    if (sectors) {
        memset(flash.inverted + FIRST_SECTOR, 0, sizeof sectors->bytes);
        flash_program(&flash, FIRST_SECTOR, sectors->bytes, sizeof sectors->bytes);
        flash.write_protected = false;
    }
    if (!setup.source) {
        setup.source = &ntsc;
        setup.unplugged = true;
    }
    setup.without_records = true;
    trial_start(setup);
}

bool registers_are(const uint32_t *registers) {
    uint32_t words[SAVED_REGISTERS];
    bp_device *device = sim_device(trial_session());
    require(bp_read_registers(device, 0, SAVED_REGISTERS, words, NULL) == BP_OK);
    return memcmp(words, registers, sizeof words) == 0;
}

void expect_setting(const char *name, const char *value) {
    char found[BP_VALUE_SIZE];
    assert_int_equal(bp_get(sim_device(trial_session()), name, found, NULL), BP_OK);
    assert_string_equal(found, value);
}

void expect_saved(const char *word, bool warning) {
    bp_report report;
    char found[BP_VALUE_SIZE];
    assert_int_equal(bp_fill_report(sim_device(trial_session()), &report, NULL), BP_OK);
    assert_true(bp_report_text(&report, "settings.saved", found));
    assert_string_equal(found, word);
    assert_true(bp_report_number(&report, "warnings.saved_settings") == warning);
}
