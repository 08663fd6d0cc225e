/* Maximal lines: finding, drawing and erasing them. On a carrier all of that is work on intervals.
 */
#include "spaces/lines/segments.h"

#include <string.h>

/* Rises with the angle, from -1 to 1 over half a turn. `unit` is turned into that half. */
static inline double key_of_direction(bcsg_point *unit)
{
    if (bcsg_dot(*unit, BCSG_ODD_DIRECTION) < 0)
        *unit = (bcsg_point){0 - unit->x, 0 - unit->y};
    const double across = bcsg_cross(BCSG_ODD_DIRECTION, *unit);
    return across / (fabs(across) + bcsg_dot(*unit, BCSG_ODD_DIRECTION));
}

static inline void lay_span_along(bcsg_span *span, bcsg_point unit)
{
    const bool is_backwards = bcsg_dot(unit, bcsg_minus(span->ends[1], span->ends[0])) < 0;
    const bcsg_point first = span->ends[is_backwards], last = span->ends[!is_backwards];
    span->unit = unit;
    span->ends[0] = first;
    span->ends[1] = last;
    span->from = bcsg_dot(unit, first);
    span->to = bcsg_dot(unit, last);
}

static double offset_of_span(const bcsg_span *span)
{
    return (bcsg_cross(span->unit, span->ends[0]) + bcsg_cross(span->unit, span->ends[1])) / 2;
}

/* Mostly the same for numbers that differ by rounding. */
static inline uint32_t rough_hash(double number, uint32_t salt)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return (uint32_t)((((bits + 0x5a827999U) >> 31) + salt) * BCSG_RANDOM_STRIDE >> 40);
}

/* The nearest within the tolerance, as the sets would give it. Most are asked for many times. */
static uint32_t find_carrier(const bcsg_lines *lines, const bcsg_span *span, uint32_t root,
                             double offset)
{
    uint32_t *guess =
        (uint32_t *)&lines
            ->carrier_guesses[rough_hash(offset, span->direction) % BCSG_CARRIER_GUESSES];
    const bcsg_carrier *guessed =
        *guess < lines->carriers.count ? bcsg_carrier_at(lines, *guess) : NULL;
    if (!guessed || guessed->direction != span->direction ||
        !(fabs(guessed->node.key - offset) < bcsg_min(guessed->clearance, span->tolerance)))
        *guess = bcsg_nearest(&lines->carriers, root, offset, span->tolerance);
    return *guess;
}

bcsg_span bcsg_find_span(const bcsg_lines *lines, const bcsg_matrix *map,
                         const bcsg_point points[2])
{
    /* Not from the placed ends, whose difference has lost digits far from the origin. */
    const bcsg_point way = bcsg_turned(map, bcsg_minus(points[1], points[0]));
    bcsg_span span = {.ends = {bcsg_placed(map, points[0]), bcsg_placed(map, points[1])},
                      .length = bcsg_length(way),
                      .direction = BCSG_NONE,
                      .carrier = BCSG_NONE};
    const double magnitude = bcsg_magnitude(span.ends[0]) + bcsg_magnitude(span.ends[1]);
    span.tolerance = bcsg_tolerance(span.length * lines->leeway, magnitude);
    if (!(span.length > 4 * span.tolerance)) {
        span.length = 0;
        return span;
    }
    bcsg_point unit = {way.x / span.length, way.y / span.length};
    const double key = key_of_direction(&unit), slack = span.tolerance / span.length;
    span.direction = bcsg_nearest(&lines->directions, lines->first_direction, key, slack);
    if (span.direction == BCSG_NONE && fabs(key) + slack > 1)
        span.direction =
            bcsg_nearest(&lines->directions, lines->first_direction, key - copysign(2, key), slack);
    if (span.direction == BCSG_NONE) {
        lay_span_along(&span, unit);
        return span;
    }
    const bcsg_direction *direction = bcsg_record(&lines->directions, span.direction);
    lay_span_along(&span, direction->unit);
    const double offset = offset_of_span(&span);
    span.carrier = find_carrier(lines, &span, direction->carriers, offset);
    if (span.carrier == BCSG_NONE)
        return span;
    const bcsg_carrier *carrier = bcsg_carrier_at(lines, span.carrier);
    const double finer =
        bcsg_tolerance(bcsg_min(span.length, carrier->finest) * lines->leeway, magnitude);
    if (fabs(carrier->node.key - offset) > finer)
        span.carrier = BCSG_NONE;
    else
        span.tolerance = finer;
    return span;
}

