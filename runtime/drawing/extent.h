/* A painter that only measures what is painted on it. */
#ifndef BCSG_DRAWING_EXTENT_H
#define BCSG_DRAWING_EXTENT_H

#include "drawing/matrix.h"

#define BCSG_EMPTY_BOX ((bcsg_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

typedef struct bcsg_extent {
    bcsg_painter painter; /* its status becomes BCSG_LIMIT at a shape that is not finite */
    bcsg_box box;
} bcsg_extent;

bcsg_extent bcsg_empty_extent(void);

static inline void bcsg_box_include(bcsg_box *box, double x, double y)
{
    box->x0 = bcsg_min(box->x0, x);
    box->y0 = bcsg_min(box->y0, y);
    box->x1 = bcsg_max(box->x1, x);
    box->y1 = bcsg_max(box->y1, y);
}

#endif
