/* Test sources: endless composite video, with faults to order, whose true line times are known.
 *
 * The signal is a function of continuous time, sampled at 27 MS/s, in volts with blanking at 0.
 * The same options always give the same samples. Times count from the first sample; those given
 * in fields are in nominal fields of the source's norm. */
#ifndef SIM_SOURCES_SOURCE_H
#define SIM_SOURCES_SOURCE_H

#include "sim/measure/standards.h"

#include <stddef.h>
#include <stdint.h>

enum source_picture {
    PICTURE_BARS, /* as standard_bar */
    PICTURE_WHITE,
    PICTURE_BLACK,
    PICTURE_FLAT,   /* `colour` all over */
    PICTURE_BOUNCE, /* black and white in turn, SOURCE_BOUNCE_FIELDS of each */
    PICTURE_TIMING, /* the edges and patches of timing_picture */
    PICTURE_TONE,   /* `tone_hz` on mid-grey, 40 % of black to white peak to peak */
    PICTURE_CARD    /* a grid, a disc and colour bars, on which wobble is easy to see */
};

enum { SOURCE_BOUNCE_FIELDS = 3, TIMING_PLACES = 3 };

/* Where PICTURE_TIMING has its features: at the left, in the middle and at the right. */
struct timing_picture {
    double edge_us[TIMING_PLACES]; /* rising, falling, falling; 1 us clear of all else */
    double low, high;              /* either side of each edge; black is 0 and white is 1 */
    double patch_from_us[TIMING_PLACES], patch_us;
    double patch_y;
    double complex patch_uv;
};

extern const struct timing_picture timing_picture;

/* With `labelled`, it also has cells that are high or low, least significant first: the line's
 * `row`, and then the low bits of its `field_count`. */
enum { LABEL_ROW_BITS = 9, LABEL_BITS = 13 };
#define LABEL_FROM_US 40.6
#define LABEL_CELL_US 0.9

/* With `teletext`: the bits of a line, and where they are. */
enum { TELETEXT_BITS = 336 };
#define TELETEXT_FROM_US 11.5
#define TELETEXT_BIT_US (1 / 6.9375)
bool teletext_bit(int number, int bit);

enum source_vertical {
    VERTICAL_STANDARD, /* equalising and broad pulses */
    VERTICAL_SOLID,    /* one pulse, three lines long */
    VERTICAL_SERRATED, /* three lines, each with one serration */
    VERTICAL_INVERTED  /* three lines, with line sync inverted inside them */
};

enum source_ident { IDENT_BOTH, IDENT_BOTTLES, IDENT_PORCH };

/* A stretch of time in fields. */
struct field_span {
    double from, to;
};

/* Runs of `lines` rows, the first from `row`. A `count` of 0 is one run. */
struct row_bands {
    int row, lines;
    int count, spacing;
    int creep; /* rows by which they move down with each field, within ROW_BAND_TRAVEL */
};

enum { ROW_BAND_TRAVEL = 130 };

enum source_porches { PORCHES_BLANKED, PORCH_WHITE_AFTER_SYNC, PORCHES_WHITE };

/* Zero leaves a thing out, so {0} is clean NTSC bars, starting at 0H of line 1 of field 1. */
struct source_options {
    enum standard_id norm;
    bool monochrome;
    double sch_degrees;
    double start_line; /* lines of the colour sequence that have passed at the first sample */
    uint64_t seed;

    /* Picture and field blanking */
    enum source_picture picture;
    struct yuv colour;
    double tone_hz;
    bool labelled;        /* PICTURE_TIMING says which line it is */
    bool teletext;        /* on lines 7-22 and 320-335, or 10-19 and 273-282 */
    bool virs;            /* on lines 19 and 282 */
    double virs_until;    /* the field at which it goes; 0 for never */
    bool captions;        /* on lines 21 and 284, or 22 and 335 */
    int data_line;        /* this line and its twin in the second field carry a data burst */
    bool copy_protection; /* false syncs and peak white on eight lines of each field */

    /* Errors of the picture and the VIRS, which leave sync and burst alone */
    double gain_error, chroma_gain_error; /* 0.25 is 25 % too much */
    double black_error_ire, hue_error_degrees;

    /* Scanning */
    int progressive_lines;            /* in a field; 0 for interlace */
    enum source_vertical vertical;    /* all but the standard one need progressive_lines */
    double short_line_ns;             /* missing from one line of every other field (NES) */
    struct field_span erased;         /* verticals that begin in it give way to line syncs */
    struct field_span false_vertical; /* fields in it have broad pulses in the middle too */

    int extra_lines;             /* in each interlaced field; negative for fewer */
    int alternate_lines;         /* more in every other field; needs a console's vertical */
    int vertical_lines;          /* the length of a console's vertical; 0 for 3 */
    int early_vertical;          /* a deck's own three-line vertical begins this much sooner */
    enum source_porches porches; /* a ZX81 has none */

