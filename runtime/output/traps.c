/* Finds shared edges. Each straight edge of an opaque fill is filed under the endless line that
 * carries it, where a later shape on the other side finds it, whether or not their ends agree. */
#include "output/traps.h"

#include "base/random.h"
#include "output/measuring.h"

#include <stdlib.h>

enum {
    FEWEST_TRAP_CARRIERS = 1 << 10,
    MOST_TRAP_CARRIERS = 1 << 16,
    MOST_OPEN_EDGES = 1 << 19,
    MOST_TRAPS = 1 << 18,
    MOST_EDGES_TRIED = 1024,     /* on one carrier */
    MOST_CLIPPED_CORNERS = 64,   /* of a shape that a trap is cut from */
    MOST_SHAPES_UNTRAPPED = 2000 /* beyond 16 for each that may have a trap */
};
/* In pixels. A trap spans a pixel at any angle; and on a speck it would outweigh the shape. */
static const double trap_depth = 1.5, smallest_trapped_shape = 3, least_shared_length = 1e-3;

typedef struct bcsg_open_edge {
    float from, to; /* along its carrier */
    uint32_t carrier, next, shape, path;
    bool is_on_left, is_clockwise;
} bcsg_open_edge;

/* The points p with along × p = offset. Left is where that product is greater. */
typedef struct trap_carrier {
    bcsg_pixel_point along;
    double offset;
} trap_carrier;

static double place_along(const trap_carrier *line, bcsg_pixel_point p)
{
    return line->along.x * p.x + line->along.y * p.y;
}

static double place_across(const trap_carrier *line, bcsg_pixel_point p)
{
    return line->along.x * p.y - line->along.y * p.x - line->offset;
}

/* The odd numbers keep the borders of rounding off the lines that grammars like. */
static trap_carrier carrier_through(bcsg_pixel_point a, bcsg_pixel_point b, double length)
{
    const double x = b.x - a.x, y = b.y - a.y, unit = (x + 0.3719 * y > 0 ? 1 : -1) / length;
    return (trap_carrier){{x * unit, y * unit}, (x * a.y - y * a.x) * unit};
}

static uint32_t hash_of_carrier(const trap_carrier *line)
{
    const double parts[] = {line->along.x * 9973, line->along.y * 9973, line->offset * 19.97};
    uint64_t hash = 0;
    for (size_t i = 0; i < 3; i++)
        hash = bcsg_scramble(hash + (uint64_t)(int64_t)floor(parts[i] + 0.4142));
    return (uint32_t)hash;
}

typedef struct trap_polygon {
    size_t count;
    bcsg_pixel_point corners[2 * MOST_CLIPPED_CORNERS]; /* along and across a carrier */
} trap_polygon;

