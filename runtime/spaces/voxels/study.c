/* Studying voxels. A merged octree is the same however it came about, so its leaves are packed in
 * order. */
#include "spaces/voxels/octree.h"
#include "spaces/voxels/voxels.h"
#include "study/space.h"

static bool pack_leaf(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    bcsg_packer *packer = context;
    bcsg_pack(packer, bcsg_label_of_filling((const bcsg_voxels *)packer->g, leaf));
    bcsg_pack(packer, (uint64_t)cube->level);
    for (size_t i = 0; i < 3; i++)
        bcsg_pack_signed(packer, cube->at[i] / bcsg_edge_at(cube->level));
    if (packer->with_depths && bcsg_kind_of(leaf) == BCSG_VARIABLE)
        bcsg_pack(packer, bcsg_site_at(packer->g, bcsg_number_of(leaf))->depth);
    return true;
}

/* A search saves what a rule has written without settling it. */
static void save_voxels(bcsg_generator *g, bcsg_packer *packer)
{
    bcsg_merge_new_variables((bcsg_voxels *)g);
    bcsg_each_leaf((const bcsg_voxels *)g, pack_leaf, packer);
}

static void load_voxels(bcsg_generator *g, bcsg_unpacker *unpacker)
{
    while (unpacker->next < unpacker->end) {
        const uint32_t label = (uint32_t)bcsg_unpack(unpacker);
        bcsg_cube cube = {.level = (int32_t)bcsg_unpack(unpacker)};
        for (size_t i = 0; i < 3; i++)
            cube.at[i] = bcsg_unpack_signed(unpacker) * bcsg_edge_at(cube.level);
        const bool has_depth = unpacker->with_depths && g->grammar->labels[label].is_variable;
        bcsg_write_cube((bcsg_voxels *)g, &cube, label,
                        has_depth ? (uint32_t)bcsg_unpack(unpacker) : 0);
    }
}

static bool put_voxels_item(bcsg_generator *g, const bcsg_item *item)
{
    bcsg_cube cube;
    if (item->dimensions != 3 ||
        bcsg_cube_of_block(
            (bcsg_block){item->at[0], item->at[1], item->at[2], item->size != 0 ? item->size : 1},
            &cube) != BCSG_FITS_LATTICE)
        return false;
    bcsg_write_cube((bcsg_voxels *)g, &cube, (uint32_t)item->label_index, 0);
    return true;
}

static bool spend_volume(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    double *spare = context;
    const double edge = bcsg_block_of(cube).edge;
    *spare -= bcsg_kind_of(leaf) == BCSG_TERMINAL ? edge * edge * edge : 0;
    return *spare >= 0;
}

/* Where no rule can take a terminal away, their volume only grows. */
static bool voxels_may_become(bcsg_generator *g, const bcsg_target *target)
{
    double spare = 0;
    if (bcsg_voxels_plan_of(g)->erases)
        return true;
    for (size_t i = 0; i < target->items.count; i++) {
        const double edge = target->numbers.items[target->items.items[i].first + 3];
        spare += edge * edge * edge * (1 + 1e-9);
    }
    return bcsg_each_leaf((const bcsg_voxels *)g, spend_volume, &spare);
}

static bcsg_site *write_voxels_left(bcsg_generator *g, const bcsg_rule *rule)
{
    const bcsg_context *context =
        &bcsg_voxels_plan_of(g)->groups[rule->group].contexts[rule->first_option];
    bcsg_voxels *form = (bcsg_voxels *)g;
    form->origin = (bcsg_cube){{0, 0, 0}, BCSG_UNIT_LEVEL};
    form->depth = 0;
    bcsg_voxels_put_all(g, context->voxels, context->count);
    bcsg_voxels_put(g, (bcsg_voxel){{0, 0, 0}, 0, rule->label});
    return bcsg_next_site(g, NULL);
}

static void mark_voxels_site(const bcsg_generator *g, const bcsg_site *site, bcsg_painter *painter,
                             const bcsg_ink *ink)
{
    (void)g;
    const bcsg_cube cube = bcsg_cube_of_site(site);
    bcsg_paint_silhouette(&cube, painter, ink);
}

const bcsg_study_space bcsg_voxels_study = {
    .save = save_voxels,
    .load = load_voxels,
    .put_item = put_voxels_item,
    .may_become = voxels_may_become,
    .write_left = write_voxels_left,
    .mark = mark_voxels_site,
};
