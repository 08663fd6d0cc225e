/* Turns outlines into a device's moves, lines and curves. One that reaches far beyond the page
 * would overflow the fixed-point numbers of cairo and of viewers, so it is fenced: its lines are
 * cut where they cross the fence, and what lies outside is pressed flat against it, which keeps
 * every winding number inside. Its curves are halved until each piece is either within the fence or
 * out of sight. */
#include "output/outline_walk.h"

#include "output/measuring.h"
#include "output/traps.h"

#include <math.h>

/* By then a double has no digits left to place a piece with. */
enum { MOST_CURVE_HALVINGS = 64, MOST_DISC_CUBICS = 1024 };
static const double most_disc_error = 0.1; /* pixels */

/* ---- Outlines near the page ---- */

/* Four cubics miss a circle by 1/3700 of its radius, and twice as many by a 64th of that. */
static int cubics_in_disc(const bcsg_matrix *m)
{
    const double diameter = bcsg_max(fabs(m->a) + fabs(m->c), fabs(m->b) + fabs(m->d));
    double error = diameter / 7400;
    int count = 4;
    for (; error > most_disc_error && count < MOST_DISC_CUBICS; count *= 2)
        error /= 64;
    return count;
}

/* The point of the disc's rim at that angle, moved along the tangent by `handle` radii. */
static bcsg_pixel_point point_by_disc(const bcsg_matrix *m, double degrees, double handle)
{
    const double cosine = bcsg_cos(degrees), sine = bcsg_sin(degrees);
    const double x = (1 + cosine - handle * sine) / 2, y = (1 + sine + handle * cosine) / 2;
    return (bcsg_pixel_point){m->a * x + m->c * y + m->e, m->b * x + m->d * y + m->f};
}

static void walk_large_disc(const bcsg_matrix *m, bcsg_device *device)
{
    const int count = cubics_in_disc(m);
    const double step = (shows_mirrored(m) ? -360.0 : 360.0) / count;
    const double handle = bcsg_tan(step / 4) * 4 / 3;
    device->move(device, point_by_disc(m, 0, 0));
    for (int i = 1; i <= count; i++) {
        bcsg_pixel_point curve[3];
        curve[0] = point_by_disc(m, (i - 1) * step, handle);
        curve[1] = point_by_disc(m, i * step, -handle);
        curve[2] = point_by_disc(m, i * step, 0);
        device->curve(device, curve);
    }
    device->close(device);
}

static void walk_forwards(const bcsg_outline *outline, const bcsg_matrix *m, bcsg_device *device)
{
    if (outline->kind == BCSG_DISC && cubics_in_disc(m) > 4) {
        walk_large_disc(m, device);
        return;
    }
    bcsg_pixel_point start = device_point(outline, 0, m);
    bool is_open = false;
    for (size_t i = 0, next = 0; i < outline->verb_count; i++) {
        const uint8_t verb = outline->verbs[i];
        if (verb == BCSG_CLOSE) {
            if (is_open)
                device->close(device);
            is_open = false;
            continue;
        }
        if (verb == BCSG_MOVE)
            start = device_point(outline, next++, m);
        if (verb == BCSG_MOVE || !is_open)
            device->move(device, start);
        is_open = true;
        if (verb == BCSG_LINE) {
            device->line(device, device_point(outline, next++, m));
        } else if (verb == BCSG_CURVE) {
            bcsg_pixel_point points[3];
            for (size_t k = 0; k < 3; k++)
                points[k] = device_point(outline, next++, m);
            device->curve(device, points);
        }
    }
}

/* Only for an outline that is one closed subpath. */
static void walk_backwards(const bcsg_outline *outline, const bcsg_matrix *m, bcsg_device *device)
{
    size_t at = outline->point_count - 1;
    device->move(device, device_point(outline, at, m));
    for (size_t i = outline->verb_count; i-- > 1;) {
        if (outline->verbs[i] == BCSG_LINE) {
            device->line(device, device_point(outline, --at, m));
        } else if (outline->verbs[i] == BCSG_CURVE) {
            bcsg_pixel_point points[3];
            for (size_t k = 0; k < 3; k++)
                points[k] = device_point(outline, --at, m);
            device->curve(device, points);
        }
    }
    device->close(device);
}

