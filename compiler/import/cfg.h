/* A context-free grammar, as the readers of textbooks, BNF, EBNF and JFLAP build it. */
#ifndef IMPORT_CFG_H
#define IMPORT_CFG_H

#include "front/diagnostics.h"

typedef struct cfg_symbol {
    const char *text; /* as the file has it */
    span where;       /* its first rule, or else its first use */
    bool is_variable;
    GPtrArray *sides; /* of cfg_side */
    GPtrArray *comments;
    /* A variable that stands for an EBNF operator is named after another, with a suffix. */
    const struct cfg_symbol *named_after;
    const char *suffix;
    GPtrArray *written_by; /* the sides, once for each time */
    bool is_productive, is_reached;
    const char *spelling; /* in the .bcsg */
} cfg_symbol;

typedef struct cfg_side {
    cfg_symbol *left;
    GPtrArray *symbols;
    size_t unproductive; /* how many of them derive no word */
    bool is_useful;
} cfg_side;

typedef struct cfg {
    source *file;
    GHashTable *variables, *terminals;
    GPtrArray *defined; /* the variables with rules, in the file's order */
    GPtrArray *last_comments;
    cfg_symbol *start;    /* NULL until the file or choose_start names it */
    const char *notation; /* as in "Imported from ..." */
    size_t side_count, symbol_count;
} cfg;

cfg *cfg_new(source *file);

/* Each finds the symbol, or makes it. A text that no label can hold is reported. */
cfg_symbol *cfg_variable(cfg *rules, const char *text, span where);
cfg_symbol *cfg_terminal(cfg *rules, const char *text, span where);

/* Gives the variable its place among the rules. */
void cfg_define(cfg *rules, cfg_symbol *variable, span where);
/* Keeps `symbols`. A grammar that grows past the compiler's limits is reported. */
void cfg_add_side(cfg *rules, cfg_symbol *left, GPtrArray *symbols, span where);

/* Whether this is one capital, with no more than digits, a subscript and primes after it. */
bool is_textbook_variable(const char *text);

/* useful_rules.c */
void choose_start(cfg *rules);
void mark_useful_rules(cfg *rules);

/* cfg_text.c: the grammar in the `word` space. */
const char *cfg_text(cfg *rules);

#endif
