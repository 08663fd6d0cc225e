/* Spells numbers with no zero and no space that can be left out. */
#include "output/svg_data.h"

#include "base/hints.h"
#include "base/random.h"

#include <math.h>
#include <string.h>

enum {
    SVG_TICKS_IN_PIXEL = 1000000,
    SVG_COARSEST_GRAIN = SVG_TICKS_IN_PIXEL / 100,
    SVG_GRAINS_ACROSS_PAGE = 50000, /* at least: a small page is likely to be enlarged */
    SVG_GRAINS_ACROSS_SHAPE = 20,   /* at least: dust keeps its area, and so its shade */
    SVG_GRAINS_ACROSS_WIDTH = 100,
    SVG_LONGEST_COMMAND = 512
};

static inline int64_t svg_grain_for(int64_t coarsest, double extent, double grains_across)
{
    int64_t grain = coarsest;
    while (grain > 1 && (double)grain * grains_across > extent * SVG_TICKS_IN_PIXEL)
        grain /= 10;
    return grain;
}

static int64_t svg_ticks(double pixels, int64_t grain)
{
    return (int64_t)llrint(pixels * (SVG_TICKS_IN_PIXEL / (double)grain)) * grain;
}

/* Returns the end. */
static char *spell_svg_ticks(char *out, int64_t ticks)
{
    const uint64_t magnitude = (uint64_t)(ticks < 0 ? -ticks : ticks);
    uint64_t whole = magnitude / SVG_TICKS_IN_PIXEL;
    uint32_t fraction = (uint32_t)(magnitude % SVG_TICKS_IN_PIXEL);
    *out = '-';
    out += ticks < 0;
    if (whole < 10) {
        *out = (char)('0' + whole);
        out += whole > 0 || fraction == 0;
    } else if (whole < 100) {
        *out++ = (char)('0' + (uint32_t)whole / 10);
        *out++ = (char)('0' + (uint32_t)whole % 10);
    } else {
        for (uint64_t rest = whole; rest > 0; rest /= 10)
            out++;
        for (char *digit = out; whole > 0; whole /= 10)
            *--digit = (char)('0' + whole % 10);
    }
    *out = '.';
    out += fraction > 0;
    while (fraction > 0) {
        const uint32_t pair = fraction / (SVG_TICKS_IN_PIXEL / 100);
        fraction = fraction % (SVG_TICKS_IN_PIXEL / 100) * 100;
        out[0] = (char)('0' + pair / 10);
        out[1] = (char)('0' + pair % 10);
        out += 1 + ((pair % 10 | fraction) > 0);
    }
    return out;
}

/* The offsets of a crowd of like shapes are the same few numbers, over and over. */
static BCSG_INLINE const bcsg_svg_number *known_svg_number(bcsg_svg_data *data, int64_t ticks)
{
    bcsg_svg_number *number = &data->numbers[((uint64_t)ticks * BCSG_RANDOM_STRIDE) >> 56];
    if (BCSG_RARELY(number->ticks != ticks || number->length == 0)) {
        number->ticks = ticks;
        number->length = (uint8_t)(spell_svg_ticks(number->text, ticks) - number->text);
        number->has_fraction = ticks % SVG_TICKS_IN_PIXEL != 0;
        number->needs_space[0] = number->text[0] != '-';
        number->needs_space[1] = number->text[0] != '-' && number->text[0] != '.';
    }
    return number;
}

static bool svg_number_parts_itself(int64_t ticks, bool after_fraction)
{
    return (ticks < 0) | (after_fraction & (ticks > 0) & (ticks < SVG_TICKS_IN_PIXEL));
}

char *bcsg_spell_svg_move(char *out, bcsg_svg_point from, bcsg_svg_point to)
{
    const int64_t x = to.x - from.x, y = to.y - from.y;
    *out++ = 'm';
    out = spell_svg_ticks(out, x);
    *out = ' ';
    out += !svg_number_parts_itself(y, x % SVG_TICKS_IN_PIXEL != 0);
    return spell_svg_ticks(out, y);
}

/* ---- Attributes ---- */

double bcsg_svg_round_width(const bcsg_svg_data *data, double width)
{
    const int64_t grain = svg_grain_for(data->page_grain, width, SVG_GRAINS_ACROSS_WIDTH);
    return (double)svg_ticks(width, grain) / SVG_TICKS_IN_PIXEL;
}

