/* The grid space, as generated rules use it. A form keeps only the books that its grammar needs:
 *
 * - Terminals go on a log, repeats and all. It is sorted into a set when someone looks.
 * - Variables are sites. Those that could land on their like are also in a hash index.
 * - Where rules look at other cells, a map from each cell to what it holds is kept as well. */
#ifndef BCSG_SPACES_GRID_GRID_H
#define BCSG_SPACES_GRID_GRID_H

#include "spaces/grid/form.h"

extern const bcsg_space bcsg_grid_space;

void bcsg_grid_fail_for_overflow(bcsg_generator *g);
bool bcsg_grid_grow_log(bcsg_generator *g);

/* Writes a terminal, in a grammar that keeps no map. */
static inline void bcsg_grid_log(bcsg_generator *g, uint32_t label, int64_t x, int64_t y)
{
    bcsg_grid *grid = (bcsg_grid *)g;
    if (BCSG_RARELY(!bcsg_is_on_grid(x, y)))
        bcsg_grid_fail_for_overflow(g);
    else if (!BCSG_RARELY(grid->log.count == grid->log.capacity) || bcsg_grid_grow_log(g))
        grid->log.items[grid->log.count++] = (bcsg_cell){(int32_t)x, (int32_t)y, label};
}

/* Turns the sole site into the one variable that its rule writes, in a grammar that keeps no map.
 */
static inline void bcsg_grid_move(bcsg_generator *g, bcsg_site *site, uint32_t group, int64_t x,
                                  int64_t y)
{
    if (BCSG_RARELY(!bcsg_is_on_grid(x, y)))
        bcsg_grid_fail_for_overflow(g);
    site->group = group;
    site->born = g->steps;
    site->depth = bcsg_depth_below(site);
    ((bcsg_grid_site *)site)->x = (int32_t)x;
    ((bcsg_grid_site *)site)->y = (int32_t)y;
}

/* Removes a variable. */
void bcsg_grid_take(bcsg_generator *g, bcsg_site *site);
/* Writes any label, in any grammar. */
void bcsg_grid_put(bcsg_generator *g, uint32_t label, int64_t x, int64_t y, uint32_t depth);
void bcsg_grid_put_all(bcsg_generator *g, const bcsg_cell *cells, size_t count, int64_t x,
                       int64_t y, uint32_t depth);
/* For a start that depends on params: writes at the frame's origin, which must be a cell. */
void bcsg_grid_put_at(bcsg_generator *g, uint32_t label, const bcsg_pose *pose,
                      const bcsg_place *place);

/* An offset from a param, held to where no sum with a coordinate can overflow or reach a cell. */
static inline int64_t bcsg_grid_reach(int64_t offset)
{
    const int64_t far = INT64_C(1) << 40;
    return offset > far ? far : offset < -far ? -far : offset;
}

bool bcsg_grid_is_empty(const bcsg_generator *g, int64_t x, int64_t y);
bool bcsg_grid_are_empty(const bcsg_generator *g, const bcsg_cell *cells, size_t count, int64_t x,
                         int64_t y);
bool bcsg_grid_has(const bcsg_generator *g, uint32_t label, int64_t x, int64_t y);

/* `box` is x0, y0, x1, y1, ends included. */
static inline bool bcsg_grid_holds_box(const double box[4], int64_t left, int64_t bottom,
                                       int64_t right, int64_t top)
{
    return (double)left >= box[0] && (double)bottom >= box[1] && (double)right <= box[2] &&
           (double)top <= box[3];
}

bool bcsg_grid_any_inside(const double box[4], const bcsg_cell *cells, size_t count, int64_t x,
                          int64_t y);

#endif
