/* The inside of a bp_report, for the library, the simulator and the tests. */
#ifndef BP_REPORT_H
#define BP_REPORT_H

#include "host/backporch.h"
#include "host/control/registers.h"

struct bp_report {
    bp_status status;
    uint32_t words[BP_REGISTERS];
};

/* bp_read_report into the caller's own memory. */
bp_result bp_fill_report(bp_device *device, bp_report *report, bp_error *error);

/* Works out `status` from `words`, for a caller that reads the registers itself. */
void bp_decode_report(bp_report *report);

/* bp_wait_lock, giving the whole report. */
bp_result bp_wait_lock_report(bp_device *device, double seconds, bp_report *report,
                              bp_error *error);

#endif
