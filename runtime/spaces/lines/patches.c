/* Markers, faces and curves. They form a set: drawing one where its like already is changes
 * nothing. */
#include "spaces/lines/patches.h"

#include <string.h>

static bcsg_box_tree *boxes_for_patch(bcsg_lines *lines, bcsg_part_kind kind)
{
    return &lines->patch_boxes[kind != BCSG_PART_MARKER];
}

static bcsg_point middle_of_part(const bcsg_part *part)
{
    bcsg_point sum = {0, 0};
    for (uint32_t i = 1; i < part->point_count; i++)
        sum = bcsg_along(sum, bcsg_minus(part->points[i], part->points[0]), 1);
    return bcsg_along(part->points[0], sum, 1.0 / part->point_count);
}

/* Numbers that agree to six digits mostly share one, and its borders are at no round number. */
static uint64_t cell_of_coordinate(double coordinate)
{
    uint64_t bits;
    memcpy(&bits, &coordinate, sizeof bits);
    return (bits + 0x5a827999U) >> 32;
}

static uint32_t hash_of_marker(bcsg_point at)
{
    return (uint32_t)bcsg_scramble(cell_of_coordinate(at.x) << 32 | cell_of_coordinate(at.y));
}

static bool may_hold_marker(const bcsg_lines *lines, const bcsg_box *box)
{
    if (cell_of_coordinate(box->x0) != cell_of_coordinate(box->x1) ||
        cell_of_coordinate(box->y0) != cell_of_coordinate(box->y1))
        return true;
    bcsg_search search =
        bcsg_index_search(&lines->marker_cells, hash_of_marker((bcsg_point){box->x0, box->y0}));
    return bcsg_next_candidate(&search) != BCSG_NONE;
}

uint32_t bcsg_find_patch(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_part *part,
                         double size)
{
    const bool is_marker = part->kind == BCSG_PART_MARKER;
    const bcsg_box own = bcsg_box_of_part(part);
    const bcsg_point first = bcsg_placed(map, part->points[0]);
    const double scale = is_marker ? size : bcsg_box_span(&own) * bcsg_stretch_of(map);
    const double tolerance = bcsg_tolerance(scale * lines->leeway, 2 * bcsg_magnitude(first));
    const bcsg_point middle = is_marker ? first : bcsg_placed(map, middle_of_part(part));
    const bcsg_box_query query = bcsg_touching(bcsg_box_of_points(&middle, 1), tolerance);
    if (is_marker && !may_hold_marker(lines, &query.box))
        return BCSG_NONE;
    const size_t start =
        bcsg_find_boxes(&lines->generator, is_marker ? &lines->patch_boxes[0] : &lines->middles,
                        &query, &lines->found);
    uint32_t same = BCSG_NONE;
    for (size_t i = start; i < lines->found.count && same == BCSG_NONE; i++) {
        const bcsg_part *other = &bcsg_patch_at(lines, lines->found.items[i])->part;
        if (other->kind == part->kind && other->label == part->label &&
            other->point_count == part->point_count &&
            (is_marker || bcsg_same_points(map, part->points, other->points, part->point_count,
                                           part->kind == BCSG_PART_FACE, tolerance)))
            same = lines->found.items[i];
    }
    lines->found.count = start;
    return same;
}

static void note_changed_patch(bcsg_lines *lines, const bcsg_part *part, bcsg_box *changed,
                               bool has_come)
{
    const bcsg_box box = bcsg_box_of_part(part);
    bcsg_box_merge(changed, &box);
    if (lines->generator.grammar->labels[part->label].is_variable)
        lines->variable_count += has_come ? 1 : SIZE_MAX;
}

static size_t doublings_to_hold(uint32_t count)
{
    size_t doublings = 0;
    while (UINT64_C(1) << doublings < count)
        doublings++;
    return doublings;
}

