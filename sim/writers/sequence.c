#include "sim/writers/sequence.h"

#include <math.h>
#include <stdlib.h>

enum { FIRST_ROW = 24, ROWS = 224 }; /* all have a burst, in every norm */

/* How well the rows must agree with a numbering, where 1 is perfectly. */
#define STEADY 0.9

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_burst(const sim_field *field) {
    double sizes[ROWS] = {0};
    size_t line;
    for (size_t i = 0; i < ROWS; i++)
        if (sim_field_line(field, FIRST_ROW + i, &line))
            sizes[i] = cabs(field->decoder->colours[line].burst);
    qsort(sizes, ROWS, sizeof *sizes, ascending);
    return sizes[ROWS / 2];
}

/* The mean phasor of the subcarrier at 0H, against what it would be in field `number`. It is 1 if
 * they agree. Rows whose V has the wrong sign count as nothing. */
static double complex agreement(const sim_field *field, int number) {
    const bp_norm_facts *norm = field->decoder->norm;
    const double cycles_per_clock = norm->subcarrier_hz / BP_CLOCK_HZ;
    const size_t lines_before = ((size_t)(number - 1) * norm->lines + 1) / 2;
    double complex sum = 0;
    size_t line;
    for (size_t row = FIRST_ROW; row < FIRST_ROW + ROWS && sim_field_line(field, row, &line);
         row++) {
        const bp_line_colour *colour = &field->decoder->colours[line];
        const size_t lines = lines_before + row;
        if (norm->colour == BP_PAL_COLOUR && colour->odd != (lines % 2 == 1))
            continue;
        /* The decoder's phasors are against a cosine, and U is carried by a sine. */
        const double clocks = field->starts[row] - (double)lines * norm->line_clocks;
        sum += I * colour->u_axis * cexp(2 * M_PI * I * cycles_per_clock * clocks);
    }
    return sum / ROWS;
}

sim_sequence_place sim_place_in_sequence(const sim_field *field, int previous) {
    const bp_colour_system system = field->decoder->norm->colour;
    const int length = system == BP_NTSC_COLOUR ? 4 : 8;
    sim_sequence_place place = {.number = previous % length + 1};
    if (system == BP_SECAM_COLOUR)
        return place;
    place.burst_volts = median_burst(field);
    for (int number = 1 + field->second; number <= length; number += 2) {
        const double complex found = agreement(field, number);
        if (cabs(found) > STEADY && creal(found) > 0) {
            place.number = number;
            place.early_cycles = carg(found) / (2 * M_PI);
        }
    }
    return place;
}
