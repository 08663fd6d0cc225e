/* A device that draws with cairo. It gets the very paths that the SVG gets, already within the
 * range of cairo's fixed-point numbers. Cairo's errors are sticky, so they are read once a path. */
#include "output/render/cairo_painter.h"

#include "output/characters.h"
#include "output/device.h"
#include "output/device_painter.h"
#include "output/outline_walk.h"
#include "output/render/compositing.h"
#include "output/render/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In pixels. Cairo's default turns small discs into visibly smaller polygons. */
static const double curve_tolerance = 0.02;

typedef struct reference_device {
    bcsg_device base;
    cairo_t *cairo;
    bcsg_memory *memory;
    bcsg_rasteriser *rasteriser; /* or NULL */
    bcsg_box clip;
} reference_device;

bcsg_status bcsg_status_from_cairo(cairo_status_t status)
{
    switch (status) {
    case CAIRO_STATUS_SUCCESS:
        return BCSG_OK;
    case CAIRO_STATUS_NO_MEMORY:
        return BCSG_NO_MEMORY;
    case CAIRO_STATUS_WRITE_ERROR:
        return BCSG_WRITE_FAILED;
    default:
        return BCSG_INVALID;
    }
}

char *bcsg_printable_copy(const char *text, bcsg_memory *memory)
{
    /* At worst each byte becomes the three of U+FFFD. */
    char *copy = bcsg_allocate(memory, strlen(text) + 1, 3);
    for (char *end = copy; end && *text;) {
        const bcsg_character character = bcsg_take_printable(&text);
        end = stpcpy(end, character.bytes);
    }
    return copy;
}

static cairo_t *context_of(bcsg_device *device)
{
    return ((reference_device *)device)->cairo;
}

static void note_errors(bcsg_device *device)
{
    if (device->status == BCSG_OK)
        device->status = bcsg_status_from_cairo(cairo_status(context_of(device)));
}

/* A mask takes no colour, and stays with cairo's first source, which is opaque. */
static void use_colour(bcsg_device *device, uint32_t rgba, double alpha)
{
    if (!((reference_device *)device)->rasteriser)
        cairo_set_source_rgba(context_of(device), (rgba >> 24) / 255.0, (rgba >> 16 & 0xff) / 255.0,
                              (rgba >> 8 & 0xff) / 255.0, alpha);
}

static int32_t pixel_within(double at, int32_t end)
{
    return (int32_t)fmin(fmax(at, 0), end);
}

/* Where the surface is a mask: paints the image through what was drawn within `box`. */
static void apply_mask(bcsg_device *device, bcsg_box box, uint32_t rgba, float alpha, bool may_abut)
{
    bcsg_rasteriser *rasteriser = ((reference_device *)device)->rasteriser;
    if (!rasteriser)
        return;
    bcsg_image *image = &rasteriser->coverage.image;
    cairo_surface_t *surface = cairo_get_target(context_of(device));
    cairo_surface_flush(surface);
    const bcsg_mask mask = {cairo_image_surface_get_data(surface),
                            pixel_within((box.x0 - 1) / BCSG_STRIP, image->strips),
                            pixel_within((box.x1 + 1) / BCSG_STRIP + 1, image->strips),
                            pixel_within(box.y0 - 1, image->rows),
                            pixel_within(box.y1 + 2, image->rows)};
    const bcsg_paint paint = bcsg_next_paint(image, rgba, alpha, may_abut);
    if (mask.shares)
        bcsg_paint_mask(image, &mask, &paint);
    cairo_surface_mark_dirty(surface);
    if (device->status == BCSG_OK)
        device->status = image->status;
}

static bool rasteriser_takes(bcsg_device *device, const bcsg_device_shape *shape)
{
    return bcsg_rasteriser_takes(((reference_device *)device)->rasteriser, shape);
}

static void rasterise(bcsg_device *device, const bcsg_device_shape *shape)
{
    bcsg_rasteriser *rasteriser = ((reference_device *)device)->rasteriser;
    device->status = bcsg_rasterise(rasteriser, shape);
}

static void catch_up(bcsg_device *device)
{
    bcsg_rasteriser *rasteriser = ((reference_device *)device)->rasteriser;
    if (rasteriser && rasteriser->is_busy)
        bcsg_drain_rasteriser(rasteriser);
}

static void begin_path(bcsg_device *device, const bcsg_ink *ink)
{
    catch_up(device);
    cairo_set_line_width(context_of(device), ink->width);
}

static void end_path(bcsg_device *device, const bcsg_ink *ink)
{
    cairo_t *cairo = context_of(device);
    bcsg_box box;
    cairo_path_extents(cairo, &box.x0, &box.y0, &box.x1, &box.y1);
    if (ink->fill) {
        use_colour(device, ink->fill, bcsg_fill_alpha(ink));
        cairo_fill_preserve(cairo);
        apply_mask(device, box, ink->fill, bcsg_fill_alpha(ink), true);
    }
    if (ink->stroke) {
        use_colour(device, ink->stroke, bcsg_stroke_alpha(ink));
        cairo_stroke_preserve(cairo);
        apply_mask(device, bcsg_widened_box(&box, ink->width / 2), ink->stroke,
                   bcsg_stroke_alpha(ink), ink->width >= BCSG_THINNEST_ABUTTING_STROKE);
    }
    cairo_new_path(cairo);
    note_errors(device);
}

static void move_to(bcsg_device *device, bcsg_pixel_point to)
{
    cairo_move_to(context_of(device), to.x, to.y);
}

