/* From model to C. Functions are written into one buffer and the tables that they need into
 * another, which comes first in the file; so whatever is emitted may ask for a table as it goes. */
#ifndef EMIT_EMITTER_H
#define EMIT_EMITTER_H

#include "model/grammar.h"

typedef struct space_emitter space_emitter;

enum { MOST_OPTIONS_IN_LOOP = 64 };

/* What is decided before anything is printed. */
typedef struct layout {
    const char *grammar_name; /* the start of every external name */
    const char **labels, **counters, **params, **rules, **groups; /* identifiers, by index */
    GPtrArray **testers; /* for each counter, the rules whose bounds test it */
    bool *is_busy;       /* for each counter: too many do to recheck them all */
    bool has_busy_counters, has_own_loop;
    uint32_t *first_words; /* for each group */
} layout;

typedef struct emitter {
    const grammar *model;
    const emit_options *options;
    const space_emitter *space;
    arena *pool;
    layout names;
    GHashTable *identifiers, *known_tables, *known_functions;
    GString *tables, *functions;
    GString *body; /* of the function that is being written */
    GPtrArray *offered_locals;
    int indent;
    bool is_in_draw;
    uint32_t rand_count;
    void *space_state;
    GHashTable *names_of_parts; /* for the space to use */

    /* The functions written so far; NULL where there is none. */
    const char **guards, **rechecks, **draws, **fits, **weighs;
    const char ***fires; /* by group, then by option */
} emitter;

struct space_emitter {
    const char *name;
    bool allows_own_loop;
    /* May be NULL. Writes what the rules will refer to. */
    void (*begin)(emitter *e);
    /* May be NULL. Offers the locals that rules and conditions use, given `g` and `site`. The group
     * may be NULL. */
    void (*offer_locals)(emitter *e, const group *of);
    /* C for the site's x, y, z, size or depth, as a double. */
    const char *(*site_property)(emitter *e, site_property property);
    /* C for a VALUE_PROBE. May be NULL. */
    const char *(*probe)(emitter *e, const value *probe);
    /* A C condition: the option fits at `site`. It may first write statements. */
    const char *(*fits)(emitter *e, const option *tested);
    void (*fire)(emitter *e, const option *fired);
    void (*start)(emitter *e);
    /* Writes the space's plan, and returns a C pointer to it. */
    const char *(*plan)(emitter *e);
};

extern const space_emitter grid_emitter, word_emitter, plane_emitter, lines_emitter, voxels_emitter;

/* layout.c */
void decide_layout(emitter *e);
/* A C identifier made of `prefix` and `name` that is not yet in use. */
const char *new_identifier(emitter *e, const char *prefix, const char *name);
const char *c_group_of(const emitter *e, const label *named);
bool group_is_even(const group *asked);
bool group_is_conditional(const group *asked);
bool weight_needs_site(const rule *asked);

/* text.c: the only ways in which a user's text gets into C */
const char *c_string(emitter *e, const char *text);
const char *c_comment(emitter *e, const char *text);
const char *c_double(emitter *e, double number);
const char *c_bool(bool truth);
const char *c_int64(emitter *e, int64_t number);
const char *c_format(emitter *e, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *c_join(emitter *e, const GPtrArray *parts, const char *separator);

/* code.c */
void begin_function(emitter *e);
/* Declares the local at the top of the function, if the function turns out to use it. */
void offer_local(emitter *e, const char *name, const char *declaration);
/* Indents after a line that ends in {, and before one that starts with }. */
void write_line(emitter *e, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Each returns the function's name. `comment` may be NULL. The second reuses an earlier function
 * with the same signature and body. */
const char *end_function(emitter *e, const char *comment, const char *type, const char *name,
                         const char *parameters);
const char *end_shared_function(emitter *e, const char *comment, const char *type, const char *name,
                                const char *parameters);
/* Each returns the name of a static constant, the same for the same content; an empty array is
 * "NULL". */
const char *add_array(emitter *e, const char *type, const char *name, const GPtrArray *rows);
const char *add_constant(emitter *e, const char *type, const char *name, const char *initialiser);
/* A pointer to a bcsg_place. */
const char *c_place(emitter *e, span where);

/* values.c: these may first write statements, so call them before the line that they are for */
const char *c_value(emitter *e, const value *v); /* a double, or a uint32_t for a colour */
const char *c_truth(emitter *e, const value *v); /* safe beside && */
const char *c_values(emitter *e, const value *const *values, size_t count);
/* A `const double *` to them. */
const char *c_value_array(emitter *e, const value *const *values, size_t count, const char *name);
const char *c_amount(emitter *e, const amount *whole);
const char *c_amount_row(emitter *e, const amount *whole);

/* pieces.c. A pose is C for a pointer to one. */
typedef void leaf_writer(emitter *e, const piece *leaf, const char *parent_pose);
void write_pieces(emitter *e, const piece *pieces, const char *pose, leaf_writer *write_leaf);
void write_piece(emitter *e, const piece *one, const char *pose, leaf_writer *write_leaf);
bool writes_anything(const piece *one);
/* Opens a block. */
void write_loop_head(emitter *e, const piece *loop);
void write_adjustments(emitter *e, const placement *placed, const char *pose);
/* Returns the pose in which the piece lies. Whatever uses it is followed by leave_pose. */
const char *enter_pose(emitter *e, const piece *placed, const char *parent_pose);
void leave_pose(emitter *e, const piece *placed);

/* draws.c */
void write_draws(emitter *e);
/* Paints a primitive, given C for its pose and for the array of its arguments. */
void write_paint(emitter *e, const piece *shape, const char *pose, const char *arguments);
/* A pointer to a bcsg_outline. */
const char *c_path(emitter *e, const bcsg_outline *path);
void begin_draw(emitter *e);
const char *end_draw(emitter *e, const char *comment, const char *name);

/* rules.c, setup.c, loop.c, productions.c, descriptor.c, header.c */
/* A space_emitter's `fits`, where only the `if` decides. */
const char *c_plain_fits(emitter *e, const option *tested);
void write_guards(emitter *e);
void write_groups(emitter *e);
const char *write_prepare(emitter *e);
const char *write_start(emitter *e);
/* Chooses an option at `site` and fires it, or returns. `is_filed`: the site is in a bucket. */
void write_step(emitter *e, bool is_filed);
const char *write_loop(emitter *e);
const char *add_productions(emitter *e);
/* param_facts.c */
const char *add_param_facts(emitter *e);
void write_descriptor(emitter *e);
const char *make_header(emitter *e);

/* standalone.c */
const char *runtime_to_paste(emitter *e, const emit_options *options);
/* So that nothing of the grammar's is given one of them. */
void reserve_runtime_names(emitter *e, const char *runtime);

#endif
