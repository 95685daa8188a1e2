#include "host/cli/cli.h"
#include "host/control/report.h"

enum { JSON, REQUIRE_LOCK, TIMEOUT };

static bp_result run_status(cli_run *run) {
    double seconds;
    BP_TRY(cli_timeout(run, TIMEOUT, &seconds));
    if (run->values[TIMEOUT] && !run->values[REQUIRE_LOCK])
        return bp_fail(run->error, BP_USAGE, "--timeout needs --require-lock");
    BP_TRY(cli_connect(run));
    bp_report report;
    bp_result result = run->values[REQUIRE_LOCK]
                           ? bp_wait_lock_report(run->device, seconds, &report, run->error)
                           : bp_fill_report(run->device, &report, run->error);
    if (result != BP_OK && result != BP_MEASUREMENT)
        return result;
    if (run->values[JSON])
        bp_write_report_json(stdout, &report);
    else
        bp_write_report_text(stdout, &report);
    return result;
}

const cli_command cli_status = {
    .name = "status",
    .summary = "show lock, norm, levels, VIRS and counters",
    .options = {[JSON] = {"json", NULL, "write JSON"},
                [REQUIRE_LOCK] = {"require-lock", NULL,
                                  "wait for line and vertical lock, or exit 3"},
                [TIMEOUT] = CLI_TIMEOUT_OPTION},
    .run = run_status};
