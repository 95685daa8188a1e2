/* Whatever is wrong with the tape, every line that arrives is shown: in its place, straight, and in
 * its own colour. */
#include "tests/tape/viewer.h"

#include <stdlib.h>

struct damage {
    const char *name;
    const char *faults;
    double edge_ns, hue_degrees; /* rms; a hue of 0 is for a source without colour */
    double spare_lines;          /* in a field, that the fault may spoil unknown to the viewer */
    double saturation;           /* 0 for 1 */
    double settled;              /* fields; 0 for 3 */
};

#define DECK "vhs=1,"

static const struct damage damages[] = {
    {"deck", "vhs", 5, .hue_degrees = 2},
    {"jitter-20", DECK "jitter=20", 5, .hue_degrees = 2},
    {"jitter-50", DECK "jitter=50", 6, .hue_degrees = 2},
    {"jitter-50-without-wander", "vhs=0,head-switch=0,jitter=50", 6, .hue_degrees = 2},
    {"jitter-20-without-wander", "vhs=0,head-switch=0,jitter=20", 5, .hue_degrees = 2},
    {"slight-wander", "vhs=0.3,head-switch=0", 5, .hue_degrees = 2},
    {"jitter-200", DECK "jitter=200", 15, .hue_degrees = 3},
    {"jitter-among-dropouts", DECK "jitter=200,dropouts", 20, .hue_degrees = 3, .spare_lines = 15},
    {"jitter-after-snow", DECK "jitter=100,snow-band=120", 10, .hue_degrees = 3},
    {"jitter-with-clogged-head", DECK "jitter=100,clogged-head", 10, .hue_degrees = 3,
     .settled = 5},
    {"jitter-in-wander", "vhs=10,jitter=50", 10, .hue_degrees = 2},
    {"jitter-on-a-disc", "wander=4,jitter=50", 6, .hue_degrees = 5},
    {"flutter", DECK "flutter", 8, .hue_degrees = 3},
    {"chroma-jitter", DECK "chroma-jitter", 5, .hue_degrees = 3},
    {"noise-28", DECK "noise=28", 20, .hue_degrees = 8},
    {"worn-tape", "worn-tape", 20, .hue_degrees = 6, .spare_lines = 8},
    {"head-switch-18", DECK "head-switch=18", 5, .hue_degrees = 2},
    {"head-switch-30", DECK "head-switch=30", 5, .hue_degrees = 2},
    {"head-switch-30-on-worn-tape", "worn-tape,head-switch=-30", 20, .hue_degrees = 6,
     .spare_lines = 8},
    {"sync-25-percent", DECK "weak-sync=25", 15, .hue_degrees = 3},
    {"sync-25-percent-in-snow", DECK "weak-sync=25,snow-band=120", 15, .hue_degrees = 3},
    {"soft-sync", DECK "soft-sync", 8, .hue_degrees = 2},
    {"missing-syncs", DECK "missing-syncs", 5, .hue_degrees = 2},
    {"no-verticals", DECK "no-verticals", 5, .hue_degrees = 2, .settled = 22},
    {"noise-bar", DECK "noise-bar=40", 5, .hue_degrees = 2},
    {"snow-band-52", DECK "snow-band", 5, .hue_degrees = 2},
    {"snow-band-150", "vhs=10,snow-band=150", 5, .hue_degrees = 2},
    {"snow-band-in-hum", DECK "snow-band=70,hum", 8, .hue_degrees = 2},
    {"snow-band-on-worn-tape", "worn-tape,snow-band", 20, .hue_degrees = 6, .spare_lines = 8},
    {"clogged-head", DECK "clogged-head", 5, .hue_degrees = 2, .settled = 5},
    {"dropouts", DECK "dropouts=600", 10, .hue_degrees = 3, .spare_lines = 26},
    {"search-short", DECK "search=-6", 5, .hue_degrees = 2, .settled = 5},
    {"search-long", DECK "search=9", 5, .hue_degrees = 2, .settled = 5},
    {"search-shortest", DECK "search=-22", 5, .hue_degrees = 2, .settled = 5},
    {"search-longest", DECK "search=27", 5, .hue_degrees = 2, .settled = 5},
    {"chroma-25-percent", DECK "weak-chroma", 12, .hue_degrees = 5},
    {"burst-150-percent", DECK "burst", 5, .hue_degrees = 2, .saturation = 2.0 / 3},
    {"inverted-bursts", DECK "inverted-bursts", 5, .hue_degrees = 3},
    {"inverted-bursts-from-a-player", "wander=1,inverted-bursts", 5, .hue_degrees = 3},
    {"monochrome", DECK "monochrome,jitter", 6, .hue_degrees = 0},
};

