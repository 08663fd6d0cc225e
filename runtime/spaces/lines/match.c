/* Follows a match plan. Its few bindings are paired with parts of the form that lie near enough to
 * each other; they give up to three points, and those a map; and the map is checked by looking up
 * every part of the pattern. */
#include "spaces/lines/match.h"

#include "spaces/lines/site_set.h"

/* For the quick tests that come before the real one. */
static const double loose_tolerance = 1e-5;

typedef struct lines_search {
    bcsg_lines *lines;
    uint32_t group;
    const bcsg_pattern *pattern;
    const bcsg_match_plan *plan;
    const bcsg_novelty *novelty;
    bool is_whole;
    bcsg_box window; /* that all of a site lies in */
    uint32_t bound[BCSG_MOST_BINDINGS];
    bcsg_point units[BCSG_MOST_BINDINGS]; /* of those that are lines */
    uint32_t first_line;                  /* among the bindings, or BCSG_NONE */
    bcsg_point first_way;                 /* that line's unit in the pattern */
    struct {
        size_t first, end;
    } candidates[BCSG_MOST_BINDINGS]; /* on the stack of what was found */
} lines_search;

/* ---- Checking a map ---- */

/* Of the maps that give one site, the one that turns the pattern least. */
static uint32_t plainest_symmetry(const bcsg_pattern *pattern, const bcsg_matrix *map)
{
    const bcsg_point odd = BCSG_ODD_DIRECTION;
    const bcsg_point back = {map->a * odd.x + map->b * odd.y, map->c * odd.x + map->d * odd.y};
    uint32_t best = 0;
    /* A square at 45 degrees has two that tie, and rounding must not make each defer to the other.
     */
    double most = bcsg_dot(back, odd) + loose_tolerance * bcsg_magnitude(back);
    for (uint32_t i = 1; i < pattern->symmetry_count; i++) {
        const double agreement = bcsg_dot(back, bcsg_turned(&pattern->symmetries[i], odd));
        best = agreement > most ? i : best;
        most = bcsg_max(most, agreement);
    }
    return best;
}

static const bcsg_part *bound_part(const lines_search *search, uint32_t binding)
{
    return &search->pattern->figure.parts[search->plan->bindings[binding].part];
}

/* Whether the first binding's image lies on its line, and has a share in what is new there. */
static bool covers_novelty(const lines_search *search, const bcsg_matrix *map)
{
    const bcsg_part *part = bound_part(search, 0);
    if (part->kind != BCSG_PART_LINE)
        return true;
    const bcsg_segment *segment = bcsg_segment_at(search->lines, search->bound[0]);
    const double one = bcsg_dot(search->units[0], bcsg_placed(map, part->points[0]));
    const double other = bcsg_dot(search->units[0], bcsg_placed(map, part->points[1]));
    const double from = bcsg_min(one, other), to = bcsg_max(one, other);
    const double slack =
        (to - from) * loose_tolerance + 4 * BCSG_NOISE * (fabs(map->e) + fabs(map->f));
    return from >= segment->node.key - slack && to <= segment->end + slack &&
           from < search->novelty->to + slack && to > search->novelty->from - slack;
}

/* Each new part of a site leads to it, and from either end. */
static bool was_just_tried(const lines_search *search, const bcsg_matrix *map)
{
    bcsg_lines *lines = search->lines;
    const double slack = bcsg_stretch_of(map) * BCSG_TOLERANCE / 100;
    const double shift = slack * search->pattern->diameter;
    for (size_t i = 0; i < lines->tried_count && i < BCSG_TRIED_MAPS; i++) {
        const bcsg_matrix *old = &lines->tried[i].map;
        if (fabs(old->e - map->e) + fabs(old->f - map->f) <= shift &&
            lines->tried[i].pattern == search->pattern &&
            fabs(old->a - map->a) + fabs(old->b - map->b) + fabs(old->c - map->c) +
                    fabs(old->d - map->d) <=
                slack)
            return true;
    }
    lines->tried[lines->tried_count++ % BCSG_TRIED_MAPS] = (bcsg_tried_map){search->pattern, *map};
    return false;
}

static bool has_all_lines(const lines_search *search, const bcsg_matrix *map)
{
    const bcsg_figure *figure = &search->pattern->figure;
    for (uint32_t i = 0; i < figure->count; i++)
        if (figure->parts[i].kind == BCSG_PART_LINE &&
            !bcsg_has_line(search->lines, map, figure->parts[i].points))
            return false;
    return true;
}

