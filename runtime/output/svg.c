/* A plotter that streams SVG, in pixels. Points are rounded to a grain that suits the page and the
 * shape, and kept as whole numbers of ticks. Path data is then relative, which is short, and since
 * the differences are exact no error builds up along a path. */
#include "output/svg.h"

#include "base/writer.h"
#include "output/characters.h"
#include "output/plotter.h"

#include <math.h>

enum {
    SVG_TICKS_IN_PIXEL = 1000000,
    SVG_COARSEST_GRAIN = SVG_TICKS_IN_PIXEL / 100,
    SVG_GRAINS_ACROSS_PAGE = 50000, /* at least: a small page is likely to be enlarged */
    SVG_GRAINS_ACROSS_SHAPE = 20    /* at least: dust keeps its area, and so its shade */
};

typedef struct svg_point {
    int64_t x, y;
} svg_point;

typedef struct svg_plotter {
    bcsg_plotter base;
    bcsg_writer writer;
    int64_t page_grain, grain; /* in ticks */
    svg_point start, at;
    char implied_command; /* what bare numbers would mean here */
    bool after_number, after_fraction;
    bool is_clipped;
    uint64_t clip_count;
} svg_plotter;

/* ---- Numbers and text ---- */

static int64_t svg_grain_for(int64_t coarsest, double extent, double grains_across)
{
    int64_t grain = coarsest;
    while (grain > 1 && (double)grain * grains_across > extent * SVG_TICKS_IN_PIXEL)
        grain /= 10;
    return grain;
}

static int64_t svg_ticks(double pixels, int64_t grain)
{
    const double grains = pixels * (SVG_TICKS_IN_PIXEL / (double)grain);
    return (int64_t)llrint(grains) * grain;
}

/* Spells a number backwards from `end`, with no zero that can be left out, and returns its start.
 */
static char *spell_svg_ticks(char *end, int64_t ticks)
{
    const uint64_t magnitude = (uint64_t)(ticks < 0 ? -ticks : ticks);
    uint64_t whole = magnitude / SVG_TICKS_IN_PIXEL;
    uint32_t fraction = (uint32_t)(magnitude % SVG_TICKS_IN_PIXEL);
    char *first = end;
    if (fraction > 0) {
        for (uint32_t place = 1; place < SVG_TICKS_IN_PIXEL; place *= 10, fraction /= 10)
            if (first < end || fraction % 10 > 0)
                *--first = (char)('0' + fraction % 10);
        *--first = '.';
    }
    for (; whole > 0 || first == end; whole /= 10)
        *--first = (char)('0' + whole % 10);
    if (ticks < 0)
        *--first = '-';
    return first;
}

/* For attributes, which are few, and so can afford digits to spare. */
static void put_svg_attribute(svg_plotter *svg, const char *name, double value)
{
    char text[BCSG_NUMBER_SIZE];
    char *end = text + sizeof text;
    const int64_t grain = svg_grain_for(svg->page_grain, fabs(value), 200);
    const char *first = spell_svg_ticks(end, svg_ticks(value, grain));
    bcsg_put(&svg->writer, " ");
    bcsg_put(&svg->writer, name);
    bcsg_put(&svg->writer, "=\"");
    bcsg_put_bytes(&svg->writer, first, (size_t)(end - first));
    bcsg_put(&svg->writer, "\"");
}

static void put_svg_colour(svg_plotter *svg, const char *name, const char *opacity, uint32_t rgba)
{
    char value[] = "=\"#rrggbb\"";
    for (unsigned i = 0; i < 6; i++)
        value[3 + i] = "0123456789abcdef"[rgba >> (28 - 4 * i) & 0xf];
    bcsg_put(&svg->writer, " ");
    bcsg_put(&svg->writer, name);
    bcsg_put(&svg->writer, value);
    if ((rgba & 0xff) != 0xff)
        put_svg_attribute(svg, opacity, (rgba & 0xff) / 255.0);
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

/* ---- Path data ---- */

static void put_svg_command(svg_plotter *svg, char command)
{
    if (command != svg->implied_command || command == 'z') {
        bcsg_put_bytes(&svg->writer, &command, 1);
        svg->after_number = false;
    }
    svg->implied_command = (char)(command == 'm' ? 'l' : command);
}

static void put_svg_operand(svg_plotter *svg, int64_t ticks)
{
    char text[BCSG_NUMBER_SIZE];
    char *end = text + sizeof text, *first = spell_svg_ticks(end, ticks);
    const bool parts_itself = *first == '-' || (*first == '.' && svg->after_fraction);
    if (svg->after_number && !parts_itself)
        *--first = ' ';
    bcsg_put_bytes(&svg->writer, first, (size_t)(end - first));
    svg->after_number = true;
    svg->after_fraction = ticks % SVG_TICKS_IN_PIXEL != 0;
}

static svg_point svg_point_at(const svg_plotter *svg, bcsg_pixel_point point)
{
    return (svg_point){svg_ticks(point.x, svg->grain), svg_ticks(point.y, svg->grain)};
}

static void put_svg_offset(svg_plotter *svg, svg_point to)
{
    put_svg_operand(svg, to.x - svg->at.x);
    put_svg_operand(svg, to.y - svg->at.y);
}

static void choose_svg_grain(svg_plotter *svg)
{
    svg->grain = svg_grain_for(svg->page_grain, svg->base.shape_extent, SVG_GRAINS_ACROSS_SHAPE);
}

static void start_svg_subpath(svg_plotter *svg, svg_point start)
{
    put_svg_command(svg, 'm');
    put_svg_offset(svg, start);
    svg->start = svg->at = start;
}

static void svg_move(bcsg_plotter *plotter, bcsg_pixel_point to)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    choose_svg_grain(svg);
    start_svg_subpath(svg, svg_point_at(svg, to));
}

