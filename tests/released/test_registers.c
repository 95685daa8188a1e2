/* Every released register keeps its address, and every setting its values and their encoding. */
#include "host/control/settings.h"
#include "tests/support/test.h"

#include <string.h>

static uint32_t word_for(const bp_setting *setting, const char *text) {
    uint32_t word = 0;
    bp_error error;
    if (bp_parse_value(setting, text, &word, &error) != BP_OK)
        fail_test("%s", error.message);
    return word;
}

static const bp_setting *find(const char *name, unsigned address, uint32_t initial) {
    const bp_setting *setting = bp_find_setting(name, NULL);
    require(setting);
    assert_string_equal(setting->name, name);
    assert_int_equal(setting->address, address);
    assert_int_equal(bp_initial_word(setting), initial);
    return setting;
}

static void check_choice(unsigned address, const char *name, const char *values) {
    const bp_setting *setting = find(name, address, 0);
    char value[BP_VALUE_SIZE], printed[BP_VALUE_SIZE];
    for (unsigned i = 0; bp_word_at(values, i, value, sizeof value); i++) {
        assert_int_equal(word_for(setting, value), i << 16);
        bp_format_value(setting, i << 16, printed);
        assert_string_equal(printed, value);
    }
}

static uint32_t fixed(double value) {
    return (uint32_t)(int32_t)lround(value * 65536);
}

static void check_number(unsigned address, const char *name, const char *unit, double min,
                         double max, double initial, double scale) {
    const bp_setting *setting = find(name, address, fixed(initial * scale));
    assert_int_equal(word_for(setting, text_of("%g", min)), fixed(min * scale));
    assert_int_equal(word_for(setting, text_of("%g%s", max, unit)), fixed(max * scale));
}

static void the_released_table_still_holds(void **state) {
    (void)state;
#define CHOICE(address, symbol, name, values, help) check_choice(address, name, values);
#define NUMBER(address, symbol, name, unit, min, max, initial, scale, help)                        \
    check_number(address, name, unit, min, max, initial, scale);
#define LINES(address, symbol, name, initial, help) find(name, address, initial);
#define CONTROL(address, symbol, help) assert_int_equal(BP_REG_##symbol, address);
#define READING CONTROL
#define COUNTER(address, symbol, name, help)                                                       \
    CONTROL(address, symbol, help)                                                                 \
    assert_string_equal(bp_counter_name((address)-60), name);
#include "tests/released/0.1.0/registers.def"
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_released_table_still_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
