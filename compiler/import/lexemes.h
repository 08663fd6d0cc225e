/* The words of a listing, and the spelling of its labels in a grammar. */
#ifndef IMPORT_LEXEMES_H
#define IMPORT_LEXEMES_H

#include "front/diagnostics.h"

/* Punctuation is its own ASCII character, and an arrow is ':'. */
enum {
    LEXEME_END = 0, /* of the line */
    LEXEME_NUMBER = 256,
    LEXEME_INFINITY,
    LEXEME_WORD,
    LEXEME_QUOTED,
    LEXEME_UNCLOSED,
    LEXEME_OTHER
};

typedef struct lexeme {
    int kind;
    span where;
    span inside; /* without quotes */
} lexeme;

/* The first at or after `offset`. It never passes the end of a line. */
lexeme lexeme_at(const source *file, uint32_t offset);

bool is_among(gunichar character, const char *set);
bool is_blank(gunichar character);
bool continues_word(gunichar character);
bool ends_line(const char *at);

/* The grammar's own scanner decides what a name is. NULL where the text is not exactly one. */
const char *as_name(arena *pool, const char *text);
const char *quote_label(arena *pool, const char *text);

/* Whether spell_label gave a variable. */
bool is_variable_spelling(const char *spelling);

/* A word or a quoted text as one token of a grammar. NULL after an error. */
const char *spell_label(source *file, lexeme written);

#endif
