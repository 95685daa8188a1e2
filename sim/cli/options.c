#include "sim/cli/options.h"

#include <math.h>
#include <string.h>

#include "host/control/settings.h"
#include "host/util/error.h"
#include "host/util/names.h"
#include "host/util/options.h"
#include "sim/cli/test_source.h"
#include "sim/files/cells.h"
#include "sim/files/rate.h"
#include "sim/usb/conditions.h"

enum { MOST_FIELDS = 1000000000, MOST_CHANNELS = 1024, HELP_COLUMNS = 80 };

#define LETTERS "qh"

/* The options come in groups, and the outputs in the order of output_kind. */
enum {
    OPTION_IN,
    OPTION_RATE,
    OPTION_FORMAT,
    OPTION_GAIN,
    OPTION_CHANNEL,
    OPTION_INVERT,
    OPTION_LOOP,

    OPTION_SOURCE,
    OPTION_SOURCE_PICTURE,
    OPTION_DAMAGE,
    OPTION_BYPASS,

    OPTION_SET,
    OPTION_FIELDS,
    OPTION_BOARD,
    OPTION_FLASH,
    OPTION_PSRAM,
    OPTION_USB,

    FIRST_OUTPUT,

    OPTION_QUIET = FIRST_OUTPUT + OUTPUT_COUNT,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
};

static const char *const headings[OPTION_COUNT] = {
    [OPTION_IN] = "Input from a file", [OPTION_SOURCE] = "Input from a test source",
    [OPTION_SET] = "The run",          [FIRST_OUTPUT] = "Output (- is standard output)",
    [OPTION_QUIET] = "Other",
};

static const bp_option known[OPTION_COUNT + 1] = {
    [OPTION_IN] = {"in", "FILE", "video for the board's input; - is standard input"},
    [OPTION_RATE] = {"rate", "HZ", "its sample rate, as in 27000000, 27M, 40MHz or 8fsc"},
    [OPTION_FORMAT] = {"format", "F",
                       "u8, s8, u16, s16, f32, wav, flac, csv or tbc (default: the extension)"},
    [OPTION_GAIN] = {"gain", "auto|X", "auto gives standard sync; 1 takes s16 as 32767 = 1 V"},
    [OPTION_CHANNEL] = {"channel", "N",
                        "of a CSV, WAV or FLAC file (default: the first with video)"},
    [OPTION_INVERT] = {"invert", NULL, "turn the signal over"},
    [OPTION_LOOP] = {"loop", NULL, "repeat the file"},

    [OPTION_SOURCE] = {"source", "NORM",
                       "ntsc, ntsc-j, ntsc-443, pal, pal-m, pal-n, pal-60 or secam"},
    [OPTION_SOURCE_PICTURE] = {"source-picture", "P",
                               "card, bars, white, black or bounce (default: card)"},
    [OPTION_DAMAGE] = {"damage", "LIST",
                       "its faults, as in vhs,jitter=200; --damage help lists them"},
    [OPTION_BYPASS] = {"bypass", NULL, "leave the board out, and write the source itself"},

    [OPTION_SET] = {"set", "NAME=VALUE", "a setting, applied before time 0; may be repeated"},
    [OPTION_FIELDS] = {"fields", "N",
                       "run for N fields (default: a file's length, 16 of a source, or 8)"},
    [OPTION_BOARD] = {"board", "ideal|real",
                      "real adds filters, converter errors and clock jitter"},
    [OPTION_FLASH] = {"flash", "FILE", "the board's flash, kept from run to run"},
    [OPTION_PSRAM] = {"psram", "on|off", "whether the chip that mode=frame needs is fitted"},
    [OPTION_USB] = {"usb", "LIST", "faults of the virtual USB link; --usb help lists them"},

    [FIRST_OUTPUT +
        OUT_DAC] = {"out", "FILE", "the signal, as .wav, .flac or .tbc; else s16 at 27 MS/s"},
    [FIRST_OUTPUT +
        OUT_VIDEO] = {"video", "FILE.y4m", "every frame, decoded, for ffplay or ffmpeg"},
    [FIRST_OUTPUT + OUT_PICTURE] = {"picture", "FILE.png", "the last frame, decoded"},
    [FIRST_OUTPUT + OUT_PINS] = {"pins", "FILE",
                                 "a byte a clock: bit 0 sync, 1 blanking, 2 burst gate, 3 switch"},
    [FIRST_OUTPUT + OUT_LINES] = {"lines", "FILE.csv", "a row for each input line"},
    [FIRST_OUTPUT + OUT_STATUS] = {"status", "FILE.json", "the status at the end of the run"},

    [OPTION_QUIET] = {"quiet", NULL, "no progress or summary"},
    [OPTION_HELP] = {"help", NULL, "show this text"},
    [OPTION_VERSION] = {"version", NULL, "show the version"},
};

const char *output_flag(output_kind kind) {
    return known[FIRST_OUTPUT + kind].name;
}

