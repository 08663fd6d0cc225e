/* A stroke too wide for the numbers of renderers, as the fill that it amounts to. */
#ifndef BCSG_OUTPUT_WIDE_STROKE_H
#define BCSG_OUTPUT_WIDE_STROKE_H

#include "output/device.h"

enum { BCSG_WIDEST_STROKE = 2048 }; /* pixels */

/* Walks a fenced path, whose fill inside `shown` is the shape's stroke. */
void bcsg_walk_wide_stroke(const bcsg_device_shape *shape, const bcsg_box *shown,
                           bcsg_device *device);

#endif
