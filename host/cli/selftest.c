/* Closes a loop from output to input inside the FPGA, runs the tests, and restores the settings. */
#include "host/cli/selftest.h"

#include "host/control/revision.h"
#include "host/control/settings.h"
#include "host/link/device.h"

static bp_result test_in_loop(cli_run *run, uint32_t revision) {
    for (size_t i = 0; bp_setting_at(i); i++)
        BP_TRY(bp_write_register(run->device, bp_setting_at(i)->address,
                                 bp_initial_word(bp_setting_at(i)), run->error));
    BP_TRY(bp_write_register(run->device, BP_REG_loopback, BP_ONE, run->error));
    if (bp_is_first_release(revision))
        puts("This gateware is too old to test its blocks; 'backporch flash' updates it.\n");
    else
        BP_TRY(selftest_blocks(run));
    BP_TRY(selftest_norms(run));
    return bp_is_first_release(revision) ? BP_OK : selftest_psram(run);
}

/* Without an input, norm=auto keeps the last norm that the receiver saw. So end the loop by showing
 * it the one that was in force. */
static bp_result return_to_norm(cli_run *run, bp_norm norm) {
    BP_TRY(bp_write_register(run->device, BP_REG_norm, norm * BP_ONE, run->error));
    BP_TRY(bp_restart(run->device, run->error));
    bp_result result =
        bp_wait_register(run->device, BP_REG_input_norm, selftest_detected_as(norm) * BP_ONE,
                         SELFTEST_LOCK_LINES, run->error);
    return result == BP_MEASUREMENT ? BP_OK : result; /* the other settings still matter */
}

static bp_result restore(cli_run *run, const uint32_t *saved) {
    bp_device *device = run->device;
    bp_set_cancel(device, NULL);
    BP_TRY(return_to_norm(run, (bp_norm)bp_register_index(saved[BP_REG_active_norm])));
    BP_TRY(bp_write_register(device, BP_REG_loopback, 0, run->error));
    for (size_t i = 0; bp_setting_at(i); i++) {
        unsigned address = bp_setting_at(i)->address;
        BP_TRY(bp_write_register(device, address, saved[address], run->error));
    }
    return BP_OK;
}

static bp_result run_selftest(cli_run *run) {
    uint32_t saved[BP_REGISTERS];
    BP_TRY(cli_connect(run));
    BP_TRY(bp_read_registers(run->device, 0, sizeof saved / sizeof *saved, saved, run->error));
    bp_result result = test_in_loop(run, saved[BP_REG_revision]);
    bp_error first = *run->error;
    bp_result restored = restore(run, saved);
    if (restored != BP_OK)
        return bp_fail(run->error, restored, "%s\nThe settings could not be restored.",
                       result == BP_DEVICE ? first.message : run->error->message);
    *run->error = first;
    return result;
}

static void print_notes(void) {
    puts("\nIt needs nothing attached. The output shows each norm in turn, and the settings\n"
         "are put back afterwards, also after Ctrl-C.");
}

const cli_command cli_selftest = {.name = "selftest",
                                  .summary =
                                      "test every block and every norm, in a loop inside the FPGA",
                                  .more_help = print_notes,
                                  .run = run_selftest};
