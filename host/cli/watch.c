#include "host/cli/cli.h"
#include "host/control/figures.h"
#include "host/control/trace.h"
#include "host/link/device.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { INTERVAL, COUNT };
enum { STEP_LINES = 128, FASTEST_LINE_HZ = 16500, SPARK_COLUMNS = 64 };

typedef struct {
    double seconds; /* since the start */
    bp_report report;
    uint64_t lines, lost_lines; /* since the last view */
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
    print_number("lost_lines", now->lines ? (double)now->lost_lines : NAN, 0);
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
    print_number("lines", (double)now->lines, 0);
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
    if (now->lines)
        printf("Lines     %.0f, of which %.0f were lost\n", (double)now->lines,
               (double)now->lost_lines);
    if (!now->has_wander)
        return;
    printf("Error     %.2f ns p-p, %.2f ns rms", now->wander.peak_to_peak_ns, now->wander.rms_ns);
    if (now->wander.tone_count)
        printf(", strongest at %.1f Hz", now->wander.tones[0].hz);
    putchar('\n');
    print_spark(&now->wander);
}

static bool wants_screen(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static void show(view *now, const bp_line_trace *trace) {
    now->lines = trace->passed;
    now->lost_lines = trace->passed - trace->record_count;
    now->has_wander =
        now->report.status.hlock && bp_trace_wander(trace, &now->wander, NULL) == BP_OK;
    if (wants_screen())
        print_screen(now);
    else
        print_plain(now);
    fflush(stdout);
    bp_wander_free(&now->wander);
}

typedef struct {
    cli_run *run;
    atomic_bool enough;
    bp_result result;
} listener;

static void *keep_listening(void *context) {
    listener *self = context;
    while (self->result == BP_OK && !self->enough)
        self->result = bp_wait_lines(self->run->device, STEP_LINES, self->run->error);
    return NULL;
}

/* The spectrum of a long interval, or a slow pipe, takes far longer than the 16 ms of records that
 * the FT2232H holds. So another thread has the board meanwhile. Signals stay with this one, where
 * they end a blocked write. */
static bp_result show_while_listening(cli_run *run, view *now, const bp_line_trace *trace) {
    listener other = {.run = run};
    pthread_t thread;
    sigset_t all, former;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &former);
    const bool started = pthread_create(&thread, NULL, keep_listening, &other) == 0;
    pthread_sigmask(SIG_SETMASK, &former, NULL);
    show(now, trace);
    other.enough = true;
    if (started)
        pthread_join(thread, NULL);
    return other.result;
}

/* One trace fills while the other is shown. */
static bp_result show_views(cli_run *run, bp_line_trace *filling, bp_line_trace *shown,
                            double interval, unsigned count) {
    const double start = bp_seconds(run->device);
    double due = start + interval;
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ); /* a view appears all at once */
    BP_TRY(bp_start_records(run->device, bp_trace_add, filling, run->error));
    for (unsigned views = 0; (count == 0 || views < count) && !ferror(stdout); views++) {
        do
            BP_TRY(bp_wait_lines(run->device, STEP_LINES, run->error));
        while (bp_seconds(run->device) < due);
        view now = {.seconds = bp_seconds(run->device) - start};
        due = start + now.seconds + interval;
        BP_TRY(bp_fill_report(run->device, &now.report, run->error));
        const bp_line_trace full = *filling;
        *filling = *shown;
        *shown = full;
        bp_trace_clear(filling);
        BP_TRY(show_while_listening(run, &now, shown));
    }
    return BP_OK;
}

static bp_result run_watch(cli_run *run) {
    double interval = 0.5;
    unsigned count = 0;
    BP_TRY(cli_number(run, INTERVAL, 0.05, 60, &interval));
    BP_TRY(cli_whole(run, COUNT, 1, 1000000000, &count));
    BP_TRY(cli_connect(run));
    const size_t capacity = (size_t)((interval + 0.1) * FASTEST_LINE_HZ);
    bp_line_trace filling = {0}, shown = {0};
    bp_result result = bp_trace_init(&filling, capacity, run->error);
    if (result == BP_OK)
        result = bp_trace_init(&shown, capacity, run->error);
    if (result == BP_OK)
        result = show_views(run, &filling, &shown, interval, count);
    if (result == BP_OK || result == BP_INTERRUPTED) /* Ctrl-C is the ordinary way out */
        result = bp_stop_records(run->device, run->error);
    bp_trace_free(&filling);
    bp_trace_free(&shown);
    return result;
}

const cli_command cli_watch = {
    .name = "watch",
    .summary = "show status and time error live; plain lines when piped",
    .options = {[INTERVAL] = {"interval", "SECONDS", "time between views (default 0.5)"},
                [COUNT] = {"count", "N", "stop after N views, instead of at Ctrl-C"}},
    .run = run_watch};
