#include "tests/measure/accuracy.h"

#include "tests/support/expect.h"

const struct distortion fair_deck = {.gain = -0.06,
                                     .tilt = 0.015,
                                     .pulse_gain = -0.08,
                                     .pulse_echo = 0.03,
                                     .echo_t = 9,
                                     .chroma_gain = -0.15,
                                     .chroma_delay_ns = 85,
                                     .diff_gain = -0.07,
                                     .diff_phase_deg = 5,
                                     .nonlinearity = 0.06,
                                     .packet_db = {0, -0.2, -0.8, -2.5, -4, -7}};

const struct distortion other_deck = {.gain = 0.04,
                                      .tilt = -0.008,
                                      .pulse_gain = 0.05,
                                      .pulse_echo = -0.015,
                                      .echo_t = -10,
                                      .chroma_gain = 0.1,
                                      .chroma_delay_ns = -140,
                                      .diff_gain = 0.03,
                                      .diff_phase_deg = -12,
                                      .before_encoder = true,
                                      .nonlinearity = 0.02,
                                      .packet_db = {0.1, 0.4, 1, 1.5, 0.5, -1}};

double allowed_error(unsigned quantity) {
    static const double allowed[BP_QUANTITIES] = {
        [BP_SYNC_MV] = 3,       [BP_BURST_MV] = 3,      [BP_BAR_MV] = 4,
        [BP_TILT] = 0.4,        [BP_PULSE_BAR] = 1,     [BP_PULSE_WIDTH] = 4,
        [BP_K_2T] = 0.8,        [BP_CHROMA_GAIN] = 1.5, [BP_CHROMA_DELAY] = 8,
        [BP_DIFF_GAIN] = 1,     [BP_DIFF_PHASE] = 0.7,  [BP_NONLINEARITY] = 1.2,
        [BP_MULTIBURST] = 0.13, [BP_SNR] = 1,           [BP_SNR_WEIGHTED] = 1};
    return allowed[quantity - BP_MULTIBURST < BP_PACKETS ? BP_MULTIBURST : quantity];
}

void expect_true_figures(const char *label, const bp_measurement *measurement,
                         const struct distortion *distortion, double slack) {
    double truth[BP_QUANTITIES];
    true_figures(measurement->signal.lines_625, distortion, truth);
    for (unsigned q = BP_BAR_MV; q < BP_SNR; q++)
        expect_within(text_of("%s: %s", label, quantity_name(q)), measurement->readings[q].value,
                      truth[q], slack * allowed_error(q));
}
