#include "sim/sources/faults.h"

#include "host/util/error.h"
#include "host/util/names.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double snow_volts = 0.2;

/* The field at which a fault that passes begins. Lock is long complete by then. */
static const double passing_from = 8.4;

static double decibels(double percent) {
    return 20 * log10(percent / 100);
}

static int whole(double size) {
    return (int)lround(size);
}

/* Each defines a fault that is one assignment to the options, in terms of `size`. */
#define SETS(name, member, value)                                                                  \
    static void name(struct source_options *options, double size) {                                \
        (void)size;                                                                                \
        options->member = (value);                                                                 \
    }

SETS(wander, wander_us, size)
SETS(jitter, jitter_ns, size)
SETS(head_switch, head_switch_us, size)
SETS(speed, rate_ppm, size)
SETS(noise, snr_db, size)
SETS(dropouts, dropouts_per_second, size)
SETS(impulses, impulses_per_second, size)
SETS(hum, hum_volts, size / 1000)
SETS(level, level_db, decibels(size))
SETS(weak_sync, sync_db, decibels(size))
SETS(soft_sync, sync_edge_us, size / 1000)
SETS(missing_syncs, missing_syncs, ((struct row_bands){.row = 100, .lines = whole(size)}))
SETS(no_verticals, erased, ((struct field_span){passing_from, passing_from + size}))
SETS(gap, lost, ((struct field_span){passing_from, passing_from + size}))
SETS(weak_chroma, chroma_db, decibels(size))
SETS(burst, burst_db, decibels(size))
SETS(chroma_jitter, burst_jump_degrees, sqrt(3) * size)
SETS(inverted_bursts, inverted_bursts, ((struct row_bands){30, whole(size), 10, 21, 0}))
SETS(monochrome, monochrome, true)
SETS(copy_protection, copy_protection, true)
SETS(teletext, teletext, true)
SETS(rival, rival_share, size / 100)

static void vhs(struct source_options *options, double size) {
    options->colour_under = true;
    options->wander_us = size;
    options->head_switch_us = 3;
}

static void flutter(struct source_options *options, double size) {
    options->flutter_ns = size;
    options->flutter_hz = 1000;
}

static void add_snow_bands(struct source_options *options, struct row_bands bands) {
    options->snow_bands = bands;
    options->snow_volts = snow_volts;
}

static void snow_band(struct source_options *options, double size) {
    add_snow_bands(options, (struct row_bands){.row = 50, .lines = whole(size)});
}

static void noise_bar(struct source_options *options, double size) {
    add_snow_bands(options, (struct row_bands){.row = 40, .lines = whole(size), .creep = 11});
}

static void snow(struct source_options *options, double size) {
    options->snow = (struct field_span){passing_from, passing_from + size};
    options->snow_volts = snow_volts;
}

static void clogged_head(struct source_options *options, double size) {
    (void)size;
    options->clogged_head = true;
    options->snow_volts = snow_volts;
}

static void search(struct source_options *options, double size) {
    options->colour_under = true;
    options->extra_lines = whole(size);
    options->early_vertical = 4;
    add_snow_bands(options, (struct row_bands){.row = 45, .lines = 6, .count = 4, .spacing = 50});
}

static void worn_tape(struct source_options *options, double size) {
    (void)size;
    vhs(options, 3);
    chroma_jitter(options, 5);
    weak_sync(options, 80);
    options->snr_db = 36;
    options->sync_edge_us = 0.35;
    options->rate_ppm = 400;
    options->jitter_ns = 40;
    options->dropouts_per_second = 100;
}

static void ghost(struct source_options *options, double size) {
    options->ghost = size / 100;
    options->ghost_us = 2;
}

static void machine(struct source_options *options, enum standard_id norm, int lines,
                    double line_us) {
    options->norm = norm;
    options->progressive_lines = lines;
    options->vertical = VERTICAL_SOLID;
    options->rate_ppm = (standards[norm].scan->line_us / line_us - 1) * 1e6;
}

static void atari(struct source_options *options, double size) {
    machine(options, STANDARD_NTSC, whole(size), 63.695);
    options->colour_under = true;
}

static void uneven_atari(struct source_options *options, double size) {
    atari(options, 257);
    options->alternate_lines = whole(size);
}

static void zx81(struct source_options *options, double size) {
    (void)size;
    machine(options, STANDARD_PAL, 310, 207 / 3.25);
    options->monochrome = true;
    options->vertical_lines = 6;
    options->porches = PORCH_WHITE_AFTER_SYNC;
}

static void zx81_without_porches(struct source_options *options, double size) {
    zx81(options, size);
    options->porches = PORCHES_WHITE;
}

static void amiga(struct source_options *options, double size) {
    (void)size;
    machine(options, STANDARD_PAL, 313, 64);
    options->vertical = VERTICAL_STANDARD;
    options->no_offset = true;
}

