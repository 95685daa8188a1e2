/* The gateware's output path on a thread of its own. rtl/board/halves says how the two are joined.
 */
#ifndef SIM_BOARD_FOLLOWER_H
#define SIM_BOARD_FOLLOWER_H

#include "sim/board/core.h"
#include "sim/board/task.h"

/* One block is filled while the other is worked on, so the video is two blocks late. The threads
 * wait for each other after every block, and a long one evens out their speeds. */
enum { FOLLOWER_BLOCK = 131072, FOLLOWER_LAG = 2 * FOLLOWER_BLOCK };

struct follower_step {
    uint32_t outputs, control, data; /* the leader's; the first is then replaced by the video */
    uint32_t opening;                /* 1 more than the image that starts here, or 0 */
};

/* Starts zeroed. */
struct follower {
    struct follower_step blocks[2][FOLLOWER_BLOCK];
    size_t filled;
    uint32_t opening;
    bool second; /* block is being filled */
    sim_task task;
    struct core core; /* as the task left it */
};

void follower_swap(struct follower *follower);
void follower_close(struct follower *follower);

/* The leader has been opened afresh. */
static inline void follower_open(struct follower *follower, enum core_image image) {
    follower->opening = 1 + (uint32_t)image;
}

/* Takes the leader's state after a clock. Returns the DAC and the pins of FOLLOWER_LAG calls
 * before. */
static inline uint32_t follower_pass(struct follower *follower, const struct core *leader) {
    struct follower_step *step = &follower->blocks[follower->second][follower->filled];
    const uint32_t video = step->outputs;
    *step = (struct follower_step){leader->outputs.aval, leader->control.aval, leader->data.aval,
                                   follower->opening};
    follower->opening = 0;
    if (++follower->filled == FOLLOWER_BLOCK)
        follower_swap(follower);
    return video;
}

#endif
