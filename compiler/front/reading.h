/* One run of the parser over one statement. It reports nothing, so it may be tried freely. */
#ifndef FRONT_READING_H
#define FRONT_READING_H

#include "front/tokens.h"

typedef struct reading {
    const token_list *input;
    tree_builder tree;
    uint32_t first, next; /* indices of tokens */
    uint32_t limit;       /* the token here reads as `;` */
    uint32_t stop;        /* the closing `;`, or the token that does not fit */
    bool saw_arrow;
    bool expected[TOKEN_KIND_COUNT]; /* what would have fitted at `stop` */
    syntax_statement *statement;     /* NULL after a syntax error */
} reading;

#define NO_LIMIT UINT32_MAX

/* Defined in parser.y. */
reading read_statement(const token_list *input, uint32_t first, uint32_t limit);

const token *found_token(const reading *failed);
bool found_text(const reading *failed, const char *text);
/* `distance` before the error; beyond the statement's start, a token that fits nothing. */
token token_before(const reading *failed, uint32_t distance);
const token *innermost_open_bracket(const reading *failed);
bool is_number_token(token candidate);

/* notation_hints.c: each gives NULL where it has nothing to say. */
const char *hint_for_habit(const reading *failed);
const char *hint_for_punctuation(const reading *failed);
/* For an error after a `when`. */
const char *hint_for_site_in_bound(const reading *failed);

/* Where the text is in another language, says so in place of all that was reported. */
bool report_foreign_notation(const token_list *input);

/* Says why a reading failed. */
void report_syntax_error(const reading *failed);
/* The message of last resort, which lists what would have fitted. */
void report_unexpected_token(const reading *failed);

#endif
