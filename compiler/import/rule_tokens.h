/* The tokens of a grammar in a textbook's notation, in BNF or in EBNF. */
#ifndef IMPORT_RULE_TOKENS_H
#define IMPORT_RULE_TOKENS_H

#include "import/cfg.h"

typedef enum rule_token_kind {
    RULE_END,
    RULE_WORD,   /* letters, digits, primes and subscripts, which may be several symbols */
    RULE_ANGLED, /* <name> */
    RULE_QUOTED, /* also #x41 */
    RULE_CLASS,  /* [a-z] */
    RULE_ARROW,
    RULE_BAR,
    RULE_ELLIPSIS,
    RULE_SIGN,
    RULE_UNCLOSED
} rule_token_kind;

typedef struct rule_token {
    rule_token_kind kind;
    const char *text; /* without quotes or square brackets; a prime is ', and ₁ is _1 */
    span where;
    bool starts_line, follows_blank;
    uint32_t closer; /* of an opening bracket: how many tokens on it is closed, or 0 */
    bool holds_bar;  /* between the two, and within no other bracket */
} rule_token;

typedef struct rule_comment {
    const char *text; /* one line */
    span where;
} rule_comment;

typedef struct rule_tokens {
    rule_token *items; /* the last is RULE_END, and so is one before the first */
    uint32_t count;    /* without those */
    GPtrArray *comments;
} rule_tokens;

/* What an earlier scan has shown of the file. */
typedef struct known_notation {
    bool lacks_angled_names, lacks_classes, is_iso;
    /* Only for EBNF with quoted terminals. They tell the class `[eE]` from the option `[sign]`. */
    GHashTable *names;
} known_notation;

rule_tokens scan_rules(source *file, known_notation known);

/* Whether this is one of the ASCII signs in `set`. */
bool is_sign(const rule_token *token, const char *set);

/* The character that `#x41` names, and `*at` is moved past it. 0 where there is none. */
gunichar read_character_code(const char **at);

#endif
