/* The sites of a form of cubes, and what the compiler works out about its rules. */
#ifndef BCSG_SPACES_VOXELS_PLAN_H
#define BCSG_SPACES_VOXELS_PLAN_H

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

#endif
