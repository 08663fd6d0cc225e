/* Plans the search for a pattern. A map takes one point to fix if it keeps lengths and there is a
 * line to turn by, two if it scales, and three if it is affine. Starting from each part in turn,
 * further parts are bound until they give that many, and those that touch a bound one are taken
 * first, since few parts of a form do. */
#include "model/lines.h"

typedef struct match_planner {
    const bcsg_pattern *pattern;
    double tolerance;
    uint32_t needed;
} match_planner;

static const bcsg_part *part_bound_by(const match_planner *p, const bcsg_match_plan *plan,
                                      uint32_t binding)
{
    return &p->pattern->figure.parts[plan->bindings[binding].part];
}

static bool find_crossing(const bcsg_part *one, const bcsg_part *other, bcsg_point *at,
                          double shares[2])
{
    if (one->kind != BCSG_PART_LINE || other->kind != BCSG_PART_LINE)
        return false;
    const bcsg_point u = bcsg_minus(one->points[1], one->points[0]),
                     v = bcsg_minus(other->points[1], other->points[0]);
    const bcsg_point between = bcsg_minus(other->points[0], one->points[0]);
    if (fabs(bcsg_cross(u, v)) <= BCSG_TOLERANCE * bcsg_length(u) * bcsg_length(v))
        return false;
    shares[0] = bcsg_cross(between, v) / bcsg_cross(u, v);
    shares[1] = bcsg_cross(between, u) / bcsg_cross(u, v);
    *at = bcsg_along(one->points[0], u, shares[0]);
    return true;
}

static double gap_from_points(const bcsg_part *one, const bcsg_part *other)
{
    const uint32_t own = one->kind == BCSG_PART_MARKER ? 1 : one->point_count;
    const uint32_t others = other->kind == BCSG_PART_MARKER ? 1 : other->point_count;
    double gap = INFINITY;
    for (uint32_t i = 0; i < own; i++)
        for (uint32_t k = 0; k < others; k++)
            gap = MIN(gap, bcsg_distance_to_segment(one->points[i], other->points[k],
                                                    other->points[(k + 1) % others]));
    return gap;
}

static double gap_between(const match_planner *p, const bcsg_part *one, const bcsg_part *other)
{
    bcsg_point at;
    double shares[2];
    if (find_crossing(one, other, &at, shares) && MIN(shares[0], shares[1]) >= 0 &&
        MAX(shares[0], shares[1]) <= 1)
        return 0;
    const double gap = MIN(gap_from_points(one, other), gap_from_points(other, one));
    return gap <= p->tolerance ? 0 : gap;
}

/* Keeps it if it tells more than those before it. */
static void offer_point(const match_planner *p, bcsg_match_plan *plan, bcsg_registration point)
{
    const bcsg_registration *kept = plan->points;
    if (plan->point_count == p->needed)
        return;
    if (plan->point_count > 0) {
        const bcsg_point way = bcsg_minus(point.at, kept[0].at),
                         base = bcsg_minus(kept[1].at, kept[0].at);
        const double apart = plan->point_count == 1
                                 ? bcsg_length(way)
                                 : fabs(bcsg_cross(base, way)) / bcsg_length(base);
        if (apart <= 4 * p->tolerance)
            return;
    }
    plan->points[plan->point_count++] = point;
}

static void offer_points_of(const match_planner *p, bcsg_match_plan *plan, uint32_t binding)
{
    const bcsg_part *part = part_bound_by(p, plan, binding);
    bcsg_registration point = {BCSG_AT_MARKER, binding, 0, part->points[0]};
    if (part->kind == BCSG_PART_MARKER)
        offer_point(p, plan, point);
    if (part->kind == BCSG_PART_FACE)
        plan->point_count = 0; /* it fixes the map by itself */
    for (uint32_t i = 0; part->kind == BCSG_PART_FACE && i < part->point_count; i++)
        offer_point(p, plan, (bcsg_registration){BCSG_AT_CORNER, binding, i, part->points[i]});
    for (uint32_t i = 0; part->kind == BCSG_PART_LINE && p->pattern->pins_ends && i < 2; i++)
        offer_point(p, plan, (bcsg_registration){BCSG_AT_END, binding, 0, part->points[i]});
    point.kind = BCSG_AT_CROSSING;
    double shares[2];
    for (point.other = 0; point.other < binding; point.other++)
        if (find_crossing(part, part_bound_by(p, plan, point.other), &point.at, shares))
            offer_point(p, plan, point);
}