const struct source_fault source_faults[] = {
    {"vhs", "us", 4, 0, 50, vhs, "a colour-under deck with head switching, and this much wander"},
    {"worn-tape", NULL, 0, 0, 0, worn_tape, "a deck with noise, jitter, soft sync and dropouts"},
    {"wander", "us", 24, 0, 50, wander, "the picture sways at the frame rate, peak to peak"},
    {"flutter", "ns", 200, 0, 1000, flutter, "lines stretch and shrink at 1 kHz, peak"},
    {"jitter", "ns", 50, 0, 250, jitter, "each line is moved at random, rms"},
    {"head-switch", "us", 18, -30, 30, head_switch, "a step six lines before each vertical"},
    {"speed", "ppm", 1000, -30000, 30000, speed, "the source runs fast, or slow if negative"},
    {"snow-band", "lines", 52, 1, 180, snow_band, "mistracking: snow over part of every field"},
    {"noise-bar", "lines", 10, 1, 60, noise_bar, "a band of snow that rolls down the picture"},
    {"clogged-head", NULL, 0, 0, 0, clogged_head, "every other field is snow"},
    {"snow", "fields", 3, 0, 1e6, snow, "nothing but snow, from the ninth field"},
    {"gap", "fields", 3, 0, 1e6, gap, "no signal, from the ninth field"},
    {"search", "lines", -6, -22, 27, search,
     "picture search: longer or shorter fields, an early vertical and four noise bars"},
    {"dropouts", "a second", 300, 1, 5000, dropouts, "gaps of 2 to 60 us"},
    {"impulses", "a second", 1000, 1, 20000, impulses, "full-scale spikes of up to 4 us"},
    {"noise", "dB", 28, 1, 80, noise, "signal-to-noise ratio"},
    {"hum", "mV", 300, 0, 1000, hum, "mains hum, peak to peak"},
    {"ghost", "%", 30, -50, 50, ghost, "an echo 2 us late"},
    {"level", "%", 50, 10, 300, level, "the whole signal is weak or strong"},
    {"weak-sync", "%", 50, 10, 200, weak_sync, "the depth of sync alone"},
    {"soft-sync", "ns", 1000, 50, 1000, soft_sync, "the rise time of sync"},
    {"missing-syncs", "lines", 20, 1, 130, missing_syncs, "lines without sync in every field"},
    {"no-verticals", "fields", 30, 0, 1e6, no_verticals, "no vertical sync, from the ninth field"},
    {"weak-chroma", "%", 25, 1, 200, weak_chroma, "the level of burst and chroma together"},
    {"burst", "%", 150, 1, 200, burst, "the level of the burst alone"},
    {"chroma-jitter", "degrees", 10, 0, 90, chroma_jitter, "each line's hue is turned, rms"},
    {"inverted-bursts", "lines", 4, 1, 20, inverted_bursts, "bursts inverted, of every 21 lines"},
    {"monochrome", NULL, 0, 0, 0, monochrome, "no colour"},
    {"copy-protection", NULL, 0, 0, 0, copy_protection, "false syncs in field blanking"},
    {"teletext", NULL, 0, 0, 0, teletext, "data on every free line of field blanking"},
    {"rival", "%", 30, 1, 50, rival, "an unlocked second picture has this share of the sum"},
    {"atari", "lines", 266, 240, 290, atari, "an Atari 2600: long lines and no equalisers"},
    {"uneven-atari", "lines", 2, 1, 30, uneven_atari,
     "the same, with fields of 257 lines and of this many more by turns"},
    {"zx81", NULL, 0, 0, 0, zx81, "a ZX81: 310 lines, and white straight after sync"},
    {"zx81-no-porches", NULL, 0, 0, 0, zx81_without_porches, "the same, with white before it too"},
    {"amiga", NULL, 0, 0, 0, amiga, "a PAL Amiga: 313 lines of 283.75 cycles"},
    {0},
};

enum { FAULT_ROWS = sizeof source_faults / sizeof *source_faults };

static bp_result read_size(const struct source_fault *fault, const char *text, double *size,
                           bp_error *error) {
    char *end = NULL;
    if (!fault->unit)
        return bp_fail(error, BP_USAGE, "the fault %s has no size", fault->name);
    *size = strtod(text, &end);
    if (end == text || *end || !(*size >= fault->least && *size <= fault->most))
        return bp_fail(error, BP_USAGE, "%s must be a number from %g to %g (%s), not '%s'",
                       fault->name, fault->least, fault->most, fault->unit, text);
    return BP_OK;
}

static bp_result add_fault(struct source_options *options, char *item, bp_error *error) {
    const char *names[FAULT_ROWS];
    for (size_t i = 0; i < FAULT_ROWS; i++)
        names[i] = source_faults[i].name;
    char *equals = strchr(item, '=');
    if (equals)
        *equals = '\0';
    size_t index = 0;
    BP_TRY(bp_choose_name("fault", item, names, &index, error));
    double size = source_faults[index].usual;
    if (equals)
        BP_TRY(read_size(&source_faults[index], equals + 1, &size, error));
    source_faults[index].apply(options, size);
    return BP_OK;
}

bp_result source_add_faults(struct source_options *options, const char *list, bp_error *error) {
    struct source_options changed = *options;
    while (*list) {
        char item[BP_VALUE_SIZE] = "";
        size_t length = strcspn(list, ",");
        if (length >= sizeof item)
            return bp_fail(error, BP_USAGE, "'%.20s...' is too long for a fault", list);
        memcpy(item, list, length);
        BP_TRY(add_fault(&changed, item, error));
        list += length + (list[length] == ',');
    }
    *options = changed;
    return BP_OK;
}
