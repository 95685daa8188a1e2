/* Decoded video, as ffprobe sees it and against the levels of ITU-R BT.601. */
#include <stdlib.h>
#include <string.h>

#include "tests/files/writing.h"
#include "tests/support/test.h"

enum { WIDTH = 704, BLACK = 16, WHITE = 235 };

struct film {
    char *bytes;
    const uint8_t *first;
    size_t height, frame_bytes, frames;
};

static struct film make_film(struct source_options source, double fields) {
    size_t size;
    const char *path = write_cleanly((struct writing){"a.y4m", source, fields, false, false});
    struct film film = {.bytes = read_file(path, &size),
                        .height = standards[source.norm].scan->lines == 525 ? 480 : 576};
    const size_t header = strcspn(film.bytes, "\n") + 1;
    film.first = (const uint8_t *)film.bytes + header + strlen("FRAME\n");
    film.frame_bytes = strlen("FRAME\n") + 2 * WIDTH * film.height;
    film.frames = (size - header) / film.frame_bytes;
    assert_int_equal(size, header + film.frames * film.frame_bytes);
    return film;
}

/* The mean of 16 pixels. Plane 0 is Y, 1 is Cb and 2 is Cr. */
static double level(const struct film *film, size_t frame, size_t plane, size_t x, size_t row) {
    const size_t step = plane ? 2 : 1;
    const uint8_t *pixels = film->first + frame * film->frame_bytes +
                            (plane ? (plane + 1) * film->height * WIDTH / 2 : 0) +
                            row * WIDTH / step;
    unsigned sum = 0;
    for (size_t i = x - 8; i < x + 8; i++)
        sum += pixels[i / step];
    return sum / 16.0;
}

static void expect_bars(const char *what, struct source_options source, double tolerance) {
    /* 100/0/75/0 bars, from white to black. */
    static const double codes[8][3] = {{235, 128, 128}, {162, 44, 142}, {131, 156, 44},
                                       {112, 72, 58},   {84, 184, 198}, {65, 100, 212},
                                       {35, 212, 114},  {16, 128, 128}};
    const struct film film = make_film(source, 2.1);
    assert_int_equal(film.frames, 1);
    double worst = 0;
    for (size_t row = 8; row + 16 < film.height; row++)
        for (size_t bar = 0; bar < 8; bar++)
            for (size_t plane = 0; plane < 3; plane++)
                worst = fmax(worst,
                             fabs(level(&film, 0, plane, 88 * bar + 48, row) - codes[bar][plane]));
    free(film.bytes);
    expect_below(text_of("%s: largest error, codes", what), worst, tolerance);
}

static void bars_have_their_codes(void **state) {
    (void)state;
    expect_bars("ntsc", (struct source_options){0}, 2);
    expect_bars("pal", (struct source_options){.norm = STANDARD_PAL}, 2);
}

static void bars_have_their_codes_in_the_other_norms(void **state) {
    (void)state;
    for (enum standard_id norm = 0; norm < STANDARD_COUNT; norm++)
        if (norm != STANDARD_NTSC && norm != STANDARD_PAL)
            expect_bars(standards[norm].name, (struct source_options){.norm = norm},
                        norm == STANDARD_SECAM ? 8 : 2);
}

/* This is what a corrected tape is like: the lines keep its speed, and the colour a crystal's. */
static void pal_keeps_its_hues_when_the_lines_are_off_speed(void **state) {
    (void)state;
    expect_bars(
        "VCR",
        (struct source_options){.norm = STANDARD_PAL, .rate_ppm = 1500, .colour_under = true}, 2);
}

static void expect_probe(struct source_options source, const char *expected) {
    free(make_film(source, 2).bytes);
    const struct outcome outcome = run_program(
        "ffprobe", "-v", "warning", "-count_frames", "-of", "csv=p=0", "-show_entries",
        "stream=width,height,display_aspect_ratio,pix_fmt,field_order,r_frame_rate,nb_read_frames",
        scratch_path("a.y4m"));
    assert_string_equal(outcome.err, "");
    assert_string_equal(outcome.out, expected);
}

