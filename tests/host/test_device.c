/* Talking to a board: identity, damage, silence, status and captures. */
#include "tests/host/mock_board.h"
#include "tests/support/test.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static mock_board board;

static void expect_refusal(const char *part) {
    bp_transport transport = mock_transport(&board);
    bp_device *device;
    bp_error error;
    assert_int_equal(bp_open_transport(&transport, &device, &error), BP_DEVICE);
    expect_contains(error.message, part);
    assert_null(device);
    assert_int_equal(board.writes, 0);
}

static void strangers_are_refused_and_not_written_to(void **state) {
    (void)state;
    mock_init(&board);
    board.silent = true;
    expect_refusal("does not answer");
    mock_init(&board);
    board.version = 2;
    expect_refusal("protocol version 2");
    mock_init(&board);
    board.registers[BP_REG_identity] = 0x12345678;
    expect_refusal("other gateware");
}

static void a_damaged_link_gives_exact_results(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        mock_init(&board);
        board.seed = seed;
        board.damage_per_mille = 20;
        uint64_t values = seed;
        for (size_t i = 40; i < BP_REGISTERS; i++)
            board.registers[i] = next_random(&values);
        bp_device *device = mock_open(&board);
        uint32_t words[BP_REGISTERS], hue = next_random(&values);
        assert_int_equal(bp_write_register(device, BP_REG_hue, hue, NULL), BP_OK);
        assert_int_equal(bp_read_registers(device, 0, BP_REGISTERS, words, NULL), BP_OK);
        assert_int_equal(words[BP_REG_hue], hue);
        assert_memory_equal(words, board.registers, sizeof words);
        bp_close(device);
    }
}

static bool always(void) {
    return true;
}

static void silence_and_cancelling_end_a_call(void **state) {
    (void)state;
    mock_init(&board);
    bp_device *device = mock_open(&board);
    bp_status status;
    bp_error error;
    bp_set_cancel(device, always);
    assert_int_equal(bp_write_register(device, BP_REG_hue, 1, &error), BP_INTERRUPTED);
    assert_int_equal(board.writes, 0);
    assert_int_equal(bp_restore_register(device, BP_REG_hue, 1, &error), BP_OK);
    bp_set_cancel(device, NULL);
    board.silent = true;
    assert_int_equal(bp_read_status(device, &status, &error), BP_DEVICE);
    expect_contains(error.message, "stopped answering");
    bp_close(device);
}

static void a_short_time_out_still_allows_eight_fields(void **state) {
    (void)state;
    mock_init(&board);
    board.registers[BP_REG_vlock] = 0;
    bp_device *device = mock_open(&board);
    bp_status status;
    bp_error error;
    assert_int_equal(bp_wait_lock(device, 0.001, &status, &error), BP_MEASUREMENT);
    expect_contains(error.message, "vertical");
    expect_between("lines waited", (double)board.line, 2500, 2700);
    bp_close(device);
}

static json_t *status_json(void) {
    bp_device *device = mock_open(&board);
    bp_report *report;
    char *text = NULL;
    size_t size;
    require(bp_read_report(device, &report, NULL) == BP_OK);
    FILE *file = open_memstream(&text, &size);
    bp_write_report_json(file, report);
    bp_free_report(report);
    fclose(file);
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    free(text);
    bp_close(device);
    require(root);
    return root;
}

static void status_is_json_in_users_units(void **state) {
    (void)state;
    mock_init(&board);
    board.registers[BP_REG_colour] = board.registers[BP_REG_virs_present] = BP_ONE;
    board.registers[BP_REG_field_halves] = 524 * BP_ONE;
    board.registers[BP_REG_sync_depth] = 32 * BP_ONE;
    board.registers[BP_REG_virs_phase] = 0xFFFE8000;
    board.registers[BP_REG_link_errors] = 0xFFFFFFFF;
    json_t *root = status_json();
    const char *norm, *mode, *input;
    int hlock, interlaced;
    double hz, lines, sync, phase;
    json_int_t errors;
    require(json_unpack(root, "{ss ss ss sb sb sF sF s{sF} s{sF} s{sI}}", "norm", &norm, "mode",
                        &mode, "input_norm", &input, "hlock", &hlock, "interlaced", &interlaced,
                        "line_hz", &hz, "lines_per_field", &lines, "levels", "sync_mv", &sync,
                        "virs", "phase_deg", &phase, "counters", "link_errors", &errors) == 0);
    assert_string_equal(text_of("%s %s %s %d %d %.3f %g %g %g %lld", norm, mode, input, hlock,
                                interlaced, hz, lines, sync, phase, errors),
                        "ntsc generate ntsc 1 0 15734.266 262 250 -1.5 4294967295");
    json_decref(root);
}

