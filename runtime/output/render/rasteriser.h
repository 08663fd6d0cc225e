/* The fast way to an image for the small fills of a crowded picture. Cairo makes masks of all else.
 */
#ifndef BCSG_OUTPUT_RENDER_RASTERISER_H
#define BCSG_OUTPUT_RENDER_RASTERISER_H

#include "output/device.h"
#include "output/render/coverage.h"

enum { BCSG_MOST_FILL_EDGES = 1280 };

typedef struct bcsg_rasteriser {
    bcsg_device edge_device; /* turns an outline into `edges` */
    bcsg_pixel_point origin, start, at;
    size_t edge_count;
    float edges[4 * BCSG_MOST_FILL_EDGES];
    uint64_t shape_count;
    bool is_busy; /* something has been taken since the last draining */

    /* The caller sets these, and the image in `coverage`, and zeroes the rest. */
    bcsg_memory *memory;
    bool takes_nothing;
    const bcsg_box *clip; /* or NULL */
    bcsg_coverage coverage;
} bcsg_rasteriser;

bool bcsg_rasteriser_takes(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape);
bcsg_status bcsg_rasterise(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape);
/* Puts all that was taken into the image. */
void bcsg_drain_rasteriser(bcsg_rasteriser *rasteriser);

#endif
