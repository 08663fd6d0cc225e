/* A form is read one item at a time: a word from the left, and a grid along its sweep. A residual
 * is the bag and the part of a form that is yet to be read. This rewrites residuals, each at its
 * first variable, until they have an item that nothing can come before. */
#ifndef BCSG_STUDY_COUNT_RESIDUALS_H
#define BCSG_STUDY_COUNT_RESIDUALS_H

#include "study/count/sweep.h"

/* A residual is numbers: so many for each item, and then the bag. In a word all places are 0. */
enum { BCSG_ITEM_PLACE, BCSG_ITEM_LABEL = 2, BCSG_ITEM_DEPTH, BCSG_ITEM_SIZE };
/* The label of the start's items from the one whose number is given as the depth. */
enum { BCSG_REST_OF_START = -1 };

typedef struct bcsg_residual {
    const int64_t *numbers;
    size_t item_count, size;
    uint32_t number;
} bcsg_residual;

typedef struct bcsg_residual_origin {
    uint32_t parent; /* or BCSG_NONE */
    uint32_t option; /* BCSG_NONE where an item was taken from the start */
    uint64_t steps;  /* the fewest, where they are bounded; else 0 */
} bcsg_residual_origin;

/* The residuals that one beginning of a form can have. Starts zeroed but for the first two. */
typedef struct bcsg_residuals {
    bcsg_generator *g;
    const bcsg_state_graph *graph;
    uint64_t length; /* of that beginning, where it is bounded; else 0 */

    bcsg_key_set set;
    BCSG_ARRAY(bcsg_residual_origin) origins;
    BCSG_ARRAY(uint32_t) queue;
    BCSG_ARRAY(int64_t) draft; /* the residual that is about to be added */

    /* After bcsg_close_residuals. */
    BCSG_ARRAY(bcsg_residual) ready; /* by first item, and then in an order that moving keeps */
    uint32_t finished;               /* one with no item, or BCSG_NONE */
    uint64_t firings;
    const char *obstacle;
} bcsg_residuals;

void bcsg_clear_residuals(bcsg_residuals *r, uint64_t length);
void bcsg_add_draft(bcsg_residuals *r, bcsg_residual_origin origin);
/* Adds all that they can be rewritten to. False after a failure, or an obstacle. */
bool bcsg_close_residuals(bcsg_residuals *r);
void bcsg_release_residuals(bcsg_residuals *r);

/* Valid until one is added. */
bcsg_residual bcsg_residual_at(const bcsg_residuals *r, uint32_t number);
/* Its first item that is not a terminal, or NULL. */
const int64_t *bcsg_first_open_item(const bcsg_residuals *r, bcsg_residual residual);

#endif