/* `map` is linear so far. */
static void try_map(const lines_search *search, bcsg_matrix map, bcsg_point first_image)
{
    const bcsg_pattern *pattern = search->pattern;
    const bcsg_point shift = bcsg_minus(first_image, bcsg_turned(&map, search->plan->points[0].at));
    map.e = shift.x;
    map.f = shift.y;
    if (!covers_novelty(search, &map))
        return;
    bcsg_count_tries(&search->lines->generator, 3 + pattern->symmetry_count / 16);
    const uint32_t symmetry = plainest_symmetry(pattern, &map);
    if (symmetry > 0 && search->is_whole)
        return;
    if (symmetry > 0)
        map = bcsg_compose(map, pattern->symmetries[symmetry]);
    bcsg_embedding embedding;
    if (bcsg_frame_is_finite(&map) &&
        (search->is_whole || (!was_just_tried(search, &map) && has_all_lines(search, &map))) &&
        bcsg_embeds(search->lines, pattern, &map, &embedding))
        bcsg_offer_site(search->lines, search->group, &map, &embedding);
}

/* ---- From points to maps ---- */

/* `turn` keeps lengths. The scale, if there is one, follows from the second point. */
static void try_turn(const lines_search *search, bcsg_matrix turn, const bcsg_point *images)
{
    const bcsg_registration *points = search->plan->points;
    double scale = 1;
    if (search->pattern->under & BCSG_UNDER_SCALE) {
        const bcsg_point way = bcsg_turned(&turn, bcsg_minus(points[1].at, points[0].at));
        scale = bcsg_dot(way, bcsg_minus(images[1], images[0])) / bcsg_dot(way, way);
    }
    if (scale > 0)
        try_map(search,
                (bcsg_matrix){turn.a * scale, turn.b * scale, turn.c * scale, turn.d * scale, 0, 0},
                images[0]);
}

static void try_images(const lines_search *search, const bcsg_point *images)
{
    const bcsg_registration *points = search->plan->points;
    const uint32_t under = search->pattern->under;
    if (under & BCSG_UNDER_AFFINE) {
        try_map(search,
                bcsg_map_of_pairs(
                    bcsg_minus(points[1].at, points[0].at), bcsg_minus(points[2].at, points[0].at),
                    bcsg_minus(images[1], images[0]), bcsg_minus(images[2], images[0])),
                images[0]);
        return;
    }
    for (int is_mirrored = 0; is_mirrored <= ((under & BCSG_UNDER_MIRROR) != 0); is_mirrored++) {
        if (!(under & BCSG_UNDER_ROTATE)) {
            try_turn(search, bcsg_scaling(is_mirrored ? -1 : 1, 1), images);
        } else if (search->first_line != BCSG_NONE) {
            /* From a line's direction, which is far more exact than that between two points. */
            const bcsg_matrix turn =
                bcsg_map_of_pair(search->first_way, search->units[search->first_line], is_mirrored);
            try_turn(search, turn, images);
            try_turn(search, (bcsg_matrix){-turn.a, -turn.b, -turn.c, -turn.d, 0, 0}, images);
        } else {
            const bcsg_point way = bcsg_minus(points[1].at, points[0].at),
                             image = bcsg_minus(images[1], images[0]);
            const double ratio = bcsg_length(way) / bcsg_length(image);
            try_turn(
                search,
                bcsg_map_of_pair(way, (bcsg_point){image.x * ratio, image.y * ratio}, is_mirrored),
                images);
        }
    }
}

static bcsg_point crossing_of_bindings(const lines_search *search, uint32_t one, uint32_t other)
{
    const bcsg_lines *lines = search->lines;
    const bcsg_point u = search->units[one], v = search->units[other];
    const double p =
        bcsg_key_of(&lines->carriers, bcsg_segment_at(lines, search->bound[one])->carrier);
    const double q =
        bcsg_key_of(&lines->carriers, bcsg_segment_at(lines, search->bound[other])->carrier);
    const double sine = bcsg_cross(u, v);
    return (bcsg_point){(p * v.x - q * u.x) / sine, (p * v.y - q * u.y) / sine};
}

/* A variant says which end of a line, or which corner of a face, each point is. */
static bool find_images(const lines_search *search, uint32_t variant, bcsg_point *images)
{
    for (uint32_t i = 0; i < search->plan->point_count; i++) {
        const bcsg_registration *point = &search->plan->points[i];
        const uint32_t id = search->bound[point->binding];
        if (point->kind == BCSG_AT_END) {
            images[i] = bcsg_segment_at(search->lines, id)->ends[variant & 1];
            variant >>= 1;
        } else if (point->kind == BCSG_AT_CROSSING) {
            images[i] = crossing_of_bindings(search, point->binding, point->other);
        } else {
            const bcsg_part *part = &bcsg_patch_at(search->lines, id)->part;
            const uint32_t count = point->kind == BCSG_AT_CORNER ? part->point_count : 1;
            const uint32_t turn = point->kind == BCSG_AT_CORNER ? variant : 0;
            images[i] =
                part->points[(turn / 2 + (turn % 2 ? count - point->other : point->other)) % count];
        }
        if (i > 0 &&
            bcsg_coincide(images[i], images[i - 1], BCSG_NOISE * bcsg_magnitude(images[i])))
            return false;
    }
    return true;
}

