#include "sim/board/follower.h"

static void reopen(struct core *core, enum core_image image) {
    core_close(core);
    core_open_part(core, image, CORE_FOLLOWER);
    core_tick(core, 0); /* in reset, as the leader has been */
}

static void *follow_other_block(void *context) {
    struct follower *follower = context;
    struct core core = follower->core; /* the original shares a cache line with `filled` */
    struct follower_step *step = follower->blocks[!follower->second];
    for (const struct follower_step *end = step + FOLLOWER_BLOCK; step < end; step++) {
        if (step->opening)
            reopen(&core, (enum core_image)(step->opening - 1));
        /* The leader stands still while the FPGA is configured, and every pin floats. */
        if ((step->outputs & CORE_OUT_FLOATING) == CORE_OUT_FLOATING)
            continue;
        core.control.aval = step->control;
        core.data.aval = step->data;
        step->outputs = core_tick(&core, step->outputs & CORE_OUT_DAC);
    }
    follower->core = core;
    return NULL;
}

void follower_swap(struct follower *follower) {
    sim_finish_task(&follower->task);
    follower->second = !follower->second;
    follower->filled = 0;
    sim_start_task(&follower->task, follow_other_block, follower);
}

void follower_close(struct follower *follower) {
    sim_finish_task(&follower->task);
    core_close(&follower->core);
}