static void svg_line(bcsg_plotter *plotter, bcsg_pixel_point to)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    const svg_point end = svg_point_at(svg, to);
    if (end.y == svg->at.y) {
        put_svg_command(svg, 'h');
        put_svg_operand(svg, end.x - svg->at.x);
    } else if (end.x == svg->at.x) {
        put_svg_command(svg, 'v');
        put_svg_operand(svg, end.y - svg->at.y);
    } else {
        put_svg_command(svg, 'l');
        put_svg_offset(svg, end);
    }
    svg->at = end;
}

static void svg_curve(bcsg_plotter *plotter, const bcsg_pixel_point controls_and_end[3])
{
    svg_plotter *svg = (svg_plotter *)plotter;
    put_svg_command(svg, 'c');
    for (size_t i = 0; i < 3; i++)
        put_svg_offset(svg, svg_point_at(svg, controls_and_end[i]));
    svg->at = svg_point_at(svg, controls_and_end[2]);
}

static void svg_close(bcsg_plotter *plotter)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    put_svg_command(svg, 'z');
    svg->at = svg->start;
}

/* Two half circles. The chord is twice the rounded radius: were it any shorter, a viewer would put
 * the two centres visibly apart. */
static void svg_circle(bcsg_plotter *plotter, bcsg_pixel_point centre, double radius)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    choose_svg_grain(svg);
    const svg_point middle = svg_point_at(svg, centre);
    const int64_t ticks = svg_ticks(radius, svg->grain);
    start_svg_subpath(svg, (svg_point){middle.x - ticks, middle.y});
    put_svg_command(svg, 'a');
    for (int64_t side = 1; side >= -1; side -= 2) {
        const int64_t operands[] = {ticks, ticks, 0, 0, 0, side * 2 * ticks, 0};
        for (size_t i = 0; i < sizeof operands / sizeof *operands; i++)
            put_svg_operand(svg, operands[i]);
    }
    svg_close(plotter);
}

/* ---- Elements ---- */

static void end_svg_element(svg_plotter *svg, const char *ending)
{
    bcsg_put(&svg->writer, ending);
    if (svg->writer.failed)
        svg->base.status = BCSG_WRITE_FAILED;
}

static void svg_begin_path(bcsg_plotter *plotter, const bcsg_ink *ink)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    bcsg_put(&svg->writer, "<path");
    if (ink->fill)
        put_svg_colour(svg, "fill", "fill-opacity", ink->fill);
    if (ink->stroke) {
        put_svg_colour(svg, "stroke", "stroke-opacity", ink->stroke);
        put_svg_attribute(svg, "stroke-width", ink->width);
    }
    bcsg_put(&svg->writer, " d=\"");
    svg->at = (svg_point){0, 0};
    svg->implied_command = '\0';
}

static void svg_end_path(bcsg_plotter *plotter, const bcsg_ink *ink)
{
    (void)ink;
    end_svg_element((svg_plotter *)plotter, "\"/>\n");
}

static void svg_text(bcsg_plotter *plotter, const bcsg_caption *caption)
{
    svg_plotter *svg = (svg_plotter *)plotter;
    bcsg_put(&svg->writer, "<text");
    put_svg_attribute(svg, "x", caption->x);
    put_svg_attribute(svg, "y", caption->y);
    put_svg_attribute(svg, "font-size", caption->size);
    put_svg_colour(svg, "fill", "fill-opacity", caption->colour);
    bcsg_put(&svg->writer, ">");
    put_xml_text(&svg->writer, caption->text);
    end_svg_element(svg, "</text>\n");
}

static void svg_clip(bcsg_plotter *plotter, const bcsg_box *box)
{
    svg_plotter *svg = (svg_plotter *)plotter;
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

static void put_svg_opening(svg_plotter *svg, const bcsg_picture *picture, const bcsg_page *page)
{
    bcsg_writer *writer = &svg->writer;
    bcsg_put(writer, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    put_svg_attribute(svg, "width", page->width);
    put_svg_attribute(svg, "height", page->height);
    bcsg_put(writer, " viewBox=\"0 0 ");
    bcsg_put_unsigned(writer, page->width);
    bcsg_put(writer, " ");
    bcsg_put_unsigned(writer, page->height);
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

bcsg_status bcsg_picture_to_svg(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context)
{
    bcsg_page page;
    bcsg_status status = bcsg_lay_out_page(picture, width, height, &page);
    if (status != BCSG_OK)
        return status;
    svg_plotter svg = {.base = {.begin_path = svg_begin_path,
                                .end_path = svg_end_path,
                                .move = svg_move,
                                .line = svg_line,
                                .curve = svg_curve,
                                .close = svg_close,
                                .circle = svg_circle,
                                .text = svg_text,
                                .clip = svg_clip},
                       .page_grain =
                           svg_grain_for(SVG_COARSEST_GRAIN, fmax(page.width, page.height),
                                         SVG_GRAINS_ACROSS_PAGE)};
    bcsg_writer_open(&svg.writer, sink, context);
    put_svg_opening(&svg, picture, &page);
    status = bcsg_plot_picture(picture, &page, &svg.base, memory);
    if (status != BCSG_OK)
        return status;
    bcsg_put(&svg.writer, "</svg>\n");
    return bcsg_writer_close(&svg.writer);
}
