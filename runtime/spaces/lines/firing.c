/* Erasing and drawing a rule's figures, and dragging points. */
#include "spaces/lines/firing.h"

#include "spaces/lines/patches.h"
#include "spaces/lines/segments.h"

#include <inttypes.h>

/* Of a map's largest factor. */
static const double factor_tolerance = 1e-10;
/* Cubes of coordinates stay finite below this. */
static const double farthest_coordinate = 1e100;

/* A map that was measured from the form has the form's errors, and would pass them on enlarged. So
 * each of its factors is replaced by the first one ever used that is as good. */
static double settled_factor(bcsg_lines *lines, double factor, double tolerance, bool is_firing)
{
    if (fabs(factor) <= tolerance)
        return 0;
    const uint32_t known =
        bcsg_nearest(&lines->factors, lines->first_factor, fabs(factor), tolerance);
    if (known != BCSG_NONE)
        return copysign(bcsg_key_of(&lines->factors, known), factor);
    if (is_firing && bcsg_reserve_records(&lines->generator, &lines->factors, 1))
        bcsg_add_record(&lines->factors, &lines->first_factor, fabs(factor));
    return factor;
}

/* A place that is taken from one crossing has the errors of two lines, and passes on their sum.
 * That which suits all the site's lines best, by least squares, passes on their mean. */
static void centre_among_lines(const bcsg_lines *lines, const bcsg_pattern *pattern,
                               const bcsg_matrix *found, bcsg_matrix *map)
{
    double xx = 0, xy = 0, yy = 0;
    bcsg_point pull = {0, 0};
    for (uint32_t i = 0; i < pattern->figure.count; i++) {
        const bcsg_part *part = &pattern->figure.parts[i];
        if (part->kind != BCSG_PART_LINE)
            return;
        const bcsg_span span = bcsg_find_span(lines, found, part->points);
        if (span.carrier == BCSG_NONE)
            return;
        const bcsg_point normal = {-span.unit.y, span.unit.x};
        const bcsg_point middle =
            bcsg_along(part->points[0], bcsg_minus(part->points[1], part->points[0]), 0.5);
        pull = bcsg_along(pull, normal,
                          bcsg_key_of(&lines->carriers, span.carrier) -
                              bcsg_dot(normal, bcsg_placed(map, middle)));
        xx += normal.x * normal.x;
        xy += normal.x * normal.y;
        yy += normal.y * normal.y;
    }
    const double determinant = xx * yy - xy * xy;
    if (determinant < 0.01 * (xx + yy) * (xx + yy))
        return; /* they are too nearly parallel to tell */
    map->e += (yy * pull.x - xy * pull.y) / determinant;
    map->f += (xx * pull.y - xy * pull.x) / determinant;
}

static bcsg_matrix settled_map(bcsg_lines *lines, const bcsg_pattern *pattern, bcsg_matrix map,
                               bool is_firing)
{
    const bcsg_matrix found = map;
    const double stretch = bcsg_stretch_of(&map);
    const double noise =
        pattern->diameter > 0 ? BCSG_NOISE * (fabs(map.e) + fabs(map.f)) / pattern->diameter : 0;
    const double tolerance = factor_tolerance * bcsg_frame_area(&map) / stretch + noise / 4;
    map.a = settled_factor(lines, map.a, tolerance, is_firing);
    map.b = settled_factor(lines, map.b, tolerance, is_firing);
    map.c = settled_factor(lines, map.c, tolerance, is_firing);
    map.d = settled_factor(lines, map.d, tolerance, is_firing);
    if (!pattern->pins_ends)
        centre_among_lines(lines, pattern, &found, &map);
    return map;
}

static bool adds_something(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_figure *added,
                           double size)
{
    for (uint32_t i = 0; i < added->count; i++) {
        const bcsg_part *part = &added->parts[i];
        if (part->kind == BCSG_PART_MOVE)
            return bcsg_moves_change_form(lines, map, part, added->count - i, size);
        if (part->kind == BCSG_PART_LINE) {
            const bcsg_span span = bcsg_find_span(lines, map, part->points);
            if (span.length > 0 && bcsg_segment_holding(lines, &span) == BCSG_NONE)
                return true;
        } else if (bcsg_find_patch(lines, map, part, size) == BCSG_NONE) {
            return true;
        }
    }
    return false;
}

