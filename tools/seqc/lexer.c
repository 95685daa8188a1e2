#include "tools/seqc/lexer.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SOURCE_BYTES = 1 << 20 };

static const char *const KEYWORDS[] = {"const",  "var",    "table", "input", "output", "func",
                                       "inline", "thread", "if",    "else",  "while",  "loop",
                                       "break",  "return", "offer", "share"};
static const char *const PAIRS[] = {
    "+=", "-=", "|=", "&=", "^=", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||"};

static const char *read_source(const char *path) {
    static char buffer[MAX_SOURCE_BYTES + 1];
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(NOWHERE, "cannot read %s: %s", path, strerror(errno));
    size_t length = fread(buffer, 1, sizeof buffer, file);
    if (ferror(file))
        fail(NOWHERE, "cannot read %s: %s", path, strerror(errno));
    fclose(file);
    if (length > MAX_SOURCE_BYTES)
        fail(NOWHERE, "%s is longer than %d bytes", path, MAX_SOURCE_BYTES);
    if (memchr(buffer, 0, length))
        fail(NOWHERE, "%s is not a text file", path);
    const char *text = copy_text(buffer, length);
    return strncmp(text, "\xef\xbb\xbf", 3) == 0 ? text + 3 : text;
}

void lexer_open(struct lexer *lexer, const char *path) {
    lexer->rest = read_source(path);
    lexer->place = (struct place){.file = path, .text = lexer->rest, .line = 1};
    lexer_advance(lexer);
}

static void skip_blanks(struct lexer *lexer) {
    for (;;) {
        if (strncmp(lexer->rest, "//", 2) == 0)
            lexer->rest += strcspn(lexer->rest, "\n");
        if (!isspace((unsigned char)*lexer->rest))
            return;
        if (*lexer->rest++ == '\n') {
            lexer->place.line++;
            lexer->place.text = lexer->rest;
        }
    }
}

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static size_t scan_number(const char *start, struct token *token) {
    char *end;
    if (start[0] == '0' && tolower((unsigned char)start[1]) == 'x') {
        unsigned long long word = strtoull(start, &end, 16);
        if (word > UINT32_MAX)
            fail(token->place, "a raw word has at most 32 bits");
        token->value = value_of((uint32_t)word);
    } else {
        token->value = strtod(start, &end);
    }
    if (is_name_character(*end) || *end == '.' || !isfinite(token->value))
        fail(token->place, "malformed number");
    return (size_t)(end - start);
}

static size_t scan_sign(const char *start, struct place place) {
    for (size_t i = 0; i < COUNT(PAIRS); i++)
        if (strncmp(start, PAIRS[i], 2) == 0)
            return 2;
    if (strchr("+-*/&|^!<>=(){}[],;", *start))
        return 1;
    if (isprint((unsigned char)*start))
        fail(place, "unexpected character '%c'", *start);
    fail(place, "unexpected byte 0x%02x", (unsigned char)*start);
}

void lexer_advance(struct lexer *lexer) {
    skip_blanks(lexer);
    const char *start = lexer->rest;
    struct token *token = &lexer->token;
    *token = (struct token){.kind = TOKEN_END, .text = "end of file", .place = lexer->place};
    if (!*start)
        return;

    size_t length = 0;
    if (isdigit((unsigned char)start[*start == '.'])) {
        token->kind = TOKEN_NUMBER;
        length = scan_number(start, token);
    } else if (is_name_character(*start)) {
        token->kind = TOKEN_NAME;
        while (is_name_character(start[length]))
            length++;
    } else {
        token->kind = TOKEN_SIGN;
        length = scan_sign(start, token->place);
    }
    token->text = copy_text(start, length);
    lexer->rest += length;
    for (size_t i = 0; i < COUNT(KEYWORDS); i++)
        if (strcmp(token->text, KEYWORDS[i]) == 0)
            token->kind = TOKEN_KEYWORD;
}
