#include "sim/cli/test_source.h"

#include <string.h>

#include "host/util/error.h"
#include "host/util/names.h"
#include "sim/sources/faults.h"

static const char *const picture_names[] = {"card", "bars", "white", "black", "bounce", NULL};
static const enum source_picture pictures[] = {PICTURE_CARD, PICTURE_BARS, PICTURE_WHITE,
                                               PICTURE_BLACK, PICTURE_BOUNCE};

bp_result describe_source(const char *norm, const char *picture, const char *damage,
                          struct source_options *source, bp_error *error) {
    const char *norm_names[STANDARD_COUNT + 1] = {NULL};
    for (size_t i = 0; i < STANDARD_COUNT; i++)
        norm_names[i] = standards[i].name;
    size_t norm_index = 0, picture_index = 0;
    BP_TRY(bp_choose_name("source", norm, norm_names, &norm_index, error));
    if (picture)
        BP_TRY(bp_choose_name("picture", picture, picture_names, &picture_index, error));
    *source = (struct source_options){.norm = (enum standard_id)norm_index,
                                      .picture = pictures[picture_index]};
    return damage ? source_add_faults(source, damage, error) : BP_OK;
}

bp_norm norm_of_source(const struct source_options *source) {
    bp_norm norm = BP_NORM_COUNT - 1;
    while (norm != BP_NORM_AUTO && strcmp(bp_norm_name(norm), standards[source->norm].name) != 0)
        norm--;
    return norm;
}

void print_faults(FILE *file) {
    fputs("--damage takes a list such as vhs,jitter=200. A size that is left out is the one "
          "shown.\n\n",
          file);
    for (const struct source_fault *fault = source_faults; fault->name; fault++) {
        char name[BP_VALUE_SIZE] = "";
        bp_append(name, sizeof name, "%s", fault->name);
        if (fault->unit)
            bp_append(name, sizeof name, "=%g (%s)", fault->usual, fault->unit);
        fprintf(file, "  %-27s %s\n", name, fault->description);
    }
}
