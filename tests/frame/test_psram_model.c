/* The model of the PSRAM keeps what it is given, and objects to each broken rule. */
#include "sim/board/psram.h"
#include "tests/support/test.h"

enum { NS = 1000, HALF_PERIOD = 9259, ADDRESS = 0x123400 };

static struct psram chip;
static struct psram_pins pins;
static int64_t now;

static void after(int64_t picoseconds) {
    now += picoseconds;
    psram_drive(&chip, now, pins);
}

static void select_after(int64_t picoseconds, bool selected) {
    pins.selected = selected;
    after(picoseconds);
}

/* The data change `early` before the rising edge. */
static void clock_nibble(unsigned nibble, int64_t early) {
    pins.levels = nibble & PSRAM_WIRES;
    after(HALF_PERIOD - early);
    pins.clock = true;
    after(early);
    pins.clock = false;
    after(HALF_PERIOD);
}

static void send(uint32_t word, int nibbles) {
    for (int i = 0; i < nibbles; i++)
        clock_nibble(word >> (28 - 4 * i), HALF_PERIOD);
}

static void begin(uint32_t word) {
    pins.driven = PSRAM_WIRES;
    select_after(60 * NS, true);
    send(word, 8);
}

static void command(uint32_t word) {
    begin(word);
    select_after(20 * NS, false);
}

static void power_up(int64_t microseconds) {
    psram_free(&chip);
    require(psram_init(&chip));
    pins = (struct psram_pins){0};
    now = microseconds * 1000 * NS;
}

static void start(void) {
    power_up(150);
    command(0x01100110);
    command(0x10011001);
    command(0x00110101);
}

static void begin_read(uint32_t address) {
    begin(0xeb000000 + address);
    pins.driven = 0;
    send(0, 6);
}

static void it_gives_back_a_word_only_in_time(void **state) {
    (void)state;
    start();
    int ones = 0;
    for (uint32_t address = 0; address < 1000; address++)
        ones += __builtin_popcount(psram_peek(&chip, address));
    expect_within("ones in 8000 bits at power-on", ones, 4000, 200);

    begin(0x38000000 + ADDRESS);
    send(0x1badcafe, 8);
    select_after(20 * NS, false);
    begin_read(ADDRESS);
    uint32_t hasty = 0, word = 0;
    for (int i = 0; i < 8; i++) {
        hasty = hasty << 4 | psram_sample(&chip, now + HALF_PERIOD);
        word = word << 4 | psram_sample(&chip, now + 2 * HALF_PERIOD);
        send(0, 1);
    }
    select_after(20 * NS, false);
    assert_int_equal(word, 0x1badcafe);
    assert_int_not_equal(hasty, word);
    assert_string_equal(chip.objection, "");
}

static void it_objects_to_a_wrong_start(void **state) {
    (void)state;
    power_up(149);
    command(0x01100110);
    expect_contains(chip.objection, "start-up");
    power_up(150);
    command(0x00110101);
    expect_contains(chip.objection, "before a reset");
}

static void it_objects_to_a_wrong_select(void **state) {
    (void)state;
    start();
    select_after(60 * NS, true);
    after(8001 * NS);
    expect_contains(chip.objection, "over 8 us");
    start();
    select_after(49 * NS, true);
    expect_contains(chip.objection, "time deselected");
    start();
    begin(0x38000000);
    select_after(NS, false);
    expect_contains(chip.objection, "select's hold");
}

static void it_objects_to_a_burst_across_a_page(void **state) {
    (void)state;
    start();
    begin(0x38000000 + PSRAM_PAGE_SIZE - 2);
    send(0, 4);
    assert_string_equal(chip.objection, "");
    send(0, 2);
    expect_contains(chip.objection, "crossed a page");
    start();
    begin_read(PSRAM_PAGE_SIZE - 1);
    send(0, 3);
    expect_contains(chip.objection, "crossed a page");
}

static void it_objects_to_unsteady_data(void **state) {
    (void)state;
    start();
    begin(0x38000000);
    clock_nibble(5, 2 * NS);
    expect_contains(chip.objection, "data's set-up");
    start();
    begin(0x38000000);
    pins.clock = true;
    after(HALF_PERIOD);
    pins.levels = 5;
    after(NS);
    expect_contains(chip.objection, "data's hold");
    start();
    begin(0x38000000);
    pins.driven = 1;
    send(0, 1);
    expect_contains(chip.objection, "not driven");
}

static void it_objects_to_a_fight(void **state) {
    (void)state;
    start();
    pins.flash_selected = true;
    select_after(60 * NS, true);
    expect_contains(chip.objection, "with the flash");
    start();
    begin_read(0);
    pins.driven = PSRAM_WIRES;
    after(NS);
    expect_contains(chip.objection, "against its answer");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_gives_back_a_word_only_in_time),
        cmocka_unit_test(it_objects_to_a_wrong_start),
        cmocka_unit_test(it_objects_to_a_wrong_select),
        cmocka_unit_test(it_objects_to_a_burst_across_a_page),
        cmocka_unit_test(it_objects_to_unsteady_data),
        cmocka_unit_test(it_objects_to_a_fight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
