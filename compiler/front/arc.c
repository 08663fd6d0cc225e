/* An arc is solved in the frame where its ellipse is the unit circle and the chord's middle is the
 * origin. There it is cut into equal pieces of a quarter turn at most, each of which a cubic curve
 * follows to within 0.03% of the radius. Angles are degrees, for the language's own trigonometry,
 * which gives the same numbers with every libm. */
#include "front/arc.h"

#include "base/maths.h"

typedef struct ellipse {
    path_point origin; /* the chord's middle, in the path's frame */
    path_point centre; /* in the circle's frame */
    double radius_x, radius_y, cosine, sine;
} ellipse;

/* libm's hypot is not rounded alike everywhere. Scaling keeps the squares in range. */
static double length_of(path_point v)
{
    double longer = fmax(fabs(v.x), fabs(v.y)), ratio = fmin(fabs(v.x), fabs(v.y)) / longer;
    return longer > 0 ? longer * sqrt(1 + ratio * ratio) : 0;
}

/* The point `reach` along the tangent at `angle`, in the path's frame. */
static path_point along_tangent(const ellipse *shape, double angle, double reach)
{
    double cosine = bcsg_cos(angle), sine = bcsg_sin(angle);
    double x = shape->radius_x * (shape->centre.x + cosine - reach * sine);
    double y = shape->radius_y * (shape->centre.y + sine + reach * cosine);
    return (path_point){shape->origin.x + shape->cosine * x - shape->sine * y,
                        shape->origin.y + shape->sine * x + shape->cosine * y};
}

size_t arc_to_curves(path_arc arc, path_point curves[ARC_MAX_CURVES][3])
{
    path_point half = {(arc.from.x - arc.to.x) / 2, (arc.from.y - arc.to.y) / 2};
    ellipse shape = {.origin = {arc.to.x + half.x, arc.to.y + half.y},
                     .cosine = bcsg_cos(arc.degrees),
                     .sine = bcsg_sin(arc.degrees)};
    path_point start = {(shape.cosine * half.x + shape.sine * half.y) / arc.radius_x,
                        (shape.cosine * half.y - shape.sine * half.x) / arc.radius_y};

    /* Radii too small to span the chord grow until they do. */
    double growth = fmax(length_of(start), 1);
    shape.radius_x = arc.radius_x * growth;
    shape.radius_y = arc.radius_y * growth;
    start = (path_point){start.x / growth, start.y / growth};

    double half_chord = growth > 1 ? 1 : fmin(length_of(start), 1);
    double apothem = sqrt(1 - half_chord * half_chord), rise = apothem / half_chord;
    if (arc.is_large == arc.is_increasing)
        rise = -rise;
    shape.centre = (path_point){rise * start.y, -rise * start.x};

    double small_sweep = 2 * bcsg_atan2(half_chord, apothem);
    double sweep = arc.is_large ? 360 - small_sweep : small_sweep;
    size_t count = 1;
    while (count < ARC_MAX_CURVES && sweep > (double)count * 90 + 6e-8)
        count++;
    double step = (arc.is_increasing ? sweep : -sweep) / (double)count;
    double reach = 4.0 / 3 * bcsg_tan(step / 4);
    double angle = bcsg_atan2(start.y - shape.centre.y, start.x - shape.centre.x);
    for (size_t i = 0; i < count; i++) {
        curves[i][0] = along_tangent(&shape, angle, reach);
        angle += step;
        curves[i][1] = along_tangent(&shape, angle, -reach);
        curves[i][2] = i + 1 == count ? arc.to : along_tangent(&shape, angle, 0);
    }
    return count;
}
