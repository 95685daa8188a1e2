/* Separating a line of composite video into luminance and colour differences. */
#ifndef BP_DECODER_H
#define BP_DECODER_H

#include "host/analysis/raster.h"
#include "host/control/norms.h"

#include <complex.h>

enum { BP_LINE_SAMPLES = 1728 };

#define BP_U_WEIGHT 0.492111 /* of B-Y */
#define BP_V_WEIGHT 0.877283 /* of R-Y */

/* How to read one line's chroma. */
typedef struct {
    double complex burst;
    double complex u_axis; /* of unit length; 0 turns colour off */
    bool odd;              /* PAL: V is inverted. SECAM: the line is D'R */
    double porch_hz;       /* SECAM */
} bp_line_colour;

typedef struct {
    const bp_norm_facts *norm;
    bp_raster raster;
    double full_scale; /* volts from black to white, judged by the sync's depth */
    bp_line_colour *colours;
    bool crystal_colour; /* PAL: the subcarrier does not follow the lines */
} bp_decoder;

/* On a scale of 0 for black and 1 for white. */
typedef struct {
    double y[BP_LINE_SAMPLES];
    double complex uv[BP_LINE_SAMPLES]; /* U + jV */
} bp_components;

/* `steady_colour` is as in bp_picture_options. False when memory runs out. */
bool bp_decoder_open(bp_decoder *decoder, const float *volts, size_t count, bp_norm norm,
                     bool steady_colour);
void bp_decoder_close(bp_decoder *decoder);

/* Element 0 of the result is the sample `first`. */
void bp_decode_line(const bp_decoder *decoder, size_t line, long first, bp_components *result);

#endif