static void try_variants(const lines_search *search)
{
    const bcsg_match_plan *plan = search->plan;
    uint32_t variants = 1;
    for (uint32_t i = 0; i < plan->point_count; i++)
        variants *= plan->points[i].kind == BCSG_AT_END ? 2 : 1;
    if (plan->points[0].kind == BCSG_AT_CORNER)
        variants = 2 * bound_part(search, plan->points[0].binding)->point_count;
    bcsg_point images[3] = {{0, 0}};
    for (uint32_t variant = 0; variant < variants; variant++)
        if (find_images(search, variant, images))
            try_images(search, images);
}

/* ---- Binding ---- */

static bcsg_point unit_of_part(const bcsg_part *part)
{
    const bcsg_point way = bcsg_minus(part->points[1], part->points[0]);
    const double length = bcsg_length(way);
    return (bcsg_point){way.x / length, way.y / length};
}

static bcsg_box box_of_binding(const lines_search *search, uint32_t binding)
{
    const uint32_t id = search->bound[binding];
    return bound_part(search, binding)->kind == BCSG_PART_LINE
               ? bcsg_box_of_points(bcsg_segment_at(search->lines, id)->ends, 2)
               : bcsg_box_of_part(&bcsg_patch_at(search->lines, id)->part);
}

static bcsg_box_query query_for_binding(const lines_search *search, uint32_t binding,
                                        double most_scale)
{
    const bcsg_binding *wanted = &search->plan->bindings[binding];
    const bcsg_box near = box_of_binding(search, wanted->near), *window = &search->window;
    const bcsg_box clipped = {bcsg_max(near.x0, window->x0), bcsg_max(near.y0, window->y0),
                              bcsg_min(near.x1, window->x1), bcsg_min(near.y1, window->y1)};
    const double magnitude = fabs(near.x0) + fabs(near.y0) + fabs(near.x1) + fabs(near.y1);
    bcsg_box_query query = bcsg_touching(
        clipped, 4 * bcsg_tolerance(bcsg_box_span(&near) * search->lines->leeway, magnitude));
    const bcsg_part *part = bound_part(search, binding);
    const bcsg_box own = bcsg_box_of_part(part);
    /* A part that touches does so only within the tolerance at its own size. */
    const double gap = wanted->gap + search->pattern->diameter * 4 * BCSG_TOLERANCE;
    if (search->pattern->under & BCSG_UNDER_AFFINE && wanted->gap > 0) {
        query.reach = INFINITY;
    } else if (wanted->gap > 0 || isfinite(most_scale) || part->kind != BCSG_PART_MARKER) {
        query.reach = gap * most_scale;
        query.ratio = part->kind == BCSG_PART_MARKER ? INFINITY : 2 * gap / bcsg_box_span(&own);
    }
    return query;
}

static bool segments_may_touch(const bcsg_segment *one, bcsg_point unit, const bcsg_segment *other)
{
    const double first = bcsg_cross(unit, bcsg_minus(other->ends[0], one->ends[0]));
    const double last = bcsg_cross(unit, bcsg_minus(other->ends[1], one->ends[0]));
    const double slack =
        loose_tolerance * (one->end - one->node.key + other->end - other->node.key) +
        8 * BCSG_NOISE * bcsg_magnitude(one->ends[0]);
    return bcsg_min(first, last) <= slack && bcsg_max(first, last) >= -slack;
}

static bool may_touch_binding(const lines_search *search, uint32_t binding,
                              const bcsg_segment *segment)
{
    const bcsg_segment *bound = bcsg_segment_at(search->lines, search->bound[binding]);
    return segments_may_touch(bound, search->units[binding], segment) &&
           segments_may_touch(segment, bcsg_unit_of(search->lines, segment->carrier), bound);
}

