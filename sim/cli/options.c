#include "sim/cli/options.h"

#include <getopt.h>
#include <math.h>
#include <string.h>

#include "host/util/error.h"
#include "sim/files/cells.h"
#include "sim/usb/conditions.h"

enum { MOST_FIELDS = 1000000000, MOST_CHANNELS = 1024 };

/* The output options come first, in the order of output_kind. */
enum {
    FIRST_OPTION = 256,
    OPTION_IN = FIRST_OPTION + OUTPUT_COUNT,
    OPTION_RATE,
    OPTION_FORMAT,
    OPTION_GAIN,
    OPTION_CHANNEL,
    OPTION_INVERT,
    OPTION_LOOP,
    OPTION_SET,
    OPTION_FIELDS,
    OPTION_BOARD,
    OPTION_USB,
    OPTION_VERSION
};

static const struct option known[] = {
    {"out", required_argument, NULL, FIRST_OPTION + OUT_DAC},
    {"pins", required_argument, NULL, FIRST_OPTION + OUT_PINS},
    {"lines", required_argument, NULL, FIRST_OPTION + OUT_LINES},
    {"status", required_argument, NULL, FIRST_OPTION + OUT_STATUS},
    {"picture", required_argument, NULL, FIRST_OPTION + OUT_PICTURE},
    {"in", required_argument, NULL, OPTION_IN},
    {"rate", required_argument, NULL, OPTION_RATE},
    {"format", required_argument, NULL, OPTION_FORMAT},
    {"gain", required_argument, NULL, OPTION_GAIN},
    {"channel", required_argument, NULL, OPTION_CHANNEL},
    {"invert", no_argument, NULL, OPTION_INVERT},
    {"loop", no_argument, NULL, OPTION_LOOP},
    {"set", required_argument, NULL, OPTION_SET},
    {"fields", required_argument, NULL, OPTION_FIELDS},
    {"board", required_argument, NULL, OPTION_BOARD},
    {"usb", required_argument, NULL, OPTION_USB},
    {"version", no_argument, NULL, OPTION_VERSION},
    {"quiet", no_argument, NULL, 'q'},
    {"help", no_argument, NULL, 'h'},
    {0},
};

const char *output_flag(output_kind kind) {
    return known[kind].name;
}

void print_help(FILE *file) {
    fputs("Usage: backporch-sim [OPTION]... [-- COMMAND...]\n"
          "Runs the backporch gateware on a simulated board.\n"
          "\n"
          "Input\n"
          "  --in FILE          video for the converter; - is standard input\n"
          "  --rate HZ          its sample rate: 27000000, 27M or 28.636364M\n"
          "  --format F         u8, s8, u16, s16, f32, wav, flac, csv or tbc (default: the "
          "extension)\n"
          "  --gain auto|X      auto scales to standard sync depth; 1 takes s16 as 32767 = 1 V\n"
          "  --channel N        of a CSV, WAV or FLAC file (default: the first with video)\n"
          "  --invert           turn the signal over\n"
          "  --loop             repeat the file\n"
          "\n"
          "Run\n"
          "  --set NAME=VALUE   a setting, applied before time 0; may be repeated\n"
          "  --fields N         run for N fields (default: as long as the input, else 8)\n"
          "  --board ideal|real real adds the filters, converter errors and clock jitter\n"
          "  -- COMMAND...      run as long as COMMAND, which sees a virtual iCEBreaker on USB\n"
          "  --usb LIST         faults of the virtual USB link; --usb help lists them\n"
          "\n"
          "Output (- is standard output)\n"
          "  --out FILE.s16     the DAC: s16 little-endian, 27 MS/s, 32767 = 1 V, blanking at 0\n"
          "  --pins FILE        a byte a clock: bit 0 sync, 1 blanking, 2 burst gate, 3 switch\n"
          "  --lines FILE.csv   a row for each input line\n"
          "  --status FILE.json the status at the end of the run\n"
          "  --picture FILE.png the last frame of the output, decoded\n"
          "  -q, --quiet        no progress or summary\n"
          "  -h, --help, --version\n"
          "\n"
          "Settings ('backporch set --help' gives their values):\n ",
          file);
    size_t column = 1;
    for (size_t i = 0; bp_setting_name(i); i++) {
        column += strlen(bp_setting_name(i)) + 1;
        if (column > 80) {
            fputs("\n ", file);
            column = strlen(bp_setting_name(i)) + 2;
        }
        fprintf(file, " %s", bp_setting_name(i));
    }
    fputs("\n\nExit status: 0 done, 1 usage or file, 2 link, 3 no lock to measure; or COMMAND's.\n",
          file);
}

/* NaN unless the text is a finite number. A comma could be a decimal or a thousands mark. */
static double number_of(const char *text) {
    sim_quantity quantity;
    bool good = !strchr(text, ',') && sim_parse_quantity(text, &quantity);
    return good && isfinite(quantity.value) ? quantity.value : NAN;
}

