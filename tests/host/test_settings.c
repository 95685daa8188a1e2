/* Parsing, printing and changing settings. */
#include "host/control/norms.h"
#include "host/control/settings.h"
#include "tests/host/mock_board.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

#define SET(device, error, ...)                                                                    \
    bp_set(device, (const char *[]){__VA_ARGS__},                                                  \
           sizeof(const char *[]){__VA_ARGS__} / sizeof(char *), error)

static uint32_t word_of(const char *name, const char *text) {
    uint32_t word = 0;
    require(bp_parse_value(bp_find_setting(name, NULL), text, &word, NULL) == BP_OK);
    return word;
}

static void values_give_the_documented_words(void **state) {
    (void)state;
    assert_int_equal(word_of("mode", "tbc"), 0x30000);
    assert_int_equal(word_of("norm", "PAL"), 0x40000);
    assert_int_equal(word_of("trim", "-1.5"), 0xFFFE8000);
    assert_int_equal(word_of("h-offset", "1000ns"), 27 * 0x10000);
    assert_int_equal(word_of("gain", "+150 %"), 0x18000);
    assert_int_equal(word_of("virs-lines", "282, 19"), 0x02000200);
    assert_int_equal(word_of("virs-lines", "10-12,284"), 0x08000007);
}

static void names_follow_the_table(void **state) {
    (void)state;
    for (bp_norm norm = 0; norm < BP_NORM_COUNT; norm++)
        assert_int_equal(word_of("norm", bp_norm_name(norm)), norm * BP_ONE);
    for (bp_mode mode = 0; mode <= BP_MODE_TBC; mode++)
        assert_int_equal(word_of("mode", bp_mode_name(mode)), mode * BP_ONE);
    const bp_norm_rule *rule;
    for (size_t i = 0; (rule = bp_norm_rule_at(i)); i++)
        assert_int_equal(word_of(rule->setting, rule->neutral), 0);
    assert_string_equal(bp_counter_name(BP_KEY_SLIPS), "key_slips");
}

static void numbers_print_back_as_they_were_set(void **state) {
    (void)state;
    uint64_t seed = 4;
    const bp_setting *setting;
    for (size_t i = 0; (setting = bp_setting_at(i)); i++) {
        double steps = strncmp(setting->name, "v-", 2) == 0 ? 1 : 100;
        for (int trial = 0; setting->kind == BP_NUMBER && trial < 3000; trial++) {
            uint32_t span = (uint32_t)((setting->max - setting->min) * steps);
            double step = trial < 2 ? span * (uint32_t)trial : next_random(&seed) % span;
            char text[BP_VALUE_SIZE], back[BP_VALUE_SIZE];
            snprintf(text, sizeof text, "%.9g", (setting->min * steps + step) / steps);
            bp_format_value(setting, word_of(setting->name, text), back);
            assert_string_equal(back, text);
        }
    }
}

static void every_set_of_lines_prints_back(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 2000; trial++) {
        uint32_t word = ((trial ? next_random(&seed) : ~0U) | 1U << trial % 12) & 0x0FFF0FFFU;
        char text[BP_VALUE_SIZE];
        bp_format_value(bp_find_setting("virs-lines", NULL), word, text);
        assert_int_equal(word_of("virs-lines", text), word);
    }
}

static void bad_values_list_the_valid_ones(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"mode=", "generate, genlock, insert, tbc, frame"},
                                           {"norm=pa", "pal-60"},
                                           {"norm", "norm=VALUE"},
                                           {"nrom=pal", "v-misses"},
                                           {"=1", "unknown setting"},
                                           {"trim=100.01", "-100 to 100 ppm"},
                                           {"trim=nan", "ppm"},
                                           {"trim=0x10", "ppm"},
                                           {"trim=", "ppm"},
                                           {"trim=1,5", "ppm"},
                                           {"trim=1e999", "ppm"},
                                           {"trim=5ns", "ppm"},
                                           {"v-misses=0", "1 to 8"},
                                           {"v-misses=2.5", "whole"},
                                           {"v-offset=0.5", "whole"},
                                           {"virs-lines=22", "10-21 and 273-284"},
                                           {"virs-lines=9", "10-21"},
                                           {"virs-lines=19,", "10-21"},
                                           {"virs-lines=", "10-21"},
                                           {"virs-lines=19-282", "10-21"},
                                           {"virs-lines=20-18", "10-21"},
                                           {"virs-lines=19;282", "10-21"},
                                           {"virs-lines=4294967315", "10-21"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bp_error error;
        assert_int_equal(bp_check_settings(cases[i], 1, &error), BP_USAGE);
        expect_contains(error.message, cases[i][1]);
    }
}

