/* Oscilloscope CSV: each maker's layout, the ways in which files are saved again, and damage. */
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "sim/sources/random.h"
#include "tests/files/loading.h"
#include "tests/support/test.h"

enum { ROWS = 1500, TEXT_SIZE = 200000 };
#define INTERVAL 4e-8

static double volts_at(size_t row) {
    return (double)((long)(row * row % 97) - 30) * 0.008;
}

/* In `row`, N is the row's number, T the time, V the signal and W a second channel. */
struct layout {
    const char *name, *titles, *row;
    const char *time_format, *volt_format;
    double time_unit, volt_unit;
};

static const struct layout layouts[] = {
    {"Rigol DS1000Z", "X,CH1,Start,Increment,\nSequence,Volt,-3.000000e-05,4.000000e-08\n",
     "N,V,\n", "", "%.2e", 1, 1},
    {"Rigol, two channels",
     "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-3.000000e-05,4.000000e-08,\n", "N,V,W,\n", "",
     "%.2e", 1, 1},
    {"Rigol with times", "X,CH1,\nSecond,Volt,\n", "T,V,\n", "%.6e", "%.2e", 1, 1},
    {"Rigol MSO5000", "Time(s),CH1(V)\n", "T,V\n", "%.6E", "%+.6E", 1, 1},
    {"Rigol DHO", "CH1V,t0 =-3.000000e-05, tInc = 4.000000e-08,\n", "V,,\n", "", "%.6e", 1, 1},
    {"Siglent SDS1000",
     "Record Length,Analog:1500\nSample Interval,CH1:0.00000004 CH2:0.00000004\n"
     "Vertical Units,CH1:V CH2:V,,\nVertical Scale,CH1:0.20,,\nHorizontal Units,s,,\n"
     "Model Number,SDS1202X-E,,\nSource,CH1,CH2\nSecond,Volt,Volt\n",
     "T,V,W\n", "%.11f", "%.5f", 1, 1},
    {"Siglent without times", "Record Length,Analog:1500\nSample Rate,25000000.0\nVolt\n", "V\n",
     "", "%.5f", 1, 1},
    {"Tektronix MSO",
     "Model,MSO54\nFirmware Version,1.8\n\nWaveform Type,ANALOG\nHorizontal Units,S\n"
     "Sample Interval,4e-08\nRecord Length,1500\nProbe Attenuation,1\nVertical Units,V\n"
     ",\nLabel,\nTIME,CH1\n",
     "T,V\n", "%.5e", "%g", 1, 1},
    {"Tektronix TDS",
     "Record Length,1.500000e+03,,  -0.000030000000,  -0.24000,\n"
     "Sample Interval,4.000000e-08,,  -0.000029960000,  -0.23200,\n"
     "Trigger Point,7.500000e+02,,  -0.000029920000,  -0.20800,\n"
     ",,,  -0.000029880000,  -0.16800,\nSource,CH1,,  -0.000029840000,  -0.11200,\n",
     ",,,T,V,\n", "%017.12f", "%10.5f", 1, 1},
    {"Keysight InfiniiVision", "x-axis,1,2\nsecond,Volt,Volt\n", "T,V,W\n", "%+.6E", "%+.8E", 1, 1},
    {"Keysight Infiniium",
     ",Channel 1\nRevision:,0\nPoints:,1500\nCount:,1\nXInc:,4.00000000E-08\n"
     "XOrg:,-3.0E-05\nXUnits:,second\nYUnits:,Volt\nDate:,1 JAN 2024\nTime:,14:23:42\nData:,\n",
     "V\n", "", "%.5E", 1, 1},
    {"PicoScope", "Time,Channel A\n(us),(mV)\n\n", "T,V\n", "%.8f", "%.8f", 1e-6, 1e-3},
    {"PicoScope in German", "Zeit,Kanal A\n(ms),(V)\n\n", "T,V\n", "%.8f", "%.8f", 1e-3, 1},
    {"a micro sign", "Time [µs],Voltage [mV]\n", "T,V\n", "%.2f", "%.0f", 1e-6, 1e-3},
    {"a Greek mu", "t/μs,U/V\n", "T,V\n", "%g", "%g", 1e-6, 1},
    {"units in the cells", "time,level\n", "T,V\n", "%g us", "%gmV", 1e-6, 1e-3},
    {"time last", "Capture of 20 ms,\nCH1,t\n", "V,T\n", "%g", "%g", 1, 1},
    {"number and time", "sample,time (ns),ch1\n", "N,T,V\n", "%.0f", "%g", 1e-9, 1},
    {"no titles", "", "T,V\n", "%g", "%g", 1, 1},
};
enum { LAYOUTS = sizeof layouts / sizeof *layouts };
static const struct layout *const plain = &layouts[3];

