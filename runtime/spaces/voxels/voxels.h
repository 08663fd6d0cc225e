/* The voxels space, as generated rules use it. A site is a variable. The compiler hands over each
 * orientation of a rule as cubes that are placed by their site's corner and edge. */
#ifndef BCSG_SPACES_VOXELS_VOXELS_H
#define BCSG_SPACES_VOXELS_VOXELS_H

#include "derive/step.h"
#include "spaces/voxels/cube.h"

typedef struct bcsg_voxels_site {
    bcsg_site site;
    int64_t at[3];
    int32_t level;
    uint32_t node; /* of the octree, that holds it */
} bcsg_voxels_site;

/* The terminals on an option's left-hand side. */
typedef struct bcsg_context {
    const bcsg_voxel *voxels;
    uint32_t count;
    bool keeps_size; /* it is not `under scale` */
} bcsg_context;

typedef struct bcsg_voxel_group {
    const bcsg_context *contexts; /* for each option */
    bool merges, looks_around;
} bcsg_voxel_group;

typedef struct bcsg_voxels_plan {
    uint32_t first_variable; /* the label of group 0; the others follow it */
    const bcsg_voxel_group *groups;
    const bcsg_cell_range *watched; /* all that any rule looks at */
    uint32_t watched_count;
    bool erases; /* some rule takes a terminal away */
} bcsg_voxels_plan;

static inline bcsg_cube bcsg_cube_of_site(const bcsg_site *site)
{
    const bcsg_voxels_site *own = (const bcsg_voxels_site *)site;
    return (bcsg_cube){{own->at[0], own->at[1], own->at[2]}, own->level};
}

static inline bcsg_block bcsg_block_of_site(const bcsg_site *site)
{
    const bcsg_cube cube = bcsg_cube_of_site(site);
    return bcsg_block_of(&cube);
}

static inline bool bcsg_is_unit_site(const bcsg_site *site)
{
    return ((const bcsg_voxels_site *)site)->level == BCSG_UNIT_LEVEL;
}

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
