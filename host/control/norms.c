#include "host/control/norms.h"

#include "host/control/registers.h"

#define NTSC_HZ (315e6 / 88)
#define PAL_HZ 4433618.75

static const bp_norm_facts norms[BP_NORM_COUNT] = {
    {"auto", 525, 1716, BP_NTSC_COLOUR, NTSC_HZ, 714.3, 285.7, 53.6, 285.7},
    {"ntsc", 525, 1716, BP_NTSC_COLOUR, NTSC_HZ, 714.3, 285.7, 53.6, 285.7},
    {"ntsc-j", 525, 1716, BP_NTSC_COLOUR, NTSC_HZ, 714.3, 285.7, 0, 285.7},
    {"ntsc-443", 525, 1716, BP_NTSC_COLOUR, PAL_HZ, 714.3, 285.7, 53.6, 285.7},
    {"pal", 625, 1728, BP_PAL_COLOUR, PAL_HZ, 700, 300, 0, 300},
    {"pal-m", 525, 1716, BP_PAL_COLOUR, 27e6 * 303 / 2288, 700, 286, 52.5, 316},
    {"pal-n", 625, 1728, BP_PAL_COLOUR, 3582056.25, 700, 300, 0, 300},
    {"pal-60", 525, 1716, BP_PAL_COLOUR, PAL_HZ, 700, 300, 0, 300},
    {"secam", 625, 1728, BP_SECAM_COLOUR, 4286000, 700, 300, 0, 0},
};

const bp_norm_facts *bp_norm_info(bp_norm norm) {
    return &norms[norm < BP_NORM_COUNT ? norm : BP_NORM_AUTO];
}

const char *bp_norm_name(bp_norm norm) {
    return bp_norm_info(norm)->name;
}

#define BIT(index) (1U << (index))
#define VIRS_NORMS (BIT(BP_NORM_NTSC) | BIT(BP_NORM_NTSC_J))

static const bp_norm_rule rules[] = {
    {"virs", BP_REG_virs, BIT(1) | BIT(2), VIRS_NORMS, "off",
     "the VIRS is defined only for 525-line NTSC (ntsc and ntsc-j)"},
    {"virs-correct", BP_REG_virs_correct, BIT(1), VIRS_NORMS, "off",
     "it needs a VIRS, which is defined only for 525-line NTSC (ntsc and ntsc-j)"},
    {"burst-source", BP_REG_burst_source, BIT(1),
     BIT(BP_NORM_PAL) | BIT(BP_NORM_PAL_N) | BIT(BP_NORM_SECAM), "colour",
     "the 3.75 MHz pilot exists only on 625-line discs"},
    {"colour-under", BP_REG_colour_under, BIT(1), ~BIT(BP_NORM_SECAM), "auto",
     "SECAM's chroma is frequency-modulated and has no phase to rotate"},
};

const bp_norm_rule *bp_norm_rule_at(size_t index) {
    return index < sizeof rules / sizeof *rules ? &rules[index] : NULL;
}

bool bp_rule_broken(const bp_norm_rule *rule, const uint32_t *registers, bp_norm norm) {
    unsigned value = bp_register_index(registers[rule->address]);
    return norm != BP_NORM_AUTO && norm < BP_NORM_COUNT && value < 32 &&
           (rule->values & BIT(value)) && !(rule->norms & BIT(norm));
}
