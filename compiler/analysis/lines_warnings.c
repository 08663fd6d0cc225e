/* Holds each left-hand side against the start and the right-hand sides as they are written, and
 * says why it misses what it seems to match. A rule gets at most one such warning. */
#include "analysis/lines_warnings.h"

#include "analysis/lines_search.h"

enum { MOST_STUDIED_PARTS = 500, MOST_STUDIED_RULES = 200, MOST_EFFORT = 20000000 };

/* Where a rule has true sites too, only so small a miss is unlikely to be chance. */
static const double sure_miss = 2e-5;

/* The start, or a side of a rule. */
typedef struct written_figure {
    GPtrArray *parts;   /* as written, with their styles */
    GPtrArray *reduced; /* with maximal lines */
    GPtrArray
        *with_paths;   /* and with the straight parts of paths as lines; NULL if there are none */
    const piece *path; /* the first such */
    double size;
    bool is_whole; /* nothing was left out, as depending on params or being too much */
} written_figure;

typedef struct lines_review {
    const grammar *model;
    written_figure start, *rights;
    double effort;
} lines_review;

/* ---- Figures ---- */

static bool is_fixed_leaf(const piece *asked)
{
    for (uint32_t i = 0; i < asked->argument_count; i++)
        if (!is_constant(asked->arguments[i]))
            return false;
    for (const adjustment *each = asked->placed.last; each; each = each->previous)
        if (!each->is_style)
            return false;
    return asked->kind == PIECE_LABEL || asked->kind == PIECE_PRIMITIVE;
}

static void add_straight_parts(arena *pool, const drawn_part *curve, GPtrArray *figure)
{
    const bcsg_outline *outline = curve->part.outline;
    const bcsg_point *next = curve->part.points, *first = next, *last = next;
    for (size_t i = 0; i < outline->verb_count; i++) {
        const bcsg_verb verb = outline->verbs[i];
        next += verb == BCSG_CURVE ? 3 : verb != BCSG_CLOSE;
        const bcsg_point *end = verb == BCSG_CLOSE ? first : next - 1;
        if ((verb == BCSG_LINE || verb == BCSG_CLOSE) && figure->len < 2 * MOST_STUDIED_PARTS) {
            bcsg_point *ends = ARENA_ARRAY(pool, bcsg_point, 2);
            drawn_part *line = ARENA_NEW(pool, drawn_part);
            ends[0] = *last;
            ends[1] = *end;
            *line = (drawn_part){{BCSG_PART_LINE, 0, ends, 2, NULL}, curve->from};
            g_ptr_array_add(figure, line);
        }
        first = verb == BCSG_MOVE ? end : first;
        last = end;
    }
}

/* As a form holds it: lines in different styles are joined too. */
static GPtrArray *plain_figure(arena *pool, const GPtrArray *parts)
{
    static const piece plain;
    GPtrArray *copy = placed_figure(pool, parts, &BCSG_IDENTITY);
    FOR_EACH (drawn_part, each, copy)
        each->from = &plain;
    const bcsg_box box = box_of_figure(copy);
    return reduced_figure(pool, copy, MAX(0, bcsg_box_span(&box)) / 2 * BCSG_TOLERANCE);
}

static written_figure read_figure(const grammar *model, const piece *pieces)
{
    arena *pool = model->file->pool;
    written_figure made = {.parts = arena_list(pool), .is_whole = true};
    for (const piece *each = pieces; each; each = each->next) {
        if (is_fixed_leaf(each) && made.parts->len < MOST_STUDIED_PARTS)
            add_parts_of(model, each, made.parts);
        else
            made.is_whole = false;
    }
    if (made.parts->len > 2 * MOST_STUDIED_PARTS) {
        g_ptr_array_set_size(made.parts, MOST_STUDIED_PARTS);
        made.is_whole = false;
    }
    made.reduced = plain_figure(pool, made.parts);
    const bcsg_box box = box_of_figure(made.reduced);
    made.size = MAX(0, bcsg_box_span(&box)) / 2;
    GPtrArray *straightened = placed_figure(pool, made.parts, &BCSG_IDENTITY);
    FOR_EACH (const drawn_part, each, made.parts) {
        if (each->part.kind == BCSG_PART_CURVE)
            add_straight_parts(pool, each, straightened);
        if (!made.path && straightened->len > made.parts->len)
            made.path = each->from;
    }
    made.with_paths = made.path ? plain_figure(pool, straightened) : NULL;
    return made;
}

