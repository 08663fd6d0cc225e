/* A device that draws with cairo. It gets the very paths that the SVG gets, already within the
 * range of cairo's fixed-point numbers. Cairo's errors are sticky, so they are read once a path. */
#include "output/render/cairo_painter.h"

#include "output/characters.h"
#include "output/device.h"
#include "output/device_painter.h"

#include <math.h>
#include <string.h>

/* In pixels. Larger text is drawn from outlines of this size, as FreeType has a limit of its own.
 */
static const double largest_glyph_size = 256;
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

static void use_colour(cairo_t *cairo, uint32_t rgba)
{
    cairo_set_source_rgba(cairo, (rgba >> 24) / 255.0, (rgba >> 16 & 0xff) / 255.0,
                          (rgba >> 8 & 0xff) / 255.0, (rgba & 0xff) / 255.0);
}

static bool rasteriser_takes(bcsg_device *device, const bcsg_device_shape *shape)
{
    return bcsg_rasteriser_takes(((reference_device *)device)->rasteriser, shape);
}

static void rasterise(bcsg_device *device, const bcsg_device_shape *shape)
{
    bcsg_rasteriser *rasteriser = ((reference_device *)device)->rasteriser;
    if (!rasteriser->is_busy)
        cairo_surface_flush(cairo_get_target(context_of(device)));
    device->status = bcsg_rasterise(rasteriser, shape);
}

static void catch_up(bcsg_device *device)
{
    bcsg_rasteriser *rasteriser = ((reference_device *)device)->rasteriser;
    if (rasteriser && rasteriser->is_busy) {
        bcsg_drain_rasteriser(rasteriser);
        cairo_surface_mark_dirty(cairo_get_target(context_of(device)));
    }
}

static void begin_path(bcsg_device *device, const bcsg_ink *ink)
{
    catch_up(device);
    cairo_set_line_width(context_of(device), ink->width);
}

static void end_path(bcsg_device *device, const bcsg_ink *ink)
{
    cairo_t *cairo = context_of(device);
    if (ink->fill) {
        use_colour(cairo, ink->fill);
        cairo_fill_preserve(cairo);
    }
    if (ink->stroke) {
        use_colour(cairo, ink->stroke);
        cairo_stroke_preserve(cairo);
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

static void fill_enlarged_text(cairo_t *cairo, const char *text, bcsg_pixel_point start,
                               double factor)
{
    /* Cairo leaves out glyphs that lie beyond the clip, so they are made where they will be. */
    cairo_save(cairo);
    cairo_reset_clip(cairo);
    cairo_move_to(cairo, start.x / factor, start.y / factor);
    cairo_text_path(cairo, text);
    cairo_path_t *glyphs = cairo_copy_path(cairo);
    cairo_new_path(cairo);
    cairo_restore(cairo);
    cairo_save(cairo);
    cairo_scale(cairo, factor, factor);
    cairo_append_path(cairo, glyphs);
    cairo_restore(cairo);
    cairo_fill(cairo);
    cairo_path_destroy(glyphs);
}

static void draw_text(bcsg_device *device, const bcsg_caption *caption)
{
    cairo_t *cairo = context_of(device);
    bcsg_memory *memory = ((reference_device *)device)->memory;
    char *text = bcsg_printable_copy(caption->text, memory);
    if (!text) {
        device->status = memory->refusal;
        return;
    }
    catch_up(device);
    const double size = fmin(caption->size, largest_glyph_size), factor = caption->size / size;
    cairo_text_extents_t extents;
    cairo_select_font_face(cairo, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, size);
    cairo_text_extents(cairo, text, &extents);
    const bcsg_pixel_point start = {caption->x - extents.x_advance * factor / 2, caption->y};
    use_colour(cairo, caption->colour);
    /* Cairo puts glyph images on whole pixels, which spaces small text badly. */
    if (factor > 1 || cairo_surface_get_type(cairo_get_target(cairo)) == CAIRO_SURFACE_TYPE_IMAGE) {
        fill_enlarged_text(cairo, text, start, factor);
    } else {
        cairo_move_to(cairo, start.x, start.y);
        cairo_show_text(cairo, text);
        cairo_new_path(cairo);
    }
    bcsg_release(memory, text);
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

/* Without the desktop's hinting, which would make the bytes depend on its settings. */
static void use_plain_fonts(cairo_t *cairo)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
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
                                        .take = rasterise},
                               .rasteriser = rasteriser,
                               .cairo = cairo,
                               .memory = memory};
    cairo_scale(cairo, unit, unit);
    cairo_set_tolerance(cairo, curve_tolerance * unit);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    use_plain_fonts(cairo);
    const bcsg_status status = bcsg_draw_on_device(picture, page, &device.base, memory);
    cairo_destroy(cairo);
    return status;
}

bcsg_status bcsg_paint_image(const bcsg_picture *picture, const bcsg_page *page,
                             bcsg_rasteriser *rasteriser, bool is_fast)
{
    const bcsg_coverage *image = &rasteriser->coverage;
    const bool is_opaque = (picture->background & 0xff) == 0xff;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)image->pixels, is_opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32,
        (int)page->width, (int)page->height, image->strips * BCSG_STRIP * 4);
    const bcsg_status status = bcsg_paint_with_cairo(
        picture, page, surface, 1, is_fast ? rasteriser : NULL, rasteriser->memory);
    bcsg_release_coverage(&rasteriser->coverage, rasteriser->memory);
    cairo_surface_destroy(surface);
    return status;
}
