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
bcsg_status bcsg_grid_picture(bcsg_generator *g, bcsg_picture *picture);

/* For the label's `draw`. It sets `pose`, and refers to it. */
static inline bcsg_brush bcsg_brush_for_cell(const bcsg_generator *g, bcsg_cell cell,
                                             bcsg_painter *painter, bcsg_pose *pose)
{
    *pose = (bcsg_pose){bcsg_translation(cell.x, cell.y), g->canvas.pose.style};
    if (!g->canvas.has_fill)
        bcsg_style_fill(pose, bcsg_label_colour(cell.label));
    const uint64_t place = (uint64_t)(uint32_t)cell.x << 32 | (uint32_t)cell.y;
    return (bcsg_brush){.painter = painter,
                        .params = g->params,
                        .pose = pose,
                        .random = bcsg_scramble(bcsg_scramble(g->seed + cell.label) ^ place),
                        .restyling = g->settings.restylings[cell.label]};
}

#endif
