#include "host/link/uart.h"

#include "host/link/channel.h"
#include "host/link/protocol.h"
#include "host/util/error.h"

#include <libusb.h>
#include <time.h>

enum { REPLY_TIMEOUT_US = 60000 };

static uint64_t uart_now_us(void *context) {
    (void)context;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000U + (uint64_t)now.tv_nsec / 1000U;
}

static bp_result uart_write(void *context, const uint8_t *bytes, size_t count, bp_error *error) {
    if (ftdi_write_data(context, bytes, (int)count) != (int)count)
        return bp_channel_lost(context, error);
    return BP_OK;
}

static bp_result uart_read(void *context, uint8_t *bytes, size_t capacity, size_t *count,
                           uint32_t timeout_us, bp_error *error) {
    struct ftdi_context *ftdi = context;
    const uint64_t deadline = uart_now_us(NULL) + timeout_us;
    /* In a stream libftdi waits until it has all that was asked for. So ask for one byte, which
     * takes one USB transfer, and then for the rest of that transfer. */
    int got;
    do {
        got = ftdi_read_data(ftdi, bytes, 1);
        if (got == LIBUSB_ERROR_INTERRUPTED)
            got = 0;
    } while (got == 0 && uart_now_us(NULL) < deadline);
    if (got < 0)
        return bp_channel_lost(ftdi, error);
    size_t rest = ftdi->readbuffer_remaining < capacity ? ftdi->readbuffer_remaining : capacity - 1;
    if (got == 1 && rest > 0 && ftdi_read_data(ftdi, bytes + 1, (int)rest) == (int)rest)
        got += (int)rest;
    *count = (size_t)got;
    return BP_OK;
}

static void uart_close(void *context) {
    bp_channel_close(context);
}

bp_result bp_uart_open(unsigned bus, unsigned address, bp_transport *transport, bp_error *error) {
    struct ftdi_context *ftdi;
    BP_TRY(bp_channel_open(bus, address, INTERFACE_B, &ftdi, error));
    if (ftdi_set_baudrate(ftdi, BP_BAUD) < 0 ||
        ftdi_set_line_property(ftdi, BITS_8, STOP_BIT_1, NONE) < 0 ||
        ftdi_setflowctrl(ftdi, SIO_DISABLE_FLOW_CTRL) < 0 || ftdi_tcioflush(ftdi) < 0) {
        const bp_result result = bp_channel_lost(ftdi, error);
        bp_channel_close(ftdi);
        return result;
    }
    *transport = (bp_transport){.context = ftdi,
                                .write = uart_write,
                                .read = uart_read,
                                .now_us = uart_now_us,
                                .close = uart_close,
                                .reply_timeout_us = REPLY_TIMEOUT_US};
    return BP_OK;
}