    /* Tape damage. Snow takes the place of whole lines, with their sync. */
    struct row_bands snow_bands, missing_syncs, inverted_bursts;
    struct field_span snow;
    bool clogged_head;   /* every other field is snow, from its head switch on */
    double snow_volts;   /* its mean */
    double sync_db;      /* depth of sync alone */
    double sync_edge_us; /* 0 for the standard's */

    /* Time base */
    double rate_ppm;   /* positive is fast */
    double wander_us;  /* peak to peak */
    double wander_hz;  /* 0 for the frame rate */
    double flutter_ns; /* peak, of a second wander at `flutter_hz` */
    double flutter_hz;
    double jitter_ns;          /* rms; each line is moved whole */
    double head_switch_us;     /* a step six lines before each vertical, late and early in turn */
    bool colour_under;         /* the subcarrier keeps crystal time whatever the picture does */
    double sync_drift_ns;      /* peak, of sync against burst and picture */
    double sync_drift_hz;      /* 0 for 4 Hz */
    double edge_noise_ns;      /* each line's sync is moved by up to this much either way */
    double burst_jump_degrees; /* each line's burst and chroma are turned by up to this much */
    bool pilot;                /* 240 times line rate, 600 mV peak to peak, on the sync tips */

    /* Colour */
    double chroma_db; /* level of burst and chroma, or of the SECAM carriers */
    double burst_db;  /* level of the burst alone */
    bool no_offset;   /* PAL's subcarrier lacks its 25 Hz, as an Amiga's does */
    enum source_ident secam_ident;
    double secam_offset_hz;
    double secam_reversal; /* the field at which D'R and D'B change places; 0 for never */

    /* The way to the converter */
    double rival_share;     /* of the sum, for an unlocked second source that shows bars */
    double rival_ppm;       /* its rate; 0 for 200 */
    double ghost, ghost_us; /* an echo's size against the signal, and its delay up to 9 us */
    double coupling_ms;     /* time constant of a series capacitor */
    double level_db;
    double hum_volts; /* peak to peak, at 50 Hz under 525 lines and 60 Hz under 625, so it rolls */
    double snr_db;    /* 714 mV over the rms of Gaussian noise in 5 MHz; 0 for none */
    double impulses_per_second; /* full-scale doublets, up to 4 us long */
    double dropouts_per_second; /* 2 to 60 us at any level from sync tip to white */
    struct field_span lost;     /* no video; hum, noise and impulses go on */

    /* At `cut_field` the video is that of `next`, which has been running since the first sample
     * and must outlive the source. The way to the converter stays that of the first. */
    const struct source_options *next;
    double cut_field;
};

/* The truth about one line. */
struct source_line {
    const struct source_options *options; /* of the source that is on the air */
    long index;                           /* lines since line 1 of field 1 */
    int number;                           /* from 1; progressive fields are all first fields */
    int row;                              /* lines since the one in which vertical sync began */
    long field_count;                     /* verticals since that of field 1 */
    bool snow;                            /* nothing of it arrives */
    double time_ns;                       /* 0H as the picture and a coherent burst have it */
    double sync_ns;                       /* the same with sync drift and edge noise */
    double field;                         /* time_ns in fields */
    bool in_picture;                      /* the whole line is picture */
    bool in_vertical;                     /* it has some part of the vertical sync sequence */
    bool has_burst;
    int v_sign;            /* -1 on the inverted lines of PAL */
    char secam;            /* 'R', 'B' or 0 */
    int lines_since_step;  /* 0 on the first line after the head switch */
    double carrier_cycles; /* phase of the U axis at time_ns, from 0 to 1 */
};

struct source;

/* Copies the options. NULL if memory runs out. */
struct source *source_new(const struct source_options *options);
void source_free(struct source *source);

/* The next samples. */
void source_read(struct source *source, float *volts, size_t count);

/* The same, in the form that a simulated board takes its input. It returns `count`. */
size_t source_play(void *source, float *volts, size_t count);

/* Volts as a 16-bit sample, with 32767 as 1 V. */
int16_t source_sample(float volts);

/* The first `count` samples, with 32767 as 1 V, for the caller to free; NULL if memory runs out. */
int16_t *source_record(const struct source_options *options, size_t count);

double source_field_ns(const struct source_options *options);
size_t source_field_samples(const struct source_options *options, double fields);

/* A line of this source, whatever cut there may be. */
struct source_line source_line(const struct source_options *options, long index);

/* The line on the air whose 0H is nearest to a time. */
struct source_line source_line_near(const struct source_options *options, double ns);

/* The one-sided density of the added noise at a frequency, in square volts per hertz. */
double source_noise_density(const struct source_options *options, double hz);

#endif
