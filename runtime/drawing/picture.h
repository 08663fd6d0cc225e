/* Where the spaces and the outputs meet. A space offers a picture, which paints shapes on a
 * painter; an output is a painter. Neither knows the other. Coordinates are the grammar's own, with
 * y up. */
#ifndef BCSG_DRAWING_PICTURE_H
#define BCSG_DRAWING_PICTURE_H

#include "base/memory.h"

/* As in SVG: (x, y) goes to (a x + c y + e, b x + d y + f). */
typedef struct bcsg_matrix {
    double a, b, c, d, e, f;
} bcsg_matrix;

typedef struct bcsg_box {
    double x0, y0, x1, y1; /* empty where x0 > x1 */
} bcsg_box;

/* A move and a line take one point, a cubic curve three, a close none. */
typedef enum bcsg_verb { BCSG_MOVE, BCSG_LINE, BCSG_CURVE, BCSG_CLOSE } bcsg_verb;

/* Every outline has verbs and points. The kind only tells a painter what shortcuts are safe. */
typedef enum bcsg_outline_kind {
    BCSG_ANY_PATH, /* filled by the non-zero rule */
    BCSG_CONVEX,   /* one closed convex polygon, anticlockwise */
    BCSG_DISC      /* the circle inside the unit square, anticlockwise */
} bcsg_outline_kind;

typedef struct bcsg_outline {
    bcsg_outline_kind kind;
    size_t verb_count, point_count;
    const uint8_t *verbs;
    const double *points; /* x, y, x, y, ... */
} bcsg_outline;

/* Colours are 0xRRGGBBAA, and one whose alpha is 0 paints nothing. The stroke goes over the fill,
 * with round caps and joins. Its width is in the picture's units, whatever the shape's matrix. */
typedef struct bcsg_ink {
    uint32_t fill, stroke;
    double width; /* or BCSG_HAIRLINE */
    /* What each alpha has beyond its byte, from -1 to 1. An initialiser may leave these out. */
    float fill_excess, stroke_excess;
} bcsg_ink;

/* From 0 to 1. */
static inline float bcsg_fill_alpha(const bcsg_ink *ink)
{
    return (ink->fill & 255) == 255 ? 1 : ((float)(ink->fill & 255) + ink->fill_excess) / 255;
}

static inline float bcsg_stroke_alpha(const bcsg_ink *ink)
{
    return ((float)(ink->stroke & 255) + ink->stroke_excess) / 255;
}

/* A width that follows the page: 1/512 of its longer side. */
#define BCSG_HAIRLINE (-1.0)

/* One line of UTF-8 in a sans-serif font, whose em is `size`, with its middle at (x, y). */
typedef struct bcsg_caption {
    const char *text;
    double x, y, size;
    uint32_t colour;
} bcsg_caption;

/* Implementations embed this as their first member. What they are handed lives only for the call.
 */
typedef struct bcsg_painter bcsg_painter;
struct bcsg_painter {
    void (*shape)(bcsg_painter *painter, const bcsg_outline *outline, const bcsg_matrix *matrix,
                  const bcsg_ink *ink);
    void (*caption)(bcsg_painter *painter, const bcsg_caption *caption);
    bcsg_status status; /* a painter sets a failure here, and the picture soon stops painting */
    /* Keeps what follows inside `box`, in place of any earlier one; a NULL box lifts it. A painter
     * that cannot clip leaves this NULL. */
    void (*clip)(bcsg_painter *painter, const bcsg_box *box);
    /* Where a `draw` failed, and why; or NULL. */
    const struct bcsg_place *fault_place;
    const char *fault;
};

/* A triangle of a solid's surface, anticlockwise as seen from outside. */
typedef struct bcsg_facet {
    double corners[3][3], normal[3];
    uint32_t fill;
} bcsg_facet;
typedef bool bcsg_facet_visitor(void *context, const bcsg_facet *facet);

typedef struct bcsg_picture bcsg_picture;
struct bcsg_picture {
    /* Paints every shape, first to last, with `memory` for scratch. It changes nothing else, so it
     * may run many times, and on several threads at once. */
    bcsg_status (*paint)(const bcsg_picture *picture, bcsg_painter *painter, bcsg_memory *memory);
    const void *source;
    bcsg_box bounds;      /* of all that is painted, or the canvas's view; finite, or empty */
    bool is_view;         /* show `bounds` exactly, with no margin and nothing outside */
    bool on_lattice;      /* edges lie on whole coordinates, and look best on whole pixels */
    bool is_derived_anew; /* by each `paint`, at some cost; it then paints only shapes */
    uint32_t background;
    const char *title; /* the grammar's name */
    uint64_t seed;
};

#endif
