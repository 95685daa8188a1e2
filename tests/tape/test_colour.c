/* Weak colour stays steady, the killer acts between fields, and data lines are left alone. */
#include "tests/tape/viewer.h"
#include "tests/trial/output.h"

static void does_not_pump(const void *row) {
    (void)row;
    struct source_options source = damaged(STANDARD_PAL, "vhs,weak-chroma=25,noise=38");
    start_tape(&source, NULL);
    struct view view = view_span((struct field_span){4, 12.2});
    expect_none("spoilt lines", &view.spoilt);
    expect_within("lines without burst", (double)(view.lines - view.with_burst), 0, 0);
    expect_within("saturation", series_mean(&view.saturations), 1, 0.05);
    expect_below("its range over the fields", series_range(&view.saturations), 0.03);
}

static const struct killer_case {
    const char *name;
    const char *before, *after;
    bool ends_in_colour;
} killers[] = {
    {"killer-closes", "vhs", "vhs,monochrome", false},
    {"killer-opens", "vhs,monochrome", "vhs", true},
    /* One weak burst is too little to find colour by, and enough to keep it. */
    {"killer-stays-closed", "vhs,monochrome", "vhs,weak-chroma=13", false},
    {"killer-stays-open", "vhs", "vhs,weak-chroma=13", true},
};

static void kills_between_fields(const void *row) {
    const struct killer_case *killer = row;
    static struct source_options after;
    struct source_options source = damaged(STANDARD_NTSC, killer->before);
    after = damaged(STANDARD_NTSC, killer->after);
    source.next = &after;
    source.cut_field = 2.6;
    start_tape(&source, NULL);
    struct view change = view_span((struct field_span){2, 6});
    expect_below("fields with colour in part", (double)change.flickering, 0);
    struct view end = view_span((struct field_span){6, 7.6});
    expect_above("lines judged", (double)end.lines, 200);
    assert_int_equal(end.with_burst, killer->ends_in_colour ? end.lines : 0);
}

static const struct return_case {
    const char *name;
    enum standard_id norm;
    int step; /* lines */
} returns[] = {
    {"after-snow", STANDARD_NTSC, 10},
    {"snow-sweep-ntsc", STANDARD_NTSC, 3},
    {"snow-sweep-pal", STANDARD_PAL, 3},
};

/* The tape comes back shortly before a vertical, at several distances from it. */
static void first_field_after_snow_is_whole(const void *row) {
    const struct return_case *test = row;
    for (int lines = 18; lines <= 48; lines += test->step) {
        struct source_options source = damaged(test->norm, "vhs=1");
        source.start_line = 0;
        source.snow = (struct field_span){3.9, 7 - lines / 262.5};
        start_tape(&source, NULL);
        struct view view = view_span((struct field_span){6.9, 8.2});
        expect_above("lines judged", (double)view.lines, 150);
        expect_within("lines without burst", (double)(view.lines - view.with_burst), 0, 0);
        expect_below("luminance edges, ns rms", view.edge_ns, 5);
    }
}

/* Each bit is read in its middle, from a clock that is set by the run-in, as a decoder's is. */
static int wrong_bits(const struct raster *raster, const struct raster_line *line) {
    const double half_volts = 0.33 * raster->standard->white;
    double scale = raster->period_us / raster->standard->scan->line_us;
    double bit_us = TELETEXT_BIT_US * scale, level = raster->blanking + half_volts;
    double third_us =
        trace_crossing(raster->trace, line->start_us + TELETEXT_FROM_US * scale + 2 * bit_us,
                       bit_us, level, SLOPE_RISING);
    if (isnan(third_us))
        return TELETEXT_BITS;
    int wrong = 0;
    for (int bit = 0; bit < TELETEXT_BITS; bit++)
        wrong += (trace_at(raster->trace, third_us + (bit - 1.5) * bit_us) > level) !=
                 teletext_bit(line->number, bit);
    return wrong;
}

static const struct teletext_case {
    const char *name;
    enum standard_id norm;
    struct line_span lines[2];
} teletexts[] = {
    {"teletext-pal", STANDARD_PAL, {{7, 22}, {320, 335}}},
    {"teletext-ntsc", STANDARD_NTSC, {{10, 19}, {273, 282}}},
};

static void passes_teletext(const void *row) {
    const struct teletext_case *teletext = row;
    struct source_options source = damaged(teletext->norm, "vhs,speed=300,teletext");
    start_tape(&source, NULL);
    trial_run_to(3);
    const struct raster *raster = trial_watch(4.2);
    struct offences broken = {0};
    double lines = 0;
    for (size_t i = 0; i < 2 * raster->line_count; i++) {
        const struct raster_line *line = &raster->lines[i / 2];
        if (line->number < teletext->lines[i % 2].first ||
            line->number > teletext->lines[i % 2].last)
            continue;
        int wrong = wrong_bits(raster, line);
        if (wrong)
            offend(&broken, line->frame, line->number, "%d bits are wrong", wrong);
        lines++;
    }
    expect_above("data lines read", lines, 40);
    expect_none("data lines with errors", &broken);
}

int main(void) {
    add_case("no-pumping", does_not_pump, NULL);
    add_cases(killers, kills_between_fields);
    add_cases(returns, first_field_after_snow_is_whole);
    add_cases(teletexts, passes_teletext);
    return run_cases();
}
