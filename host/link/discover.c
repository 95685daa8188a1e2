/* Finding boards on USB, and choosing one. */
#include "host/link/discover.h"

#include "host/link/uart.h"
#include "host/util/error.h"

#include <libusb.h>
#include <string.h>

enum { FTDI_VENDOR = 0x0403, FT2232_PRODUCT = 0x6010, MAX_CHIPS = 32 };

typedef struct {
    bp_board_info info;
    unsigned bus, address;
    bool accessible; /* we may open it */
    bool claimed;    /* we had its UART, so no other program does */
    bool interrupted;
} chip;

typedef struct {
    chip chips[MAX_CHIPS];
    size_t count;
} chip_list;

static void read_string(libusb_device_handle *handle, uint8_t index, char *text, size_t size) {
    if (!index ||
        libusb_get_string_descriptor_ascii(handle, index, (unsigned char *)text, (int)size - 1) < 0)
        text[0] = '\0';
    for (; *text; text++)
        if (*text < ' ' || *text > '~')
            *text = '?';
}

static void describe(libusb_device *usb, const struct libusb_device_descriptor *descriptor,
                     chip *found) {
    *found = (chip){.bus = libusb_get_bus_number(usb), .address = libusb_get_device_address(usb)};
    bp_board_info *info = &found->info;
    snprintf(info->location, sizeof info->location, "%03u:%03u", found->bus, found->address);
    libusb_device_handle *handle;
    int status = libusb_open(usb, &handle);
    if (status == LIBUSB_ERROR_ACCESS) {
        bp_explain(&info->reason,
                   "permission denied on /dev/bus/usb/%03u/%03u; copy the udev rule "
                   "70-backporch.rules (in host/install/ of the source) to /etc/udev/rules.d/, run "
                   "'sudo udevadm control --reload', and reconnect the board",
                   found->bus, found->address);
    } else if (status < 0) {
        bp_explain(&info->reason, "cannot open the device (%s); reconnect it",
                   libusb_error_name(status));
    } else {
        found->accessible = true;
        read_string(handle, descriptor->iSerialNumber, info->serial, sizeof info->serial);
        read_string(handle, descriptor->iProduct, info->product, sizeof info->product);
        libusb_close(handle);
    }
}

static bp_result find_chips(chip_list *list, bp_error *error) {
    list->count = 0;
    libusb_context *context;
    int status = libusb_init(&context);
    if (status < 0)
        return bp_fail(error, BP_DEVICE,
                       "no board found: USB is not available here (%s). Check that the iCEBreaker "
                       "is plugged in and, in a container or virtual machine, passed through; or "
                       "try a virtual one with 'backporch-sim -- backporch ...'",
                       libusb_error_name(status));
    libusb_device **devices;
    ssize_t count = libusb_get_device_list(context, &devices);
    for (ssize_t i = 0; i < count && list->count < MAX_CHIPS; i++) {
        struct libusb_device_descriptor descriptor;
        if (libusb_get_device_descriptor(devices[i], &descriptor) == 0 &&
            descriptor.idVendor == FTDI_VENDOR && descriptor.idProduct == FT2232_PRODUCT)
            describe(devices[i], &descriptor, &list->chips[list->count++]);
    }
    if (count >= 0)
        libusb_free_device_list(devices, 1);
    libusb_exit(context);
    if (list->count == 0)
        return bp_fail(error, BP_DEVICE,
                       "no board found. Check that the iCEBreaker is plugged in with a USB cable "
                       "that carries data, and that lsusb shows 0403:6010; or try a virtual one "
                       "with 'backporch-sim -- backporch ...'");
    return BP_OK;
}

static bool is_icebreaker(const chip *found) {
    return strcasestr(found->info.product, "icebreaker") != NULL;
}

/* Older iCEBreakers carry FTDI's default name. Any other name is somebody else's product, whose
 * serial port is left alone unless the user points at it. */
static bool may_be_ours(const chip *found) {
    return is_icebreaker(found) || !found->info.product[0] ||
           strncmp(found->info.product, "Dual RS232", 10) == 0;
}

/* Leaves the reason for a failure in the chip's description. */
static bp_device *open_chip(chip *found) {
    bp_transport transport;
    bp_device *device = NULL;
    found->claimed = found->accessible && bp_uart_open(found->bus, found->address, &transport,
                                                       &found->info.reason) == BP_OK;
    if (found->claimed)
        found->interrupted =
            bp_open_transport(&transport, &device, &found->info.reason) == BP_INTERRUPTED;
    found->info.ready = device != NULL;
    return device;
}

static bp_device *probe(chip *found) {
    if (may_be_ours(found))
        return open_chip(found);
    bp_explain(&found->info.reason, "another FT2232H device, not an iCEBreaker; left alone");
    return NULL;
}

bp_result bp_list(bp_board_info *boards, size_t capacity, size_t *count, bp_error *error) {
    chip_list list;
    *count = 0;
    BP_TRY(find_chips(&list, error));
    for (size_t i = 0; i < list.count && i < capacity; i++) {
        bp_close(probe(&list.chips[i]));
        if (list.chips[i].interrupted)
            return bp_fail(error, BP_INTERRUPTED, "interrupted");
        boards[(*count)++] = list.chips[i].info;
    }
    return BP_OK;
}

