/* No maker is recognised by name. A row well below the titles shows the separator and which columns
 * hold numbers; the samples start where rows begin to look like it; and the rows above give units
 * and rate. */
#include "sim/files/layout.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "host/util/error.h"

enum {
    MOST_ROWS = 1024,
    TITLE_ROWS = 3,      /* above the samples, that may name a column */
    SIDE_NOTE_ROWS = 24, /* Tektronix writes its settings beside the first samples */
    TITLE_SIZE = 256
};

typedef uint64_t column_set;

typedef struct {
    struct {
        char *text;
        unsigned long number;
    } lines[MOST_ROWS];
    size_t count;
    size_t first; /* the first row of samples */
    char separator;
    column_set numeric;
    double time_unit, volt_unit; /* from the settings, or 0 */
} head;

static bp_result read_head(sim_file *file, head *rows, bp_error *error) {
    sim_text text;
    BP_TRY(sim_text_start(&text, file, error));
    for (; rows->count < MOST_ROWS; rows->count++) {
        BP_TRY(sim_text_next(&text, error));
        if (text.ended)
            break;
        rows->lines[rows->count].number = text.number;
        rows->lines[rows->count].text = strdup(text.line);
        if (!rows->lines[rows->count].text)
            return bp_fail(error, BP_USAGE, "out of memory");
    }
    return BP_OK;
}

static void split(const head *rows, size_t index, sim_row *row) {
    sim_split_row(row, index < rows->count ? rows->lines[index].text : "", rows->separator);
}

static column_set numeric_columns(const head *rows, size_t index, size_t *words) {
    sim_row row;
    split(rows, index, &row);
    column_set numeric = 0;
    *words = 0;
    for (size_t column = 0; column < row.count; column++) {
        sim_quantity quantity;
        if (sim_parse_quantity(sim_cell(&row, column), &quantity))
            numeric |= (column_set)1 << column;
        else if (*sim_cell(&row, column))
            ++*words;
    }
    return numeric;
}

/* ---- The separator and the first sample ---- */

/* "0,25" is one number unless a title says that there are two columns, or the first one counts. */
static bool commas_are_decimal(const head *rows) {
    size_t numbers = 0;
    double previous = -INFINITY;
    bool counts = true;
    for (size_t i = 0; i < rows->count; i++) {
        const char *text = rows->lines[i].text, *comma = strchr(text, ',');
        sim_quantity quantity;
        if (sim_parse_quantity(text, &quantity)) {
            double whole = trunc(quantity.value);
            counts = counts && whole > previous;
            previous = whole;
            numbers++;
        } else if (comma && numbers == 0 && i + 1 < rows->count && comma[1] != '\0' &&
                   sim_parse_quantity(rows->lines[i + 1].text, &quantity)) {
            return false;
        }
    }
    return numbers > rows->count / 2 && !counts;
}

/* Takes the separator that gives the most rows of numbers, and its most usual set of columns. */
static void choose_separator(head *rows) {
    const char *candidates = commas_are_decimal(rows) ? ";" : ";\t|, ";
    double best = 0;
    char chosen = ',';
    for (; *candidates; candidates++) {
        rows->separator = *candidates;
        double score = 0;
        column_set usual = 0;
        size_t votes = 0, words;
        for (size_t i = rows->count / 2; i < rows->count; i++) {
            column_set numeric = numeric_columns(rows, i, &words);
            if (!numeric)
                continue;
            /* A row that is not divided at all says little for this separator. */
            score += words ? 0.5 : strchr(rows->lines[i].text, *candidates) ? 1 : 0.75;
            usual = votes ? usual : numeric;
            votes = numeric == usual ? votes + 1 : votes - 1;
        }
        if (score > best) {
            best = score;
            chosen = *candidates;
            rows->numeric = usual;
        }
    }
    rows->separator = chosen;
}

static bool holds_samples(const head *rows, size_t index) {
    size_t words;
    return (numeric_columns(rows, index, &words) & rows->numeric) == rows->numeric;
}

/* A title can be a number, so it takes two rows in turn. */
static void find_first_sample(head *rows) {
    while (rows->first + 1 < rows->count &&
           !(holds_samples(rows, rows->first) && holds_samples(rows, rows->first + 1)))
        rows->first++;
}

