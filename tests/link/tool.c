#include "tests/link/tool.h"

#include <string.h>

/* One colour sequence, which loops without a break. */
static const char *ntsc_file(void) {
    const char *path = scratch_path("ntsc.s16");
    if (!file_exists(path))
        expect_exit(run_program("backporch-sim", "--fields", "4", "--out", path), 0);
    return path;
}

static const char *with_tool(const char *script) {
    return text_of("PATH='%s':$PATH; %s", build_path("san"), script);
}

struct running_program start_with_pins(const char *conditions, const char *pins,
                                       const char *script) {
    return start_program((const char *[]){"backporch-sim", "--in", ntsc_file(), "--rate", "27M",
                                          "--gain", "1", "--loop", "--pins", pins, "--usb",
                                          conditions, "--", "sh", "-c", with_tool(script), NULL});
}

struct running_program start_on_board(const char *conditions, bool video, const char *script) {
    const char *patient = text_of("patient,%s", conditions);
    if (video)
        return start_with_pins(patient, "/dev/null", script);
    return start_program((const char *[]){"backporch-sim", "--usb", patient, "--", "sh", "-c",
                                          with_tool(script), NULL});
}

struct outcome finish_on_board(struct running_program program) {
    struct outcome outcome = finish_program(program);
    if (strstr(outcome.err, "not given back") || strstr(outcome.err, "bytes went to") ||
        strstr(outcome.err, "drove pins"))
        fail_test("%s", outcome.err);
    return outcome;
}

struct outcome run_on_board(const char *conditions, const char *script) {
    return finish_on_board(start_on_board(conditions, false, script));
}

void expect_device_error(struct outcome outcome, const char *cause) {
    expect_exit(outcome, 2);
    expect_contains(outcome.err, cause);
}
