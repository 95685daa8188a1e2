/* A minute of tape, cut together at random from pieces that each have a speed and a fault.
 * SEED and SECONDS_OF_TAPE in the environment give other tapes. */
#include <stdlib.h>

#include "sim/sources/faults.h"
#include "sim/sources/random.h"
#include "tests/frame/viewer.h"
#include "tests/support/test.h"

enum { MOST_PIECES = 400, SETTLING_FIELDS = 14 };

static const char *const faults[] = {
    "vhs",           "vhs,jitter=100", "vhs,head-switch=20", "vhs,noise-bar=20",
    "vhs,snow-band", "vhs,search=-6",  "vhs,search=9",       "vhs,missing-syncs=10",
    "wander=20",     "vhs,flutter",    "vhs,weak-sync=60",   "vhs,monochrome"};

static struct source_options pieces[MOST_PIECES];
static uint64_t random_state;

static double between(double low, double high) {
    return low + (high - low) * (double)(random_bits(&random_state) >> 11) * 0x1p-53;
}

static double field_lines(const struct source_options *piece) {
    return 262.5 + piece->extra_lines;
}

static double lines_played(const struct source_options *piece, double field) {
    return field * 262.5 * (1 + piece->rate_ppm * 1e-6);
}

/* Each cut leaves out part of a field, so the labels go on rising. Returns the number of pieces. */
static size_t cut_tape(double fields) {
    double start = 0, place = 0;
    size_t count = 0;
    for (; start < fields; count++) {
        require(count < MOST_PIECES);
        struct source_options *piece = &pieces[count];
        bp_error error;
        *piece = (struct source_options){.picture = PICTURE_TIMING, .labelled = true, .snr_db = 44};
        require(source_add_faults(piece, faults[random_bits(&random_state) % COUNT_OF(faults)],
                                  &error) == BP_OK);
        piece->early_vertical = 0; /* it would lower the picture */
        piece->seed = random_bits(&random_state);
        piece->rate_ppm = between(-20000, 20000);
        piece->start_line = place * field_lines(piece) - lines_played(piece, start);
        const double length = between(30, 110),
                     gap = start + between(0, length - 8 - SETTLING_FIELDS);
        if (count > 0 && between(0, 1) < 0.5)
            piece->snow = (struct field_span){gap, gap + between(0.5, 7)};
        start += length;
        place = (piece->start_line + lines_played(piece, start)) / field_lines(piece) +
                between(0.02, 0.9);
        piece->cut_field = start;
        if (count > 0)
            piece[-1].next = piece;
    }
    return count;
}

static double from_environment(const char *name, double usual) {
    const char *text = getenv(name);
    return text ? strtod(text, NULL) : usual;
}

static void no_field_is_bad_and_every_slip_is_counted(void **state) {
    (void)state;
    const double fields = from_environment("SECONDS_OF_TAPE", 60) * 60 / 1.001;
    random_state = (uint64_t)from_environment("SEED", 1);
    const size_t count = cut_tape(fields);
    viewer_start(pieces[0], NULL);
    struct viewing seen = {0};
    for (size_t i = 0; i < count; i++) {
        printf("piece %zu: %.0f ppm, %+d lines, snow from %.1f to %.1f, until %.1f\n", i,
               pieces[i].rate_ppm, pieces[i].extra_lines, pieces[i].snow.from, pieces[i].snow.to,
               pieces[i].cut_field);
        seen = viewer_run_to(floor(pieces[i].cut_field) - 1);
        expect_counted(seen);
        assert_int_not_equal(seen.fields[seen.count - 1].source,
                             seen.fields[seen.count - 2].source);
    }
    printf("%zu fields in %zu pieces\n", seen.count, count);
    expect_within("black fields after the first picture", seen.black, 0, 0);
    expect_below("fields held, %", 100.0 * seen.held / (double)seen.count, 12);
    expect_above("slips", seen.dropped + seen.repeated, fields / 600);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(no_field_is_bad_and_every_slip_is_counted, trial_end_case)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
