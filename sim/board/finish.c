/* The end of a run. Status has to describe the input, not the silence after it, and takes many
 * lines to read. So the end is found ahead of time, and the registers are read on the way there,
 * those that change fastest last. */
#include "sim/board/session.h"

#include "host/control/norms.h"
#include "host/control/report.h"
#include "host/link/device.h"
#include "host/link/protocol.h"
#include "host/util/error.h"

enum {
    LINE = 1728,
    LINES_PER_REPLY_BETWEEN_RECORDS = 6,
    COMMAND_LINES = 2,
    RECORD_DELAY_LINES = 6,
    LOOKING_STEP = SIM_FEED_AHEAD / 4
};

/* Every register but the identity, in the order of reading. */
static const struct {
    unsigned first, last;
} groups[] = {
    {0, BP_WRITABLE_REGISTERS - 1},
    {BP_REG_link_errors + 1, BP_REGISTERS - 1},
    {BP_REG_virs_phase + 1, BP_REG_lock_losses - 1},
    {BP_REG_sync_depth, BP_REG_virs_phase},
    {BP_REG_lock_losses, BP_REG_link_errors},
    {BP_REG_active_norm, BP_REG_field_halves},
};
enum { GROUPS = sizeof groups / sizeof *groups };

/* The clocks that it takes to read this group and those after it. */
static uint64_t reading_time(const sim_session *session, size_t group) {
    unsigned spacing = sim_records_on(session) ? LINES_PER_REPLY_BETWEEN_RECORDS : 1;
    uint64_t lines = 0;
    for (; group < GROUPS; group++) {
        unsigned replies = (groups[group].last - groups[group].first) / BP_REGISTERS_PER_FRAME + 1;
        lines += COMMAND_LINES + replies * spacing;
    }
    return lines * LINE;
}

static bp_result read_group(sim_session *session, size_t group, uint32_t *words, bp_error *error) {
    unsigned first = groups[group].first;
    return bp_read_registers(sim_device(session), first, groups[group].last - first + 1,
                             words + first, error);
}

static bp_result read_status_by(sim_session *session, uint64_t end, bp_report *report,
                                bp_error *error) {
    uint32_t *words = report->words;

    /* In a very short run, the groups for which there is no time wait until after the end. */
    size_t postponed = 0;
    while (postponed + 1 < GROUPS && sim_now(session) + reading_time(session, postponed) > end)
        postponed++;

    for (size_t group = postponed; group < GROUPS; group++) {
        uint64_t needed = reading_time(session, group);
        BP_TRY(sim_run_until(session, end > needed ? end - needed : 0, error));
        BP_TRY(read_group(session, group, words, error));
    }
    /* More replies now would hold back the last records. */
    BP_TRY(sim_run_until(session, end + RECORD_DELAY_LINES * LINE, error));
    while (postponed > 0)
        BP_TRY(read_group(session, --postponed, words, error));
    bp_decode_report(report);
    return BP_OK;
}

static bp_result read_field_length(sim_session *session, uint64_t *clocks, bp_error *error) {
    uint32_t norm = 0, progressive = 0;
    BP_TRY(bp_read_registers(sim_device(session), BP_REG_scan, 1, &progressive, error));
    BP_TRY(bp_read_registers(sim_device(session), BP_REG_active_norm, 1, &norm, error));
    const bp_norm_facts *facts = bp_norm_info((bp_norm)bp_register_index(norm));
    unsigned half_lines = progressive ? facts->lines - 1 : facts->lines;
    *clocks = (uint64_t)half_lines * facts->line_clocks / 2;
    return BP_OK;
}

/* With norm=auto the length of a field may change on the way. */
static bp_result approach_fields(sim_session *session, uint64_t fields, uint64_t *end,
                                 bp_error *error) {
    const uint64_t margin = reading_time(session, 0) + 4 * LINES_PER_REPLY_BETWEEN_RECORDS * LINE;
    for (;;) {
        uint64_t field = 0;
        BP_TRY(read_field_length(session, &field, error));
        *end = fields * field;
        uint64_t now = sim_now(session);
        if (now + margin >= *end)
            return BP_OK;
        sim_set_end(session, *end);
        uint64_t spare = *end - margin - now;
        BP_TRY(sim_run(session, spare < field ? spare : field, error));
    }
}

static bp_result approach_source_end(sim_session *session, uint64_t *end, bp_error *error) {
    while ((*end = sim_source_end(session, SIM_FEED_AHEAD)) == UINT64_MAX)
        BP_TRY(sim_run(session, LOOKING_STEP, error));
    return BP_OK;
}

bp_result sim_finish(sim_session *session, uint64_t fields, bp_report *report, bp_error *error) {
    uint64_t end = 0;
    BP_TRY(fields ? approach_fields(session, fields, &end, error)
                  : approach_source_end(session, &end, error));
    sim_set_end(session, end);
    if (report)
        BP_TRY(read_status_by(session, end, report, error));
    BP_TRY(sim_run_until(session, end + RECORD_DELAY_LINES * LINE, error));
    return sim_run_until(session, end + sim_board_video_lag(sim_session_board(session)), error);
}
