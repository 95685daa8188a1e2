/* The command line, and the help that describes it. */
#include "host/cli/cli.h"
#include "host/util/names.h"
#include "host/util/output.h"

#include <string.h>

static const cli_command *const commands[] = {
    &cli_list,  &cli_status, &cli_get,     &cli_set,      &cli_norm,  &cli_save, &cli_errors,
    &cli_watch, &cli_scope,  &cli_measure, &cli_selftest, &cli_flash, NULL,
};

/* Every command takes these, which come before its own in the parser's table. */
enum { DEVICE, HELP, VERSION, COMMON_OPTIONS };
static const char common_letters[] = "dhV";
static const bp_option common_options[COMMON_OPTIONS] = {
    [DEVICE] = {"device", "DEVICE", "a serial number or BUS:ADDRESS from 'backporch list'"},
    [HELP] = {"help", NULL, "show this help"},
    [VERSION] = {"version", NULL, "show the version"}};

static bp_result choose_command(cli_run *run, const char *name) {
    const char *names[sizeof commands / sizeof(cli_command *)] = {0};
    size_t index;
    for (size_t i = 0; commands[i]; i++)
        names[i] = commands[i]->name;
    BP_TRY(bp_choose_name("command", name, names, &index, run->error));
    run->command = commands[index];
    return BP_OK;
}

static bp_result take_word(cli_run *run, const char *word) {
    if (run->command)
        run->operands[run->operand_count++] = word;
    else if (strcmp(word, "help") == 0)
        run->help = true;
    else
        return choose_command(run, word);
    return BP_OK;
}

static void take_option(cli_run *run, int index, const char *value) {
    if (index == DEVICE)
        run->device_name = value;
    run->help |= index == HELP;
    run->version |= index == VERSION;
    if (index >= COMMON_OPTIONS)
        run->values[index - COMMON_OPTIONS] = value;
}

static bp_result check_operands(const cli_run *run) {
    const cli_command *command = run->command;
    if (!command)
        return bp_fail(run->error, BP_USAGE, "no command given; 'backporch --help' lists them");
    if (run->operand_count > command->most_operands)
        return bp_fail(run->error, BP_USAGE, "unexpected '%.64s'; see 'backporch %s --help'",
                       run->operands[command->most_operands], command->name);
    if (run->operand_count < command->fewest_operands)
        return bp_fail(run->error, BP_USAGE, "%s needs %s; see 'backporch %s --help'",
                       command->name, command->operands, command->name);
    return BP_OK;
}

bp_result cli_parse(cli_run *run, int argc, char **argv) {
    bp_option options[COMMON_OPTIONS + CLI_MAX_OPTIONS + 1] = {0};
    memcpy(options, common_options, sizeof common_options);
    bp_option_parser parser = {
        .options = options, .letters = common_letters, .count = argc, .words = argv};
    while (parser.found != BP_NO_MORE) {
        if (run->command)
            memcpy(options + COMMON_OPTIONS, run->command->options, sizeof run->command->options);
        BP_TRY(bp_next_option(&parser, run->error));
        if (parser.found == BP_OPERAND)
            BP_TRY(take_word(run, parser.value));
        else
            take_option(run, parser.found, parser.value);
    }
    for (char **word = parser.rest; word && *word; word++)
        BP_TRY(take_word(run, *word));
    return run->help || run->version ? BP_OK : check_operands(run);
}

static void print_common_options(size_t count) {
    for (size_t i = 0; i < count; i++)
        bp_print_option(stdout, &common_options[i], common_letters);
}

static void print_overview(void) {
    puts("Usage: backporch [-d DEVICE] COMMAND [OPTION]...\n"
         "Control and read a backporch video timing instrument.\n\nCommands:");
    for (size_t i = 0; commands[i]; i++)
        bp_print_help_row(stdout, commands[i]->name, commands[i]->operands, commands[i]->summary);
    puts("\nOptions:");
    print_common_options(COMMON_OPTIONS);
    puts("\n'backporch COMMAND --help' describes a command.\n"
         "Without a board, try: backporch-sim -- backporch selftest\n"
         "Exit status: 0 done, 1 usage or file, 2 device or link, 3 a measurement or lock failed.");
}

void cli_print_help(const cli_command *command) {
    if (!command) {
        print_overview();
        return;
    }
    printf("Usage: backporch [-d DEVICE] %s%s%s%s\n  %s\n\nOptions:\n", command->name,
           command->options[0].name ? " [OPTION]..." : "", command->operands ? " " : "",
           command->operands ? command->operands : "", command->summary);
    for (const bp_option *option = command->options; option->name; option++)
        bp_print_option(stdout, option, "");
    print_common_options(VERSION);
    if (command->more_help)
        command->more_help();
}

static bp_result parse_number(const cli_run *run, size_t option, double min, double max, bool whole,
                              double *value) {
    if (!run->values[option])
        return BP_OK;
    return bp_option_number(run->command->options[option].name, run->values[option], min, max,
                            whole, value, run->error);
}

bp_result cli_number(const cli_run *run, size_t option, double min, double max, double *value) {
    return parse_number(run, option, min, max, false, value);
}

bp_result cli_whole(const cli_run *run, size_t option, unsigned min, unsigned max,
                    unsigned *value) {
    double number = *value;
    BP_TRY(parse_number(run, option, min, max, true, &number));
    *value = (unsigned)number;
    return BP_OK;
}

bp_result cli_timeout(const cli_run *run, size_t option, double *seconds) {
    *seconds = CLI_LOCK_SECONDS;
    return cli_number(run, option, 0, 86400, seconds);
}

bp_result cli_check_outputs(const cli_run *run, size_t first_option, size_t last_option) {
    const bp_option *options = run->command->options;
    for (size_t i = first_option; i <= last_option; i++) {
        BP_TRY(bp_output_check(run->values[i], run->error));
        for (size_t j = first_option; j < i && run->values[i]; j++)
            if (run->values[j] && bp_output_same(run->values[i], run->values[j]))
                return bp_fail(run->error, BP_USAGE, "--%s and --%s name the same file",
                               options[j].name, options[i].name);
    }
    return BP_OK;
}
