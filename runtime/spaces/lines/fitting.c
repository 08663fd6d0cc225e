/* Whether a rewrite may happen at a site. */
#include "spaces/lines/firing.h"
#include "spaces/lines/patches.h"
#include "spaces/lines/segments.h"

static bool is_on_erased_line(const bcsg_rewrite *rewrite, const bcsg_matrix *map, bcsg_point point,
                              bcsg_point unit, double tolerance)
{
    for (uint32_t i = 0; i < rewrite->erased.count; i++) {
        const bcsg_part *part = &rewrite->erased.parts[i];
        if (part->kind != BCSG_PART_LINE)
            continue;
        const bcsg_point from = bcsg_placed(map, part->points[0]),
                         to = bcsg_placed(map, part->points[1]);
        if (fabs(bcsg_cross(unit, bcsg_minus(to, from))) <= tolerance &&
            bcsg_distance_to_segment(point, from, to) <= tolerance)
            return true;
    }
    return false;
}

/* Whether the ends lie clearly on either side of the line through `through`. */
static bool straddles(const bcsg_point ends[2], bcsg_point through, bcsg_point unit,
                      double tolerance, double *share)
{
    const double first = bcsg_cross(unit, bcsg_minus(ends[0], through)),
                 last = bcsg_cross(unit, bcsg_minus(ends[1], through));
    *share = first / (first - last);
    return bcsg_min(first, last) < -tolerance && bcsg_max(first, last) > tolerance;
}

static bool crosses_segment(const bcsg_lines *lines, const bcsg_span *span, const bcsg_matrix *map,
                            const bcsg_rewrite *rewrite, const bcsg_segment *other)
{
    const double tolerance = 2 * span->tolerance + BCSG_NOISE * bcsg_magnitude(other->ends[0]);
    double share;
    if (!straddles(other->ends, span->ends[0], span->unit, tolerance, &share))
        return false;
    const bcsg_point unit = bcsg_unit_of(lines, other->carrier);
    return straddles(span->ends, other->ends[0], unit, tolerance, &share) &&
           !is_on_erased_line(
               rewrite, map,
               bcsg_along(span->ends[0], bcsg_minus(span->ends[1], span->ends[0]), share), unit,
               tolerance);
}

/* With `was_clear`, it crossed none before the latest step. */
static bool crosses_a_line(bcsg_lines *lines, const bcsg_span *span, const bcsg_matrix *map,
                           const bcsg_rewrite *rewrite, bool was_clear)
{
    bool crosses = false;
    if (was_clear) {
        for (size_t i = 0; i < lines->latest.count && !crosses; i++)
            crosses = crosses_segment(lines, span, map, rewrite, &lines->latest.items[i]);
        return crosses;
    }
    const bcsg_box_query query = bcsg_touching(bcsg_box_of_points(span->ends, 2), 0);
    const size_t first =
        bcsg_find_boxes(&lines->generator, &lines->segment_boxes, &query, &lines->found);
    for (size_t i = first; i < lines->found.count && !crosses; i++)
        crosses = crosses_segment(lines, span, map, rewrite,
                                  bcsg_segment_at(lines, lines->found.items[i]));
    lines->found.count = first;
    return crosses;
}

static bool is_erased_too(const bcsg_rewrite *rewrite, const bcsg_part *face)
{
    const bcsg_box box = bcsg_box_of_part(face);
    for (uint32_t i = 0; i < rewrite->erased.count; i++) {
        const bcsg_part *other = &rewrite->erased.parts[i];
        if (other->kind == face->kind && other->point_count == face->point_count &&
            bcsg_same_points(&BCSG_IDENTITY, face->points, other->points, face->point_count, true,
                             bcsg_box_span(&box) * BCSG_TOLERANCE))
            return true;
    }
    return false;
}

/* `changes`: it is a choice even if it adds nothing. */
static bool rewrite_fits(bcsg_lines *lines, const bcsg_matrix *map, double size,
                         const bcsg_rewrite *rewrite, bool changes, bool was_clear,
                         uint8_t *missing)
{
    const bool looks_at_all = rewrite->avoids_present || rewrite->avoids_crossing;
    const uint32_t count = rewrite->added.count, first = *missing < count ? *missing : 0;
    for (uint32_t tried = 0; tried < count && (looks_at_all || !changes); tried++) {
        const uint32_t i = first + tried < count ? first + tried : first + tried - count;
        const bcsg_part *part = &rewrite->added.parts[i];
        *missing = (uint8_t)i;
        bcsg_count_tries(&lines->generator, 3);
        if (part->kind == BCSG_PART_MOVE) {
            const bool is_first = i == 0 || part[-1].kind != BCSG_PART_MOVE;
            changes |= is_first && bcsg_moves_change_form(lines, map, part, count - i, size);
        } else if (part->kind != BCSG_PART_LINE) {
            const bool is_there = bcsg_find_patch(lines, map, part, size) != BCSG_NONE;
            if (is_there && rewrite->avoids_present &&
                !(part->kind == BCSG_PART_FACE && is_erased_too(rewrite, part)))
                return false;
            changes |= !is_there;
        } else if (!looks_at_all) {
            changes |= !bcsg_has_line(lines, map, part->points);
        } else {
            const bcsg_span span = bcsg_find_span(lines, map, part->points);
            if (span.length > 0 &&
                ((rewrite->avoids_present && bcsg_span_is_partly_drawn(lines, &span)) ||
                 (rewrite->avoids_crossing &&
                  crosses_a_line(lines, &span, map, rewrite, was_clear))))
                return false;
            changes |= span.length > 0 && bcsg_segment_holding(lines, &span) == BCSG_NONE;
        }
    }
    return changes;
}

