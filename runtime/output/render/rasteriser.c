/* Decides which shapes take the fast way, and boils each down to a disc, an upright box, or
 * straight edges. */
#include "output/render/rasteriser.h"

#include "drawing/brush.h"
#include "output/outline_walk.h"

#include <string.h>

enum {
    SHAPES_IN_CROWD = 1000, /* a picture of fewer is cairo's alone */
    LARGEST_FILL = 768,     /* pixels; beyond this cairo's spans are quicker */
    WIDEST_STROKE = 64,
    LARGE_AREA = 1024,
    PAGES_BEFORE_SURVEY = 2,
    /* A fill's numbers stay above 0 from here, so that a cast rounds them down. */
    FILL_OFFSET = 1024
};
_Static_assert(LARGEST_FILL + 3 * WIDEST_STROKE / 2 + 2 * BCSG_STRIP <=
                   BCSG_MOST_FILL_STRIPS * BCSG_STRIP,
               "a fill fits");

/* A stroke that overlaps itself, or others in its path, is their union, which a sum of areas is
 * not. It is near enough for a curve that is long for its width, and so meets the others at points.
 */
static bool suits_stroke(const bcsg_device_shape *shape, double extent)
{
    const bcsg_outline *outline = shape->outline;
    return shape->ink.width <= bcsg_min(WIDEST_STROKE, extent / 2) &&
           (!shape->joins || (outline->kind == BCSG_ANY_PATH && extent >= 4 * shape->ink.width &&
                              memchr(outline->verbs, BCSG_CURVE, outline->verb_count)));
}

static void weigh_overdraw(bcsg_rasteriser *self, const bcsg_device_shape *shape, double area)
{
    const bcsg_image *image = &self->coverage.image;
    const double page = (double)image->strips * BCSG_STRIP * image->rows;
    self->large_area += bcsg_min(area, page / 16);
    self->has_occluder |= bcsg_may_occlude(shape);
    self->wants_survey = self->has_occluder && self->large_area > PAGES_BEFORE_SURVEY * page;
}

bool bcsg_rasteriser_takes(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape)
{
    bcsg_rasteriser *self = rasteriser;
    if (self->takes_nothing)
        return false;
    const bcsg_outline *outline = shape->outline;
    const double width = shape->box.x1 - shape->box.x0, height = shape->box.y1 - shape->box.y0;
    self->shape_count++;
    self->visible = shape->box;
    if (shape->ink.stroke)
        self->visible = bcsg_widened_box(&shape->box, shape->ink.width * 0.6);
    const bool is_unclipped = !self->clip || bcsg_box_holds(self->clip, &self->visible);
    if (self->occlusion.covers)
        self->is_hidden =
            !bcsg_narrow_to_visible(&self->occlusion, self->shape_count, &self->visible);
    else if (width * height >= LARGE_AREA)
        weigh_overdraw(self, shape, width * height);
    if (self->is_hidden || self->wants_survey)
        return true;
    return self->shape_count > SHAPES_IN_CROWD && is_unclipped && width <= LARGEST_FILL &&
           height <= LARGEST_FILL && outline->point_count <= BCSG_MOST_OUTLINE_POINTS &&
           outline->verb_count <= 2 * BCSG_MOST_OUTLINE_POINTS &&
           (shape->ink.stroke == 0 || suits_stroke(shape, bcsg_max(width, height)));
}

/* In bands of rows, where it is larger than a run may be. */
static void cover_in_bands(bcsg_rasteriser *self, bcsg_fill *fill)
{
    const int32_t end = fill->end_row;
    while ((end - fill->first_row) * fill->strips > BCSG_MOST_BAND_STRIPS) {
        fill->end_row = fill->first_row + BCSG_MOST_BAND_STRIPS / fill->strips;
        bcsg_cover(&self->coverage, fill);
        fill->first_row = fill->end_row;
    }
    fill->end_row = end;
    bcsg_cover(&self->coverage, fill);
}

