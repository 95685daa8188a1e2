/* .tbc files as they are written, against what ld-decode writes and its tools read. */
#include <complex.h>
#include <jansson.h>
#include <sqlite3.h>
#include <stdlib.h>

#include "host/util/error.h"
#include "tests/files/loading.h"
#include "tests/files/writing.h"
#include "tests/support/test.h"

static const char *write_tbc(struct source_options source, double fields) {
    return write_cleanly((struct writing){.name = "a.tbc", .source = source, .fields = fields});
}

static int collect_row(void *text, int count, char **values, char **names) {
    (void)names;
    for (int i = 0; i < count; i++)
        bp_append(text, sizeof(bp_error), "%s%c", values[i] ? values[i] : "-",
                  i + 1 < count ? ' ' : ';');
    return 0;
}

static const char *query(const char *path, const char *question) {
    sqlite3 *database;
    bp_error answer = {{0}};
    require(sqlite3_open_v2(text_of("%s.db", path), &database, SQLITE_OPEN_READONLY, NULL) ==
            SQLITE_OK);
    if (sqlite3_exec(database, question, collect_row, answer.message, NULL) != SQLITE_OK)
        fail_test("%s: %s", question, sqlite3_errmsg(database));
    sqlite3_close(database);
    return text_of("%s", answer.message);
}

/* The same description from either sidecar. */
static void expect_sidecars(const char *path, const char *json_system, const char *system,
                            const char *figures, double rate) {
    assert_string_equal(query(path, "SELECT system, number_of_sequential_fields, field_width, "
                                    "field_height, black_16b_ire, white_16b_ire FROM capture"),
                        text_of("%s %s;", system, figures));
    expect_within("rate, Hz", strtod(query(path, "SELECT video_sample_rate FROM capture"), NULL),
                  rate, 0.01);

    json_t *root = json_load_file(text_of("%s.json", path), JSON_REJECT_DUPLICATES, NULL), *fields;
    const char *name;
    double json_rate;
    int count, width, height, black, white, place, locked;
    require(json_unpack(root, "{so s{ss sf si si si si si si si si si sb}}", "fields", &fields,
                        "videoParameters", "system", &name, "sampleRate", &json_rate,
                        "numberOfSequentialFields", &count, "fieldWidth", &width, "fieldHeight",
                        &height, "black16bIre", &black, "white16bIre", &white, "colourBurstStart",
                        &place, "colourBurstEnd", &place, "activeVideoStart", &place,
                        "activeVideoEnd", &place, "isSubcarrierLocked", &locked) == 0);
    assert_string_equal(name, json_system);
    assert_string_equal(text_of("%d %d %d %d %d", count, width, height, black, white), figures);
    expect_within("rate, Hz", json_rate, rate, 0.01);
    assert_int_equal(json_array_size(fields), count);
    for (int i = 0; i < count; i++) {
        int number, first, phase;
        require(json_unpack(json_array_get(fields, (size_t)i), "{si sb si}", "seqNo", &number,
                            "isFirstField", &first, "fieldPhaseID", &phase) == 0);
        assert_int_equal(number, i + 1);
        assert_string_equal(
            query(path,
                  text_of(
                      "SELECT is_first_field, field_phase_id FROM field_record WHERE field_id = %d",
                      i)),
            text_of("%d %d;", first, phase));
    }
    json_decref(root);
}

static void each_system_has_its_size_and_levels_and_reads_back(void **state) {
    (void)state;
    static const struct {
        enum standard_id norm;
        const char *json_system, *system, *figures;
        double rate;
        size_t width, height;
        double blanking, white;
    } cases[] = {
        {STANDARD_NTSC, "NTSC", "NTSC", "2 910 263 18048 51200", 14318181.82, 910, 263, 15360,
         51200},
        {STANDARD_NTSC_J, "NTSC", "NTSC", "2 910 263 15360 51200", 14318181.82, 910, 263, 15360,
         51200},
        {STANDARD_PAL_M, "PAL-M", "PAL_M", "2 909 263 18048 51200", 14302447.55, 909, 263, 15360,
         51200},
        {STANDARD_PAL, "PAL", "PAL", "2 1135 313 16384 54016", 17734475, 1135, 313, 16384, 54016}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *path = write_tbc((struct source_options){.norm = cases[i].norm}, 2);
        expect_sidecars(path, cases[i].json_system, cases[i].system, cases[i].figures,
                        cases[i].rate);
        size_t size;
        uint16_t *words = read_file(path, &size);
        const size_t width = cases[i].width;
        assert_int_equal(size, 2 * 2 * width * cases[i].height);
        expect_within("front porch", words[100 * width - 8], cases[i].blanking, 60);
        const size_t white_bar = width * 14 / 64;
        expect_within("white bar", words[100 * width + white_bar], cases[i].white, 60);
        free(words);

        const struct loaded file = load_input((sim_input_options){.path = path}, SIZE_MAX);
        expect_loaded(&file);
        expect_within(
            "length read back", (double)file.count,
            (double)source_field_samples(&(struct source_options){.norm = cases[i].norm}, 2), 1);
    }
}

