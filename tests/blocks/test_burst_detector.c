/* The burst detector alone, on a synthetic NTSC disc sampled at four times the subcarrier. */
#include "tests/blocks/bench.h"

enum { LINE = 910, LINES = 600, EVENT = 300 };

#define NS_PER_CLOCK (1000 / (4 * 3.579545))
#define BURST_CODES (20 * 128 / 140.0)

struct disc {
    bool fixed_key;
    double sync_drift; /* cycles by which sync comes to move against the burst */
    int weak_lines;    /* from EVENT on, with a fifth of the burst */
    double edit;       /* cycles by which the burst jumps at EVENT */
};

struct line {
    double error_ns; /* from the true time, less that of the first line */
    struct block_outputs out;
};

static struct line lines[LINES];

static double true_start(int line) {
    return 100.3 + line * LINE + 25 * sin(line * 2 * M_PI / 525);
}

static void play_line(struct disc disc, int line, long *clock) {
    const double start = true_start(line);
    const double sync = start + 4 * disc.sync_drift * line / LINES;
    const bool weak = line >= EVENT && line < EVENT + disc.weak_lines;
    const double phase = 0.2 + line / 2.0 + (line >= EVENT ? disc.edit : 0);
    for (; (double)*clock < start + LINE - 50; ++*clock) {
        const double time = (double)*clock - start;
        const double size = time > 70 && time < 120 ? BURST_CODES / (weak ? 5 : 1) : 0;
        const struct block_outputs out = bench_clock((struct block_inputs){
            .timing = true,
            .fixed_key = disc.fixed_key,
            .sync = (double)*clock >= sync && (double)*clock < sync + 67,
            .sample = (int)lround(-60.4 + size * sin(2 * M_PI * (time / 4 + phase)))});
        if (out.done)
            lines[line] = (struct line){(ceil(sync) + out.offset - start) * NS_PER_CLOCK, out};
    }
}

static void play(struct disc disc) {
    long clock = 0;
    bench_reset((struct block_inputs){0});
    for (int line = 0; line < LINES; line++) {
        lines[line] = (struct line){.error_ns = NAN};
        play_line(disc, line, &clock);
    }
}

/* Peak to peak, and NaN if a line gave no result. */
static double spread_ns(int from, int to) {
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (int line = from; line < to; line++) {
        if (!lines[line].out.valid)
            return NAN;
        low = fmin(low, lines[line].error_ns);
        high = fmax(high, lines[line].error_ns);
    }
    return high - low;
}

static int slips(void) {
    int count = 0;
    for (int line = 0; line < LINES; line++)
        count += lines[line].out.slipped;
    return count;
}

/* Sync alone is good to 70 ns here. What is left comes from rounding the samples to 8 bits. */
static void times_lines_far_better_than_sync(void **state) {
    (void)state;
    play((struct disc){0});
    expect_below("error, ns p-p", spread_ns(0, LINES), 4);
    assert_int_equal(slips(), 0);
}

static void the_loop_follows_sync_that_drifts(void **state) {
    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        play((struct disc){.sync_drift = 1.4 * sign});
        expect_below("error, ns p-p", spread_ns(0, LINES), 4);
        assert_int_equal(slips(), 0);
    }
}

static void a_fixed_key_slips_by_half_cycles(void **state) {
    (void)state;
    play((struct disc){.fixed_key = true, .sync_drift = 1});
    expect_above("slips", slips(), 2);
    const double halves = spread_ns(0, LINES) / (2 * NS_PER_CLOCK);
    expect_above("error, half cycles", halves, 1.9);
    expect_within("error, beyond whole half cycles", remainder(halves, 1), 0, 0.04);
}

static void a_weak_burst_holds_the_last_result(void **state) {
    (void)state;
    play((struct disc){.weak_lines = 9});
    for (int line = EVENT; line < EVENT + 9; line++) {
        assert_false(lines[line].out.valid);
        assert_true(lines[line].out.offset == lines[EVENT - 1].out.offset);
    }
    expect_within("error afterwards, ns", lines[EVENT + 9].error_ns, lines[0].error_ns, 4);
}

static void an_edit_times_out_and_sets_the_key_afresh(void **state) {
    (void)state;
    play((struct disc){.edit = 0.5});
    int time_outs = 0;
    for (int line = 0; line < LINES; line++) {
        time_outs += lines[line].out.timed_out;
        assert_true(!lines[line].out.timed_out || (line >= EVENT && line < EVENT + 20));
    }
    expect_above("time-outs", time_outs, 1);
    expect_below("error afterwards, ns p-p", spread_ns(EVENT + 20, LINES), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_lines_far_better_than_sync),
        cmocka_unit_test(the_loop_follows_sync_that_drifts),
        cmocka_unit_test(a_fixed_key_slips_by_half_cycles),
        cmocka_unit_test(a_weak_burst_holds_the_last_result),
        cmocka_unit_test(an_edit_times_out_and_sets_the_key_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
