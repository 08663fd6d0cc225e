/* An SVG document, streamed, in pixels: one picture, or a reel of frames that SMIL shows in turn.
 * Shapes are written in their own order until there are so many that a viewer would suffer; from
 * then on they go through svg_layers.c. */
#include "output/svg.h"

#include "output/characters.h"
#include "output/device_painter.h"
#include "output/svg_layers.h"

#include <math.h>

enum { SVG_PATHS_IN_CROWD = 2000, SVG_DISCS_IN_CROWD = 10000 };
/* In seconds: a reel aims to play for `usual`, within what a frame may last, and then rests. */
static const double reel_usual = 6, reel_briefest = 1.0 / 30, reel_longest = 0.5, reel_rest = 1.5;

struct bcsg_reel {
    bcsg_svg_data data;
    bcsg_svg_layers layers;
    bcsg_page page;
    uint64_t path_count, disc_count; /* in this frame */
    bool is_clipped;
    uint64_t clip_count;
    uint64_t frame, frame_count;
    bcsg_writer writer;
};

static void put_svg_attribute(bcsg_reel *svg, const char *name, double value)
{
    bcsg_put_svg_attribute(&svg->writer, &svg->data, name, value);
}

static void put_xml_text(bcsg_writer *writer, const char *text)
{
    while (*text) {
        const bcsg_character character = bcsg_take_printable(&text);
        bcsg_put(writer, character.code == '&'   ? "&amp;"
                         : character.code == '<' ? "&lt;"
                         : character.code == '>' ? "&gt;"
                                                 : character.bytes);
    }
}

static bcsg_reel *caught_up_svg(bcsg_device *device)
{
    bcsg_reel *svg = (bcsg_reel *)device;
    bcsg_put_layers(&svg->layers, &svg->data, &svg->writer);
    return svg;
}

static void end_svg_element(bcsg_reel *svg, const char *ending)
{
    bcsg_put(&svg->writer, ending);
    if (svg->writer.failed)
        svg->data.base.status = BCSG_WRITE_FAILED;
}

static void svg_begin_path(bcsg_device *device, const bcsg_ink *ink)
{
    bcsg_reel *svg = caught_up_svg(device);
    svg->path_count++;
    bcsg_put_svg_path_head(&svg->writer, &svg->data, ink);
    bcsg_svg_begin_data(&svg->data);
}

static void svg_end_path(bcsg_device *device, const bcsg_ink *ink)
{
    (void)ink;
    bcsg_reel *svg = (bcsg_reel *)device;
    bcsg_put_bytes(&svg->writer, svg->data.text.items, svg->data.text.count);
    svg->data.text.count = 0;
    end_svg_element(svg, "\"/>\n");
}

static bool svg_takes(bcsg_device *device, const bcsg_device_shape *shape)
{
    bcsg_reel *svg = (bcsg_reel *)device;
    svg->disc_count += shape->radius > 0;
    return svg->path_count > SVG_PATHS_IN_CROWD || svg->disc_count > SVG_DISCS_IN_CROWD;
}

static void svg_take(bcsg_device *device, const bcsg_device_shape *shape)
{
    bcsg_reel *svg = (bcsg_reel *)device;
    bcsg_add_to_layers(&svg->layers, &svg->data, &svg->writer, shape);
    if (svg->writer.failed)
        device->status = BCSG_WRITE_FAILED;
}

static void svg_text(bcsg_device *device, const bcsg_caption *caption)
{
    bcsg_reel *svg = caught_up_svg(device);
    bcsg_put(&svg->writer, "<text");
    put_svg_attribute(svg, "x", caption->x);
    put_svg_attribute(svg, "y", caption->y);
    put_svg_attribute(svg, "font-size", caption->size);
    bcsg_put_svg_colour(&svg->writer, true, caption->colour, 0);
    bcsg_put(&svg->writer, ">");
    put_xml_text(&svg->writer, caption->text);
    end_svg_element(svg, "</text>\n");
}

static void svg_clip(bcsg_device *device, const bcsg_box *box)
{
    bcsg_reel *svg = caught_up_svg(device);
    if (svg->is_clipped)
        bcsg_put(&svg->writer, "</g>\n");
    svg->is_clipped = box != NULL;
    if (!box)
        return;
    bcsg_put(&svg->writer, "<clipPath id=\"view");
    bcsg_put_unsigned(&svg->writer, ++svg->clip_count);
    bcsg_put(&svg->writer, "\"><rect");
    put_svg_attribute(svg, "x", box->x0);
    put_svg_attribute(svg, "y", box->y0);
    put_svg_attribute(svg, "width", box->x1 - box->x0);
    put_svg_attribute(svg, "height", box->y1 - box->y0);
    bcsg_put(&svg->writer, "/></clipPath>\n<g clip-path=\"url(#view");
    bcsg_put_unsigned(&svg->writer, svg->clip_count);
    end_svg_element(svg, ")\">\n");
}