static char *render(const struct layout *layout) {
    static char text[TEXT_SIZE];
    FILE *stream = fmemopen(text, sizeof text, "w");
    require(stream);
    fputs(layout->titles, stream);
    for (size_t row = strcmp(layout->name, "Tektronix TDS") == 0 ? 5 : 0; row < ROWS; row++) {
        const double time = ((double)row - ROWS / 2.0) * INTERVAL;
        for (const char *mark = layout->row; *mark; mark++) {
            if (*mark == 'N')
                fprintf(stream, "%zu", row);
            else if (*mark == 'T')
                fprintf(stream, layout->time_format, time / layout->time_unit);
            else if (*mark == 'V' || *mark == 'W')
                fprintf(stream, layout->volt_format,
                        volts_at(*mark == 'V' ? row : row / 2) / layout->volt_unit);
            else
                fputc(*mark, stream);
        }
    }
    fclose(stream);
    return text;
}

static void expect_the_signal(const char *what, struct loaded file) {
    if (file.result != BP_OK || *file.warnings.message || file.count != ROWS || file.rate != 25e6)
        fail_test("%s: %zu rows at %.10g: %s%s", what, file.count, file.rate, file.error.message,
                  file.warnings.message);
    for (size_t row = 0; row < ROWS; row++)
        if (fabs(file.samples[row] - volts_at(row)) > 1e-7)
            fail_test("%s: row %zu is %g, not %g", what, row, file.samples[row], volts_at(row));
}

static void every_layout_gives_the_same_signal(void **state) {
    (void)state;
    for (size_t i = 0; i < LAYOUTS; i++)
        expect_the_signal(layouts[i].name,
                          load_samples(scratch_text("A.CSV", render(&layouts[i]))));
}

/* ---- Saved again ---- */

struct style {
    char separator, point;
    bool quoted, padded, marked, titled, unterminated;
    const char *newline, *encoding;
};

static size_t pick(uint64_t *seed, size_t choices) {
    return (size_t)(random_bits(seed) % choices);
}

static struct style random_style(uint64_t *seed) {
    static const char *const newlines[] = {"\n", "\r\n", "\r", "\r\r\n", "\n\n"};
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"};
    struct style style = {.separator = ",;\t"[pick(seed, 3)]};
    style.quoted = pick(seed, 3) == 0;
    style.point = (style.separator != ',' || style.quoted) && pick(seed, 2) ? ',' : '.';
    style.padded = pick(seed, 3) == 0;
    style.marked = pick(seed, 2);
    style.titled = pick(seed, 2);
    style.unterminated = pick(seed, 2);
    style.newline = newlines[pick(seed, 5)];
    style.encoding = encodings[pick(seed, 4)];
    return style;
}

static const char *save(const char *text, const struct style *style) {
    static char utf8[2 * TEXT_SIZE], encoded[8 * TEXT_SIZE];
    const char *quote = style->quoted ? "\"" : "", *pad = style->padded ? " " : "";
    FILE *stream = fmemopen(utf8, sizeof utf8, "w");
    require(stream);
    fputs(style->marked ? "\xEF\xBB\xBF" : "", stream);
    if (style->titled)
        fprintf(stream, "Bench test 2 of Jürgen's deck%s%s", style->newline, style->newline);
    fputs(quote, stream);
    for (; *text; text++) {
        if (*text == ',')
            fprintf(stream, "%s%c%s%s", quote, style->separator, pad, quote);
        else if (*text == '\n' && text[1])
            fprintf(stream, "%s%s%s%s", quote, pad, style->newline, quote);
        else if (*text == '\n')
            fprintf(stream, "%s%s", quote, style->unterminated ? "" : style->newline);
        else
            fputc(*text == '.' ? style->point : *text, stream);
    }
    fclose(stream);

    iconv_t converter = iconv_open(style->encoding, "UTF-8");
    char *from = utf8, *to = encoded;
    size_t left = strlen(utf8), room = sizeof encoded;
    require(iconv(converter, &from, &left, &to, &room) == 0);
    iconv_close(converter);
    return scratch_file("saved.csv", encoded, sizeof encoded - room);
}

static void saving_in_any_style_changes_nothing(void **state) {
    (void)state;
    for (uint64_t trial = 0; trial < 20 * LAYOUTS; trial++) {
        uint64_t seed = trial;
        const struct layout *layout = &layouts[trial % LAYOUTS];
        const struct style style = random_style(&seed);
        expect_the_signal(text_of("%s, seed %d", layout->name, (int)trial),
                          load_samples(save(render(layout), &style)));
    }
}

static void a_windows_code_page_keeps_its_micro_sign(void **state) {
    (void)state;
    const struct style style = {';', ',', .newline = "\r\n", .encoding = "CP1252"};
    const struct layout layout = {"", "Zeit (µs),Spannung (V)\n", "T,V\n", "%g", "%g", 1e-6, 1};
    expect_the_signal("CP1252", load_samples(save(render(&layout), &style)));
}

/* ---- Rates and odd values ---- */

static void times_rounded_coarser_than_a_step_still_give_the_rate(void **state) {
    (void)state;
    struct layout layout = *plain;
    layout.time_format = "%.2E";
    struct loaded file = load_samples(scratch_text("coarse.csv", render(&layout)));
    expect_loaded(&file);
    expect_within("rate, MS/s", file.rate / 1e6, 25, 0.01);
}

