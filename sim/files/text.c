#include "sim/files/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "host/util/error.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    END_OF_DOS_TEXT = 0x1A,
    FULL_WIDTH = 0xFEE0 /* above ASCII */
};

/* Without a byte-order mark, the zero bytes of ASCII characters tell. */
static void choose_encoding(sim_text *text, const uint8_t head[4]) {
    const bool little = (head[0] == 0xFF && head[1] == 0xFE) || (head[0] != 0 && head[1] == 0);
    const bool big = (head[0] == 0xFE && head[1] == 0xFF) || head[0] == 0;
    const bool wide = little ? head[2] == 0 && head[3] == 0 : head[0] == 0 && head[1] == 0;
    text->unit_bytes = wide ? 4 : little || big ? 2 : 1;
    text->encoding = little ? (wide ? "UTF-32LE" : "UTF-16LE")
                     : big  ? (wide ? "UTF-32BE" : "UTF-16BE")
                            : "UTF-8";
}

bp_result sim_text_start(sim_text *text, sim_file *file, bp_error *error) {
    *text = (sim_text){.file = file};
    uint8_t head[4] = {1, 1, 1, 1};
    BP_TRY(sim_file_seek(file, 0, error));
    if (fread(head, 1, sizeof head, file->stream) < 2)
        head[0] = 1;
    choose_encoding(text, head);
    return sim_file_seek(file, 0, error);
}

/* Decodes up to `count` of the waiting bytes. There is always room, since no character is shorter
 * than a byte. `*stuck` is set if the first that is left is no part of a character. */
static bp_result decode(sim_text *text, const char *encoding, size_t count, bool *stuck,
                        bp_error *error) {
    iconv_t converter = iconv_open("WCHAR_T", encoding);
    if ((intptr_t)converter == -1)
        return sim_file_fail(text->file, error, "this system cannot decode %s", encoding);
    char *from = text->bytes, *to = (char *)text->characters;
    size_t room = sizeof text->characters;
    *stuck = iconv(converter, &from, &count, &to, &room) == (size_t)-1 && from == text->bytes;
    iconv_close(converter);
    text->character_count = (sizeof text->characters - room) / sizeof *text->characters;
    text->byte_count -= (size_t)(from - text->bytes);
    memmove(text->bytes, from, text->byte_count);
    return BP_OK;
}

/* Leaves no characters only at the end. What is not UTF-8 is taken as Windows-1252, whose micro
 * sign most code pages share. */
static bp_result refill(sim_text *text, bp_error *error) {
    FILE *stream = text->file->stream;
    text->next = text->character_count = 0;
    text->byte_count +=
        fread(text->bytes + text->byte_count, 1, sizeof text->bytes - text->byte_count, stream);
    if (ferror(stream))
        return sim_file_fail(text->file, error, "cannot read it: %s", strerror(errno));
    if (text->byte_count < text->unit_bytes)
        return BP_OK;
    bool stuck = false;
    BP_TRY(decode(text, text->encoding, text->byte_count, &stuck, error));
    if (stuck && text->unit_bytes == 1)
        BP_TRY(decode(text, "WINDOWS-1252", 1, &stuck, error));
    if (stuck) {
        text->characters[text->character_count++] = REPLACEMENT;
        text->byte_count -= text->unit_bytes;
        memmove(text->bytes, text->bytes + text->unit_bytes, text->byte_count);
    }
    return BP_OK;
}

bp_result sim_text_character(sim_text *text, int64_t *code, bp_error *error) {
    if (text->next == text->character_count)
        BP_TRY(refill(text, error));
    *code = text->next < text->character_count ? text->characters[text->next++] : EOF;
    return BP_OK;
}

static const char *spelling_of(int64_t code) {
    switch (code) {
    case 0x00B5:
    case 0x03BC:
        return "u";
    case 0x2013:
    case 0x2212:
        return "-";
    case 0x221E:
        return "inf";
    case 0x00A0:
    case 0x2009:
    case 0x202F:
        return " ";
    case 0:
    case END_OF_DOS_TEXT:
    case 0x200B:
    case BYTE_ORDER_MARK:
        return "";
    default:
        return "?";
    }
}

static bp_result read_line(sim_text *text, bp_error *error) {
    size_t length = 0;
    int64_t code;
    text->number++;
    for (;;) {
        BP_TRY(sim_text_character(text, &code, error));
        bool second_half = code == '\n' && text->after_return;
        text->after_return = code == '\r';
        if (second_half)
            continue;
        if (code == '\n' || code == '\r' || code == EOF)
            break;
        if (code >= FULL_WIDTH + '!' && code <= FULL_WIDTH + '~')
            code -= FULL_WIDTH;
        if ((code >= ' ' && code <= '~') || code == '\t')
            text->line[length++] = (char)code;
        else
            length = (size_t)(stpcpy(text->line + length, spelling_of(code)) - text->line);
        if (length > SIM_LONGEST_LINE)
            return sim_file_fail(text->file, error,
                                 "line %lu is longer than %d characters; it is not CSV with one "
                                 "sample to a row",
                                 text->number, SIM_LONGEST_LINE);
    }
    text->line[length] = '\0';
    text->unterminated = code == EOF;
    return BP_OK;
}

bp_result sim_text_next(sim_text *text, bp_error *error) {
    while (!text->unterminated) {
        BP_TRY(read_line(text, error));
        if (text->line[strspn(text->line, " \t,;|\"")] != '\0')
            return BP_OK;
    }
    text->ended = true;
    return BP_OK;
}
