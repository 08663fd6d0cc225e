/* SVG's elliptical arcs as cubic curves. */
#ifndef FRONT_ARC_H
#define FRONT_ARC_H

#include <stdbool.h>
#include <stddef.h>

typedef struct path_point {
    double x, y;
} path_point;

/* The ends differ, and both radii are above 0. */
typedef struct path_arc {
    path_point from, to;
    double radius_x, radius_y, degrees;
    bool is_large, is_increasing; /* SVG's large-arc and sweep flags */
} path_arc;

enum { ARC_MAX_CURVES = 4 };

/* Writes each curve's two control points and its end, and returns the number of curves. */
size_t arc_to_curves(path_arc arc, path_point curves[ARC_MAX_CURVES][3]);

#endif