static void line_to(bcsg_device *device, bcsg_pixel_point to)
{
    cairo_line_to(context_of(device), to.x, to.y);
}

static void curve_to(bcsg_device *device, const bcsg_pixel_point points[3])
{
    cairo_curve_to(context_of(device), points[0].x, points[0].y, points[1].x, points[1].y,
                   points[2].x, points[2].y);
}

static void close_subpath(bcsg_device *device)
{
    cairo_close_path(context_of(device));
}

static void add_circle(bcsg_device *device, bcsg_pixel_point centre, double radius)
{
    cairo_t *cairo = context_of(device);
    cairo_new_sub_path(cairo);
    /* By quarters, or cairo would draw a small circle as two bulging halves. */
    for (int quarter = 0; quarter < 4; quarter++)
        cairo_arc_negative(cairo, centre.x, centre.y, radius, -quarter * M_PI_2,
                           -(quarter + 1) * M_PI_2);
    cairo_close_path(cairo);
}

static void draw_text(bcsg_device *device, const bcsg_caption *caption)
{
    const reference_device *self = (reference_device *)device;
    bcsg_caption drawn = *caption;
    if (self->rasteriser)
        drawn.colour |= 255; /* the alpha comes with the painting of the mask */
    catch_up(device);
    device->status = bcsg_draw_caption(self->cairo, &drawn, self->memory);
    /* No glyph is wider than this many ems for each of its bytes. */
    const double reach = caption->size * (2 * (double)strlen(caption->text) + 2);
    const bcsg_box middle = {caption->x, caption->y, caption->x, caption->y};
    apply_mask(device, bcsg_widened_box(&middle, reach), caption->colour,
               (float)(caption->colour & 255) / 255, false);
    note_errors(device);
}

static void set_clip(bcsg_device *device, const bcsg_box *box)
{
    cairo_t *cairo = context_of(device);
    reference_device *self = (reference_device *)device;
    catch_up(device);
    if (box)
        self->clip = *box;
    if (self->rasteriser)
        self->rasteriser->clip = box ? &self->clip : NULL;
    cairo_reset_clip(cairo);
    if (box) {
        cairo_rectangle(cairo, box->x0, box->y0, box->x1 - box->x0, box->y1 - box->y0);
        cairo_clip(cairo);
    }
    note_errors(device);
}

bcsg_status bcsg_paint_with_cairo(const bcsg_picture *picture, const bcsg_page *page,
                                  cairo_surface_t *surface, double unit,
                                  bcsg_rasteriser *rasteriser, bcsg_memory *memory)
{
    cairo_t *cairo = cairo_create(surface);
    reference_device device = {.base = {.begin_path = begin_path,
                                        .end_path = end_path,
                                        .move = move_to,
                                        .line = line_to,
                                        .curve = curve_to,
                                        .close = close_subpath,
                                        .circle = add_circle,
                                        .text = draw_text,
                                        .clip = set_clip,
                                        .takes = rasteriser ? rasteriser_takes : NULL,
                                        .take = rasterise,
                                        .closes_seams = rasteriser != NULL},
                               .rasteriser = rasteriser,
                               .cairo = cairo,
                               .memory = memory};
    cairo_scale(cairo, unit, unit);
    cairo_set_tolerance(cairo, curve_tolerance * unit);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    const bcsg_status status = bcsg_draw_on_device(picture, page, &device.base, memory);
    cairo_destroy(cairo);
    return status;
}

static bcsg_status paint_through_mask(const bcsg_picture *picture, const bcsg_page *page,
                                      bcsg_rasteriser *rasteriser)
{
    bcsg_memory *memory = rasteriser->memory;
    bcsg_image *image = &rasteriser->coverage.image;
    const int pitch = image->strips * BCSG_STRIP;
    /* From calloc, whose pages cost nothing until they are written: a crowd writes few. */
    unsigned char *mask = calloc(page->height, (size_t)pitch);
    if (!mask)
        return BCSG_NO_MEMORY;
    if (!bcsg_open_image(image)) {
        free(mask);
        return memory->refusal;
    }
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        mask, CAIRO_FORMAT_A8, (int)page->width, (int)page->height, pitch);
    bcsg_status status = bcsg_paint_with_cairo(picture, page, surface, 1, rasteriser, memory);
    cairo_surface_destroy(surface);
    free(mask);
    bcsg_flatten_image(image, picture->background);
    if (status == BCSG_OK)
        status = image->status;
    return status;
}

bcsg_status bcsg_paint_image(const bcsg_picture *picture, const bcsg_page *page,
                             bcsg_rasteriser *rasteriser, bool is_fast)
{
    bcsg_image *image = &rasteriser->coverage.image;
    image->memory = rasteriser->memory;
    rasteriser->takes_nothing = !is_fast;
    bcsg_status status = paint_through_mask(picture, page, rasteriser);
    const bool wants_survey = rasteriser->wants_survey && status == BCSG_CANCELLED;
    bcsg_reset_rasteriser(rasteriser);
    if (!wants_survey)
        return status;
    memset(image->pixels, 0,
           (size_t)image->rows * (size_t)image->strips * BCSG_STRIP * sizeof *image->pixels);
    status = bcsg_survey_occlusion(&rasteriser->occlusion, picture, page, rasteriser->memory);
    if (status == BCSG_OK)
        status = paint_through_mask(picture, page, rasteriser);
    bcsg_reset_rasteriser(rasteriser);
    bcsg_release(rasteriser->memory, rasteriser->occlusion.covers);
    return status;
}