/* A damaged sample at the very start would otherwise pass for a title. */
static void warn_of_lost_start(const sim_file *file, const head *rows) {
    const column_set leftmost = rows->numeric & -rows->numeric;
    for (size_t up = 1; up <= 2 && up < rows->first; up++) {
        size_t words;
        const char *text = rows->lines[rows->first - up].text;
        if ((numeric_columns(rows, rows->first - up, &words) & leftmost) ||
            sim_has_word(text, "nan") || strstr(text, "#N/A") || strstr(text, "#VALUE")) {
            sim_file_warn(file,
                          "line %lu is not a whole row of numbers, so the samples start below it",
                          rows->lines[rows->first - 1].number);
            return;
        }
    }
}

/* ---- Settings in the title rows ---- */

/* The value after a name is in the same cell, the next one or the one below. It may be marked with
 * its channel, as in "CH1:2.0e-7 CH2:2.0e-7". */
static double stated_value(const char *cell, const char *beside, const char *below) {
    const char *places[] = {cell + strcspn(cell, "=:"), beside, below};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const char *mark = strpbrk(places[i], "=:"), *start = mark ? mark + 1 : places[i];
        char value[TITLE_SIZE];
        snprintf(value, sizeof value, "%s", start + strspn(start, " "));
        sim_quantity quantity;
        if (sim_parse_quantity(value, &quantity))
            return quantity.value;
        value[strcspn(value, " ")] = '\0';
        if (sim_parse_quantity(value, &quantity))
            return quantity.value;
    }
    return 0;
}

/* The letters before any value or unit: "Sample Interval (s):" gives "SampleInterval". */
static void name_of(const char *cell, char name[TITLE_SIZE]) {
    size_t length = 0;
    for (; *cell && !strchr("=:([", *cell) && length + 1 < TITLE_SIZE; cell++)
        if (isalpha((unsigned char)*cell))
            name[length++] = *cell;
    name[length] = '\0';
}

static void read_setting(head *rows, const char *cell, const char *beside, const char *below,
                         sim_layout *layout) {
    char name[TITLE_SIZE], bare[TITLE_SIZE];
    name_of(cell, name);
    snprintf(bare, sizeof bare, "%.*s", (int)strcspn(cell, "=:"), cell);
    const double value = stated_value(cell, beside, below), unit = sim_unit_in(bare, 's');
    const bool usable = value > 0 && isfinite(value);

    if (sim_has_word(name, "horizontalunits xunits"))
        rows->time_unit = sim_unit_in(beside, 's');
    else if (sim_has_word(name, "verticalunits yunits"))
        rows->volt_unit = sim_unit_in(beside, 'V');
    else if (usable && sim_has_word(name, "sampleinterval samplinginterval increment xincrement "
                                          "xinc tinc sampleperiod samplingperiod interval dt"))
        layout->rate = 1 / (value * (unit > 0 ? unit : 1));
    else if (usable && sim_has_word(name, "samplerate samplingrate"))
        layout->rate = value;
    else if (usable && sim_has_word(name, "recordlength points"))
        layout->points = value;
}

static void read_settings(head *rows, sim_layout *layout) {
    sim_row row, next;
    for (size_t i = 0; i < rows->first + SIDE_NOTE_ROWS && i < rows->count; i++) {
        split(rows, i, &row);
        split(rows, i + 1 < rows->first ? i + 1 : rows->count, &next);
        for (size_t column = 0; column < row.count; column++)
            read_setting(rows, sim_cell(&row, column), sim_cell(&row, column + 1),
                         sim_cell(&next, column), layout);
        /* A single column of samples does not show which separator the settings use. */
        const char *text = rows->lines[i].text, *mark = text + strcspn(text, ",;\t");
        if (i < rows->first && *mark && *mark != rows->separator) {
            sim_split_row(&row, text, *mark);
            read_setting(rows, sim_cell(&row, 0), sim_cell(&row, 1), "", layout);
        }
    }
}

/* ---- What each column is ---- */

