/* The compiler refuses what it cannot compile correctly, and says where and why. */
#include "tests/sequencer/machine.h"

#include <string.h>

static void expect_refusal(const char *source, const char *options, const char *message) {
    struct outcome outcome = compile(source, options);
    expect_exit(outcome, 1);
    expect_contains(outcome.err, message);
}

struct mistake {
    const char *source, *message;
};

static void mistakes_in_statements(void **state) {
    (void)state;
    static const struct mistake MISTAKES[] = {
        {"a = missing;", "'missing' is not declared"},
        {"{ var t = 1; } a = t;", "'t' is not declared"},
        {"var t; var t;", "'t' is already declared"},
        {"a = 1 }", "expected ';'"},
        {"a = 1.2.3;", "malformed number"},
        {"a = 0x100000000;", "a raw word has at most 32 bits"},
        {"a = a % 2;", "unexpected character '%'"},
        {"a = a * a;", "one factor of '*' must be a constant"},
        {"a = 1 / a;", "a divisor must be a constant"},
        {"a = a / 0;", "division by zero"},
        {"a = a >> 0.5;", "a shift must be a whole number"},
        {"a = sqrt(-1);", "the constant has no finite value"},
        {"a = r[4];", "index 4 is outside r[4]"},
        {"a = r;", "the array 'r' needs an index"},
        {"a = a[0];", "'a' is not an array"},
        {"IN = 1;", "'IN' cannot be assigned"},
        {"OUT += 1;", "the output 'OUT' cannot be read"},
        {"a = look();", "'look' returns no value"},
        {"look(1);", "'look' takes 0 arguments, not 1"},
        {"a();", "'a' is not a function"},
        {"abs(a);", "the value of 'abs' is not used"},
        {"main();", "'main' is called recursively"},
        {"break;", "break outside a loop"},
        {"a = sum[0];", "history may be read before any at()"},
        {"if (a) { at(a); } a = sum[0];", "history may be read before any at()"},
        {"at(a); a = sum[1];", "a history offset must be even"},
        {"at(a); a = carrier[512];", "a history offset must be a whole number from -512 to 510"},
        {"at(a); r[a] = 1; a = sum[0];", "sum[] may be read after an array index"},
        {"at(a); loop { a = carrier[0]; r[a] = 1; }", "carrier[] may be read after an array index"},
        {"look(); at(a); look(); a = sum[0];", "sum[] may be read after an array index"},
        {"at(a); peek(); look(); peek();", "sum[] may be read after an array index"}};
    for (size_t i = 0; i < sizeof MISTAKES / sizeof *MISTAKES; i++)
        expect_refusal(text_of("var a, r[4]; input IN = 0; output OUT = 0; thread 0 main;\n"
                               "func look() { a = r[a]; } func peek() { a = sum[0]; }\n"
                               "func main() { %s }",
                               MISTAKES[i].source),
                       "", text_of("main.seq:3: %s", MISTAKES[i].message));
}

static void mistakes_in_declarations(void **state) {
    (void)state;
    static const struct mistake MISTAKES[] = {
        {"var a; const a = 1;", "'a' is already declared at main.seq:1"},
        {"var hue;", "'hue' is predefined"},
        {"const A = B, B = A;", "'A' is defined in terms of itself"},
        {"var a, b = a;", "an initial value must be a constant"},
        {"input IN = 32;", "a port must be a whole number from 0 to 31"},
        {"output CUE = 48;", "a port must be a whole number from 0 to 47"},
        {"var r[2000];", "an array's size must be a whole number from 1 to 1024"},
        {"thread 2 f;", "the threads are 0 and 1"},
        {"thread 0 f; thread 0 g;", "thread 0 already starts at 'f'"},
        {"func f() {", "this '{' is never closed"},
        {"thread 1 f; func f() { at(0); hue = sum[0]; }", "sum[] can be read only in thread 0"},
        {"thread 0 f; func f() { if (hue) { return 1; } }",
         "'f' can end without returning a value"},
        {"thread 0 f; func f() { if (hue) { return; } return 1; }", "'f' must return a value"}};
    for (size_t i = 0; i < sizeof MISTAKES / sizeof *MISTAKES; i++)
        expect_refusal(MISTAKES[i].source, "", text_of("main.seq:1: %s", MISTAKES[i].message));
}

static void names_stay_in_their_file(void **state) {
    (void)state;
    static const struct mistake MISTAKES[] = {
        {"thread 0 f; func f() { hue = own; }", "'own' is private to"},
        {"thread 0 f; func f() { helper(); }", "'helper' is private to"},
        {"thread 0 f; func f() { shown = 1; }", "may assign to 'shown'"},
        {"thread 0 f; func f() { row[hue] += 1; }", "may assign to 'row'"},
        {"offer shown;", "'shown' is not declared in this file"},
        {"var shown;", "'shown' is already declared at"},
        {"offer own; var own;", "'own' is already declared at"}};
    static const char OTHER[] = "offer shown, row, step; share common;\n"
                                "var own, shown, common, row[2];\n"
                                "func helper() { own += 1; }\n"
                                "func step() { helper(); shown = own; }\n";
    write_file(scratch_path("other.seq"), OTHER, strlen(OTHER));
    for (size_t i = 0; i < sizeof MISTAKES / sizeof *MISTAKES; i++)
        expect_refusal(MISTAKES[i].source, "other.seq", MISTAKES[i].message);

    expect_exit(compile("output OUT = 0; var own = 40; thread 0 f;\n"
                        "func f() { step(); step(); common = own + shown; OUT = common; }",
                        "other.seq"),
                0);
    assert_int_equal(run_compiled(200)[0].words[0], 42 << 16);
}

static void overflow_says_by_how_much(void **state) {
    (void)state;
    const char *source = "var r[100]; thread 0 f; func f() { r[0] = hue; r[1] = gain; }";
    expect_exit(compile(source, "--program-words 5"), 0);
    expect_refusal(source, "--program-words 3", "thread 0's program memory overflows by 2 words");
    expect_contains(listing(), "program: 6 of 6 words (5 + 1)");
    expect_refusal("var r[1024]; thread 0 f; func f() { r[0] = hue; }", "",
                   "data memory overflows by");
}

static void bad_options(void **state) {
    (void)state;
    expect_refusal("", "--set norm=mac", "its values are: auto ntsc");
    expect_refusal("", "--set gain=1", "the choices are: mode norm");
    expect_refusal("", "--data-words 2048", "--data-words must be from 1 to 1024");
    expect_refusal("", "absent.seq", "cannot read absent.seq");
    expect_refusal("", "--verilog absent/out.vh", "cannot write absent/out.vh");
}

static void endless_nesting_is_refused(void **state) {
    (void)state;
    static char source[100000] = "const A = ";
    size_t start = strlen(source);
    memset(source + start, '(', sizeof source - 1 - start);
    expect_refusal(source, "", "nested more than");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_in_statements),    cmocka_unit_test(mistakes_in_declarations),
        cmocka_unit_test(overflow_says_by_how_much), cmocka_unit_test(bad_options),
        cmocka_unit_test(names_stay_in_their_file),  cmocka_unit_test(endless_nesting_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
