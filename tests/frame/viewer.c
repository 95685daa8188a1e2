#include "tests/frame/viewer.h"

#include <stdlib.h>
#include <string.h>

#include "host/link/device.h"
#include "tests/support/test.h"

enum { BEFORE = 27, FIRST_ROW = 28, RUN = 6, MOST_FIELDS = 8192, ROOM = 3 * SIM_FIELD_625 };

static struct {
    struct source_options source;
    const struct standard *standard;
    int16_t samples[ROOM];
    size_t sample_count;
    bool locked;
    double zero_us; /* 0H in a line's samples */
    long line_count;
    int number;
    double complex bursts[2]; /* on even and odd lines */
    int red_parity;
    double tip_edge;

    struct shown_field fields[MOST_FIELDS], now;
    size_t field_count;
    bool in_field;
    int run_source, run_lowered, run, lit_rows, colours, edges;
    uint32_t counters[3];
} view;

static double mean(struct trace line, double from_us, double to_us) {
    const size_t from = (size_t)((view.zero_us + from_us) * TRACE_SAMPLES_PER_US);
    const size_t to = (size_t)((view.zero_us + to_us) * TRACE_SAMPLES_PER_US);
    double sum = 0;
    for (size_t n = from; n < to; n++)
        sum += line.samples[n];
    return sum / (double)(to - from) / TRACE_CODES_PER_VOLT;
}

/* Against a subcarrier that has run since the first line. */
static double complex carrier(struct trace line, double from_us, double to_us) {
    const double hz = view.standard->subcarrier_hz;
    const double cycles =
        fmod((double)view.line_count * view.standard->scan->line_clocks * hz / 27e6, 1);
    return trace_tone(line, view.zero_us + from_us, view.zero_us + to_us, hz).phasor *
           phasor_at(-360 * cycles);
}

static double pulse_us(int half_of_frame) {
    const struct scanning *scan = view.standard->scan;
    const int group = scan->group_pulses;
    const int place =
        (half_of_frame - 2 * (scan->broad_line - 1) + group + scan->lines) % scan->lines;
    if (place / group == 1)
        return scan->line_us / 2 - scan->serration_us;
    if (place < 3 * group)
        return scan->equaliser_us;
    return half_of_frame % 2 ? 0 : scan->sync_us;
}

/* Each half line has as much at the level of sync as it should, and 0H is within about 10 ns. */
static bool pulses_are_right(struct trace line) {
    const int16_t tip = (int16_t)(-0.88 * view.standard->sync * TRACE_CODES_PER_VOLT);
    for (size_t half = 0; half < 2; half++) {
        int low = 0;
        const int16_t *samples = line.samples + half * line.count / 2;
        for (size_t n = 3; n < line.count / 2; n++)
            low += samples[n] + samples[n - 3] < 2 * tip; /* without SECAM's bottles */
        if (fabs(low / TRACE_SAMPLES_PER_US - pulse_us(2 * (view.number - 1) + (int)half)) > 0.45)
            return false;
    }
    const double edge = line.samples[BEFORE] / TRACE_CODES_PER_VOLT;
    if (!view.tip_edge)
        view.tip_edge = edge;
    return fabs(edge - view.tip_edge) < 0.012;
}

static bool sequence_is_right(struct trace line, int row) {
    const size_t parity = (size_t)view.line_count % 2;
    if (view.standard->colour == COLOUR_SECAM) {
        if (row < FIRST_ROW || row > FIRST_ROW + VIEWED_ROWS || row % 15 || view.now.rows < RUN)
            return true;
        const double hz = trace_frequency(line, view.zero_us + 7, view.zero_us + 9.8,
                                          SECAM_LOWEST_HZ, SECAM_HIGHEST_HZ);
        const int red_parity = (int)parity ^ (hz < (SECAM_RED_HZ + SECAM_BLUE_HZ) / 2);
        return red_parity == view.red_parity;
    }
    if (row < 12 || row > 255)
        return true;
    const double complex burst =
        carrier(line, view.standard->burst_start_us + 0.5, view.standard->burst_start_us + 1.8);
    if (!view.bursts[parity])
        view.bursts[parity] = burst;
    if (cabs(burst) < 0.02)
        return true; /* a monochrome picture; its colour is then wrong */
    return fabs(phasor_degrees(burst / view.bursts[parity])) < 2;
}

static void read_colour(struct trace line) {
    const struct standard *standard = view.standard;
    const size_t parity = (size_t)view.line_count % 2;
    const double from_us =
        timing_picture.patch_from_us[view.colours % 2 ? TIMING_PLACES - 1 : 0] + 1;
    const double to_us = from_us + timing_picture.patch_us - 1.8;
    view.colours++;
    if (standard->colour == COLOUR_SECAM) {
        const struct yuv colour = {timing_picture.patch_y, timing_picture.patch_uv};
        const double hz = trace_frequency(line, view.zero_us + from_us + 0.8, view.zero_us + to_us,
                                          SECAM_LOWEST_HZ, SECAM_HIGHEST_HZ);
        view.now.hue += fabs(hz - secam_carrier_hz(colour, (int)parity == view.red_parity)) / 10e3;
        view.now.chroma += 1;
        return;
    }
    const double complex axis = -(view.bursts[0] + view.bursts[1]);
    double complex uv = carrier(line, from_us, to_us) * conj(axis) / cabs(axis);
    if (standard->colour == COLOUR_PAL && cimag(view.bursts[parity] / axis) < 0)
        uv = conj(uv);
    uv /= timing_picture.patch_uv * (standard->white - standard->setup);
    view.now.hue += fabs(phasor_degrees(uv));
    view.now.chroma += cabs(uv);
}

