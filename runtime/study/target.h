/* The form that `member` asks about. */
#ifndef BCSG_STUDY_TARGET_H
#define BCSG_STUDY_TARGET_H

#include "derive/generator.h"

typedef struct bcsg_target_item {
    uint32_t label, fill;
    bool has_fill;
    size_t first, count; /* of its numbers: at, size, matrix, points and arguments, in that order */
    double lead;         /* the first of them, or 0 */
} bcsg_target_item;

/* Starts zeroed, and lives in the generator's memory. */
typedef struct bcsg_target {
    BCSG_ARRAY(bcsg_target_item) items;
    BCSG_ARRAY(double) numbers;
    double tolerance;
    bool is_foreign; /* it holds what no complete form of the grammar does */

    /* A picture in text instead of items: a label or BCSG_NONE for each cell, top row first. */
    uint32_t *cells;
    int64_t width, height;

    /* For the space's own use. Of each label: the fewest terminals it ends as, and whether any. */
    uint32_t *least_yields;
    bool *may_write;
} bcsg_target;

/* False where memory is short. */
bool bcsg_add_to_target(bcsg_generator *g, bcsg_target *target, const bcsg_item *item);
/* Once all items are there. Those of a set are sorted. */
void bcsg_finish_target(bcsg_target *target, bool is_sequence);
void bcsg_release_target(bcsg_generator *g, bcsg_target *target);

bool bcsg_is_target_item(const bcsg_target *target, size_t index, const bcsg_item *item);
/* In a set. */
bool bcsg_target_has(const bcsg_target *target, const bcsg_item *item);
/* Whether the generator's form has just the target's items. */
bool bcsg_has_target_items(bcsg_generator *g, const bcsg_target *target, bool is_sequence);

#endif
