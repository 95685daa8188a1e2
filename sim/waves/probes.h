/* The two recorders. Both read the model through Verilog's VPI, and end the program on an error. */
#ifndef SIM_WAVES_PROBES_H
#define SIM_WAVES_PROBES_H

#include <stdint.h>
#include <stdio.h>
#include <vpi_user.h>

_Noreturn void waves_fail(const char *problem, const char *subject);

/* Every signal below `top`, apart from memories, as a value change dump. */
void vcd_start(FILE *file, vpiHandle top);
void vcd_sample(FILE *file, uint64_t clock);
void vcd_stop(void);

/* Every instruction that the sequencer runs, a file for each thread. */
void trace_start(FILE *listing, vpiHandle top);
void trace_sample(FILE *const files[2], uint64_t clock);
void trace_stop(void);

#endif