static double volts_of(double level) {
    return view.standard->setup + level * (view.standard->white - view.standard->setup);
}

static void read_picture(struct trace line, int row) {
    const double middle = volts_of((timing_picture.low + timing_picture.high) / 2);
    int label = 0;
    for (int bit = 0; bit < LABEL_BITS; bit++) {
        const double from_us = LABEL_FROM_US + bit * LABEL_CELL_US;
        label |= (mean(line, from_us + 0.22, from_us + 0.7) > middle) << bit;
    }
    view.lit_rows += label != 0;
    const int source = label >> LABEL_ROW_BITS;
    const int first_row =
        view.standard->scan->broad_line - (!view.source.progressive_lines && source % 2);
    const int lowered = row - first_row - label % (1 << LABEL_ROW_BITS);
    view.run = source == view.run_source && lowered == view.run_lowered ? view.run + 1 : 1;
    view.run_source = source;
    view.run_lowered = lowered;
    if (view.run < RUN)
        return;

    struct shown_field *field = &view.now;
    if (field->rows && (source != field->source || lowered != field->lowered)) {
        field->mixed = true;
        return;
    }
    field->source = source;
    field->lowered = lowered;
    field->rows += view.run == RUN ? RUN : 1;
    if (row % 13 == 0) {
        read_colour(line);
        const double near_us = view.zero_us + timing_picture.edge_us[0];
        field->edge_ns +=
            1e3 * (trace_crossing(line, near_us, 0.8, middle, SLOPE_RISING) - near_us);
        view.edges++;
    }
}

static void read_data(struct trace line, int row) {
    const bool is_625 = view.standard->scan->lines == 625;
    if (row == (is_625 ? 22 : 21) && view.source.captions) {
        view.now.caption = mean(line, 11, 23) > 0.13;
    } else if (row == view.source.data_line) {
        view.now.signalling = mean(line, 12, 30) > 0.13;
    } else if (view.source.teletext && row <= (is_625 ? 22 : 21) && mean(line, 12, 58) > 0.13 &&
               row >= (is_625 ? 7 : 10)) {
        view.now.teletext_lines++;
        for (int bit = 0; bit < TELETEXT_BITS; bit++) {
            const double at_us = view.zero_us + TELETEXT_FROM_US + (bit + 0.5) * TELETEXT_BIT_US;
            view.now.teletext_errors += (trace_at(line, at_us) > 0.33 * view.standard->white) !=
                                        teletext_bit(view.number, bit);
        }
    }
}

static void begin_field(bool second) {
    struct shown_field *field = &view.now;
    if (view.in_field) {
        if (field->rows < VIEWED_ROWS / 2)
            field->source = view.lit_rows ? SHOWN_GARBLED : SHOWN_BLACK;
        field->hue /= view.colours;
        field->chroma /= view.colours;
        field->edge_ns /= view.edges;
        require(view.field_count < MOST_FIELDS);
        view.fields[view.field_count++] = *field;
    }
    *field = (struct shown_field){.second = second};
    view.in_field = true;
    view.run = view.lit_rows = view.colours = view.edges = 0;
}

static void read_line(struct trace line) {
    const int lines = view.standard->scan->lines, second_from = (lines + 1) / 2;
    const int row = view.number > second_from ? view.number - second_from : view.number;
    if (row == 1)
        begin_field(view.number > 1);
    if (view.standard->colour == COLOUR_SECAM && view.red_parity < 0 && row == FIRST_ROW)
        view.red_parity =
            (int)(view.line_count % 2) ^
            (trace_frequency(line, view.zero_us + 7, view.zero_us + 9.8, SECAM_LOWEST_HZ,
                             SECAM_HIGHEST_HZ) < (SECAM_RED_HZ + SECAM_BLUE_HZ) / 2);
    view.now.bad |= !pulses_are_right(line) || !sequence_is_right(line, row);
    if (row < 24)
        read_data(line, row);
    else if (row >= FIRST_ROW && row < FIRST_ROW + VIEWED_ROWS)
        read_picture(line, row);
    view.number = view.number % lines + 1;
    view.line_count++;
}

/* Returns the place of the first line. */
static size_t find_lines(void) {
    const struct raster *raster =
        raster_of((struct trace){view.samples, view.sample_count}, view.standard);
    const struct raster_line *first = &raster->lines[1];
    const size_t place = (size_t)lround(first->grid_us * TRACE_SAMPLES_PER_US) - BEFORE;
    view.zero_us = first->grid_us - (double)place / TRACE_SAMPLES_PER_US;
    view.number = first->number;
    view.locked = true;
    return place;
}

