#include "sim/usb/device.h"

#include <errno.h>
#include <string.h>

enum { TYPE_MASK = 0x60, TYPE_STANDARD = 0x00, TYPE_VENDOR = 0x40 };
enum { CLEAR_FEATURE = 1, GET_DESCRIPTOR = 6, GET_CONFIGURATION = 8, SET_CONFIGURATION = 9 };
enum { DESCRIPTOR_DEVICE = 1, DESCRIPTOR_STRING = 3 };
enum { LONGEST_ANSWER = 255 };

const uint8_t device_descriptor[WIRE_DEVICE_DESCRIPTOR_SIZE] = {
    18,   1,       /* length, type */
    0x00, 0x02,    /* USB 2.0 */
    0,    0,    0, /* the interfaces give the class */
    64,            /* control packet size */
    0x03, 0x04,    /* FTDI */
    0x10, 0x60,    /* FT2232 */
    0x00, 0x07,    /* the release that marks the H version */
    1,    2,    3, /* strings: manufacturer, product, serial */
    1,             /* configurations */
};

bool device_init(struct device *device, const struct device_identity *identity,
                 struct flash *flash) {
    device->identity = identity;
    usb_channel_init(&device->channels[CHANNEL_A], identity->is_icebreaker ? &device->boot : NULL);
    usb_channel_init(&device->channels[CHANNEL_B], NULL);
    return boot_init(&device->boot, flash);
}

void device_free(struct device *device) {
    boot_free(&device->boot);
}

static int string_descriptor(const struct device_identity *identity, unsigned index,
                             uint8_t answer[LONGEST_ANSWER]) {
    const char *strings[] = {identity->manufacturer, identity->product, identity->serial};
    int length = 2;
    if (index > sizeof strings / sizeof strings[0])
        return -EPIPE;
    if (index == 0) {
        answer[length++] = 0x09; /* the one language: US English */
        answer[length++] = 0x04;
    } else {
        for (const char *letter = strings[index - 1]; *letter; letter++) {
            answer[length++] = (uint8_t)*letter;
            answer[length++] = 0;
        }
    }
    answer[0] = (uint8_t)length;
    answer[1] = DESCRIPTOR_STRING;
    return length;
}

static int standard_request(const struct device *device, struct wire_setup setup,
                            uint8_t answer[LONGEST_ANSWER]) {
    switch (setup.request) {
    case CLEAR_FEATURE:
        return 0;
    case GET_CONFIGURATION:
        answer[0] = 1;
        return 1;
    case SET_CONFIGURATION:
        return setup.value == 1 ? 0 : -EPIPE;
    case GET_DESCRIPTOR:
        if (setup.value >> 8 == DESCRIPTOR_STRING)
            return string_descriptor(device->identity, setup.value & 0xFFU, answer);
        if (setup.value >> 8 != DESCRIPTOR_DEVICE)
            return -EPIPE;
        memcpy(answer, device_descriptor, sizeof device_descriptor);
        return sizeof device_descriptor;
    default:
        return -EPIPE;
    }
}

int device_control(struct device *device, struct wire_setup setup, uint8_t *answer, size_t length,
                   uint64_t now) {
    uint8_t whole[LONGEST_ANSWER];
    unsigned port = setup.index & 0xFFU; /* 1 is channel A and 2 is B; 0 also means A */
    int result = -EPIPE;
    if ((setup.type & TYPE_MASK) == TYPE_STANDARD)
        result = standard_request(device, setup, whole);
    else if ((setup.type & TYPE_MASK) == TYPE_VENDOR && port <= WIRE_INTERFACES)
        result = usb_channel_control(&device->channels[port ? port - 1 : 0], setup, whole, now);
    if (result <= 0)
        return result;
    if ((size_t)result > length)
        result = (int)length;
    memcpy(answer, whole, (size_t)result);
    return result;
}
