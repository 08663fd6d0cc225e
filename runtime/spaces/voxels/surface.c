/* How cubes look, and which parts of their sides can be seen. For a mesh, a square is cut wherever
 * a smaller one has a corner on its edge, so that the surface has no cracks. */
#include "spaces/voxels/octree.h"

#include <string.h>

typedef struct ink_catcher {
    bcsg_painter painter;
    bcsg_ink ink;
} ink_catcher;

static void catch_ink(bcsg_painter *painter, const bcsg_outline *outline, const bcsg_matrix *matrix,
                      const bcsg_ink *ink)
{
    (void)outline;
    (void)matrix;
    ((ink_catcher *)painter)->ink = *ink;
}

bcsg_ink bcsg_ink_of_leaf(const bcsg_voxels *form, const bcsg_cube *cube, bcsg_filling leaf)
{
    const bcsg_generator *g = &form->generator;
    const uint32_t number = bcsg_label_of_filling(form, leaf);
    const bcsg_label *label = &g->grammar->labels[number];
    const bcsg_block block = bcsg_block_of(cube);
    bcsg_pose pose = {{block.edge, 0, 0, block.edge, block.x, block.y}, g->canvas.pose.style};
    if (!g->canvas.has_fill)
        bcsg_style_fill(&pose, label->is_variable && !label->draw ? 0xffd9a8ff
                                                                  : bcsg_label_colour(number));
    if (!g->canvas.has_fill && !label->is_variable && !label->draw)
        bcsg_style_mix(&pose, 0xffffffff, 0.35); /* so that its shaded sides are not too dark */
    ink_catcher catcher = {.painter = {.shape = catch_ink}};
    bcsg_brush brush = {.painter = &catcher.painter,
                        .params = g->params,
                        .pose = &pose,
                        .z = block.z,
                        .random = bcsg_scramble(g->seed + number),
                        .restyling = g->settings.restylings[number]};
    for (size_t i = 0; i < 3 && label->draw; i++)
        brush.random = bcsg_scramble(brush.random ^ (uint64_t)cube->at[i]);
    if (label->draw)
        label->draw(&brush, &pose);
    else
        bcsg_paint_outline(&brush, &pose, &bcsg_square_outline);
    return catcher.ink;
}

static bool expose_through(const bcsg_exposure *exposure, const bcsg_cube *front,
                           const bcsg_cube *leaf_cube, bcsg_filling filling)
{
    const bcsg_voxels *form = exposure->form;
    if (bcsg_kind_of(filling) == BCSG_BRANCH) {
        const uint32_t bit = 4U >> exposure->side / 2, nearer = exposure->side % 2 ? 0 : bit;
        for (uint32_t i = 0; i < 8; i++) {
            const bcsg_cube eighth = bcsg_eighth_of(front, i);
            if ((i & bit) == nearer &&
                !expose_through(exposure, &eighth, &eighth, bcsg_eighths_of(form, filling)[i]))
                return false;
        }
        return true;
    }
    const uint32_t alpha =
        filling == BCSG_HOLLOW ? 0 : bcsg_ink_of_leaf(form, leaf_cube, filling).fill & 255;
    const bool shows = alpha == 0 || (alpha < 255 && exposure->sees_through &&
                                      bcsg_label_of_filling(form, filling) != exposure->glass);
    return !shows || exposure->visit(exposure->context, front);
}

bool bcsg_each_exposed_square(const bcsg_exposure *exposure, const bcsg_cube *cube)
{
    bcsg_cube front = *cube;
    front.at[exposure->side / 2] +=
        exposure->side % 2 ? bcsg_edge_at(cube->level) : -bcsg_edge_at(cube->level);
    bcsg_cube found = front;
    const bcsg_filling filling = bcsg_find_filling(exposure->form, &found);
    return expose_through(exposure, &front, &found, filling);
}

/* ---- Facets ---- */

typedef struct surface_corner {
    int64_t at[3];
} surface_corner;

typedef struct surface_walk {
    bcsg_exposure exposure;
    bcsg_generator *g;
    bool (*take_square)(struct surface_walk *walk, const surface_corner corners[4], int32_t level);
    bcsg_facet_visitor *visit;
    void *context;
    uint32_t fill;
    int32_t coarsest;
    BCSG_ARRAY(surface_corner) corners; /* of the squares that are finer than the coarsest */
    bcsg_index corner_index;
    bool lacks_memory;
} surface_walk;

static bool take_exposed_square(void *context, const bcsg_cube *front)
{
    surface_walk *walk = context;
    const uint32_t axis = walk->exposure.side / 2, is_upper = walk->exposure.side % 2;
    const int64_t edge = bcsg_edge_at(front->level);
    surface_corner corners[4];
    for (uint32_t i = 0; i < 4; i++) {
        memcpy(corners[i].at, front->at, sizeof front->at);
        corners[i].at[axis] += is_upper ? 0 : edge;
        corners[i].at[(axis + 2 - is_upper) % 3] += i == 1 || i == 2 ? edge : 0;
        corners[i].at[(axis + 1 + is_upper) % 3] += i >= 2 ? edge : 0;
    }
    return walk->take_square(walk, corners, front->level);
}