/* Asking uses the form's scratch, and remembers a no in the site. */
bool bcsg_lines_fits(const bcsg_generator *g, const bcsg_site *site, uint32_t option,
                     const bcsg_matrix *turn, const bcsg_rewrite *rewrite, bool recolours)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    bcsg_lines_site *asked = (bcsg_lines_site *)site;
    const bcsg_figure *added = &rewrite->added;
    const bool moves = added->count > 0 && added->parts[added->count - 1].kind == BCSG_PART_MOVE;
    const uint64_t bit = option < 64 && !moves && !g->lists_idle ? UINT64_C(1) << option : 0;
    if (asked->spent & bit)
        return false;
    const bcsg_matrix map = bcsg_compose(asked->map, *turn);
    const bool was_clear = asked->was_clear & bit && asked->disturbed_at == g->steps;
    const bool changes =
        rewrite->is_idle || g->lists_idle || recolours ||
        (rewrite->erased.count > 0 && bcsg_firing_erases(lines, site, &map, rewrite));
    if (rewrite_fits(lines, &map, bcsg_scale_at(g, site), rewrite, changes, was_clear,
                     &asked->missing[option % sizeof asked->missing]) &&
        (changes || !asked->is_rough || bcsg_firing_adds(lines, site, turn, rewrite))) {
        asked->clear |= (uint16_t)bit;
        return true;
    }
    asked->spent |= bit;
    return false;
}

bcsg_pose bcsg_lines_inherited_pose(const bcsg_generator *g, const bcsg_site *site,
                                    const bcsg_matrix *turn, const bcsg_rewrite *rewrite)
{
    const bcsg_matrix map = bcsg_compose(*bcsg_map_of(site), *turn);
    return (bcsg_pose){map, bcsg_inherited_style((bcsg_lines *)g, &map, rewrite)};
}

bool bcsg_lines_recolours(const bcsg_generator *g, const bcsg_pose *styled, const bcsg_part *face)
{
    bcsg_lines *lines = (bcsg_lines *)g;
    const uint32_t id = bcsg_find_patch(lines, &styled->frame, face, 0);
    if (id == BCSG_NONE)
        return false;
    const bcsg_colour old = bcsg_patch_at(lines, id)->style.fill, next = styled->style.fill;
    if (bcsg_rgba_of(old) != bcsg_rgba_of(next))
        return true;
    /* Shifts too slight to see add up, but the hue of a grey never shows. */
    bool differs = false;
    for (size_t i = old.is_hsl && (old.parts[1] == 0 || old.parts[2] == 0 || old.parts[2] == 1);
         i < 4; i++)
        differs |= old.parts[i] != next.parts[i];
    return differs && old.is_hsl == next.is_hsl;
}

static bool line_meets_box(bcsg_point from, bcsg_point to, const bcsg_box *box)
{
    const bcsg_point way = bcsg_minus(to, from),
                     middle = {(box->x0 + box->x1) / 2, (box->y0 + box->y1) / 2};
    const double leeway =
        (fabs(way.x) * (box->y1 - box->y0) + fabs(way.y) * (box->x1 - box->x0)) / 2;
    return bcsg_max(from.x, to.x) >= box->x0 && bcsg_min(from.x, to.x) <= box->x1 &&
           bcsg_max(from.y, to.y) >= box->y0 && bcsg_min(from.y, to.y) <= box->y1 &&
           !(fabs(bcsg_cross(way, bcsg_minus(middle, from))) > leeway);
}

bool bcsg_lines_adds_within(const bcsg_site *site, const bcsg_matrix *turn,
                            const bcsg_rewrite *rewrite, const double box[4], bool needs_all)
{
    const bcsg_matrix map = bcsg_compose(*bcsg_map_of(site), *turn);
    for (uint32_t i = 0; i < rewrite->added.count; i++) {
        const bcsg_part *part = &rewrite->added.parts[i];
        const uint32_t first = part->kind == BCSG_PART_MOVE,
                       end = part->kind == BCSG_PART_MARKER ? 1 : part->point_count;
        for (uint32_t k = first; k < end; k++) {
            const bcsg_point point = bcsg_placed(&map, part->points[k]);
            const bcsg_point next =
                needs_all ? point : bcsg_placed(&map, part->points[k + 1 < end ? k + 1 : first]);
            const double size = bcsg_magnitude(bcsg_turned(&map, part->points[k]));
            const bcsg_box generous = bcsg_touching((bcsg_box){box[0], box[1], box[2], box[3]},
                                                    bcsg_tolerance(size, 2 * bcsg_magnitude(point)))
                                          .box;
            if (line_meets_box(point, next, &generous) != needs_all)
                return !needs_all;
        }
    }
    return needs_all || rewrite->added.count == 0;
}
