/* The syntax tree: what was written and where, with no name looked up. Lists are linked by `next`,
 * in the order written. Names are in Unicode normal form C. */
#ifndef FRONT_SYNTAX_H
#define FRONT_SYNTAX_H

#include "front/diagnostics.h"

/* No expression or group of items is deeper, so later passes may recurse over the tree. */
enum { SYNTAX_MAX_DEPTH = 500 };

typedef struct syntax_name {
    const char *text; /* NULL where none was written */
    span where;
} syntax_name;

typedef enum operation {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_POWER,
    OP_NEGATE,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_AT_MOST,
    OP_GREATER,
    OP_AT_LEAST,
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_IN /* in bounds only */
} operation;

typedef enum expr_kind {
    EXPR_NUMBER, /* number, `inf` included; text is its spelling */
    EXPR_STRING, /* text, without quotes or escapes */
    EXPR_COLOUR, /* text, with its # */
    EXPR_NAME,   /* text */
    EXPR_CALL,   /* text, operands */
    EXPR_OPERATION
} expr_kind;

typedef struct syntax_expr syntax_expr;
struct syntax_expr {
    expr_kind kind;
    span where;
    const char *text;
    double number;
    operation op;
    syntax_expr *operands, *next;
    uint32_t depth;
};

typedef enum item_kind { ITEM_NAME, ITEM_STRING, ITEM_GROUP, ITEM_FOR } item_kind;

typedef struct syntax_item syntax_item;
struct syntax_item {
    item_kind kind;
    span where;
    syntax_name name; /* the label, the string's text, or the variable of a `for` */
    syntax_expr *arguments, *placement;
    syntax_expr *from, *to;
    syntax_item *body, *next;
    uint32_t depth;
};

/* A bound (a comparison, or OP_IN with `upper`) or a change (OP_ADD, OP_SUBTRACT). Declarations and
 * the names of `merge` use `name` and `value` alone; `value` is NULL where none was written. */
typedef struct syntax_term syntax_term;
struct syntax_term {
    span where;
    syntax_name name;
    operation op;
    syntax_expr *value, *upper;
    syntax_term *next;
};

/* One element stands for that number in every position. */
typedef struct syntax_vector {
    span where;
    syntax_expr *elements;
} syntax_vector;

typedef enum clause_kind {
    CLAUSE_WHEN,   /* terms */
    CLAUSE_DO,     /* terms */
    CLAUSE_BAG,    /* lower, upper, change */
    CLAUSE_IF,     /* exprs, one */
    CLAUSE_WEIGHT, /* exprs, one */
    CLAUSE_UNDER,  /* exprs */
    CLAUSE_AVOID   /* exprs */
} clause_kind;

typedef struct syntax_clause syntax_clause;
struct syntax_clause {
    clause_kind kind;
    span where;
    syntax_term *terms;
    syntax_expr *exprs;
    syntax_vector lower, upper, change;
    syntax_clause *next;
};

typedef struct syntax_side syntax_side;
struct syntax_side {
    span where;       /* items and clauses; where both are absent, the empty span after -> or | */
    span items_where; /* the items, or the ε */
    syntax_item *items;
    syntax_clause *clauses;
    syntax_side *next;
};

typedef enum statement_kind {
    STATEMENT_GRAMMAR,    /* name */
    STATEMENT_SPACE,      /* name */
    STATEMENT_START,      /* items */
    STATEMENT_CONST,      /* terms */
    STATEMENT_PARAM,      /* terms */
    STATEMENT_BAG,        /* terms */
    STATEMENT_BAG_VECTOR, /* vector */
    STATEMENT_FIGURE,     /* name, items */
    STATEMENT_DRAW,       /* name, items */
    STATEMENT_CANVAS,     /* exprs */
    STATEMENT_SELECT,     /* name */
    STATEMENT_STOP,       /* name, exprs (one) */
    STATEMENT_ACCEPT,     /* terms */
    STATEMENT_UNDER,      /* exprs */
    STATEMENT_AVOID,      /* exprs */
    STATEMENT_MERGE,      /* terms */
    STATEMENT_RULE        /* name (the prefix), items (the left-hand side), sides */
} statement_kind;

typedef struct syntax_statement syntax_statement;
struct syntax_statement {
    statement_kind kind;
    span where; /* without the ; */
    span items_where;
    syntax_name name;
    bool is_name_quoted; /* of a `draw` */
    syntax_item *items;
    syntax_term *terms;
    syntax_expr *exprs;
    syntax_vector vector;
    syntax_side *sides;
    syntax_statement *next;
};

/* Returns the statements that could be read, and reports the others. `*is_whole` is false where a
 * statement was lost, so that a name may be missing only for that reason. */
syntax_statement *parse_source(source *file, bool *is_whole);

#endif
