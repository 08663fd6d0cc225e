/* Where a shape lies on the page. It is inline, since a crowd spends much of its time here. */
#ifndef BCSG_OUTPUT_MEASURING_H
#define BCSG_OUTPUT_MEASURING_H

#include "base/hints.h"
#include "drawing/brush.h"
#include "output/device.h"

#include <math.h>

static inline bcsg_pixel_point device_point(const bcsg_outline *outline, size_t index,
                                            const bcsg_matrix *m)
{
    const double x = outline->points[2 * index], y = outline->points[2 * index + 1];
    return (bcsg_pixel_point){m->a * x + m->c * y + m->e, m->b * x + m->d * y + m->f};
}

static inline void stretch_device_box(bcsg_box *box, bcsg_pixel_point point)
{
    box->x0 = point.x < box->x0 ? point.x : box->x0;
    box->y0 = point.y < box->y0 ? point.y : box->y0;
    box->x1 = point.x > box->x1 ? point.x : box->x1;
    box->y1 = point.y > box->y1 ? point.y : box->y1;
}

static inline bool keeps_circles_round(const bcsg_matrix *m)
{
    const double as_turn = fabs(m->a - m->d) + fabs(m->b + m->c);
    const double as_mirror = fabs(m->a + m->d) + fabs(m->b - m->c);
    const double tolerance = 1e-9 * (fabs(m->a) + fabs(m->b));
    return as_turn <= tolerance || as_mirror <= tolerance;
}

/* The page turns y over, so it is a positive determinant that shows a mirror. */
static inline bool shows_mirrored(const bcsg_matrix *m)
{
    return m->a * m->d > m->b * m->c;
}

/* Sets `box`, `radius` and the corners. False where it has no points, or one is so large that
 * differences might overflow. */
static BCSG_INLINE bool bcsg_measure_shape(bcsg_device_shape *shape)
{
    const bcsg_outline *outline = shape->outline;
    const bcsg_matrix *m = &shape->to_pixels;
    bcsg_box box = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    double radius = 0, magnitude = 0;
    shape->corner_count = 0;
    if (outline->kind == BCSG_DISC && keeps_circles_round(m)) {
        const double x = (m->a + m->c) / 2 + m->e, y = (m->b + m->d) / 2 + m->f;
        radius = sqrt(m->a * m->a + m->b * m->b) / 2;
        box = (bcsg_box){x - radius, y - radius, x + radius, y + radius};
        magnitude = fabs(x) + fabs(y) + radius;
    } else if (outline == &bcsg_square_outline) {
        const bcsg_pixel_point across = {m->a + m->e, m->b + m->f}, up = {m->c + m->e, m->d + m->f};
        const bcsg_pixel_point corners[4] = {
            {m->e, m->f}, across, {m->a + m->c + m->e, m->b + m->d + m->f}, up};
        const bool is_reversed = shows_mirrored(m);
        shape->corner_count = 4;
        for (size_t i = 0; i < 4; i++)
            shape->corners[is_reversed ? 3 - i : i] = corners[i];
        box = (bcsg_box){m->e + bcsg_min(m->a, 0) + bcsg_min(m->c, 0),
                         m->f + bcsg_min(m->b, 0) + bcsg_min(m->d, 0),
                         m->e + bcsg_max(m->a, 0) + bcsg_max(m->c, 0),
                         m->f + bcsg_max(m->b, 0) + bcsg_max(m->d, 0)};
        magnitude = box.x1 - box.x0 + box.y1 - box.y0 + fabs(m->e) + fabs(m->f);
    } else {
        const size_t count = outline->point_count;
        const bool is_kept = outline->kind == BCSG_CONVEX && count <= BCSG_MOST_KEPT_CORNERS;
        const bool is_reversed = shows_mirrored(m);
        const bcsg_matrix map = *m;
        shape->corner_count = is_kept ? count : 0;
        for (size_t i = 0; i < count; i++) {
            const bcsg_pixel_point point =
                device_point(outline, is_reversed ? count - 1 - i : i, &map);
            shape->corners[i % BCSG_MOST_KEPT_CORNERS] = point;
            magnitude += fabs(point.x) + fabs(point.y);
            stretch_device_box(&box, point);
        }
    }
    shape->box = box;
    shape->radius = radius;
    return outline->point_count > 0 && magnitude <= 1e300;
}

#endif
