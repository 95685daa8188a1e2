/* Real discs come out straight. */
#include "tests/trial/cases.h"
#include "tests/trial/disc_trial.h"

static void print_figures(const char *what, const struct disc_figures *figures) {
    print_message("  %-24s sync %8.1f ns rms, %8.1f p-p; bar chroma %6.2f degrees rms\n", what,
                  figures->sync.rms, figures->sync.peak_to_peak, figures->chroma.rms);
}

static void comes_out_straight(const void *row) {
    const struct disc_capture *capture = row;
    struct disc_outcome outcome = disc_trial(capture, capture_or_skip(capture->file));
    print_figures("input", &outcome.input);
    print_figures("output", &outcome.output);
    if (capture->corrected_file) {
        struct disc_figures other =
            disc_measure_file(capture, capture_or_skip(capture->corrected_file));
        print_figures("ld-decode's correction", &other);
    }
    expect_above("input sync, ns p-p", outcome.input.sync.peak_to_peak, 3000);
    expect_below("output sync, ns rms", outcome.output.sync.rms, 1);
    expect_above("picture lines judged", (double)outcome.picture.lines, 200);
    expect_below("output picture, ns rms", outcome.picture.rms, capture->picture_ns);
    if (capture->corrected_file) {
        expect_above("lines of bars judged", (double)outcome.output.chroma.lines, 150);
        expect_below("bar chroma, degrees rms", outcome.output.chroma.rms, 3);
    }
}

int main(void) {
    add_cases(disc_captures, comes_out_straight);
    return run_cases();
}