/* Its angle to the earlier lines must be the pattern's; under `affine`, only whether that is 0. */
static bool suits_as_line(lines_search *search, uint32_t binding, const double *sines)
{
    const bcsg_lines *lines = search->lines;
    const bcsg_segment *segment = bcsg_segment_at(lines, search->bound[binding]);
    const bcsg_point unit = search->units[binding] = bcsg_unit_of(lines, segment->carrier);
    const bool is_affine = search->pattern->under & BCSG_UNDER_AFFINE;
    const double noise =
        BCSG_NOISE * bcsg_magnitude(segment->ends[0]) / (segment->end - segment->node.key);
    for (uint32_t i = 0; i < binding; i++) {
        if (sines[i] < 0)
            continue;
        const double sine = fabs(bcsg_cross(search->units[i], unit));
        if ((sine == 0 && sines[i] > 0) ||
            ((!is_affine || sines[i] == 0) && fabs(sine - sines[i]) > loose_tolerance + 8 * noise))
            return false;
    }
    const bcsg_binding *wanted = &search->plan->bindings[binding];
    for (uint32_t i = 0; i < binding; i++)
        if (i != wanted->near && sines[i] >= 0 && wanted->touches >> i & 1 &&
            !may_touch_binding(search, i, segment))
            return false;
    return true;
}

static void bind_from(lines_search *search, uint32_t binding, double most_scale);

static void try_binding(lines_search *search, uint32_t binding, uint32_t id, const double *sines,
                        double most_scale)
{
    const bcsg_part *part = bound_part(search, binding);
    search->bound[binding] = id;
    if (part->kind != BCSG_PART_LINE) {
        const bcsg_part *other = &bcsg_patch_at(search->lines, id)->part;
        if (other->kind != part->kind || other->label != part->label ||
            other->point_count != part->point_count)
            return;
    } else if (!suits_as_line(search, binding, sines)) {
        return;
    } else if (binding + 1 < search->plan->binding_count &&
               !(search->pattern->under & BCSG_UNDER_AFFINE)) {
        const bcsg_segment *segment = bcsg_segment_at(search->lines, id);
        const double scale = (segment->end - segment->node.key) /
                             bcsg_length(bcsg_minus(part->points[1], part->points[0]));
        most_scale = bcsg_min(most_scale, scale * (1 + loose_tolerance));
    }
    bind_from(search, binding + 1, most_scale);
}

static size_t find_candidates(bcsg_lines *lines, bcsg_part_kind kind, const bcsg_box_query *query)
{
    bcsg_generator *g = &lines->generator;
    const bcsg_box all = bcsg_touching(query->box, query->reach).box, *nearby = &lines->nearby_box;
    if (kind != BCSG_PART_LINE)
        return bcsg_find_boxes(g, &lines->patch_boxes[kind != BCSG_PART_MARKER], query,
                               &lines->found);
    if (!(all.x0 >= nearby->x0 && all.y0 >= nearby->y0 && all.x1 <= nearby->x1 &&
          all.y1 <= nearby->y1))
        return bcsg_find_boxes(g, &lines->segment_boxes, query, &lines->found);
    const size_t first = lines->found.count;
    for (size_t i = 0; i < lines->nearby.count; i++) {
        const bcsg_box box =
            bcsg_box_of_points(bcsg_segment_at(lines, lines->nearby.items[i])->ends, 2);
        if (bcsg_answers_query(&box, query) && BCSG_MAKE_ROOM(g, lines->found, 1))
            lines->found.items[lines->found.count++] = lines->nearby.items[i];
    }
    return first;
}

static bool is_line_on_line(const lines_search *search, uint32_t binding)
{
    const bcsg_binding *wanted = &search->plan->bindings[binding];
    return wanted->gap == 0 && bound_part(search, binding)->kind == BCSG_PART_LINE &&
           bound_part(search, wanted->near)->kind == BCSG_PART_LINE;
}

/* Lines that touch the same line have the same candidates. */
static void list_candidates(lines_search *search, uint32_t binding, double most_scale)
{
    bcsg_lines *lines = search->lines;
    const bcsg_binding *bindings = search->plan->bindings;
    const bool must_touch = is_line_on_line(search, binding);
    for (uint32_t i = 1; must_touch && i < binding; i++) {
        if (bindings[i].near == bindings[binding].near && is_line_on_line(search, i)) {
            search->candidates[binding] = search->candidates[i];
            return;
        }
    }
    const bcsg_box_query query = query_for_binding(search, binding, most_scale);
    const size_t first = find_candidates(lines, bound_part(search, binding)->kind, &query);
    uint32_t *ids = lines->found.items;
    size_t end = first;
    for (size_t i = first; i < lines->found.count; i++)
        if (!must_touch ||
            may_touch_binding(search, bindings[binding].near, bcsg_segment_at(lines, ids[i])))
            ids[end++] = ids[i];
    search->candidates[binding].first = first;
    search->candidates[binding].end = lines->found.count = end;
}

