/* SVG path data and numbers. Points are rounded to a grain that suits the page and the shape, and
 * kept as whole numbers of ticks. Path data is then relative, which is short, and the
 * differences are exact. Viewers add them up in single precision, so now and then one is absolute.
 */
#ifndef BCSG_OUTPUT_SVG_DATA_H
#define BCSG_OUTPUT_SVG_DATA_H

#include "base/writer.h"
#include "output/device.h"

typedef struct bcsg_svg_point {
    int64_t x, y;
} bcsg_svg_point;

enum { BCSG_SVG_NUMBER_LENGTH = 16 }; /* enough for anything within the fence */

typedef struct bcsg_svg_number {
    int64_t ticks;
    char text[BCSG_SVG_NUMBER_LENGTH + 4];
    uint8_t length;
    bool has_fraction;
    bool needs_space[2]; /* after a whole number, and after a fraction */
} bcsg_svg_number;

/* A device whose move, line, curve, close and circle add to `text`. */
typedef struct bcsg_svg_data {
    bcsg_device base;
    bcsg_memory *memory;
    BCSG_ARRAY(char) text;
    int64_t page_grain, grain; /* in ticks */
    double grains_in_pixel;
    bcsg_svg_point start, at;
    bool omits_first_move; /* and keeps where it leads in `first` instead */
    bcsg_svg_point first;
    char implied_command;            /* what bare numbers would mean here */
    uint32_t move_count, step_count; /* in the path, and in the subpath */
    bool after_number, after_fraction;
    bcsg_svg_number numbers[256];
} bcsg_svg_data;

bcsg_svg_data bcsg_svg_data_for(const bcsg_page *page, bcsg_memory *memory);
/* What is added next starts a path. */
void bcsg_svg_begin_data(bcsg_svg_data *data);
/* Rounded for a shape of the device's `shape_extent`. */
bcsg_svg_point bcsg_svg_round_point(bcsg_svg_data *data, bcsg_pixel_point point);
/* A width, in pixels, rounded to within half a percent. */
double bcsg_svg_round_width(const bcsg_svg_data *data, double width);

enum { BCSG_SVG_MOVE_SIZE = 64, BCSG_SVG_MOST_RELATIVE = 128 };
/* Writes "m" and the offset. Returns the end. */
char *bcsg_spell_svg_move(char *out, bcsg_svg_point from, bcsg_svg_point to);

void bcsg_put_svg_attribute(bcsg_writer *writer, const bcsg_svg_data *data, const char *name,
                            double value);
/* Writes `<path`, the ink, and ` d="`. */
void bcsg_put_svg_path_head(bcsg_writer *writer, const bcsg_svg_data *data, const bcsg_ink *ink);
void bcsg_put_svg_colour(bcsg_writer *writer, bool is_fill, uint32_t rgba, float excess);

#endif
