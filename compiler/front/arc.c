/* An arc is solved in the frame where its ellipse is the unit circle and the chord's middle is the
 * origin. There it is cut into equal pieces of a quarter turn at most, each of which a cubic curve
 * follows to within 0.03% of the radius. */
#include "front/arc.h"

#include <glib.h>
#include <math.h>

typedef struct ellipse {
    path_point origin; /* the chord's middle, in the path's frame */
    path_point centre; /* in the circle's frame */
    double radius_x, radius_y, cosine, sine;
} ellipse;

/* The point `reach` along the tangent at `angle`, in the path's frame. */
static path_point along_tangent(const ellipse *shape, double angle, double reach)
{
    double x = shape->radius_x * (shape->centre.x + cos(angle) - reach * sin(angle));
    double y = shape->radius_y * (shape->centre.y + sin(angle) + reach * cos(angle));
    return (path_point){shape->origin.x + shape->cosine * x - shape->sine * y,
                        shape->origin.y + shape->sine * x + shape->cosine * y};
}

size_t arc_to_curves(path_arc arc, path_point curves[ARC_MAX_CURVES][3])
{
    double tilt = fmod(arc.degrees, 360) * G_PI / 180;
    path_point half = {(arc.from.x - arc.to.x) / 2, (arc.from.y - arc.to.y) / 2};
    ellipse shape = {
        .origin = {arc.to.x + half.x, arc.to.y + half.y}, .cosine = cos(tilt), .sine = sin(tilt)};
    path_point start = {(shape.cosine * half.x + shape.sine * half.y) / arc.radius_x,
                        (shape.cosine * half.y - shape.sine * half.x) / arc.radius_y};

    /* Radii too small to span the chord grow until they do. */
    double growth = fmax(hypot(start.x, start.y), 1);
    shape.radius_x = arc.radius_x * growth;
    shape.radius_y = arc.radius_y * growth;
    start = (path_point){start.x / growth, start.y / growth};

    double half_chord = growth > 1 ? 1 : fmin(hypot(start.x, start.y), 1);
    double rise = sqrt(1 - half_chord * half_chord) / half_chord;
    if (arc.is_large == arc.is_increasing)
        rise = -rise;
    shape.centre = (path_point){rise * start.y, -rise * start.x};

    double sweep = arc.is_large ? 2 * (G_PI - asin(half_chord)) : 2 * asin(half_chord);
    size_t count = 1;
    while (count < ARC_MAX_CURVES && sweep > (double)count * G_PI_2 + 1e-9)
        count++;
    double step = (arc.is_increasing ? sweep : -sweep) / (double)count;
    double reach = 4.0 / 3 * tan(step / 4);
    double angle = atan2(start.y - shape.centre.y, start.x - shape.centre.x);
    for (size_t i = 0; i < count; i++) {
        curves[i][0] = along_tangent(&shape, angle, reach);
        angle += step;
        curves[i][1] = along_tangent(&shape, angle, -reach);
        curves[i][2] = i + 1 == count ? arc.to : along_tangent(&shape, angle, 0);
    }
    return count;
}
