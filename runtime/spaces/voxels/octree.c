/* The octree. After every write it is as small as it can be: no node is empty, and none holds one
 * terminal in all its eighths. Recursion is at most 60 levels deep. */
#include "spaces/voxels/octree.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_OCTANTS = 1 << 30 };

/* Of the node of that level which holds the cube. */
static uint32_t eighth_holding(const bcsg_cube *cube, int32_t level)
{
    return (uint32_t)(((uint64_t)cube->at[0] >> (level - 1) & 1) << 2 |
                      ((uint64_t)cube->at[1] >> (level - 1) & 1) << 1 |
                      ((uint64_t)cube->at[2] >> (level - 1) & 1));
}

static uint32_t root_eighth_holding(const bcsg_cube *cube)
{
    return (uint32_t)((cube->at[0] >= 0) << 2 | (cube->at[1] >= 0) << 1 | (cube->at[2] >= 0));
}

static bcsg_cube cube_around(const bcsg_cube *cube, int32_t level)
{
    const int64_t mask = -bcsg_edge_at(level);
    return (bcsg_cube){{cube->at[0] & mask, cube->at[1] & mask, cube->at[2] & mask}, level};
}

/* And is larger. */
static bool cube_holds(const bcsg_cube *outer, const bcsg_cube *cube)
{
    const uint64_t apart = (uint64_t)((outer->at[0] ^ cube->at[0]) | (outer->at[1] ^ cube->at[1]) |
                                      (outer->at[2] ^ cube->at[2]));
    return outer->level > cube->level && apart >> outer->level == 0;
}

static bool root_holds(const bcsg_voxels *form, const bcsg_cube *cube)
{
    const bcsg_cube eighth = bcsg_root_eighth(form, root_eighth_holding(cube));
    return cube_holds(&eighth, cube);
}

/* The lowest node above the finger that holds the cube, or BCSG_NONE. */
static uint32_t climb_to(const bcsg_voxels *form, const bcsg_cube *cube, int32_t *level)
{
    bcsg_cube around = form->finger_cube;
    uint32_t node = form->finger;
    for (; node != BCSG_NONE && !cube_holds(&around, cube); around.level++)
        node = form->nodes.items[node].parent;
    *level = around.level;
    return node;
}

bcsg_filling bcsg_find_filling(const bcsg_voxels *form, bcsg_cube *cube)
{
    const bcsg_cube outer = bcsg_root_eighth(form, root_eighth_holding(cube));
    bcsg_filling filling = form->root[root_eighth_holding(cube)];
    if (!cube_holds(&outer, cube))
        return BCSG_HOLLOW;
    int32_t level = outer.level;
    for (; level > cube->level && bcsg_kind_of(filling) == BCSG_BRANCH; level--)
        filling = bcsg_eighths_of(form, filling)[eighth_holding(cube, level)];
    if (filling != BCSG_HOLLOW)
        *cube = cube_around(cube, level);
    return filling;
}

/* There must be room. */
static uint32_t make_octant(bcsg_voxels *form, uint32_t parent, bcsg_filling all)
{
    uint32_t node = form->free_node;
    if (node != BCSG_NONE)
        form->free_node = form->nodes.items[node].parent;
    else
        node = (uint32_t)form->nodes.count++;
    form->nodes.items[node] = (bcsg_octant){{all, all, all, all, all, all, all, all}, parent};
    return node;
}

static void free_octant(bcsg_voxels *form, uint32_t node)
{
    form->nodes.items[node].parent = form->free_node;
    form->free_node = node;
}

static bool reserve_octants(bcsg_voxels *form)
{
    bcsg_generator *g = &form->generator;
    if (form->nodes.count > MOST_OCTANTS - BCSG_OUTER_LEVEL || g->site_slots >= MOST_OCTANTS)
        bcsg_fail(g, BCSG_LIMIT, "the form has more than 2^30 cubes");
    return g->state == BCSG_OK && BCSG_MAKE_ROOM(g, form->nodes, BCSG_OUTER_LEVEL);
}

