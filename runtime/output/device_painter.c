/* Draws a picture on a device, so that SVG, PNG and PDF agree. It puts shapes on the page, drops
 * those that cannot be seen, and joins a run of one ink into one path, which is smaller and quicker
 * and shows no seam where shapes touch. Shapes join only if their union looks like one over the
 * other: the ink is opaque and is a fill or a stroke but not both, and fills all wind the same way,
 * so that overlaps cannot cancel.
 */
#include "output/device.h"

#include "output/device_painter.h"
#include "output/measuring.h"
#include "output/outline_walk.h"
#include "output/traps.h"
#include "output/wide_stroke.h"

#include <math.h>
#include <string.h>

/* XML parsers limit an attribute's length, and renderers slow down on long paths. A lattice gets
 * longer ones, since a seam can show where one path ends and the next begins. */
enum { POINTS_IN_JOINED_PATH = 8192, POINTS_IN_JOINED_LATTICE_PATH = 131072 };

/* In ems. From the middle of a capital letter down to the baseline, which not all viewers can find
 * by themselves. */
static const double text_baseline_drop = 0.36;
/* In pixels. Fonts fail on text beyond these. */
static const double smallest_drawn_em = 0.05, longest_drawn_text = 2e6;

typedef struct page_painter {
    bcsg_painter base;
    const bcsg_page *page;
    bcsg_device *device;
    bcsg_box shown; /* the page's, within the picture's clip */
    size_t path_limit;
    size_t path_points; /* 0 where no path is open */
    bcsg_ink path_ink;
    bcsg_traps traps;
    uint32_t path_count; /* while looking for traps */
} page_painter;

static void end_device_path(page_painter *painter)
{
    if (painter->path_points > 0)
        painter->device->end_path(painter->device, &painter->path_ink);
    painter->path_points = 0;
}

static bcsg_ink ink_on_page(const bcsg_page *page, const bcsg_ink *ink)
{
    const double width = ink->stroke ? bcsg_stroke_on_page(page, ink) : 0;
    return (bcsg_ink){ink->fill & 0xff ? ink->fill : 0, width > 0 ? ink->stroke : 0, width,
                      ink->fill_excess, ink->stroke_excess};
}

static bool may_join_a_path(const bcsg_outline *outline, const bcsg_ink *ink)
{
    if (ink->fill == 0)
        return (ink->stroke & 0xff) == 0xff;
    return ink->stroke == 0 && (ink->fill & 0xff) == 0xff && outline->kind != BCSG_ANY_PATH;
}

static bool fits_open_path(const page_painter *painter, const bcsg_device_shape *shape)
{
    return shape->joins && painter->path_points > 0 &&
           painter->path_points + shape->outline->point_count <= painter->path_limit &&
           bcsg_same_ink(&shape->ink, &painter->path_ink);
}

static void plot_near_shape(page_painter *painter, const bcsg_device_shape *shape)
{
    bcsg_device *device = painter->device;
    if (!fits_open_path(painter, shape))
        end_device_path(painter);
    /* Only between paths, or a seam might show where the way of drawing changes. */
    if (device->takes && device->takes(device, shape) && painter->path_points == 0) {
        device->take(device, shape);
        return;
    }
    if (painter->path_points == 0) {
        painter->path_ink = shape->ink;
        device->begin_path(device, &shape->ink);
    }
    bcsg_walk_shape(shape, device);
    painter->path_points += shape->outline->point_count;
    if (!shape->joins)
        end_device_path(painter);
}

