/* What the compiler works out for a grid grammar. */
#ifndef MODEL_GRID_H
#define MODEL_GRID_H

#include "model/grammar.h"

typedef struct grid_cell {
    const label *named;
    int32_t x, y;
} grid_cell;

/* An option's plan: what it writes, each cell once and in the order written, and its `if`, whose
 * probes have amounts for offsets. */
typedef struct grid_option {
    const grid_cell *cells;
    size_t cell_count;
    const value *condition;
} grid_option;

typedef struct grid_probe {
    const amount *x, *y;
} grid_probe;

typedef struct grid_plan {
    GPtrArray *probes; /* each once; a probe's value holds its place here in `index` */
} grid_plan;

/* Whether the piece is a cell whose place the compiler knows. */
bool is_fixed_cell(const piece *leaf);
grid_cell fixed_cell(const piece *leaf);

#endif
