#include "sim/cli/task.h"

#include <signal.h>

void start_task(cli_task *task, void *(*work)(void *context), void *context) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    task->running = pthread_create(&task->thread, NULL, work, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!task->running)
        work(context);
}

void finish_task(cli_task *task) {
    if (task->running)
        pthread_join(task->thread, NULL);
    task->running = false;
}