/* Every cube that is written is in range, so only merging can take it too far. */
static bool grow_root(bcsg_voxels *form)
{
    if (form->root_level == BCSG_OUTER_LEVEL)
        bcsg_fail(&form->generator, BCSG_LIMIT,
                  "overflow: cubes merged into one with an edge above 2^29 at step %" PRIu64,
                  form->generator.steps);
    if (!reserve_octants(form))
        return false;
    for (uint32_t i = 0; i < 8; i++) {
        if (form->root[i] == BCSG_HOLLOW)
            continue;
        const uint32_t above = make_octant(form, BCSG_NONE, BCSG_HOLLOW);
        form->nodes.items[above].eighths[7 - i] = form->root[i];
        form->nodes.items[bcsg_number_of(form->root[i])].parent = above;
        form->root[i] = bcsg_filling_of(BCSG_BRANCH, above);
    }
    form->root_level++;
    return true;
}

static void count_watcher(bcsg_voxels *form, const bcsg_site *site, bool has_come)
{
    const int32_t level = ((const bcsg_voxels_site *)site)->level;
    if (!bcsg_voxels_plan_of(&form->generator)->groups[site->group].looks_around)
        return;
    form->watchers[level] += has_come ? 1 : UINT32_MAX;
    if (form->watchers[level] == has_come)
        form->watching_levels ^= UINT64_C(1) << level;
}

static bcsg_filling add_variable_cube(bcsg_voxels *form, const bcsg_cube *cube, uint32_t label,
                                      uint32_t depth, uint32_t node)
{
    bcsg_generator *g = &form->generator;
    const uint32_t group = label - bcsg_voxels_plan_of(g)->first_variable;
    bcsg_voxels_site *site = (bcsg_voxels_site *)bcsg_add_site(g, group, depth);
    if (!site)
        return BCSG_HOLLOW;
    memcpy(site->at, cube->at, sizeof site->at);
    site->level = cube->level;
    site->node = node;
    count_watcher(form, &site->site, true);
    if (bcsg_voxels_plan_of(g)->groups[group].merges && BCSG_MAKE_ROOM(g, form->mergers, 1))
        form->mergers.items[form->mergers.count++] = *cube;
    return bcsg_filling_of(BCSG_VARIABLE, site->site.id);
}

static void drop_variable_cube(bcsg_voxels *form, bcsg_filling variable)
{
    bcsg_site *site = bcsg_site_at(&form->generator, bcsg_number_of(variable));
    count_watcher(form, site, false);
    bcsg_remove_site(&form->generator, site);
}

static void note_changed_cube(bcsg_voxels *form, const bcsg_cube *cube)
{
    bcsg_generator *g = &form->generator;
    /* The sites of the start form are all new. */
    if (form->watching_levels && g->files_sites && g->steps > 0 &&
        BCSG_MAKE_ROOM(g, form->changed, 1))
        form->changed.items[form->changed.count++] = *cube;
}

static void drop_filling(bcsg_voxels *form, bcsg_filling filling)
{
    if (bcsg_kind_of(filling) == BCSG_VARIABLE)
        drop_variable_cube(form, filling);
    if (bcsg_kind_of(filling) != BCSG_BRANCH)
        return;
    for (uint32_t i = 0; i < 8; i++)
        drop_filling(form, bcsg_eighths_of(form, filling)[i]);
    free_octant(form, bcsg_number_of(filling));
}

static bool is_all_alike(const bcsg_octant *node)
{
    bcsg_filling difference = 0;
    for (uint32_t i = 1; i < 8; i++)
        difference |= node->eighths[i] ^ node->eighths[0];
    return difference == 0;
}

/* Merges upwards from the node, and leaves the finger where that ends. */
static void merge_octants(bcsg_voxels *form, uint32_t node, const bcsg_cube *cube, int32_t level)
{
    for (; node != BCSG_NONE && is_all_alike(&form->nodes.items[node]); level++) {
        const bcsg_filling all = form->nodes.items[node].eighths[0];
        if (all != BCSG_HOLLOW && level == form->root_level && !grow_root(form))
            break;
        const uint32_t parent = form->nodes.items[node].parent;
        if (parent == BCSG_NONE)
            form->root[root_eighth_holding(cube)] = BCSG_HOLLOW;
        else
            form->nodes.items[parent].eighths[eighth_holding(cube, level + 1)] = all;
        free_octant(form, node);
        node = parent;
    }
    form->finger = node;
    form->finger_cube = (bcsg_cube){{cube->at[0], cube->at[1], cube->at[2]}, level};
}

