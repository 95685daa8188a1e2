#include "host/link/crc.h"
#include "tools/seqc/assemble.h"
#include "tools/seqc/output.h"

enum { WORDS_PER_LINE = 8 };
enum { IMAGE_WORDS = THREADS * THREAD_WORDS, IMAGE_BYTES = 2 * IMAGE_WORDS + 2 };
enum { ALL_DATA_WORDS = MAX_DATA_WORDS + MAX_FIXED_WORDS };

/* The data memory, and then the fixed one. */
static const uint32_t *data_image(void) {
    uint32_t *words = allocate(ALL_DATA_WORDS * sizeof *words);
    for (const struct cell *cell = first_cell(); cell; cell = cell->next) {
        if (cell->address == NO_ADDRESS || cell->kind == CELL_MEMORY ||
            cell->home == IN_INSTRUCTION)
            continue;
        int start = cell->address + (cell->home == IN_FIXED ? MAX_DATA_WORDS : 0);
        for (int i = 0; i < cell->size; i++)
            words[start + i] = cell->initial[i];
    }
    return words;
}

/* A signature that neither an erased flash nor a stuck wire gives. */
static uint16_t usable_signature(uint16_t signature) {
    uint16_t zeros = CRC_INITIAL, ones = CRC_INITIAL;
    for (int i = 0; i < IMAGE_WORDS; i++) {
        zeros = crc_add(zeros, 0, 16);
        ones = crc_add(ones, 0xffff, 16);
    }
    while (signature == zeros || signature == ones)
        signature++;
    return signature;
}

/* The threads' words in turn. The last is a signature of all the others and of the data, which the
 * bitstream holds, so that a program runs only with the data that were compiled with it. */
static const uint16_t *program_image(const struct program *program) {
    uint16_t *words = allocate(IMAGE_WORDS * sizeof *words);
    for (const struct routine *routine = program->routines; routine; routine = routine->next)
        for (const struct instruction *i = routine->first; i; i = i->next)
            if (i->op != OP_LABEL)
                words[THREADS * i->position + routine->thread] = encode(i);

    const uint32_t *data = data_image();
    uint16_t signature = CRC_INITIAL;
    for (int i = 0; i < IMAGE_WORDS; i++)
        signature = crc_add(signature, words[i], 16);
    for (int i = 0; i < ALL_DATA_WORDS; i++)
        signature = crc_add(signature, data[i], 32);
    words[IMAGE_WORDS - 1] = usable_signature(signature);
    return words;
}

/* The 16 bits that take a CRC from one value to another. */
static uint16_t bits_between(uint16_t from, uint16_t to) {
    unsigned crc = to;
    for (int bit = 0; bit < 16; bit++)
        crc = (crc & 1U ? crc ^ (CRC_POLYNOMIAL | 0x10000U) : crc) >> 1;
    return (uint16_t)(crc ^ from);
}

/* Two more bytes bring the CRC to zero, so that a host can check a file without the signature. */
static const uint8_t *flash_image(const struct program *program) {
    const uint16_t *words = program_image(program);
    uint8_t *bytes = allocate(IMAGE_BYTES);
    for (size_t i = 0; i <= IMAGE_WORDS; i++) {
        uint16_t bits =
            bits_between(i > 0 ? words[i - 1] : CRC_INITIAL, i < IMAGE_WORDS ? words[i] : 0);
        bytes[2 * i] = (uint8_t)(bits >> 8);
        bytes[2 * i + 1] = (uint8_t)bits;
    }
    return bytes;
}

void write_flash_image(FILE *file, const struct program *program) {
    fwrite(flash_image(program), 1, IMAGE_BYTES, file);
}

void write_header(FILE *file, const struct program *program) {
    const uint8_t *bytes = flash_image(program);
    fprintf(file, "/* Made by seqc. */\n#define PROGRAM_ADDRESS %#x\n#define PROGRAM_BYTES {",
            program->flash_address);
    for (int i = 0; i < IMAGE_BYTES; i++)
        fprintf(file, "%s%d,", i % 16 ? " " : " \\\n    ", bytes[i]);
    fputs("}\n", file);
}

void write_data_hex(FILE *file, const struct program *program) {
    (void)program;
    const uint32_t *words = data_image();
    for (int address = 0; address < ALL_DATA_WORDS; address++)
        fprintf(file, "%08x\n", words[address]);
}

/* One wide constant with word 0 lowest, in pieces because tools limit the length of a token. */
static void write_macro(FILE *file, const char *name, const uint32_t *words, int count) {
    fprintf(file, "`define %s { \\\n", name);
    while (count > 0) {
        int piece = (count - 1) % WORDS_PER_LINE + 1;
        fprintf(file, "    %d'h", 32 * piece);
        while (piece-- > 0)
            fprintf(file, "%08x", words[--count]);
        fputs(count ? ", \\\n" : "}\n", file);
    }
}

void write_verilog(FILE *file, const struct program *program) {
    fputs("// Made by seqc.\n", file);
    fprintf(file, "`define PROGRAM_ADDRESS 24'h%06x\n`define PROGRAM_SIGNATURE 16'h%04x\n",
            program->flash_address, program_image(program)[IMAGE_WORDS - 1]);
    write_macro(file, "DATA_IMAGE", data_image(), MAX_DATA_WORDS);
    write_macro(file, "FIXED_IMAGE", data_image() + MAX_DATA_WORDS, MAX_FIXED_WORDS);
}