/* The last maximal line that starts by `at`, or NULL. */
static bcsg_segment *segment_up_to(const bcsg_lines *lines, uint32_t carrier, double at,
                                   uint32_t *id)
{
    *id = BCSG_NONE;
    if (carrier == BCSG_NONE)
        return NULL;
    bcsg_carrier *on = bcsg_carrier_at(lines, carrier);
    if (!(at >= on->finger_from && at < on->finger_to)) {
        const bcsg_neighbours around = bcsg_around(&lines->segments, on->segments, at);
        on->finger = around.below;
        on->finger_from =
            around.below == BCSG_NONE ? -INFINITY : bcsg_key_of(&lines->segments, around.below);
        on->finger_to =
            around.above == BCSG_NONE ? INFINITY : bcsg_key_of(&lines->segments, around.above);
    }
    *id = on->finger;
    return *id == BCSG_NONE ? NULL : bcsg_segment_at(lines, *id);
}

uint32_t bcsg_segment_holding(const bcsg_lines *lines, const bcsg_span *span)
{
    uint32_t id;
    const bcsg_segment *segment =
        segment_up_to(lines, span->carrier, span->from + span->tolerance, &id);
    return segment && segment->end >= span->to - span->tolerance ? id : BCSG_NONE;
}

bool bcsg_has_line(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_point points[2])
{
    const bcsg_point own = bcsg_minus(points[1], points[0]);
    const bcsg_point middle = bcsg_placed(map, bcsg_along(points[0], own, 0.5)),
                     way = bcsg_turned(map, own);
    const double size = bcsg_magnitude(way), slack = size * BCSG_TOLERANCE / 100;
    bcsg_known_line *known =
        &lines->known_lines[rough_hash(bcsg_dot(middle, BCSG_ODD_DIRECTION), 0) % BCSG_KNOWN_LINES];
    if (known->when == (known->is_drawn ? lines->erasures : lines->changes) &&
        bcsg_coincide(known->middle, middle, slack) &&
        (bcsg_coincide(known->way, way, slack) ||
         bcsg_coincide(known->way, (bcsg_point){-way.x, -way.y}, slack)))
        return known->is_drawn;
    const bcsg_span span = bcsg_find_span(lines, map, points);
    const bool is_drawn = span.length == 0 || bcsg_segment_holding(lines, &span) != BCSG_NONE;
    *known = (bcsg_known_line){middle, way, is_drawn ? lines->erasures : lines->changes, is_drawn};
    return is_drawn;
}

bool bcsg_span_is_partly_drawn(const bcsg_lines *lines, const bcsg_span *span)
{
    uint32_t id;
    const bcsg_segment *segment =
        segment_up_to(lines, span->carrier, span->to - span->tolerance, &id);
    return segment && segment->end > span->from + span->tolerance;
}

/* The last stretch that starts before `before` and ends after `after`, or NULL. */
static bcsg_line_stretch *stretch_within(const bcsg_lines *lines, uint32_t carrier, double after,
                                         double before, uint32_t *id)
{
    const uint32_t root = bcsg_carrier_at(lines, carrier)->stretches;
    *id = bcsg_around(&lines->stretches, root, nextafter(before, -INFINITY)).below;
    bcsg_line_stretch *stretch = *id == BCSG_NONE ? NULL : bcsg_record(&lines->stretches, *id);
    return stretch && stretch->end > after ? stretch : NULL;
}

void bcsg_age_span(bcsg_lines *lines, const bcsg_span *span, bcsg_age *age)
{
    const double after = span->from + span->tolerance;
    const bcsg_line_stretch *stretch;
    uint32_t id;
    for (double before = span->to - span->tolerance;
         before > after && (stretch = stretch_within(lines, span->carrier, after, before, &id));
         before = stretch->node.key) {
        bcsg_count_tries(&lines->generator, 1);
        age->born = stretch->age.born > age->born ? stretch->age.born : age->born;
        age->depth = stretch->age.depth > age->depth ? stretch->age.depth : age->depth;
    }
}