bool bcsg_firing_adds(bcsg_lines *lines, const bcsg_site *site, const bcsg_matrix *turn,
                      const bcsg_rewrite *rewrite)
{
    const bcsg_generator *g = &lines->generator;
    const bcsg_matrix found = bcsg_compose(*bcsg_map_of(site), *turn);
    const bcsg_matrix settled = bcsg_compose(
        settled_map(lines, bcsg_pattern_of(g, site), *bcsg_map_of(site), false), *turn);
    return adds_something(lines, &settled, &rewrite->added, bcsg_scale_at(g, site)) &&
           adds_something(lines, &found, &rewrite->added, bcsg_scale_at(g, site));
}

bool bcsg_firing_erases(const bcsg_lines *lines, const bcsg_site *site, const bcsg_matrix *map,
                        const bcsg_rewrite *rewrite)
{
    for (uint32_t i = 0; i < rewrite->erased.count && !rewrite->repaints; i++) {
        const bcsg_part *part = &rewrite->erased.parts[i];
        if (part->kind != BCSG_PART_LINE || !((const bcsg_lines_site *)site)->is_rough)
            return true;
        const bcsg_span span = bcsg_find_span(lines, map, part->points);
        if (bcsg_span_is_partly_drawn(lines, &span))
            return true;
    }
    return false;
}

bcsg_style bcsg_inherited_style(bcsg_lines *lines, const bcsg_matrix *map,
                                const bcsg_rewrite *rewrite)
{
    const uint32_t face =
        rewrite->first_face ? bcsg_find_patch(lines, map, rewrite->first_face, 0) : BCSG_NONE;
    return face != BCSG_NONE ? bcsg_patch_at(lines, face)->style : lines->first_pose.style;
}

/* The settled map, unless that has come to draw nothing since the site was asked. Then the site's
 * own serves, and the site is asked with more care from now on. */
static bcsg_matrix map_to_draw_by(bcsg_lines *lines, bcsg_lines_site *site, const bcsg_matrix *turn,
                                  const bcsg_rewrite *rewrite)
{
    const bcsg_pattern *pattern = bcsg_pattern_of(&lines->generator, &site->site);
    const bcsg_matrix found = bcsg_compose(site->map, *turn);
    const bcsg_matrix settled = bcsg_compose(settled_map(lines, pattern, site->map, true), *turn);
    if (rewrite->added.count == 0 || rewrite->repaints ||
        bcsg_firing_erases(lines, &site->site, &found, rewrite) ||
        adds_something(lines, &settled, &rewrite->added, lines->scale))
        return settled;
    site->is_rough = true;
    bcsg_wake_site(&lines->generator, &site->site);
    return found;
}

bcsg_pose bcsg_lines_take(bcsg_generator *g, const bcsg_site *site, const bcsg_matrix *turn,
                          const bcsg_rewrite *rewrite)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    const bcsg_pattern *pattern = bcsg_pattern_of(g, site);
    const bcsg_matrix found = bcsg_compose(*bcsg_map_of(site), *turn);
    lines->latest.count = 0;
    lines->depth = bcsg_depth_below(site);
    lines->scale = bcsg_scale_at(g, site);
    lines->face_style = bcsg_inherited_style(lines, &found, rewrite);
    const bcsg_matrix map = map_to_draw_by(lines, (bcsg_lines_site *)site, turn, rewrite);
    for (uint32_t i = 0; i < rewrite->erased.count; i++) {
        const bcsg_part *part = &rewrite->erased.parts[i];
        if (part->kind == BCSG_PART_LINE) {
            const bcsg_span span = bcsg_find_span(lines, &found, part->points);
            if (pattern->pins_ends)
                bcsg_deepen_line(lines, &span);
            bcsg_erase_span(lines, &span);
            continue;
        }
        const uint32_t id = bcsg_find_patch(lines, &found, part, lines->scale);
        if (id != BCSG_NONE)
            bcsg_erase_patch(lines, id);
    }
    return (bcsg_pose){map, lines->first_pose.style};
}

bcsg_pose bcsg_lines_face_pose(const bcsg_generator *g, const bcsg_pose *pose)
{
    return (bcsg_pose){pose->frame, ((const bcsg_lines *)g)->face_style};
}

const bcsg_pose *bcsg_lines_first_pose(const bcsg_generator *g)
{
    return &((const bcsg_lines *)g)->first_pose;
}

