/* Plans a lines grammar. Rules whose left-hand sides are alike, under what they allow, share a
 * pattern. A rule's options are its distinct results under the pattern's symmetries. */
#include "model/lines.h"

enum { MOST_RIGHT_PARTS = 2000, MOST_PATTERN_CORNERS = 400, MOST_COMPARISONS = 400000000 };

/* A left-hand side, with its middle at the origin. */
typedef struct left_side {
    GPtrArray *figure;
    const bcsg_point *corners;
    guint corner_count;
    bcsg_point middle;
    double tolerance;
    uint32_t under;
    bcsg_pattern *pattern;
    group *owner;
} left_side;

typedef struct lines_planner {
    resolver *r;
    GPtrArray *lefts;
    double comparisons;
} lines_planner;

static double span_of_figure(const GPtrArray *figure)
{
    bcsg_box box = BCSG_EMPTY_BOX;
    FOR_EACH (const drawn_part, each, figure)
        for (uint32_t i = 0; i < (each->part.kind == BCSG_PART_MARKER ? 1 : each->part.point_count);
             i++)
            bcsg_box_include(&box, each->part.points[i].x, each->part.points[i].y);
    return figure->len ? bcsg_tolerance(bcsg_box_span(&box) / 2, fabs(box.x0) + fabs(box.y0)) /
                             BCSG_TOLERANCE
                       : 0;
}

static GPtrArray *figure_of(resolver *r, const piece *pieces, bool is_left)
{
    GPtrArray *figure = arena_list(r->pool);
    for (const piece *each = pieces; each; each = each->next) {
        piece *plain = ARENA_NEW(r->pool, piece);
        *plain = *each;
        plain->placed.last = is_left ? NULL : plain->placed.last;
        const bool is_unmatched = each->shape == PRIMITIVE_MOVE || each->shape == PRIMITIVE_PATH ||
                                  each->shape == PRIMITIVE_CIRCLE;
        if (is_left && each->kind == PIECE_PRIMITIVE && is_unmatched)
            report_error(r->file, each->where,
                         "`%s` is never matched, so it cannot stand on the left",
                         each->named->name);
        else
            add_parts_of(r->model, plain, figure);
    }
    return figure;
}

/* ---- Maps between left-hand sides ---- */

static void try_likeness(const left_side *from, const left_side *to, bcsg_matrix map, GArray *maps)
{
    const double scale = bcsg_frame_size(&map), slack = 4 * BCSG_TOLERANCE;
    const bool is_upright = fabs(map.b) + fabs(map.c) <= slack * scale && map.d > 0;
    const bool is_allowed =
        (to->under & UNDER_AFFINE) || (((to->under & UNDER_ROTATE) || is_upright) &&
                                       ((to->under & UNDER_SCALE) || fabs(scale - 1) <= slack));
    double *const entries[] = {&map.a, &map.b, &map.c, &map.d};
    for (size_t i = 0; i < 4; i++)
        *entries[i] = fabs(*entries[i] * 2 - round(*entries[i] * 2)) <= 1e-14 * scale
                          ? round(*entries[i] * 2) / 2 + 0.0
                          : *entries[i];
    if (!is_allowed || !(scale > 0) || !isfinite(scale) ||
        !maps_onto(from->figure, &map, to->figure, false, to->tolerance))
        return;
    /* The rule as written comes first. */
    const bool is_plain = fabs(map.a - 1) + fabs(map.b) + fabs(map.c) + fabs(map.d - 1) <= slack;
    g_array_insert_vals(maps, is_plain ? 0 : maps->len, is_plain ? &BCSG_IDENTITY : &map, 1);
}

/* Every allowed linear map that takes one onto the other. */
static GArray *find_likenesses(const left_side *from, const left_side *to)
{
    GArray *maps = g_array_new(FALSE, FALSE, sizeof(bcsg_matrix));
    if (from->corner_count != to->corner_count || from->figure->len != to->figure->len ||
        from->under != to->under)
        return maps;
    bcsg_point u = {0, 0}, v = {0, 0};
    for (guint i = 0; i < from->corner_count; i++)
        u = bcsg_length(from->corners[i]) > bcsg_length(u) ? from->corners[i] : u;
    for (guint i = 0; i < from->corner_count; i++)
        v = fabs(bcsg_cross(u, from->corners[i])) > fabs(bcsg_cross(u, v)) ? from->corners[i] : v;
    const bool is_affine = to->under & UNDER_AFFINE;
    for (guint i = 0; i < to->corner_count; i++) {
        for (guint k = 0; is_affine && k < to->corner_count; k++)
            try_likeness(from, to, bcsg_map_of_pairs(u, v, to->corners[i], to->corners[k]), maps);
        for (int mirrors = 0; !is_affine && mirrors <= ((to->under & UNDER_MIRROR) != 0); mirrors++)
            try_likeness(from, to,
                         to->corner_count == 1 ? bcsg_scaling(mirrors ? -1 : 1, 1)
                                               : bcsg_map_of_pair(u, to->corners[i], mirrors),
                         maps);
    }
    return maps;
}

