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

/* Whether the box holds all within `reach` of the frame's origin. Most shapes of a crowd lie well
 * inside what has been measured already. */
static inline bool bcsg_holds_frame(const bcsg_box *box, const bcsg_matrix *m, double reach)
{
    const double wide = (fabs(m->a) + fabs(m->c)) * reach, high = (fabs(m->b) + fabs(m->d)) * reach;
    return m->e - wide >= box->x0 && m->e + wide <= box->x1 && m->f - high >= box->y0 &&
           m->f + high <= box->y1;
}

static inline void bcsg_box_merge(bcsg_box *box, const bcsg_box *other)
{
    if (other->x0 <= other->x1) {
        bcsg_box_include(box, other->x0, other->y0);
        bcsg_box_include(box, other->x1, other->y1);
    }
}

#endif
