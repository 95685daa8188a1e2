#include "sim/usb/conditions.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/board/flash.h"

enum condition_kind { FLAG, NUMBER, PATH };

struct condition {
    const char *name;
    enum condition_kind kind;
    size_t offset;
    long min, max;
};

#define AT(member) offsetof(struct usb_conditions, member)

static const struct condition known[] = {
    {"no-board", FLAG, AT(no_board), 0, 0},
    {"two-boards", FLAG, AT(two_boards), 0, 0},
    {"other-device", FLAG, AT(other_device), 0, 0},
    {"unnamed", FLAG, AT(unnamed), 0, 0},
    {"denied", FLAG, AT(denied), 0, 0},
    {"busy", FLAG, AT(busy), 0, 0},
    {"silent", FLAG, AT(silent), 0, 0},
    {"other-gateware", FLAG, AT(other_gateware), 0, 0},
    {"protocol", NUMBER, AT(protocol), 2, 15},
    {"unplug", NUMBER, AT(unplug), 1, INT_MAX},
    {"damage", NUMBER, AT(damage), 1, INT_MAX},
    {"lose", NUMBER, AT(lose), 1, INT_MAX},
    {"repeat", NUMBER, AT(repeat), 1, INT_MAX},
    {"clean-commands", FLAG, AT(clean_commands), 0, 0},
    {"clean-replies", FLAG, AT(clean_replies), 0, 0},
    {"seed", NUMBER, AT(seed), 0, INT_MAX},
    {"patient", FLAG, AT(patient), 0, 0},
    {"baud-error", NUMBER, AT(baud_error), -90, 100},
    {"no-start", FLAG, AT(no_start), 0, 0},
    {"bad-cell", NUMBER, AT(bad_cell), 1, FLASH_SIZE - 1},
    {"flash", PATH, AT(flash), 0, 0},
};
enum { KNOWN_COUNT = sizeof known / sizeof known[0] };

static void list_known(const char *item, char *error, size_t error_size) {
    static const char *const suffixes[] = {[FLAG] = "", [NUMBER] = "=N", [PATH] = "=FILE"};
    size_t used = (size_t)snprintf(error, error_size, "--usb has no '%.40s'; it takes", item);
    for (size_t i = 0; i < KNOWN_COUNT && used < error_size; i++)
        used += (size_t)snprintf(error + used, error_size - used, "%s %s%s", i ? "," : "",
                                 known[i].name, suffixes[known[i].kind]);
}

/* `value` is NULL if the item has no '='. */
static bool store(const struct condition *condition, const char *value, void *field, char *error,
                  size_t error_size) {
    if (condition->kind == FLAG) {
        if (value)
            snprintf(error, error_size, "--usb %s takes no value", condition->name);
        *(bool *)field = true;
        return !value;
    }
    if (condition->kind == PATH) {
        if (value && *value && snprintf(field, PATH_MAX, "%s", value) < PATH_MAX)
            return true;
        snprintf(error, error_size, "--usb %s needs a file name", condition->name);
        return false;
    }
    char *end = NULL;
    errno = 0;
    long number = value ? strtol(value, &end, 10) : 0;
    if (!value || end == value || *end || errno || number < condition->min ||
        number > condition->max) {
        snprintf(error, error_size, "--usb %s needs a whole number from %ld to %ld",
                 condition->name, condition->min, condition->max);
        return false;
    }
    *(long *)field = number;
    return true;
}

static bool parse_item(char *item, struct usb_conditions *conditions, char *error,
                       size_t error_size) {
    char *value = strchr(item, '=');
    if (value)
        *value++ = '\0';
    for (size_t i = 0; i < KNOWN_COUNT; i++)
        if (strcmp(item, known[i].name) == 0)
            return store(&known[i], value, (char *)conditions + known[i].offset, error, error_size);
    list_known(item, error, error_size);
    return false;
}

bool usb_parse_conditions(const char *list, struct usb_conditions *conditions, char *error,
                          size_t error_size) {
    *conditions = (struct usb_conditions){0};
    char *copy = strdup(list ? list : "");
    if (!copy) {
        snprintf(error, error_size, "out of memory");
        return false;
    }
    bool good = true;
    char *rest = NULL;
    for (char *item = strtok_r(copy, ",", &rest); item && good; item = strtok_r(NULL, ",", &rest))
        good = parse_item(item, conditions, error, error_size);
    free(copy);
    return good;
}
