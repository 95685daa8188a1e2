#include "tests/measure/standard_lines.h"

#include <math.h>

#define IRE (1000.0 / 140)

/* Times in microseconds, and levels in mV. */
static const struct form {
    double white, t, edge, envelope, chroma_deg;
    double bar_from, bar_to, pulse, modulated, modulated_width;
    double first_riser, tread, stairs_end, riser, riser_edge;
    double stairs_chroma_from, stairs_chroma_to, stairs_chroma;
    double packet_from[BP_PACKETS], packet_mhz[BP_PACKETS], packet_cycles[BP_PACKETS], packet_peak;
} form_625 = {700,
              0.1,
              0.2,
              1,
              60,
              12,
              22,
              26,
              32,
              2,
              40,
              4,
              62,
              140,
              0.235,
              30,
              60,
              140,
              {24, 30, 36, 42, 48, 54},
              {0.5, 1, 2, 4, 4.8, 5.8},
              {2, 4, 8, 16, 19, 23},
              210},
  form_525 = {100 * IRE,
              0.125,
              0.125,
              0.4,
              180,
              11.92,
              29.79,
              33.76,
              37.24,
              1.57,
              45.68,
              2.98,
              61.57,
              18 * IRE,
              0.25,
              41.71,
              60.58,
              20 * IRE,
              {17.88, 23.83, 27.81, 31.78, 35.75, 39.72},
              {0.5, 1, 2, 3, 3.58, 4.2},
              {2, 3, 6, 9, 11, 12},
              25 * IRE};

double soft_step(double us, double rise_us) {
    const double x = us / rise_us * 0.5903;
    return x <= -0.5 ? 0 : x >= 0.5 ? 1 : (1 + sin(M_PI * x)) / 2;
}

static double gate(double us, double from, double to, double rise_us) {
    return soft_step(us - from, rise_us) - soft_step(us - to, rise_us);
}

static double pulse(double us, double width) {
    return fabs(us) < width ? pow(cos(M_PI / 2 * us / width), 2) : 0;
}

static double complex turned(double degrees) {
    return cexp((double complex)I * (degrees * M_PI / 180));
}

static double bar_and_pulse(const struct form *form, const struct distortion *bad, double us) {
    const double centre = (form->bar_from + form->bar_to) / 2;
    const double slope = bad->tilt / (form->bar_to - centre - 1), late = us - form->pulse;
    return form->white *
           (gate(us, form->bar_from, form->bar_to, form->edge) * (1 - slope * (us - centre)) +
            (1 + bad->pulse_gain) *
                (pulse(late, 2 * form->t) +
                 bad->pulse_echo * pulse(late - bad->echo_t * form->t, 2 * form->t)));
}

static double staircase(const struct form *form, const struct distortion *bad, double us) {
    double level = 0;
    for (int i = 0; i < 5; i++)
        level += form->riser * (i == 4 ? 1 - bad->nonlinearity : 1) *
                 gate(us, form->first_riser + i * form->tread, form->stairs_end, form->riser_edge);
    return level;
}

static double packets(const struct form *form, const struct distortion *bad, double us) {
    for (int i = 0; i < BP_PACKETS; i++) {
        const double cycles = (us - form->packet_from[i]) * form->packet_mhz[i];
        if (cycles >= 0 && cycles < form->packet_cycles[i])
            return form->packet_peak * pow(10, bad->packet_db[i] / 20) * sin(2 * M_PI * cycles);
    }
    return 0;
}

static struct line_parts bar_line(enum test_line line, const struct distortion *bad, double us) {
    const struct form *form = line == COMPOSITE ? &form_525 : &form_625;
    const double stairs = staircase(form, bad, us), chroma_us = us - bad->chroma_delay_ns / 1e3;
    struct line_parts parts = {.luma = bar_and_pulse(form, bad, us) + stairs};
    if (line != LINE_330) {
        parts.luma += form->white / 2 * pulse(us - form->modulated, form->modulated_width);
        parts.chroma = form->white / 2 * pulse(chroma_us - form->modulated, form->modulated_width);
    }
    const double up = stairs / (form->riser * (5 - bad->nonlinearity));
    const double degrees = bad->diff_phase_deg * up;
    parts.advance = bad->before_encoder ? 0 : degrees / 360;
    if (line != LINE_17)
        parts.chroma +=
            form->stairs_chroma * (1 + bad->diff_gain * up) *
            turned(bad->before_encoder ? degrees : 0) *
            gate(chroma_us, form->stairs_chroma_from, form->stairs_chroma_to, form->envelope);
    parts.chroma *= turned(form->chroma_deg);
    return parts;
}

