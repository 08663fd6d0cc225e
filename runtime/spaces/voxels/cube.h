/* Cubes in whole numbers. The compiler checks and turns a rule's cubes in the same terms. */
#ifndef BCSG_SPACES_VOXELS_CUBE_H
#define BCSG_SPACES_VOXELS_CUBE_H

#include "base/maths.h"

/* A cube of level 0 is the finest, with an edge of 2^-30. Coordinates count in those edges, and
 * stay within 2^BCSG_OUTER_LEVEL of the origin. */
enum { BCSG_UNIT_LEVEL = 30, BCSG_OUTER_LEVEL = 60 };

typedef struct bcsg_cube {
    int64_t at[3]; /* its lowest corner, a multiple of its edge */
    int32_t level;
} bcsg_cube;

/* A cube of a rule. Its edge is its site's, halved `halvings` times, and it counts in that edge. */
typedef struct bcsg_voxel {
    int32_t at[3];
    int32_t halvings;
    uint32_t label;
} bcsg_voxel;

/* A cube in the grammar's own units, which may be on no lattice at all. */
typedef struct bcsg_block {
    double x, y, z, edge;
} bcsg_block;

/* Cells of a site's size, from the site, ends included. */
typedef struct bcsg_cell_range {
    int32_t low[3], high[3];
} bcsg_cell_range;

extern const struct bcsg_space bcsg_voxels_space;

static inline int64_t bcsg_edge_at(int32_t level)
{
    return INT64_C(1) << level;
}

static inline double bcsg_in_units(int64_t length)
{
    return (double)length * 0x1p-30;
}

static inline bcsg_block bcsg_block_of(const bcsg_cube *cube)
{
    return (bcsg_block){bcsg_in_units(cube->at[0]), bcsg_in_units(cube->at[1]),
                        bcsg_in_units(cube->at[2]), bcsg_in_units(bcsg_edge_at(cube->level))};
}

static inline bcsg_block bcsg_block_within(bcsg_block outer, bcsg_block inner)
{
    return (bcsg_block){outer.x + outer.edge * inner.x, outer.y + outer.edge * inner.y,
                        outer.z + outer.edge * inner.z, outer.edge * inner.edge};
}

typedef enum bcsg_misfit {
    BCSG_FITS_LATTICE,
    BCSG_ODD_EDGE,
    BCSG_OFF_LATTICE,
    BCSG_OUT_OF_RANGE
} bcsg_misfit;

static inline bcsg_misfit bcsg_cube_of_block(bcsg_block block, bcsg_cube *cube)
{
    int exponent = 0;
    if (!(block.edge > 0) || !isfinite(block.edge) ||
        fabs(frexp(block.edge * 1.5, &exponent) - 0.75) > 1e-12)
        return BCSG_ODD_EDGE;
    cube->level = exponent - 1 + BCSG_UNIT_LEVEL;
    if (cube->level < 0 || cube->level >= BCSG_OUTER_LEVEL)
        return BCSG_OUT_OF_RANGE;
    const double at[] = {block.x, block.y, block.z};
    for (int i = 0; i < 3; i++) {
        int64_t edges;
        if (!(at[i] >= -0x1p30 && at[i] < 0x1p30))
            return BCSG_OUT_OF_RANGE;
        if (!bcsg_to_whole(ldexp(at[i], 1 - exponent), &edges))
            return BCSG_OFF_LATTICE;
        cube->at[i] = edges * bcsg_edge_at(cube->level);
    }
    return BCSG_FITS_LATTICE;
}

/* To follow "this cube". */
static inline const char *bcsg_misfit_words(bcsg_misfit misfit)
{
    return misfit == BCSG_ODD_EDGE ? "has an edge that is no power of two"
           : misfit == BCSG_OFF_LATTICE
               ? "is off its lattice: its corner must be a multiple of its edge"
               : "is out of range: edges are from 2^-30 to 2^29, and corners within 2^30";
}

#endif
