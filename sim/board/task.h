/* Work that goes on beside the simulation, on another core. */
#ifndef SIM_BOARD_TASK_H
#define SIM_BOARD_TASK_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t thread;
    bool running;
} sim_task;

/* Whether this process may use more than one. */
bool sim_has_second_core(void);

/* The work gets no signals, so it must not wait for a pipe. If no thread can be had, it is done at
 * once. What it touches is its own until sim_finish_task. */
void sim_start_task(sim_task *task, void *(*work)(void *context), void *context);

/* Waits for the work, if there is any. `task` starts zeroed. */
void sim_finish_task(sim_task *task);

#endif
