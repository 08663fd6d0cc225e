/* How tokens are spelt and grouped. The groups are ranges in the order that parser.y declares. */
#include "front/tokens.h"

#include <string.h>

static const char *const spellings[TOKEN_KIND_COUNT] = {
    [TOKEN_GRAMMAR] = "grammar", [TOKEN_SPACE] = "space",   [TOKEN_START] = "start",
    [TOKEN_CONST] = "const",     [TOKEN_PARAM] = "param",   [TOKEN_FIGURE] = "figure",
    [TOKEN_DRAW] = "draw",       [TOKEN_CANVAS] = "canvas", [TOKEN_SELECT] = "select",
    [TOKEN_STOP] = "stop",       [TOKEN_ACCEPT] = "accept", [TOKEN_MERGE] = "merge",
    [TOKEN_BAG] = "bag",         [TOKEN_UNDER] = "under",   [TOKEN_AVOID] = "avoid",
    [TOKEN_WHEN] = "when",       [TOKEN_DO] = "do",         [TOKEN_IF] = "if",
    [TOKEN_WEIGHT] = "weight",   [TOKEN_FOR] = "for",       [TOKEN_IN] = "in",
    [TOKEN_AND] = "and",         [TOKEN_OR] = "or",         [TOKEN_NOT] = "not",
    [TOKEN_INF] = "inf",         [TOKEN_IMPORT] = "import", [TOKEN_ELSE] = "else",
    [TOKEN_FN] = "fn",           [TOKEN_EPSILON] = "ε",     [TOKEN_EQUAL] = "==",
    [TOKEN_UNEQUAL] = "!=",      [TOKEN_LESS] = "<",        [TOKEN_AT_MOST] = "<=",
    [TOKEN_GREATER] = ">",       [TOKEN_AT_LEAST] = ">=",   [TOKEN_PLUS] = "+",
    [TOKEN_MINUS] = "-",         [TOKEN_TIMES] = "*",       [TOKEN_SLASH] = "/",
    [TOKEN_PERCENT] = "%",       [TOKEN_CARET] = "^",       [TOKEN_OPEN_ROUND] = "(",
    [TOKEN_OPEN_SQUARE] = "[",   [TOKEN_OPEN_CURLY] = "{",  [TOKEN_ASSIGN] = "=",
    [TOKEN_ADD] = "+=",          [TOKEN_SUBTRACT] = "-=",   [TOKEN_RANGE] = "..",
    [TOKEN_COLON] = ":",         [TOKEN_COMMA] = ",",       [TOKEN_CLOSE_ROUND] = ")",
    [TOKEN_CLOSE_SQUARE] = "]",  [TOKEN_CLOSE_CURLY] = "}", [TOKEN_ARROW] = "->",
    [TOKEN_BAR] = "|",           [TOKEN_SEMICOLON] = ";",
};

const char *token_spelling(yytoken_kind_t kind)
{
    return spellings[kind];
}

yytoken_kind_t word_kind(const char *word)
{
    for (yytoken_kind_t kind = TOKEN_GRAMMAR; is_reserved_word(kind); kind++)
        if (word[0] == spellings[kind][0] && strcmp(word, spellings[kind]) == 0)
            return kind;
    return TOKEN_NAME;
}

bool is_reserved_word(yytoken_kind_t kind)
{
    return kind >= TOKEN_GRAMMAR && kind <= TOKEN_EPSILON;
}

bool is_statement_word(yytoken_kind_t kind)
{
    return kind >= TOKEN_GRAMMAR && kind <= TOKEN_AVOID;
}

bool is_opening_bracket(yytoken_kind_t kind)
{
    return kind >= TOKEN_OPEN_ROUND && kind <= TOKEN_OPEN_CURLY;
}

bool is_closing_bracket(yytoken_kind_t kind)
{
    return kind >= TOKEN_CLOSE_ROUND && kind <= TOKEN_CLOSE_CURLY;
}