/* The fill and the stroke go separately, since fencing makes them different paths. */
static BCSG_OUT_OF_LINE void plot_far_shape(page_painter *painter, const bcsg_device_shape *shape)
{
    bcsg_device *device = painter->device;
    const bcsg_ink *ink = &shape->ink;
    const bcsg_ink fill = {.fill = ink->fill, .fill_excess = ink->fill_excess};
    const bool is_wide = ink->width > BCSG_WIDEST_STROKE;
    const bcsg_ink stroke = is_wide
                                ? (bcsg_ink){.fill = ink->stroke, .fill_excess = ink->stroke_excess}
                                : (bcsg_ink){0, ink->stroke, ink->width, 0, ink->stroke_excess};
    const bcsg_box seen = bcsg_widened_box(&painter->shown, ink->width / 2);
    end_device_path(painter);
    if (ink->fill) {
        device->begin_path(device, &fill);
        bcsg_walk_fenced_outline(shape->outline, &shape->to_pixels, &painter->shown, true, device);
        device->end_path(device, &fill);
    }
    if (!ink->stroke)
        return;
    device->begin_path(device, &stroke);
    if (is_wide)
        bcsg_walk_wide_stroke(shape, &painter->shown, device);
    else
        bcsg_walk_fenced_outline(shape->outline, &shape->to_pixels, &seen, false, device);
    device->end_path(device, &stroke);
}

typedef enum shape_whereabouts { SHAPE_UNSEEN, SHAPE_NEAR, SHAPE_FAR } shape_whereabouts;

static BCSG_INLINE shape_whereabouts place_shape(const page_painter *painter,
                                                 const bcsg_outline *outline,
                                                 const bcsg_matrix *matrix,
                                                 const bcsg_ink *picture_ink,
                                                 bcsg_device_shape *shape)
{
    shape->outline = outline;
    shape->trap_count = 0;
    shape->ink = ink_on_page(painter->page, picture_ink);
    shape->to_pixels = bcsg_matrix_on_page(painter->page, matrix);
    const bcsg_ink *ink = &shape->ink;
    const bcsg_box seen = bcsg_widened_box(&painter->shown, ink->width / 2);
    if (painter->base.status != BCSG_OK || (ink->fill == 0 && ink->stroke == 0) ||
        !bcsg_measure_shape(shape) || !bcsg_boxes_meet(&seen, &shape->box))
        return SHAPE_UNSEEN;
    const bcsg_box fence = bcsg_fence_around(&seen);
    shape->joins = may_join_a_path(outline, ink);
    return bcsg_box_holds(&fence, &shape->box) && ink->width <= BCSG_WIDEST_STROKE ? SHAPE_NEAR
                                                                                   : SHAPE_FAR;
}

static void plot_shape(bcsg_painter *base, const bcsg_outline *outline, const bcsg_matrix *matrix,
                       const bcsg_ink *ink)
{
    page_painter *painter = (page_painter *)base;
    bcsg_device_shape shape;
    const shape_whereabouts where = place_shape(painter, outline, matrix, ink, &shape);
    if (where == SHAPE_UNSEEN)
        return;
    const double width = shape.box.x1 - shape.box.x0, height = shape.box.y1 - shape.box.y0;
    painter->device->shape_extent = (width > height ? width : height) + shape.ink.width;
    if (where == SHAPE_FAR) {
        plot_far_shape(painter, &shape);
    } else {
        if (painter->traps.next < painter->traps.found.count)
            bcsg_attach_traps(&painter->traps, &shape);
        plot_near_shape(painter, &shape);
    }
    base->status = painter->device->status;
}

static void plot_caption(bcsg_painter *base, const bcsg_caption *caption)
{
    page_painter *painter = (page_painter *)base;
    const bcsg_page *page = painter->page;
    const double size = caption->size * page->scale, length = size * (double)strlen(caption->text);
    const double x = page->left + caption->x * page->scale,
                 y = page->top - caption->y * page->scale;
    const bcsg_box reach = {x - length, y - size, x + length, y + size};
    const bool has_size = size >= smallest_drawn_em && length > 0 && length <= longest_drawn_text;
    if (base->status != BCSG_OK || !has_size || (caption->colour & 0xff) == 0 ||
        !bcsg_boxes_meet(&painter->shown, &reach))
        return;

    const bcsg_caption placed = {caption->text, x, y + text_baseline_drop * size, size,
                                 caption->colour};
    end_device_path(painter);
    painter->device->text(painter->device, &placed);
    base->status = painter->device->status;
}

