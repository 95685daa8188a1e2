/* What gets through the frame store: detail, data lines and the effect of the controls. */
#include "tests/frame/viewer.h"
#include "tests/support/test.h"

static const double TONES_HZ[] = {0.5e6, 1.5e6, 2.5e6, 3e6, 3.58e6, 4e6, 4.43e6, 5e6, 9.07e6};
static const double TONE_VOLTS = 0.15;

static double tone_of(int line) {
    return TONES_HZ[(size_t)line / 20 % COUNT_OF(TONES_HZ)];
}

static float add_tones(float volts, long line, double at_us) {
    const int number = (int)(line % trial_standard()->scan->lines) + 1;
    if (number < 40 || number >= 220 || at_us < 14 || at_us > 58)
        return volts;
    return volts + (float)(TONE_VOLTS * sin(2 * M_PI * tone_of(number) * at_us * 1e-6));
}

static void the_response_is_flat_to_5_mhz(void **state) {
    (void)state;
    for (enum standard_id norm = STANDARD_NTSC; norm <= STANDARD_PAL; norm += STANDARD_PAL) {
        trial_play(
            &(struct source_options){.norm = norm, .picture = PICTURE_FLAT, .colour = {0.5, 0}},
            add_tones, SIM_SETTINGS("mode=frame", text_of("norm=%s", standards[norm].name)));
        trial_run(3.9);
        const struct raster *raster = trial_watch(WATCH_FIELDS);
        for (int number = 50; number < 220; number += 20) {
            const struct raster_line *line = raster_last_line(raster, number);
            const double hz = tone_of(number), seen_hz = fmin(hz, 13.5e6 - hz);
            const double db =
                20 * log10(cabs(raster_tone(raster, line, 16, 56, seen_hz).phasor) / TONE_VOLTS);
            if (hz > seen_hz)
                expect_below("alias of 9.07 MHz, dB", db, -34);
            else
                expect_within(text_of("%.2f MHz, dB", hz * 1e-6), db, 0, 0.5);
        }
        const double grey = (standards[norm].white + standards[norm].setup) / 2;
        expect_within("grey, mV", 1e3 * raster_level(raster, raster_last_line(raster, 230), 16, 56),
                      1e3 * grey, 4);
    }
}

static void data_lines(enum standard_id norm) {
    const bool is_625 = standards[norm].scan->lines == 625;
    viewer_start((struct source_options){.norm = norm,
                                         .rate_ppm = -10000,
                                         .start_line = 38 - standards[norm].scan->lines / 2.0,
                                         .colour_under = true,
                                         .captions = true,
                                         .teletext = true,
                                         .data_line = is_625 ? 23 : 20,
                                         .snow = {9.3, 10.3}},
                 NULL);
    const struct viewing seen = viewer_run_to(14);
    require(seen.repeated == 1 && seen.held > 0);
    int newest = -1, captions = 0;
    for (size_t i = seen.first_picture; i < seen.count; i++) {
        const struct shown_field *field = &seen.fields[i];
        const bool fresh = field->source > newest;
        newest = fresh ? field->source : newest;
        captions += field->caption;
        assert_int_equal(field->caption, fresh);
        assert_int_equal(field->signalling, !is_625 || field->source % 2 == field->second);
        if (fresh) {
            assert_int_equal(field->teletext_lines, is_625 ? 15 : 10);
            assert_int_equal(field->teletext_errors, 0);
        } else if (is_625) {
            assert_int_equal(field->teletext_lines, 0);
        }
    }
    expect_above("captions", captions, 6);
}

static void captions_pass_once_and_signalling_always(void **state) {
    (void)state;
    data_lines(STANDARD_NTSC);
}

static void teletext_passes_once_and_whole(void **state) {
    (void)state;
    data_lines(STANDARD_PAL);
}

/* One of the two has its PAL switch turned over. */
static void hue_and_saturation_act_as_in_tbc(void **state) {
    (void)state;
    for (int frame = 0; frame < 2; frame++) {
        viewer_start((struct source_options){.norm = STANDARD_PAL,
                                             .start_line = 625.0 * frame,
                                             .colour_under = true,
                                             .rate_ppm = 500,
                                             .hue_error_degrees = -25},
                     SIM_SETTINGS("hue=25", "saturation=60"));
        const struct viewing seen = viewer_run_to(5);
        expect_below("hue error, degrees", seen.fields[seen.count - 1].hue, 2.5);
        expect_within("chroma", seen.fields[seen.count - 1].chroma, 0.6, 0.03);
    }
}

static void a_monochrome_picture_gets_no_burst(void **state) {
    (void)state;
    trial_play(&(struct source_options){.monochrome = true, .progressive_lines = 245}, NULL,
               SIM_SETTINGS("mode=frame"));
    trial_run(5);
    const struct raster *raster = trial_watch(WATCH_FIELDS);
    double most = 0;
    for (size_t i = 0; i < raster->line_count; i++)
        if (raster->lines[i].kind == PULSE_LINE)
            most = fmax(most, cabs(raster_burst(raster, &raster->lines[i], 315e6 / 88)));
    expect_below("largest burst, mV", 1e3 * most, 2);
    expect_within("output_locked", trial_reading(BP_REG_output_locked), 1, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_response_is_flat_to_5_mhz),
        cmocka_unit_test(captions_pass_once_and_signalling_always),
        cmocka_unit_test(teletext_passes_once_and_whole),
        cmocka_unit_test(hue_and_saturation_act_as_in_tbc),
        cmocka_unit_test(a_monochrome_picture_gets_no_burst),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