static bp_result parse_count(const char *flag, const char *text, unsigned most, unsigned *count,
                             bp_error *error) {
    double value = number_of(text);
    if (!(value >= 1 && value <= most && value == floor(value)))
        return bp_fail(error, BP_USAGE, "--%s takes a whole number from 1 to %u, not '%s'", flag,
                       most, text);
    *count = (unsigned)value;
    return BP_OK;
}

static bp_result take_input_option(int option, const char *value, sim_input_options *input,
                                   bp_error *error) {
    switch (option) {
    case OPTION_RATE:
        input->rate = number_of(value);
        if (!(input->rate > 0))
            return bp_fail(error, BP_USAGE,
                           "--rate takes samples a second, as in 27000000 or 27M, not '%s'", value);
        break;
    case OPTION_GAIN:
        input->gain = strcmp(value, "auto") == 0 ? 0 : number_of(value);
        if (strcmp(value, "auto") != 0 && !(fabs(input->gain) > 0 && fabs(input->gain) <= 1e12))
            return bp_fail(error, BP_USAGE, "--gain takes auto or a factor other than 0, not '%s'",
                           value);
        break;
    case OPTION_CHANNEL:
        return parse_count("channel", value, MOST_CHANNELS, &input->channel, error);
    case OPTION_FORMAT:
        input->format = value;
        break;
    default:
        input->invert |= option == OPTION_INVERT;
        input->loop |= option == OPTION_LOOP;
    }
    return BP_OK;
}

static bp_result take_path(const char *flag, const char *value, const char **path,
                           bp_error *error) {
    if (*path)
        return bp_fail(error, BP_USAGE, "--%s is given twice", flag);
    *path = value;
    return BP_OK;
}

static bp_result take_option(int option, const char *value, cli_options *options, bp_error *error) {
    unsigned fields = 0;
    switch (option) {
    case OPTION_IN:
        return take_path("in", value, &options->input.path, error);
    case OPTION_SET:
        if (options->setting_count == MOST_SETTINGS)
            return bp_fail(error, BP_USAGE, "more than %d settings", MOST_SETTINGS);
        options->settings[options->setting_count++] = value;
        return BP_OK;
    case OPTION_FIELDS:
        BP_TRY(parse_count("fields", value, MOST_FIELDS, &fields, error));
        options->fields = fields;
        return BP_OK;
    case OPTION_BOARD:
        options->real_board = strcmp(value, "real") == 0;
        if (!options->real_board && strcmp(value, "ideal") != 0)
            return bp_fail(error, BP_USAGE, "--board takes ideal or real, not '%s'", value);
        return BP_OK;
    case OPTION_USB:
        options->usb_conditions = value;
        return BP_OK;
    case 'q':
    case 'h':
    case OPTION_VERSION:
        options->quiet |= option == 'q';
        options->help |= option == 'h';
        options->version |= option == OPTION_VERSION;
        return BP_OK;
    default: {
        output_kind kind = (output_kind)(option - FIRST_OPTION);
        return take_path(output_flag(kind), value, &options->outputs[kind], error);
    }
    }
}

bp_result parse_options(int count, char **arguments, cli_options *options, bp_error *error) {
    *options = (cli_options){0};
    const char *needs_input = NULL;
    int option, index = 0, parsed = 1;
    opterr = 0;
    while ((option = getopt_long(count, arguments, "+:qh", known, &index)) != -1) {
        if (option == ':')
            return bp_fail(error, BP_USAGE, "%s needs a value", arguments[parsed]);
        if (option == '?')
            return bp_fail(error, BP_USAGE, "unknown option '%s'; see --help", arguments[parsed]);
        if (option >= OPTION_RATE && option <= OPTION_LOOP) {
            needs_input = known[index].name;
            BP_TRY(take_input_option(option, optarg, &options->input, error));
        } else {
            BP_TRY(take_option(option, optarg, options, error));
        }
        parsed = optind;
    }
    if (options->help || options->version)
        return BP_OK;

    const bool dashes = optind > parsed;
    if (dashes && optind == count)
        return bp_fail(error, BP_USAGE, "there is no command after --");
    if (!dashes && optind < count)
        return bp_fail(error, BP_USAGE,
                       "unexpected '%s': a file follows --in, a setting --set, and a command --",
                       arguments[optind]);
    options->command = dashes ? arguments + optind : NULL;
    if (needs_input && !options->input.path)
        return bp_fail(error, BP_USAGE, "--%s needs --in", needs_input);
    struct usb_conditions conditions;
    bp_error problem;
    if (!usb_parse_conditions(options->usb_conditions, &conditions, problem.message,
                              sizeof problem.message))
        return bp_fail(error, BP_USAGE, "%s", problem.message);
    if (options->usb_conditions && !dashes)
        return bp_fail(error, BP_USAGE, "--usb needs a command after --");
    return bp_check_settings(options->settings, options->setting_count, error);
}
