/* What a format has to draw, once all that the formats must agree on is settled. Everything is in
 * pixels, with y down, and is finite and within a few page sizes of the page. */
#ifndef BCSG_OUTPUT_DEVICE_H
#define BCSG_OUTPUT_DEVICE_H

#include "output/page.h"

typedef struct bcsg_pixel_point {
    double x, y;
} bcsg_pixel_point;

enum { BCSG_MOST_KEPT_CORNERS = 8 };

typedef struct bcsg_device_shape {
    const bcsg_outline *outline;
    bcsg_matrix to_pixels;
    bcsg_ink ink;
    bcsg_box box;  /* around its points, without the stroke */
    double radius; /* of a round disc, else 0 */
    bool joins;    /* it may share a path with others of its ink */
    /* Of a small convex polygon, anticlockwise to the eye; else there are none. */
    size_t corner_count;
    bcsg_pixel_point corners[BCSG_MOST_KEPT_CORNERS];
    const struct bcsg_trap *traps; /* to be filled along with it */
    size_t trap_count;
} bcsg_device_shape;

static inline bool bcsg_same_ink(const bcsg_ink *a, const bcsg_ink *b)
{
    return a->fill == b->fill && a->stroke == b->stroke && a->width == b->width &&
           a->fill_excess == b->fill_excess && a->stroke_excess == b->stroke_excess;
}

/* Implementations embed this as their first member. */
typedef struct bcsg_device bcsg_device;
struct bcsg_device {
    /* A path lies between these two, and both get its ink, in which a colour that paints nothing
     * is 0. It is filled by the non-zero rule. */
    void (*begin_path)(bcsg_device *device, const bcsg_ink *ink);
    void (*end_path)(bcsg_device *device, const bcsg_ink *ink);
    /* Every subpath starts with a move, or is one circle, anticlockwise to the eye. */
    void (*move)(bcsg_device *device, bcsg_pixel_point to);
    void (*line)(bcsg_device *device, bcsg_pixel_point to);
    void (*curve)(bcsg_device *device, const bcsg_pixel_point controls_and_end[3]);
    void (*close)(bcsg_device *device);
    void (*circle)(bcsg_device *device, bcsg_pixel_point centre, double radius);
    /* Here (x, y) is the middle of the baseline. */
    void (*text)(bcsg_device *device, const bcsg_caption *caption);
    /* In place of any earlier box; NULL lifts it. */
    void (*clip)(bcsg_device *device, const bcsg_box *box);

    /* Optional. A shape that it `takes` is handed over whole, between paths. The device may hold
     * it back until its next begin_path, text or clip. */
    bool (*takes)(bcsg_device *device, const bcsg_device_shape *shape);
    void (*take)(bcsg_device *device, const bcsg_device_shape *shape);

    bool closes_seams;   /* by itself, so it needs neither traps nor a background */
    double shape_extent; /* the longer side of the shape being walked, to choose digits by */
    bcsg_status status;  /* a device sets a failure here */
};

#endif
