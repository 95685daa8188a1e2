/* The sync generator alone, against ITU-R BT.470. Times are in microseconds. */
#include "tests/blocks/bench.h"

struct standard {
    bool pal;
    int lines, pulses_in_group;
    double line, equaliser, gate_start, gate_width, blanking;
};

enum kind { LINE_SYNC, EQUALISER, BROAD, KINDS };

struct tally {
    int pulses[KINDS], gates;
    double worst_width, worst_spacing, worst_gate, worst_blanking;
    double sync_rose, gate_rose, blank_rose;
};

static void note_worst(double *worst, double error) {
    *worst = fmax(*worst, fabs(error));
}

static void note_sync(struct tally *tally, const struct standard *norm, bool rose, double time) {
    const double since = time - tally->sync_rose;
    if (rose) {
        note_worst(&tally->worst_spacing, remainder(since, norm->line / 2));
        tally->sync_rose = time;
        return;
    }
    const double widths[KINDS] = {4.7, norm->equaliser, norm->line / 2 - 4.7};
    const enum kind kind = since > 10 ? BROAD : since < 3.5 ? EQUALISER : LINE_SYNC;
    tally->pulses[kind]++;
    note_worst(&tally->worst_width, since - widths[kind]);
}

static void note_gate(struct tally *tally, const struct standard *norm, bool rose, double time) {
    note_worst(&tally->worst_gate, rose ? time - tally->sync_rose - norm->gate_start
                                        : time - tally->gate_rose - norm->gate_width);
    tally->gate_rose = time;
    tally->gates += rose;
}

static void note_blank(struct tally *tally, const struct standard *norm, bool rose, double time) {
    if (!rose && time - tally->blank_rose < norm->line)
        note_worst(&tally->worst_blanking, time - tally->blank_rose - norm->blanking);
    tally->blank_rose = time;
}

static void run(struct tally *tally, const struct standard *norm, long from, long to) {
    static struct block_outputs last;
    for (long clock = from; clock < to; clock++) {
        const struct block_outputs out = bench_clock((struct block_inputs){.pal = norm->pal});
        const double time = ((double)clock + out.fraction) / 27;
        if (out.sync != last.sync)
            note_sync(tally, norm, out.sync, time);
        if (out.gate != last.gate)
            note_gate(tally, norm, out.gate, time);
        if (out.blank != last.blank)
            note_blank(tally, norm, out.blank, time);
        last = out;
    }
}

static void check(struct standard norm) {
    const long line = lround(norm.line * 27), start = 40 * line + line / 2;
    struct tally tally = {0};
    bench_reset((struct block_inputs){.pal = norm.pal});
    run(&tally, &norm, 0, start);
    tally = (struct tally){.sync_rose = tally.sync_rose};
    run(&tally, &norm, start, start + 2L * norm.lines * line);

    assert_int_equal(tally.pulses[BROAD], 4 * norm.pulses_in_group);
    assert_int_equal(tally.pulses[EQUALISER], 8 * norm.pulses_in_group);
    assert_int_equal(tally.pulses[LINE_SYNC], 2 * (norm.lines - 3 * norm.pulses_in_group));
    assert_int_equal(tally.gates, 2 * (norm.lines - 18));
    expect_below("spacing of pulses, error in us", tally.worst_spacing, 0.002);
    expect_below("pulse widths, error in us", tally.worst_width, 0.01);
    expect_below("burst gate, error in us", tally.worst_gate, 0.02);
    expect_below("line blanking, error in us", tally.worst_blanking, 0.15);
}

static void ntsc(void **state) {
    (void)state;
    check((struct standard){false, 525, 6, 1716 / 27.0, 2.3, 5.3, 9 / 3.579545, 10.9});
}

static void pal(void **state) {
    (void)state;
    check((struct standard){true, 625, 5, 64, 2.35, 5.6, 10 / 4.433619, 12});
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ntsc), cmocka_unit_test(pal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