static void what_is_unknown_is_null(void **state) {
    (void)state;
    mock_init(&board);
    board.registers[BP_REG_hlock] = board.registers[BP_REG_vlock] = 0;
    board.registers[BP_REG_virs] = board.registers[BP_REG_virs_correct] = BP_ONE;
    board.registers[BP_REG_active_norm] = BP_NORM_PAL * BP_ONE;
    json_t *root = status_json();
    assert_int_equal(json_unpack(root, "{sn sn sn sn s{sn sn sn sn sn}}", "input_norm", "line_hz",
                                 "lines_per_field", "interlaced", "virs", "pedestal_ire",
                                 "luma_ire", "black_ire", "chroma_ire", "phase_deg"),
                     0);
    assert_int_equal(json_object_size(json_object_get(root, "inactive")), 2);
    json_decref(root);
}

static void figures_are_found_by_name(void **state) {
    (void)state;
    mock_init(&board);
    board.registers[BP_REG_late_cues] = 0xFFFFFFFE;
    bp_device *device = mock_open(&board);
    bp_report *report;
    char text[BP_VALUE_SIZE];
    require(bp_read_report(device, &report, NULL) == BP_OK);
    assert_true(bp_report_number(report, "counters.late_cues") == 4294967294.0);
    assert_true(bp_report_text(report, "input_norm", text));
    assert_string_equal(text, "ntsc");
    assert_false(bp_report_text(report, "virs.luma_ire", text));
    assert_true(isnan(bp_report_number(report, "no_such_figure")));
    json_t *root = status_json();
    for (size_t i = 0; bp_figure_name(i); i++) {
        const char *name = bp_figure_name(i), *point = strchr(name, '.');
        json_t *group =
            point ? json_object_get(root, text_of("%.*s", (int)(point - name), name)) : root;
        json_t *value = json_object_get(group, point ? point + 1 : name);
        require(value);
        assert_int_equal(json_is_null(value), isnan(bp_report_number(report, name)) != 0);
    }
    json_decref(root);
    bp_free_report(report);
    bp_close(device);
}

/* Pieces from frames of the wrong colour phase would differ in every burst. */
static void pieces_join_into_the_unbroken_signal(void **state) {
    (void)state;
    mock_init(&board);
    board.damage_per_mille = 1;
    bp_device *device = mock_open(&board);
    float *volts;
    size_t count, wrong[2] = {0};
    const bp_capture_request request = {.first_line = 480, .lines = 170};
    require(bp_capture(device, &request, &volts, &count, NULL) == BP_OK);
    assert_int_equal(count, 170 * 1716);
    for (size_t frame = 0; frame < 2; frame++)
        for (size_t i = 0; i < count; i++)
            wrong[frame] +=
                lroundf(volts[i] * 128) + 128 != mock_sample((frame * 525 + 479) * 1716 + i);
    assert_true(wrong[0] == 0 || wrong[1] == 0);
    assert_int_equal(board.registers[BP_REG_scope_state], 0);
    free(volts);

    bp_error error;
    const bp_capture_request beyond = {.first_line = 526, .lines = 1};
    assert_int_equal(bp_capture(device, &beyond, &volts, &count, &error), BP_USAGE);
    expect_contains(error.message, "lines 1 to 525");
    bp_close(device);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strangers_are_refused_and_not_written_to),
        cmocka_unit_test(a_damaged_link_gives_exact_results),
        cmocka_unit_test(silence_and_cancelling_end_a_call),
        cmocka_unit_test(a_short_time_out_still_allows_eight_fields),
        cmocka_unit_test(status_is_json_in_users_units),
        cmocka_unit_test(what_is_unknown_is_null),
        cmocka_unit_test(figures_are_found_by_name),
        cmocka_unit_test(pieces_join_into_the_unbroken_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
