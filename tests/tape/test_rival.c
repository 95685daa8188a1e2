/* Of two unlocked pictures that are summed, the stronger is locked to. */
#include "tests/tape/viewer.h"

static const struct rival_case {
    const char *name;
    enum standard_id norm;
    double ppm;
} rivals[] = {
    {"rival-ntsc", STANDARD_NTSC, 1000},
    {"rival-pal", STANDARD_PAL, -1000},
    {"rival-slow-ntsc", STANDARD_NTSC, -300},
    {"rival-fast-pal", STANDARD_PAL, 7000},
};

/* The weaker picture slides across the stronger. Where its edges cross sync they pull the line with
 * them for a while, and can make a vertical seem a half line late. */
static void locks_to_the_stronger(const void *row) {
    const struct rival_case *rival = row;
    struct source_options source = damaged(rival->norm, "rival=30");
    source.rival_ppm = rival->ppm;
    struct field_span span = {3, 3 + fmax(4, 4000 / fabs(rival->ppm))};
    start_tape(&source, NULL);
    trial_run_to(span.from);
    uint32_t losses = trial_counter(BP_LOCK_LOSSES), overruns = trial_counter(BP_STORE_OVERRUNS);
    trial_run_to(span.to + RECORD_LAG_FIELDS);
    struct lock_score score = score_lock(trial_evidence(), span, 1000);
    double lines = (double)score.lines;
    expect_none("lines lost", &score.lost);
    expect_below("share of lines over 1 us out", (double)score.mistimed.count / lines, 0.1);
    expect_below("share misnumbered", (double)score.misnumbered.count / lines, 0.1);
    expect_below("lock losses", trial_counter(BP_LOCK_LOSSES) - losses, 0);
    expect_below("store overruns", trial_counter(BP_STORE_OVERRUNS) - overruns, 0);
}

int main(void) {
    add_cases(rivals, locks_to_the_stronger);
    return run_cases();
}
