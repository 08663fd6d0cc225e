/* The fast way to an image for the shapes of a crowded picture. Cairo makes masks of all else. */
#ifndef BCSG_OUTPUT_RENDER_RASTERISER_H
#define BCSG_OUTPUT_RENDER_RASTERISER_H

#include "output/render/coverage.h"
#include "output/render/edge_list.h"
#include "output/render/occlusion.h"

/* In pixels. A thinner stroke more often lies across an edge than beside it. */
#define BCSG_THINNEST_ABUTTING_STROKE 3

typedef struct bcsg_rasteriser {
    bcsg_edge_list *edges;
    bcsg_occlusion occlusion;
    uint64_t shape_count;
    double large_area; /* of the boxes of the large shapes so far */
    bool has_occluder;
    bool wants_survey; /* so much is painted over that it pays to start again, with `occlusion` */
    bool is_hidden;    /* the shape that it `takes`; else it shows at most in `visible` */
    bcsg_box visible;
    bool is_busy; /* something has been taken since the last draining */

    /* The caller sets these, and the image in `coverage`, and zeroes the rest. */
    bcsg_memory *memory;
    bool takes_nothing;
    const bcsg_box *clip; /* or NULL */
    bcsg_coverage coverage;
} bcsg_rasteriser;

bool bcsg_rasteriser_takes(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape);
/* BCSG_CANCELLED where it `wants_survey`. */
bcsg_status bcsg_rasterise(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape);
/* Puts all that was taken into the image. */
void bcsg_drain_rasteriser(bcsg_rasteriser *rasteriser);
/* Releases all but the image and the occlusion, and is then ready for another picture. */
void bcsg_reset_rasteriser(bcsg_rasteriser *rasteriser);

#endif
