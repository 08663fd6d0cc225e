/* With round caps and joins, a stroke is a rectangle on each straight piece and a disc on each end.
 * They all wind one way, so the non-zero rule unites them. */
#include "output/wide_stroke.h"

#include "output/measuring.h"
#include "output/outline_walk.h"

enum { MOST_STROKE_HALVINGS = 14 };
static const double stroke_flatness = 0.05; /* pixels */

typedef struct stroking_device {
    bcsg_device base;
    bcsg_device *target;
    const bcsg_box *shown;
    double radius;
    bcsg_pixel_point start, at;
    bool hides_page;
} stroking_device;

static double stroke_distance(bcsg_pixel_point a, bcsg_pixel_point b)
{
    const double x = fabs(a.x - b.x), y = fabs(a.y - b.y), most = fmax(x, y);
    return most > 0 ? most * sqrt(x / most * (x / most) + y / most * (y / most)) : 0;
}

/* Whether the rim of a disc on a point within `slack` of this one may cross the page. */
static bool rim_may_show(const stroking_device *pen, bcsg_pixel_point point, double slack)
{
    const bcsg_pixel_point middle = bcsg_middle_of(pen->shown);
    const double reach =
        stroke_distance(middle, (bcsg_pixel_point){pen->shown->x0, pen->shown->y0});
    return fabs(stroke_distance(point, middle) - pen->radius) <= reach + slack;
}

static void fill_stroke_part(stroking_device *pen, const bcsg_outline *outline, bcsg_matrix m)
{
    bcsg_device_shape part = {.outline = outline, .to_pixels = m};
    if (!pen->hides_page && bcsg_measure_shape(&part) && bcsg_boxes_meet(&part.box, pen->shown))
        bcsg_walk_fenced_outline(outline, &m, pen->shown, true, pen->target);
}

static void stroke_end(stroking_device *pen, bcsg_pixel_point at)
{
    const double r = pen->radius;
    const bcsg_box page = bcsg_widened_box(pen->shown, 1);
    if (rim_may_show(pen, at, 0)) {
        fill_stroke_part(pen, &bcsg_circle_outline,
                         (bcsg_matrix){2 * r, 0, 0, -2 * r, at.x - r, at.y + r});
    } else if (stroke_distance(at, bcsg_middle_of(&page)) < r) {
        fill_stroke_part(
            pen, &bcsg_square_outline,
            (bcsg_matrix){page.x1 - page.x0, 0, 0, page.y0 - page.y1, page.x0, page.y1});
        pen->hides_page = true;
    }
}

static void stroke_move(bcsg_device *device, bcsg_pixel_point to)
{
    stroking_device *pen = (stroking_device *)device;
    pen->start = pen->at = to;
}

static void stroke_line(bcsg_device *device, bcsg_pixel_point to)
{
    stroking_device *pen = (stroking_device *)device;
    const bcsg_pixel_point from = pen->at;
    const double length = stroke_distance(from, to);
    if (from.x == pen->start.x && from.y == pen->start.y)
        stroke_end(pen, from);
    stroke_end(pen, to);
    pen->at = to;
    if (length == 0)
        return;
    const double x = (to.y - from.y) / length * pen->radius,
                 y = (from.x - to.x) / length * pen->radius;
    fill_stroke_part(
        pen, &bcsg_square_outline,
        (bcsg_matrix){to.x - from.x, to.y - from.y, 2 * x, 2 * y, from.x - x, from.y - y});
}

static void stroke_curve_piece(stroking_device *pen, const bcsg_pixel_point p[3], int halvings)
{
    const bcsg_pixel_point from = pen->at;
    const double bend = fmax(stroke_distance(bcsg_halfway(from, p[1]), p[0]),
                             stroke_distance(bcsg_halfway(p[0], p[2]), p[1]));
    const double length =
        stroke_distance(from, p[0]) + stroke_distance(p[0], p[1]) + stroke_distance(p[1], p[2]);
    if (bend <= stroke_flatness || halvings == MOST_STROKE_HALVINGS ||
        !rim_may_show(pen, from, length)) {
        stroke_line(&pen->base, p[2]);
        return;
    }
    bcsg_pixel_point halves[6];
    bcsg_halve_curve(from, p, halves);
    stroke_curve_piece(pen, halves, halvings + 1);
    stroke_curve_piece(pen, halves + 3, halvings + 1);
}

static void stroke_curve(bcsg_device *device, const bcsg_pixel_point controls_and_end[3])
{
    stroke_curve_piece((stroking_device *)device, controls_and_end, 0);
}

static void stroke_close(bcsg_device *device)
{
    stroke_line(device, ((stroking_device *)device)->start);
}

void bcsg_walk_wide_stroke(const bcsg_device_shape *shape, const bcsg_box *shown,
                           bcsg_device *device)
{
    stroking_device pen = {.base = {.move = stroke_move,
                                    .line = stroke_line,
                                    .curve = stroke_curve,
                                    .close = stroke_close},
                           .target = device,
                           .shown = shown,
                           .radius = shape->ink.width / 2};
    bcsg_walk_outline(shape->outline, &shape->to_pixels, &pen.base);
}
