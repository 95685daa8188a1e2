/* The model of the FT2232H against the figures in FTDI's documents, to the clock. */
#include "tests/support/test.h"

#include <string.h>

#include "sim/usb/channel.h"

enum { MS = 27000 };
enum { SET_BAUD_RATE = 3, SET_EVENT_CHARACTER = 6, SET_LATENCY_TIMER = 9 };

static struct usb_channel channel;
static uint8_t packet[512];

static int power_on(void **state) {
    (void)state;
    usb_channel_init(&channel, NULL);
    return 0;
}

static void request(uint8_t number, uint16_t value, uint16_t index) {
    uint8_t answer[2];
    assert_int_equal(
        usb_channel_control(&channel, (struct wire_setup){0x40, number, value, index}, answer, 0),
        0);
}

static void arrive(size_t count) {
    for (size_t i = 0; i < count; i++)
        usb_channel_store_received(&channel, (uint8_t)i);
}

static void short_packet_waits_for_the_latency_timer(void **state) {
    (void)state;
    arrive(3);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 16 * MS - 1), 0);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 16 * MS), 5);
    assert_memory_equal(packet, "\x02\x60\x00\x01\x02", 5);

    request(SET_LATENCY_TIMER, 2, 0);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 18 * MS - 1), 0);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 18 * MS), 2);
}

static void full_packet_goes_at_once(void **state) {
    (void)state;
    arrive(509);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 0), 0);
    arrive(1);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 0), 512);
}

static void event_character_flushes(void **state) {
    (void)state;
    request(SET_EVENT_CHARACTER, 0x100 | 4, 0);
    arrive(4);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 0), 0);
    usb_channel_store_received(&channel, 4);
    assert_int_equal(usb_channel_give_packet(&channel, packet, 0), 7);
}

static void buffers_hold_four_kilobytes(void **state) {
    (void)state;
    arrive(4096);
    assert_int_equal(channel.errors, 0);
    arrive(1);
    size_t total = 0;
    for (uint64_t i = 1; i <= 10; i++) {
        total += usb_channel_give_packet(&channel, packet, i * 16 * MS) - 2;
        assert_int_equal(packet[1] & 0x02, i == 1 ? 0x02 : 0); /* the overrun is told once */
    }
    assert_int_equal(total, 4096);

    for (int i = 0; i < 8; i++)
        assert_true(usb_channel_take_packet(&channel, packet, 512, 0));
    assert_false(usb_channel_take_packet(&channel, packet, 1, 0));
}

static void divisors_give_the_documented_rates(void **state) {
    (void)state;
    static const struct {
        uint16_t value, index;
        double baud;
    } rates[] = {
        {0x2710, 0, 300},
        {0x4138, 0, 9600},
        {0x809C, 0, 19200},
        {0xC04E, 0, 38400},
        {0, 0, 3e6},
        {1, 0, 2e6},
        {0, 0x200, 12e6},
        {4, 0x200, 3e6},
        {0x0002, 0x100, 3e6 / 2.375},
        {0xC002, 0x300, 12e6 / 2.875},
    };
    for (size_t i = 0; i < sizeof rates / sizeof rates[0]; i++) {
        request(SET_BAUD_RATE, rates[i].value, rates[i].index);
        expect_within("baud", 27e6 / channel.format.bit_clocks, rates[i].baud, 1e-3);
    }
}

static void byte_is_sent_least_significant_bit_first(void **state) {
    (void)state;
    uint8_t levels[100];
    memset(levels, 1, sizeof levels);
    request(SET_BAUD_RATE, 4, 0x200);
    fifo_put(&channel.from_host, 0x53);
    serial_transmit(&channel.transmitter, &channel.format, &channel.from_host, levels, 100);
    for (size_t i = 0; i < sizeof levels; i++)
        assert_int_equal(levels[i], "011001010111"[i / 9] - '0');
}

/* Sends every byte at 3 Mbaud to a receiver `error` faster. Returns how many come through. */
static size_t survivors(double error, unsigned *errors) {
    static uint8_t levels[257 * 90];
    struct serial_format sent = {.bit_clocks = 9, .data_bits = 8, .stop_bits = 1}, heard = sent;
    heard.bit_clocks /= 1 + error;
    struct fifo source = {0}, sink = {0};
    for (unsigned byte = 0; byte < 256; byte++)
        fifo_put(&source, (uint8_t)byte);
    memset(levels, 1, sizeof levels);
    serial_transmit(&(struct serial_transmitter){0}, &sent, &source, levels + 1, sizeof levels - 1);
    *errors = serial_receive(&(struct serial_receiver){0}, &heard, levels, sizeof levels, &sink);
    size_t good = 0;
    for (unsigned byte = 0; sink.count > 0; byte++)
        good += fifo_take(&sink) == byte;
    return good;
}

static void wrong_rate_garbles(void **state) {
    (void)state;
    unsigned errors;
    for (int per_cent = -3; per_cent <= 3; per_cent++) {
        assert_int_equal(survivors(per_cent / 100.0, &errors), 256);
        assert_int_equal(errors, 0);
    }
    for (int per_cent = -10; per_cent <= 10; per_cent += 20) {
        expect_below("bytes of 256 that survive 10 %", (double)survivors(per_cent / 100.0, &errors),
                     128);
        assert_true(errors & SERIAL_FRAMING_ERROR);
    }
}

static void selecting_the_flash_on_a_bus_in_use_is_noticed(void **state) {
    (void)state;
    /* In reset; the same with the PSRAM's select low; and with the FPGA running. */
    static const uint8_t levels[] = {0x6F, 0x67, 0xEF};
    for (size_t i = 0; i < sizeof levels; i++) {
        struct boot boot;
        require(boot_init(&boot, NULL));
        boot_drive(&boot, levels[i], 0);
        assert_int_equal(boot.bus_clashed, i > 0);
        boot_free(&boot);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(selecting_the_flash_on_a_bus_in_use_is_noticed),
        cmocka_unit_test_setup(short_packet_waits_for_the_latency_timer, power_on),
        cmocka_unit_test_setup(full_packet_goes_at_once, power_on),
        cmocka_unit_test_setup(event_character_flushes, power_on),
        cmocka_unit_test_setup(buffers_hold_four_kilobytes, power_on),
        cmocka_unit_test_setup(divisors_give_the_documented_rates, power_on),
        cmocka_unit_test_setup(byte_is_sent_least_significant_bit_first, power_on),
        cmocka_unit_test(wrong_rate_garbles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
