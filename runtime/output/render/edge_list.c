/* Flattens curves, and goes round a stroke: down one side and back up the other, with round joins
 * and caps. */
#include "output/render/edge_list.h"

#include "output/outline_walk.h"

#include <math.h>

/* In pixels: how far a curve may sag from a chord, and a round join from its edges. */
static const float curve_sag = 0.18F, join_sag = 0.04F;
/* A curve that bends less keeps its plain chords, as it does in cairo. */
static const float speck_bend = 0.3F;

/* ---- Flattening ---- */

static inline void add_point(bcsg_edge_list *list, bcsg_flat_point point)
{
    const bcsg_flat_point last = list->points[list->point_count - 1];
    list->points[list->point_count] = point;
    list->point_count += fabsf(point.x - last.x) + fabsf(point.y - last.y) > 1e-4F;
    list->subpaths[list->subpath_count - 1].end = list->point_count;
    list->subpaths[list->subpath_count - 1].is_drawn = true;
}

static inline bcsg_flat_point from_origin(const bcsg_edge_list *list, bcsg_pixel_point point)
{
    return (bcsg_flat_point){(float)(point.x - list->origin.x), (float)(point.y - list->origin.y)};
}

static void flatten_move(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_edge_list *list = (bcsg_edge_list *)device;
    list->points[list->point_count++] = from_origin(list, to);
    list->subpaths[list->subpath_count].end = list->point_count;
    list->subpaths[list->subpath_count].is_drawn = false;
    list->subpaths[list->subpath_count++].is_closed = false;
}

static void flatten_line(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_edge_list *list = (bcsg_edge_list *)device;
    add_point(list, from_origin(list, to));
}

static void flatten_close(bcsg_device *device)
{
    bcsg_edge_list *list = (bcsg_edge_list *)device;
    list->subpaths[list->subpath_count - 1].is_closed = true;
}

/* The points lie outside the curve by two thirds of the sag, so that the area stays. The ends
 * cannot, so the others make up for them. */
static void flatten_curve(bcsg_device *device, const bcsg_pixel_point controls[3])
{
    bcsg_edge_list *list = (bcsg_edge_list *)device;
    const bcsg_flat_point p = list->points[list->point_count - 1],
                          q = from_origin(list, controls[0]), r = from_origin(list, controls[1]),
                          s = from_origin(list, controls[2]);
    const bcsg_flat_point early = {p.x - 2 * q.x + r.x, p.y - 2 * q.y + r.y},
                          late = {q.x - 2 * r.x + s.x, q.y - 2 * r.y + s.y};
    const float bend =
        sqrtf(fmaxf(early.x * early.x + early.y * early.y, late.x * late.x + late.y * late.y));
    const int count = (int)fminf(sqrtf(0.75F / curve_sag * bend + 4) + 1, BCSG_MOST_CURVE_EDGES);
    const float step = 1.0F / (float)count,
                lift = bend > speck_bend ? step / (float)(2 * count - 2) : 0;
    for (int i = 1; i < count; i++) {
        const float t = (float)i * step, u = 1 - t;
        const float a = u * u * u, b = 3 * u * u * t, c = 3 * u * t * t, d = t * t * t;
        add_point(list,
                  (bcsg_flat_point){
                      a * p.x + b * q.x + c * r.x + d * s.x - lift * (u * early.x + t * late.x),
                      a * p.y + b * q.y + c * r.y + d * s.y - lift * (u * early.y + t * late.y)});
    }
    add_point(list, s);
}

void bcsg_flatten_shape(bcsg_edge_list *list, const bcsg_device_shape *shape)
{
    if (shape->corner_count > 0) {
        list->point_count = list->subpath_count = 0;
        flatten_move(&list->flattener, shape->corners[0]);
        for (size_t i = 1; i < shape->corner_count; i++)
            flatten_line(&list->flattener, shape->corners[i]);
        flatten_close(&list->flattener);
        return;
    }
    list->flattener = (bcsg_device){
        .move = flatten_move, .line = flatten_line, .curve = flatten_curve, .close = flatten_close};
    list->point_count = list->subpath_count = 0;
    bcsg_walk_outline(shape->outline, &shape->to_pixels, &list->flattener);
}

/* ---- Edges ---- */

static inline void add_edge(bcsg_edge_list *list, bcsg_flat_point to)
{
    float *edge = list->edges + 4 * list->edge_count;
    edge[0] = list->at.x;
    edge[1] = list->at.y;
    edge[2] = to.x;
    edge[3] = to.y;
    list->edge_count += fabsf(list->at.x - to.x) > 1e-9F; /* an upright edge has nothing under it */
    list->at = to;
}

void bcsg_list_fill_edges(bcsg_edge_list *list)
{
    list->edge_count = 0;
    for (uint32_t subpath = 0, i = 0; subpath < list->subpath_count; subpath++) {
        const uint32_t end = list->subpaths[subpath].end;
        for (list->at = list->points[end - 1]; i < end; i++)
            add_edge(list, list->points[i]);
    }
}

void bcsg_list_corner_edges(bcsg_edge_list *list, const bcsg_device_shape *shape)
{
    list->edge_count = 0;
    list->at = from_origin(list, shape->corners[shape->corner_count - 1]);
    for (size_t i = 0; i < shape->corner_count; i++)
        add_edge(list, from_origin(list, shape->corners[i]));
}

/* A straight part of a stroke. `side` is a unit normal. */
typedef struct stroke_leg {
    bcsg_flat_point side;
    float length;
} stroke_leg;

