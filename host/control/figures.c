#include "host/control/figures.h"

#include "host/control/revision.h"
#include "host/control/settings.h"

#include <math.h>
#include <string.h>

/* When a register of the table means something. */
typedef enum { ALWAYS, IN_LOCK, IN_FRAME } condition;

typedef struct {
    unsigned address;
    bp_figure_kind kind;
    const char *name;
    condition when;
    double scale;
    int decimals;
    const char *text; /* a state's words, or a warning's advice */
} definition;

static const definition definitions[] = {
#define CHOICE(...)
#define NUMBER(...)
#define LINES(...)
#define CONTROL(...)
#define READING(...)
#define COUNTER(address, symbol, name, help)                                                       \
    {address, BP_FIGURE_COUNTER, "counters." name, ALWAYS, 1, 0, NULL},
#define VALUE(address, symbol, name, when, scale, decimals, help)                                  \
    {address, BP_FIGURE_NUMBER, name, when, scale, decimals, NULL},
#define FLAG(address, symbol, name, when, help) {address, BP_FIGURE_FLAG, name, when, 1, 0, NULL},
#define STATE(address, symbol, name, when, words, help)                                            \
    {address, BP_FIGURE_WORD, name, when, 1, 0, words},
#define WARNING(address, symbol, name, when, advice)                                               \
    {address, BP_FIGURE_WARNING, "warnings." name, when, 1, 0, advice},
#include "rtl/link/registers.def"
};

enum { DEFINITIONS = sizeof definitions / sizeof *definitions, STATUS_FIGURES = 24 };
_Static_assert(STATUS_FIGURES + DEFINITIONS <= BP_MOST_FIGURES, "the list has room for them all");

/* The counters of bp_status are the first of the table. */
static const definition *status_counter(bp_counter counter) {
    for (const definition *entry = definitions; entry < definitions + DEFINITIONS; entry++)
        if (counter < BP_COUNTER_COUNT && entry->address == BP_REG_lock_losses + counter)
            return entry;
    return NULL;
}

const char *bp_counter_name(bp_counter counter) {
    const definition *entry = status_counter(counter);
    return entry ? strchr(entry->name, '.') + 1 : "unknown";
}

bool bp_has_burst(const bp_status *status) {
    return !isnan(status->burst_mv);
}

const char *bp_timing_source(const bp_status *status) {
    if (!status->hlock)
        return NULL;
    return status->coherent ? "burst" : "sync";
}

static bp_figure *add(bp_figures *figures, const char *name, bp_figure_kind kind, double number) {
    bp_figure *figure = &figures->at[figures->count++];
    *figure = (bp_figure){.name = name, .kind = kind, .number = number};
    return figure;
}

static void add_number(bp_figures *figures, const char *name, double number, int decimals) {
    add(figures, name, BP_FIGURE_NUMBER, number)->decimals = decimals;
}

static void add_flag(bp_figures *figures, const char *name, bool known, bool value) {
    add(figures, name, BP_FIGURE_FLAG, known ? (double)value : NAN);
}

static void add_word(bp_figures *figures, const char *name, unsigned index, const char *word) {
    bp_figure *figure = add(figures, name, BP_FIGURE_WORD, word ? (double)index : NAN);
    snprintf(figure->word, sizeof figure->word, "%s", word ? word : "");
}

static void add_norm(bp_figures *figures, const char *name, bp_norm norm) {
    add_word(figures, name, norm, norm ? bp_norm_name(norm) : NULL);
}