static void cover_inside(bcsg_rasteriser *self, const bcsg_device_shape *shape, bcsg_fill fill)
{
    bcsg_edge_list *list = self->edges;
    const bcsg_matrix *m = &shape->to_pixels;
    const bool is_upright = (m->b == 0 && m->c == 0) || (m->a == 0 && m->d == 0);
    fill.rgba = shape->ink.fill;
    fill.alpha = bcsg_fill_alpha(&shape->ink);
    fill.may_abut = shape->outline->kind != BCSG_DISC;
    fill.joins = shape->joins;
    if (shape->radius > 0 || (is_upright && shape->outline == &bcsg_square_outline)) {
        fill.kind = shape->radius > 0 ? BCSG_FILL_DISC : BCSG_FILL_BOX;
        list->edges[0] = (float)(shape->box.x0 - list->origin.x);
        list->edges[1] = (float)(shape->box.y0 - list->origin.y);
        list->edges[2] = (float)(shape->box.x1 - list->origin.x);
        list->edges[3] = (float)(shape->box.y1 - list->origin.y);
    } else if (shape->corner_count > 0) {
        bcsg_list_corner_edges(list, shape);
        fill.edge_count = list->edge_count;
    } else {
        if (!shape->ink.stroke)
            bcsg_flatten_shape(list, shape);
        bcsg_list_fill_edges(list);
        fill.edge_count = list->edge_count;
    }
    cover_in_bands(self, &fill);
}

static void cover_stroke(bcsg_rasteriser *self, const bcsg_ink *ink, bcsg_fill fill)
{
    bcsg_list_stroke_edges(self->edges, (float)ink->width);
    fill.rgba = ink->stroke;
    fill.alpha = bcsg_stroke_alpha(ink);
    fill.may_abut = ink->width >= BCSG_THINNEST_ABUTTING_STROKE;
    fill.edge_count = self->edges->edge_count;
    cover_in_bands(self, &fill);
}

bcsg_status bcsg_rasterise(bcsg_rasteriser *rasteriser, const bcsg_device_shape *shape)
{
    bcsg_rasteriser *self = rasteriser;
    if (self->is_hidden || self->wants_survey)
        return self->wants_survey ? BCSG_CANCELLED : BCSG_OK;
    if (!self->edges && (!bcsg_open_coverage(&self->coverage, self->memory) ||
                         !(self->edges = bcsg_resize(self->memory, NULL, 1, sizeof *self->edges))))
        return self->memory->refusal;
    const bcsg_box *box = &self->visible;
    const int32_t left = (int32_t)(box->x0 + FILL_OFFSET) / BCSG_STRIP;
    const int32_t right = (int32_t)(box->x1 + FILL_OFFSET) / BCSG_STRIP;
    const int32_t top = (int32_t)(box->y0 + FILL_OFFSET), bottom = (int32_t)(box->y1 + FILL_OFFSET);
    const bcsg_fill fill = {.left = left - FILL_OFFSET / BCSG_STRIP,
                            .top = top - FILL_OFFSET,
                            .strips = right - left + 1,
                            .end_row = bottom - top + 1,
                            .numbers = self->edges->edges,
                            .occlusion = self->occlusion.covers ? &self->occlusion : NULL,
                            .number = self->shape_count};
    self->edges->origin = (bcsg_pixel_point){fill.left * BCSG_STRIP, fill.top};
    if (shape->ink.stroke)
        bcsg_flatten_shape(self->edges, shape);
    if (shape->ink.fill)
        cover_inside(self, shape, fill);
    if (shape->ink.stroke)
        cover_stroke(self, &shape->ink, fill);
    self->is_busy = true;
    return self->coverage.image.status;
}

void bcsg_drain_rasteriser(bcsg_rasteriser *rasteriser)
{
    bcsg_cover(&rasteriser->coverage, &(bcsg_fill){.kind = BCSG_FILL_EDGES});
    rasteriser->is_busy = false;
}

void bcsg_reset_rasteriser(bcsg_rasteriser *rasteriser)
{
    bcsg_release_coverage(&rasteriser->coverage, rasteriser->memory);
    bcsg_release(rasteriser->memory, rasteriser->edges);
    *rasteriser = (bcsg_rasteriser){.occlusion = rasteriser->occlusion,
                                    .memory = rasteriser->memory,
                                    .takes_nothing = rasteriser->takes_nothing,
                                    .coverage.image = rasteriser->coverage.image};
}