static bcsg_match_plan with_binding(const match_planner *p, bcsg_match_plan plan, uint32_t part)
{
    bcsg_binding added = {part, 0, plan.binding_count ? INFINITY : 0, 0};
    for (uint32_t i = 0; i < plan.binding_count; i++) {
        const double gap =
            gap_between(p, part_bound_by(p, &plan, i), &p->pattern->figure.parts[part]);
        if (gap < added.gap)
            added = (bcsg_binding){part, i, gap, added.touches};
        added.touches |= (uint32_t)(gap == 0) << i;
    }
    plan.bindings[plan.binding_count] = added;
    offer_points_of(p, &plan, plan.binding_count++);
    return plan;
}

static bool is_bound_in(const bcsg_match_plan *plan, uint32_t part)
{
    for (uint32_t i = 0; i < plan->binding_count; i++)
        if (plan->bindings[i].part == part)
            return true;
    return false;
}

static bool fixes_map(const match_planner *p, const bcsg_match_plan *plan)
{
    const uint32_t under = p->pattern->under;
    bool has_line = false;
    for (uint32_t i = 0; i < plan->binding_count; i++)
        has_line |= part_bound_by(p, plan, i)->kind == BCSG_PART_LINE;
    const bool keeps_lengths = !(under & (BCSG_UNDER_SCALE | BCSG_UNDER_AFFINE));
    return plan->point_count == p->needed ||
           (keeps_lengths && plan->point_count > 0 && (has_line || !(under & BCSG_UNDER_ROTATE)));
}

/* The binding that gains most, or false where none gains anything. */
static bool extend_plan(const match_planner *p, bcsg_match_plan *plan)
{
    const bcsg_match_plan before = *plan;
    double best = 0;
    for (uint32_t part = 0;
         part < p->pattern->figure.count && before.binding_count < BCSG_MOST_BINDINGS; part++) {
        if (is_bound_in(&before, part))
            continue;
        const bcsg_match_plan longer = with_binding(p, before, part);
        const bool fixes = fixes_map(p, &longer);
        if (!fixes && longer.point_count <= before.point_count)
            continue;
        const double gap = longer.bindings[before.binding_count].gap;
        const double worth = 8.0 * (gap == 0) + 4.0 * fixes + longer.point_count +
                             1 / (2 + gap / p->pattern->diameter);
        if (worth > best) {
            best = worth;
            *plan = longer;
        }
    }
    return best > 0;
}

/* A line may gain nothing until a second crosses it. */
static bool extend_plan_by_two(const match_planner *p, bcsg_match_plan *plan)
{
    const bcsg_match_plan before = *plan;
    double nearest = INFINITY;
    for (uint32_t part = 0;
         part < p->pattern->figure.count && before.binding_count + 1 < BCSG_MOST_BINDINGS; part++) {
        bcsg_match_plan longer = with_binding(p, before, part);
        const double gap = longer.bindings[before.binding_count].gap;
        if (!is_bound_in(&before, part) && gap < nearest && extend_plan(p, &longer)) {
            nearest = gap;
            *plan = longer;
        }
    }
    return isfinite(nearest);
}

static bool plan_from(const match_planner *p, uint32_t first, bcsg_match_plan *plan)
{
    *plan = with_binding(p, (bcsg_match_plan){.binding_count = 0}, first);
    while (!fixes_map(p, plan))
        if (!extend_plan(p, plan) && !extend_plan_by_two(p, plan))
            return false;
    return true;
}

static bool is_first_of_its_like(const match_planner *p, const GPtrArray *figure, uint32_t part)
{
    for (uint32_t i = 1; i < p->pattern->symmetry_count; i++)
        if (index_of_image(g_ptr_array_index(figure, part), &p->pattern->symmetries[i], figure,
                           false, p->tolerance) < (int)part)
            return false;
    return true;
}

bool plan_matches(arena *pool, const GPtrArray *figure, bcsg_pattern *pattern)
{
    const match_planner p = {pattern, pattern->diameter * BCSG_TOLERANCE,
                             pattern->under & BCSG_UNDER_AFFINE ? 3 : 2};
    bcsg_match_plan *plans = ARENA_ARRAY(pool, bcsg_match_plan, figure->len);
    pattern->plans = plans;
    pattern->pins_ends = !plan_from(&p, 0, plans);
    for (uint32_t part = 0; part < figure->len; part++)
        if (is_first_of_its_like(&p, figure, part) &&
            !plan_from(&p, part, &plans[pattern->plan_count++]))
            return false;
    return true;
}