/* ---- Drawing ---- */

static double narrow_clearance(bcsg_lines *lines, uint32_t id, double offset)
{
    if (id == BCSG_NONE)
        return INFINITY;
    bcsg_carrier *carrier = bcsg_carrier_at(lines, id);
    const double half = fabs(carrier->node.key - offset) / 2;
    carrier->clearance = bcsg_min(carrier->clearance, half);
    return half;
}

static bool find_room_for_span(bcsg_lines *lines, bcsg_span *span)
{
    bcsg_generator *g = &lines->generator;
    if (!bcsg_reserve_records(g, &lines->directions, 1) ||
        !bcsg_reserve_records(g, &lines->carriers, 1) ||
        !bcsg_reserve_records(g, &lines->segments, 1))
        return false;
    if (span->direction == BCSG_NONE) {
        span->direction = bcsg_add_record(&lines->directions, &lines->first_direction,
                                          key_of_direction(&span->unit));
        bcsg_direction *made = bcsg_record(&lines->directions, span->direction);
        made->unit = span->unit;
        made->carriers = BCSG_NONE;
    }
    if (span->carrier == BCSG_NONE) {
        bcsg_direction *direction = bcsg_record(&lines->directions, span->direction);
        const double offset = offset_of_span(span);
        const bcsg_neighbours around = bcsg_around(&lines->carriers, direction->carriers, offset);
        const double clearance = bcsg_min(narrow_clearance(lines, around.below, offset),
                                          narrow_clearance(lines, around.above, offset));
        span->carrier = bcsg_add_record(&lines->carriers, &direction->carriers, offset);
        bcsg_carrier *made = bcsg_carrier_at(lines, span->carrier);
        *made = (bcsg_carrier){made->node, span->length, clearance, span->direction,
                               BCSG_NONE,  BCSG_NONE,    BCSG_NONE, 0,
                               0};
    }
    bcsg_carrier *carrier = bcsg_carrier_at(lines, span->carrier);
    carrier->finest = bcsg_min(carrier->finest, span->length);
    return true;
}

static void add_stretch(bcsg_lines *lines, uint32_t carrier, double from, bcsg_line_stretch stretch)
{
    if (!bcsg_reserve_records(&lines->generator, &lines->stretches, 1))
        return;
    bcsg_line_stretch *made = bcsg_record(
        &lines->stretches,
        bcsg_add_record(&lines->stretches, &bcsg_carrier_at(lines, carrier)->stretches, from));
    stretch.node = made->node;
    *made = stretch;
}

static void fill_gap(bcsg_lines *lines, const bcsg_span *span, double from, double to,
                     const bcsg_style *style)
{
    if (to - from <= span->tolerance)
        return;
    add_stretch(lines, span->carrier, from,
                (bcsg_line_stretch){.end = to,
                                    .age = {lines->generator.steps, lines->depth},
                                    .stroke = style->stroke,
                                    .width = style->width});
    bcsg_note_novelty(lines, (bcsg_novelty){BCSG_PART_LINE, span->carrier, from, to, true});
}

static void add_segment(bcsg_lines *lines, const bcsg_span *extent)
{
    const uint32_t id = bcsg_add_record(
        &lines->segments, &bcsg_carrier_at(lines, extent->carrier)->segments, extent->from);
    bcsg_segment *made = bcsg_segment_at(lines, id);
    bcsg_carrier_at(lines, extent->carrier)->finger_to = -INFINITY;
    *made = (bcsg_segment){made->node,
                           extent->to,
                           {extent->ends[0], extent->ends[1]},
                           extent->carrier,
                           bcsg_add_box(&lines->generator, &lines->segment_boxes,
                                        bcsg_box_of_points(extent->ends, 2), id)};
}

