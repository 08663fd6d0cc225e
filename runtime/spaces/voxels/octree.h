/* A form of cubes, and what the files of this space share.
 *
 * The root's eight children meet at the origin, so they are no siblings and never merge. They are
 * kept larger than any cube, and the root grows by putting a new node above each. */
#ifndef BCSG_SPACES_VOXELS_OCTREE_H
#define BCSG_SPACES_VOXELS_OCTREE_H

#include "spaces/voxels/plan.h"

/* An eighth of a node: a kind, and above that a node's number, a label or a site's id. */
typedef uint32_t bcsg_filling;
enum { BCSG_HOLLOW, BCSG_BRANCH, BCSG_TERMINAL, BCSG_VARIABLE };

static inline uint32_t bcsg_kind_of(bcsg_filling filling)
{
    return filling & 3;
}

static inline uint32_t bcsg_number_of(bcsg_filling filling)
{
    return filling >> 2;
}

static inline bcsg_filling bcsg_filling_of(uint32_t kind, uint32_t number)
{
    return number << 2 | kind;
}

/* Eighths are numbered 4 for the upper x, plus 2 for y, plus 1 for z. */
typedef struct bcsg_octant {
    bcsg_filling eighths[8];
    uint32_t parent; /* BCSG_NONE under the root; once it is gone, the next free node */
} bcsg_octant;

typedef struct bcsg_voxels {
    bcsg_generator generator;
    BCSG_ARRAY(bcsg_octant) nodes;
    uint32_t free_node;
    bcsg_filling root[8];
    int32_t root_level; /* of its children */
    /* Where the last write ended, and the next one starts. */
    uint32_t finger;
    bcsg_cube finger_cube;

    bcsg_cube origin;                    /* of the rule that is firing */
    uint32_t depth;                      /* of what it writes */
    BCSG_ARRAY(bcsg_cube) changed;       /* in this step */
    BCSG_ARRAY(bcsg_cube) mergers;       /* its new variables that may merge */
    uint32_t watchers[BCSG_OUTER_LEVEL]; /* by level, how many sites look around them */
    uint64_t watching_levels;
    double picture_side;
} bcsg_voxels;

static inline const bcsg_voxels_plan *bcsg_voxels_plan_of(const bcsg_generator *g)
{
    return g->grammar->plan;
}

static inline const bcsg_filling *bcsg_eighths_of(const bcsg_voxels *form, bcsg_filling branch)
{
    return form->nodes.items[bcsg_number_of(branch)].eighths;
}

static inline bcsg_cube bcsg_eighth_of(const bcsg_cube *cube, uint32_t nth)
{
    const int64_t half = bcsg_edge_at(cube->level - 1);
    return (bcsg_cube){{cube->at[0] + (nth & 4 ? half : 0), cube->at[1] + (nth & 2 ? half : 0),
                        cube->at[2] + (nth & 1 ? half : 0)},
                       cube->level - 1};
}

static inline bcsg_cube bcsg_root_eighth(const bcsg_voxels *form, uint32_t nth)
{
    const int64_t low = -bcsg_edge_at(form->root_level);
    return bcsg_eighth_of(&(bcsg_cube){{low, low, low}, form->root_level + 1}, nth);
}

/* Of a terminal or a variable. */
static inline uint32_t bcsg_label_of_filling(const bcsg_voxels *form, bcsg_filling leaf)
{
    const bcsg_generator *g = &form->generator;
    return bcsg_kind_of(leaf) == BCSG_TERMINAL ? bcsg_number_of(leaf)
                                               : bcsg_voxels_plan_of(g)->first_variable +
                                                     bcsg_site_at(g, bcsg_number_of(leaf))->group;
}

/* ---- octree.c ---- */

/* What fills the cube: the leaf that it lies in, whose cube then replaces it, or its branch.
 * The cube is no larger than the largest in the form. */
bcsg_filling bcsg_find_filling(const bcsg_voxels *form, bcsg_cube *cube);
/* Replaces what is there with a cube of any label, or with BCSG_NONE nothing. It cracks and merges
 * terminals, but merges no variables. */
void bcsg_write_cube(bcsg_voxels *form, const bcsg_cube *cube, uint32_t label, uint32_t depth);
/* So that the next write near this variable need not come down from the root. */
void bcsg_point_at_site(bcsg_voxels *form, const bcsg_site *site);

/* Every terminal and variable, from the back to the front as seen from (1,1,1), until `visit`
 * returns false. */
typedef bool bcsg_leaf_visitor(void *context, const bcsg_cube *cube, bcsg_filling leaf);
bool bcsg_each_leaf(const bcsg_voxels *form, bcsg_leaf_visitor *visit, void *context);

/* ---- voxels.c ---- */

/* Ends a step: merges the variables that `merge` lists, all the way up. */
void bcsg_merge_new_variables(bcsg_voxels *form);

/* ---- surface.c ---- */

/* A stroke of BCSG_UNSET_STROKE is left to the picture. */
bcsg_ink bcsg_ink_of_leaf(const bcsg_voxels *form, const bcsg_cube *cube, bcsg_filling leaf);

/* What a cube's side is seen through. Sides are numbered twice the axis, plus 1 for the upper. */
typedef struct bcsg_exposure {
    const bcsg_voxels *form;
    uint32_t side;
    bool sees_through; /* what is not opaque */
    uint32_t glass;    /* but for this label, from bcsg_glass_of */
    /* For each square of the side that shows, as the cube that is in front of it. False ends it
     * all. */
    bool (*visit)(void *context, const bcsg_cube *front);
    void *context;
} bcsg_exposure;

/* Translucent cubes of one label are one body, with no sides between them. */
static inline uint32_t bcsg_glass_of(uint32_t label, uint32_t fill)
{
    return (fill & 255) < 255 ? label : BCSG_NONE;
}

bool bcsg_each_exposed_square(const bcsg_exposure *exposure, const bcsg_cube *cube);
bcsg_status bcsg_voxels_each_facet(bcsg_generator *g, bool sees_through, bcsg_facet_visitor *visit,
                                   void *context);

/* ---- picture.c ---- */

bcsg_status bcsg_voxels_picture(bcsg_generator *g, bcsg_picture *picture);
/* Its hexagon. */
void bcsg_paint_silhouette(const bcsg_cube *cube, bcsg_painter *painter, const bcsg_ink *ink);

#endif
