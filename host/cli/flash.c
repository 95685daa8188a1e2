#include "host/cli/cli.h"
#include "host/flash/programmer.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DRY_RUN };

/* Looks from the program's own folder, so that a build tree and a moved installation both work. */
static bp_result find_installed(char path[PATH_MAX], bp_error *error) {
    static const char *const places[] = {"../share/backporch", "."};
    char program[PATH_MAX], guess[2 * PATH_MAX];
    char *slash = realpath("/proc/self/exe", program) ? strrchr(program, '/') : NULL;
    for (size_t i = 0; slash && i < sizeof places / sizeof *places; i++) {
        snprintf(guess, sizeof guess, "%.*s/%s/backporch.bin", (int)(slash - program), program,
                 places[i]);
        if (realpath(guess, path))
            return BP_OK;
    }
    return bp_fail(error, BP_USAGE,
                   "there is no backporch.bin beside this program or in ../share/backporch; build "
                   "it with 'make bitstream', or name a file");
}

static void describe_file(const char *path, const bp_gateware *gateware) {
    printf("File   %s: %zu bytes in %u image%s, with good checksums\n", path, gateware->size,
           gateware->images, gateware->images == 1 ? "" : "s");
    if (gateware->programs < gateware->images)
        fputs("backporch: note: this is the first release of the gateware, or another design\n",
              stderr);
}

/* A program that does not belong to its bitstream shows only here. */
static bp_result greet(cli_run *run, const bp_usb_board *board) {
    const bp_result result = bp_open(board->info.location, &run->device, run->error);
    if (result == BP_INTERRUPTED)
        return bp_fail(run->error, result, "interrupted, once the flash was written and verified");
    if (result != BP_OK)
        return bp_fail(run->error, result,
                       "the flash was written and verified, and the FPGA started, but: %s",
                       run->error->message);
    puts("Written and verified. The FPGA has started, and answers.");
    return BP_OK;
}

static bp_result flash(cli_run *run, const bp_gateware *gateware) {
    bp_usb_board board;
    BP_TRY(bp_choose_board(run->device_name, &board, run->error));
    printf("Board  %s %s %s\n", board.info.location, board.info.serial, board.info.product);
    fflush(stdout);
    if (run->values[DRY_RUN])
        return BP_OK;
    if (cli_stop_requested())
        return bp_fail(run->error, BP_INTERRUPTED, "interrupted; nothing was changed");
    cli_progress progress = {.label = "Flashing"};
    BP_TRY(bp_program_board(&board, gateware, cli_show_progress, &progress, run->error));
    return greet(run, &board);
}

static bp_result run_flash(cli_run *run) {
    char installed[PATH_MAX];
    if (run->operand_count == 0)
        BP_TRY(find_installed(installed, run->error));
    const char *path = run->operand_count ? run->operands[0] : installed;
    bp_gateware gateware;
    BP_TRY(bp_gateware_read(path, &gateware, run->error));
    describe_file(path, &gateware);
    const bp_result result = flash(run, &gateware);
    bp_gateware_free(&gateware);
    return result;
}

const cli_command cli_flash = {
    .name = "flash",
    .operands = "[FILE]",
    .summary = "program the board, by default with the installed gateware",
    .most_operands = 1,
    .options = {[DRY_RUN] = {"dry-run", NULL,
                             "check the file and name the board, but change nothing"}},
    .run = run_flash};