static inline stroke_leg leg_between(bcsg_flat_point from, bcsg_flat_point to)
{
    const float x = to.x - from.x, y = to.y - from.y, length = sqrtf(x * x + y * y);
    return (stroke_leg){{-y / length, x / length}, length};
}

static inline stroke_leg reversed(stroke_leg leg)
{
    return (stroke_leg){{-leg.side.x, -leg.side.y}, leg.length};
}

static inline bcsg_flat_point beside(bcsg_flat_point point, bcsg_flat_point side, float reach)
{
    return (bcsg_flat_point){point.x + side.x * reach, point.y + side.y * reach};
}

static void add_arc(bcsg_edge_list *list, bcsg_flat_point centre, bcsg_flat_point side, float angle,
                    float radius)
{
    const int count = (int)fminf(angle * sqrtf(radius / (8 * join_sag)) + 2, BCSG_MOST_ARC_EDGES);
    const float step = angle / (float)count, cosine = cosf(step), sine = sinf(step);
    const float lifted = radius * (1 + step * step / 12);
    for (int i = 1; i < count; i++) {
        side = (bcsg_flat_point){side.x * cosine + side.y * sine, side.y * cosine - side.x * sine};
        add_edge(list, beside(centre, side, lifted));
    }
}

/* Goes round `corner`, on the side that the legs name. */
static inline void add_join(bcsg_edge_list *list, bcsg_flat_point corner, stroke_leg in,
                            stroke_leg out, float radius)
{
    const float cosine = in.side.x * out.side.x + in.side.y * out.side.y;
    const float sine = in.side.y * out.side.x - in.side.x * out.side.y; /* above 0 outside */
    const float overhang = radius * fabsf(sine), room = fminf(in.length, out.length) * (1 + cosine);
    const bool is_outside = sine >= 0;
    if (is_outside ? cosine > 0 && radius * (1 - cosine) < 3 * join_sag : 2 * overhang < room) {
        const bcsg_flat_point middle = {in.side.x + out.side.x, in.side.y + out.side.y};
        add_edge(list, beside(corner, middle, radius / (1 + cosine)));
        return;
    }
    add_edge(list, beside(corner, in.side, radius));
    if (is_outside)
        add_arc(list, corner, in.side, atan2f(fabsf(sine), cosine), radius);
    else
        add_edge(list, corner);
    add_edge(list, beside(corner, out.side, radius));
}

static void add_cap(bcsg_edge_list *list, bcsg_flat_point end, stroke_leg in, float radius)
{
    add_edge(list, beside(end, in.side, radius));
    add_arc(list, end, in.side, (float)M_PI, radius);
    add_edge(list, beside(end, in.side, -radius));
}

/* Leg i leaves point i. */
static void go_round_open(bcsg_edge_list *list, const bcsg_flat_point *points,
                          const stroke_leg *legs, uint32_t count, float radius)
{
    const uint32_t last = count > 1 ? count - 2 : 0;
    list->at = beside(points[0], legs[0].side, radius);
    for (uint32_t i = 1; i <= last; i++)
        add_join(list, points[i], legs[i - 1], legs[i], radius);
    add_cap(list, points[count - 1], legs[last], radius);
    for (uint32_t i = last; i > 0; i--)
        add_join(list, points[i], reversed(legs[i]), reversed(legs[i - 1]), radius);
    add_cap(list, points[0], reversed(legs[0]), radius);
}

/* Each side is a loop, from the middle of the last leg. */
static void go_round_closed(bcsg_edge_list *list, const bcsg_flat_point *points,
                            const stroke_leg *legs, uint32_t count, float radius)
{
    const uint32_t last = count - 1;
    const bcsg_flat_point middle = {(points[0].x + points[last].x) / 2,
                                    (points[0].y + points[last].y) / 2};
    list->at = beside(middle, legs[last].side, radius);
    for (uint32_t i = 0; i < count; i++)
        add_join(list, points[i], legs[i ? i - 1 : last], legs[i], radius);
    add_edge(list, beside(middle, legs[last].side, radius));
    list->at = beside(middle, legs[last].side, -radius);
    for (uint32_t i = count; i-- > 0;)
        add_join(list, points[i], reversed(legs[i]), reversed(legs[i ? i - 1 : last]), radius);
    add_edge(list, beside(middle, legs[last].side, -radius));
}

void bcsg_list_stroke_edges(bcsg_edge_list *list, float width)
{
    stroke_leg legs[BCSG_MOST_FLAT_POINTS];
    list->edge_count = 0;
    for (uint32_t subpath = 0, first = 0; subpath < list->subpath_count; subpath++) {
        const bcsg_flat_point *points = list->points + first;
        uint32_t count = list->subpaths[subpath].end - first;
        first += count;
        const bool is_closed = list->subpaths[subpath].is_closed;
        if (!is_closed && !list->subpaths[subpath].is_drawn)
            continue;
        while (is_closed && count > 1 &&
               fabsf(points[count - 1].x - points[0].x) +
                       fabsf(points[count - 1].y - points[0].y) <=
                   1e-4F)
            count--;
        legs[0] = (stroke_leg){{1, 0}, 0};
        for (uint32_t i = 0; i + 1 < count; i++)
            legs[i] = leg_between(points[i], points[i + 1]);
        if (is_closed && count > 2) {
            legs[count - 1] = leg_between(points[count - 1], points[0]);
            go_round_closed(list, points, legs, count, width / 2);
        } else {
            go_round_open(list, points, legs, count, width / 2);
        }
    }
}
