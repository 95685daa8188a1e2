#include "host/control/settings.h"

#include "host/util/error.h"
#include "host/util/names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Settings that were saved on Windows come back with a carriage return. */
#define SPACES " \t\r\n"

static const bp_setting settings[] = {
#define CHOICE(address, symbol, name, values, help)                                                \
    {BP_CHOICE, address, name, help, values, "", 0, 0, 1, 0},
#define NUMBER(address, symbol, name, unit, min, max, initial, scale, help)                        \
    {BP_NUMBER, address, name, help, "", unit, min, max, scale, initial},
#define LINES(address, symbol, name, initial, help)                                                \
    {BP_LINES, address, name, help, "", "", 0, 0, 1, initial},
#define CONTROL(...)
#define READING(...)
#define COUNTER(...)
#include "rtl/link/registers.def"
};

enum { SETTING_COUNT = sizeof settings / sizeof *settings, MOST_CHOICES = 32 };

/* A set of lines holds twelve of each field. */
enum { FIRST_LINE = 10, FIRST_LINE_2 = 273, LINES_PER_FIELD = 12, FIELD_2_BIT = 16 };

const bp_setting *bp_setting_at(size_t index) {
    return index < SETTING_COUNT ? &settings[index] : NULL;
}

const char *bp_setting_name(size_t index) {
    return index < SETTING_COUNT ? settings[index].name : NULL;
}

const bp_setting *bp_find_setting(const char *name, bp_error *error) {
    const char *names[SETTING_COUNT + 1] = {0};
    size_t index;
    for (size_t i = 0; i < SETTING_COUNT; i++)
        names[i] = settings[i].name;
    return bp_choose_name("setting", name, names, &index, error) == BP_OK ? &settings[index] : NULL;
}

bool bp_word_at(const char *words, unsigned index, char *text, size_t size) {
    for (; index > 0 && words; index--)
        words = strchr(words + 1, ' ');
    if (!words)
        return false;
    words += *words == ' ';
    snprintf(text, size, "%.*s", (int)strcspn(words, " "), words);
    return true;
}

static bool choice_at(const bp_setting *setting, unsigned index, char text[BP_VALUE_SIZE]) {
    return bp_word_at(setting->choices, index, text, BP_VALUE_SIZE);
}

static bool parse_choice(const bp_setting *setting, const char *text, uint32_t *word,
                         char suggestion[BP_VALUE_SIZE]) {
    char choices[MOST_CHOICES][BP_VALUE_SIZE];
    const char *names[MOST_CHOICES + 1] = {0};
    for (unsigned i = 0; i < MOST_CHOICES && choice_at(setting, i, choices[i]); i++)
        names[i] = choices[i];
    size_t index = 0;
    const bool found = bp_find_name(text, names, &index);
    *word = (uint32_t)index * BP_ONE;
    bp_suggest_name(text, names, "", suggestion);
    return found;
}

static bool is_whole(const bp_setting *setting) {
    return strcmp(setting->unit, "lines") == 0 || strcmp(setting->unit, "fields") == 0;
}

static uint32_t number_word(const bp_setting *setting, double value) {
    return (uint32_t)(int32_t)lround(value * setting->scale * BP_ONE);
}

/* Takes a decimal number, which may be followed by the setting's own unit. */
static bool parse_number(const bp_setting *setting, const char *text, uint32_t *word) {
    char *end;
    text += strspn(text, SPACES);
    double value = strtod(text, &end);
    if (end == text || strspn(text, "+-.0123456789eE") < (size_t)(end - text))
        return false;
    end += strspn(end, SPACES);
    const size_t length = strlen(setting->unit);
    if (strncasecmp(end, setting->unit, length) == 0)
        end += length;
    if (end[strspn(end, SPACES)])
        return false;
    if (value < setting->min || value > setting->max || (is_whole(setting) && value != rint(value)))
        return false;
    *word = number_word(setting, value);
    return true;
}