void bcsg_walk_outline(const bcsg_outline *outline, const bcsg_matrix *to_pixels,
                       bcsg_device *device)
{
    const bcsg_matrix *m = to_pixels;
    if (outline->kind == BCSG_DISC && cubics_in_disc(m) > 4) {
        walk_large_disc(m, device); /* a viewer would make four cubics of a circle */
    } else if (outline->kind == BCSG_DISC && device->circle && keeps_circles_round(m)) {
        const bcsg_pixel_point centre = {(m->a + m->c) / 2 + m->e, (m->b + m->d) / 2 + m->f};
        device->circle(device, centre, sqrt(m->a * m->a + m->b * m->b) / 2);
    } else if (outline->kind != BCSG_ANY_PATH && shows_mirrored(m)) {
        walk_backwards(outline, m, device);
    } else {
        walk_forwards(outline, m, device);
    }
}

static void walk_traps(const bcsg_device_shape *shape, bcsg_device *device)
{
    for (size_t i = 0; i < shape->trap_count; i++) {
        const bcsg_trap *trap = &shape->traps[i];
        for (size_t k = 0; k < trap->corner_count; k++)
            (k == 0 ? device->move : device->line)(
                device, (bcsg_pixel_point){trap->corners[k][0], trap->corners[k][1]});
        device->close(device);
    }
}

void bcsg_walk_shape(const bcsg_device_shape *shape, bcsg_device *device)
{
    if (shape->corner_count == 0) {
        bcsg_walk_outline(shape->outline, &shape->to_pixels, device);
    } else {
        device->move(device, shape->corners[0]);
        for (size_t i = 1; i < shape->corner_count; i++)
            device->line(device, shape->corners[i]);
        device->close(device);
    }
    walk_traps(shape, device);
}

/* ---- Outlines that reach far beyond it ---- */

/* A device that takes any coordinates, and hands fenced ones to another. */
typedef struct fenced_device {
    bcsg_device base;
    bcsg_device *target;
    bcsg_box seen, fence;
    bcsg_pixel_point start, at; /* as they were given */
    bool is_fill, is_open;
} fenced_device;

static bcsg_pixel_point pressed_to_fence(const bcsg_box *fence, bcsg_pixel_point point)
{
    return (bcsg_pixel_point){fmin(fmax(point.x, fence->x0), fence->x1),
                              fmin(fmax(point.y, fence->y0), fence->y1)};
}

/* The other coordinate where a line from (u0, v0) to (u1, v1) has u = edge. Starting from the
 * nearer end keeps the digits that the further one has lost. */
static double fence_crossing(double u0, double v0, double u1, double v1, double edge)
{
    if (fabs(edge - u0) > fabs(edge - u1))
        return v1 + (edge - u1) / (u0 - u1) * (v0 - v1);
    return v0 + (edge - u0) / (u1 - u0) * (v1 - v0);
}

/* Lists the edges that lie strictly between two coordinates, in the order they are met. */
static size_t fence_edges_between(double from, double to, double low, double high, double edges[2])
{
    const double ordered[] = {from < to ? low : high, from < to ? high : low};
    size_t count = 0;
    for (size_t i = 0; i < 2; i++)
        if (fmin(from, to) < ordered[i] && ordered[i] < fmax(from, to))
            edges[count++] = ordered[i];
    return count;
}

/* For a line that crosses neither the left nor the right edge. */
static void fence_line_in_column(fenced_device *fenced, bcsg_pixel_point to)
{
    const bcsg_pixel_point from = fenced->at;
    double edges[2];
    const size_t count =
        fence_edges_between(from.y, to.y, fenced->fence.y0, fenced->fence.y1, edges);
    for (size_t i = 0; i < count; i++) {
        const bcsg_pixel_point cut = {fence_crossing(from.y, from.x, to.y, to.x, edges[i]),
                                      edges[i]};
        fenced->target->line(fenced->target, pressed_to_fence(&fenced->fence, cut));
    }
    fenced->target->line(fenced->target, pressed_to_fence(&fenced->fence, to));
    fenced->at = to;
}

