/* The saved record, built from docs/settings.md alone, and a board that has a flash to keep. */
#ifndef TESTS_SETTINGS_RECORD_H
#define TESTS_SETTINGS_RECORD_H

#include "tests/trial/cases.h"

enum { FIRST_SECTOR = 0x100000, SECTOR_BYTES = 4096, RECORD_BYTES = 108, SAVED_REGISTERS = 24 };

/* The two sectors. */
struct sectors {
    uint8_t bytes[2 * SECTOR_BYTES];
};

struct sectors erased_sectors(void);
struct sectors read_sectors(void);

/* Puts a record of these registers at the start of a sector. */
void put_record(struct sectors *sectors, int sector, const uint32_t *registers);

/* The registers that these assignments give; the list ends with NULL. */
void make_registers(uint32_t *registers, const char *const *assignments);

/* A record of those in the first sector, and nothing else. */
struct sectors holding(const char *const *settings);

/* The chip that the boards below have. */
struct flash *the_flash(void);

/* Starts a trial. Without a source in `setup` it has no input. With NULL for `sectors`, the flash
 * is as the last board left it. */
void power_on(const struct sectors *sectors, struct trial_setup setup);

bool registers_are(const uint32_t *registers);
void expect_setting(const char *name, const char *value);

/* settings.saved in the status, and whether it comes with the warning. */
void expect_saved(const char *word, bool warning);

#endif
