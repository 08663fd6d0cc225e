/* The straight edges that bound an outline's fill or its stroke, for the coverage rasteriser. */
#ifndef BCSG_OUTPUT_RENDER_EDGE_LIST_H
#define BCSG_OUTPUT_RENDER_EDGE_LIST_H

#include "output/device.h"

enum {
    BCSG_MOST_OUTLINE_POINTS = 64,
    BCSG_MOST_CURVE_EDGES = 48,
    BCSG_MOST_ARC_EDGES = 24,
    BCSG_MOST_FLAT_POINTS = (BCSG_MOST_CURVE_EDGES / 3 + 4) * BCSG_MOST_OUTLINE_POINTS,
    BCSG_MOST_EDGES = (2 * BCSG_MOST_ARC_EDGES + 6) * BCSG_MOST_FLAT_POINTS
};

typedef struct bcsg_flat_point {
    float x, y;
} bcsg_flat_point;

typedef struct bcsg_edge_list {
    bcsg_device flattener;
    bcsg_pixel_point origin; /* all else counts from here */
    bcsg_flat_point points[BCSG_MOST_FLAT_POINTS];
    struct {
        uint32_t end;
        bool is_closed, is_drawn; /* a move alone is not */
    } subpaths[BCSG_MOST_OUTLINE_POINTS * 2];
    uint32_t point_count, subpath_count;
    bcsg_flat_point at;
    size_t edge_count;
    float edges[4 * BCSG_MOST_EDGES]; /* x0, y0, x1, y1 */
} bcsg_edge_list;

/* The outline has at most BCSG_MOST_OUTLINE_POINTS points, and twice as many verbs. */
void bcsg_flatten_shape(bcsg_edge_list *list, const bcsg_device_shape *shape);
/* Each replaces the edges by those of the shape that was flattened last. */
void bcsg_list_fill_edges(bcsg_edge_list *list);
void bcsg_list_stroke_edges(bcsg_edge_list *list, float width);
/* The same for the fill of a shape with corners, which needs no flattening. */
void bcsg_list_corner_edges(bcsg_edge_list *list, const bcsg_device_shape *shape);

#endif
