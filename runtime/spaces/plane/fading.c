/* Where a recursion has no end and no `stop`, its symbols fade: they are left alone below a share
 * of a pixel. A pixel's size follows from the finished picture, so that is first sketched, ever
 * finer, until the sketch's own smallest symbols are within a few pixels. */
#include "derive/derivation.h"
#include "spaces/plane/parts.h"

#include <float.h>

/* Of the picture's longer side: 0.3 pixels on the default page. */
static const double faded_share = 0.3 / 1024;
/* Each sketch is at most this much finer than the last, and the result than the last sketch. */
static const double sketch_ratio = 8;

static double fading_size_within(bcsg_box box)
{
    return bcsg_max(bcsg_max(box.x1 - box.x0, box.y1 - box.y0) * faded_share, DBL_MIN);
}

void bcsg_plane_find_fading_size(bcsg_generator *g)
{
    if (g->canvas.has_view) {
        g->fading_size = fading_size_within(g->canvas.view);
        return;
    }
    for (g->fading_size = INFINITY;;) {
        const bcsg_status ending = bcsg_make_attempt(g);
        if (!bcsg_succeeded(ending) && ending != BCSG_BLOCKED)
            return;
        bcsg_plane_measure sketch;
        const bcsg_status status = bcsg_plane_take_measure(g, &sketch);
        if (status != BCSG_OK) {
            g->state = status;
            return;
        }
        if (sketch.largest_faded == 0) {
            g->fading_size = isinf(g->fading_size) ? DBL_MIN : g->fading_size;
            return;
        }
        bcsg_box box = sketch.extent.box;
        bcsg_box_merge(&box, &sketch.faded);
        const double wanted = fading_size_within(box);
        const double reached = bcsg_min(g->fading_size, sketch.largest_faded);
        if (g->fading_size <= wanted * sketch_ratio) {
            g->fading_size = wanted;
            return;
        }
        g->fading_size = bcsg_min(bcsg_max(reached / sketch_ratio, wanted * sketch_ratio), reached);
    }
}
