/* Plays the released tool's own bytes to today's gateware, and expects the released gateware's
 * answers. 0.1.0/exchanges.txt explains its format. None of the host library's protocol is used. */
#include "sim/usb/crc.h"
#include "tests/released/signal.h"
#include "tests/trial/trial.h"

#include <stdlib.h>
#include <string.h>

enum { COMMAND_BYTES = 10, FRAME_BYTES = 16, RECORD = 0x40, MOST_ANSWERS = 256 };
enum { LINE_CLOCKS = 1716, MOST_LINES = 3000 };

static sim_uart uart;
static uint8_t window[FRAME_BYTES];

static uint32_t hex(const char *digits, int count) {
    return (uint32_t)strtoul(text_of("%.*s", count, digits), NULL, 16);
}

static bool window_holds_a_frame(void) {
    uint16_t crc = CCITT_INITIAL;
    for (size_t i = 0; i < FRAME_BYTES; i++)
        crc = ccitt_add(crc, window[i]);
    return crc == 0;
}

/* A pattern is the frame before its CRC, in fields of hexadecimal. */
static bool window_matches(const char *pattern) {
    const uint8_t *byte = window;
    for (int digits; *pattern; pattern += digits + (pattern[digits] == ' ')) {
        const bool near = *pattern == '~';
        pattern += near;
        digits = (int)strcspn(pattern, " ");
        uint32_t value = 0;
        for (int i = 0; i < digits / 2; i++, byte++)
            value = value << 8 | (byte == window + 1 && *byte & RECORD ? RECORD : *byte);
        if (*pattern == '.')
            continue;
        const double wanted = (int32_t)hex(pattern, digits);
        if (fabs((int32_t)value - wanted) > (near ? 65536 * 1.5 : 0))
            return false;
    }
    return true;
}

/* Runs for a line, and returns how many more of the patterns were met, in their order. */
static size_t listen_for(char *const *patterns, size_t count) {
    uint8_t to_board[LINE_CLOCKS], from_board[LINE_CLOCKS], byte;
    sim_uart_drive(&uart, to_board, LINE_CLOCKS);
    require(sim_run_wires(trial_session(), to_board, from_board, LINE_CLOCKS, NULL) == BP_OK);
    sim_uart_listen(&uart, from_board, LINE_CLOCKS);
    size_t met = 0;
    while (sim_uart_read(&uart, &byte, 1)) {
        memmove(window, window + 1, FRAME_BYTES - 1);
        window[FRAME_BYTES - 1] = byte;
        met += met < count && window_holds_a_frame() && window_matches(patterns[met]);
    }
    return met;
}

/* The tool repeats a command while it waits for the board, and so does this. */
static const char *unmet_answer(const char *command, char *const *answers, size_t count) {
    uint8_t bytes[COMMAND_BYTES];
    for (size_t i = 0; i < COMMAND_BYTES; i++)
        bytes[i] = (uint8_t)hex(command + 2 * i, 2);
    size_t met = 0;
    for (size_t line = 0; line < MOST_LINES && met < count; line++) {
        if (line % (2 * count + 20) == 0)
            sim_uart_write(&uart, bytes, sizeof bytes);
        met += listen_for(answers + met, count - met);
    }
    return met < count ? answers[met] : NULL;
}

/* Returns the number of exchanges that went as written, and the first answer that did not come. */
static size_t replay(char *script, const char **unmet) {
    char *answers[MOST_ANSWERS], *rest = NULL;
    const char *command = NULL;
    size_t count = 0, done = 0;
    sim_uart_init(&uart, 3000000);
    for (char *line = strtok_r(script, "\n", &rest);; line = strtok_r(NULL, "\n", &rest)) {
        if (command && (!line || *line == '>')) {
            if ((*unmet = unmet_answer(command, answers, count)))
                return done;
            done++;
        }
        if (!line)
            return done;
        if (*line == '>') {
            command = line + 2;
            count = 0;
        } else if (*line == '<') {
            require(count < MOST_ANSWERS);
            answers[count++] = line + 2;
        }
    }
}

static void the_released_tool_is_answered_as_before(void **state) {
    (void)state;
    const struct source_options source = {.norm = STANDARD_NTSC, .virs = true};
    trial_play(&source, NULL, NULL);
    trial_run(LOCK_FIELDS);
    char *script = read_file(RELEASED "exchanges.txt", NULL);
    const char *unmet = NULL;
    const size_t done = replay(script, &unmet);
    if (unmet)
        fail_test("after %zu exchanges, this answer did not come: %s", done, unmet);
    expect_above("exchanges", (double)done, 32);
    free(script);
}

static void another_answer_is_noticed(void **state) {
    (void)state;
    const struct source_options source = {.norm = STANDARD_NTSC};
    trial_start(
        (struct trial_setup){.source = &source, .unplugged = true, .without_records = true});
    char *script = read_file(RELEASED "exchanges.txt", NULL);
    char *identity = strstr(script, "42504348");
    require(identity);
    identity[7] = '9';
    const char *unmet = NULL;
    assert_int_equal(replay(script, &unmet), 0);
    require(unmet);
    free(script);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_released_tool_is_answered_as_before),
        cmocka_unit_test(another_answer_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