static bcsg_segment remove_segment(bcsg_lines *lines, uint32_t id)
{
    const bcsg_segment removed = *bcsg_segment_at(lines, id);
    bcsg_carrier_at(lines, removed.carrier)->finger_to = -INFINITY;
    bcsg_remove_box(&lines->segment_boxes, removed.leaf);
    bcsg_remove_record(&lines->segments, &bcsg_carrier_at(lines, removed.carrier)->segments, id);
    return removed;
}

void bcsg_draw_span(bcsg_lines *lines, bcsg_span span, const bcsg_style *style)
{
    if (span.length == 0 || bcsg_segment_holding(lines, &span) != BCSG_NONE ||
        !find_room_for_span(lines, &span))
        return;
    const bcsg_box box = bcsg_box_of_points(span.ends, 2);
    lines->changes++;
    bcsg_box_merge(&lines->drawn, &box);
    bcsg_span joined = span;
    double undrawn_to = span.to;
    uint32_t id;
    for (const bcsg_segment *next;
         (next = segment_up_to(lines, span.carrier, span.to + span.tolerance, &id)) &&
         next->end >= span.from - span.tolerance;) {
        const bcsg_segment old = remove_segment(lines, id);
        fill_gap(lines, &span, old.end, undrawn_to, style);
        undrawn_to = old.node.key;
        if (old.end >= joined.to - span.tolerance) {
            joined.to = old.end;
            joined.ends[1] = old.ends[1];
        }
        if (old.node.key <= joined.from + span.tolerance) {
            joined.from = old.node.key;
            joined.ends[0] = old.ends[0];
        }
    }
    fill_gap(lines, &span, span.from, undrawn_to, style);
    add_segment(lines, &joined);
    if (lines->has_settled && BCSG_MAKE_ROOM(&lines->generator, lines->latest, 1))
        lines->latest.items[lines->latest.count++] =
            (bcsg_segment){.ends = {joined.ends[0], joined.ends[1]}, .carrier = joined.carrier};
    /* Even with no gap to speak of, two lines may have become one. */
    bcsg_note_novelty(lines,
                      (bcsg_novelty){BCSG_PART_LINE, span.carrier, span.from, span.to, false});
}

/* ---- Erasing ---- */

static void erase_stretches(bcsg_lines *lines, const bcsg_span *span)
{
    const double after = span->from + span->tolerance;
    uint32_t id;
    for (bcsg_line_stretch *stretch; (stretch = stretch_within(lines, span->carrier, after,
                                                               span->to - span->tolerance, &id));) {
        const bcsg_line_stretch old = *stretch;
        if (old.node.key < span->from - span->tolerance)
            stretch->end = span->from;
        else
            bcsg_remove_record(&lines->stretches, &bcsg_carrier_at(lines, span->carrier)->stretches,
                               id);
        if (old.end > span->to + span->tolerance)
            add_stretch(lines, span->carrier, span->to, old);
    }
}

static void keep_remnant(bcsg_lines *lines, const bcsg_span *remnant)
{
    if (remnant->to - remnant->from <= remnant->tolerance ||
        !bcsg_reserve_records(&lines->generator, &lines->segments, 1))
        return;
    add_segment(lines, remnant);
    bcsg_note_novelty(
        lines, (bcsg_novelty){BCSG_PART_LINE, remnant->carrier, remnant->from, remnant->to, false});
}

void bcsg_deepen_line(bcsg_lines *lines, const bcsg_span *span)
{
    uint32_t id = bcsg_segment_holding(lines, span);
    if (id == BCSG_NONE)
        return;
    const bcsg_segment *whole = bcsg_segment_at(lines, id);
    const double after = whole->node.key + span->tolerance;
    bcsg_line_stretch *stretch;
    for (double before = whole->end - span->tolerance;
         before > after && (stretch = stretch_within(lines, span->carrier, after, before, &id));
         before = stretch->node.key)
        stretch->age.depth = lines->depth;
}