static struct line_parts grey_line(enum test_line line, const struct distortion *bad, double us) {
    const double late = us - bad->chroma_delay_ns / 1e3;
    if (line == COMBINATION)
        return (struct line_parts){
            50 * IRE * (gate(us, 11.92, 15.89, 0.25) + gate(us, 11.92, 61.57, 0.25)),
            packets(&form_525, bad, us),
            10 * IRE * turned(90) *
                (gate(late, 45.68, 59.58, 0.4) + gate(late, 49.65, 59.58, 0.4) +
                 2 * gate(late, 53.63, 59.58, 0.4)),
            0};
    struct line_parts parts = {.luma = 350 * gate(us, 12, 62, 0.2)};
    if (line == LINE_18) {
        parts.luma += 210 * (gate(us, 12, 16, 0.2) - gate(us, 16, 20, 0.2));
        parts.packets = packets(&form_625, bad, us);
    } else {
        parts.chroma = turned(60) * (70 * gate(late, 14, 28, 1) + 140 * gate(late, 18, 28, 1) +
                                     140 * gate(late, 22, 28, 1) + 210 * gate(late, 34, 60, 1));
    }
    return parts;
}

struct line_parts standard_line_at(enum test_line line, const struct distortion *distortion,
                                   double us) {
    if (line == NO_TEST_LINE)
        return (struct line_parts){0};
    const bool has_bar = line == LINE_17 || line == LINE_330 || line == COMPOSITE;
    const struct line_parts parts = (has_bar ? bar_line : grey_line)(line, distortion, us);
    const double gain = 1 + distortion->gain;
    return (struct line_parts){gain * parts.luma, gain * parts.packets,
                               gain * (1 + distortion->chroma_gain) * parts.chroma, parts.advance};
}

double composite_of(struct line_parts parts, double cycles, int v_sign) {
    cycles += parts.advance;
    return parts.luma + parts.packets + creal(parts.chroma) * sin(2 * M_PI * cycles) +
           v_sign * cimag(parts.chroma) * cos(2 * M_PI * cycles);
}

enum test_line standard_line_on(bool lines_625, unsigned number) {
    if (!lines_625)
        return number == 17 ? COMPOSITE : number == 280 ? COMBINATION : NO_TEST_LINE;
    return number == 17    ? LINE_17
           : number == 18  ? LINE_18
           : number == 330 ? LINE_330
           : number == 331 ? LINE_331
                           : NO_TEST_LINE;
}

void true_figures(bool lines_625, const struct distortion *distortion,
                  double figures[BP_QUANTITIES]) {
    const struct form *form = lines_625 ? &form_625 : &form_525;
    figures[BP_BAR_MV] = form->white * (1 + distortion->gain);
    figures[BP_TILT] = 100 * fabs(distortion->tilt);
    figures[BP_PULSE_BAR] = 100 * distortion->pulse_gain;
    figures[BP_PULSE_WIDTH] = 2e3 * form->t;
    figures[BP_K_2T] = 100 * fabs(distortion->pulse_echo); /* for an echo from 9T on */
    figures[BP_CHROMA_GAIN] = 100 * distortion->chroma_gain;
    figures[BP_CHROMA_DELAY] = distortion->chroma_delay_ns;
    figures[BP_DIFF_GAIN] = 100 * fabs(distortion->diff_gain);
    figures[BP_DIFF_PHASE] = fabs(distortion->diff_phase_deg);
    figures[BP_NONLINEARITY] = 100 * distortion->nonlinearity;
    for (int i = 0; i < BP_PACKETS; i++)
        figures[BP_MULTIBURST + i] = distortion->packet_db[i];
}
