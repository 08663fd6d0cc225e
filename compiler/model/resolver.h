/* From syntax tree to model. This is the state, and the steps, that the files of that pass share.
 */
#ifndef MODEL_RESOLVER_H
#define MODEL_RESOLVER_H

#include "model/grammar.h"
#include "model/size_limits.h"

/* The model is fit for use only where no error was reported. */
grammar *resolve_grammar(source *file, const syntax_statement *statements, bool is_whole);

typedef enum declaration_kind { DECLARED_CONST, DECLARED_PARAM, DECLARED_COUNTER } declaration_kind;

typedef struct declaration {
    declaration_kind kind;
    syntax_name name;
    const syntax_expr *definition;
    const value *resolved;
    bool is_being_resolved;
} declaration;

typedef struct declared_figure {
    const syntax_statement *statement;
    bool is_being_expanded, is_used;
} declared_figure;

typedef struct local local;

struct resolver {
    source *file;
    arena *pool;
    grammar *model;
    const syntax_statement *statements;
    bool is_whole; /* if not, an unknown name may be declared in what was lost */
    GHashTable *numbers, *figures, *labels, *slots;
    GPtrArray *number_names;
    uint32_t nesting, item_count, statement_count, suggestions;
    bool is_exhausted; /* a limit was reported, so expansion has ceased */
    uint32_t under;    /* from the statement */
    span under_where;
    GPtrArray *avoidances;
    const local *arguments; /* of the rule whose bounds and changes are being read */
};

/* Loop variables and a rule's arguments. */
struct local {
    const char *name;
    const value *meaning;
    const local *outer;
};

/* Where an expression stands. */
typedef struct scope {
    resolver *r;
    const char *purpose; /* "a bound" */
    uint32_t may_depend;
    const local *locals;
} scope;

/* declarations.c */
const local *find_local(const local *innermost, const char *name);
void declare_names(resolver *r);
const value *resolve_declared(resolver *r, declaration *declared, span use);
const counter *resolve_counter(resolver *r, syntax_name name);
/* Adds "did you mean" to the latest report, where one of `candidates` is near. */
bool suggest_name(resolver *r, const char *name, const GPtrArray *candidates);
/* The index of `name` among `count` words, or -1 after an error that lists them. */
int choose_word(resolver *r, syntax_name name, const char *what, const char *const *words,
                size_t count);
/* The same, where the error offers only the words that have their bit in `usable`. */
int choose_usable_word(resolver *r, syntax_name name, const char *what, const char *const *words,
                       size_t count, uint32_t usable);
/* Adds what to write for another language's word, if all that it takes is in `usable`, or that is
 * NULL. */
bool hint_at_foreign_word(resolver *r, const char *what, const char *word, const GPtrArray *usable);
/* Adds that the grammar is a grid only for want of a `space`, where that is so. */
void hint_at_space(resolver *r, const char *likely);

/* expressions.c: these never return NULL */
const value *error_value(resolver *r, span where);
const value *resolve_value(const scope *in, const syntax_expr *expr);
const value *resolve_typed(const scope *in, const syntax_expr *expr, value_type type);
const value *resolve_finite(const scope *in, const syntax_expr *expr);
size_t count_exprs(const syntax_expr *list);
/* Adds to the latest error, where two of a list of arguments look like one number. */
void hint_at_decimal_comma(resolver *r, const syntax_expr *first);
/* Reports, unless there are from `least` to `most` operands. */
bool check_operand_count(resolver *r, const syntax_expr *call, size_t least, size_t most);
/* Reports a constant that is not whole, and then gives 0. */
int64_t whole_constant(resolver *r, const value *v, const char *what);
void check_positive(resolver *r, const value *v, const char *what);

/* bag.c */
const amount *make_amount(resolver *r, const value *given, const char *what, bool may_be_infinite);
void resolve_initial_bag(resolver *r);
void resolve_bounds(resolver *r, const syntax_term *terms, GPtrArray *bounds);
void resolve_bag_clause(resolver *r, const syntax_clause *clause, rule *owner);

/* placement.c */
placement no_placement(void);
placement resolve_placement(const scope *in, const syntax_expr *exprs, placement outer);
/* Returns false, and reports nothing, where `call` is no adjustment of style. */
bool resolve_style(const scope *in, const syntax_expr *call, placement *placed);

/* solid_placement.c */
void resolve_solid_offset(const scope *in, const syntax_expr *first, size_t count, span where,
                          placement *placed);
/* For an adjustment of geometry. */
void resolve_solid_adjustment(const scope *in, const syntax_expr *call, placement *placed);

/* labels.c */
label *find_label(resolver *r, syntax_name name, bool is_quoted);
void order_labels(resolver *r);

/* pieces.c */
typedef enum items_use { FOR_LEFT, FOR_RIGHT, FOR_START, FOR_DRAW } items_use;
piece *expand_items(const scope *in, const syntax_item *items, items_use use);
void resolve_draws(resolver *r);
void check_figures(resolver *r);

/* primitives.c */
bool find_primitive(const resolver *r, const char *name, primitive *shape);
/* Of those that every space has. NULL past the last. */
const char *primitive_name(size_t shape);
/* Adds what was likely meant by a name that is no shape, or else lists the primitives and returns
 * false. */
bool suggest_shape(resolver *r, const char *name);
void resolve_primitive(const scope *in, const syntax_item *item, piece *made);

/* settings.c */
void resolve_settings(resolver *r);
uint32_t resolve_under(resolver *r, const syntax_expr *exprs);
void resolve_avoid(resolver *r, const syntax_expr *exprs, GPtrArray *avoidances);

/* rules.c */
void resolve_rules(resolver *r);
void resolve_start(resolver *r);
group *add_group(resolver *r, label *rewritten);
/* One group for each variable, in the order of the labels. */
void group_by_variable(resolver *r);
option *add_option(resolver *r, group *owner, rule *of);

/* The spaces. */
extern const space_traits grid_traits, word_traits, plane_traits, lines_traits, voxels_traits;

#endif