sim_writer_kind output_format(const cli_options *options, output_kind kind) {
    return kind == OUT_VIDEO ? SIM_AS_Y4M
           : kind == OUT_DAC ? sim_writer_kind_of(options->outputs[kind])
                             : SIM_AS_S16;
}

bool find_choice(const cli_options *options, const char *setting, unsigned *index) {
    const bp_setting *wanted = bp_find_setting(setting, NULL);
    for (size_t i = options->setting_count; i-- > 0;) {
        const char *text = options->settings[i];
        const size_t length = strcspn(text, "=");
        char name[BP_VALUE_SIZE];
        uint32_t word = 0;
        snprintf(name, sizeof name, "%.*s", (int)length, text);
        if (text[length] && bp_find_setting(name, NULL) == wanted &&
            bp_parse_value(wanted, text + length + 1, &word, NULL) == BP_OK) {
            *index = bp_register_index(word);
            return true;
        }
    }
    return false;
}

void print_help(FILE *file) {
    fputs("Usage: backporch-sim [OPTION]... [-- COMMAND...]\n"
          "Runs the backporch gateware on a simulated board. With a COMMAND the run lasts as\n"
          "long as the command, which finds the board on USB.\n",
          file);
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (headings[i])
            fprintf(file, "\n%s\n", headings[i]);
        bp_print_option(file, &known[i], LETTERS);
    }
    fputs("\nSettings ('backporch set --help' gives their values):\n ", file);
    size_t column = 1;
    for (size_t i = 0; bp_setting_name(i); i++) {
        column += strlen(bp_setting_name(i)) + 1;
        if (column > HELP_COLUMNS) {
            fputs("\n ", file);
            column = strlen(bp_setting_name(i)) + 2;
        }
        fprintf(file, " %s", bp_setting_name(i));
    }
    fputs("\n\nExit status: 0 done, 1 usage or file, 2 link, 3 no lock to measure; or COMMAND's.\n",
          file);
}

/* ---- Values ---- */

/* NaN unless the text is a finite number. A comma could be a decimal or a thousands mark. */
static double number_of(const char *text) {
    sim_quantity quantity;
    bool good = !strchr(text, ',') && sim_parse_quantity(text, &quantity);
    return good && isfinite(quantity.value) ? quantity.value : NAN;
}

static bp_result take_count(int option, const char *text, unsigned most, unsigned *count,
                            bp_error *error) {
    double value = number_of(text);
    if (!(value >= 1 && value <= most && value == floor(value)))
        return bp_fail(error, BP_USAGE, "--%s takes a whole number from 1 to %u, not '%.64s'",
                       known[option].name, most, text);
    *count = (unsigned)value;
    return BP_OK;
}

/* For an option whose argument is "this|that". */
static bp_result take_either(int option, const char *text, bool *is_second, bp_error *error) {
    char first[BP_VALUE_SIZE], suggestion[BP_VALUE_SIZE];
    const char *both = known[option].argument, *second = strchr(both, '|') + 1;
    snprintf(first, sizeof first, "%.*s", (int)(second - both) - 1, both);
    const char *const names[] = {first, second, NULL};
    size_t index = 0;
    if (!bp_find_name(text, names, &index)) {
        bp_suggest_name(text, names, "", suggestion);
        return bp_fail(error, BP_USAGE, "--%s takes %s or %s, not '%.64s'%s", known[option].name,
                       first, second, text, suggestion);
    }
    *is_second = index == 1;
    return BP_OK;
}

static bp_result take_path(int option, const char *text, const char **path, bp_error *error) {
    if (*path)
        return bp_fail(error, BP_USAGE, "--%s is given twice", known[option].name);
    *path = text;
    return BP_OK;
}

static bp_result take_gain(const char *text, double *gain, bp_error *error) {
    const bool automatic = bp_same_name(text, "auto");
    *gain = automatic ? 0 : number_of(text);
    if (!automatic && !(fabs(*gain) > 0 && fabs(*gain) <= 1e12))
        return bp_fail(error, BP_USAGE, "--gain takes auto or a factor other than 0, not '%.64s'",
                       text);
    return BP_OK;
}

static bp_result take_setting(const char *text, cli_options *options, bp_error *error) {
    if (options->setting_count == MOST_SETTINGS)
        return bp_fail(error, BP_USAGE, "more than %d settings", MOST_SETTINGS);
    options->settings[options->setting_count++] = text;
    return BP_OK;
}