void bp_list_status_figures(const bp_status *status, bp_figures *figures) {
    figures->count = 0;
    add_norm(figures, "norm", status->norm);
    add_word(figures, "mode", status->mode, bp_mode_name(status->mode));
    add_flag(figures, "signal", true, status->signal);
    add_flag(figures, "hlock", true, status->hlock);
    add_flag(figures, "vlock", true, status->vlock);
    add_flag(figures, "colour", true, status->colour);
    add_norm(figures, "input_norm", status->input_norm);
    add_number(figures, "line_hz", status->line_hz, 3);
    add_number(figures, "lines_per_field", status->lines_per_field, 1);
    add_flag(figures, "interlaced", !isnan(status->lines_per_field), status->interlaced);
    add_flag(figures, "burst_coherent", bp_has_burst(status), status->coherent);
    add_word(figures, "timing_source", status->coherent, bp_timing_source(status));
    add_flag(figures, "output_locked", status->mode != BP_MODE_GENERATE, status->output_locked);
    add_number(figures, "store_lag_lines", status->store_lag_lines, 2);
    add_flag(figures, "loopback", true, status->loopback);
    add_number(figures, "levels.sync_mv", status->sync_mv, 1);
    add_number(figures, "levels.blanking_mv", status->blanking_mv, 1);
    add_number(figures, "levels.burst_mv", status->burst_mv, 1);
    add_flag(figures, "virs.present", true, status->virs.present);
    add_number(figures, "virs.pedestal_ire", status->virs.pedestal_ire, 2);
    add_number(figures, "virs.luma_ire", status->virs.luma_ire, 2);
    add_number(figures, "virs.black_ire", status->virs.black_ire, 2);
    add_number(figures, "virs.chroma_ire", status->virs.chroma_ire, 2);
    add_number(figures, "virs.phase_deg", status->virs.phase_deg, 2);
    for (bp_counter i = 0; i < BP_COUNTER_COUNT; i++)
        add(figures, status_counter(i)->name, BP_FIGURE_COUNTER, status->counters[i]);
}

static double number_of(const definition *entry, const bp_report *report) {
    const uint32_t word = report->words[entry->address];
    if (bp_is_first_release(report->words[BP_REG_revision]) ||
        (entry->when == IN_LOCK && !report->status.hlock) ||
        (entry->when == IN_FRAME && report->status.mode != BP_MODE_FRAME))
        return NAN;
    switch (entry->kind) {
    case BP_FIGURE_COUNTER:
        return word;
    case BP_FIGURE_NUMBER:
        return bp_register_number(word) * entry->scale;
    case BP_FIGURE_WORD:
        return bp_register_index(word);
    default:
        return word != 0;
    }
}

void bp_list_report_figures(const bp_report *report, bp_figures *figures) {
    bp_list_status_figures(&report->status, figures);
    for (const definition *entry = definitions; entry < definitions + DEFINITIONS; entry++) {
        if (bp_in_first_release(entry->address, 0))
            continue;
        bp_figure *figure = add(figures, entry->name, entry->kind, number_of(entry, report));
        figure->decimals = entry->decimals;
        figure->advice = entry->kind == BP_FIGURE_WARNING ? entry->text : NULL;
        figure->beyond_status = true;
        if (entry->kind == BP_FIGURE_WORD && !isnan(figure->number) &&
            !bp_word_at(entry->text, (unsigned)figure->number, figure->word, sizeof figure->word))
            figure->number = NAN;
    }
}

const char *bp_figure_key(const bp_figure *figure) {
    const char *point = strchr(figure->name, '.');
    return point ? point + 1 : figure->name;
}

void bp_format_figure(const bp_figure *figure, char text[BP_VALUE_SIZE]) {
    if (isnan(figure->number))
        snprintf(text, BP_VALUE_SIZE, "-");
    else if (figure->kind == BP_FIGURE_WORD)
        snprintf(text, BP_VALUE_SIZE, "%s", figure->word);
    else if (figure->kind == BP_FIGURE_FLAG || figure->kind == BP_FIGURE_WARNING)
        snprintf(text, BP_VALUE_SIZE, "%s", figure->number != 0 ? "yes" : "no");
    else
        snprintf(text, BP_VALUE_SIZE, "%.*f", figure->decimals, figure->number);
}

const char *bp_figure_name(size_t index) {
    static const bp_report empty;
    bp_figures figures;
    bp_list_report_figures(&empty, &figures);
    return index < figures.count ? figures.at[index].name : NULL;
}

static bp_figure find(const bp_report *report, const char *name) {
    bp_figures figures;
    bp_list_report_figures(report, &figures);
    for (size_t i = 0; i < figures.count; i++)
        if (strcmp(figures.at[i].name, name) == 0)
            return figures.at[i];
    return (bp_figure){.number = NAN};
}

double bp_report_number(const bp_report *report, const char *name) {
    return find(report, name).number;
}

bool bp_report_text(const bp_report *report, const char *name, char text[BP_VALUE_SIZE]) {
    const bp_figure figure = find(report, name);
    bp_format_figure(&figure, text);
    return !isnan(figure.number);
}
