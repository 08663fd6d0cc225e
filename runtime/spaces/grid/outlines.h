/* Paints touching squares of one colour as one outline, so that no viewer shows seams between them.
 */
#ifndef BCSG_SPACES_GRID_OUTLINES_H
#define BCSG_SPACES_GRID_OUTLINES_H

#include "drawing/picture.h"

/* The cells of row y from x0 to x1, ends included. */
typedef struct bcsg_cell_run {
    uint32_t colour;
    int32_t y, x0, x1;
} bcsg_cell_run;

/* Runs of one colour must not touch within a row. Reorders them. */
bcsg_status bcsg_paint_runs(bcsg_cell_run *runs, size_t count, bcsg_painter *painter,
                            bcsg_memory *memory);

#endif
