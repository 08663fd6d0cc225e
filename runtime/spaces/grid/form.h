/* How a grid is stored. */
#ifndef BCSG_SPACES_GRID_FORM_H
#define BCSG_SPACES_GRID_FORM_H

#include "derive/step.h"

typedef struct bcsg_cell {
    int32_t x, y;
    uint32_t label;
} bcsg_cell;

typedef struct bcsg_offset {
    int32_t x, y;
} bcsg_offset;

typedef struct bcsg_grid_site {
    bcsg_site site;
    int32_t x, y;
} bcsg_grid_site;

/* An offset that params may decide. */
typedef struct bcsg_probe {
    bcsg_amount x, y;
} bcsg_probe;

typedef struct bcsg_grid_plan {
    uint32_t first_variable;     /* the label of group 0; the others follow it */
    const bool *may_collide;     /* for each group: two of its variables can be in one form */
    const bcsg_cell *successors; /* for each group: the first variable that its rules write */
    const bcsg_probe *probes;    /* every cell that an `if` or `avoid` looks at, from its site */
    uint32_t probe_count;
} bcsg_grid_plan;

/* One label in a cell of the map. */
typedef struct bcsg_occupant {
    bcsg_cell cell;
    uint32_t site; /* BCSG_NONE for a terminal */
} bcsg_occupant;

typedef struct bcsg_grid {
    bcsg_generator generator;
    BCSG_ARRAY(bcsg_cell) log;
    bcsg_index variables; /* of sites, by cell and label; unused where there is a map */

    bcsg_index map; /* of occupants, by cell */
    BCSG_ARRAY(bcsg_occupant) occupants;
    uint32_t free_occupant;
    BCSG_ARRAY(bcsg_offset) changed; /* cells, in this step */

    BCSG_ARRAY(bcsg_cell) listing; /* the whole form in order, once it is asked for */
} bcsg_grid;

static inline int64_t bcsg_grid_x(const bcsg_site *site)
{
    return ((const bcsg_grid_site *)site)->x;
}

static inline int64_t bcsg_grid_y(const bcsg_site *site)
{
    return ((const bcsg_grid_site *)site)->y;
}

static inline bool bcsg_is_on_grid(int64_t x, int64_t y)
{
    return (((uint64_t)x + 0x80000000U) | ((uint64_t)y + 0x80000000U)) <= UINT32_MAX;
}

#endif
