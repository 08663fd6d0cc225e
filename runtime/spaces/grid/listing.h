/* The form as a set, in reading order, and the outputs that are made from that. */
#ifndef BCSG_SPACES_GRID_LISTING_H
#define BCSG_SPACES_GRID_LISTING_H

#include "spaces/grid/form.h"

/* Sorts by row from the top, then by column, then by label, and drops repeats. `scratch` has room
 * for as many cells. Returns how many are left. */
size_t bcsg_sort_cells(bcsg_cell *cells, size_t count, bcsg_cell *scratch);

/* Fills `grid->listing`. */
bcsg_status bcsg_grid_list(bcsg_grid *grid);

static inline bool bcsg_same_cell(const bcsg_cell *a, const bcsg_cell *b)
{
    return a->x == b->x && a->y == b->y;
}

bcsg_status bcsg_grid_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context);
bcsg_status bcsg_grid_put_text(bcsg_generator *g, bcsg_writer *writer);
bcsg_status bcsg_grid_picture(bcsg_generator *g, bcsg_picture *picture);

#endif
