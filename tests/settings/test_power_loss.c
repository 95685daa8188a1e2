/* Power that fails during a save. Each write that the board makes is watched, and a board is then
 * started from every state on the way: after each byte of it, and with each byte half done. */
#include <string.h>

#include "host/link/device.h"
#include "sim/sources/random.h"
#include "tests/settings/record.h"

enum { MOST_WRITES = 32, SAVE = 1, FORGET = 2 };

static const char *const *const OLDER = SIM_SETTINGS("norm=secam", "gain=10");
static const char *const *const OLD = SIM_SETTINGS("norm=pal", "hue=-20", "colour-under=on");
static const char *const *const NEW =
    SIM_SETTINGS("mode=tbc", "norm=ntsc-j", "hue=35", "colour-under=off");

static struct sectors states[MOST_WRITES + 1];
static uint32_t old_registers[SAVED_REGISTERS], new_registers[SAVED_REGISTERS];
static int step, tried, old_starts, new_starts;

/* Returns the number of writes. The flash is busy for longer than a look takes. */
static int watch(const struct sectors *before, uint32_t request) {
    power_on(before, (struct trial_setup){.settings = NEW});
    bp_device *device = sim_device(trial_session());
    const unsigned long first = the_flash()->writes;
    int writes = 0;
    states[0] = *before;
    assert_int_equal(bp_write_register(device, BP_REG_save, request * BP_ONE, NULL), BP_OK);
    for (int quiet_lines = 0; quiet_lines < 1000; quiet_lines++) {
        assert_int_equal(sim_run(trial_session(), 1716, NULL), BP_OK);
        if (the_flash()->writes == first + (unsigned)writes)
            continue;
        require(++writes <= MOST_WRITES && the_flash()->writes == first + (unsigned)writes);
        states[writes] = read_sectors();
        quiet_lines = 0;
    }
    expect_saved(request == SAVE ? "ok" : "none", false);
    return writes;
}

static void start_from(const struct sectors *sectors) {
    power_on(sectors, (struct trial_setup){0});
    if (registers_are(old_registers))
        old_starts++;
    else if (registers_are(new_registers))
        new_starts++;
    else
        fail_test("state %d gives neither the old settings nor the new", tried);
}

static void try_state(const struct sectors *sectors) {
    if (tried++ % step == 0)
        start_from(sectors);
}

/* A program works through its bytes in order. An erase raises bits anywhere, so it is cut short
 * at several depths instead. */
static void cut_write(const struct sectors *before, const struct sectors *after, bool erase) {
    static uint64_t seed = 1;
    for (int depth = 1; erase && depth <= 8; depth++) {
        struct sectors torn = *before;
        for (size_t bit = 0; bit < 8 * sizeof torn.bytes; bit++)
            if (random_bits(&seed) % 256 < 1U << depth)
                torn.bytes[bit / 8] |= (uint8_t)(after->bytes[bit / 8] & 1U << bit % 8);
        try_state(&torn);
    }
    struct sectors torn = *before;
    for (size_t at = 0; !erase && at < sizeof torn.bytes; at++) {
        if (torn.bytes[at] == after->bytes[at])
            continue;
        torn.bytes[at] &= after->bytes[at] | (uint8_t)random_bits(&seed);
        try_state(&torn);
        torn.bytes[at] = after->bytes[at];
        try_state(&torn);
    }
}

static void cut_everywhere(const struct sectors *before, uint32_t request, const char *const *old) {
    make_registers(old_registers, old);
    make_registers(new_registers, request == SAVE ? NEW : NULL);
    tried = old_starts = new_starts = 0;
    const int writes = watch(before, request);
    assert_int_equal(writes, request == SAVE ? 1 + RECORD_BYTES / 4 + 1 : 2);

    start_from(before);
    assert_int_equal(old_starts, 1);
    for (int i = 0; i < writes; i++)
        cut_write(&states[i], &states[i + 1], request == SAVE && i == 0);
    const int so_far = new_starts;
    start_from(&states[writes]);
    assert_int_equal(new_starts, so_far + 1);
    print_message("  %d starts had the old settings, and %d the new\n", old_starts, new_starts);
}

/* The other sector has the record before, which is withdrawn unless power failed then too. */
static struct sectors in_use(int sector, bool withdrawn) {
    uint32_t registers[SAVED_REGISTERS];
    struct sectors sectors = erased_sectors();
    make_registers(registers, OLD);
    put_record(&sectors, sector, registers);
    make_registers(registers, OLDER);
    put_record(&sectors, 1 - sector, registers);
    if (withdrawn)
        memset(sectors.bytes + (1 - sector) * SECTOR_BYTES, 0, 4);
    return sectors;
}

static void cut_with(int every, struct sectors sectors, uint32_t request, const char *const *old) {
    step = every;
    cut_everywhere(&sectors, request, old);
}

static void at_some_steps_of_a_save(void **state) {
    (void)state;
    cut_with(19, in_use(1, true), SAVE, OLD);
}

static void at_every_step_of_a_save_to_the_first_sector(void **state) {
    (void)state;
    cut_with(1, in_use(1, true), SAVE, OLD);
}

static void at_every_step_of_a_save_to_the_second_sector(void **state) {
    (void)state;
    cut_with(1, in_use(0, false), SAVE, OLD);
}

static void at_every_step_of_forgetting(void **state) {
    (void)state;
    cut_with(1, in_use(0, false), FORGET, OLD);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_some_steps_of_a_save),
        cmocka_unit_test(at_every_step_of_a_save_to_the_first_sector),
        cmocka_unit_test(at_every_step_of_a_save_to_the_second_sector),
        cmocka_unit_test(at_every_step_of_forgetting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