static void put_svg_opening(bcsg_reel *svg, const bcsg_picture *picture)
{
    bcsg_writer *writer = &svg->writer;
    bcsg_put(writer, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    put_svg_attribute(svg, "width", svg->page.width);
    put_svg_attribute(svg, "height", svg->page.height);
    bcsg_put(writer, " viewBox=\"0 0 ");
    bcsg_put_unsigned(writer, svg->page.width);
    bcsg_put(writer, " ");
    bcsg_put_unsigned(writer, svg->page.height);
    bcsg_put(writer,
             "\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\""
             " font-family=\"sans-serif\" text-anchor=\"middle\" xml:space=\"preserve\">\n");
    if (picture->title) {
        bcsg_put(writer, "<title>");
        put_xml_text(writer, picture->title);
        bcsg_put(writer, "</title>\n");
    }
    bcsg_put(writer, "<metadata>bcsg, seed ");
    bcsg_put_unsigned(writer, picture->seed);
    bcsg_put(writer, "</metadata>\n");
}

/* A viewer that does not animate shows the last frame. */
static void put_frame_opening(bcsg_reel *svg)
{
    bcsg_writer *writer = &svg->writer;
    const double count = (double)svg->frame_count;
    const double each = fmin(fmax(reel_usual / count, reel_briefest), reel_longest);
    const double whole = round((each * count + reel_rest) * 1e3) / 1e3;
    const bool is_last = svg->frame + 1 == svg->frame_count;
    bcsg_put(writer, is_last ? "<g>" : "<g display=\"none\">");
    bcsg_put(writer, "<animate attributeName=\"display\" calcMode=\"discrete\" values=\"");
    bcsg_put(writer, svg->frame == 0 ? "inline;none"
                     : is_last       ? "none;inline"
                                     : "none;inline;none");
    bcsg_put(writer, "\" keyTimes=\"0");
    for (uint64_t edge = svg->frame; edge <= svg->frame + 1; edge++) {
        if (edge > 0 && edge < svg->frame_count) {
            bcsg_put(writer, ";");
            bcsg_put_number(writer, round((double)edge * each / whole * 1e7) / 1e7);
        }
    }
    bcsg_put(writer, "\" dur=\"");
    bcsg_put_number(writer, whole);
    bcsg_put(writer, "s\" repeatCount=\"indefinite\"/>\n");
}

bcsg_status bcsg_open_reel(bcsg_reel **reel, const bcsg_picture *picture, uint32_t width,
                           uint32_t height, uint64_t frame_count, bcsg_memory *memory,
                           bcsg_sink *sink, void *context)
{
    bcsg_page page;
    *reel = NULL;
    const bcsg_status status = bcsg_lay_out_page(picture, width, height, &page);
    if (status != BCSG_OK)
        return status;
    bcsg_reel *svg = *reel = bcsg_allocate(memory, 1, sizeof *svg);
    if (!svg)
        return memory->refusal;
    svg->page = page;
    svg->frame_count = frame_count;
    svg->data = bcsg_svg_data_for(&page, memory);
    bcsg_device *device = &svg->data.base;
    device->begin_path = svg_begin_path;
    device->end_path = svg_end_path;
    device->text = svg_text;
    device->clip = svg_clip;
    device->takes = svg_takes;
    device->take = svg_take;
    bcsg_writer_open(&svg->writer, sink, context);
    put_svg_opening(svg, picture);
    return BCSG_OK;
}

bcsg_status bcsg_add_frame(bcsg_reel *reel, const bcsg_picture *picture)
{
    const bool is_animated = reel->frame_count > 1;
    reel->path_count = reel->disc_count = 0;
    if (is_animated)
        put_frame_opening(reel);
    const bcsg_status status =
        bcsg_draw_on_device(picture, &reel->page, &reel->data.base, reel->data.memory);
    if (status != BCSG_OK)
        return status;
    if (is_animated)
        bcsg_put(&reel->writer, "</g>\n");
    if (++reel->frame < reel->frame_count)
        return BCSG_OK;
    bcsg_put(&reel->writer, "</svg>\n");
    return bcsg_writer_close(&reel->writer);
}

void bcsg_release_reel(bcsg_reel *reel)
{
    if (!reel)
        return;
    bcsg_memory *memory = reel->data.memory;
    bcsg_release_layers(&reel->layers, memory);
    bcsg_release(memory, reel->data.text.items);
    bcsg_release(memory, reel);
}

bcsg_status bcsg_picture_to_svg(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    bcsg_reel *reel;
    bcsg_status status = bcsg_open_reel(&reel, picture, width, height, 1, memory, sink, context);
    if (reel)
        status = bcsg_add_frame(reel, picture);
    bcsg_release_reel(reel);
    return status;
}
