/* Multiplication by a constant, from MULI (a 16-bit whole number) and MULF (a 15-bit fraction). */
#include "tools/seqc/generator.h"

#include <math.h>
#include <stdlib.h>

enum { FRACTION_BITS = 15, LARGEST_SHIFT = 14 };

static const double TOLERANCE = 1e-4; /* relative, for a single MULF */

void generate_shift(struct generator *g, int count) {
    int most = count > 0 ? LARGEST_SHIFT : FRACTION_BITS;
    /* Equal steps can share a constant. */
    for (int steps = (abs(count) + most - 1) / most; steps > 0; steps--) {
        int step = count / steps;
        emit_with_constant(g, step > 0 ? OP_MULI : OP_MULF, ldexp(1, step));
        count -= step;
    }
}

static bool fits_one_step(int64_t factor) {
    return factor >= INT16_MIN && factor <= INT16_MAX;
}

static void multiply_by_whole(struct generator *g, int64_t factor) {
    if (fits_one_step(factor)) {
        if (factor != 1)
            emit_with_constant(g, OP_MULI, (double)factor);
        return;
    }
    for (int64_t first = llround(sqrt(fabs((double)factor))); fits_one_step(first); first++) {
        if (factor % first == 0 && fits_one_step(factor / first)) {
            multiply_by_whole(g, first);
            multiply_by_whole(g, factor / first);
            return;
        }
    }
    /* No two factors will do: x * factor = (x * high << 14) + x * low. */
    int64_t high = factor / (1 << LARGEST_SHIFT), low = factor % (1 << LARGEST_SHIFT);
    const struct node *x = emit_save(g, "temporary");
    multiply_by_whole(g, high);
    generate_shift(g, LARGEST_SHIFT);
    if (low != 0)
        generate_binary(g, OP_ADD, emit_save(g, "temporary"),
                        new_node(N_TIMES, g->place, x, new_number(g->place, (double)low)));
}

static double nearest_fraction(double value) {
    return ldexp(round(ldexp(value, FRACTION_BITS)), -FRACTION_BITS);
}

void generate_multiply(struct generator *g, double factor) {
    if (fabs(factor) > 0x1p32)
        fail(g->place, "the factor %g leaves nothing of a 32-bit word", factor);
    if (fabs(factor - round(factor)) <= 1e-14 * fabs(factor)) {
        multiply_by_whole(g, llround(factor));
        return;
    }
    double fraction = nearest_fraction(factor);
    if (fraction >= -1 && fraction < 1 && fabs(fraction - factor) <= TOLERANCE * fabs(factor)) {
        emit_with_constant(g, OP_MULF, fraction);
        return;
    }
    /* The fraction goes first, so that nothing overflows unless the result does. */
    int exponent;
    fraction = nearest_fraction(frexp(factor, &exponent));
    if (fraction < 1)
        emit_with_constant(g, OP_MULF, fraction);
    generate_shift(g, exponent);
}
