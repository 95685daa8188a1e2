#include "host/link/channel.h"

#include "host/util/error.h"

enum {
    LATENCY_MS = 1,
    USB_TIMEOUT_MS = 5000,
    FTDI_CLAIM_FAILED = -5 /* from ftdi_usb_open_dev */
};

bp_result bp_channel_lost(struct ftdi_context *channel, bp_error *error) {
    return bp_fail(error, BP_DEVICE,
                   "the board was unplugged or its USB link failed (%s); reconnect it",
                   ftdi_get_error_string(channel));
}

void bp_channel_close(struct ftdi_context *channel) {
    ftdi_usb_close(channel); /* releases the interface, which reattaches the kernel's driver */
    ftdi_free(channel);
}

static bp_result claim(struct ftdi_context *ftdi, unsigned bus, unsigned address, bp_error *error) {
    ftdi->module_detach_mode = AUTO_DETACH_REATACH_SIO_MODULE;
    ftdi->usb_read_timeout = ftdi->usb_write_timeout = USB_TIMEOUT_MS;
    int status = ftdi_usb_open_bus_addr(ftdi, (uint8_t)bus, (uint8_t)address);
    if (status == FTDI_CLAIM_FAILED)
        return bp_fail(error, BP_DEVICE,
                       "the board is busy: another program is using it; close that one (such as "
                       "'backporch watch') and try again");
    if (status < 0)
        return bp_fail(error, BP_DEVICE, "cannot open the board (%s); reconnect it",
                       ftdi_get_error_string(ftdi));
    if (ftdi_set_bitmode(ftdi, 0, BITMODE_RESET) < 0 ||
        ftdi_set_latency_timer(ftdi, LATENCY_MS) < 0)
        return bp_channel_lost(ftdi, error);
    return BP_OK;
}

bp_result bp_channel_open(unsigned bus, unsigned address, enum ftdi_interface which,
                          struct ftdi_context **channel, bp_error *error) {
    *channel = ftdi_new();
    if (!*channel)
        return bp_fail(error, BP_DEVICE, "cannot start libftdi");
    ftdi_set_interface(*channel, which);
    bp_result result = claim(*channel, bus, address, error);
    if (result != BP_OK) {
        bp_channel_close(*channel);
        *channel = NULL;
    }
    return result;
}
