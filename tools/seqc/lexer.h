/* Splits a source file into tokens. */
#ifndef SEQC_LEXER_H
#define SEQC_LEXER_H

#include "tools/seqc/support.h"

enum token_kind { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_KEYWORD, TOKEN_SIGN };

struct token {
    enum token_kind kind;
    const char *text;
    double value;
    struct place place;
};

struct lexer {
    struct token token; /* the current one */
    const char *rest;
    struct place place;
};

void lexer_open(struct lexer *lexer, const char *path);
void lexer_advance(struct lexer *lexer);

#endif