/* The node to come down from, or BCSG_NONE where there is nothing to do. */
static uint32_t enter_octree(bcsg_voxels *form, const bcsg_cube *cube, bool erases, int32_t *level)
{
    const uint32_t near = climb_to(form, cube, level);
    if (near != BCSG_NONE)
        return near;
    while (!root_holds(form, cube))
        if (!grow_root(form))
            return BCSG_NONE;
    bcsg_filling *top = &form->root[root_eighth_holding(cube)];
    if ((*top == BCSG_HOLLOW && erases) || !reserve_octants(form))
        return BCSG_NONE;
    if (*top == BCSG_HOLLOW)
        *top = bcsg_filling_of(BCSG_BRANCH, make_octant(form, BCSG_NONE, BCSG_HOLLOW));
    *level = form->root_level;
    return bcsg_number_of(*top);
}

void bcsg_write_cube(bcsg_voxels *form, const bcsg_cube *cube, uint32_t label, uint32_t depth)
{
    const bool is_variable =
        label != BCSG_NONE && label >= bcsg_voxels_plan_of(&form->generator)->first_variable;
    const bcsg_filling wanted =
        label == BCSG_NONE ? BCSG_HOLLOW : bcsg_filling_of(BCSG_TERMINAL, label);
    int32_t level;
    uint32_t node =
        reserve_octants(form) ? enter_octree(form, cube, label == BCSG_NONE, &level) : BCSG_NONE;
    if (node == BCSG_NONE)
        return;
    bcsg_filling *slot = &form->nodes.items[node].eighths[eighth_holding(cube, level)];
    while (*slot != wanted && level - 1 > cube->level) {
        if (bcsg_kind_of(*slot) == BCSG_VARIABLE) {
            const bcsg_cube whole = cube_around(cube, level - 1);
            note_changed_cube(form, &whole);
            drop_variable_cube(form, *slot);
            *slot = BCSG_HOLLOW;
            continue;
        }
        if (bcsg_kind_of(*slot) != BCSG_BRANCH)
            *slot = bcsg_filling_of(BCSG_BRANCH, make_octant(form, node, *slot));
        node = bcsg_number_of(*slot);
        slot = &form->nodes.items[node].eighths[eighth_holding(cube, --level)];
    }
    if (*slot != wanted) {
        drop_filling(form, *slot);
        *slot = is_variable ? add_variable_cube(form, cube, label, depth, node) : wanted;
        note_changed_cube(form, cube);
    }
    merge_octants(form, node, cube, level);
}

void bcsg_point_at_site(bcsg_voxels *form, const bcsg_site *site)
{
    form->finger = ((const bcsg_voxels_site *)site)->node;
    form->finger_cube = bcsg_cube_of_site(site);
    form->finger_cube.level++;
}

static bool visit_leaves(const bcsg_voxels *form, const bcsg_cube *cube, bcsg_filling filling,
                         bcsg_leaf_visitor *visit, void *context)
{
    if (bcsg_kind_of(filling) != BCSG_BRANCH)
        return filling == BCSG_HOLLOW || visit(context, cube, filling);
    for (uint32_t i = 0; i < 8; i++) {
        const bcsg_filling inner = bcsg_eighths_of(form, filling)[i];
        const bcsg_cube eighth = bcsg_eighth_of(cube, i);
        if (inner != BCSG_HOLLOW && !visit_leaves(form, &eighth, inner, visit, context))
            return false;
    }
    return true;
}

bool bcsg_each_leaf(const bcsg_voxels *form, bcsg_leaf_visitor *visit, void *context)
{
    for (uint32_t i = 0; i < 8; i++) {
        const bcsg_cube eighth = bcsg_root_eighth(form, i);
        if (!visit_leaves(form, &eighth, form->root[i], visit, context))
            return false;
    }
    return true;
}
