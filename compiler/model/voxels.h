/* What the compiler works out for a voxels grammar. */
#ifndef MODEL_VOXELS_H
#define MODEL_VOXELS_H

#include "model/grammar.h"
#include "spaces/voxels/cube.h"

typedef struct voxel_list {
    const bcsg_voxel *voxels;
    size_t count;
} voxel_list;

/* An option's plan. */
typedef struct voxels_option {
    voxel_list context, right;
    voxel_list writes; /* the context's erasures and then the right, less what they share */
    voxel_list vacant; /* what `avoid present` looks at */
} voxels_option;

typedef struct voxels_plan {
    const bcsg_cell_range *watched;
    size_t watched_count;
    bool erases;
} voxels_plan;

/* For a placement that is constant. */
bcsg_block block_of_placement(const placement *placed);

#endif
