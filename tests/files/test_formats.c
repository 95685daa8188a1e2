/* Raw samples, WAV, FLAC and .tbc. */
#include <sndfile.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/sources/source.h"
#include "tests/files/loading.h"
#include "tests/support/test.h"

enum { COUNT = 500000 };

static int16_t *video;

static int make_video(void **state) {
    (void)state;
    video = source_record(&(struct source_options){.snr_db = 50}, COUNT);
    return video ? 0 : -1;
}

static int free_video(void **state) {
    (void)state;
    free(video);
    return 0;
}

static void expect_the_video(struct loaded file, size_t count) {
    expect_loaded(&file);
    assert_int_equal(file.count, count);
    for (size_t i = 0; i < count; i++)
        if (fabs(file.samples[i] * 32767.0 - video[i % COUNT]) > 0.01)
            fail_test("sample %zu is %g, not %d", i, file.samples[i] * 32767.0, video[i % COUNT]);
}

/* ---- Raw ---- */

static void raw_formats_have_their_sign_order_and_scale(void **state) {
    (void)state;
    static const struct {
        const char *name, *bytes;
        size_t size;
    } files[] = {{"a.u8", "\x80\xFF\x01", 3},
                 {"a.s8", "\x00\x7F\x81", 3},
                 {"a.U16", "\x00\x80\xFF\xFF\x01\x00", 6},
                 {"a.s16", "\x00\x00\xFF\x7F\x01\x80", 6},
                 {"a.f32", "\0\0\0\0\0\0\x80\x3F\0\0\x80\xBF", 12}};
    const float expected[] = {0, 1, -1};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        struct loaded file =
            load_samples(scratch_file(files[i].name, files[i].bytes, files[i].size));
        expect_loaded(&file);
        assert_int_equal(file.count, 3);
        assert_memory_equal(file.samples, expected, sizeof expected);
    }
}

static void raw_faults_are_named(void **state) {
    (void)state;
    expect_refused(load_samples(scratch_path("absent.s16")), "No such file");
    expect_refused(load_samples(scratch_path("")), "directory");
    expect_refused(load_samples(scratch_text("empty.s16", "")), "empty");
    expect_refused(load_samples(scratch_text("a.bin", "data")), "--format");
    expect_refused(load_samples(scratch_text("nan.f32", "\xFF\xFF\xFF\x7F")), "not a number");
    expect_contains(load_samples(scratch_text("odd.s16", "abc")).warnings.message, "truncated");

    const char *path = scratch_file("video.s16", video, COUNT * sizeof *video);
    expect_refused(load_input((sim_input_options){.path = path}, 1), "rate is missing");
    expect_refused(load_input((sim_input_options){.path = path, .rate = 27}, 1), "cannot be video");
    expect_refused(load_input((sim_input_options){.path = path, .format = "mp3"}, 1), "s16, f32");
    expect_refused(load_input((sim_input_options){.path = path, .format = "flak"}, 1),
                   "mean 'flac'");
    expect_the_video(
        load_input((sim_input_options){.path = path, .format = "S16_LE", .rate = 27e6}, SIZE_MAX),
        COUNT);
}

static void a_pipe_reads_like_a_file_but_cannot_loop(void **state) {
    (void)state;
    const char *path = scratch_file("video.s16", video, COUNT * sizeof *video);
    const char *thrice = text_of("cat '%s' '%s' '%s'", path, path, path);
    sim_input_options options = {.format = "s16", .rate = 27e6};
    expect_the_video(load_piped(thrice, options, SIZE_MAX), 3 * COUNT);
    expect_refused(load_piped("true", options, 1), "empty");
    expect_contains(
        load_piped(text_of("head -c 999999 '%s'", path), options, SIZE_MAX).warnings.message,
        "truncated");
    options.loop = true;
    expect_refused(load_piped(thrice, options, 1), "--loop");
    options.path = path;
    expect_the_video(load_input(options, 3 * COUNT + 7), 3 * COUNT + 7);
}

/* ---- WAV and FLAC ---- */

/* The video is the last channel; any before it are silent. */
static const char *write_sound(const char *name, int format, int rate, int channels) {
    const char *path = scratch_path(name);
    SF_INFO info = {.samplerate = rate, .channels = channels, .format = format | SF_FORMAT_PCM_16};
    SNDFILE *sound = sf_open(path, SFM_WRITE, &info);
    int16_t *frames = calloc((size_t)channels * COUNT, sizeof *frames);
    require(sound && frames);
    for (size_t i = 0; i < COUNT; i++)
        frames[(i + 1) * (size_t)channels - 1] = video[i];
    sf_writef_short(sound, frames, COUNT);
    sf_close(sound);
    free(frames);
    return path;
}