static uint32_t line_of(const lines_review *review, span where)
{
    return source_position(review->model->file, where.start).line;
}

/* ---- Styles ---- */

static bool lies_within(span inner, span outer)
{
    return inner.start >= outer.start && inner.end <= outer.end;
}

/* Whether the figure has such a face or marker, styled, but not by that adjustment. */
static bool has_other_style(const written_figure *figure, const drawn_part *like)
{
    FOR_EACH (const drawn_part, each, figure->parts) {
        const adjustment *step = each->from->placed.last;
        if (!step || each->part.kind != like->part.kind || each->part.label != like->part.label ||
            each->part.point_count != like->part.point_count)
            continue;
        while (step && !same_style(step, like->from->placed.last))
            step = step->previous;
        if (!step)
            return true;
    }
    return false;
}

/* A figure may well bring its style to the left, unless there are others to tell it from. */
static void warn_of_matched_style(const lines_review *review, const rule *of,
                                  const written_figure *left)
{
    FOR_EACH (const drawn_part, each, left->parts) {
        const adjustment *culprit = NULL;
        for (const adjustment *step = each->from->placed.last; step; step = step->previous)
            culprit = lies_within(step->where, of->where) ? step : culprit;
        if (!culprit && each->from->placed.last && each->part.kind != BCSG_PART_LINE &&
            has_other_style(&review->start, each))
            culprit = each->from->placed.last;
        if (!culprit)
            continue;
        report_warning(review->model->file, culprit->where,
                       "a style is never matched, so the rule fires on this shape in any colour");
        report_hint(review->model->file,
                    "take the style off the left-hand side; to tell shapes apart, put a marker "
                    "such as `hot[0.2,0.2]` in those that the rule is for, and on its left");
        return;
    }
}

static void warn_of_restyling(const lines_review *review, const rule *of,
                              const written_figure *left)
{
    const written_figure *right = &review->rights[of->index];
    const lines_option *plan = ((const option *)of->owner->options->pdata[of->first_option])->plan;
    const drawn_part *restyled =
        find_restyled(left->parts, right->parts, MAX(left->size, right->size) * BCSG_TOLERANCE);
    if (!restyled || plan->erased->len > 0 || plan->added->len > 0)
        return;
    report_warning(
        review->model->file, of->where,
        "this rule can never fire: it draws only what is already there, which keeps its %s",
        restyled->part.kind == BCSG_PART_LINE ? "style" : "style and frame");
    report_hint(review->model->file, restyled->part.kind == BCSG_PART_LINE
                                         ? "give the lines their style where they are first drawn, "
                                           "or erase them with one rule and draw them with another"
                                         : "write a marker with another label in its place");
}

/* ---- Near misses ---- */

static void hint_at_cures(const lines_review *review, bool is_lopsided)
{
    report_hint(review->model->file,
                "write exact numbers, such as `sqrt(3)/2`, `1/3` or `cos(30)`; or %s",
                is_lopsided ? "build the shape from one side, in copies that `rotate` turns"
                            : "build both from one `figure`, placed with `rotate` and `scale`");
}

static bool is_exact(const sighting *seen)
{
    return seen->error <=
           2 * (BCSG_TOLERANCE + BCSG_NOISE * bcsg_magnitude(seen->middle) / seen->size);
}

static bool has_exact(const GArray *sightings, const sighting *near)
{
    for (guint i = 0; i < sightings->len; i++) {
        const sighting *other = &g_array_index(sightings, sighting, i);
        if (is_exact(other) &&
            (!near || (bcsg_coincide(other->middle, near->middle, near->size / 4) &&
                       fabs(other->size / near->size - 1) < 10 * NEAR_MISS)))
            return true;
    }
    return false;
}

