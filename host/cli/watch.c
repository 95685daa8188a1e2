#include "host/cli/cli.h"
#include "host/control/figures.h"
#include "host/control/trace.h"
#include "host/link/device.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { INTERVAL, COUNT };
enum { STEP_LINES = 128, FASTEST_LINE_HZ = 16500, SPARK_COLUMNS = 64 };

typedef struct {
    double seconds; /* since the start */
    bp_report report;
    bool has_wander;
    bp_wander wander;
} view;

static void print_number(const char *key, double value, int decimals) {
    if (isnan(value))
        printf(" %s=-", key);
    else
        printf(" %s=%.*f", key, decimals, value);
}

static void print_plain(const view *now) {
    const bp_status *status = &now->report.status;
    printf("t=%.1f norm=%s mode=%s signal=%d hlock=%d vlock=%d colour=%d input_norm=%s",
           now->seconds, bp_norm_name(status->norm), bp_mode_name(status->mode), status->signal,
           status->hlock, status->vlock, status->colour,
           status->input_norm ? bp_norm_name(status->input_norm) : "-");
    print_number("line_hz", status->line_hz, 2);
    print_number("sync_mv", status->sync_mv, 0);
    print_number("burst_mv", status->burst_mv, 0);
    print_number("error_pp_ns", now->has_wander ? now->wander.peak_to_peak_ns : NAN, 2);
    print_number("error_rms_ns", now->has_wander ? now->wander.rms_ns : NAN, 2);
    print_number("lost_lines", now->has_wander ? (double)now->wander.gaps : NAN, 0);
    print_number("virs_pedestal_ire", status->virs.pedestal_ire, 1);
    print_number("virs_luma_ire", status->virs.luma_ire, 1);
    print_number("virs_black_ire", status->virs.black_ire, 1);
    print_number("virs_chroma_ire", status->virs.chroma_ire, 1);
    print_number("virs_phase_deg", status->virs.phase_deg, 1);
    bp_figures figures;
    bp_list_report_figures(&now->report, &figures);
    for (const bp_figure *figure = figures.at; figure < figures.at + figures.count; figure++)
        if (figure->kind == BP_FIGURE_COUNTER || figure->kind == BP_FIGURE_WARNING)
            print_number(bp_figure_key(figure), figure->number, 0);
    putchar('\n');
}

/* The shape of the latest tenth of a second, in ASCII so that any terminal shows it. */
static void print_spark(const bp_wander *wander) {
    static const char heights[] = "_.-~^";
    const size_t span = wander->lines < 1600 ? wander->lines : 1600;
    printf("%10s", "");
    for (size_t column = 0; column < SPARK_COLUMNS; column++) {
        double value = wander->residual_ns[wander->lines - span + column * span / SPARK_COLUMNS];
        double height = 2.5 + 5 * value / fmax(wander->peak_to_peak_ns, 1);
        putchar(isnan(value) ? ' ' : heights[(size_t)fmin(fmax(height, 0), 4)]);
    }
    putchar('\n');
}

/* Redraws in place, and leaves the last view on the screen. */
static void print_screen(const view *now) {
    const bp_status *status = &now->report.status;
    const char *state = status->hlock && status->vlock ? "\033[1;32mLOCKED"
                        : status->signal               ? "\033[1;33mSEARCHING"
                                                       : "\033[1;31mNO SIGNAL";
    printf("\033[H\033[Jbackporch %s\033[0m   %.0f s, Ctrl-C ends\n\n", state, now->seconds);
    bp_write_report_text(stdout, &now->report);
    if (!now->has_wander)
        return;
    printf("Error     %.2f ns p-p, %.2f ns rms, %zu lines lost", now->wander.peak_to_peak_ns,
           now->wander.rms_ns, now->wander.gaps);
    if (now->wander.tone_count)
        printf(", strongest at %.1f Hz", now->wander.tones[0].hz);
    putchar('\n');
    print_spark(&now->wander);
}

static bool wants_screen(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static bp_result show_views(cli_run *run, bp_line_trace *trace, double interval, unsigned count) {
    const bool screen = wants_screen();
    const double start = bp_seconds(run->device);
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ); /* a view appears all at once */
    BP_TRY(bp_start_records(run->device, bp_trace_add, trace, run->error));
    for (unsigned shown = 0; (count == 0 || shown < count) && !ferror(stdout); shown++) {
        const double due = bp_seconds(run->device) + interval;
        do
            BP_TRY(bp_wait_lines(run->device, STEP_LINES, run->error));
        while (bp_seconds(run->device) < due);
        view now = {.seconds = bp_seconds(run->device) - start};
        BP_TRY(bp_fill_report(run->device, &now.report, run->error));
        now.has_wander =
            now.report.status.hlock && bp_trace_wander(trace, &now.wander, NULL) == BP_OK;
        if (screen)
            print_screen(&now);
        else
            print_plain(&now);
        fflush(stdout);
        bp_wander_free(&now.wander);
        bp_trace_clear(trace);
    }
    return BP_OK;
}

static bp_result run_watch(cli_run *run) {
    double interval = 0.5;
    unsigned count = 0;
    BP_TRY(cli_number(run, INTERVAL, 0.05, 60, &interval));
    BP_TRY(cli_whole(run, COUNT, 1, 1000000000, &count));
    BP_TRY(cli_connect(run));
    bp_line_trace trace;
    BP_TRY(bp_trace_init(&trace, (size_t)((interval + 0.1) * FASTEST_LINE_HZ), run->error));
    bp_result result = show_views(run, &trace, interval, count);
    if (result != BP_DEVICE) /* Ctrl-C is the ordinary way out */
        result = bp_stop_records(run->device, run->error);
    bp_trace_free(&trace);
    return result;
}

const cli_command cli_watch = {
    .name = "watch",
    .summary = "show status and time error live; plain lines when piped",
    .options = {[INTERVAL] = {"interval", "SECONDS", "time between views (default 0.5)"},
                [COUNT] = {"count", "N", "stop after N views, instead of at Ctrl-C"}},
    .run = run_watch};
