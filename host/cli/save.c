/* save. */
#include "host/cli/cli.h"

enum { DEFAULTS };

static bp_result run_save(cli_run *run) {
    BP_TRY(cli_connect(run));
    if (run->values[DEFAULTS]) {
        BP_TRY(bp_restore_defaults(run->device, run->error));
        puts("The saved settings are forgotten, and the defaults are in force.");
    } else {
        BP_TRY(bp_save_settings(run->device, run->error));
        puts("Saved. The board will start with these settings.");
    }
    return BP_OK;
}

const cli_command cli_save = {
    .name = "save",
    .summary = "keep the settings for the next power-on",
    .options = {[DEFAULTS] = {"defaults", NULL, "forget them instead, and return to the defaults"}},
    .run = run_save};
