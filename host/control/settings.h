/* The settings: between the user's text and register words. */
#ifndef BP_SETTINGS_H
#define BP_SETTINGS_H

#include "host/backporch.h"
#include "host/control/registers.h"

typedef enum { BP_CHOICE, BP_NUMBER, BP_LINES } bp_setting_kind;

typedef struct {
    bp_setting_kind kind;
    unsigned address;
    const char *name, *help;
    const char *choices; /* separated by spaces */
    const char *unit;
    double min, max, scale;
    double initial; /* the user's value, or the word for BP_LINES */
} bp_setting;

/* The settings in turn, then NULL. */
const bp_setting *bp_setting_at(size_t index);

/* NULL for an unknown name, with the valid ones in the error. */
const bp_setting *bp_find_setting(const char *name, bp_error *error);

/* Copies out one of a list of words that spaces separate; false past the last. */
bool bp_word_at(const char *words, unsigned index, char *text, size_t size);

uint32_t bp_initial_word(const bp_setting *setting);
bp_result bp_parse_value(const bp_setting *setting, const char *text, uint32_t *word,
                         bp_error *error);

/* The shortest text that parses to the same word. */
void bp_format_value(const bp_setting *setting, uint32_t word, char text[BP_VALUE_SIZE]);

/* Such as "off, on" or "-100 to 100 ppm". */
void bp_describe_values(const bp_setting *setting, char text[BP_VALUE_SIZE]);

#endif
