#include "tools/seqc/passes.h"

/* The code is right after any round, and only an endless empty loop keeps changing. */
enum { MAX_ROUNDS = 100 };

void optimise(struct routine *routine) {
    bool changed = true;
    for (int round = 0; changed && round < MAX_ROUNDS; round++) {
        changed = simplify_jumps(routine);
        changed |= remove_unreachable(routine);
        changed |= remove_reloads(routine);
        changed |= remove_dead_values(routine);
        /* These hide what the accumulator holds, so they come last. */
        changed = changed || chain_comparisons(routine) || merge_tails(routine);
    }
}
