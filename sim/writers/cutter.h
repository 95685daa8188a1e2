/* Cuts an endless video signal into fields, as a monitor does: at its vertical sync, or where that
 * is due if there is none. */
#ifndef SIM_WRITERS_CUTTER_H
#define SIM_WRITERS_CUTTER_H

#include "host/analysis/decoder.h"

enum { SIM_MOST_FIELD_ROWS = 313 };

/* Row 0 is line 1 in a first field, and line 264 or 314 in a second. Both have 263 or 313 rows, so
 * a second field's last row is the next field's first. */
typedef struct {
    const bp_decoder *decoder;
    /* First and second fields come by turns, starting with a first, whatever the signal does. */
    bool second;
    size_t rows;
    double starts[SIM_MOST_FIELD_ROWS + 1]; /* 0H of each row and of the one after, in samples */
    long first_line;                        /* the raster's index of row 0; it may lie outside */
} sim_field;

/* The index of a row's line in the decoder's raster; false if it has no such line. */
bool sim_field_line(const sim_field *field, size_t row, size_t *line);

typedef void sim_field_handler(void *context, const sim_field *field);
typedef struct sim_cutter sim_cutter;

/* NULL if memory runs out. */
sim_cutter *sim_cutter_new(bp_norm norm, sim_field_handler *handler, void *context);
void sim_cutter_free(sim_cutter *cutter);

/* Samples at 27 MS/s, where 32767 is 1 V. Both return false if memory runs out. */
bool sim_cutter_add(sim_cutter *cutter, const int16_t *samples, size_t count);
bool sim_cutter_finish(sim_cutter *cutter);

/* How many have been handed over. */
uint64_t sim_cutter_fields(const sim_cutter *cutter);

#endif