/* A carrier that is left empty stays, for what is drawn there again. */
void bcsg_erase_span(bcsg_lines *lines, const bcsg_span *span)
{
    const bcsg_box box = bcsg_box_of_points(span->ends, 2);
    bcsg_box_merge(&lines->erased, &box);
    lines->changes++;
    lines->erasures++;
    lines->has_erased_line = true;
    uint32_t id;
    for (const bcsg_segment *next;
         (next = segment_up_to(lines, span->carrier,
                               nextafter(span->to - span->tolerance, -INFINITY), &id)) &&
         next->end > span->from + span->tolerance;) {
        const bcsg_segment old = remove_segment(lines, id);
        bcsg_span before = *span, after = *span;
        before.from = old.node.key;
        before.to = span->from;
        before.ends[0] = old.ends[0];
        before.ends[1] = span->ends[0];
        after.from = span->to;
        after.to = old.end;
        after.ends[0] = span->ends[1];
        after.ends[1] = old.ends[1];
        keep_remnant(lines, &before);
        keep_remnant(lines, &after);
    }
    if (span->carrier != BCSG_NONE)
        erase_stretches(lines, span);
}

void bcsg_erase_segment(bcsg_lines *lines, uint32_t id, bcsg_style *style)
{
    const bcsg_segment *segment = bcsg_segment_at(lines, id);
    double at = segment->node.key;
    bcsg_point ends[2];
    const bcsg_line_stretch *run = bcsg_next_run(lines, segment, false, &at, ends);
    if (run) {
        style->stroke = run->stroke;
        style->width = run->width;
    }
    bcsg_erase_span(
        lines, &(bcsg_span){.ends = {segment->ends[0], segment->ends[1]},
                            .tolerance = bcsg_min(bcsg_carrier_at(lines, segment->carrier)->finest,
                                                  segment->end - segment->node.key) *
                                         BCSG_TOLERANCE,
                            .carrier = segment->carrier,
                            .from = segment->node.key,
                            .to = segment->end});
}

/* ---- Walking ---- */

bool bcsg_each_segment(const bcsg_lines *lines, bcsg_segment_visitor *visit, void *context)
{
    uint32_t direction = BCSG_NONE, carrier = BCSG_NONE, segment = BCSG_NONE;
    while ((direction = bcsg_next_in_set(&lines->directions, lines->first_direction, direction)) !=
           BCSG_NONE) {
        const uint32_t carriers =
            ((const bcsg_direction *)bcsg_record(&lines->directions, direction))->carriers;
        while ((carrier = bcsg_next_in_set(&lines->carriers, carriers, carrier)) != BCSG_NONE) {
            const uint32_t segments = bcsg_carrier_at(lines, carrier)->segments;
            while ((segment = bcsg_next_in_set(&lines->segments, segments, segment)) != BCSG_NONE)
                if (!visit(context, lines, bcsg_segment_at(lines, segment)))
                    return false;
        }
    }
    return true;
}

static bcsg_point point_on_segment(const bcsg_segment *segment, double at)
{
    const double share = (at - segment->node.key) / (segment->end - segment->node.key);
    return at >= segment->end ? segment->ends[1]
                              : bcsg_along(segment->ends[0],
                                           bcsg_minus(segment->ends[1], segment->ends[0]), share);
}

const bcsg_line_stretch *bcsg_next_run(const bcsg_lines *lines, const bcsg_segment *segment,
                                       bool by_depth, double *at, bcsg_point ends[2])
{
    const uint32_t root = bcsg_carrier_at(lines, segment->carrier)->stretches;
    const bcsg_neighbours around = bcsg_around(&lines->stretches, root, *at);
    const bcsg_line_stretch *first =
        around.below == BCSG_NONE ? NULL : bcsg_record(&lines->stretches, around.below);
    uint32_t id = first && first->end > *at ? around.below : around.above;
    if (*at >= segment->end || id == BCSG_NONE)
        return NULL;
    first = bcsg_record(&lines->stretches, id);
    ends[0] = point_on_segment(segment, *at);
    *at = segment->end;
    while ((id = bcsg_next_in_set(&lines->stretches, root, id)) != BCSG_NONE) {
        const bcsg_line_stretch *next = bcsg_record(&lines->stretches, id);
        if (next->node.key >= segment->end)
            break;
        if (next->stroke != first->stroke || next->width != first->width ||
            (by_depth && next->age.depth != first->age.depth)) {
            *at = next->node.key;
            break;
        }
    }
    ends[1] = point_on_segment(segment, *at);
    return first;
}