void bcsg_lines_put(bcsg_generator *g, const bcsg_pose *pose, const bcsg_part *part)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    bcsg_count_tries(g, 4 * (size_t)part->point_count);
    double farthest = 0;
    for (uint32_t i = 0; i < part->point_count; i++)
        farthest += bcsg_magnitude(bcsg_placed(&pose->frame, part->points[i])) / part->point_count;
    if (!(farthest < farthest_coordinate))
        bcsg_fail(g, BCSG_LIMIT,
                  "overflow: a coordinate is beyond 1e100, or not a number, at step %" PRIu64,
                  g->steps);
    else if (part->kind == BCSG_PART_LINE)
        bcsg_draw_span(lines, bcsg_find_span(lines, &pose->frame, part->points), &pose->style);
    else
        bcsg_draw_patch(lines, pose, part, lines->scale > 0 ? lines->scale : farthest * 1e-4);
}

void bcsg_lines_put_chain(bcsg_generator *g, const bcsg_pose *pose, const bcsg_point *points,
                          size_t count, bool is_closed)
{
    for (size_t i = 0; i + !is_closed < count; i++) {
        const bcsg_point ends[2] = {points[i], points[(i + 1) % count]};
        bcsg_lines_put(g, pose, &(bcsg_part){BCSG_PART_LINE, 0, ends, 2, NULL});
    }
}

/* ---- Moves ---- */

typedef struct point_moves {
    const bcsg_matrix *map;
    const bcsg_part *moves;
    size_t count;
    double size;
} point_moves;

static double tolerance_of_move(const point_moves *all, bcsg_point from)
{
    return 4 * bcsg_tolerance(all->size, 2 * bcsg_magnitude(from));
}

static bool move_point(const point_moves *all, bcsg_point *point)
{
    for (size_t i = 0; i < all->count; i++) {
        const bcsg_point from = bcsg_placed(all->map, all->moves[i].points[0]);
        if (bcsg_coincide(*point, from, tolerance_of_move(all, from))) {
            *point = bcsg_placed(all->map, all->moves[i].points[1]);
            return true;
        }
    }
    return false;
}

static bcsg_part part_of_form(const bcsg_lines *lines, const bcsg_box_tree *boxes, uint32_t id)
{
    if (boxes != &lines->segment_boxes)
        return bcsg_patch_at(lines, id)->part;
    return (bcsg_part){BCSG_PART_LINE, 0, bcsg_segment_at(lines, id)->ends, 2, NULL};
}

static uint32_t count_draggable(const bcsg_part *part)
{
    return part->kind == BCSG_PART_CURVE    ? 0
           : part->kind == BCSG_PART_MARKER ? 1
                                            : part->point_count;
}

/* Whether the moves put the part where its like is. */
static bool lands_on_its_like(bcsg_lines *lines, const point_moves *all, bcsg_part part)
{
    if (!BCSG_MAKE_ROOM(&lines->generator, lines->scratch_points, part.point_count))
        return false;
    bcsg_point *points = lines->scratch_points.items + lines->scratch_points.count;
    for (uint32_t i = 0; i < part.point_count; i++) {
        points[i] = part.points[i];
        move_point(all, &points[i]);
    }
    const bcsg_part moved = {part.kind, part.label, points, part.point_count, NULL};
    if (part.kind == BCSG_PART_LINE) {
        const bcsg_span span = bcsg_find_span(lines, &BCSG_IDENTITY, points);
        return bcsg_segment_holding(lines, &span) != BCSG_NONE;
    }
    const uint32_t own = bcsg_find_patch(lines, &BCSG_IDENTITY, &part, all->size),
                   like = bcsg_find_patch(lines, &BCSG_IDENTITY, &moved, all->size);
    return own != BCSG_NONE && like != BCSG_NONE &&
           bcsg_rgba_of(bcsg_patch_at(lines, own)->style.fill) ==
               bcsg_rgba_of(bcsg_patch_at(lines, like)->style.fill);
}

/* One line or patch that a move would drag; with `to_new_place`, to where its like is not. Returns
 * the boxes that it is in, or NULL. */
