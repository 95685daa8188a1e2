#include "host/util/json.h"

#include <math.h>

json_t *bp_json_number(double value, int decimals) {
    if (!isfinite(value))
        return json_null();
    const double scale = pow(10, decimals), rounded = round(value * scale) / scale;
    if (rounded == floor(rounded) && fabs(rounded) < 0x1p53)
        return json_integer((json_int_t)rounded);
    return json_real(rounded);
}

void bp_json_write(FILE *file, json_t *root) {
    json_dumpf(root, file, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    fputc('\n', file);
    json_decref(root);
}
