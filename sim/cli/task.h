/* Work that goes on beside the simulation, on another core. */
#ifndef SIM_CLI_TASK_H
#define SIM_CLI_TASK_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t thread;
    bool running;
} cli_task;

/* The work gets no signals, so it must not wait for a pipe. If no thread can be had, it is done at
 * once. What it touches is its own until finish_task. */
void start_task(cli_task *task, void *(*work)(void *context), void *context);

/* Waits for the work, if there is any. `task` starts zeroed. */
void finish_task(cli_task *task);

#endif
