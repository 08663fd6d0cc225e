/* The voxels space, as generated rules use it. A site is a variable. The compiler hands over each
 * orientation of a rule as cubes that are placed by their site's corner and edge. */
#ifndef BCSG_SPACES_VOXELS_VOXELS_H
#define BCSG_SPACES_VOXELS_VOXELS_H

#include "spaces/voxels/plan.h"

/* Whether each voxel's label fills it; and whether each is empty. */
bool bcsg_voxels_are_there(const bcsg_generator *g, const bcsg_site *site, const bcsg_voxel *voxels,
                           size_t count);
bool bcsg_voxels_are_empty(const bcsg_generator *g, const bcsg_site *site, const bcsg_voxel *voxels,
                           size_t count);
/* Whether all of them, or a part of one, lie in the box x0, y0, z0, x1, y1, z1. */
bool bcsg_voxels_lie_within(const bcsg_site *site, const bcsg_voxel *voxels, size_t count,
                            const double box[6], bool needs_all);

/* Removes the variable. What is put or erased next is placed by it. */
void bcsg_voxels_take(bcsg_generator *g, bcsg_site *site);
/* A label of BCSG_NONE erases. */
void bcsg_voxels_put(bcsg_generator *g, bcsg_voxel voxel);
void bcsg_voxels_put_all(bcsg_generator *g, const bcsg_voxel *voxels, size_t count);

typedef struct bcsg_start_cube {
    bcsg_cube cube;
    uint32_t label;
} bcsg_start_cube;

void bcsg_voxels_start_with(bcsg_generator *g, const bcsg_start_cube *cubes, size_t count);
/* For a start that depends on params. */
void bcsg_voxels_put_block(bcsg_generator *g, uint32_t label, bcsg_block block,
                           const bcsg_place *place);

#endif