/* The least error of a site that is missed in the form, or 0. */
static double find_near_miss(lines_review *review, const sought_figure *sought,
                             const written_figure *form)
{
    g_autoptr(GArray) sightings = find_sightings(sought, form->reduced, &review->effort);
    const double limit = has_exact(sightings, NULL) ? sure_miss : NEAR_MISS;
    double least = INFINITY;
    for (guint i = 0; i < sightings->len && review->effort > 0; i++) {
        const sighting *seen = &g_array_index(sightings, sighting, i);
        if (seen->error < MIN(limit, least) && !is_exact(seen) && !has_exact(sightings, seen))
            least = seen->error;
    }
    return isfinite(least) ? least : 0;
}

/* The same for a turn or mirror image that takes the left-hand side to itself. */
static double find_lopsidedness(lines_review *review, const sought_figure *sought)
{
    g_autoptr(GArray) sightings = find_sightings(sought, sought->figure, &review->effort);
    const bcsg_box box = box_of_figure(sought->figure);
    double most = 0;
    for (guint i = 0; i < sightings->len; i++) {
        const sighting *seen = &g_array_index(sightings, sighting, i);
        if (!is_exact(seen) && fabs(2 * seen->size / bcsg_box_span(&box) - 1) < 10 * NEAR_MISS)
            most = MAX(most, seen->error);
    }
    return most;
}

static bool warn_of_near_miss(lines_review *review, const rule *of, const sought_figure *sought)
{
    const rule *drawer = NULL;
    double error = find_near_miss(review, sought, &review->start);
    for (guint i = 0; error == 0 && i < review->model->rules->len; i++) {
        drawer = review->model->rules->pdata[i];
        error = find_near_miss(review, sought, &review->rights[i]);
    }
    if (error == 0)
        return false;
    source *file = review->model->file;
    report_warning(file, of->where,
                   "this left-hand side just misses a shape %s: they differ by %.1g of its size, "
                   "and the tolerance is %g",
                   drawer ? arena_format(file->pool, "that the rule on line %u draws",
                                         line_of(review, drawer->where))
                          : "in the start",
                   error, BCSG_TOLERANCE);
    hint_at_cures(review, false);
    return true;
}

static bool draws_shapes(const lines_option *plan)
{
    FOR_EACH (const drawn_part, each, plan->added)
        if (each->part.kind == BCSG_PART_LINE || each->part.kind == BCSG_PART_FACE)
            return true;
    return false;
}

static bool warn_of_lopsidedness(lines_review *review, const rule *of, const sought_figure *sought)
{
    const double error = find_lopsidedness(review, sought);
    if (error == 0)
        return false;
    report_warning(review->model->file, of->where,
                   "this left-hand side just misses being symmetric, by %.1g of its size, so the "
                   "rule fires in fewer directions than it seems to",
                   error);
    hint_at_cures(review, true);
    return true;
}

static bool warn_of_doubled_line(lines_review *review, const rule *of, const written_figure *left)
{
    FOR_EACH (const drawn_part, each, review->rights[of->index].reduced) {
        if (each->part.kind != BCSG_PART_LINE)
            continue;
        const double length = bcsg_length(bcsg_minus(each->part.points[1], each->part.points[0]));
        const double limit = NEAR_MISS / 2 * MIN(length, left->size);
        const double distance =
            distance_from_form(&each->part, &BCSG_IDENTITY, left->reduced, false, limit);
        const bool is_there = is_exact(&(sighting){
            .middle = each->part.points[0], .size = left->size, .error = distance / left->size});
        if (distance <= limit && !is_there) {
            report_warning(review->model->file, of->where,
                           "this rule draws a line that just misses one on its left, by %.1g of "
                           "its size, so the two stay apart",
                           distance / left->size);
            hint_at_cures(review, false);
            return true;
        }
    }
    return false;
}

/* ---- Rules with no site ---- */

