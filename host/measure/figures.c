#include "host/measure/figures.h"

#include <math.h>
#include <stdlib.h>

static const char no_bar[] = "no white bar was found", no_pulse[] = "no 2T pulse was found";
static const char no_chroma_stairs[] = "no staircase with chroma was found";
static const char no_quiet_line[] = "no line of field blanking is empty";

static const bp_quantity_facts quantities[BP_QUANTITIES] = {
    [BP_SYNC_MV] = {"sync_mv", "Sync", "mV", 1, false, 1.5, "no line has a whole sync pulse"},
    [BP_BURST_MV] = {"burst_mv", "Burst, p-p", "mV", 1, false, 1, "the signal has no burst"},
    [BP_BAR_MV] = {"bar_mv", "Bar", "mV", 1, false, 1.5, no_bar},
    [BP_TILT] = {"tilt_percent", "Bar tilt", "%", 2, false, 0.15, no_bar},
    [BP_PULSE_BAR] = {"pulse_bar_percent", "Pulse less bar", "%", 2, true, 0.4,
                      "no 2T pulse was found beside a bar"},
    [BP_PULSE_WIDTH] = {"pulse_width_ns", "2T pulse width", "ns", 1, false, 1.5, no_pulse},
    [BP_K_2T] = {"k_2t_percent", "K factor, 2T", "%", 2, false, 0.25, no_pulse},
    [BP_CHROMA_GAIN] = {"chroma_gain_percent", "Chroma gain", "%", 2, true, 0.3,
                        "no pulse or bar with chroma was found"},
    [BP_CHROMA_DELAY] = {"chroma_delay_ns", "Chroma delay", "ns", 1, true, 1.5,
                         "no pulse with chroma was found"},
    [BP_DIFF_GAIN] = {"diff_gain_percent", "Differential gain", "%", 2, false, 0.2,
                      no_chroma_stairs},
    [BP_DIFF_PHASE] = {"diff_phase_deg", "Differential phase", "deg", 2, false, 0.1,
                       no_chroma_stairs},
    [BP_NONLINEARITY] = {"nonlinearity_percent", "Non-linearity", "%", 2, false, 0.4,
                         "no staircase was found"},
    [BP_MULTIBURST] = {"multiburst_db", "Multiburst", "dB", 2, true, 0.04,
                       "no multiburst was found"},
    [BP_SNR] = {"snr_db", "Signal to noise", "dB", 1, false, 0.1, no_quiet_line},
    [BP_SNR_WEIGHTED] = {"snr_weighted_db", "The same, weighted", "dB", 1, false, 0.1,
                         no_quiet_line}};

const bp_quantity_facts *bp_quantity_info(bp_quantity quantity) {
    return &quantities[quantity > BP_MULTIBURST && quantity < BP_SNR ? BP_MULTIBURST : quantity];
}

double bp_pulse_mask(double t) {
    const double away = fabs(t);
    return away < 2 ? (double)NAN : away < 4 ? 6 - away : away < 8 ? 3 - away / 4 : 1;
}

double bp_confidence(size_t count) {
    if (count < 3)
        return count == 2 ? 12.7 : (double)NAN;
    const double freedom = (double)count - 1;
    return 1.96 + (2.37 + (2.8 + 3.6 / freedom) / freedom) / freedom;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double bp_rank(double *values, size_t count, double share) {
    qsort(values, count, sizeof *values, ascending);
    return values[lround(share * (double)(count - 1))];
}