static BCSG_INLINE char *spell_svg_text(char *out, const char *text)
{
    const size_t length = strlen(text);
    memcpy(out, text, length + 1);
    return out + length;
}

static BCSG_INLINE char *spell_svg_attribute(char *out, const bcsg_svg_data *data, const char *name,
                                             double value)
{
    const int64_t grain = svg_grain_for(data->page_grain, fabs(value), 2 * SVG_GRAINS_ACROSS_WIDTH);
    out = spell_svg_text(spell_svg_text(spell_svg_text(out, " "), name), "=\"");
    return spell_svg_text(spell_svg_ticks(out, svg_ticks(value, grain)), "\"");
}

static char *spell_svg_colour(char *out, bool is_fill, uint32_t rgba, float excess)
{
    out = is_fill ? spell_svg_text(out, " fill=\"#") : spell_svg_text(out, " stroke=\"#");
    for (unsigned i = 0; i < 6; i++)
        *out++ = "0123456789abcdef"[rgba >> (28 - 4 * i) & 0xf];
    *out++ = '"';
    if ((rgba & 0xff) == 0xff)
        return out;
    const double alpha = ((rgba & 0xff) + (double)excess) / 255;
    out = spell_svg_text(out, is_fill ? " fill-opacity=\"" : " stroke-opacity=\"");
    const int64_t grain = svg_grain_for(SVG_TICKS_IN_PIXEL, alpha, 2 * SVG_GRAINS_ACROSS_WIDTH);
    return spell_svg_text(spell_svg_ticks(out, svg_ticks(alpha, grain)), "\"");
}

void bcsg_put_svg_attribute(bcsg_writer *writer, const bcsg_svg_data *data, const char *name,
                            double value)
{
    char *out = bcsg_writer_room(writer, SVG_LONGEST_COMMAND);
    bcsg_put_up_to(writer, spell_svg_attribute(out, data, name, value));
}

void bcsg_put_svg_colour(bcsg_writer *writer, bool is_fill, uint32_t rgba, float excess)
{
    char *out = bcsg_writer_room(writer, SVG_LONGEST_COMMAND);
    bcsg_put_up_to(writer, spell_svg_colour(out, is_fill, rgba, excess));
}

void bcsg_put_svg_path_head(bcsg_writer *writer, const bcsg_svg_data *data, const bcsg_ink *ink)
{
    char *out = spell_svg_text(bcsg_writer_room(writer, SVG_LONGEST_COMMAND), "<path");
    if (ink->fill)
        out = spell_svg_colour(out, true, ink->fill, ink->fill_excess);
    if (ink->stroke)
        out = spell_svg_colour(out, false, ink->stroke, ink->stroke_excess);
    if (ink->width > 0)
        out = spell_svg_attribute(out, data, "stroke-width", ink->width);
    bcsg_put_up_to(writer, spell_svg_text(out, " d=\""));
}

/* ---- Commands ---- */

static BCSG_INLINE void add_svg_command(bcsg_svg_data *data, char command, const int64_t *operands,
                                        size_t count)
{
    if (!BCSG_RESERVE(data->memory, data->text, SVG_LONGEST_COMMAND)) {
        data->base.status = data->memory->refusal;
        return;
    }
    char *out = data->text.items + data->text.count;
    const bool is_spelt = command != data->implied_command || command == 'z';
    bool after_number = data->after_number && !is_spelt, after_fraction = data->after_fraction;
    *out = command;
    out += is_spelt;
    for (size_t i = 0; i < count; i++) {
        const bcsg_svg_number *number = known_svg_number(data, operands[i]);
        const size_t length = number->length;
        const bool needs_space = after_number & number->needs_space[after_fraction];
        after_number = true;
        after_fraction = number->has_fraction;
        *out = ' ';
        memcpy(out + needs_space, number->text, BCSG_SVG_NUMBER_LENGTH);
        out += needs_space + length;
    }
    data->after_number = after_number;
    data->after_fraction = after_fraction;
    data->implied_command = (char)(command == 'm' ? 'l' : command == 'M' ? 'L' : command);
    data->text.count = (size_t)(out - data->text.items);
}

static bcsg_svg_point svg_point_at(const bcsg_svg_data *data, bcsg_pixel_point point)
{
    return (bcsg_svg_point){(int64_t)llrint(point.x * data->grains_in_pixel) * data->grain,
                            (int64_t)llrint(point.y * data->grains_in_pixel) * data->grain};
}