static bcsg_point *take_spare_points(bcsg_lines *lines, size_t doublings)
{
    void *block = lines->spare_points[doublings];
    if (!block)
        return bcsg_allocate(&lines->generator.memory, (size_t)1 << doublings, sizeof(bcsg_point));
    memcpy(&lines->spare_points[doublings], block, sizeof block);
    return block;
}

static void spare_points_of(bcsg_lines *lines, bcsg_part *part)
{
    void *block = (void *)part->points;
    if (!block)
        return;
    void **chain = &lines->spare_points[doublings_to_hold(part->point_count)];
    memcpy(block, chain, sizeof *chain);
    *chain = block;
    part->points = NULL;
}

void bcsg_draw_patch(bcsg_lines *lines, const bcsg_pose *pose, const bcsg_part *part, double size)
{
    bcsg_generator *g = &lines->generator;
    if (bcsg_find_patch(lines, &pose->frame, part, size) != BCSG_NONE ||
        !bcsg_reserve_records(g, &lines->patches, 1))
        return;
    bcsg_point *points = take_spare_points(lines, doublings_to_hold(part->point_count));
    if (!points) {
        bcsg_fail_for_memory(g);
        return;
    }
    for (uint32_t i = 0; i < part->point_count; i++)
        points[i] = bcsg_placed(&pose->frame, part->points[i]);
    const uint32_t id =
        bcsg_add_record(&lines->patches, &lines->first_patch, lines->patches_made++);
    bcsg_patch *patch = bcsg_patch_at(lines, id);
    *patch = (bcsg_patch){patch->node, *part,    pose->style, {g->steps, lines->depth},
                          BCSG_NONE,   BCSG_NONE};
    patch->part.points = points;
    patch->leaf =
        bcsg_add_box(g, boxes_for_patch(lines, part->kind), bcsg_box_of_part(&patch->part), id);
    const bcsg_point middle = middle_of_part(&patch->part);
    if (part->kind != BCSG_PART_MARKER)
        patch->middle_leaf = bcsg_add_box(g, &lines->middles, bcsg_box_of_points(&middle, 1), id);
    else if (!bcsg_index_add(&g->memory, &lines->marker_cells, hash_of_marker(points[0]), id))
        bcsg_fail_for_memory(g);
    note_changed_patch(lines, &patch->part, &lines->drawn, true);
    bcsg_note_novelty(lines, (bcsg_novelty){part->kind, id, 0, 0, true});
}

void bcsg_erase_patch(bcsg_lines *lines, uint32_t id)
{
    bcsg_patch *patch = bcsg_patch_at(lines, id);
    note_changed_patch(lines, &patch->part, &lines->erased, false);
    if (BCSG_MAKE_ROOM(&lines->generator, lines->erased_patches, 1))
        lines->erased_patches.items[lines->erased_patches.count++] = id;
    lines->erased_corners[0] = patch->part.points[0];
    lines->erased_corners[1] = patch->part.points[patch->part.kind == BCSG_PART_FACE];
    bcsg_remove_box(boxes_for_patch(lines, patch->part.kind), patch->leaf);
    bcsg_remove_box(&lines->middles, patch->middle_leaf);
    if (patch->part.kind == BCSG_PART_MARKER && lines->generator.state == BCSG_OK)
        bcsg_index_remove(&lines->marker_cells, hash_of_marker(patch->part.points[0]), id);
    spare_points_of(lines, &patch->part);
    bcsg_remove_record(&lines->patches, &lines->first_patch, id);
}

void bcsg_clear_patches(bcsg_lines *lines)
{
    for (uint32_t id = 0; id < lines->patches.count; id++)
        spare_points_of(lines, &bcsg_patch_at(lines, id)->part);
    lines->patches.count = 0;
}

void bcsg_release_patches(bcsg_lines *lines)
{
    bcsg_clear_patches(lines);
    for (size_t i = 0; i < sizeof lines->spare_points / sizeof *lines->spare_points; i++)
        while (lines->spare_points[i])
            bcsg_release(&lines->generator.memory, take_spare_points(lines, i));
}
