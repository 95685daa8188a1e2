/* Tries the blocks of the gateware in an order in which each needs only those before it, so that
 * the first to fail is the one at fault. rtl/processing/probe.seq is the board's side. */
#include "host/cli/selftest.h"

#include "host/analysis/probe.h"
#include "host/control/capture.h"
#include "host/link/device.h"

#include <math.h>

/* The lines that are read, counted from a multiple of eight. */
enum { FIRST_LINE = 64, BARS = 0, ECHO = 4, TURNED = 5, STRETCHED = 6, TURNED_FURTHER = 7, LINES };
enum { VIRS_LINE = 19, ANSWER_LINES = 400 };

#define GENERATED_LIMIT 1.5 /* input codes */
#define PASSED_LIMIT 3.0    /* rounded twice, and filtered */
#define MV_PER_CODE (1000 / 128.0)

typedef struct {
    cli_run *run;
    selftest_reception reception;
    uint8_t lines[LINES][BP_PROBE_LINE], virs[BP_PROBE_LINE];
} bench;

static bp_result verdict(const bench *test, const char *block, const char *fault) {
    printf("%-20s%s%s\n", block, fault ? "FAIL: " : "pass", fault ? fault : "");
    fflush(stdout);
    if (fault)
        return bp_fail(test->run->error, BP_MEASUREMENT, "the %s failed; " SELFTEST_ADVICE, block);
    return BP_OK;
}

static bp_result judge(const bench *test, const char *block, double codes, double limit) {
    char fault[64];
    snprintf(fault, sizeof fault, "wrong by %.0f mV", codes * MV_PER_CODE);
    return verdict(test, block, codes <= limit ? NULL : fault);
}

static bp_result test_data_memory(const bench *test) {
    static const uint32_t words[] = {0x55555555, 0xaaaaaaaa, 0x0ff0f00f, 0xf00f0ff0, 0};
    bool right = true;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        uint32_t back;
        BP_TRY(bp_write_register(test->run->device, BP_REG_scope_line, words[i], test->run->error));
        BP_TRY(bp_read_registers(test->run->device, BP_REG_scope_line, 1, &back, test->run->error));
        right = right && back == words[i];
    }
    return verdict(test, "data memory", right ? NULL : "a word came back changed");
}

/* As docs/sequencer.md defines MULI and MULF. */
static uint32_t products_of(uint32_t word) {
    const int64_t value = (int32_t)word;
    const int64_t whole = value * (int16_t)(word >> 16), part = value * (int16_t)(word >> 1);
    return (uint32_t)((uint64_t)whole + ((uint64_t)part >> 15)) & ~1U;
}

static bp_result test_multiplier(const bench *test) {
    bp_device *device = test->run->device;
    bp_result result = BP_OK;
    uint32_t word = 1;
    for (int i = 0; i < 16 && result == BP_OK; i++) {
        word = (word * 1664525U + 1013904223U) | 1;
        BP_TRY(bp_write_register(device, BP_REG_probe, word, test->run->error));
        result = bp_wait_register(device, BP_REG_probe, products_of(word), ANSWER_LINES,
                                  test->run->error);
    }
    if (result != BP_OK && result != BP_MEASUREMENT)
        return result;
    return verdict(test, "multiplier", result == BP_OK ? NULL : "a wrong product");
}

static bp_result read_lines(const bench *test, unsigned line, void *codes, size_t count) {
    uint16_t start;
    BP_TRY(bp_hold_store(test->run->device, line, &start, test->run->error));
    BP_TRY(bp_read_samples(test->run->device, start, count, codes, test->run->error));
    return bp_release_store(test->run->device, test->run->error);
}

/* The store can still show whether there was anything to lock to. */
static bp_result explain_lost_lock(bench *test) {
    BP_TRY(read_lines(test, 0, test->lines, sizeof test->lines));
    if (!bp_probe_has_sync((const uint8_t *)test->lines, sizeof test->lines))
        return verdict(test, "encoder", "no standard sync");
    return verdict(test, "receiver", test->reception.fault);
}

static bp_result test_video_path(bench *test) {
    BP_TRY(read_lines(test, VIRS_LINE, test->virs, sizeof test->virs));
    BP_TRY(bp_write_register(test->run->device, BP_REG_probe, BP_ONE, test->run->error));
    BP_TRY(bp_wait_lines(test->run->device, 2 * LINES, test->run->error));
    BP_TRY(read_lines(test, FIRST_LINE, test->lines, sizeof test->lines));

    BP_TRY(judge(test, "line store", bp_probe_store(test->lines[BARS]), 0));
    BP_TRY(judge(test, "encoder", bp_probe_bars(test->lines[BARS]), GENERATED_LIMIT));
    BP_TRY(judge(test, "VIRS inserter", bp_probe_virs(test->virs), GENERATED_LIMIT));
    BP_TRY(verdict(test, "receiver", test->reception.fault));
    BP_TRY(judge(test, "chroma separator", bp_probe_echo(test->lines[ECHO]), GENERATED_LIMIT));
    BP_TRY(
        judge(test, "interpolator", bp_probe_stretched_bars(test->lines[STRETCHED]), PASSED_LIMIT));
    return judge(test, "chroma rotator",
                 bp_probe_turned_bars(test->lines[TURNED], test->lines[TURNED_FURTHER]),
                 PASSED_LIMIT);
}

static bp_result test_in_order(bench *test) {
    cli_run *run = test->run;
    BP_TRY(test_data_memory(test));
    BP_TRY(test_multiplier(test));
    BP_TRY(bp_write_register(run->device, BP_REG_probe, 0, run->error));
    BP_TRY(selftest_receive(run, BP_NORM_NTSC, &test->reception));
    return test->reception.status.vlock ? test_video_path(test) : explain_lost_lock(test);
}

bp_result selftest_blocks(cli_run *run) {
    bench test = {.run = run};
    puts("Block               Result");
    const bp_result result = test_in_order(&test);
    bp_error later;
    bp_result tidied = bp_restore_register(run->device, BP_REG_probe, 0, &later);
    if (tidied == BP_OK)
        tidied = bp_release_store(run->device, &later);
    BP_TRY(result);
    if (tidied != BP_OK)
        *run->error = later;
    putchar('\n');
    return tidied;
}