/* ---- Patterns ---- */

/* Moves the corners of the convex hull to the front, anticlockwise, by gift wrapping. */
static uint32_t wrap_corners(bcsg_point *corners, guint count, double tolerance)
{
    guint next = 0, wrapped = 0;
    for (guint i = 1; i < count; i++)
        next = bcsg_dot(bcsg_minus(corners[i], corners[next]), BCSG_ODD_DIRECTION) < 0 ? i : next;
    do {
        const bcsg_point from = corners[next];
        corners[next] = corners[wrapped];
        corners[wrapped++] = from;
        next = wrapped > 1 ? 0 : count - 1;
        for (guint i = wrapped; i < count; i++) {
            const bcsg_point best = bcsg_minus(corners[next], from),
                             other = bcsg_minus(corners[i], from);
            const double side =
                bcsg_cross(best, other) / MAX(bcsg_length(best), bcsg_length(other));
            if (side < -tolerance || (side <= tolerance && bcsg_length(other) > bcsg_length(best)))
                next = i;
        }
    } while (next != 0 && wrapped < count);
    return wrapped;
}

static bool make_pattern(resolver *r, left_side *left)
{
    bcsg_pattern *pattern = left->pattern = ARENA_NEW(r->pool, bcsg_pattern);
    bcsg_part *parts = ARENA_ARRAY(r->pool, bcsg_part, left->figure->len);
    FOR_EACH (const drawn_part, each, left->figure)
        parts[each_nth] = each->part;
    g_autoptr(GArray) symmetries = find_likenesses(left, left);
    bcsg_point *corners = (bcsg_point *)left->corners;
    *pattern =
        (bcsg_pattern){.figure = {parts, left->figure->len},
                       .under = left->under,
                       .symmetry_count = symmetries->len,
                       .corners = corners,
                       .corner_count = left->corner_count,
                       .hull_count = wrap_corners(corners, left->corner_count, left->tolerance),
                       .reach = bcsg_box_of_points(corners, left->corner_count)};
    bcsg_matrix *kept = ARENA_ARRAY(r->pool, bcsg_matrix, symmetries->len + 1);
    for (guint i = 0; i < symmetries->len; i++)
        kept[i] = g_array_index(symmetries, bcsg_matrix, i);
    pattern->symmetries = kept;
    for (uint32_t i = 0; i < pattern->hull_count; i++) {
        pattern->area += pattern->hull_count > 2
                             ? bcsg_cross(corners[i], corners[(i + 1) % pattern->hull_count]) / 2
                             : 0;
        for (uint32_t k = 0; k < i; k++)
            pattern->diameter =
                MAX(pattern->diameter, bcsg_length(bcsg_minus(corners[i], corners[k])));
    }
    return symmetries->len > 0 && plan_matches(r->pool, left->figure, pattern);
}

static bool read_left_side(resolver *r, const rule *of, left_side *left)
{
    const size_t errors = r->file->error_count;
    GPtrArray *written = figure_of(r, of->left, true);
    *left = (left_side){.tolerance = span_of_figure(written) * BCSG_TOLERANCE, .under = of->under};
    if (errors != r->file->error_count)
        return false;
    GPtrArray *figure = written->len <= MOST_RIGHT_PARTS
                            ? reduced_figure(r->pool, written, left->tolerance)
                            : written;
    g_autoptr(GArray) corners =
        figure->len <= BCSG_MOST_PATTERN_PARTS ? corners_of_figure(figure, left->tolerance) : NULL;
    if (!corners || corners->len == 0 || corners->len > MOST_PATTERN_CORNERS ||
        !(left->tolerance < 1e92)) {
        report_error(r->file, of->where,
                     "a left-hand side has from 1 to %d lines, faces and markers, with at most %d "
                     "corners, within 1e100",
                     BCSG_MOST_PATTERN_PARTS, MOST_PATTERN_CORNERS);
        return false;
    }
    for (guint i = 0; i < corners->len; i++)
        left->middle = bcsg_along(left->middle, g_array_index(corners, bcsg_point, i), 1);
    left->middle = (bcsg_point){left->middle.x / corners->len, left->middle.y / corners->len};
    bcsg_point *centred = ARENA_ARRAY(r->pool, bcsg_point, corners->len);
    for (guint i = 0; i < corners->len; i++)
        centred[i] = bcsg_minus(g_array_index(corners, bcsg_point, i), left->middle);
    const bcsg_matrix centring = bcsg_translation(0 - left->middle.x, 0 - left->middle.y);
    left->figure = placed_figure(r->pool, figure, &centring);
    left->corners = centred;
    left->corner_count = corners->len;
    if (corners->len == 1 && of->under_where.end == 0)
        left->under = 0;
    if (left->under & UNDER_AFFINE)
        left->under = UNDER_ROTATE | UNDER_MIRROR | UNDER_SCALE | UNDER_AFFINE;
    return true;
}