static void a_bare_column_has_no_rate(void **state) {
    (void)state;
    const char *path = scratch_text("bare.csv", "0,25\n-0,5\n0,125\n1\n");
    struct loaded file = load_samples(path);
    expect_loaded(&file);
    assert_int_equal(file.count, 4);
    assert_true(file.samples[1] == -0.5F && file.samples[2] == 0.125F);
    expect_refused(load_input((sim_input_options){.path = path}, 1), "--rate");
}

static void times_alone_are_no_signal(void **state) {
    (void)state;
    const struct layout times = {"times", "Time (s),CH1 (V)\n", "T,\n", "%g", "", 1, 1};
    expect_refused(load_samples(scratch_text("times.csv", render(&times))),
                   "no column holds a signal");
}

static void over_range_marks_become_the_extremes(void **state) {
    (void)state;
    struct loaded file = load_samples(
        scratch_text("over.csv", "Time,Channel A\n(ns),(V)\n0,1\n1,∞\n2,-2\n3,-∞\n4,9.9E+37\n"));
    expect_loaded(&file);
    const float expected[] = {1, 1, -2, -2, 1};
    assert_memory_equal(file.samples, expected, sizeof expected);
    assert_true(file.rate == 1e9);
}

/* ---- Damage ---- */

/* The plain file, with `removed` lines from `line` on replaced by `inserted`. */
static struct loaded load_edited(unsigned line, unsigned removed, const char *inserted) {
    const char *text = render(plain), *start = text;
    for (unsigned i = 1; i < line; i++)
        start = strchr(start, '\n') + 1;
    const char *end = start;
    for (unsigned i = 0; i < removed && *end; i++)
        end = strchr(end, '\n') + 1;
    return load_samples(
        scratch_text("edited.csv", text_of("%.*s%s%s", (int)(start - text), text, inserted, end)));
}

static void damage_is_named_with_its_line(void **state) {
    (void)state;
    expect_refused(load_edited(20, 1, "-2.928E-05,oops\n"), "line 20, column 2: 'oops'");
    expect_refused(load_edited(1400, 1, "2.592E-05,\n"), "line 1400, column 2");
    expect_refused(load_edited(900, 3, ""), "missing or repeated at line 900");
    expect_refused(load_edited(1300, 1, "-3.000000E-05,0\n"), "backwards at line 1300");
    expect_refused(load_edited(2, ROWS, ""), "no rows of samples");
    expect_refused(load_edited(5, 0, text_of("%5000s", "1")), "line 5 is longer");
    expect_refused(load_samples(scratch_text("blank.csv", "\xEF\xBB\xBF\r\n")), "empty");
    expect_contains(load_edited(2, 1, "-3.0E-05,?\n").warnings.message,
                    "line 2 is not a whole row");
}

static void a_truncated_file_is_read_as_far_as_it_goes(void **state) {
    (void)state;
    struct loaded file = load_edited(1001, ROWS, "9.96");
    assert_int_equal(file.count, 999);
    expect_contains(file.warnings.message, "truncated within line 1001");

    char *text = render(&layouts[7]);
    strchr(text + strlen(text) / 2, '\n')[1] = '\0';
    expect_contains(load_samples(scratch_text("half.csv", text)).warnings.message, "truncated");
}

static void random_damage_gives_a_message_or_finite_samples(void **state) {
    (void)state;
    unsigned refused = 0, accepted = 0;
    for (uint64_t trial = 0; trial < 300; trial++) {
        uint64_t seed = trial;
        char *text = render(&layouts[trial % LAYOUTS]);
        const size_t size = 1 + pick(&seed, 2000);
        static const char marks[] = ",;\t\n\"e-.9 \xFF\xC2";
        for (size_t faults = pick(&seed, 6); faults > 0; faults--)
            text[pick(&seed, size)] = marks[pick(&seed, sizeof marks)];
        struct loaded file = load_samples(scratch_file("damaged.csv", text, size));
        if (file.result != BP_OK) {
            expect_refused(file, "damaged.csv: ");
            refused++;
            continue;
        }
        accepted++;
        assert_true(file.count > 0 && file.rate >= 0);
        for (size_t i = 0; i < file.count; i++)
            assert_true(isfinite(file.samples[i]));
    }
    expect_above("refused", refused, 30);
    expect_above("accepted", accepted, 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_gives_the_same_signal),
        cmocka_unit_test(saving_in_any_style_changes_nothing),
        cmocka_unit_test(a_windows_code_page_keeps_its_micro_sign),
        cmocka_unit_test(times_rounded_coarser_than_a_step_still_give_the_rate),
        cmocka_unit_test(a_bare_column_has_no_rate),
        cmocka_unit_test(times_alone_are_no_signal),
        cmocka_unit_test(over_range_marks_become_the_extremes),
        cmocka_unit_test(damage_is_named_with_its_line),
        cmocka_unit_test(a_truncated_file_is_read_as_far_as_it_goes),
        cmocka_unit_test(random_damage_gives_a_message_or_finite_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
