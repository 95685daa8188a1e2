/* Status as text. */
#include "host/control/figures.h"
#include "host/control/revision.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { HEADING_WIDTH = 10, COUNTERS_IN_A_ROW = 3 };

static const char *yes_no(bool value) {
    return value ? "yes" : "no";
}

static void write_input(FILE *file, const bp_status *status) {
    fprintf(file, "Input     %s, %.2f Hz",
            status->input_norm ? bp_norm_name(status->input_norm) : "norm unknown",
            status->line_hz);
    if (!isnan(status->lines_per_field))
        fprintf(file, ", %g lines a field, %s", status->lines_per_field,
                status->interlaced ? "interlaced" : "progressive");
    fprintf(file, "\nLevels    sync %.0f mV", status->sync_mv);
    if (bp_has_burst(status))
        fprintf(file, ", burst %.0f mV p-p", status->burst_mv);
    fprintf(file, "\nTiming    from %s%s\n", bp_timing_source(status),
            bp_has_burst(status) && !status->coherent ? ": the burst does not follow the picture"
                                                      : "");
    if (!status->virs.present) {
        fputs("VIRS      none\n", file);
        return;
    }
    fprintf(file, "VIRS      pedestal %.1f, luma %.1f, black %.1f, chroma %.1f IRE",
            status->virs.pedestal_ire, status->virs.luma_ire, status->virs.black_ire,
            status->virs.chroma_ire);
    if (!isnan(status->virs.phase_deg))
        fprintf(file, ", phase %+.1f deg", status->virs.phase_deg);
    fputc('\n', file);
}

static bool is_listed(const bp_figure *figure) {
    return figure->beyond_status && !isnan(figure->number) && figure->kind != BP_FIGURE_COUNTER &&
           figure->kind != BP_FIGURE_WARNING;
}

/* With its point, so that no group is the start of another. */
static size_t group_length(const bp_figure *figure) {
    return (size_t)(bp_figure_key(figure) - figure->name);
}

/* A row for each group, such as "Frame     psram yes, delay_lines 312". */
static void write_groups(FILE *file, const bp_figures *figures) {
    bool written[BP_MOST_FIGURES] = {0};
    for (size_t first = 0; first < figures->count; first++) {
        const bp_figure *leader = &figures->at[first];
        const size_t length = group_length(leader);
        if (written[first] || !is_listed(leader) || length < 2)
            continue;
        fprintf(file, "%c%-*.*s", toupper((unsigned char)leader->name[0]), HEADING_WIDTH - 2,
                (int)length - 2, leader->name + 1);
        for (size_t i = first; i < figures->count; i++) {
            const bp_figure *figure = &figures->at[i];
            if (!is_listed(figure) || strncmp(figure->name, leader->name, length) != 0)
                continue;
            char value[BP_VALUE_SIZE];
            bp_format_figure(figure, value);
            fprintf(file, "%s %s %s", i == first ? "" : ",", bp_figure_key(figure), value);
            written[i] = true;
        }
        fputc('\n', file);
    }
}

static void write_warnings(FILE *file, const bp_figures *figures) {
    for (const bp_figure *figure = figures->at; figure < figures->at + figures->count; figure++)
        if (figure->kind == BP_FIGURE_WARNING && figure->number > 0)
            fprintf(file, "Warning   %s\n", figure->advice);
}

static void write_counters(FILE *file, const bp_figures *figures) {
    size_t shown = 0;
    for (const bp_figure *figure = figures->at; figure < figures->at + figures->count; figure++) {
        if (figure->kind != BP_FIGURE_COUNTER || isnan(figure->number))
            continue;
        if (shown % COUNTERS_IN_A_ROW == 0)
            fprintf(file, "%s%-*s", shown ? "\n" : "", HEADING_WIDTH, shown ? "" : "Counters");
        else
            fputs(", ", file);
        fprintf(file, "%s %.0f", bp_figure_key(figure), figure->number);
        shown++;
    }
    fputc('\n', file);
}

static void write_figures(FILE *file, const bp_status *status, const bp_figures *figures) {
    fprintf(file, "Output    %s, %s", bp_norm_name(status->norm), bp_mode_name(status->mode));
    if (status->mode != BP_MODE_GENERATE)
        fputs(status->output_locked ? ", following the input" : ", not following the input", file);
    if (!isnan(status->store_lag_lines))
        fprintf(file, ", %.1f lines behind", status->store_lag_lines);
    fprintf(file, "\nLock      signal %s, line %s, vertical %s, colour %s\n",
            yes_no(status->signal), yes_no(status->hlock), yes_no(status->vlock),
            yes_no(status->colour));
    if (status->hlock)
        write_input(file, status);
    else
        fprintf(file, "Input     %s\n", status->signal ? "not locked" : "none");
    if (status->loopback)
        fputs(
            "Loopback  on: the input is the board's own generator; 'backporch selftest' ends it\n",
            file);
    for (size_t i = 0; i < status->inactive_count; i++)
        fprintf(file, "Inactive  %s: %s\n", status->inactive[i].setting,
                status->inactive[i].reason);
    write_groups(file, figures);
    write_warnings(file, figures);
    write_counters(file, figures);
}

void bp_write_status_text(FILE *file, const bp_status *status) {
    bp_figures figures;
    bp_list_status_figures(status, &figures);
    write_figures(file, status, &figures);
}

void bp_write_report_text(FILE *file, const bp_report *report) {
    bp_figures figures;
    bp_list_report_figures(report, &figures);
    write_figures(file, &report->status, &figures);
    if (bp_is_first_release(report->words[BP_REG_revision]))
        fputs("Gateware  older than this program; 'backporch flash' updates it\n", file);
}