static bool walk_leaf_surface(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    surface_walk *walk = context;
    walk->fill = bcsg_ink_of_leaf(walk->exposure.form, cube, leaf).fill;
    walk->exposure.glass =
        bcsg_glass_of(bcsg_label_of_filling(walk->exposure.form, leaf), walk->fill);
    for (walk->exposure.side = 0; walk->exposure.side < 6 && (walk->fill & 255);
         walk->exposure.side++)
        if (!bcsg_each_exposed_square(&walk->exposure, cube))
            return false;
    return true;
}

static bool has_surface_corner(const surface_walk *walk, const surface_corner *corner)
{
    bcsg_search search =
        bcsg_index_search(&walk->corner_index, bcsg_hash_bytes(corner, sizeof *corner));
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (memcmp(&walk->corners.items[id], corner, sizeof *corner) == 0)
            return true;
    return false;
}

static bool note_surface_corners(surface_walk *walk, const surface_corner corners[4], int32_t level)
{
    bcsg_memory *memory = &walk->g->memory;
    for (size_t i = 0; i < 4 && level < walk->coarsest && !walk->lacks_memory; i++) {
        if (has_surface_corner(walk, &corners[i]))
            continue;
        walk->lacks_memory = !BCSG_RESERVE(memory, walk->corners, 1) ||
                             !bcsg_index_add(memory, &walk->corner_index,
                                             bcsg_hash_bytes(&corners[i], sizeof *corners),
                                             (uint32_t)walk->corners.count);
        if (!walk->lacks_memory)
            walk->corners.items[walk->corners.count++] = corners[i];
    }
    return !walk->lacks_memory;
}

static surface_corner corner_between(const surface_corner *a, const surface_corner *b)
{
    return (surface_corner){
        {(a->at[0] + b->at[0]) / 2, (a->at[1] + b->at[1]) / 2, (a->at[2] + b->at[2]) / 2}};
}

static bool is_cut_edge(const surface_walk *walk, const surface_corner *from,
                        const surface_corner *to, int32_t level)
{
    const surface_corner middle = corner_between(from, to);
    return level > 0 && walk->corners.count > 0 && has_surface_corner(walk, &middle);
}

static bool hand_over_facet(const surface_walk *walk, const surface_corner *a,
                            const surface_corner *b, const surface_corner *c)
{
    bcsg_facet facet = {.fill = walk->fill};
    for (size_t i = 0; i < 3; i++) {
        facet.corners[0][i] = bcsg_in_units(a->at[i]);
        facet.corners[1][i] = bcsg_in_units(b->at[i]);
        facet.corners[2][i] = bcsg_in_units(c->at[i]);
    }
    facet.normal[walk->exposure.side / 2] = walk->exposure.side % 2 ? 1 : -1;
    return walk->visit(walk->context, &facet);
}

static bool fan_out_edge(const surface_walk *walk, const surface_corner *centre,
                         const surface_corner *from, const surface_corner *to, int32_t level)
{
    if (!is_cut_edge(walk, from, to, level))
        return hand_over_facet(walk, centre, from, to);
    const surface_corner middle = corner_between(from, to);
    return fan_out_edge(walk, centre, from, &middle, level - 1) &&
           fan_out_edge(walk, centre, &middle, to, level - 1);
}

static bool cut_square(surface_walk *walk, const surface_corner corners[4], int32_t level)
{
    bool is_cut = false, is_going = true;
    for (size_t i = 0; i < 4; i++)
        is_cut = is_cut || is_cut_edge(walk, &corners[i], &corners[(i + 1) % 4], level);
    if (!is_cut)
        return hand_over_facet(walk, &corners[0], &corners[1], &corners[2]) &&
               hand_over_facet(walk, &corners[0], &corners[2], &corners[3]);
    const surface_corner centre = corner_between(&corners[0], &corners[2]);
    for (size_t i = 0; i < 4; i++)
        is_going =
            is_going && fan_out_edge(walk, &centre, &corners[i], &corners[(i + 1) % 4], level);
    return is_going;
}

static bool note_leaf_level(void *context, const bcsg_cube *cube, bcsg_filling leaf)
{
    (void)leaf;
    *(uint64_t *)context |= UINT64_C(1) << cube->level;
    return true;
}

bcsg_status bcsg_voxels_each_facet(bcsg_generator *g, bool sees_through, bcsg_facet_visitor *visit,
                                   void *context)
{
    const bcsg_voxels *form = (const bcsg_voxels *)g;
    surface_walk walk = {.exposure = {form, 0, sees_through, BCSG_NONE, take_exposed_square, &walk},
                         .g = g,
                         .take_square = note_surface_corners,
                         .visit = visit,
                         .context = context};
    uint64_t levels = 0;
    bcsg_each_leaf(form, note_leaf_level, &levels);
    while (levels >> walk.coarsest > 1)
        walk.coarsest++;
    bool is_whole = (levels & (levels - 1)) == 0 || bcsg_each_leaf(form, walk_leaf_surface, &walk);
    walk.take_square = cut_square;
    is_whole = is_whole && bcsg_each_leaf(form, walk_leaf_surface, &walk);
    bcsg_release(&g->memory, walk.corners.items);
    bcsg_release(&g->memory, walk.corner_index.slots);
    return walk.lacks_memory ? bcsg_complain_of_memory(g, &g->memory)
           : is_whole        ? BCSG_OK
                             : BCSG_CANCELLED;
}
