/* What the random programs leave out: constants, timing, history, threads and the registers. */
#include "tests/sequencer/machine.h"

#include <stdlib.h>
#include <string.h>

static double value_of(uint32_t word) {
    return (int32_t)word / 65536.0;
}

static void expect_values(const struct port_log *log, const double *values, size_t count) {
    assert_int_equal(log->count, count);
    for (size_t i = 0; i < count; i++)
        expect_within(text_of("write %zu", i), value_of(log->words[i]), values[i], 0.5 / 65536);
}

#define expect_writes(log, ...)                                                                    \
    expect_values(log, (const double[]){__VA_ARGS__},                                              \
                  sizeof((const double[]){__VA_ARGS__}) / sizeof(double))

static const struct port_log *run_main(const char *globals, const char *body) {
    return run_source(text_of("%s\nthread 0 main;\nfunc main() { %s }", globals, body), 20000);
}

static int program_length(void) {
    const char *total = strstr(listing(), "\nprogram: ");
    require(total);
    return (int)strtol(total + strlen("\nprogram: "), NULL, 10);
}

static void constants_keep_their_range_until_used(void **state) {
    (void)state;
    expect_writes(run_main("const RATE = CARRIER / 27e6 * 1716; const CARRIER = 315e6 / 88;",
                           "OUT = RATE; OUT = 65536 + 3; OUT = 0xffff8000; OUT = 0x3 << 15;"
                           "OUT = sqrt(2); OUT = round(-2.6); OUT = floor(-0.25); OUT = abs(-4);"
                           "const HALF = .5; OUT = HALF | 2;"),
                  227.5, 3, -0.5, 1.5, 1.41421356, -3, -1, 4, 2.5);
}

static void chains_of_comparisons(void **state) {
    (void)state;
    expect_writes(
        run_main("var x; func kind() { if (x == 1) { return 10; } else if (x == 3) { return 30; }"
                 "else if (x >= 4 && x < 6) { return x - 1; } return x; }",
                 "OUT = kind(); while (x < 6) { x += 1; OUT = kind(); }"),
        0, 10, 2, 30, 3, 4, 6);
}

static void precedence(void **state) {
    (void)state;
    expect_writes(run_main("var six = 6;", "OUT = six & 3 == 2; OUT = 1 + six * 2 << 1;"
                                           "OUT = 1 | six ^ 3 & 2; OUT = 10 - six - 1;"
                                           "OUT = six || six && 0; OUT = six < 7 == 1;"),
                  1, 26, 5, 3, 1, 1);
}

static void comparisons_follow_wrapped_time(void **state) {
    (void)state;
    expect_writes(run_main("var early = 32760, late = 32770, half = 0x80000000;",
                           "OUT = early < late; OUT = early >= late; OUT = min(early, late);"
                           "OUT = half > 0; OUT = half <= 0;"),
                  1, 0, -32766, 0, 1);
}

static void constant_factors_are_accurate_up_to_overflow(void **state) {
    (void)state;
    static const double FACTORS[] = {0.1,     -0.3,  1.0 / 1722, 3e-6,   -7e-7,    0.99999,
                                     1.00002, 1.5,   -1.1,       27.3,   1000.001, -32768,
                                     32767.5, 65536, 70001,      1e5 / 3};
    for (size_t i = 0; i < sizeof FACTORS / sizeof *FACTORS; i++) {
        double factor = FACTORS[i], x = floor(32000 / fmax(fabs(factor), 1) * 65536) / 65536;
        const struct port_log *log = run_main(text_of("var x = %.17g; const F = %.17g;", x, factor),
                                              "OUT = x * F; OUT = -x / (1 / F);");
        double tolerance = fabs(x * factor) * 1e-4 + 2.0 / 65536;
        assert_int_equal(log->count, 2);
        expect_within(text_of("times %g", factor), value_of(log->words[0]), x * factor, tolerance);
        expect_within(text_of("over 1/%g", factor), value_of(log->words[1]), -x * factor,
                      tolerance);
    }
}

static void every_instruction_takes_two_clocks(void **state) {
    (void)state;
    /* A turn is LD, ST, SUB, ST, BNZ. */
    const struct port_log *log =
        run_main("var n = 3;", "loop { OUT = n; n -= 1; if (!n) { break; } }");
    expect_writes(log, 3, 2, 1);
    assert_int_equal(log->clocks[2] - log->clocks[1], 2 * 5);
    expect_writes(run_main("input CLOCK = 31;", "OUT = CLOCK - CLOCK;"), -2);
}