/* The bit that stands for a line, or 0. */
static uint32_t line_bit(unsigned long line) {
    if (line - FIRST_LINE < LINES_PER_FIELD)
        return 1U << (line - FIRST_LINE);
    if (line - FIRST_LINE_2 < LINES_PER_FIELD)
        return 1U << (line - FIRST_LINE_2 + FIELD_2_BIT);
    return 0;
}

static unsigned long take_line(const char **text) {
    *text += strspn(*text, SPACES);
    if (!isdigit((unsigned char)**text))
        return 0;
    char *end;
    unsigned long line = strtoul(*text, &end, 10);
    *text = end + strspn(end, SPACES);
    return line;
}

static bool parse_lines(const char *text, uint32_t *word) {
    for (uint32_t bits = 0;; text++) {
        unsigned long first = take_line(&text), last = first;
        if (*text == '-') {
            text++;
            last = take_line(&text);
        }
        if (last < first)
            return false;
        for (unsigned long line = first; line <= last; line++) {
            if (!line_bit(line))
                return false;
            bits |= line_bit(line);
        }
        if (*text != ',') {
            *word = bits;
            return *text == '\0';
        }
    }
}

uint32_t bp_initial_word(const bp_setting *setting) {
    return setting->kind == BP_LINES ? (uint32_t)setting->initial
                                     : number_word(setting, setting->initial);
}

bp_result bp_parse_value(const bp_setting *setting, const char *text, uint32_t *word,
                         bp_error *error) {
    uint32_t parsed = 0;
    char suggestion[BP_VALUE_SIZE] = "";
    bool valid = setting->kind == BP_CHOICE   ? parse_choice(setting, text, &parsed, suggestion)
                 : setting->kind == BP_NUMBER ? parse_number(setting, text, &parsed)
                                              : parse_lines(text, &parsed);
    if (!valid) {
        char values[BP_VALUE_SIZE];
        bp_describe_values(setting, values);
        return bp_fail(error, BP_USAGE, "'%.64s' is not a value of %s%s; valid values: %s", text,
                       setting->name, suggestion, values);
    }
    *word = parsed;
    return BP_OK;
}

static void format_number(const bp_setting *setting, uint32_t word, char text[BP_VALUE_SIZE]) {
    double value = bp_register_number(word) / setting->scale;
    for (int decimals = 0; decimals <= 6; decimals++) {
        snprintf(text, BP_VALUE_SIZE, "%.*f", decimals, value);
        if (number_word(setting, strtod(text, NULL)) == word)
            break;
    }
}

void bp_format_value(const bp_setting *setting, uint32_t word, char text[BP_VALUE_SIZE]) {
    text[0] = '\0';
    if (setting->kind == BP_LINES) {
        for (unsigned line = FIRST_LINE; line < FIRST_LINE_2 + LINES_PER_FIELD; line++)
            if (word & line_bit(line))
                bp_append(text, BP_VALUE_SIZE, "%s%u", text[0] ? "," : "", line);
    } else if (setting->kind == BP_NUMBER || !choice_at(setting, bp_register_index(word), text)) {
        format_number(setting, word, text);
    }
}

void bp_describe_values(const bp_setting *setting, char text[BP_VALUE_SIZE]) {
    text[0] = '\0';
    if (setting->kind == BP_CHOICE) {
        char choice[BP_VALUE_SIZE];
        for (unsigned i = 0; choice_at(setting, i, choice); i++)
            bp_append(text, BP_VALUE_SIZE, "%s%s", i ? ", " : "", choice);
    } else if (setting->kind == BP_NUMBER) {
        bp_append(text, BP_VALUE_SIZE, "%g to %g %s%s", setting->min, setting->max,
                  is_whole(setting) ? "whole " : "", setting->unit);
    } else {
        bp_append(text, BP_VALUE_SIZE, "lines from %d-%d and %d-%d, separated by commas",
                  FIRST_LINE, FIRST_LINE + LINES_PER_FIELD - 1, FIRST_LINE_2,
                  FIRST_LINE_2 + LINES_PER_FIELD - 1);
    }
}