bcsg_svg_point bcsg_svg_round_point(bcsg_svg_data *data, bcsg_pixel_point point)
{
    const int64_t grain =
        svg_grain_for(data->page_grain, data->base.shape_extent, SVG_GRAINS_ACROSS_SHAPE);
    if (grain != data->grain)
        data->grains_in_pixel = SVG_TICKS_IN_PIXEL / (double)grain;
    data->grain = grain;
    return svg_point_at(data, point);
}

static bool is_absolute_due(uint32_t *count)
{
    return ++*count % BCSG_SVG_MOST_RELATIVE == 0;
}

static void start_svg_subpath(bcsg_svg_data *data, bcsg_svg_point start)
{
    if (data->omits_first_move)
        data->first = start;
    else if (is_absolute_due(&data->move_count))
        add_svg_command(data, 'M', (const int64_t[]){start.x, start.y}, 2);
    else
        add_svg_command(data, 'm', (const int64_t[]){start.x - data->at.x, start.y - data->at.y},
                        2);
    data->omits_first_move = false;
    data->start = data->at = start;
    data->step_count = 0;
}

static void svg_move(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_svg_data *data = (bcsg_svg_data *)device;
    start_svg_subpath(data, bcsg_svg_round_point(data, to));
}

static void svg_line(bcsg_device *device, bcsg_pixel_point to)
{
    bcsg_svg_data *data = (bcsg_svg_data *)device;
    const bcsg_svg_point end = svg_point_at(data, to);
    const int64_t offset[] = {end.x - data->at.x, end.y - data->at.y};
    if (is_absolute_due(&data->step_count))
        add_svg_command(data, 'L', (const int64_t[]){end.x, end.y}, 2);
    else if (offset[1] == 0)
        add_svg_command(data, 'h', offset, 1);
    else if (offset[0] == 0)
        add_svg_command(data, 'v', offset + 1, 1);
    else
        add_svg_command(data, 'l', offset, 2);
    data->at = end;
}

static void svg_curve(bcsg_device *device, const bcsg_pixel_point controls_and_end[3])
{
    bcsg_svg_data *data = (bcsg_svg_data *)device;
    int64_t offsets[6];
    const bool is_absolute = is_absolute_due(&data->step_count);
    const bcsg_svg_point origin = is_absolute ? (bcsg_svg_point){0, 0} : data->at;
    for (size_t i = 0; i < 3; i++) {
        const bcsg_svg_point point = svg_point_at(data, controls_and_end[i]);
        offsets[2 * i] = point.x - origin.x;
        offsets[2 * i + 1] = point.y - origin.y;
    }
    add_svg_command(data, is_absolute ? 'C' : 'c', offsets, 6);
    data->at = svg_point_at(data, controls_and_end[2]);
}

static void svg_close(bcsg_device *device)
{
    bcsg_svg_data *data = (bcsg_svg_data *)device;
    add_svg_command(data, 'z', NULL, 0);
    data->at = data->start;
}

/* Two half circles. The chord is twice the rounded radius: were it any shorter, a viewer would put
 * the two centres visibly apart. */
static void svg_circle(bcsg_device *device, bcsg_pixel_point centre, double radius)
{
    bcsg_svg_data *data = (bcsg_svg_data *)device;
    const bcsg_svg_point middle = bcsg_svg_round_point(data, centre);
    const int64_t ticks = svg_ticks(radius, data->grain);
    start_svg_subpath(data, (bcsg_svg_point){middle.x - ticks, middle.y});
    for (int64_t side = 1; side >= -1; side -= 2)
        add_svg_command(data, 'a', (const int64_t[]){ticks, ticks, 0, 0, 0, side * 2 * ticks, 0},
                        7);
    svg_close(device);
}

void bcsg_svg_begin_data(bcsg_svg_data *data)
{
    data->at = (bcsg_svg_point){0, 0};
    data->implied_command = '\0';
    data->move_count = 0;
}

bcsg_svg_data bcsg_svg_data_for(const bcsg_page *page, bcsg_memory *memory)
{
    return (bcsg_svg_data){.base = {.move = svg_move,
                                    .line = svg_line,
                                    .curve = svg_curve,
                                    .close = svg_close,
                                    .circle = svg_circle},
                           .memory = memory,
                           .page_grain =
                               svg_grain_for(SVG_COARSEST_GRAIN, fmax(page->width, page->height),
                                             SVG_GRAINS_ACROSS_PAGE)};
}