static bool is_seen_in(lines_review *review, const sought_figure *sought, const GPtrArray *form)
{
    g_autoptr(GArray) sightings = find_sightings(sought, form, &review->effort);
    return has_exact(sightings, NULL);
}

static bool has_lines(const GPtrArray *figure)
{
    FOR_EACH (const drawn_part, each, figure)
        if (each->part.kind == BCSG_PART_LINE)
            return true;
    return false;
}

/* True also where that cannot be told. */
static bool may_be_in(lines_review *review, const sought_figure *sought, const written_figure *form)
{
    return !form->is_whole || (sought->under & UNDER_AFFINE && has_lines(form->reduced)) ||
           is_seen_in(review, sought, form->reduced) || review->effort <= 0;
}

static bool may_be_drawn_by_others(lines_review *review, const rule *of,
                                   const sought_figure *sought)
{
    FOR_EACH (const rule, other, review->model->rules)
        if (other->owner != of->owner && may_be_in(review, sought, &review->rights[other->index]))
            return true;
    return false;
}

static bool warn_of_path(lines_review *review, const rule *of, const sought_figure *sought,
                         const written_figure *form)
{
    if (!form->path ||
        !(sought->under & UNDER_AFFINE || is_seen_in(review, sought, form->with_paths)))
        return false;
    report_warning(
        review->model->file, form->path->where,
        "a `path` is a curve even where it is straight, so the rule on line %u does not match it",
        line_of(review, of->where));
    report_hint(review->model->file,
                "draw its straight parts with `line(x0,y0, x1,y1, ...)` or `polygon(...)`");
    return true;
}

static void warn_of_no_site(lines_review *review, const rule *of, const sought_figure *sought)
{
    if (!has_lines(sought->figure) || may_be_in(review, sought, &review->start) ||
        warn_of_path(review, of, sought, &review->start) ||
        may_be_drawn_by_others(review, of, sought))
        return;
    FOR_EACH (const rule, other, review->model->rules)
        if (other != of && warn_of_path(review, of, sought, &review->rights[other->index]))
            return;
    if (!sought->pins_ends ||
        !is_seen_in(review, &(sought_figure){sought->figure, sought->under, false},
                    review->start.reduced))
        return;
    report_warning(
        review->model->file, of->where,
        "this rule has no site in the start: its lines cross in too few points to fix its %s, so "
        "they match only whole lines, and there they are parts of longer ones",
        sought->under & UNDER_SCALE ? "size" : "place");
    report_hint(review->model->file,
                "mark the ends that are meant with markers, on its left and in the start%s",
                sought->under & UNDER_SCALE
                    ? "; or, if its lines cross, fix its size with `under rotate, mirror`"
                    : "");
}

static void review_rule(lines_review *review, const rule *of)
{
    const written_figure left = read_figure(review->model, of->left);
    const bcsg_pattern *pattern = of->owner->plan;
    const lines_option *plan = ((const option *)of->owner->options->pdata[of->first_option])->plan;
    const sought_figure sought = {left.reduced, pattern->under, pattern->pins_ends};
    warn_of_matched_style(review, of, &left);
    warn_of_restyling(review, of, &left);
    if (left.size == 0 || !left.is_whole || review->effort <= 0)
        return;
    const bool is_rigid = !(pattern->under & UNDER_AFFINE);
    if (!(is_rigid && draws_shapes(plan) && warn_of_lopsidedness(review, of, &sought)) &&
        !(is_rigid && warn_of_near_miss(review, of, &sought)) &&
        !warn_of_doubled_line(review, of, &left))
        warn_of_no_site(review, of, &sought);
}

void warn_of_lines(const grammar *model)
{
    if (model->rules->len > MOST_STUDIED_RULES)
        return;
    lines_review review = {model, read_figure(model, model->start),
                           ARENA_ARRAY(model->file->pool, written_figure, model->rules->len + 1),
                           MOST_EFFORT};
    FOR_EACH (const rule, each, model->rules)
        review.rights[each->index] = read_figure(model, each->right);
    FOR_EACH (const rule, each, model->rules)
        review_rule(&review, each);
}