static void names_are_taken_as_people_type_them(void **state) {
    (void)state;
    static const char *const cases[][3] = {{"norm=PAL", "norm", "pal"},
                                           {"norm=pal_m", "norm", "pal-m"},
                                           {"NORM=PALM", "norm", "pal-m"},
                                           {"norm=ntsc4.43", "norm", "ntsc-443"},
                                           {"norm=NTSC 4.43", "norm", "ntsc-443"},
                                           {"norm=PAL60", "norm", "pal-60"},
                                           {"norm=PAL-B/G", "norm", "pal"},
                                           {"norm=NTSC-M", "norm", "ntsc"},
                                           {"color-under=Off", "colour-under", "off"},
                                           {"Colour_Under=yes", "colour-under", "on"},
                                           {"burst_source=color", "burst-source", "colour"},
                                           {"virs=IF_ABSENT", "virs", "if-absent"},
                                           {"\xEF\xBB\xBFmode=tbc\r", "mode", "tbc"},
                                           {"\r", "mode", "generate"},
                                           {"hoffset = 12 ns\r", "h-offset", "12"},
                                           {"virs-lines=18,281\r", "virs-lines", "18,281"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        mock_board board;
        mock_init(&board);
        bp_device *device = mock_open(&board);
        char value[BP_VALUE_SIZE];
        assert_int_equal(bp_set(device, cases[i], 1, NULL), BP_OK);
        assert_int_equal(bp_get(device, cases[i][1], value, NULL), BP_OK);
        assert_string_equal(value, cases[i][2]);
        bp_close(device);
    }
}

static void a_slip_gets_the_nearest_name(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"nrom=pal", "norm"},    {"satuartion=1", "saturation"},
                                           {"sat=1", "saturation"}, {"norm=secan", "secam"},
                                           {"norm=ntcs", "ntsc"},   {"norm=pla", "pal"},
                                           {"mode=tcb", "tbc"},     {"pattern=hatch", "crosshatch"},
                                           {"mode=xyzzy", NULL},    {"mode=", NULL},
                                           {"wobble=1", NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bp_error error;
        assert_int_equal(bp_check_settings(cases[i], 1, &error), BP_USAGE);
        if (cases[i][1])
            expect_contains(error.message, text_of("did you mean '%s'?", cases[i][1]));
        else
            assert_null(strstr(error.message, "did you mean"));
    }
}

static void a_refused_set_writes_nothing(void **state) {
    (void)state;
    mock_board board;
    mock_init(&board);
    bp_device *device = mock_open(&board);
    bp_error error;
    assert_int_equal(SET(device, &error, "mode=tbc", "hue=999", "pattern=red"), BP_USAGE);
    assert_int_equal(SET(device, &error, "mode=tbc", "virs=on", "norm=pal-m"), BP_USAGE);
    expect_contains(error.message, "only for 525-line NTSC");
    assert_int_equal(SET(device, &error, "norm=ntsc", "burst-source=pilot"), BP_USAGE);
    assert_int_equal(SET(device, &error, "norm=secam", "colour-under=on"), BP_USAGE);
    assert_int_equal(board.writes, 0);
    bp_close(device);
}

static void a_conflict_with_the_board_names_the_way_out(void **state) {
    (void)state;
    mock_board board;
    mock_init(&board);
    bp_device *device = mock_open(&board);
    bp_error error;
    assert_int_equal(SET(device, &error, "virs=on", "virs-correct=on", "hue=5"), BP_OK);
    assert_int_equal(SET(device, &error, "norm=pal"), BP_USAGE);
    expect_contains(error.message, "backporch set norm=pal virs=off virs-correct=off");
    assert_int_equal(SET(device, &error, "norm=pal", "virs=off", "virs-correct=off"), BP_OK);
    assert_int_equal(board.registers[BP_REG_active_norm], BP_NORM_NTSC * BP_ONE);
    assert_int_equal(bp_wait_applied(device, &error), BP_OK);
    assert_int_equal(board.registers[BP_REG_active_norm], BP_NORM_PAL * BP_ONE);
    assert_int_equal(SET(device, &error, "virs=if-absent"), BP_USAGE);

    /* With norm=auto the same state is allowed, and shown as inactive. */
    bp_status status;
    assert_int_equal(SET(device, &error, "virs=if-absent", "norm=auto"), BP_OK);
    assert_int_equal(bp_read_status(device, &status, &error), BP_OK);
    assert_int_equal(status.inactive_count, 1);
    assert_string_equal(status.inactive[0].setting, "virs");
    bp_close(device);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_give_the_documented_words),
        cmocka_unit_test(names_follow_the_table),
        cmocka_unit_test(numbers_print_back_as_they_were_set),
        cmocka_unit_test(every_set_of_lines_prints_back),
        cmocka_unit_test(bad_values_list_the_valid_ones),
        cmocka_unit_test(names_are_taken_as_people_type_them),
        cmocka_unit_test(a_slip_gets_the_nearest_name),
        cmocka_unit_test(a_refused_set_writes_nothing),
        cmocka_unit_test(a_conflict_with_the_board_names_the_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