/* What is read back is the source again, sample for sample, in both fields. */
static void pal_survives_the_round_trip(void **state) {
    (void)state;
    const struct source_options source = {.norm = STANDARD_PAL};
    const struct loaded file = load_input(
        (sim_input_options){.path = write_tbc(source, 2), .gain = 0.7 * 32767 / (54016 - 16384)},
        SIZE_MAX);
    int16_t *samples = source_record(&source, file.count);
    require(samples);
    double sum = 0, squares = 0;
    for (size_t i = 0; i < file.count; i++) {
        const double error = file.samples[i] - samples[i] / 32767.0;
        sum += error / (double)file.count;
        squares += error * error / (double)file.count;
    }
    free(samples);
    expect_below("rms error, mV", 1e3 * sqrt(squares - sum * sum), 2);
}

static void fields_are_numbered_by_their_subcarrier(void **state) {
    (void)state;
    static const struct {
        struct source_options source;
        const char *numbers;
    } cases[] = {{{.start_line = 400}, "3;4;"},
                 {{.start_line = 1000, .sch_degrees = 40}, "1;2;"},
                 {{.norm = STANDARD_PAL, .start_line = 1200}, "5;6;"},
                 {{.norm = STANDARD_PAL, .start_line = 1800}, "7;8;"},
                 {{.start_line = 400, .monochrome = true}, "1;2;"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_string_equal(
            query(write_tbc(cases[i].source, 2.6), "SELECT field_phase_id FROM field_record"),
            cases[i].numbers);
}

/* The burst's phase against a cosine that starts with the row. */
static double burst_degrees(const uint16_t *words, size_t field, size_t row) {
    double complex sum = 0;
    for (size_t i = 80; i < 104; i++)
        sum += words[(field * 263 + row) * 910 + i] * cexp(-I * M_PI / 2 * (double)i);
    return carg(sum) * 180 / M_PI;
}

/* With the samples on Q and I, the burst is at -33 degrees on the even rows of fields 1 and 4. */
static void ntsc_is_sampled_on_its_colour_axes(void **state) {
    (void)state;
    const char *path = write_tbc((struct source_options){.sch_degrees = -50}, 4);
    uint16_t *words = read_file(path, NULL);
    for (size_t field = 0; field < 4; field++)
        for (size_t row = 30; row < 260; row += 75)
            expect_within("burst, degrees", burst_degrees(words, field, row),
                          (row % 2 == 0) == (field % 3 == 0) ? -33 : 147, 1);
    free(words);
    expect_within("burst, IRE",
                  strtod(query(path, "SELECT median_burst_ire FROM field_record"), NULL), 20, 0.3);
}

static void ld_decode_has_its_burst_on_the_same_side(void **state) {
    (void)state;
    uint16_t *words = read_file(capture_or_skip("laserdisc-ntsc-virs.tbc"), NULL);
    for (size_t field = 0; field < 4; field++)
        expect_within("burst, degrees", burst_degrees(words, field, 30), field % 3 == 0 ? -33 : 147,
                      12);
    free(words);
}

static void the_database_has_every_column_that_ld_decode_writes(void **state) {
    (void)state;
    const char *theirs = capture_or_skip("laserdisc-ntsc-virs.tbc");
    const char *ours = write_tbc((struct source_options){0}, 1);
#define COLUMNS(database)                                                                          \
    "SELECT t.name, c.name FROM " database                                                         \
    ".sqlite_master t, pragma_table_info(t.name, '" database "') c WHERE t.type = 'table'"
    const char *attach = text_of("ATTACH '%s.db' AS theirs;", theirs);
    assert_string_equal(
        query(ours, text_of("%s" COLUMNS("theirs") " EXCEPT " COLUMNS("main"), attach)), "");
    assert_string_equal(query(ours, "SELECT count(*) FROM (" COLUMNS("main") ")"), "71;");
    assert_string_equal(query(ours, "PRAGMA user_version"), query(theirs, "PRAGMA user_version"));
}

static void what_would_mislead_other_tools_is_named(void **state) {
    (void)state;
    struct writing job = {.name = "b.tbc", .source.norm = STANDARD_SECAM, .fields = 1};
    expect_contains(write_source(job).warnings.message, "secam, so it is marked PAL");
    scratch_text("b_chroma.tbc", "old");
    expect_contains(write_source(job).warnings.message, "b_chroma.tbc lies beside it");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_system_has_its_size_and_levels_and_reads_back),
        cmocka_unit_test(pal_survives_the_round_trip),
        cmocka_unit_test(fields_are_numbered_by_their_subcarrier),
        cmocka_unit_test(ntsc_is_sampled_on_its_colour_axes),
        cmocka_unit_test(ld_decode_has_its_burst_on_the_same_side),
        cmocka_unit_test(the_database_has_every_column_that_ld_decode_writes),
        cmocka_unit_test(what_would_mislead_other_tools_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
