/* The VIRS inserter alone at 13.5 MHz, on sync that is made here from the standard. */
#include "tests/blocks/bench.h"

enum { LINE = 858, FRAME = 525 * LINE, PICTURE = 123 };

#define CLOCKS_PER_US 13.5
#define CODES_PER_IRE 5.6

/* The frame starts with line 1, at the first equalising pulse. */
static bool sync_at(int clock) {
    const int half = clock / (LINE / 2), in_field = half % 525;
    const double time = clock % (LINE / 2) / CLOCKS_PER_US;
    if (in_field < 18)
        return time < (in_field / 6 == 1 ? 27.1 : 2.3);
    return half % 2 == 0 && time < 4.7;
}

static double reference_ire(double time) {
    return time < 12 ? 0 : time < 36 ? 70 : time < 48 ? 50 : time < 60 ? 7.5 : 0;
}

static bool is_chosen(const struct block_inputs *in, int line) {
    const int first = line < 263 ? 10 : 273;
    const unsigned lines = line < 263 ? in->lines_1 : in->lines_2;
    return line >= first && line < first + 12 && (lines >> (line - first) & 1);
}

/* Within half a clock of a step, either level is right. */
static bool is_reference(int luma, double time) {
    const double half = 0.5 / CLOCKS_PER_US;
    return fabs(luma / CODES_PER_IRE - reference_ire(time - half)) < 0.2 ||
           fabs(luma / CODES_PER_IRE - reference_ire(time + half)) < 0.2;
}

static void judge(struct block_outputs out, bool chosen, int clock) {
    const double time = clock % LINE / CLOCKS_PER_US;
    const bool passing = out.luma == PICTURE && !out.add_burst;
    bool right = passing;
    if (chosen && time > 8.3 && time < 62.6) {
        right = is_reference(out.luma, time) || (passing && (time < 9.2 || time > 62.1));
        if (time < 12 || time > 36)
            right = right && !out.add_burst;
        if (time > 13 && time < 35)
            right = right && out.add_burst;
    }
    if (!right)
        fail_test("line %d at %.2f us: level %d, chroma %d", clock / LINE + 1, time, out.luma,
                  out.add_burst);
}

/* Until the first vertical has come, no line may be touched. */
static void check(unsigned lines_1, unsigned lines_2, int first_line) {
    struct block_inputs in = {.lines_1 = lines_1, .lines_2 = lines_2, .luma = PICTURE};
    const int start = (first_line - 1) * LINE, known = first_line < 263 ? FRAME / 2 : FRAME;
    bench_reset(in);
    for (int clock = start; clock < 2 * FRAME; clock++) {
        in.sync = sync_at(clock % FRAME);
        const struct block_outputs out = bench_clock(in);
        const int seen = (clock - 1) % FRAME;
        judge(out, clock > known && is_chosen(&in, seen / LINE + 1), seen);
    }
}

static void takes_lines_19_and_282(void **state) {
    (void)state;
    check(0x200, 0x200, 12);
}

static void tells_the_fields_apart(void **state) {
    (void)state;
    check(0x935, 0x6ca, 100);
    check(0x6ca, 0x935, 275);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(takes_lines_19_and_282),
                                       cmocka_unit_test(tells_the_fields_apart)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
