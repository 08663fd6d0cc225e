/* A source as an array of tokens. Holding them all lets the parser try a statement again, which is
 * how a slip is told from its look-alikes. */
#ifndef FRONT_TOKENS_H
#define FRONT_TOKENS_H

#include "front/parser.h"

/* Reading stops after this many, as the file is then hardly a grammar. */
enum { MAX_SYNTAX_ERRORS = 100 };

enum { TOKEN_KIND_COUNT = TOKEN_BROKEN + 1 };

typedef struct token {
    yytoken_kind_t kind;
    bool starts_line;
    span where;
    const char *text; /* of a word, number, colour or string; else NULL */
} token;

typedef struct token_list {
    source *file;
    token *tokens; /* the last is TOKEN_END */
    uint32_t count;
} token_list;

/* A fault that it reports leaves a TOKEN_BROKEN, unless the meaning is plain. The caller frees
 * `tokens` with g_free. */
token_list scan_source(source *file);

/* NULL for the kinds that have no fixed spelling. */
const char *token_spelling(yytoken_kind_t kind);
/* The reserved word's kind, else TOKEN_NAME. */
yytoken_kind_t word_kind(const char *word);

bool is_reserved_word(yytoken_kind_t kind);
bool is_statement_word(yytoken_kind_t kind);
bool is_opening_bracket(yytoken_kind_t kind);
bool is_closing_bracket(yytoken_kind_t kind);

#endif
