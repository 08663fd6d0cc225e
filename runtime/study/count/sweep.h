/* An order of a grid's cells in which no rule moves a variable backwards. */
#ifndef BCSG_STUDY_COUNT_SWEEP_H
#define BCSG_STUDY_COUNT_SWEEP_H

#include "study/count/state_graph.h"

/* False where none was found. */
bool bcsg_find_sweep(const bcsg_grammar *grammar, bcsg_sweep *sweep);

/* A place is a cell in the sweep's own two coordinates. */
static inline void bcsg_place_of_cell(const bcsg_sweep *sweep, const bcsg_written *cell,
                                      int64_t place[2])
{
    place[0] = sweep->a * cell->x + sweep->b * cell->y;
    place[1] = sweep->a * cell->y - sweep->b * cell->x;
}

static inline void bcsg_cell_of_place(const bcsg_sweep *sweep, const int64_t place[2], int64_t *x,
                                      int64_t *y)
{
    const int64_t norm = sweep->a * sweep->a + sweep->b * sweep->b;
    *x = (sweep->a * place[0] - sweep->b * place[1]) / norm;
    *y = (sweep->b * place[0] + sweep->a * place[1]) / norm;
}

static inline int bcsg_compare_places(const int64_t one[2], const int64_t other[2])
{
    const size_t axis = one[0] == other[0];
    return (one[axis] > other[axis]) - (one[axis] < other[axis]);
}

#endif
