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

/* Says why a reading failed. */
void report_syntax_error(const reading *failed);
/* The message of last resort, which lists what would have fitted. */
void report_unexpected_token(const reading *failed);

#endif
