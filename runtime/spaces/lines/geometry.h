/* Points, and when two of them count as one. The compiler plans rules with the same functions. */
#ifndef BCSG_SPACES_LINES_GEOMETRY_H
#define BCSG_SPACES_LINES_GEOMETRY_H

#include "drawing/extent.h"

/* Of the size of what is compared, and of its distance from the origin. The second is some fifty
 * rounding errors. */
#define BCSG_TOLERANCE 1e-8
#define BCSG_NOISE 1e-14

typedef struct bcsg_point {
    double x, y;
} bcsg_point;

/* A direction that nobody draws in, to order by without ties. */
#define BCSG_ODD_DIRECTION ((bcsg_point){0.8572019331, 0.5149804326})

static inline bcsg_point bcsg_minus(bcsg_point a, bcsg_point b)
{
    return (bcsg_point){a.x - b.x, a.y - b.y};
}

static inline bcsg_point bcsg_along(bcsg_point from, bcsg_point way, double share)
{
    return (bcsg_point){from.x + way.x * share, from.y + way.y * share};
}

static inline double bcsg_dot(bcsg_point a, bcsg_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double bcsg_cross(bcsg_point a, bcsg_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double bcsg_length(bcsg_point way)
{
    return sqrt(bcsg_dot(way, way));
}

static inline double bcsg_magnitude(bcsg_point point)
{
    return fabs(point.x) + fabs(point.y);
}

static inline double bcsg_tolerance(double size, double magnitude)
{
    return size * BCSG_TOLERANCE + magnitude * BCSG_NOISE;
}

static inline bool bcsg_coincide(bcsg_point a, bcsg_point b, double tolerance)
{
    return fabs(a.x - b.x) <= tolerance && fabs(a.y - b.y) <= tolerance;
}

static inline bcsg_point bcsg_turned(const bcsg_matrix *m, bcsg_point way)
{
    return (bcsg_point){m->a * way.x + m->c * way.y, m->b * way.x + m->d * way.y};
}

static inline bcsg_point bcsg_placed(const bcsg_matrix *m, bcsg_point point)
{
    return (bcsg_point){m->a * point.x + m->c * point.y + m->e,
                        m->b * point.x + m->d * point.y + m->f};
}

/* How much a map enlarges, in its longest direction, give or take a factor of two. */
static inline double bcsg_stretch_of(const bcsg_matrix *m)
{
    return bcsg_max(fabs(m->a) + fabs(m->c), fabs(m->b) + fabs(m->d));
}

/* The linear map that takes u to `to_u` and v to `to_v`. */
static inline bcsg_matrix bcsg_map_of_pairs(bcsg_point u, bcsg_point v, bcsg_point to_u,
                                            bcsg_point to_v)
{
    const double area = bcsg_cross(u, v);
    return (bcsg_matrix){(to_u.x * v.y - to_v.x * u.y) / area,
                         (to_u.y * v.y - to_v.y * u.y) / area,
                         (to_v.x * u.x - to_u.x * v.x) / area,
                         (to_v.y * u.x - to_u.y * v.x) / area,
                         0,
                         0};
}

/* The similarity that takes u to `to_u`. */
static inline bcsg_matrix bcsg_map_of_pair(bcsg_point u, bcsg_point to_u, bool is_mirrored)
{
    const double side = is_mirrored ? -1 : 1;
    return bcsg_map_of_pairs(u, (bcsg_point){-u.y, u.x}, to_u,
                             (bcsg_point){-side * to_u.y, side * to_u.x});
}

static inline double bcsg_distance_to_segment(bcsg_point point, bcsg_point from, bcsg_point to)
{
    const bcsg_point way = bcsg_minus(to, from);
    const double squared = bcsg_dot(way, way);
    const double share = squared > 0 ? bcsg_dot(bcsg_minus(point, from), way) / squared : 0;
    return bcsg_length(
        bcsg_minus(bcsg_minus(point, from),
                   bcsg_along((bcsg_point){0, 0}, way, bcsg_max(0, bcsg_min(share, 1)))));
}

static inline bcsg_box bcsg_box_of_points(const bcsg_point *points, size_t count)
{
    bcsg_box box = BCSG_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        bcsg_box_include(&box, points[i].x, points[i].y);
    return box;
}

static inline double bcsg_box_span(const bcsg_box *box)
{
    return box->x1 - box->x0 + box->y1 - box->y0;
}

/* Whether `a`, placed by `m`, is `b`: from any corner if they are closed, and either way round. */
static inline bool bcsg_same_points(const bcsg_matrix *m, const bcsg_point *a, const bcsg_point *b,
                                    size_t count, bool is_closed, double tolerance)
{
    for (size_t first = 0; first < count; first += is_closed ? 1 : count > 1 ? count - 1 : 1) {
        for (size_t stride = 1, round = 0; round < 2; stride = count - 1, round++) {
            size_t i = 0;
            while (i < count &&
                   bcsg_coincide(bcsg_placed(m, a[i]), b[(first + i * stride) % count], tolerance))
                i++;
            if (i == count && (is_closed || count == 1 || (first == 0) == (round == 0)))
                return true;
        }
    }
    return false;
}

#endif
