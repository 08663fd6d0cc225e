/* What a proof needs beyond derive/productions.h: above all how a grammar depends on its params.
 * Only a grammar with a command line has these tables, and only where they would say something. */
#ifndef BCSG_DERIVE_PROOF_TABLES_H
#define BCSG_DERIVE_PROOF_TABLES_H

#include "base/index.h"

typedef enum bcsg_operator {
    BCSG_OF_NUMBER, /* a whole one */
    BCSG_OF_PARAM,  /* `number` says which */
    BCSG_OF_SUM,
    BCSG_OF_DIFFERENCE,
    BCSG_OF_PRODUCT,
    BCSG_OF_TURNS, /* of a loop from `left` to `right` */
    BCSG_OF_OTHER  /* anything else; an operand may be BCSG_NONE */
} bcsg_operator;

/* Its operands are earlier rows of the same table, and so is the default of a param. */
typedef struct bcsg_expression {
    bcsg_operator kind;
    uint32_t left, right;
    int64_t number;
} bcsg_expression;

typedef struct bcsg_whole_fact {
    uint32_t expression;
    const char *text;
} bcsg_whole_fact;

typedef struct bcsg_repeated_item {
    uint32_t rule; /* or BCSG_NONE for the start */
    uint32_t label;
    uint32_t times; /* an expression */
} bcsg_repeated_item;

/* Two rules for one variable, with no `avoid`, of whose `if`s one holds at every site. */
typedef struct bcsg_opposite_rules {
    uint32_t first, second;
} bcsg_opposite_rules;

struct bcsg_param_facts {
    const bcsg_expression *expressions;
    uint32_t expression_count;
    const uint32_t *defaults;      /* an expression for each param */
    const uint32_t *first_bag;     /* a slot for each counter, or BCSG_NONE */
    const bcsg_whole_fact *wholes; /* for each slot */
    /* All that is written by a rule with a loop, and by a start that reads a param. */
    const bcsg_repeated_item *items;
    uint32_t item_count;
    uint32_t start_form; /* an expression that reads every param that the start form does */
    /* Where the start is one label in a row of cells: from each to the next. Else both are 0. */
    int32_t row_x, row_y;
    bool has_stop;
    const bcsg_opposite_rules *opposites;
    uint32_t opposite_count;
};

#endif