static void narrow_shown_box(bcsg_painter *base, const bcsg_box *box)
{
    page_painter *painter = (page_painter *)base;
    const bcsg_page *page = painter->page;
    painter->shown = page->shown;
    if (box) {
        const bcsg_box pixels = bcsg_box_on_page(page, box);
        painter->shown = bcsg_common_box(&page->shown, &pixels);
    }
}

static void plot_clip(bcsg_painter *base, const bcsg_box *box)
{
    page_painter *painter = (page_painter *)base;
    const bcsg_page *page = painter->page;
    narrow_shown_box(base, box);
    /* A view that misses the page's edge by a rounding error needs no clip. */
    const bcsg_box whole = {0, 0, page->width, page->height};
    const bcsg_box generous = bcsg_widened_box(&painter->shown, 1e-6);
    end_device_path(painter);
    painter->device->clip(painter->device,
                          bcsg_box_holds(&generous, &whole) ? NULL : &painter->shown);
}

static void plot_background(const bcsg_page *page, uint32_t colour, bcsg_device *device)
{
    const bcsg_ink ink = {.fill = colour};
    device->shape_extent = fmax(page->width, page->height);
    device->begin_path(device, &ink);
    device->move(device, (bcsg_pixel_point){0, 0});
    device->line(device, (bcsg_pixel_point){page->width, 0});
    device->line(device, (bcsg_pixel_point){page->width, page->height});
    device->line(device, (bcsg_pixel_point){0, page->height});
    device->close(device);
    device->end_path(device, &ink);
}

/* ---- A first pass, for traps. Shapes that will share a path need none between them. ---- */

static void survey_shape(bcsg_painter *base, const bcsg_outline *outline, const bcsg_matrix *matrix,
                         const bcsg_ink *ink)
{
    page_painter *painter = (page_painter *)base;
    bcsg_device_shape shape;
    const shape_whereabouts where = place_shape(painter, outline, matrix, ink, &shape);
    if (where == SHAPE_FAR)
        painter->path_points = 0;
    if (where != SHAPE_NEAR)
        return;
    if (!fits_open_path(painter, &shape)) {
        painter->path_count++;
        painter->path_points = 0;
        painter->path_ink = shape.ink;
    }
    painter->path_points = shape.joins ? painter->path_points + outline->point_count : 0;
    base->status = bcsg_look_for_traps(&painter->traps, &shape, painter->path_count);
}

static void survey_caption(bcsg_painter *base, const bcsg_caption *caption)
{
    (void)caption;
    ((page_painter *)base)->path_points = 0;
}

static bcsg_status find_traps(const bcsg_picture *picture, page_painter *painter,
                              bcsg_memory *memory)
{
    page_painter survey = *painter;
    survey.base =
        (bcsg_painter){.shape = survey_shape, .caption = survey_caption, .clip = narrow_shown_box};
    survey.shown = painter->page->shown;
    const bcsg_status status = picture->paint(picture, &survey.base, memory);
    bcsg_finish_looking(&survey.traps);
    painter->traps = survey.traps;
    return survey.base.status == BCSG_CANCELLED ? BCSG_OK : status;
}

bcsg_status bcsg_draw_on_device(const bcsg_picture *picture, const bcsg_page *page,
                                bcsg_device *device, bcsg_memory *memory)
{
    page_painter painter = {
        .base = {.shape = plot_shape, .caption = plot_caption, .clip = plot_clip},
        .page = page,
        .device = device,
        .traps = {.memory = memory, .cell = picture->on_lattice ? page->scale : 0},
        .path_limit = picture->on_lattice ? POINTS_IN_JOINED_LATTICE_PATH : POINTS_IN_JOINED_PATH};
    if ((picture->background & 0xff) && !device->closes_seams)
        plot_background(page, picture->background, device);
    plot_clip(&painter.base, NULL);
    bcsg_status status = device->closes_seams ? BCSG_OK : find_traps(picture, &painter, memory);
    if (status == BCSG_OK)
        status = picture->paint(picture, &painter.base, memory);
    bcsg_release_traps(&painter.traps);
    end_device_path(&painter);
    device->clip(device, NULL);
    return device->status != BCSG_OK ? device->status : status;
}
