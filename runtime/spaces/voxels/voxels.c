/* Rules on the octree: placing their cubes, merging variables once a step is over, and waking the
 * sites that look at what changed. */
#include "spaces/voxels/voxels.h"
#include "spaces/voxels/octree.h"

#include <inttypes.h>
#include <string.h>

/* ---- Looking ---- */

/* False where it is out of range, or finer than the finest. Its corner must also be exact as a
 * double. */
static inline bool place_voxel(const bcsg_cube *origin, const bcsg_voxel *voxel, bcsg_cube *cube)
{
    cube->level = origin->level - voxel->halvings;
    if (cube->level < 0)
        return false;
    const int32_t most_level =
        cube->level + 52 < BCSG_OUTER_LEVEL ? cube->level + 52 : BCSG_OUTER_LEVEL;
    const int64_t most = bcsg_edge_at(most_level),
                  most_edges = bcsg_edge_at(BCSG_OUTER_LEVEL + 1 - cube->level);
    for (size_t i = 0; i < 3; i++) {
        if (voxel->at[i] > most_edges || voxel->at[i] < -most_edges)
            return false;
        cube->at[i] = origin->at[i] + voxel->at[i] * bcsg_edge_at(cube->level);
        if (cube->at[i] >= most || cube->at[i] < -most)
            return false;
    }
    return true;
}

static bcsg_filling filling_of_voxel(const bcsg_generator *g, const bcsg_site *site,
                                     bcsg_voxel voxel)
{
    const bcsg_cube origin = bcsg_cube_of_site(site);
    /* One that is finer than the finest lies in one of those. */
    for (; voxel.halvings > origin.level; voxel.halvings--)
        for (size_t i = 0; i < 3; i++)
            voxel.at[i] = (voxel.at[i] - (voxel.at[i] & 1)) / 2;
    bcsg_cube cube;
    return place_voxel(&origin, &voxel, &cube) ? bcsg_find_filling((const bcsg_voxels *)g, &cube)
                                               : BCSG_HOLLOW;
}

bool bcsg_voxels_are_there(const bcsg_generator *g, const bcsg_site *site, const bcsg_voxel *voxels,
                           size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (filling_of_voxel(g, site, voxels[i]) != bcsg_filling_of(BCSG_TERMINAL, voxels[i].label))
            return false;
    return true;
}

bool bcsg_voxels_are_empty(const bcsg_generator *g, const bcsg_site *site, const bcsg_voxel *voxels,
                           size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (filling_of_voxel(g, site, voxels[i]) != BCSG_HOLLOW)
            return false;
    return true;
}

/* Touching is not enough. A box with no thickness has the cubes that stand on it or pass through.
 */
static bool reaches_into(double low, double high, double from, double to)
{
    return from == to ? low <= from && from < high : bcsg_max(low, from) < bcsg_min(high, to);
}

bool bcsg_voxels_lie_within(const bcsg_site *site, const bcsg_voxel *voxels, size_t count,
                            const double box[6], bool needs_all)
{
    const bcsg_block origin = bcsg_block_of_site(site);
    const double corner[] = {origin.x, origin.y, origin.z};
    for (size_t i = 0; i < count; i++) {
        const double edge = origin.edge / (double)bcsg_edge_at(voxels[i].halvings);
        bool is_within = true;
        for (size_t k = 0; k < 3; k++) {
            const double low = corner[k] + voxels[i].at[k] * edge, high = low + edge;
            is_within &= needs_all ? low >= box[k] && high <= box[k + 3]
                                   : reaches_into(low, high, box[k], box[k + 3]);
        }
        if (is_within != needs_all)
            return is_within;
    }
    return needs_all;
}

static bool voxels_rule_occurs(const bcsg_generator *g, const bcsg_site *site,
                               const bcsg_rule *rule)
{
    const bcsg_context *contexts =
        bcsg_voxels_plan_of(g)->groups[rule->group].contexts + rule->first_option;
    for (uint32_t i = 0; i < rule->option_count; i++)
        if ((!contexts[i].keeps_size || bcsg_is_unit_site(site)) &&
            bcsg_voxels_are_there(g, site, contexts[i].voxels, contexts[i].count))
            return true;
    return false;
}

/* ---- Writing ---- */

void bcsg_voxels_take(bcsg_generator *g, bcsg_site *site)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    form->origin = bcsg_cube_of_site(site);
    form->depth = bcsg_depth_below(site);
    bcsg_point_at_site(form, site);
    bcsg_write_cube(form, &form->origin, BCSG_NONE, 0);
}