static void history_is_addressed_from_at(void **state) {
    (void)state;
    /* The bench answers with the address, plus 16384 for the carrier. */
    expect_writes(run_main("var t = 1002.75, i = 1; table steps = {10, 20};"
                           "func slope() { return sum[2] - sum[-2]; }",
                           "at(t); OUT = sum[0]; OUT = sum[-512]; OUT = sum[510];"
                           "OUT = carrier[0]; OUT = carrier[-6]; OUT = slope() + slope();"
                           "OUT = sum[4] + steps[i]; at(t); OUT = steps[i] - sum[0];"
                           "at(t); steps[i] += sum[0]; OUT = steps[1]; at(-2); OUT = sum[0];"
                           "OUT = sum[4];"),
                  501, 245, 756, 16884, 16881, 4, 523, -481, 521, 16383, 1);
}

static void threads_have_their_own_index_and_locals(void **state) {
    (void)state;
    const struct port_log *logs =
        run_source("table squares = {0, 1, 4, 9, 16, 25}; thread 0 a; thread 1 b;"
                   "func total(n) { var s = 0; while (n) { s += squares[n]; n -= 1; } return s; }"
                   "func a() { OUT = total(5); OUT = total(2); } func b() { OTHER = total(3); "
                   "OTHER = total(4); }",
                   2000);
    expect_writes(&logs[0], 55, 5);
    expect_writes(&logs[1], 14, 30);
}

static void a_waiting_thread_sees_the_others_store(void **state) {
    (void)state;
    const struct port_log *logs = run_source(
        "var turn; thread 0 a; thread 1 b;"
        "func a() { var n = 3; while (n) { turn = n; while (turn) {} n -= 1; } OUT = 7; }"
        "func b() { loop { while (!turn) {} OTHER = turn; turn = 0; } }",
        2000);
    expect_writes(&logs[0], 7);
    expect_writes(&logs[1], 3, 2, 1);
}

static void a_read_in_the_clock_of_a_store_gets_the_new_word(void **state) {
    (void)state;
    /* Thread 0's store is its third instruction, and just ahead of thread 1's third. */
    const struct port_log *logs = run_source("var shared = 1; thread 0 a; thread 1 b;"
                                             "func a() { OUT = -2.5; shared = -2.5; }"
                                             "func b() { OTHER = 0; OTHER = shared; }",
                                             100);
    expect_writes(&logs[1], 0, -2.5);
}

static void registers_are_predefined(void **state) {
    (void)state;
    expect_exit(
        compile("output OUT = 0; var i = 15; thread 1 main; func main() {"
                "OUT = norm; OUT = NORM_PAL_M; OUT = virs; OUT = VIRS_IF_ABSENT; OUT = data[i];"
                "OUT = identity - 0x42504348; OUT = virs_lines; data[i + 3] = 9; OUT = hue;"
                "OUT = data[18]; OUT = secam_ident; }",
                "--set norm=pal-m --set virs=if-absent --set secam-ident=off"),
        0);
    expect_writes(run_compiled(200), 5, 5, 2, 2, 1, 0, 512 + 1.0 / 128, 9, 9, 1);
    expect_contains(listing(), "\nhue 18\n");
}

static void a_store_through_data_reaches_an_index(void **state) {
    (void)state;
    expect_writes(run_main("table t = {5, 6, 7};",
                           "OUT = t[hue]; data[18] = 2; OUT = t[hue]; OUT = t[hue - 1];"),
                  5, 7, 6);
}

static void branches_and_calls_reach_the_whole_program(void **state) {
    (void)state;
    expect_writes(run_main("var x, n = 2; func far(k) { return k + x; }"
                           "inline func a() { x += 1; x += 1; x += 1; x += 1; x += 1; x += 1; }"
                           "inline func b() { a(); a(); a(); a(); a(); a(); a(); a(); a(); a(); }"
                           "inline func c() { b(); b(); b(); b(); b(); b(); b(); b(); b(); b(); }",
                           "OUT = far(0); while (n) { n -= 1; c(); if (n) { c(); c(); c(); }"
                           "OUT = far(1); } OUT = far(2);"),
                  0, 2401, 3001, 3002);
    expect_above("words, to jump and call beyond 4096 and back", program_length(), 4800);
}

