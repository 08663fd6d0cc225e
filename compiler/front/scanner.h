/* What the rules of lexer.l call. Each function deals with the text just matched. Those that return
 * a length have taken only that much of it, and the rest is to be scanned again. */
#ifndef FRONT_SCANNER_H
#define FRONT_SCANNER_H

#include "front/tokens.h"

typedef struct scanner {
    source *file;
    GArray *tokens;
    span match;
    bool at_line_start;
    bool in_condition; /* after `if`, `when` or `accept` */
} scanner;

/* Flex knows bytes, not Unicode, so it reads a copy of the text in which the bytes of such
 * characters are replaced by these, which UTF-8 never uses. lexer.l names the same three. */
enum { MASK_INVISIBLE = 0xFC, MASK_MARK_OR_DIGIT = 0xFD, MASK_LETTER = 0xFE };

/* Defined in lexer.l. `masked` ends in two NULs, which `size` counts. */
void run_lexer(scanner *state, char *masked, size_t size);

void add_token(scanner *state, yytoken_kind_t kind);
void scan_word(scanner *state);
void scan_number(scanner *state, yytoken_kind_t kind);
void scan_unclosed_comment(scanner *state);
int scan_string(scanner *state, bool is_closed);
int scan_single_quote(scanner *state, bool is_closed);
int scan_bars(scanner *state);
/* Returns false, having reported it, where the # was meant to start a comment. */
bool scan_colour(scanner *state);

#endif
