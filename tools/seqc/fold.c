#include "tools/seqc/fold.h"

#include <math.h>

double constant_value(const struct node *node, struct place place, const char *what) {
    if (node->kind != N_NUMBER)
        fail(place, "%s must be a constant", what);
    return node->value;
}

int whole_value(const struct node *node, struct place place, const char *what, int low, int high) {
    double value = constant_value(node, place, what);
    if (value != floor(value) || value < low || value > high)
        fail(place, "%s must be a whole number from %d to %d, not %g", what, low, high, value);
    return (int)value;
}

/* Arithmetic keeps a double's range and precision; the rest works on words, as the processor does.
 */
static double evaluate(enum node_kind kind, double a, double b) {
    uint32_t x = word_of(a), y = word_of(b);
    switch (kind) {
    case N_ADD:
        return a + b;
    case N_SUBTRACT:
        return a - b;
    case N_MULTIPLY:
        return a * b;
    case N_DIVIDE:
        return a / b;
    case N_NEGATE:
        return -a;
    case N_ABS:
        return fabs(a);
    case N_AND:
        return value_of(x & y);
    case N_OR:
        return value_of(x | y);
    case N_XOR:
        return value_of(x ^ y);
    case N_SHIFT_LEFT:
        return value_of(x << (int)b);
    case N_SHIFT_RIGHT:
        return value_of((uint32_t)((int32_t)x >> (int)b));
    case N_MIN:
        return (int32_t)x < (int32_t)y ? a : b;
    case N_MAX:
        return (int32_t)x > (int32_t)y ? a : b;
    case N_TIMES:
        return value_of((uint32_t)((int64_t)x * (int16_t)(y >> 16)));
    case N_SCALE:
        return value_of((uint32_t)((int64_t)(int32_t)x * (int16_t)(y >> 1) >> 15));
    case N_EQUAL:
        return x == y;
    case N_UNEQUAL:
        return x != y;
    case N_LESS:
        return x == 0 ? (int32_t)y > 0 : (int32_t)(x - y) < 0;
    case N_GREATER:
        return evaluate(N_LESS, b, a);
    case N_NOT_LESS:
        return 1 - evaluate(N_LESS, a, b);
    case N_NOT_GREATER:
        return 1 - evaluate(N_LESS, b, a);
    case N_BOTH:
        return x && y;
    default:
        return x || y;
    }
}

/* A sum keeps its constant last, where it can merge with another or become an array's offset. */
static const struct node *fold_sum(enum node_kind kind, struct place place, const struct node *a,
                                   const struct node *b) {
    if (kind == N_ADD && a->kind == N_NUMBER)
        return fold_sum(kind, place, b, a);
    if (b->kind == N_NEGATE)
        return fold(kind == N_ADD ? N_SUBTRACT : N_ADD, place, a, b->a);
    if (b->kind != N_NUMBER)
        return new_node(kind, place, a, b);
    if ((a->kind == N_ADD || a->kind == N_SUBTRACT) && a->b->kind == N_NUMBER) {
        uint32_t inner = word_of(a->b->value), outer = word_of(b->value);
        b = new_number(place, value_of(a->kind == kind ? inner + outer : outer - inner));
        a = a->a;
    }
    return is_zero(b) ? a : new_node(kind, place, a, b);
}

static const struct node *fold_product(enum node_kind kind, struct place place,
                                       const struct node *a, const struct node *b) {
    if (kind == N_DIVIDE)
        b = new_number(place, 1 / constant_value(b, place, "a divisor"));
    else if (a->kind == N_NUMBER)
        return fold_product(kind, place, b, a);
    else if (b->kind != N_NUMBER)
        fail(place, "one factor of '*' must be a constant; use times() or scale()");
    if (b->value == 0 && !contains(a, N_CALL))
        return b;
    return b->value == 1 ? a : new_node(N_MULTIPLY, place, a, b);
}

static const struct node *fold_logic(enum node_kind kind, struct place place, const struct node *a,
                                     const struct node *b) {
    if (a->kind != N_NUMBER)
        return new_node(kind, place, a, b);
    if (is_zero(a) == (kind == N_BOTH))
        return new_number(place, kind == N_EITHER);
    return fold(N_UNEQUAL, place, b, new_number(place, 0));
}

const struct node *fold(enum node_kind kind, struct place place, const struct node *a,
                        const struct node *b) {
    if (!b)
        return a->kind == N_NUMBER ? new_number(place, evaluate(kind, a->value, 0))
                                   : new_node(kind, place, a, NULL);
    if (kind == N_DIVIDE && b->kind == N_NUMBER && b->value == 0)
        fail(place, "division by zero");
    if ((kind == N_SHIFT_LEFT || kind == N_SHIFT_RIGHT) && !whole_value(b, place, "a shift", 0, 31))
        return a;
    if (kind == N_LIMIT && b->kind == N_NUMBER)
        return fold(N_MIN, place, fold(N_MAX, place, a, fold(N_NEGATE, place, b, NULL)), b);
    if (a->kind == N_NUMBER && b->kind == N_NUMBER)
        return new_number(place, evaluate(kind, a->value, b->value));
    if (kind == N_ADD || kind == N_SUBTRACT)
        return fold_sum(kind, place, a, b);
    if (kind == N_MULTIPLY || kind == N_DIVIDE)
        return fold_product(kind, place, a, b);
    if (kind == N_BOTH || kind == N_EITHER)
        return fold_logic(kind, place, a, b);
    if ((kind == N_OR || kind == N_XOR) && is_zero(b))
        return a;
    return new_node(kind, place, a, b);
}