static void bind_from(lines_search *search, uint32_t binding, double most_scale)
{
    bcsg_lines *lines = search->lines;
    if (binding == search->plan->binding_count) {
        if (bcsg_may_keep_searching(&lines->generator))
            try_variants(search);
        return;
    }
    const bcsg_part *part = bound_part(search, binding);
    double sines[BCSG_MOST_BINDINGS];
    for (uint32_t i = 0; i < binding; i++) {
        const bcsg_part *other = bound_part(search, i);
        const bool are_lines = part->kind == BCSG_PART_LINE && other->kind == BCSG_PART_LINE;
        sines[i] = are_lines ? fabs(bcsg_cross(unit_of_part(part), unit_of_part(other))) : -1;
        sines[i] = sines[i] > 0 && sines[i] <= BCSG_TOLERANCE ? 0 : sines[i];
    }
    const size_t found_before = lines->found.count;
    list_candidates(search, binding, most_scale);
    const size_t first = search->candidates[binding].first, end = search->candidates[binding].end;
    bcsg_count_tries(&lines->generator, 1 + (end - first) / 2);
    for (size_t i = first; i < end && lines->generator.state == BCSG_OK; i++)
        try_binding(search, binding, lines->found.items[i], sines, most_scale);
    lines->found.count = found_before;
}

static void follow_plan(lines_search *search, uint32_t id, bcsg_box novel)
{
    const bcsg_pattern *pattern = search->pattern;
    const bool is_scaled = pattern->under & (BCSG_UNDER_SCALE | BCSG_UNDER_AFFINE);
    search->window =
        bcsg_touching(novel, is_scaled ? INFINITY : pattern->diameter * (1 + loose_tolerance)).box;
    search->first_line = BCSG_NONE;
    for (uint32_t i = search->plan->binding_count; i-- > 0;)
        search->first_line = bound_part(search, i)->kind == BCSG_PART_LINE ? i : search->first_line;
    if (search->first_line != BCSG_NONE)
        search->first_way = unit_of_part(bound_part(search, search->first_line));
    const double no_sines[1] = {-1};
    try_binding(search, 0, id, no_sines, is_scaled ? INFINITY : 1 + loose_tolerance);
}

/* Every line on the carrier that has some of the novelty. */
static void follow_plan_along(lines_search *search)
{
    const bcsg_lines *lines = search->lines;
    const bcsg_novelty *novelty = search->novelty;
    const uint32_t root = bcsg_carrier_at(lines, novelty->id)->segments;
    const bcsg_point unit = bcsg_unit_of(lines, novelty->id);
    const bcsg_neighbours around = bcsg_around(&lines->segments, root, novelty->from);
    for (uint32_t id = around.below != BCSG_NONE ? around.below : around.above;
         id != BCSG_NONE && bcsg_key_of(&lines->segments, id) < novelty->to;
         id = bcsg_next_in_set(&lines->segments, root, id)) {
        const bcsg_segment *segment = bcsg_segment_at(lines, id);
        const double start = segment->node.key;
        const bcsg_point ends[2] = {
            bcsg_along(segment->ends[0], unit, bcsg_max(novelty->from, start) - start),
            bcsg_along(segment->ends[0], unit, bcsg_min(novelty->to, segment->end) - start)};
        if (segment->end > novelty->from)
            follow_plan(search, id, bcsg_box_of_points(ends, 2));
    }
}

void bcsg_match_novelty(bcsg_lines *lines, uint32_t group, const bcsg_novelty *novelty,
                        bool is_whole)
{
    const bcsg_pattern *pattern = &bcsg_lines_plan_of(&lines->generator)->patterns[group];
    lines_search search = {.lines = lines,
                           .group = group,
                           .pattern = pattern,
                           .novelty = novelty,
                           .is_whole = is_whole};
    /* A line that must be whole can be new by its ends alone. */
    if (novelty->kind == BCSG_PART_LINE && !is_whole && novelty->is_drawn == pattern->pins_ends)
        return;
    for (uint32_t i = 0; i < (is_whole ? 1 : pattern->plan_count); i++) {
        search.plan = &pattern->plans[i];
        if (bound_part(&search, 0)->kind != novelty->kind)
            continue;
        if (novelty->kind == BCSG_PART_LINE)
            follow_plan_along(&search);
        else if (bcsg_patch_at(lines, novelty->id)->part.points)
            follow_plan(&search, novelty->id,
                        bcsg_box_of_part(&bcsg_patch_at(lines, novelty->id)->part));
    }
}