static void ffprobe_finds_rate_aspect_and_field_order(void **state) {
    (void)state;
    expect_probe((struct source_options){0}, "704,480,4:3,yuv422p,tt,30000/1001,1\n");
    expect_probe((struct source_options){.norm = STANDARD_PAL}, "704,576,4:3,yuv422p,tt,25/1,1\n");
    expect_probe((struct source_options){.progressive_lines = 262},
                 "704,480,4:3,yuv422p,progressive,1125000/18733,2\n");
}

/* The picture changes after three fields, so in the middle of the second frame. The signal begins
 * with a second field, which has to go. */
static void the_upper_field_is_the_earlier(void **state) {
    (void)state;
    for (enum standard_id norm = STANDARD_NTSC; norm <= STANDARD_PAL; norm += STANDARD_PAL) {
        const struct film film = make_film(
            (struct source_options){.norm = norm, .picture = PICTURE_BOUNCE, .start_line = 100},
            3.7);
        assert_int_equal(film.frames, 1);
        expect_within("upper field", level(&film, 0, 0, 352, 400), BLACK, 1);
        expect_within("lower field", level(&film, 0, 0, 352, 401), WHITE, 1);
        free(film.bytes);
    }
}

/* Were the fields woven the wrong way round, the edge of the card's disc would be a saw. */
static void the_fields_interleave_in_their_true_places(void **state) {
    (void)state;
    for (enum standard_id norm = STANDARD_NTSC; norm <= STANDARD_PAL; norm += STANDARD_PAL) {
        const struct film film = make_film(
            (struct source_options){.norm = norm, .picture = PICTURE_CARD, .monochrome = true}, 2);
        double same_frame = 0, swapped = 0;
        for (size_t row = 8; row + 16 < film.height; row += 2) {
            for (size_t x = 8; x < WIDTH; x += 16) {
                const double lower = level(&film, 0, 0, x, row + 1);
                const double above = level(&film, 0, 0, x, row);
                same_frame += fabs(2 * lower - above - level(&film, 0, 0, x, row + 2));
                swapped += fabs(2 * lower - above - level(&film, 0, 0, x, row - 2));
            }
        }
        free(film.bytes);
        expect_below("roughness against the other weave", same_frame / swapped, 0.7);
    }
}

static void a_gap_is_black_and_keeps_its_length(void **state) {
    (void)state;
    const struct film film =
        make_film((struct source_options){.picture = PICTURE_WHITE, .lost = {1.5, 5.5}}, 8);
    assert_int_equal(film.frames, 4);
    expect_within("before", level(&film, 0, 0, 352, 100), WHITE, 1);
    expect_below("during", level(&film, 1, 0, 352, 101), BLACK + 1);
    expect_within("after", level(&film, 3, 0, 352, 100), WHITE, 1);
    free(film.bytes);
}

static void a_norm_that_is_known_late_gives_the_same_file(void **state) {
    (void)state;
    const char *early = write_cleanly((struct writing){.name = "early.y4m", .fields = 1.5});
    const char *late =
        write_cleanly((struct writing){.name = "late.y4m", .fields = 1.5, .scan_comes_last = true});
    expect_exit(run_program("cmp", early, late), 0);
}

static void less_than_a_field_is_refused_and_leaves_nothing(void **state) {
    (void)state;
    const struct written file =
        write_source((struct writing){.name = "scrap.y4m", .fields = 0.9, .scan_comes_last = true});
    expect_contains(file.error.message, "no whole field");
    assert_string_equal(run_shell("ls '%s' | grep scrap", scratch_path("")).out, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bars_have_their_codes),
        cmocka_unit_test(bars_have_their_codes_in_the_other_norms),
        cmocka_unit_test(pal_keeps_its_hues_when_the_lines_are_off_speed),
        cmocka_unit_test(ffprobe_finds_rate_aspect_and_field_order),
        cmocka_unit_test(the_upper_field_is_the_earlier),
        cmocka_unit_test(the_fields_interleave_in_their_true_places),
        cmocka_unit_test(a_gap_is_black_and_keeps_its_length),
        cmocka_unit_test(a_norm_that_is_known_late_gives_the_same_file),
        cmocka_unit_test(less_than_a_field_is_refused_and_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
