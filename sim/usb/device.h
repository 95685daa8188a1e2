/* An FT2232H as a USB device: its descriptors, its control endpoint and its two channels. */
#ifndef SIM_USB_DEVICE_H
#define SIM_USB_DEVICE_H

#include "sim/usb/channel.h"

enum { CHANNEL_A, CHANNEL_B };

struct device_identity {
    const char *manufacturer, *product, *serial;
    bool is_icebreaker;
};

struct device {
    const struct device_identity *identity;
    struct usb_channel channels[WIRE_INTERFACES];
    struct boot boot;
};

extern const uint8_t device_descriptor[WIRE_DEVICE_DESCRIPTOR_SIZE];

/* `flash` is as for boot_init. Returns false if there is no memory. */
bool device_init(struct device *device, const struct device_identity *identity,
                 struct flash *flash);
void device_free(struct device *device);

/* A control transfer. Returns the bytes put in `answer`, or -EPIPE for a stall. */
int device_control(struct device *device, struct wire_setup setup, uint8_t *answer, size_t length,
                   uint64_t now);

#endif
