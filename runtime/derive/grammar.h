/* A compiled grammar: the functions that the compiler wrote for it, and the tables that describe it
 * to people. Deriving calls the functions; messages, traces and pictures of rules read the tables.
 */
#ifndef BCSG_DERIVE_GRAMMAR_H
#define BCSG_DERIVE_GRAMMAR_H

#include "base/index.h"
#include "base/writer.h"
#include "derive/param_facts.h"
#include "derive/productions.h"
#include "drawing/brush.h"

typedef struct bcsg_site bcsg_site;
typedef struct bcsg_space bcsg_space;

/* A place in the grammar's file. */
typedef struct bcsg_place {
    uint32_t line, column;
    const char *line_text; /* NULL where it is too long to show */
} bcsg_place;

/* A whole number: `constant`, or where params decide it, the generator's `wholes[slot]`. */
typedef struct bcsg_amount {
    int64_t constant;
    uint32_t slot; /* or BCSG_NONE */
} bcsg_amount;

typedef enum bcsg_relation {
    BCSG_BELOW,
    BCSG_AT_MOST,
    BCSG_EXACTLY,
    BCSG_AT_LEAST,
    BCSG_ABOVE
} bcsg_relation;

static inline const char *bcsg_relation_sign(bcsg_relation relation)
{
    static const char *const signs[] = {"<", "<=", "==", ">=", ">"};
    return signs[relation];
}

typedef struct bcsg_bound {
    uint32_t counter;
    bcsg_relation relation;
    bcsg_amount amount;
} bcsg_bound;

typedef struct bcsg_change {
    uint32_t counter;
    bcsg_amount amount;
} bcsg_change;

typedef struct bcsg_label {
    const char *name;
    const char *glyph; /* its one character in a text picture */
    bool is_variable;
    uint32_t group; /* of the rules that rewrite it, or BCSG_NONE */
    bcsg_draw *draw;
} bcsg_label;

typedef struct bcsg_rule {
    const char *name, *text;
    uint32_t line, column;
    uint32_t label; /* on its left, or BCSG_NONE */
    uint32_t group, first_option, option_count;
    bool (*guard)(const bcsg_generator *g); /* NULL where it has no bounds */
    double weight;                          /* 0 where `prepare` or `weigh` sets it */
    const bcsg_bound *bounds;
    uint32_t bound_count;
    const bcsg_change *changes;
    uint32_t change_count;
} bcsg_rule;

/* A rule in one orientation. Firing may move the sites in memory, `site` among them. */
typedef struct bcsg_option {
    void (*fire)(bcsg_generator *g, bcsg_site *site);
    uint32_t rule;
} bcsg_option;

/* The rules that share a left-hand side. Sets of its options are bits, in whole 64-bit words. */
typedef struct bcsg_group {
    const bcsg_option *options;
    uint32_t option_count;
    uint32_t first_word; /* of its bits in the generator's `open` */
    bool is_even;        /* all weights are alike */
    bool is_endless;     /* its sites fade where there is no `stop` */
    /* Sets the bit of each option whose `if` and `avoid` hold. NULL where they always do. */
    void (*fits)(const bcsg_generator *g, const bcsg_site *site, uint64_t *fits);
    /* Sets the weights that depend on the site. NULL where none does. */
    void (*weigh)(bcsg_generator *g, const bcsg_site *site, const uint64_t *choices);
} bcsg_group;

/* Of a rule, in order of how likely it is to be what runs away. */
typedef enum bcsg_recursion {
    BCSG_NOT_RECURSIVE,
    BCSG_RECURS_LIMITED, /* by a counter, an `if` or a box that fills */
    BCSG_RECURS_FREELY,
    BCSG_RECURS_ENDLESSLY /* its variable can never finish, or is endless */
} bcsg_recursion;

enum { BCSG_ADVISED_REACH = 20 }; /* from the origin, of the box that `could_fill_box` means */

typedef struct bcsg_param {
    const char *name;
    bool is_colour;
} bcsg_param;

/* Sets the picture's `paint`, `source`, `bounds` and `on_lattice`. */
typedef bcsg_status bcsg_picture_taker(bcsg_generator *g, bcsg_picture *picture);
typedef bcsg_status bcsg_text_putter(bcsg_generator *g, bcsg_writer *writer);
/* With `sees_through`, also the facets that lie behind what is not opaque. */
typedef bcsg_status bcsg_facet_walker(bcsg_generator *g, bool sees_through,
                                      bcsg_facet_visitor *visit, void *context);

struct bcsg_grammar {
    const char *release; /* first in every release */
    const char *name, *file;
    const bcsg_space *space;
    const void *plan; /* what the compiler worked out for the space, in the space's own terms */

    const bcsg_label *labels;
    const char *const *counters;
    const bcsg_param *params;
    const bcsg_rule *rules;
    const bcsg_group *groups;
    const bcsg_bound *accept;
    uint32_t label_count, counter_count, param_count, rule_count, group_count, accept_count;
    uint32_t whole_count;

    bcsg_selector selector;
    bool has_sole_site;     /* a form never has two sites, so none is kept in a bucket */
    bool has_busy_counters; /* some rule calls bcsg_add_to_busy */
    bool has_endless_groups;
    bool uses_depth;     /* an `if`, weight or placement reads it */
    bool reads_position; /* x, y, z or size, likewise */
    bool reads_counters; /* outside bounds */
    bool uses_rand;
    /* 0, unless no derivation can complete. Then none has this many steps; or BCSG_UNLIMITED. */
    uint64_t doomed_steps;
    /* For the command line's advice, and so left out where there is none. */
    const bcsg_recursion *recursions; /* for each rule */
    bool could_fill_box;              /* `avoid present, outside` would end every recursion */
    /* By group, then by option. NULL unless each left-hand side is one variable. */
    const bcsg_production *const *productions;
    bool variables_may_merge;            /* a rule may write one where its like already is */
    bool has_random_start;               /* `rand` decides how often a loop in the start turns */
    const bcsg_param_facts *param_facts; /* for `verify --any`; else NULL */

    /* Works out all that depends on params: their defaults, amounts, weights, stops, the canvas. */
    void (*prepare)(bcsg_generator *g);
    /* Fills the bag and writes the start form. */
    void (*start)(bcsg_generator *g);
    /* Steps until `pause_at` or until there is no choice. NULL for a grammar too large to gain. */
    void (*derive)(bcsg_generator *g);
    /* Sets x, y, z and size. NULL where sites have none. */
    void (*sight)(const bcsg_generator *g, const bcsg_site *site, bcsg_firing *firing);

    /* The space's, but named here so that a grammar with no output links none. Each may be NULL. */
    bcsg_picture_taker *picture;
    bcsg_text_putter *put_text;
    bcsg_facet_walker *each_facet;
};

static inline uint32_t bcsg_group_words(const bcsg_group *group)
{
    return group->option_count > 64 ? (group->option_count + 63) / 64 : 1;
}

#endif