void bcsg_voxels_put(bcsg_generator *g, bcsg_voxel voxel)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    bcsg_cube cube;
    if (place_voxel(&form->origin, &voxel, &cube))
        bcsg_write_cube(form, &cube, voxel.label, form->depth);
    else if (cube.level < 0)
        bcsg_fail(g, BCSG_LIMIT,
                  "the octree ran out of depth at step %" PRIu64 ": no edge is below 2^-30\n"
                  "  `stop size`, `stop depth` or an `if` can end a recursion",
                  g->steps);
    else
        bcsg_fail(g, BCSG_LIMIT,
                  "overflow: a cube reached beyond 2^30, or 2^52 of its edges, from the origin at "
                  "step %" PRIu64,
                  g->steps);
}

void bcsg_voxels_put_all(bcsg_generator *g, const bcsg_voxel *voxels, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bcsg_voxels_put(g, voxels[i]);
}

void bcsg_voxels_start_with(bcsg_generator *g, const bcsg_start_cube *cubes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bcsg_write_cube((bcsg_voxels *)g, &cubes[i].cube, cubes[i].label, 0);
}

void bcsg_voxels_put_block(bcsg_generator *g, uint32_t label, bcsg_block block,
                           const bcsg_place *place)
{
    bcsg_cube cube;
    const bcsg_misfit misfit = bcsg_cube_of_block(block, &cube);
    if (misfit == BCSG_FITS_LATTICE)
        bcsg_write_cube((bcsg_voxels *)g, &cube, label, 0);
    else if (misfit == BCSG_OUT_OF_RANGE)
        bcsg_fail(g, BCSG_LIMIT, "overflow: a cube of the start %s", bcsg_misfit_words(misfit));
    else
        bcsg_fail_at(g, place, "this cube %s", bcsg_misfit_words(misfit));
}

/* ---- After a step ---- */

/* The merged variable is as deep as the deepest of the eight, and may merge in its turn. */
static void merge_variables(bcsg_voxels *form, bcsg_cube cube)
{
    bcsg_generator *g = &form->generator;
    const bcsg_filling found = bcsg_find_filling(form, &cube);
    if (bcsg_kind_of(found) != BCSG_VARIABLE)
        return;
    const bcsg_site *site = bcsg_site_at(g, bcsg_number_of(found));
    const bcsg_filling *siblings =
        form->nodes.items[((const bcsg_voxels_site *)site)->node].eighths;
    uint32_t depth = 0;
    for (uint32_t i = 0; i < 8; i++) {
        const bcsg_site *other = bcsg_kind_of(siblings[i]) == BCSG_VARIABLE
                                     ? bcsg_site_at(g, bcsg_number_of(siblings[i]))
                                     : NULL;
        if (!other || other->group != site->group ||
            !bcsg_voxels_plan_of(g)->groups[site->group].merges)
            return;
        depth = other->depth > depth ? other->depth : depth;
    }
    cube.level++;
    for (size_t i = 0; i < 3; i++)
        cube.at[i] &= -bcsg_edge_at(cube.level);
    bcsg_write_cube(form, &cube, bcsg_label_of_filling(form, found), depth);
}

void bcsg_merge_new_variables(bcsg_voxels *form)
{
    for (size_t i = 0; i < form->mergers.count; i++)
        merge_variables(form, form->mergers.items[i]);
    form->mergers.count = 0;
}

/* Where the variables of one level lie, if they look at some cube: in their own edges, from the
 * root's lowest corner, ends included. */
typedef struct watcher_range {
    int64_t low[3], high[3];
} watcher_range;

/* The eighths start at `corner`, and each is `half` of those edges wide. */
static void wake_watchers(bcsg_voxels *form, const watcher_range *range,
                          const bcsg_filling eighths[8], const int64_t corner[3], int64_t half)
{
    static const uint32_t lower_eighths[] = {0x0f, 0x33, 0x55};
    bcsg_generator *g = &form->generator;
    uint32_t within = 0xff;
    for (size_t i = 0; i < 3; i++) {
        within &= range->low[i] < corner[i] + half ? 0xff : ~lower_eighths[i];
        within &= range->high[i] >= corner[i] + half ? 0xff : lower_eighths[i];
    }
    for (; within; within &= within - 1) {
        const uint32_t nth = bcsg_lowest_bit(within), kind = bcsg_kind_of(eighths[nth]);
        if (kind == BCSG_BRANCH && half > 1) {
            const int64_t inner[] = {corner[0] + (nth & 4 ? half : 0),
                                     corner[1] + (nth & 2 ? half : 0),
                                     corner[2] + (nth & 1 ? half : 0)};
            wake_watchers(form, range, bcsg_eighths_of(form, eighths[nth]), inner, half / 2);
        } else if (kind == BCSG_VARIABLE && half == 1) {
            const bcsg_site *site = bcsg_site_at(g, bcsg_number_of(eighths[nth]));
            if (bcsg_voxels_plan_of(g)->groups[site->group].looks_around && site->born < g->steps)
                bcsg_wake_site(g, site);
        }
    }
}

