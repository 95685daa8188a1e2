/* Status as JSON. */
#include "host/control/figures.h"
#include "host/util/json.h"

#include <math.h>

static json_t *value_of(const bp_figure *figure) {
    if (isnan(figure->number))
        return json_null();
    if (figure->kind == BP_FIGURE_WORD)
        return json_string(figure->word);
    if (figure->kind == BP_FIGURE_FLAG || figure->kind == BP_FIGURE_WARNING)
        return json_boolean(figure->number != 0);
    return bp_json_number(figure->number, figure->decimals);
}

/* The object that holds the figure, which is made on first use. */
static json_t *group_of(json_t *root, const bp_figure *figure) {
    const char *key = bp_figure_key(figure);
    if (key == figure->name)
        return root;
    char group[BP_VALUE_SIZE];
    snprintf(group, sizeof group, "%.*s", (int)(key - figure->name) - 1, figure->name);
    if (!json_object_get(root, group))
        json_object_set_new(root, group, json_object());
    return json_object_get(root, group);
}

static void write_figures(FILE *file, const bp_status *status, const bp_figures *figures) {
    json_t *root = json_object(), *inactive = json_object();
    for (const bp_figure *figure = figures->at; figure < figures->at + figures->count; figure++)
        json_object_set_new(group_of(root, figure), bp_figure_key(figure), value_of(figure));
    for (size_t i = 0; i < status->inactive_count; i++)
        json_object_set_new(inactive, status->inactive[i].setting,
                            json_string(status->inactive[i].reason));
    json_object_set_new(root, "inactive", inactive);
    bp_json_write(file, root);
}

void bp_write_status_json(FILE *file, const bp_status *status) {
    bp_figures figures;
    bp_list_status_figures(status, &figures);
    write_figures(file, status, &figures);
}

void bp_write_report_json(FILE *file, const bp_report *report) {
    bp_figures figures;
    bp_list_report_figures(report, &figures);
    write_figures(file, &report->status, &figures);
}