static void cues_have_a_strobe_of_their_own(void **state) {
    (void)state;
    const struct port_log *logs = run_main("output TOP = 31, FIRST = 32, LAST = 47;",
                                           "OUT = 1; FIRST = 2; TOP = 3; LAST = 4;");
    expect_writes(&logs[0], 1);
    expect_writes(&logs[32], 2);
    expect_writes(&logs[31], 3);
    expect_writes(&logs[47], 4);
}

static void what_is_only_read_leaves_the_data_memory(void **state) {
    (void)state;
    const char *source =
        "output OUT = 0; table t = {1.5, -2, 300}; table u = {7, 8}; var i = 2;"
        "thread 0 main; func main() { OUT = t[i - 2]; i -= 1; OUT = t[i]; OUT = t[2];"
        "u[i] += 255; OUT = u[i]; OUT = 256; OUT = -1; OUT = 0; }";
    static const struct {
        const char *options, *data, *fixed;
    } CASES[] = {{"", "(3 in globals, 0 constants", "fixed: 5 of 256"},
                 {"--fixed-words 4", "(3 in globals, 1 constants", "fixed: 4 of 4"},
                 {"--fixed-words 2", "(6 in globals, 0 constants", "fixed: 2 of 2"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        expect_exit(compile(source, CASES[i].options), 0);
        expect_writes(run_compiled(200), 1.5, -2, 300, 263, 256, -1, 0);
        expect_contains(listing(), CASES[i].data);
        expect_contains(listing(), CASES[i].fixed);
    }
}

static void code_is_dense(void **state) {
    (void)state;
    static const struct {
        const char *body;
        int words;
    } CASES[] = {{"a = b + 1; c = a;", 4},
                 {"var t = b + 1; c = a - t;", 4},
                 {"a = r[b] + r[b + 1]; r[b] = a;", 6},
                 {"if (a) { b = a; }", 3},
                 {"if (0) { a = 5; } var unused = a + b;", 0},
                 {"if (a) { b = 1; } else { b = 2; }", 6},
                 {"if (positive(a)) { b = c; }", 4},
                 {"if (a == 1) { b = c; } else if (a == 5) { c = b; }", 10}};
    enum { OVERHEAD = 2 }; /* a jump where each thread stops */
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        run_main("var a, b, c, r[4]; func positive(x) { if (x < 0) { return 0; } return 1; }",
                 CASES[i].body);
        expect_below(CASES[i].body, program_length() - OVERHEAD, CASES[i].words);
    }
}

static void files_may_come_from_any_editor(void **state) {
    (void)state;
    const char other[] = "offer LATER; const LATER = 4; // no newline";
    write_file(scratch_path("other.seq"), other, strlen(other));
    expect_exit(compile("\xef\xbb\xbf// 90\xc2\xb0\r\noutput OUT = 0;\r\nthread 0 main;\r\n"
                        "func main() {\r\n\tOUT = LATER;\r\n}",
                        "other.seq"),
                0);
    expect_writes(run_compiled(100), 4);
    expect_contains(listing(), "main.seq:5: OUT = LATER;\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_keep_their_range_until_used),
        cmocka_unit_test(precedence),
        cmocka_unit_test(chains_of_comparisons),
        cmocka_unit_test(comparisons_follow_wrapped_time),
        cmocka_unit_test(constant_factors_are_accurate_up_to_overflow),
        cmocka_unit_test(every_instruction_takes_two_clocks),
        cmocka_unit_test(history_is_addressed_from_at),
        cmocka_unit_test(threads_have_their_own_index_and_locals),
        cmocka_unit_test(a_waiting_thread_sees_the_others_store),
        cmocka_unit_test(a_read_in_the_clock_of_a_store_gets_the_new_word),
        cmocka_unit_test(registers_are_predefined),
        cmocka_unit_test(a_store_through_data_reaches_an_index),
        cmocka_unit_test(branches_and_calls_reach_the_whole_program),
        cmocka_unit_test(cues_have_a_strobe_of_their_own),
        cmocka_unit_test(what_is_only_read_leaves_the_data_memory),
        cmocka_unit_test(code_is_dense),
        cmocka_unit_test(files_may_come_from_any_editor)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