static void report_unfixed(resolver *r, const rule *of, const left_side *left)
{
    const bool is_lone = left->corner_count == 1;
    report_error(
        r->file, of->under_where.end ? of->under_where : of->where, "rule %s cannot be matched %s",
        of->name,
        is_lone
            ? "under `rotate`, `scale` or `affine`: a lone marker fixes no direction and no size"
        : left->under & UNDER_AFFINE ? "under `affine`: its left-hand side lies on one line, which "
                                       "fixes nothing off that line"
                                     : "at all: its left-hand side is too slight to fix a place");
    report_hint(r->file,
                is_lone ? "add a second marker or a line to it, or write `under translate`"
                        : "add a marker or a line off it, or write `under rotate, mirror, scale`");
}

/* Sets the maps from the rule's own left-hand side to the pattern's. NULL after an error. */
static left_side *find_pattern(lines_planner *p, const rule *of, const left_side *own,
                               GArray **turns)
{
    FOR_EACH (left_side, known, p->lefts) {
        *turns = find_likenesses(own, known);
        p->comparisons += known->corner_count == own->corner_count
                              ? pow(own->corner_count, own->under & UNDER_AFFINE ? 3 : 2)
                              : 1;
        if ((*turns)->len > 0)
            return known;
        g_array_unref(*turns);
    }
    left_side *made = ARENA_NEW(p->r->pool, left_side);
    *made = *own;
    *turns = NULL;
    p->comparisons +=
        pow(own->figure->len, 3) + pow(own->corner_count, own->under & UNDER_AFFINE ? 3 : 2);
    if ((own->corner_count == 1 && own->under & ~(uint32_t)UNDER_MIRROR) ||
        !make_pattern(p->r, made)) {
        report_unfixed(p->r, of, own);
        return NULL;
    }
    made->owner = add_group(p->r, NULL);
    made->owner->plan = made->pattern;
    g_ptr_array_add(p->lefts, made);
    *turns = find_likenesses(made, made);
    return made;
}

/* ---- Options ---- */

static bool must_look_at_form(const rule *of, const lines_option *plan)
{
    FOR_EACH (const avoidance, each, of->avoidances)
        if (each->kind == AVOID_PRESENT || each->kind == AVOID_CROSSING)
            return true;
    if (plan->repaints)
        return plan->added->len > plan->erased->len;
    return plan->erased->len == 0 && plan->added->len > 0;
}

/* Lines that it erases may be too short to erase, deep in a recursion. */
static bool may_change_nothing(const lines_option *plan)
{
    FOR_EACH (const drawn_part, each, plan->erased)
        if (each->part.kind != BCSG_PART_LINE)
            return plan->repaints;
    return !plan->is_idle;
}

static bool only_repaints(const lines_option *plan, double tolerance)
{
    FOR_EACH (const drawn_part, each, plan->erased)
        if (index_of_image(each, &BCSG_IDENTITY, plan->added, false, tolerance) < 0)
            return false;
    return plan->erased->len > 0;
}

/* Whether a corner of the figure, placed by the map, is at one of the side's, but only just. */
static bool barely_meets(const GPtrArray *figure, const bcsg_matrix *map, const left_side *side)
{
    FOR_EACH (const drawn_part, each, figure) {
        const uint32_t count = each->part.kind == BCSG_PART_MARKER ? 1 : each->part.point_count;
        for (uint32_t i = 0; i < count && each->part.kind <= BCSG_PART_LINE; i++) {
            const bcsg_point point = bcsg_placed(map, each->part.points[i]);
            const double exact = side->tolerance / 1000 + BCSG_NOISE * bcsg_magnitude(side->middle);
            for (guint k = 0; k < side->corner_count; k++)
                if (bcsg_coincide(point, side->corners[k], side->tolerance) &&
                    !bcsg_coincide(point, side->corners[k], exact))
                    return true;
        }
    }
    return false;
}