static void wav_gives_its_own_rate(void **state) {
    (void)state;
    const char *path = write_sound("a.WAV", SF_FORMAT_WAV, 27000000, 1);
    expect_the_video(load_input((sim_input_options){.path = path, .loop = true}, 2 * COUNT),
                     2 * COUNT);
    expect_the_video(
        load_piped(text_of("cat '%s'", path), (sim_input_options){.format = "wav"}, SIZE_MAX),
        COUNT);
}

static void a_false_rate_asks_for_the_true_one(void **state) {
    (void)state;
    sim_input_options options = {.path = write_sound("a.flac", SF_FORMAT_FLAC, 27000, 1)};
    expect_refused(load_input(options, 1), "--rate 27M");
    options.rate = 27e6;
    options.format = "flac";
    expect_the_video(load_piped(text_of("cat '%s'", options.path), options, SIZE_MAX), COUNT);
    options.loop = true;
    expect_the_video(load_input(options, 2 * COUNT), 2 * COUNT);
}

static void the_channel_with_video_is_found(void **state) {
    (void)state;
    sim_input_options options = {.path = write_sound("two.wav", SF_FORMAT_WAV, 27000000, 2)};
    expect_contains(load_input(options, 1).warnings.message, "using channel 2");
    options.channel = 2;
    expect_the_video(load_input(options, SIZE_MAX), COUNT);
    options.channel = 1;
    expect_refused(load_input(options, 1), "not video");
    options.channel = 3;
    expect_refused(load_input(options, 1), "it has 2");
}

static void truncated_sound_files_say_so(void **state) {
    (void)state;
    const char *paths[] = {write_sound("cut.wav", SF_FORMAT_WAV, 40000, 1),
                           write_sound("cut.flac", SF_FORMAT_FLAC, 40000, 1)};
    for (size_t i = 0; i < 2; i++) {
        require(truncate(paths[i], 200000) == 0);
        struct loaded file = load_samples(paths[i]);
        expect_contains(file.warnings.message, "truncated");
        expect_between("samples read", (double)file.count, 50000, COUNT - 1);
        require(truncate(paths[i], 20) == 0);
        expect_refused(load_samples(paths[i]), "truncated");
    }
}

/* ---- .tbc ---- */

struct tbc {
    unsigned width, height, extra; /* `extra` samples of a second field's spare line are signal */
    bool starts_first, sqlite;
};

enum { FIELDS = 3, SPARE = 0xFFFF, COUNTING = 60001 };

static void write_sidecar(const char *path, const struct tbc *tbc) {
    const int a = tbc->starts_first, b = !a;
    if (!tbc->sqlite) {
        const char *const words[] = {"false", "true"};
        const char *text = text_of(
            "{ \"version\": 1, \"fields\": [{\"isFirstField\": %s, \"vbi\": {\"vbiData\": [1]}},\n"
            "{\"isFirstField\": %s}, {\"isFirstField\": %s}], \"videoParameters\": "
            "{\"fieldWidth\": "
            "%u, \"fieldHeight\": %u, \"sampleRate\": 17734475.0, \"isSubcarrierLocked\": %s}}",
            words[a], words[b], words[a], tbc->width, tbc->height, words[tbc->extra > 0]);
        write_file(text_of("%s.json", path), text, strlen(text));
        return;
    }
    sqlite3 *database;
    require(sqlite3_open(text_of("%s.db", path), &database) == SQLITE_OK);
    const char *script = text_of(
        "CREATE TABLE capture (capture_id, field_width, field_height, is_subcarrier_locked);"
        "CREATE TABLE field_record (capture_id, field_id, is_first_field);"
        "INSERT INTO capture VALUES (1, %u, %u, %d);"
        "INSERT INTO field_record VALUES (1, 1, %d), (1, 0, %d), (1, 2, %d);",
        tbc->width, tbc->height, tbc->extra > 0, b, a, a);
    require(sqlite3_exec(database, script, NULL, NULL, NULL) == SQLITE_OK);
    sqlite3_close(database);
}