/* Each of these has one norm. */
static const struct damage machines[] = {
    {"atari-240", "atari=240", 5, .hue_degrees = 2, .settled = 5},
    {"atari-266", "atari=266", 5, .hue_degrees = 2, .settled = 5},
    {"atari-270", "atari=270", 5, .hue_degrees = 2, .settled = 5},
    {"atari-289", "atari=289", 5, .hue_degrees = 2, .settled = 5},
    {"atari-257-and-259", "uneven-atari", 5, .hue_degrees = 2, .settled = 5},
    {"atari-257-and-263", "uneven-atari=6", 5, .hue_degrees = 2, .settled = 5},
    {"zx81", "zx81", 20, .hue_degrees = 0, .settled = 4},
    {"zx81-no-porches", "zx81-no-porches", 20, .hue_degrees = 0, .settled = 4},
    {"amiga", "amiga", 20, .hue_degrees = 2, .settled = 3},
};

static void shows(const struct damage *damage, enum standard_id norm) {
    const double judged_fields = 4.2;
    struct source_options source = damaged(norm, damage->faults);
    double from = damage->settled ? damage->settled : 3;
    start_tape(&source, NULL);
    struct view view = view_span((struct field_span){from, from + judged_fields});
    if (view.spoilt.count)
        print_message("  the first spoilt line is %s\n", view.spoilt.first);
    expect_above("lines judged", (double)view.lines, 150);
    expect_below("lines spoilt in a field", (double)view.spoilt.count / (double)view.fields,
                 damage->spare_lines);
    expect_below("luminance edges, ns rms", view.edge_ns, damage->edge_ns);
    expect_within("contrast", view.contrast, 1, 0.03);
    expect_within("black level, mV", view.black_mv, 0, 20);
    if (!damage->hue_degrees) {
        expect_below("lines with a burst", (double)view.with_burst, 0);
        return;
    }
    double saturation = damage->saturation ? damage->saturation : 1;
    expect_below("hue, degrees rms", view.hue_degrees, damage->hue_degrees);
    expect_within("saturation", series_worst(&view.saturations, saturation) / saturation, 1, 0.1);
    expect_below("fields with colour in part", (double)view.flickering, 0);
}

static void shows_in_ntsc(const void *row) {
    shows(row, STANDARD_NTSC);
}

static void shows_in_pal(const void *row) {
    shows(row, STANDARD_PAL);
}

static struct view view_of_input(const char *faults) {
    struct source_options source = damaged(STANDARD_NTSC, faults);
    size_t count = source_field_samples(&source, 1.4);
    int16_t *samples = source_record(&source, count);
    require(samples);
    struct view view = view_of(&source, (struct trace){samples, count}, 0, 0);
    free(samples);
    return view;
}

/* The viewer passes a clean input and fails those that need correcting. */
static void viewer_can_fail(const void *row) {
    (void)row;
    struct view clean = view_of_input("");
    expect_none("spoilt lines of a clean input", &clean.spoilt);
    expect_below("its edges, ns rms", clean.edge_ns, 2);
    expect_above("edges in jitter, ns rms", view_of_input("jitter").edge_ns, 20);
    expect_above("lines spoilt by inverted bursts",
                 (double)view_of_input("inverted-bursts").spoilt.count, 30);
    expect_within("contrast at a low level", view_of_input("level=85").contrast, 0.85, 0.02);
}

int main(void) {
    add_case("viewer", viewer_can_fail, NULL);
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        add_case(text_of("ntsc-%s", damages[i].name), shows_in_ntsc, &damages[i]);
        add_case(text_of("pal-%s", damages[i].name), shows_in_pal, &damages[i]);
    }
    add_cases(machines, shows_in_ntsc);
    return run_cases();
}
