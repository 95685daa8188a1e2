#include "sim/board/task.h"

#include <sched.h>
#include <signal.h>

bool sim_has_second_core(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 && CPU_COUNT(&cores) > 1;
}

void sim_start_task(sim_task *task, void *(*work)(void *context), void *context) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    task->running = pthread_create(&task->thread, NULL, work, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!task->running)
        work(context);
}

void sim_finish_task(sim_task *task) {
    if (task->running)
        pthread_join(task->thread, NULL);
    task->running = false;
}