/* The signal counts up, so any sample lost or let in shows. */
static const char *write_tbc(const char *name, const struct tbc *tbc, size_t *count) {
    static uint16_t words[FIELDS * 1135 * 313];
    const size_t stored = (size_t)tbc->width * tbc->height;
    *count = 0;
    for (size_t i = 0; i < FIELDS * stored; i++) {
        bool first = (i / stored % 2 == 0) == tbc->starts_first;
        bool spare = !first && i % stored >= stored - tbc->width + tbc->extra;
        words[i] = spare ? SPARE : (uint16_t)((*count)++ % COUNTING);
    }
    const char *path = scratch_file(name, words, FIELDS * stored * sizeof *words);
    write_sidecar(path, tbc);
    return path;
}

static void fields_are_joined_without_the_spare_line(void **state) {
    (void)state;
    static const struct {
        struct tbc tbc;
        double rate;
    } cases[] = {{{910, 263, 0, true, false}, 4 * 315e6 / 88},
                 {{910, 263, 0, false, true}, 4 * 315e6 / 88},
                 {{909, 263, 0, false, false}, 909 * 4.5e6 / 286},
                 {{1135, 313, 0, true, true}, 1135 * 15625},
                 {{1135, 313, 4, true, true}, 4 * 4433618.75},
                 {{1135, 313, 4, false, false}, 4 * 4433618.75}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        size_t count;
        struct loaded file = load_samples(write_tbc(text_of("%zu.tbc", i), &cases[i].tbc, &count));
        expect_loaded(&file);
        expect_within("rate, Hz", file.rate, cases[i].rate, 1e-3);
        assert_int_equal(file.count, count);
        for (size_t n = 0; n < count; n++)
            require(lround(file.samples[n] * 32767.0) + 32768 == (long)(n % COUNTING));
    }
}

static void a_sidecar_may_hold_what_python_and_editors_write(void **state) {
    (void)state;
    size_t count;
    const char *path = write_tbc("odd.tbc", &(struct tbc){910, 263, 0, true, false}, &count);
    scratch_text(
        "odd.json",
        "{\"notes\": \"NTSC \\\"Id\\\\\", \"fields\": [{\"isFirstField\": true, \"a\": NaN},\r\n"
        "{\"isFirstField\": false, \"b\": [-Infinity, Infinity]}, {\"isFirstField\": 1}],"
        "\"videoParameters\": {\"title\": \"Été\", \"fieldWidth\": 910.0, \"fieldHeight\": "
        "\"263\"}}");
    static const char *const encodings[] = {"UTF-8", "UTF-16", "WINDOWS-1252"};
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        expect_exit(run_shell("iconv -f UTF-8 -t %s '%s' >'%s.json'", encodings[i],
                              scratch_path("odd.json"), path),
                    0);
        const struct loaded file = load_samples(path);
        expect_loaded(&file);
        assert_int_equal(file.count, count);
    }
}

static void tbc_faults_are_named(void **state) {
    (void)state;
    size_t count;
    const char *path = write_tbc("bad.tbc", &(struct tbc){910, 263, 0, true, false}, &count);
    require(truncate(path, 910 * 263 * 3) == 0);
    expect_contains(load_samples(path).warnings.message, "truncated: it holds 1.50 fields");

    write_sidecar(path, &(struct tbc){.width = 910, .height = 100});
    expect_refused(load_samples(path), "910 by 100");
    require(truncate(text_of("%s.json", path), 50) == 0);
    expect_refused(load_samples(path), "sidecar is truncated");
    require(unlink(text_of("%s.json", path)) == 0);
    expect_refused(load_samples(path), "bad.tbc.json");
    scratch_text("bad.tbc.db",
                 "This is no database, though it is long enough to be taken for one.");
    expect_refused(load_samples(path), "not a database");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(raw_formats_have_their_sign_order_and_scale),
        cmocka_unit_test(raw_faults_are_named),
        cmocka_unit_test(a_pipe_reads_like_a_file_but_cannot_loop),
        cmocka_unit_test(wav_gives_its_own_rate),
        cmocka_unit_test(a_false_rate_asks_for_the_true_one),
        cmocka_unit_test(the_channel_with_video_is_found),
        cmocka_unit_test(truncated_sound_files_say_so),
        cmocka_unit_test(fields_are_joined_without_the_spare_line),
        cmocka_unit_test(a_sidecar_may_hold_what_python_and_editors_write),
        cmocka_unit_test(tbc_faults_are_named),
    };
    return cmocka_run_group_tests(tests, make_video, free_video);
}
