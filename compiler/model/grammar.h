/* The model: a grammar with every name resolved, every figure expanded and every constant folded.
 * Analysis reads it and adds a few facts; the emitter only reads it. */
#ifndef MODEL_GRAMMAR_H
#define MODEL_GRAMMAR_H

#include "compile.h"
#include "derive/grammar.h"
#include "model/value.h"

typedef struct space_traits space_traits;
typedef struct group group;

/* An adjustment that could not be folded into a matrix: any of style, or one known only at run
 * time. The list runs from the last to the first, so that the items of a group share its start. */
typedef struct adjustment adjustment;
struct adjustment {
    const adjustment *previous;
    bcsg_matrix before; /* the constant geometry between `previous` and this */
    const char *c_name;
    bool is_style;
    const value *operands[4];
    uint32_t operand_count;
    span where;
};

typedef struct placement {
    const adjustment *last;
    bcsg_matrix matrix; /* comes after all adjustments */
    uint32_t depends;
    /* In three dimensions, in place of all geometry: x, y, z and the edge, or NULL for no change.
     */
    const value *solid[4];
    uint32_t run_time_steps;
} placement;

typedef enum primitive {
    PRIMITIVE_SQUARE,
    PRIMITIVE_CIRCLE,
    PRIMITIVE_TRIANGLE,
    PRIMITIVE_RECT,
    PRIMITIVE_POLYGON,
    PRIMITIVE_LINE,
    PRIMITIVE_PATH,
    /* Only some spaces have these. */
    PRIMITIVE_FACE,
    PRIMITIVE_MOVE,
    PRIMITIVE_CUBE
} primitive;

typedef enum piece_kind { PIECE_LABEL, PIECE_PRIMITIVE, PIECE_GROUP, PIECE_LOOP } piece_kind;

/* An item after expansion. Groups and loops remain only where run time must do their work. */
typedef struct piece piece;
struct piece {
    piece_kind kind;
    span where, placement_where;
    placement placed;
    label *named; /* of a label; also of a primitive that a rule writes */
    primitive shape;
    const bcsg_outline *path;
    const value **arguments; /* of a loop: its two ends */
    uint32_t argument_count;
    uint32_t loop_index;
    piece *body, *next;
};

struct label {
    const char *name, *glyph;
    span where; /* of its first use */
    uint32_t index;
    bool is_variable, is_written, is_sought;
    span bare_use; /* where it is first written with no quotes; empty if it never is */
    bool is_ever_a_whole_side, hides_a_number; /* when so written */
    bool has_arity;
    uint32_t arity;
    const syntax_statement *draw_statement;
    bool is_drawn, is_being_drawn, is_part_of_a_draw;
    const piece *draw;
    group *rewritten_by;
    bool merges;
    bool may_repeat; /* two can be in one form at once */
};

typedef struct counter {
    const char *name;
    span where;
    uint32_t index;
    const struct amount *initial;
} counter;

typedef struct param {
    const char *name;
    uint32_t index;
    const value *fallback; /* reads only params before it */
} param;

/* A whole number: a constant, or one that `prepare` works out from the params into a slot. */
typedef struct amount {
    const value *given;
    int64_t constant;
    uint32_t slot;
    const char *what;
    bool may_be_infinite;
} amount;

typedef struct bound {
    const counter *tested;
    bcsg_relation relation;
    const amount *limit;
    span where;
} bound;

typedef struct change {
    const counter *changed;
    const amount *by;
} change;

typedef enum symmetry {
    UNDER_ROTATE = 1,
    UNDER_MIRROR = 2,
    UNDER_SCALE = 4,
    UNDER_AFFINE = 8
} symmetry;

typedef enum avoid_kind { AVOID_PRESENT, AVOID_OUTSIDE, AVOID_BEYOND, AVOID_CROSSING } avoid_kind;

typedef struct avoidance {
    avoid_kind kind;
    const value *box[6]; /* the low corner, then the high one */
} avoidance;

typedef struct rule {
    const char *name, *text;
    span where;
    uint32_t index;
    label *left_label; /* or NULL */
    const piece *left, *right;
    GPtrArray *bounds, *changes, *avoidances;
    const value *condition; /* or NULL */
    const value *weight;
    uint32_t under;
    span under_where; /* empty where `under` is the space's default */
    group *owner;
    uint32_t first_option, option_count;
} rule;

/* A rule in one orientation. */
typedef struct option {
    const rule *of;
    const char *orientation; /* in words; NULL as written */
    bool is_conditional;     /* it does not fit at every site */
    const void *plan;        /* the space's own */
} option;

struct group {
    uint32_t index;
    const label *rewritten; /* or NULL */
    GPtrArray *options;
    const void *plan;
    bool is_endless; /* its variable recurs, and may well do so for ever */
};

struct grammar {
    source *file;
    const char *name;
    const syntax_statement *statements;
    const space_traits *space;
    bool names_its_space;
    GPtrArray *labels; /* terminals in the order of painting, then variables */
    GPtrArray *counters, *params, *rules, *groups, *accept;
    GPtrArray *slotted_amounts;
    const piece *start;
    bcsg_selector selector;
    const value *stop_steps, *stop_depth, *stop_size; /* each may be NULL */

    placement first_style;
    bool has_first_fill;
    const value *background, *view[4]; /* may be NULL */

    uint32_t depends; /* all that rules and the start depend on */
    bool has_sole_site;
    const void *plan; /* the space's own */
};

typedef struct resolver resolver;

/* What the passes that serve all spaces need to know of one. */
struct space_traits {
    const char *name;
    const bcsg_space *runtime;
    uint32_t dimensions;     /* of a placement's translation; 0 where there are no placements */
    bool rules_write_shapes; /* primitives may stand in rules */
    uint32_t own_primitives; /* a bit for each that not all spaces have */
    const char *const *own_labels; /* that its forms have whatever the grammar says; or NULL */
    bool has_arguments;            /* symbols take numbers */
    bool has_one_variable_left;    /* and nothing else on a left-hand side */
    uint32_t rules_may_depend, conditions_may_depend, draws_may_depend;
    uint32_t symmetries, default_symmetries;
    uint32_t avoid_kinds; /* a bit for each avoid_kind */
    /* Makes the groups and options, and reports what is wrong in this space alone. */
    void (*plan)(resolver *r);
};

bool rule_avoids(const rule *of, avoid_kind kind);

/* Calls `visit` for each label and primitive, with whether a loop lies around it. */
typedef void piece_visitor(const piece *leaf, bool is_in_loop, void *context);
void visit_pieces(const piece *pieces, piece_visitor *visit, void *context);

#endif
