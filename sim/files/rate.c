#include "sim/files/rate.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "host/control/norms.h"
#include "host/util/names.h"
#include "sim/files/cells.h"

/* SECAM has two subcarriers, and is sampled as PAL is. */
static double subcarrier_of(bp_norm norm) {
    return bp_norm_info(norm == BP_NORM_SECAM ? BP_NORM_PAL : norm)->subcarrier_hz;
}

/* A comma could be a decimal or a thousands mark. */
static bool parse_number(const char *text, double *value) {
    sim_quantity quantity;
    if (strchr(text, ',') || !sim_parse_quantity(text, &quantity))
        return false;
    *value = quantity.value;
    return isfinite(*value) && *value > 0;
}

static bool parse_multiple(const char *number, const char *named, bp_norm norm, sim_rate *rate) {
    const char *names[BP_NORM_COUNT + 1] = {NULL};
    for (bp_norm each = 0; each < BP_NORM_COUNT; each++)
        names[each] = bp_norm_name(each);
    size_t index = norm;
    double multiple = 0;
    if (!parse_number(number, &multiple) || (*named && !bp_find_name(named, names, &index)))
        return false;
    const double meant = subcarrier_of((bp_norm)index), pal = subcarrier_of(BP_NORM_PAL);
    rate->hz = multiple * meant;
    /* Capture cards sample PAL too at a multiple of NTSC's subcarrier. */
    rate->other_hz = *named ? 0 : multiple * (meant == pal ? subcarrier_of(BP_NORM_NTSC) : pal);
    return true;
}

bool sim_parse_rate(const char *text, bp_norm norm, sim_rate *rate) {
    char plain[BP_VALUE_SIZE] = "";
    size_t length = 0;
    for (; *text && length + 1 < sizeof plain; text++)
        if (!strchr(" _*", *text))
            plain[length++] = (char)toupper((unsigned char)*text); /* no rate is in millihertz */
    *rate = (sim_rate){0};
    char *unit = strstr(plain, "FSC");
    if (!unit)
        return !*text && parse_number(plain, &rate->hz);
    unit[unit > plain && unit[-1] == 'X' ? -1 : 0] = '\0';
    return parse_multiple(plain, unit + strlen("FSC"), norm, rate);
}

const char *sim_rate_rounded_from(double hz) {
    static const struct {
        const char *name;
        double multiple;
        bp_norm norm;
    } usual[] = {{"4fsc-ntsc", 4, BP_NORM_NTSC}, {"5fsc-ntsc", 5, BP_NORM_NTSC},
                 {"8fsc-ntsc", 8, BP_NORM_NTSC}, {"10fsc-ntsc", 10, BP_NORM_NTSC},
                 {"4fsc-pal", 4, BP_NORM_PAL},   {"8fsc-pal", 8, BP_NORM_PAL}};
    for (size_t i = 0; i < sizeof usual / sizeof *usual; i++) {
        const double exact = usual[i].multiple * subcarrier_of(usual[i].norm);
        if (fabs(hz - round(exact / 1e5) * 1e5) < 1 || fabs(hz - round(exact / 1e4) * 1e4) < 1)
            return usual[i].name;
    }
    return NULL;
}
