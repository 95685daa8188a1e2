/* For debugging. A build made with WAVES=FROM-TO records the gateware's inside between those two
 * times, in milliseconds: docs/contributing.md. In any other build these calls are nothing. */
#ifndef SIM_WAVES_WAVES_H
#define SIM_WAVES_WAVES_H

#ifdef WITH_WAVES
#define WAVES_BUILD 1

/* After every clock. `program` is the running image's folder in the build. */
void waves_tick(const char *program);

/* At a run's time 0, and at its end. */
void waves_begin(void);
void waves_end(void);

/* Before a model goes, which may be in the middle of a run. */
void waves_stop(void);

#else
#define WAVES_BUILD 0
#define waves_tick(program) ((void)0)
#define waves_begin() ((void)0)
#define waves_end() ((void)0)
#define waves_stop() ((void)0)
#endif

#endif
