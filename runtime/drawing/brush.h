/* What a generated `draw` paints with: it turns primitives in a pose into outlines and inks. */
#ifndef BCSG_DRAWING_BRUSH_H
#define BCSG_DRAWING_BRUSH_H

#include "drawing/pose.h"

/* How the user asked for a label to be drawn, whatever the grammar says. */
typedef struct bcsg_restyling {
    bool has_shape, has_fill;
    bcsg_primitive shape;
    uint32_t fill;
} bcsg_restyling;

typedef struct bcsg_brush {
    bcsg_painter *painter;
    const double *params;
    const double *arguments; /* of a primitive that a rule wrote */
    const bcsg_pose *pose;   /* of the item that is drawn */
    double z;
    uint32_t depth;
    uint64_t random, turns;
    bcsg_restyling restyling;
    bool is_spent; /* the one shape of a restyled item has been painted */
} bcsg_brush;

/* The turns of a `for` that is left for run time. */
typedef struct bcsg_range {
    double next, last;
} bcsg_range;
enum { BCSG_MOST_TURNS = 10000000 };

/* Within a `draw`. An end that is not whole, or too many turns, fails the painter. */
bcsg_range bcsg_brush_range(bcsg_brush *brush, double from, double to);
bool bcsg_brush_may_turn(bcsg_brush *brush, const bcsg_range *range);

/* Fails the painter, as a coordinate that is no number does. `fault` must outlive it. */
void bcsg_brush_fail(bcsg_brush *brush, const struct bcsg_place *place, const char *fault);

typedef void bcsg_draw(bcsg_brush *brush, const bcsg_pose *pose);

extern const bcsg_outline bcsg_square_outline, bcsg_circle_outline, bcsg_triangle_outline;

void bcsg_paint_outline(bcsg_brush *brush, const bcsg_pose *pose, const bcsg_outline *outline);
/* Never filled: stroked, and with the fill's colour where there is no stroke. */
void bcsg_paint_line(bcsg_brush *brush, const bcsg_pose *pose, const bcsg_outline *outline);
/* These take the primitive's own arguments: x, y, w, h, and cx, cy, r. */
void bcsg_paint_rect(bcsg_brush *brush, const bcsg_pose *pose, const double *arguments);
void bcsg_paint_circle(bcsg_brush *brush, const bcsg_pose *pose, const double *arguments);

#endif