static bp_result fail_with_list(const chip_list *list, const char *headline, bp_error *error) {
    bp_error text;
    bp_explain(&text, "%s", headline);
    for (size_t i = 0; i < list->count; i++) {
        const bp_board_info *info = &list->chips[i].info;
        bp_append(text.message, sizeof text.message, "\n  %s %s %s%s%s", info->location,
                  info->serial, info->product, info->reason.message[0] ? ": " : "",
                  info->reason.message);
    }
    return bp_fail(error, BP_DEVICE, "%s", text.message);
}

static bp_result find_named(chip_list *list, const char *name, chip **chosen, bp_error *error) {
    chip *named = NULL;
    for (size_t i = 0; i < list->count; i++) {
        chip *found = &list->chips[i];
        char unpadded[sizeof found->info.location];
        snprintf(unpadded, sizeof unpadded, "%u:%u", found->bus, found->address);
        if (strcmp(name, found->info.serial) != 0 && strcmp(name, found->info.location) != 0 &&
            strcmp(name, unpadded) != 0)
            continue;
        if (named)
            return fail_with_list(
                list, "several devices have that serial number; give -d BUS:ADDRESS:", error);
        named = found;
    }
    if (!named) {
        char headline[200];
        snprintf(headline, sizeof headline, "no board '%.128s'; these are connected:", name);
        return fail_with_list(list, headline, error);
    }
    *chosen = named;
    return BP_OK;
}

static bp_result open_named(chip_list *list, const char *name, bp_device **device,
                            bp_error *error) {
    chip *named = NULL;
    BP_TRY(find_named(list, name, &named, error));
    *device = open_chip(named);
    return *device ? BP_OK
                   : bp_fail(error, named->interrupted ? BP_INTERRUPTED : BP_DEVICE, "%s",
                             named->info.reason.message);
}

static bp_result fail_with_several(const chip_list *list, bp_error *error) {
    return fail_with_list(list, "several boards are connected; choose one with -d SERIAL:", error);
}

static bp_result fail_with_none(const chip_list *list, bp_error *error) {
    if (list->count == 1 && may_be_ours(&list->chips[0]))
        return bp_fail(error, BP_DEVICE, "%s", list->chips[0].info.reason.message);
    return fail_with_list(list, "no board found; check that the iCEBreaker is plugged in:", error);
}

static bp_result open_only(chip_list *list, bp_device **device, bp_error *error) {
    /* A busy iCEBreaker counts: the user may well mean that one. */
    size_t boards = 0;
    for (size_t i = 0; i < list->count; i++) {
        chip *found = &list->chips[i];
        bp_device *opened = probe(found);
        if (found->interrupted) {
            bp_close(*device);
            *device = NULL;
            return bp_fail(error, BP_INTERRUPTED, "interrupted");
        }
        boards += opened || (is_icebreaker(found) && !found->claimed);
        if (*device)
            bp_close(opened);
        else
            *device = opened;
    }
    if (boards > 1) {
        bp_close(*device);
        *device = NULL;
        return fail_with_several(list, error);
    }
    return *device ? BP_OK : fail_with_none(list, error);
}

bp_result bp_open(const char *name, bp_device **device, bp_error *error) {
    chip_list list;
    *device = NULL;
    BP_TRY(find_chips(&list, error));
    return name && *name ? open_named(&list, name, device, error) : open_only(&list, device, error);
}

static bp_result find_only(chip_list *list, chip **chosen, bp_error *error) {
    size_t boards = 0;
    for (size_t i = 0; i < list->count; i++) {
        chip *found = &list->chips[i];
        if (!is_icebreaker(found))
            bp_close(probe(found));
        if (found->interrupted)
            return bp_fail(error, BP_INTERRUPTED, "interrupted");
        if (is_icebreaker(found) || found->info.ready) {
            *chosen = found;
            boards++;
        } else if (found->claimed) {
            bp_explain(&found->info.reason,
                       "this FT2232H is not named iCEBreaker and does not run backporch, so it may "
                       "be another product; if it is your iCEBreaker, run 'backporch -d %s flash'",
                       found->info.location);
        }
    }
    if (boards > 1)
        return fail_with_several(list, error);
    return boards ? BP_OK : fail_with_none(list, error);
}

bp_result bp_choose_board(const char *name, bp_usb_board *board, bp_error *error) {
    chip_list list;
    chip *chosen = list.chips;
    BP_TRY(find_chips(&list, error));
    BP_TRY(name && *name ? find_named(&list, name, &chosen, error)
                         : find_only(&list, &chosen, error));
    if (!chosen->accessible)
        return bp_fail(error, BP_DEVICE, "%s", chosen->info.reason.message);
    *board = (bp_usb_board){chosen->info, chosen->bus, chosen->address};
    return BP_OK;
}