static void wake_watchers_of(bcsg_voxels *form, const bcsg_cube *changed, int32_t level,
                             const bcsg_cell_range *watched)
{
    const int64_t half = bcsg_edge_at(form->root_level - level);
    watcher_range range;
    for (size_t i = 0; i < 3; i++) {
        const int64_t at = changed->at[i] + bcsg_edge_at(form->root_level);
        range.low[i] = (at >> level) - watched->high[i];
        range.high[i] = ((at + bcsg_edge_at(changed->level) - 1) >> level) - watched->low[i];
        if (range.high[i] < 0 || range.low[i] >= 2 * half)
            return;
    }
    wake_watchers(form, &range, form->root, (const int64_t[]){0, 0, 0}, half);
}

static void settle_voxels(bcsg_generator *g)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    const bcsg_voxels_plan *plan = bcsg_voxels_plan_of(g);
    bcsg_merge_new_variables(form);
    for (size_t i = 0; i < form->changed.count; i++)
        for (uint64_t levels = form->watching_levels; levels; levels &= levels - 1)
            for (uint32_t k = 0; k < plan->watched_count; k++)
                wake_watchers_of(form, &form->changed.items[i], (int32_t)bcsg_lowest_bit(levels),
                                 &plan->watched[k]);
    form->changed.count = 0;
}

/* ---- The space ---- */

typedef struct voxels_listing {
    const bcsg_voxels *form;
    bcsg_visitor *visit;
    void *context;
} voxels_listing;

static bool list_leaf(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    const voxels_listing *listing = context;
    const uint32_t label = bcsg_label_of_filling(listing->form, leaf);
    const bcsg_block block = bcsg_block_of(cube);
    return listing->visit(
        listing->context,
        &(bcsg_item){.label = listing->form->generator.grammar->labels[label].name,
                     .label_index = label,
                     .is_variable = bcsg_kind_of(leaf) == BCSG_VARIABLE,
                     .at = (const double[]){block.x, block.y, block.z},
                     .dimensions = 3,
                     .size = block.edge});
}

static bcsg_status voxels_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context)
{
    const bcsg_voxels *form = (const bcsg_voxels *)g;
    return bcsg_each_leaf(form, list_leaf, &(voxels_listing){form, visit, context})
               ? BCSG_OK
               : BCSG_CANCELLED;
}

static double edge_of_site(const bcsg_generator *g, const bcsg_site *site)
{
    (void)g;
    return bcsg_block_of_site(site).edge;
}

static size_t locate_voxels_site(const bcsg_generator *g, const bcsg_site *site,
                                 double numbers[BCSG_SITE_NUMBERS])
{
    (void)g;
    const bcsg_block block = bcsg_block_of_site(site);
    memcpy(numbers, (const double[]){block.x, block.y, block.z, block.edge}, 4 * sizeof *numbers);
    return 4;
}

static void prefetch_voxels_site(const bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_octant *node =
        &((const bcsg_voxels *)g)->nodes.items[((const bcsg_voxels_site *)site)->node];
    BCSG_PREFETCH(node);
    BCSG_PREFETCH(&node->parent);
}

static size_t voxels_site_size(const bcsg_grammar *grammar)
{
    (void)grammar;
    return sizeof(bcsg_voxels_site);
}

static void clear_voxels(bcsg_generator *g)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    form->nodes.count = form->changed.count = form->mergers.count = 0;
    form->free_node = form->finger = BCSG_NONE;
    form->root_level = BCSG_UNIT_LEVEL + 1;
    form->watching_levels = 0;
    memset(form->root, 0, sizeof form->root);
    memset(form->watchers, 0, sizeof form->watchers);
}

static void release_voxels(bcsg_generator *g)
{
    bcsg_voxels *form = (bcsg_voxels *)g;
    bcsg_release(&g->memory, form->nodes.items);
    bcsg_release(&g->memory, form->changed.items);
    bcsg_release(&g->memory, form->mergers.items);
}

const bcsg_space bcsg_voxels_space = {
    .name = "voxels",
    .generator_size = sizeof(bcsg_voxels),
    .selectors = ~(1U << BCSG_SELECT_LEFTMOST | 1U << BCSG_SELECT_DEGREE),
    .site_size = voxels_site_size,
    .clear = clear_voxels,
    .release = release_voxels,
    .settle = settle_voxels,
    .occurs = voxels_rule_occurs,
    .size_of = edge_of_site,
    .prefetch = prefetch_voxels_site,
    .locate = locate_voxels_site,
    .each_item = voxels_each_item,
};