static bp_result take_option(int option, const char *text, cli_options *options, bp_error *error) {
    switch (option) {
    case BP_OPERAND:
        return bp_fail(error, BP_USAGE,
                       "unexpected '%s': a file follows --in, a setting --set, and a command --",
                       text);
    case OPTION_IN:
        return take_path(option, text, &options->input.path, error);
    case OPTION_RATE:
        options->rate = text;
        return BP_OK;
    case OPTION_FORMAT:
        options->input.format = text;
        return BP_OK;
    case OPTION_GAIN:
        return take_gain(text, &options->input.gain, error);
    case OPTION_CHANNEL:
        return take_count(option, text, MOST_CHANNELS, &options->input.channel, error);
    case OPTION_SOURCE:
        return take_path(option, text, &options->source_norm, error);
    case OPTION_SOURCE_PICTURE:
        return take_path(option, text, &options->source_picture, error);
    case OPTION_DAMAGE:
        return take_path(option, text, &options->damage, error);
    case OPTION_SET:
        return take_setting(text, options, error);
    case OPTION_FIELDS:
        return take_count(option, text, MOST_FIELDS, &options->fields, error);
    case OPTION_BOARD:
        return take_either(option, text, &options->real_board, error);
    case OPTION_PSRAM:
        return take_either(option, text, &options->without_psram, error);
    case OPTION_FLASH:
        return take_path(option, text, &options->flash, error);
    case OPTION_USB:
        options->usb_conditions = text;
        return BP_OK;
    default:
        if (option >= FIRST_OUTPUT && option < FIRST_OUTPUT + OUTPUT_COUNT)
            return take_path(option, text, &options->outputs[option - FIRST_OUTPUT], error);
        return BP_OK; /* a flag */
    }
}

/* ---- The whole command line ---- */

/* The options of a group, up to the next heading, mean nothing without its first. */
static bp_result check_group(const bool *given, int first, bp_error *error) {
    for (int option = first + 1; !headings[option]; option++)
        if (given[option] && !given[first])
            return bp_fail(error, BP_USAGE, "--%s needs --%s", known[option].name,
                           known[first].name);
    return BP_OK;
}

/* What "4fsc" means depends on the norm, wherever that is set. */
static bp_result take_rate(cli_options *options, bp_error *error) {
    unsigned norm = BP_NORM_AUTO;
    sim_rate rate;
    find_choice(options, "norm", &norm);
    if (!sim_parse_rate(options->rate, (bp_norm)norm, &rate))
        return bp_fail(error, BP_USAGE,
                       "--rate takes samples a second, as in 27000000, 27M or 8fsc, not '%.64s'",
                       options->rate);
    options->input.rate = rate.hz;
    options->input.other_rate = rate.other_hz;
    return BP_OK;
}

static bp_result take_source(const bool *given, cli_options *options, bp_error *error) {
    if (given[OPTION_IN])
        return bp_fail(error, BP_USAGE, "the board has one input: give --in or --source, not both");
    for (int option = OPTION_SET; options->bypass && option < OPTION_QUIET; option++) {
        const bool shows_signal = option >= FIRST_OUTPUT && option <= FIRST_OUTPUT + OUT_PICTURE;
        if (given[option] && option != OPTION_FIELDS && !shows_signal)
            return bp_fail(error, BP_USAGE, "--%s needs the board, which --bypass leaves out",
                           known[option].name);
    }
    if (options->bypass && options->command)
        return bp_fail(error, BP_USAGE, "a command needs the board, which --bypass leaves out");
    return describe_source(options->source_norm, options->source_picture, options->damage,
                           &options->source, error);
}

static bp_result check_command(const cli_options *options, bp_error *error) {
    if (options->command && !options->command[0])
        return bp_fail(error, BP_USAGE, "there is no command after --");
    struct usb_conditions conditions;
    bp_error problem;
    if (!usb_parse_conditions(options->usb_conditions, &conditions, problem.message,
                              sizeof problem.message))
        return bp_fail(error, BP_USAGE, "%s", problem.message);
    if (options->usb_conditions && !options->command)
        return bp_fail(error, BP_USAGE, "--usb needs a command after --");
    return BP_OK;
}

bp_result parse_options(int count, char **arguments, cli_options *options, bp_error *error) {
    *options = (cli_options){0};
    bool given[OPTION_COUNT] = {false};
    bp_option_parser parser = {
        .options = known, .letters = LETTERS, .count = count, .words = arguments};
    for (;;) {
        BP_TRY(bp_next_option(&parser, error));
        if (parser.found == BP_NO_MORE)
            break;
        BP_TRY(take_option(parser.found, parser.value, options, error));
        given[parser.found] = true;
    }
    options->command = parser.rest;
    options->input.invert = given[OPTION_INVERT];
    options->input.loop = given[OPTION_LOOP];
    options->bypass = given[OPTION_BYPASS];
    options->help_on_damage = options->damage && bp_same_name(options->damage, "help");
    options->quiet = given[OPTION_QUIET];
    options->help = given[OPTION_HELP];
    options->version = given[OPTION_VERSION];
    if (options->help || options->help_on_damage || options->version)
        return BP_OK;

    BP_TRY(check_group(given, OPTION_IN, error));
    BP_TRY(check_group(given, OPTION_SOURCE, error));
    if (given[OPTION_RATE])
        BP_TRY(take_rate(options, error));
    if (given[OPTION_SOURCE])
        BP_TRY(take_source(given, options, error));
    BP_TRY(check_command(options, error));
    return bp_check_settings(options->settings, options->setting_count, error);
}