static const bcsg_box_tree *find_dragged(bcsg_lines *lines, const point_moves *all, size_t nth,
                                         bool to_new_place, uint32_t *id)
{
    const bcsg_box_tree *const kinds[] = {&lines->segment_boxes, &lines->patch_boxes[0],
                                          &lines->patch_boxes[1]};
    const bcsg_point from = bcsg_placed(all->map, all->moves[nth].points[0]);
    const bcsg_box_query query =
        bcsg_touching(bcsg_box_of_points(&from, 1), tolerance_of_move(all, from));
    for (size_t kind = 0; kind < 3; kind++) {
        const size_t first = bcsg_find_boxes(&lines->generator, kinds[kind], &query, &lines->found);
        while (lines->found.count > first) {
            *id = lines->found.items[--lines->found.count];
            const bcsg_part part = part_of_form(lines, kinds[kind], *id);
            for (uint32_t i = 0; i < count_draggable(&part); i++) {
                if (bcsg_coincide(part.points[i], from, tolerance_of_move(all, from)) &&
                    !(to_new_place && lands_on_its_like(lines, all, part))) {
                    lines->found.count = first;
                    return kinds[kind];
                }
            }
        }
    }
    return NULL;
}

/* Whether a move brings something to the point that the nth takes away from. */
static bool is_refilled(bcsg_lines *lines, const point_moves *all, size_t nth)
{
    const bcsg_point from = bcsg_placed(all->map, all->moves[nth].points[0]);
    uint32_t id;
    for (size_t i = 0; i < all->count; i++)
        if (bcsg_coincide(bcsg_placed(all->map, all->moves[i].points[1]), from,
                          tolerance_of_move(all, from)) &&
            find_dragged(lines, all, i, false, &id))
            return true;
    return false;
}

bool bcsg_moves_change_form(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_part *moves,
                            size_t count, double size)
{
    const point_moves all = {map, moves, count, size};
    uint32_t id;
    for (size_t i = 0; i < count; i++)
        if (find_dragged(lines, &all, i, is_refilled(lines, &all, i), &id))
            return true;
    return false;
}

static void lift_part(bcsg_lines *lines, const point_moves *all, const bcsg_box_tree *boxes,
                      uint32_t id)
{
    bcsg_generator *g = &lines->generator;
    bcsg_lifted_part taken = {part_of_form(lines, boxes, id), lines->first_pose.style,
                              lines->scratch_points.count};
    if (!BCSG_MAKE_ROOM(g, lines->lifted, 1) ||
        !BCSG_MAKE_ROOM(g, lines->scratch_points, taken.part.point_count))
        return;
    bcsg_point *points = lines->scratch_points.items + taken.first_point;
    for (uint32_t i = 0; i < taken.part.point_count; i++) {
        points[i] = taken.part.points[i];
        if (i > 0 && taken.part.kind == BCSG_PART_MARKER)
            points[i] = bcsg_along(points[0], bcsg_minus(points[i], taken.part.points[0]), 1);
        else
            move_point(all, &points[i]);
    }
    if (taken.part.kind == BCSG_PART_LINE) {
        bcsg_erase_segment(lines, id, &taken.style);
    } else {
        taken.style = bcsg_patch_at(lines, id)->style;
        bcsg_erase_patch(lines, id);
    }
    lines->scratch_points.count += taken.part.point_count;
    lines->lifted.items[lines->lifted.count++] = taken;
}

static void drag_points(bcsg_lines *lines, const point_moves *all)
{
    bcsg_generator *g = &lines->generator;
    lines->lifted.count = lines->scratch_points.count = 0;
    for (size_t i = 0; i < all->count; i++) {
        uint32_t id;
        for (const bcsg_box_tree *boxes;
             g->state == BCSG_OK && (boxes = find_dragged(lines, all, i, false, &id));)
            lift_part(lines, all, boxes, id);
    }
    for (size_t i = 0; i < lines->lifted.count; i++) {
        bcsg_lifted_part *taken = &lines->lifted.items[i];
        taken->part.points = lines->scratch_points.items + taken->first_point;
        const bcsg_point *ends = taken->part.points;
        /* A line with one end dragged onto the other is gone, whatever rounding leaves of it. */
        if (taken->part.kind != BCSG_PART_LINE ||
            !bcsg_coincide(ends[0], ends[1], tolerance_of_move(all, ends[0])))
            bcsg_lines_put(g, &(bcsg_pose){BCSG_IDENTITY, taken->style}, &taken->part);
    }
}

void bcsg_lines_put_all(bcsg_generator *g, const bcsg_pose *pose, const bcsg_part *parts,
                        size_t count)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    const bcsg_pose face_pose = bcsg_lines_face_pose(g, pose);
    size_t i = 0;
    for (; i < count && parts[i].kind != BCSG_PART_MOVE; i++)
        bcsg_lines_put(g, parts[i].kind == BCSG_PART_FACE ? &face_pose : pose, &parts[i]);
    if (i < count)
        drag_points(lines, &(point_moves){&pose->frame, parts + i, count - i, lines->scale});
}
