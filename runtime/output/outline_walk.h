/* Outlines as a device's moves, lines and curves. */
#ifndef BCSG_OUTPUT_OUTLINE_WALK_H
#define BCSG_OUTPUT_OUTLINE_WALK_H

#include "output/device.h"

static inline bool bcsg_boxes_meet(const bcsg_box *a, const bcsg_box *b)
{
    return a->x0 <= b->x1 && b->x0 <= a->x1 && a->y0 <= b->y1 && b->y0 <= a->y1;
}

static inline bool bcsg_box_holds(const bcsg_box *outer, const bcsg_box *inner)
{
    return outer->x0 <= inner->x0 && inner->x1 <= outer->x1 && outer->y0 <= inner->y0 &&
           inner->y1 <= outer->y1;
}

static inline bcsg_box bcsg_widened_box(const bcsg_box *box, double by)
{
    return (bcsg_box){box->x0 - by, box->y0 - by, box->x1 + by, box->y1 + by};
}

static inline bcsg_pixel_point bcsg_middle_of(const bcsg_box *box)
{
    return (bcsg_pixel_point){(box->x0 + box->x1) / 2, (box->y0 + box->y1) / 2};
}

static inline bcsg_pixel_point bcsg_halfway(bcsg_pixel_point a, bcsg_pixel_point b)
{
    return (bcsg_pixel_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

/* Each half is two controls and an end, as `curve` is. */
void bcsg_halve_curve(bcsg_pixel_point from, const bcsg_pixel_point curve[3],
                      bcsg_pixel_point halves[6]);

/* Convex outlines and discs come out anticlockwise to the eye, even under a mirror. */
void bcsg_walk_outline(const bcsg_outline *outline, const bcsg_matrix *to_pixels,
                       bcsg_device *device);

/* The same, for a shape that has been measured, and its traps. */
void bcsg_walk_shape(const bcsg_device_shape *shape, bcsg_device *device);

/* The box that renderers can be trusted with, around the one that matters. */
static inline bcsg_box bcsg_fence_around(const bcsg_box *seen)
{
    return bcsg_widened_box(seen, BCSG_MAX_PAGE_SIDE);
}

/* Walks a path that stays within the fence around `seen`, and inside `seen` is the outline: as a
 * fill, for which open subpaths are closed, or else as a stroke. */
void bcsg_walk_fenced_outline(const bcsg_outline *outline, const bcsg_matrix *to_pixels,
                              const bcsg_box *seen, bool is_fill, bcsg_device *device);

#endif