static bool fills_every_column(const head *rows, const sim_row *row) {
    for (size_t column = 0; column < SIM_MOST_COLUMNS; column++)
        if ((rows->numeric >> column & 1) && !*sim_cell(row, column))
            return false;
    return true;
}

/* Joins the cells above a column, going up from its unit until its name. */
static void title_of(const head *rows, size_t column, char title[TITLE_SIZE]) {
    title[0] = '\0';
    for (size_t up = 1; up <= TITLE_ROWS && up <= rows->first; up++) {
        sim_row row;
        split(rows, rows->first - up, &row);
        if (up > 1 && (!fills_every_column(rows, &row) ||
                       sim_has_word(title, "time second volt sequence ch channel")))
            break;
        bp_append(title, TITLE_SIZE, " %s", sim_cell(&row, column));
    }
}

typedef struct {
    bool rises;  /* steadily, as time does */
    bool counts; /* in steps of exactly 1 */
} trend;

static trend trend_of(const head *rows, size_t column) {
    size_t steps = 0, up = 0, down = 0, ones = 0;
    double previous = NAN;
    for (size_t i = rows->first; i < rows->count; i++) {
        sim_row row;
        sim_quantity quantity;
        split(rows, i, &row);
        if (!sim_parse_quantity(sim_cell(&row, column), &quantity))
            continue;
        steps += isnan(previous) ? 0U : 1U;
        up += quantity.value > previous;
        down += quantity.value < previous;
        ones += quantity.value == previous + 1 && !quantity.has_unit;
        previous = quantity.value;
    }
    return (trend){.rises = up > steps / 8 && down <= steps / 100, .counts = 2 * ones > steps};
}

static double first_known(double unit, double otherwise) {
    return unit > 0 ? unit : otherwise > 0 ? otherwise : 1;
}

static void classify(const head *rows, size_t column, sim_layout *layout) {
    char title[TITLE_SIZE];
    title_of(rows, column, title);
    const double seconds = sim_unit_in(title, 's'), volts = sim_unit_in(title, 'V');
    const trend shape = trend_of(rows, column);
    const bool alone = (rows->numeric & (rows->numeric - 1)) == 0;
    const bool named_time = volts == 0 && (seconds > 0 || sim_has_word(title, "time"));
    const bool named_signal = volts > 0 || sim_has_word(title, "ch channel");
    const bool is_axis = alone ? named_time && shape.rises
                               : named_time || (shape.rises && (shape.counts || !named_signal));

    if (!is_axis) {
        layout->channels[layout->channel_count++] =
            (sim_column){column, first_known(volts, rows->volt_unit)};
        return;
    }
    const bool is_time = !shape.counts || (seconds > 0 && seconds < 1);
    if (!layout->has_axis || (is_time && !layout->axis_is_time)) {
        layout->has_axis = true;
        layout->axis_is_time = is_time;
        layout->axis = (sim_column){column, is_time ? first_known(seconds, rows->time_unit) : 1};
    }
}

static bp_result analyse(sim_file *file, head *rows, sim_layout *layout, bp_error *error) {
    BP_TRY(read_head(file, rows, error));
    if (rows->count == 0)
        return sim_file_fail(file, error, "it is empty");
    choose_separator(rows);
    find_first_sample(rows);
    if (rows->numeric == 0 || !holds_samples(rows, rows->first))
        return sim_file_fail(file, error,
                             "there are no rows of samples: it is empty below its titles, or is "
                             "not an oscilloscope's CSV");

    *layout =
        (sim_layout){.separator = rows->separator, .first_line = rows->lines[rows->first].number};
    warn_of_lost_start(file, rows);
    read_settings(rows, layout);
    for (size_t column = 0; column < SIM_MOST_COLUMNS; column++)
        if (rows->numeric >> column & 1)
            classify(rows, column, layout);
    if (layout->channel_count == 0)
        return sim_file_fail(file, error, "it is not video: no column holds a signal");
    return BP_OK;
}

bp_result sim_find_layout(sim_file *file, sim_layout *layout, bp_error *error) {
    head rows = {0};
    bp_result result = analyse(file, &rows, layout, error);
    for (size_t i = 0; i < rows.count; i++)
        free(rows.lines[i].text);
    return result;
}
