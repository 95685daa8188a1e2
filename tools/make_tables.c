/* Computes the gateware's waveform tables and prints them as Verilog constants. */
#include <complex.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static const double CLOCK_HZ = 27e6;
static const double DAC_CODES_PER_VOLT = 704;

/* The first half of an edge, in 512ths of its height. The whole spans 8 clocks for a fast edge and
 * 16 for a soft one, which gives 135 and 270 ns from 10 to 90 %. */
static uint32_t edge(int index) {
    const double span_s = 8 / CLOCK_HZ;
    const double rise_share = 2 * asin(0.8) / M_PI; /* of a sine-squared edge's whole length */
    double x = ((index + 0.5) / 1024 - 0.5) * span_s / (135e-9 / rise_share);
    return (uint32_t)fmin(255, round(256 * (1 + sin(M_PI * fmax(-0.5, x)))));
}

/* Ten bits each of cosine and sine, cosine on top. The gateware adds half a step to both. */
static uint32_t octant(int index) {
    double angle = (index + 0.5) * M_PI / 512;
    return (uint32_t)(1024 * cos(angle)) << 10 | (uint32_t)(1024 * sin(angle));
}

static uint32_t octant_low(int index) {
    return (octant(index) >> 2 & 0xff00U) | (octant(index) & 0xffU);
}

static uint32_t octant_high(int index) {
    return (octant(index) >> 16 & 0xcU) | (octant(index) >> 8 & 0x3U);
}

/* A quarter wave, as the odd number 2 n + 1. */
static uint32_t local_sine(int index) {
    return (uint32_t)(32 * sin((index + 0.5) * M_PI / 128));
}

/* The index is the signed deviation in steps of 16 x 27 MHz / 65536, which ends at 65 either way.
 */
static uint32_t bell(int index) {
    double steps = fmax(-64.5, fmin(64.5, (index < 128 ? index : index - 256) + 0.5)) * 16;
    double ratio = (4328125 + steps * CLOCK_HZ / 65536) / 4286000;
    double detuning = ratio - 1 / ratio;
    double volts = 0.161 / 2 * hypot(1, 16 * detuning) / hypot(1, 1.26 * detuning);
    return (uint32_t)lround(volts * DAC_CODES_PER_VOLT);
}

/* How far four taps in 128ths are from a pure delay, up to 5 MHz. The subcarriers count most. */
static double delay_error(const int taps[4], double delay) {
    static const double mhz[] = {1, 2, 3, 3.58, 4.43, 5};
    static const double weight[] = {1, 1, 1, 4, 4, 1};
    double error = 0;
    for (size_t i = 0; i < sizeof mhz / sizeof mhz[0]; i++) {
        double omega = 2 * M_PI * mhz[i] * 1e6 / CLOCK_HZ;
        double complex response = 0;
        for (int tap = 0; tap < 4; tap++)
            response += taps[tap] / 128.0 * cexp((double complex)I * omega * (tap - 1 - delay));
        error += weight[i] * (pow(creal(response) - 1, 2) + 2 * pow(cimag(response), 2));
    }
    return error;
}

/* The best whole-number taps that sum to 128, negated, in the order of interpolator.v. */
static uint32_t interpolator(int index) {
    static const int order[2][4] = {{1, 2, 3, 0}, {0, 1, 2, 3}};
    double delay = (index % 128 + 0.5) / 128;
    double least = INFINITY;
    uint32_t word = 0;
    int straight = (int)lround(128 * delay);
    for (int first = -13; first <= 0; first++)
        for (int last = -13; last <= 0; last++)
            for (int third = straight; third <= straight + 16 && third <= 128; third++) {
                const int taps[4] = {first, 128 - first - third - last, third, last};
                double error = taps[1] > 128 ? (double)INFINITY : delay_error(taps, delay);
                if (error >= least)
                    continue;
                least = error;
                word = 0;
                for (int lane = 0; lane < 4; lane++)
                    word |= ((uint32_t)-taps[order[index / 128][lane]] & 0xffU) << (8 * lane);
            }
    return word;
}

static void print_table(const char *name, int size, int digits, uint32_t (*entry)(int)) {
    printf("`define %s_TABLE %d'h", name, 4 * digits * size);
    for (int index = size - 1; index >= 0; index--)
        printf("%0*x", digits, entry(index));
    putchar('\n');
}

int main(void) {
    print_table("EDGE", 512, 2, edge);
    print_table("OCTANT_LOW", 128, 4, octant_low);
    print_table("OCTANT_HIGH", 128, 1, octant_high);
    print_table("LOCAL_SINE", 64, 2, local_sine);
    print_table("BELL", 256, 2, bell);
    print_table("INTERPOLATOR", 256, 8, interpolator);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
