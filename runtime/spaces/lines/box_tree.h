/* Things by where they are: a tree of boxes around boxes, which serves all scales alike. */
#ifndef BCSG_SPACES_LINES_BOX_TREE_H
#define BCSG_SPACES_LINES_BOX_TREE_H

#include "derive/progress.h"
#include "spaces/lines/geometry.h"

typedef struct bcsg_box_node {
    bcsg_box box;
    uint32_t parent, height; /* a leaf has height 0, and its value for a first child */
    uint32_t children[2];
} bcsg_box_node;

typedef struct bcsg_box_tree {
    BCSG_ARRAY(bcsg_box_node) nodes;
    uint32_t root, free, latest;
} bcsg_box_tree;

/* What lies within `reach` of `box`. Where `ratio` is finite, it must also be within that many
 * times its own span. */
typedef struct bcsg_box_query {
    bcsg_box box;
    double reach, ratio;
} bcsg_box_query;

typedef BCSG_ARRAY(uint32_t) bcsg_id_list;

/* Counts as so many tries towards the guard. A try is about a tenth of a microsecond of work, so
 * that every runaway grammar reaches the guard in about the same time. */
static inline void bcsg_count_tries(bcsg_generator *g, size_t tries)
{
    for (; tries >= g->tries_left; bcsg_check_search_guard(g))
        tries -= g->tries_left;
    g->tries_left -= (uint32_t)tries;
}

static inline void bcsg_clear_box_tree(bcsg_box_tree *boxes)
{
    boxes->nodes.count = 0;
    boxes->root = boxes->free = boxes->latest = BCSG_NONE;
}

/* Returns its leaf, or BCSG_NONE after a failure. */
uint32_t bcsg_add_box(bcsg_generator *g, bcsg_box_tree *boxes, bcsg_box box, uint32_t value);
/* BCSG_NONE is fine. */
void bcsg_remove_box(bcsg_box_tree *boxes, uint32_t leaf);
/* Adds the values to the end of `found`, and returns where they start. They are sorted, so that no
 * seed depends on the shape of the tree. */
size_t bcsg_find_boxes(bcsg_generator *g, const bcsg_box_tree *boxes, const bcsg_box_query *query,
                       bcsg_id_list *found);

static inline bool bcsg_answers_query(const bcsg_box *box, const bcsg_box_query *query)
{
    const double gap = bcsg_max(bcsg_max(box->x0 - query->box.x1, query->box.x0 - box->x1),
                                bcsg_max(box->y0 - query->box.y1, query->box.y0 - box->y1));
    return gap <= query->reach && !(gap > 0 && gap > query->ratio * bcsg_box_span(box));
}

/* What touches the box. */
static inline bcsg_box_query bcsg_touching(bcsg_box box, double tolerance)
{
    return (bcsg_box_query){
        {box.x0 - tolerance, box.y0 - tolerance, box.x1 + tolerance, box.y1 + tolerance},
        0,
        INFINITY};
}

/* What holds all of the box. The query's own is inside out. */
static inline bcsg_box_query bcsg_holding(bcsg_box box, double tolerance)
{
    return bcsg_touching((bcsg_box){box.x1, box.y1, box.x0, box.y0}, tolerance);
}

#endif
