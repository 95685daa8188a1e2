#include "host/flash/programmer.h"

#include "host/flash/port.h"
#include "host/link/uart.h"
#include "host/util/error.h"

#include <string.h>
#include <unistd.h>

/* From the W25Q128JV's data sheet. */
enum {
    PAGE_PROGRAM = 0x02,
    READ = 0x03,
    READ_STATUS = 0x05,
    WRITE_ENABLE = 0x06,
    READ_IDENTITY = 0x9F,
    WAKE = 0xAB,
    ERASE_BLOCK = 0xD8,
    END_CONTINUOUS_READ = 0xFF
};
enum { STATUS_BUSY = 0x01, STATUS_PROTECTED = 0x1C };
enum { PAGE_BYTES = 256, BLOCK_BYTES = 0x10000, HEADER_BYTES = 4 };
enum { BUSY_POLLS = 8000, BUSY_POLL_US = 500 }; /* twice the longest erase */

_Static_assert(BP_SETTINGS_AT % BLOCK_BYTES == 0, "no block holds both gateware and settings");

typedef struct {
    bp_port *port;
    const bp_gateware *gateware;
    uint8_t status; /* the last that was read */
    bp_error *error;
} job;

typedef struct {
    size_t stride;
    bp_result (*step)(job *work, size_t address, size_t count);
} pass;

static bp_result ask(job *work, uint8_t command, uint8_t *answer, size_t count) {
    return bp_port_exchange(work->port, &command, 1, answer, count, work->error);
}

static bp_result await_ready(job *work) {
    for (int poll = 0; poll < BUSY_POLLS; poll++) {
        BP_TRY(ask(work, READ_STATUS, &work->status, 1));
        if (!(work->status & STATUS_BUSY))
            return BP_OK;
        usleep(BUSY_POLL_US);
    }
    return bp_fail(work->error, BP_DEVICE, "the flash stays busy, or does not answer");
}

/* The last design may have left the flash asleep, reading, or in the middle of a save. */
static bp_result wake(job *work) {
    static const uint8_t ones[] = {END_CONTINUOUS_READ, END_CONTINUOUS_READ};
    uint8_t identity[3] = {0};
    BP_TRY(bp_port_exchange(work->port, ones, sizeof ones, NULL, 0, work->error));
    BP_TRY(ask(work, WAKE, NULL, 0));
    BP_TRY(await_ready(work));
    BP_TRY(ask(work, READ_IDENTITY, identity, sizeof identity));
    if (identity[0] == 0 || identity[0] == 0xFF)
        return bp_fail(work->error, BP_DEVICE, "the flash does not answer");
    return BP_OK;
}

static void put_header(uint8_t *bytes, uint8_t command, size_t address) {
    bytes[0] = command;
    for (int i = 1; i < HEADER_BYTES; i++)
        bytes[i] = (uint8_t)(address >> 8 * (HEADER_BYTES - 1 - i));
}

/* An erase or a page program, with `count` bytes of the file. */
static bp_result change(job *work, uint8_t command, size_t address, size_t count) {
    uint8_t bytes[HEADER_BYTES + PAGE_BYTES];
    put_header(bytes, command, address);
    memcpy(bytes + HEADER_BYTES, work->gateware->bytes + address, count);
    BP_TRY(ask(work, WRITE_ENABLE, NULL, 0));
    BP_TRY(bp_port_exchange(work->port, bytes, HEADER_BYTES + count, NULL, 0, work->error));
    return await_ready(work);
}

static bp_result erase(job *work, size_t address, size_t count) {
    (void)count;
    return change(work, ERASE_BLOCK, address, 0);
}

static bp_result program(job *work, size_t address, size_t count) {
    return change(work, PAGE_PROGRAM, address, count);
}

static bp_result verify(job *work, size_t address, size_t count) {
    uint8_t header[HEADER_BYTES], found[BP_PORT_MOST_RECEIVED] = {0};
    put_header(header, READ, address);
    BP_TRY(bp_port_exchange(work->port, header, sizeof header, found, count, work->error));
    const uint8_t *wanted = work->gateware->bytes + address;
    for (size_t i = 0; i < count; i++)
        if (found[i] != wanted[i])
            return bp_fail(work->error, BP_DEVICE,
                           "verification failed: the flash reads 0x%02x at 0x%zx, not 0x%02x; %s",
                           found[i], address + i, wanted[i],
                           work->status & STATUS_PROTECTED
                               ? "it is write-protected, which 'iceprog -p' undoes"
                               : "check the board's supply, and anything soldered to the flash");
    return BP_OK;
}

static bp_result rewrite(job *work, bp_progress_handler *progress, void *context) {
    static const pass passes[] = {
        {BLOCK_BYTES, erase}, {PAGE_BYTES, program}, {BP_PORT_MOST_RECEIVED, verify}};
    const size_t size = work->gateware->size, pass_count = sizeof passes / sizeof *passes;
    for (size_t i = 0; i < pass_count; i++) {
        for (size_t address = 0, count; address < size; address += count) {
            count = size - address < passes[i].stride ? size - address : passes[i].stride;
            BP_TRY(passes[i].step(work, address, count));
            progress(context, i * size + address + count, pass_count * size);
        }
    }
    return BP_OK;
}

static bp_result rewrite_and_start(job *work, bp_progress_handler *progress, void *context) {
    BP_TRY(wake(work));
    bp_error cause;
    bp_error *error = work->error;
    work->error = &cause;
    const bp_result result = rewrite(work, progress, context);
    work->error = error;
    if (result != BP_OK)
        return bp_fail(error, result,
                       "%s\nThe board may not start until 'backporch flash' has been run again. "
                       "Its saved settings are kept.",
                       cause.message);
    bool started = false;
    BP_TRY(bp_port_start_fpga(work->port, &started, error));
    if (!started)
        return bp_fail(
            error, BP_DEVICE,
            "the flash was written and verified, but the FPGA did not start (CDONE "
            "stays low); check the board's supply, and that no jumper holds it in reset");
    return BP_OK;
}

bp_result bp_program_board(const bp_usb_board *board, const bp_gateware *gateware,
                           bp_progress_handler *progress, void *context, bp_error *error) {
    /* Holding the UART keeps us from stopping a board that another program is using. */
    bp_transport uart;
    BP_TRY(bp_uart_open(board->bus, board->address, &uart, error));
    job work = {.gateware = gateware, .error = error};
    bp_result result = bp_port_open(board->bus, board->address, &work.port, error);
    if (result == BP_OK) {
        result = rewrite_and_start(&work, progress, context);
        bp_port_close(work.port);
    }
    uart.close(uart.context);
    return result;
}
