/* seqc, the compiler of the sequencer's programs. docs/sequencer.md describes the language. */
#include "tools/seqc/assemble.h"
#include "tools/seqc/generator.h"
#include "tools/seqc/output.h"
#include "tools/seqc/parser.h"
#include "tools/seqc/registers.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] =
    "usage: seqc [--set NAME=VALUE]... [--verilog V.vh] [--program P.bin] [--header P.h]\n"
    "            [--flash-address N] [--data D.hex] [--listing L.txt] [--program-words N]\n"
    "            [--data-words N] [--fixed-words N] FILE...";

enum { LAST_FLASH_ADDRESS = 0xffffff };

struct options {
    const char *verilog, *program, *header, *data, *listing;
    int program_words, data_words, fixed_words, flash_address;
    const char **settings; /* ends with NULL */
};

static int size_option(const char *name, const char *text, int most) {
    char *end;
    long size = strtol(text, &end, 0);
    if (*end || size < 1 || size > most)
        fail(NOWHERE, "%s must be from 1 to %d, not '%s'", name, most, text);
    return (int)size;
}

static struct options read_options(int argc, char **argv) {
    static const struct option KNOWN[] = {{"set", required_argument, NULL, 's'},
                                          {"verilog", required_argument, NULL, 'v'},
                                          {"program", required_argument, NULL, 'p'},
                                          {"header", required_argument, NULL, 'H'},
                                          {"flash-address", required_argument, NULL, 'F'},
                                          {"data", required_argument, NULL, 'd'},
                                          {"listing", required_argument, NULL, 'l'},
                                          {"program-words", required_argument, NULL, 'P'},
                                          {"data-words", required_argument, NULL, 'D'},
                                          {"fixed-words", required_argument, NULL, 'X'},
                                          {"help", no_argument, NULL, 'h'},
                                          {0}};
    struct options options = {.program_words = MAX_PROGRAM_WORDS,
                              .data_words = MAX_DATA_WORDS,
                              .fixed_words = MAX_FIXED_WORDS};
    const char **setting = options.settings = allocate((size_t)argc * sizeof(char *));
    for (int option; (option = getopt_long(argc, argv, "", KNOWN, NULL)) != -1;) {
        switch (option) {
        case 's':
            *setting++ = optarg;
            break;
        case 'v':
            options.verilog = optarg;
            break;
        case 'p':
            options.program = optarg;
            break;
        case 'H':
            options.header = optarg;
            break;
        case 'F':
            options.flash_address = size_option("--flash-address", optarg, LAST_FLASH_ADDRESS);
            break;
        case 'd':
            options.data = optarg;
            break;
        case 'l':
            options.listing = optarg;
            break;
        case 'P':
            options.program_words = size_option("--program-words", optarg, MAX_PROGRAM_WORDS);
            break;
        case 'D':
            options.data_words = size_option("--data-words", optarg, MAX_DATA_WORDS);
            break;
        case 'X':
            options.fixed_words = size_option("--fixed-words", optarg, MAX_FIXED_WORDS);
            break;
        case 'h':
            puts(USAGE);
            exit(0);
        default:
            fail(NOWHERE, "%s", USAGE);
        }
    }
    if (optind == argc)
        fail(NOWHERE, "no source files\n%s", USAGE);
    return options;
}

static void write_file(const char *path, void (*writer)(FILE *, const struct program *),
                       const struct program *program) {
    if (!path)
        return;
    FILE *file = fopen(path, "w");
    if (!file)
        fail(NOWHERE, "cannot write %s: %s", path, strerror(errno));
    writer(file, program);
    bool failed = ferror(file);
    if (fclose(file) != 0 || failed)
        fail(NOWHERE, "cannot write %s: %s", path, strerror(errno));
}

static bool fits(const char *memory, int needed, int size) {
    if (needed > size)
        fprintf(stderr, "seqc: %s overflows by %d words: %d are needed, and it has %d\n", memory,
                needed - size, needed, size);
    return needed <= size;
}

int main(int argc, char **argv) {
    struct options options = read_options(argc, argv);
    declare_builtins();
    declare_registers(options.data_words);
    for (const char **setting = options.settings; *setting; setting++)
        preset_choice(*setting);
    for (int i = optind; i < argc; i++)
        parse_file(argv[i]);
    resolve_globals();

    struct routine *thread_0 = compile_thread(0), *thread_1 = compile_thread(1);
    struct routine *routines = join_threads(thread_0, thread_1);
    struct program program = {.routines = routines,
                              .program_words = options.program_words,
                              .data_words = options.data_words,
                              .fixed_words = options.fixed_words,
                              .flash_address = options.flash_address};
    program.data = lay_out_data(routines, options.fixed_words);
    for (int thread = 0; thread < THREADS; thread++)
        program.length[thread] = lay_out_program(routines, thread, &program.data.words);

    /* The listing is most needed when the program does not fit. */
    write_file(options.listing, write_listing, &program);
    bool all_fit = fits("thread 0's program memory", program.length[0], program.program_words);
    all_fit &= fits("thread 1's program memory", program.length[1], program.program_words);
    all_fit &= fits("the data memory", program.data.words, program.data_words);
    if (!all_fit)
        return 1;
    write_file(options.verilog, write_verilog, &program);
    write_file(options.program, write_flash_image, &program);
    write_file(options.header, write_header, &program);
    write_file(options.data, write_data_hex, &program);
    return 0;
}