/* Keeps the part where sign * (x or y) <= sign * limit, as Sutherland and Hodgman do. */
static void cut_trap_polygon(trap_polygon *polygon, bool is_y, double sign, double limit)
{
    const size_t count = polygon->count <= MOST_CLIPPED_CORNERS ? polygon->count : 0;
    bcsg_pixel_point old[MOST_CLIPPED_CORNERS];
    for (size_t i = 0; i < count; i++)
        old[i] = polygon->corners[i];
    polygon->count = 0;
    for (size_t i = 0; i < count; i++) {
        const bcsg_pixel_point a = old[i], b = old[(i + 1) % count];
        const double first = sign * ((is_y ? a.y : a.x) - limit),
                     second = sign * ((is_y ? b.y : b.x) - limit);
        if (first <= 0)
            polygon->corners[polygon->count++] = a;
        if ((first <= 0) != (second <= 0)) {
            const double t = first / (first - second);
            polygon->corners[polygon->count++] =
                (bcsg_pixel_point){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
        }
    }
}

/* Twice the area, and positive where it is clockwise to the eye. */
static double signed_trap_area(const bcsg_pixel_point *corners, size_t count)
{
    double area = 0;
    for (size_t i = 1; i + 1 < count; i++)
        area += (corners[i].x - corners[0].x) * (corners[i + 1].y - corners[0].y) -
                (corners[i].y - corners[0].y) * (corners[i + 1].x - corners[0].x);
    return area;
}

/* The shape that is being looked at. */
typedef struct trapping_shape {
    uint32_t number, path;
    bool is_clockwise;
    const bcsg_pixel_point *hollow; /* the end of the present edge, if it turns outwards there */
    enum { HIDES_NO_TRAP, HIDES_AS_POLYGON, HIDES_AS_CELLS } hiding;
} trapping_shape;

/* The part of the later shape that lies along the stretch which the two share. */
static void cut_trap(const bcsg_traps *traps, const trapping_shape *later, const trap_carrier *line,
                     const bcsg_open_edge *shared, trap_polygon *polygon)
{
    const double side = shared->is_on_left ? -1 : 1, reach = fmin(2 * trap_depth, traps->cell / 2);
    double from = shared->from, to = shared->to;
    if (later->hiding == HIDES_AS_CELLS) {
        const double depth = side * reach;
        const double hollow = later->hollow ? place_along(line, *later->hollow) : HUGE_VAL;
        from -= fabs(hollow - from) < reach ? reach : 0;
        to += fabs(hollow - to) < reach ? reach : 0;
        const bcsg_pixel_point corners[] = {{from, 0}, {to, 0}, {to, depth}, {from, depth}};
        for (polygon->count = 0; polygon->count < 4; polygon->count++)
            polygon->corners[polygon->count] = corners[polygon->count];
        return;
    }
    polygon->count = traps->polygon.count;
    for (size_t i = 0; i < polygon->count; i++)
        polygon->corners[i] = (bcsg_pixel_point){place_along(line, traps->polygon.items[i]),
                                                 place_across(line, traps->polygon.items[i])};
    cut_trap_polygon(polygon, true, side, side * trap_depth);
    cut_trap_polygon(polygon, true, -side, -side * least_shared_length);
    cut_trap_polygon(polygon, false, -1, from - trap_depth);
    cut_trap_polygon(polygon, false, 1, to + trap_depth);
}

static bool add_trap(bcsg_traps *traps, const trapping_shape *later, const trap_carrier *line,
                     const bcsg_open_edge *shared)
{
    trap_polygon polygon;
    cut_trap(traps, later, line, shared, &polygon);
    const size_t count = polygon.count;
    if (count < 3 || count > BCSG_MOST_TRAP_CORNERS)
        return true;
    if (!BCSG_RESERVE(traps->memory, traps->found, 1))
        return false;
    const uint32_t order = (uint32_t)traps->found.count++;
    bcsg_trap *trap = &traps->found.items[order];
    *trap = (bcsg_trap){.shape = shared->shape, .order = order, .corner_count = (uint32_t)count};
    const bool is_reversed = (signed_trap_area(polygon.corners, count) > 0) != shared->is_clockwise;
    for (size_t i = 0; i < count; i++) {
        const bcsg_pixel_point p = polygon.corners[is_reversed ? count - 1 - i : i];
        trap->corners[i][0] = (float)(p.x * line->along.x - (p.y + line->offset) * line->along.y);
        trap->corners[i][1] = (float)(p.x * line->along.y + (p.y + line->offset) * line->along.x);
    }
    return true;
}

static bool meet_open_edges(bcsg_traps *traps, const trapping_shape *shape,
                            const trap_carrier *line, const bcsg_open_edge *edge)
{
    uint32_t next = edge->next;
    for (int tried = 0; next != 0 && tried < MOST_EDGES_TRIED; tried++) {
        bcsg_open_edge shared = traps->edges.items[next - 1];
        next = shared.next;
        if (shared.carrier != edge->carrier || shared.is_on_left == edge->is_on_left ||
            shared.path == edge->path)
            continue;
        shared.from = fmaxf(shared.from, edge->from);
        shared.to = fminf(shared.to, edge->to);
        /* A polygon that touches only at a corner still shares that pixel. */
        const double least =
            shape->hiding == HIDES_AS_POLYGON ? -least_shared_length : least_shared_length;
        if (shared.to - shared.from > least && traps->found.count < MOST_TRAPS &&
            !add_trap(traps, shape, line, &shared))
            return false;
    }
    return true;
}

static bool file_edge(bcsg_traps *traps, const trapping_shape *shape, bcsg_pixel_point a,
                      bcsg_pixel_point b)
{
    const double length = sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
    if (length < least_shared_length)
        return true;
    const trap_carrier line = carrier_through(a, b, length);
    const double from = place_along(&line, a), to = place_along(&line, b);
    const uint32_t hash = hash_of_carrier(&line);
    uint32_t *latest = &traps->carriers[hash & (traps->carrier_count - 1)];
    const bcsg_open_edge edge = {.from = (float)fmin(from, to),
                                 .to = (float)fmax(from, to),
                                 .carrier = hash,
                                 .next = *latest,
                                 .shape = shape->number,
                                 .path = shape->path,
                                 .is_on_left = (from < to) == shape->is_clockwise,
                                 .is_clockwise = shape->is_clockwise};
    if ((shape->hiding != HIDES_NO_TRAP && !meet_open_edges(traps, shape, &line, &edge)) ||
        !BCSG_RESERVE(traps->memory, traps->edges, 1))
        return false;
    traps->edges.items[traps->edges.count++] = edge;
    *latest = (uint32_t)traps->edges.count;
    return true;
}

static bool is_hollow_corner(const trapping_shape *shape, bcsg_pixel_point from,
                             bcsg_pixel_point at, bcsg_pixel_point to)
{
    const double turn = (at.x - from.x) * (to.y - at.y) - (at.y - from.y) * (to.x - at.x);
    return shape->is_clockwise ? turn < 0 : turn > 0;
}

static bool file_outline(bcsg_traps *traps, trapping_shape *shape, const bcsg_outline *outline)
{
    const bcsg_pixel_point *points = traps->polygon.items;
    bool is_filed = true;
    size_t start = 0, at = 0, next = 0;
    for (size_t i = 0; i <= outline->verb_count && is_filed; i++) {
        const uint8_t verb = i < outline->verb_count ? outline->verbs[i] : BCSG_CLOSE;
        const size_t to = verb == BCSG_LINE ? next : start;
        const bool goes_on = i + 1 < outline->verb_count && outline->verbs[i + 1] == BCSG_LINE;
        const size_t after = verb != BCSG_LINE ? start + (start + 1 < next)
                             : goes_on         ? next + 1
                                               : start;
        shape->hollow =
            is_hollow_corner(shape, points[at], points[to], points[after]) ? &points[to] : NULL;
        if (verb != BCSG_CURVE)
            is_filed = file_edge(traps, shape, points[at], points[to]);
        next += verb == BCSG_CURVE ? 3 : verb != BCSG_CLOSE;
        start = verb == BCSG_MOVE ? next - 1 : start;
        at = verb == BCSG_CLOSE ? start : next - 1;
    }
    return is_filed;
}

static trapping_shape describe_for_traps(const bcsg_traps *traps, const bcsg_outline *outline)
{
    const bcsg_pixel_point *points = traps->polygon.items;
    size_t start = 0, next = 0, subpaths = 0;
    bool is_straight = true, is_of_cells = traps->cell > 0;
    double area = 0;
    for (size_t i = 0; i < outline->verb_count; i++) {
        const uint8_t verb = outline->verbs[i];
        if (verb == BCSG_MOVE) {
            area += signed_trap_area(points + start, next - start);
            start = next;
            subpaths++;
        }
        is_straight &= verb != BCSG_CURVE;
        next += verb == BCSG_CURVE ? 3 : verb != BCSG_CLOSE;
    }
    area += signed_trap_area(points + start, next - start);
    for (size_t i = 0; i < next && is_of_cells; i++) {
        const double x = (points[i].x - points[0].x) / traps->cell,
                     y = (points[i].y - points[0].y) / traps->cell;
        is_of_cells = fabs(x - round(x)) + fabs(y - round(y)) < 1e-6;
    }
    const bool is_polygon = subpaths == 1 && next < MOST_CLIPPED_CORNERS - 8;
    return (trapping_shape){.is_clockwise = area > 0,
                            .hiding = !is_straight  ? HIDES_NO_TRAP
                                      : is_polygon  ? HIDES_AS_POLYGON
                                      : is_of_cells ? HIDES_AS_CELLS
                                                    : HIDES_NO_TRAP};
}

static bool may_have_traps(const bcsg_device_shape *shape)
{
    const bcsg_box *box = &shape->box;
    return (shape->ink.fill & 255) == 255 && shape->ink.stroke == 0 &&
           shape->outline->kind != BCSG_DISC &&
           fmax(box->x1 - box->x0, box->y1 - box->y0) >= smallest_trapped_shape;
}

static bool make_room_for_carriers(bcsg_traps *traps)
{
    if (traps->edges.count < traps->carrier_count || traps->carrier_count == MOST_TRAP_CARRIERS)
        return true;
    const uint32_t count = traps->carriers ? 4 * traps->carrier_count : FEWEST_TRAP_CARRIERS;
    uint32_t *carriers = bcsg_allocate(traps->memory, count, sizeof *carriers);
    if (!carriers)
        return false;
    for (uint32_t i = 0; i < traps->edges.count; i++) {
        uint32_t *latest = &carriers[traps->edges.items[i].carrier & (count - 1)];
        traps->edges.items[i].next = *latest;
        *latest = i + 1;
    }
    bcsg_release(traps->memory, traps->carriers);
    traps->carriers = carriers;
    traps->carrier_count = count;
    return true;
}

bcsg_status bcsg_look_for_traps(bcsg_traps *traps, const bcsg_device_shape *shape, uint32_t path)
{
    const uint32_t number = traps->shape_count++;
    const bcsg_outline *outline = shape->outline;
    if (number > MOST_SHAPES_UNTRAPPED + 16 * traps->trapping_count ||
        traps->edges.count + outline->point_count > MOST_OPEN_EDGES)
        return BCSG_CANCELLED;
    if (!may_have_traps(shape))
        return BCSG_OK;
    traps->trapping_count++;
    traps->polygon.count = 0;
    if (!make_room_for_carriers(traps) ||
        !BCSG_RESERVE(traps->memory, traps->polygon, outline->point_count))
        return traps->memory->refusal;
    /* In the order in which a device gets them. */
    const bool is_reversed = outline->kind == BCSG_CONVEX && shows_mirrored(&shape->to_pixels);
    for (size_t i = 0; i < outline->point_count; i++)
        traps->polygon.items[traps->polygon.count++] = device_point(
            outline, is_reversed ? outline->point_count - 1 - i : i, &shape->to_pixels);
    trapping_shape described = describe_for_traps(traps, outline);
    described.number = number;
    described.path = path;
    return file_outline(traps, &described, outline) ? BCSG_OK : traps->memory->refusal;
}

static int compare_traps(const void *first, const void *second)
{
    const bcsg_trap *a = first, *b = second;
    if (a->shape != b->shape)
        return a->shape < b->shape ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

void bcsg_finish_looking(bcsg_traps *traps)
{
    bcsg_release(traps->memory, traps->edges.items);
    bcsg_release(traps->memory, traps->polygon.items);
    bcsg_release(traps->memory, traps->carriers);
    if (traps->found.count > 0)
        qsort(traps->found.items, traps->found.count, sizeof(bcsg_trap), compare_traps);
    traps->shape_count = 0;
}

void bcsg_attach_traps(bcsg_traps *traps, bcsg_device_shape *shape)
{
    const uint32_t number = traps->shape_count++;
    shape->traps = traps->found.items + traps->next;
    for (; traps->next < traps->found.count && traps->found.items[traps->next].shape == number;
         traps->next++)
        shape->trap_count++;
}

void bcsg_release_traps(bcsg_traps *traps)
{
    bcsg_release(traps->memory, traps->found.items);
}