static bool take_video(void *context, const int16_t *dac, const uint8_t *pins, size_t count) {
    (void)context, (void)pins;
    const size_t length = (size_t)view.standard->scan->line_clocks;
    memcpy(view.samples + view.sample_count, dac, count * sizeof *dac);
    view.sample_count += count;
    if (!view.locked && view.sample_count < length * (size_t)(view.standard->scan->lines + 30))
        return true;
    size_t place = view.locked ? 0 : find_lines();
    for (; place + length <= view.sample_count; place += length)
        read_line((struct trace){view.samples + place, length});
    view.sample_count -= place;
    memmove(view.samples, view.samples + place, view.sample_count * sizeof *dac);
    return true;
}

void viewer_start_with(struct source_options source, struct trial_setup setup) {
    enum { MOST_SETTINGS = 4 };
    trial_end();
    memset(&view, 0, sizeof view);
    source.picture = PICTURE_TIMING;
    source.labelled = true;
    view.source = source;
    view.standard = &standards[source.norm];
    view.red_parity = -1;

    const char *settings[MOST_SETTINGS + 3] = {"mode=frame",
                                               text_of("norm=%s", view.standard->name)};
    for (size_t i = 0; setup.settings && setup.settings[i]; i++) {
        require(i < MOST_SETTINGS);
        settings[i + 2] = setup.settings[i];
    }
    setup.source = &source;
    setup.settings = settings;
    setup.without_records = true;
    setup.on_video = take_video;
    trial_start(setup);
}

void viewer_start(struct source_options source, const char *const *settings) {
    viewer_start_with(source, (struct trial_setup){.settings = settings});
}

static void count_step(struct viewing *seen, int step, bool after_hold) {
    const int frame = view.source.progressive_lines ? 1 : 2;
    if (step == 0)
        seen->held++;
    else if (after_hold || step == 1)
        return;
    else if (step == 1 + frame)
        seen->dropped++;
    else if (step == SOURCE_FIELDS - 1 && frame == 2)
        seen->repeated++;
    else
        seen->disordered++;
}

struct viewing viewer_report(void) {
    struct viewing seen = {.fields = view.fields, .count = view.field_count};
    const struct shown_field *last = NULL;
    bool holding = false;
    seen.first_picture = seen.count;
    for (size_t i = 0; i < seen.count; i++) {
        const struct shown_field *field = &seen.fields[i];
        seen.bad += field->bad;
        seen.mixed += field->mixed;
        seen.garbled += field->source == SHOWN_GARBLED;
        seen.black += last && field->source == SHOWN_BLACK;
        if (field->source < 0) {
            holding = true;
            continue;
        }
        const int step = last ? (field->source - last->source + SOURCE_FIELDS) % SOURCE_FIELDS : 1;
        seen.first_picture = last ? seen.first_picture : i;
        count_step(&seen, step, holding);
        if ((step && !view.source.progressive_lines && field->source % 2 != field->second) ||
            field->lowered < 0 || field->lowered > (view.standard->colour != COLOUR_NTSC)) {
            printf("  field %zu is in field %d of its frame, %d lines low\n", i, field->second + 1,
                   field->lowered);
            seen.misplaced++;
        }
        if (field->hue > seen.worst_hue) {
            seen.worst_hue = field->hue;
            seen.worst_field = i;
        }
        holding = step == 0 && !view.source.progressive_lines;
        last = field;
    }
    return seen;
}

struct viewing viewer_run_to(double field) {
    const int second_from = (view.standard->scan->lines + 1) / 2;
    bp_error error;
    trial_run_to(field - 0.5);
    while (view.number != second_from - 30 && view.number != 2 * second_from - 30)
        require(sim_run(trial_session(), 400, &error) == BP_OK);
    require(bp_read_registers(sim_device(trial_session()), BP_REG_frames_dropped, 3, view.counters,
                              &error) == BP_OK);
    trial_run(0.15);

    const struct viewing seen = viewer_report();
    printf("  shown: ");
    for (size_t i = seen.count > 90 ? seen.count - 90 : 0; i < seen.count; i++)
        putchar(seen.fields[i].bad || seen.fields[i].mixed
                    ? '!'
                    : "?.0123456789abcdef"[seen.fields[i].source + 2]);
    printf("; the worst hue is in field %zu\n", seen.worst_field);
    expect_within("bad fields", seen.bad, 0, 0);
    if (seen.mixed || seen.garbled || seen.misplaced || seen.disordered)
        fail_test("fields: %d mixed, %d garbled, %d out of place, %d out of order", seen.mixed,
                  seen.garbled, seen.misplaced, seen.disordered);
    return seen;
}

void expect_counted(struct viewing seen) {
    expect_within("frames_dropped", view.counters[0], seen.dropped, 0);
    if (view.source.progressive_lines) {
        expect_within("frames_repeated and fields_frozen", view.counters[1] + view.counters[2],
                      seen.held + seen.black, 0);
        return;
    }
    expect_within("frames_repeated", view.counters[1], seen.repeated, 0);
    expect_within("fields_frozen", view.counters[2], seen.held + seen.black, 0);
}