static void fence_line(bcsg_device *device, bcsg_pixel_point to)
{
    fenced_device *fenced = (fenced_device *)device;
    const bcsg_pixel_point from = fenced->at;
    double edges[2];
    const size_t count =
        fence_edges_between(from.x, to.x, fenced->fence.x0, fenced->fence.x1, edges);
    for (size_t i = 0; i < count; i++) {
        const bcsg_pixel_point cut = {edges[i],
                                      fence_crossing(from.x, from.y, to.x, to.y, edges[i])};
        fence_line_in_column(fenced, cut);
    }
    fence_line_in_column(fenced, to);
}

void bcsg_halve_curve(bcsg_pixel_point from, const bcsg_pixel_point curve[3],
                      bcsg_pixel_point halves[6])
{
    const bcsg_pixel_point between = bcsg_halfway(curve[0], curve[1]);
    halves[0] = bcsg_halfway(from, curve[0]);
    halves[1] = bcsg_halfway(halves[0], between);
    halves[5] = curve[2];
    halves[4] = bcsg_halfway(curve[1], curve[2]);
    halves[3] = bcsg_halfway(between, halves[4]);
    halves[2] = bcsg_halfway(halves[1], halves[3]);
}

static void fence_curve_piece(fenced_device *fenced, const bcsg_pixel_point points[3], int halvings)
{
    bcsg_box hull = {fenced->at.x, fenced->at.y, fenced->at.x, fenced->at.y};
    for (size_t i = 0; i < 3; i++)
        stretch_device_box(&hull, points[i]);
    if (bcsg_box_holds(&fenced->fence, &hull)) {
        fenced->target->curve(fenced->target, points);
        fenced->at = points[2];
    } else if (!bcsg_boxes_meet(&fenced->seen, &hull) || halvings == MOST_CURVE_HALVINGS) {
        fence_line(&fenced->base, points[2]);
    } else {
        bcsg_pixel_point halves[6];
        bcsg_halve_curve(fenced->at, points, halves);
        fence_curve_piece(fenced, halves, halvings + 1);
        fence_curve_piece(fenced, halves + 3, halvings + 1);
    }
}

static void fence_curve(bcsg_device *device, const bcsg_pixel_point controls_and_end[3])
{
    fence_curve_piece((fenced_device *)device, controls_and_end, 0);
}

static void fence_close(bcsg_device *device)
{
    fenced_device *fenced = (fenced_device *)device;
    fence_line(device, fenced->start);
    fenced->target->close(fenced->target);
    fenced->is_open = false;
}

/* A renderer would close a fill between the pressed ends, which is another line. */
static void finish_fenced_subpath(fenced_device *fenced)
{
    if (fenced->is_open && fenced->is_fill)
        fence_close(&fenced->base);
}

static void fence_move(bcsg_device *device, bcsg_pixel_point to)
{
    fenced_device *fenced = (fenced_device *)device;
    finish_fenced_subpath(fenced);
    fenced->target->move(fenced->target, pressed_to_fence(&fenced->fence, to));
    fenced->start = fenced->at = to;
    fenced->is_open = true;
}

void bcsg_walk_fenced_outline(const bcsg_outline *outline, const bcsg_matrix *to_pixels,
                              const bcsg_box *seen, bool is_fill, bcsg_device *device)
{
    fenced_device fenced = {.base = {.move = fence_move,
                                     .line = fence_line,
                                     .curve = fence_curve,
                                     .close = fence_close},
                            .target = device,
                            .seen = *seen,
                            .fence = bcsg_fence_around(seen),
                            .is_fill = is_fill};
    walk_forwards(outline, to_pixels, &fenced.base);
    finish_fenced_subpath(&fenced);
}
