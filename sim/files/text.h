/* The lines of a text file, whatever its encoding and line ends, in ASCII. The micro, minus and
 * infinity signs become "u", "-" and "inf", wide spaces " ", and other characters "?". */
#ifndef SIM_FILES_TEXT_H
#define SIM_FILES_TEXT_H

#include "sim/files/reader.h"

enum { SIM_LONGEST_LINE = 4096, SIM_TEXT_BLOCK = 8192 };

typedef struct {
    sim_file *file;
    const char *encoding; /* as iconv names it */
    size_t unit_bytes;

    char bytes[SIM_TEXT_BLOCK]; /* read, but not yet decoded */
    size_t byte_count;
    wchar_t characters[SIM_TEXT_BLOCK];
    size_t next, character_count;
    bool after_return;

    char line[SIM_LONGEST_LINE + 4];
    unsigned long number; /* of that line, from 1 */
    bool unterminated;    /* the file ended within it */
    bool ended;           /* there was no further line */
} sim_text;

/* Goes to the start of a seekable file. */
bp_result sim_text_start(sim_text *text, sim_file *file, bp_error *error);

/* The next character as it stands, or EOF. For a file that is not read by lines. */
bp_result sim_text_character(sim_text *text, int64_t *code, bp_error *error);

/* Reads the next line that holds more than spaces and separators, or sets `ended`. */
bp_result sim_text_next(sim_text *text, bp_error *error);

#endif