static void add_lines_options(lines_planner *p, rule *of, const left_side *own, left_side *known,
                              const GArray *turns)
{
    resolver *r = p->r;
    const bcsg_matrix centring = bcsg_translation(0 - own->middle.x, 0 - own->middle.y);
    GPtrArray *written = figure_of(r, of->right, false);
    const double tolerance =
        own->tolerance > 0 ? own->tolerance : span_of_figure(written) * BCSG_TOLERANCE;
    p->comparisons += pow(written->len, 2) * (turns->len + 2);
    if (written->len > MOST_RIGHT_PARTS) {
        report_error(r->file, of->where,
                     "a right-hand side has at most %d lines, faces and markers", MOST_RIGHT_PARTS);
        return;
    }
    GPtrArray *right =
        reduced_figure(r->pool, placed_figure(r->pool, written, &centring), tolerance);
    lines_option plan = {.erased = figure_without(r->pool, own->figure, right, tolerance),
                         .added = figure_without(r->pool, right, own->figure, tolerance)};
    plan.is_idle = plan.erased->len == 0 && plan.added->len == 0 &&
                   !find_restyled(figure_of(r, of->left, false), written, tolerance);
    plan.repaints = only_repaints(&plan, tolerance);
    FOR_EACH (const drawn_part, each, own->figure)
        plan.first_face =
            !plan.first_face && each->part.kind == BCSG_PART_FACE ? each : plan.first_face;
    plan.is_rounded = barely_meets(right, &BCSG_IDENTITY, own);
    for (guint i = 0; i < turns->len; i++)
        plan.is_rounded |= barely_meets(own->figure, &g_array_index(turns, bcsg_matrix, i), known);
    g_autoptr(GPtrArray) results = g_ptr_array_new();
    for (guint i = 0; i < turns->len; i++) {
        plan.turn = g_array_index(turns, bcsg_matrix, i);
        bool is_repeat = false;
        FOR_EACH (const GPtrArray, earlier, results)
            is_repeat = is_repeat || maps_onto(right, &plan.turn, earlier, true,
                                               tolerance * bcsg_stretch_of(&plan.turn));
        if (is_repeat)
            continue;
        GPtrArray *result = placed_figure(r->pool, right, &plan.turn);
        g_ptr_array_add(results, result);
        FOR_EACH (const drawn_part, each, result)
            for (uint32_t k = 0;
                 k < (each->part.kind == BCSG_PART_MARKER ? 1 : each->part.point_count); k++)
                bcsg_box_include(&known->pattern->reach, each->part.points[k].x,
                                 each->part.points[k].y);
        lines_option *kept = ARENA_NEW(r->pool, lines_option);
        *kept = plan;
        option *made = add_option(r, known->owner, of);
        made->plan = kept;
        made->is_conditional = of->condition || of->avoidances->len > 0 || may_change_nothing(kept);
        known->pattern->looks_around |= must_look_at_form(of, kept);
        made->orientation =
            results->len > 1 ? arena_format(r->pool, "result %u", results->len) : NULL;
    }
}

static void check_start_piece(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    resolver *r = context;
    if (leaf->kind == PIECE_PRIMITIVE && leaf->shape == PRIMITIVE_MOVE)
        report_error(r->file, leaf->where, "only a rule can `move` a point");
}

static void plan_lines(resolver *r)
{
    lines_planner p = {r, arena_list(r->pool), 0};
    if (r->file->error_count > 0)
        return;
    visit_pieces(r->model->start, check_start_piece, r);
    FOR_EACH (rule, each, r->model->rules) {
        left_side own;
        GArray *turns = NULL;
        left_side *known =
            read_left_side(r, each, &own) ? find_pattern(&p, each, &own, &turns) : NULL;
        if (known) {
            add_lines_options(&p, each, &own, known, turns);
            g_array_unref(turns);
        }
        if (p.comparisons > MOST_COMPARISONS) {
            report_error(r->file, each->where,
                         "the rules up to here have too many lines between them to plan");
            return;
        }
    }
}

const space_traits lines_traits = {
    .name = "lines",
    .runtime = &bcsg_lines_space,
    .dimensions = 2,
    .rules_write_shapes = true,
    .own_primitives = 1 << PRIMITIVE_FACE | 1 << PRIMITIVE_MOVE,
    .own_labels = (const char *const[]){"line", "face", "path", NULL},
    .conditions_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH,
    .draws_may_depend = ON_PARAMS | ON_POSITION | ON_DEPTH | ON_RAND,
    .symmetries = UNDER_ROTATE | UNDER_MIRROR | UNDER_SCALE | UNDER_AFFINE,
    .default_symmetries = UNDER_ROTATE | UNDER_MIRROR | UNDER_SCALE,
    .avoid_kinds =
        1 << AVOID_PRESENT | 1 << AVOID_OUTSIDE | 1 << AVOID_BEYOND | 1 << AVOID_CROSSING,
    .plan = plan_lines,
};
