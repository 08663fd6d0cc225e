/* Closes seams in SVG and PDF. A viewer blends each shape by itself, so the ground shows between
 * two that share an edge. The cure is the printer's trap: the earlier shape is spread a little
 * under the later, which is opaque and hides it. So the picture's geometry stays exact. */
#ifndef BCSG_OUTPUT_TRAPS_H
#define BCSG_OUTPUT_TRAPS_H

#include "output/device.h"

enum { BCSG_MOST_TRAP_CORNERS = 12 };

/* A polygon that winds as its shape does. */
typedef struct bcsg_trap {
    uint32_t shape, order, corner_count;
    float corners[BCSG_MOST_TRAP_CORNERS][2];
} bcsg_trap;

/* The caller sets `memory` and `cell`, and zeroes the rest. */
typedef struct bcsg_traps {
    bcsg_memory *memory;
    double cell; /* the side of a lattice's cell in pixels, or 0 */
    BCSG_ARRAY(bcsg_trap) found;
    BCSG_ARRAY(struct bcsg_open_edge) edges;
    BCSG_ARRAY(bcsg_pixel_point) polygon;
    uint32_t *carriers; /* by the hash of an endless line: its latest edge, counted from 1 */
    uint32_t carrier_count, shape_count, trapping_count;
    size_t next;
} bcsg_traps;

/* First every shape is shown here, with a number that is the same for shapes of one path. It
 * returns BCSG_CANCELLED once the rest are not worth showing. */
bcsg_status bcsg_look_for_traps(bcsg_traps *traps, const bcsg_device_shape *shape, uint32_t path);
void bcsg_finish_looking(bcsg_traps *traps);
/* Then the same shapes are given their traps here, in the same order. */
void bcsg_attach_traps(bcsg_traps *traps, bcsg_device_shape *shape);
void bcsg_release_traps(bcsg_traps *traps);

#endif
