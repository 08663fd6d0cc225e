/* Boils a shape down to a disc, an upright box, or straight edges. */
#include "output/render/rasteriser.h"

#include "drawing/brush.h"
#include "output/outline_walk.h"

#include <math.h>

enum {
    SHAPES_IN_CROWD = 1000, /* a picture of fewer is cairo's alone */
    LARGEST_FILL = 256,     /* pixels; beyond this cairo's spans are quicker */
    MOST_FILL_POINTS = 64,
    MOST_CURVE_EDGES = 48,
    /* A fill's numbers stay above 0 from here, so that a cast rounds them down. */
    FILL_OFFSET = 1024
};
_Static_assert((MOST_CURVE_EDGES / 3 + 4) * MOST_FILL_POINTS <= BCSG_MOST_FILL_EDGES, "edges fit");
/* In pixels: how far a curve may lie from its edges. */
static const double flatness = 0.02;

static inline void add_edge(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_rasteriser *self = (bcsg_rasteriser *)device;
    float *edge = self->edges + 4 * self->edge_count;
    edge[0] = (float)(self->at.x - self->origin.x);
    edge[1] = (float)(self->at.y - self->origin.y);
    edge[2] = (float)(to.x - self->origin.x);
    edge[3] = (float)(to.y - self->origin.y);
    /* A level edge covers nothing, and one that is nearly so has no slope that a float can hold. */
    self->edge_count += fabsf(edge[1] - edge[3]) > 1e-12F;
    self->at = to;
}

static void close_edges(bcsg_device *device)
{
    add_edge(device, ((bcsg_rasteriser *)device)->start);
}

static void start_edges(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_rasteriser *self = (bcsg_rasteriser *)device;
    close_edges(device);
    self->start = self->at = to;
}

static void add_curve_edges(bcsg_device *device, const bcsg_pixel_point p[3])
{
    const bcsg_pixel_point from = ((bcsg_rasteriser *)device)->at;
    const double bend = fmax(hypot(from.x - 2 * p[0].x + p[1].x, from.y - 2 * p[0].y + p[1].y),
                             hypot(p[0].x - 2 * p[1].x + p[2].x, p[0].y - 2 * p[1].y + p[2].y));
    /* Three at least, or a speck would lose much of its area. */
    const int count = (int)fmin(sqrt(0.75 * bend / flatness) + 3, MOST_CURVE_EDGES);
    for (int i = 1; i < count; i++) {
        const double t = (double)i / count, s = 1 - t;
        const double a = s * s * s, b = 3 * s * s * t, c = 3 * s * t * t, d = t * t * t;
        add_edge(device, (bcsg_pixel_point){a * from.x + b * p[0].x + c * p[1].x + d * p[2].x,
                                            a * from.y + b * p[0].y + c * p[1].y + d * p[2].y});
    }
    add_edge(device, p[2]);
}

static void find_edges(bcsg_rasteriser *self, const bcsg_device_shape *shape)
{
    self->edge_count = 0;
    if (shape->corner_count > 0) {
        self->at = shape->corners[shape->corner_count - 1];
        for (size_t i = 0; i < shape->corner_count; i++)
            add_edge(&self->edge_device, shape->corners[i]);
        return;
    }
    self->edge_device = (bcsg_device){
        .move = start_edges, .line = add_edge, .curve = add_curve_edges, .close = close_edges};
    self->start = self->at = self->origin;
    bcsg_walk_outline(shape->outline, &shape->to_pixels, &self->edge_device);
    close_edges(&self->edge_device);
}

bool bcsg_rasteriser_takes(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape)
{
    const bcsg_box *box = &shape->box;
    const bcsg_outline *outline = shape->outline;
    return !rasteriser->takes_nothing && ++rasteriser->shape_count > SHAPES_IN_CROWD &&
           shape->ink.stroke == 0 && box->x1 - box->x0 <= LARGEST_FILL &&
           box->y1 - box->y0 <= LARGEST_FILL && outline->point_count <= MOST_FILL_POINTS &&
           outline->verb_count <= 2 * MOST_FILL_POINTS &&
           (!rasteriser->clip || bcsg_box_holds(rasteriser->clip, box));
}

bcsg_status bcsg_rasterise(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape)
{
    bcsg_rasteriser *self = rasteriser;
    if (!self->coverage.areas && !bcsg_open_coverage(&self->coverage, self->memory))
        return self->memory->refusal;
    const bcsg_box *box = &shape->box;
    const int32_t left = (int32_t)(box->x0 + FILL_OFFSET) / BCSG_STRIP;
    const int32_t right = (int32_t)(box->x1 + FILL_OFFSET) / BCSG_STRIP;
    const int32_t top = (int32_t)(box->y0 + FILL_OFFSET), bottom = (int32_t)(box->y1 + FILL_OFFSET);
    bcsg_fill fill = {.rgba = shape->ink.fill,
                      .alpha = bcsg_fill_alpha(&shape->ink),
                      .may_abut = shape->outline->kind != BCSG_DISC,
                      .left = left - FILL_OFFSET / BCSG_STRIP,
                      .top = top - FILL_OFFSET,
                      .strips = right - left + 1,
                      .rows = bottom - top + 1,
                      .joins = shape->joins,
                      .numbers = self->edges};
    self->origin = (bcsg_pixel_point){fill.left * BCSG_STRIP, fill.top};
    const bcsg_matrix *m = &shape->to_pixels;
    const bool is_upright = (m->b == 0 && m->c == 0) || (m->a == 0 && m->d == 0);
    if (shape->radius > 0 || (is_upright && shape->outline == &bcsg_square_outline)) {
        fill.kind = shape->radius > 0 ? BCSG_FILL_DISC : BCSG_FILL_BOX;
        self->edges[0] = (float)(box->x0 - self->origin.x);
        self->edges[1] = (float)(box->y0 - self->origin.y);
        self->edges[2] = (float)(box->x1 - self->origin.x);
        self->edges[3] = (float)(box->y1 - self->origin.y);
    } else {
        find_edges(self, shape);
        fill.edge_count = self->edge_count;
    }
    bcsg_cover(&self->coverage, &fill);
    self->is_busy = true;
    return self->coverage.image.status;
}

void bcsg_drain_rasteriser(bcsg_rasteriser *rasteriser)
{
    bcsg_cover(&rasteriser->coverage, &(bcsg_fill){.kind = BCSG_FILL_EDGES});
    rasteriser->is_busy = false;
}
