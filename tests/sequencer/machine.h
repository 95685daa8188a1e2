/* Compiles a program with seqc and runs it on the Verilog processor of bench.v. */
#ifndef TESTS_SEQUENCER_MACHINE_H
#define TESTS_SEQUENCER_MACHINE_H

#include "tests/support/test.h"

enum { MAX_WRITES = 8192 };

/* What one port was sent, and in which clocks after reset. */
struct port_log {
    int count;
    uint32_t words[MAX_WRITES];
    int clocks[MAX_WRITES];
};

/* Runs seqc on the source, as main.seq, with further options for the shell. */
struct outcome compile(const char *source, const char *options);

/* The listing of the last compilation. It lasts until the next call. */
const char *listing(void);

/* Runs what was compiled last. The result, a log for each port, lasts until the next call. */
const struct port_log *run_compiled(int clocks);

/* Both steps, for a source that must compile. Ports 0 and 1 are declared as OUT and OTHER. */
const struct port_log *run_source(const char *source, int clocks);

#endif
