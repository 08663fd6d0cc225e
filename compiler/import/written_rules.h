/* A grammar in a textbook's notation, BNF or EBNF, on its way from tokens to a cfg: it is cut into
 * rules, the whole file decides how signs and words are read, and then each right side is parsed.
 */
#ifndef IMPORT_WRITTEN_RULES_H
#define IMPORT_WRITTEN_RULES_H

#include "import/rule_tokens.h"

typedef struct written_rule {
    const char *name;
    span where; /* of the name */
    const rule_token *arrow;
    rule_token *first, *end; /* the right side */
} written_rule;

typedef enum operator_use {
    OPERATORS_NONE,  /* every sign but `|` is a terminal */
    OPERATORS_MIXED, /* EBNF in which signs may be terminals without quotes */
    OPERATORS_ALL    /* EBNF in which every terminal sign is quoted */
} operator_use;

typedef enum symbol_split {
    SPLIT_UNDECIDED,
    SPLIT_LETTERS, /* `aSb` is three symbols */
    SPLIT_WORDS    /* `id` is one */
} symbol_split;

typedef struct written_grammar {
    cfg *rules;
    source *file;
    rule_tokens tokens;
    GPtrArray *written; /* of written_rule */
    GHashTable *names;  /* the left sides */
    size_t longest_name;
    operator_use operators;
    symbol_split split;
    bool is_split_asked, has_warned_of_split, has_warned_of_overlap;
    bool has_angled_names, has_textbook_names; /* some left side; every one */
    bool is_iso;                               /* rules have `=`, as Wirth's do too */
    GHashTable *operator_variables;            /* by what they derive */
    GPtrArray *exceptions;                     /* of cfg_exception */
    size_t work; /* lists made and symbols copied for the right sides */
} written_grammar;

/* rule_heads.c. Fills `written` and `names` from the tokens. Text that belongs to no rule is
 * reported where `is_final`. */
void find_rules(written_grammar *in, bool is_final);
void refuse_unrestricted(source *file, span left);

/* operators.c */
typedef enum asked_notation { ASKED_NEITHER, ASKED_BNF, ASKED_EBNF } asked_notation;
void choose_operators(written_grammar *in, asked_notation asked);
void pair_brackets(const written_rule *rule);

/* words.c */
void choose_split(written_grammar *in);
/* Adds the symbols of a RULE_WORD or a RULE_ANGLED. `is_alone` where it is a whole alternative. */
void add_named_symbols(written_grammar *in, const rule_token *word, bool is_alone,
                       GPtrArray *symbols);

/* right_sides.c */
void read_right_side(written_grammar *in, const written_rule *rule);

/* terminal_sets.c. The first two give a list of terminals, or NULL after an error. */
GPtrArray *terminals_of_class(cfg *rules, const rule_token *class);
GPtrArray *terminals_between(cfg *rules, const cfg_symbol *low, const cfg_symbol *high, span where);

/* `variable` is to derive what `kept` does but for what `removed` does. */
typedef struct cfg_exception {
    cfg_symbol *variable, *kept, *removed;
    span where;
} cfg_exception;
void resolve_exceptions(cfg *rules, const GPtrArray *exceptions);

#endif
