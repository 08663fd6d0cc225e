/* The primitives. A restyled label keeps the colour of the first shape that its `draw` paints, or
 * the shapes and not the colours. */
#include "drawing/brush.h"

#include "base/hints.h"

/* How far a quarter circle's control points lie from its ends, for a radius of a half. */
#define DISC_HANDLE 0.2761423749153967

static const uint8_t square_verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_LINE, BCSG_CLOSE};
static const double square_points[] = {0, 0, 1, 0, 1, 1, 0, 1};
const bcsg_outline bcsg_square_outline = {BCSG_CONVEX, 5, 4, square_verbs, square_points};

static const uint8_t triangle_verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_CLOSE};
static const double triangle_points[] = {0, 0, 1, 0, 0.5, 1};
const bcsg_outline bcsg_triangle_outline = {BCSG_CONVEX, 4, 3, triangle_verbs, triangle_points};

static const uint8_t circle_verbs[] = {BCSG_MOVE,  BCSG_CURVE, BCSG_CURVE,
                                       BCSG_CURVE, BCSG_CURVE, BCSG_CLOSE};
// clang-format off
static const double circle_points[] = {
    1, 0.5,
    1, 0.5 + DISC_HANDLE,  0.5 + DISC_HANDLE, 1,  0.5, 1,
    0.5 - DISC_HANDLE, 1,  0, 0.5 + DISC_HANDLE,  0, 0.5,
    0, 0.5 - DISC_HANDLE,  0.5 - DISC_HANDLE, 0,  0.5, 0,
    0.5 + DISC_HANDLE, 0,  1, 0.5 - DISC_HANDLE,  1, 0.5};
// clang-format on
const bcsg_outline bcsg_circle_outline = {BCSG_DISC, 6, 13, circle_verbs, circle_points};

/* Of 255. Anything fainter is not painted, so a shape that fades for ever ends somewhere. */
static const float faintest_alpha = 255e-5F / 2;

static bool colour_shows(uint32_t rgba)
{
    return (rgba & 255) != 0;
}

static BCSG_INLINE bcsg_ink ink_of_pose(const bcsg_brush *brush, const bcsg_pose *pose)
{
    const bcsg_style *style = &pose->style;
    bcsg_ink ink = {
        .fill = bcsg_rgba_of(style->fill), .stroke = style->stroke, .width = BCSG_HAIRLINE};
    const float alpha = style->fill.parts[3];
    if (alpha < 254.5F && alpha > faintest_alpha) {
        ink.fill |= !colour_shows(ink.fill);
        ink.fill_excess = alpha - (float)(ink.fill & 255);
    }
    if (brush->restyling.has_fill && colour_shows(ink.fill)) {
        ink.fill = brush->restyling.fill;
        ink.fill_excess = 0;
    }
    if (style->width >= 0)
        ink.width = style->width * bcsg_frame_size(&pose->frame);
    return ink;
}

static BCSG_INLINE void paint_with_ink(bcsg_brush *brush, const bcsg_outline *outline,
                                       const bcsg_matrix *frame, bcsg_ink ink)
{
    if (ink.width == 0)
        ink.stroke = 0;
    if (!colour_shows(ink.fill) && !colour_shows(ink.stroke))
        return;
    if (brush->restyling.has_shape) {
        static const bcsg_outline *const primitives[] = {&bcsg_square_outline, &bcsg_circle_outline,
                                                         &bcsg_triangle_outline};
        if (brush->is_spent)
            return;
        brush->is_spent = true;
        outline = primitives[brush->restyling.shape];
        frame = &brush->pose->frame;
    }
    brush->painter->shape(brush->painter, outline, frame, &ink);
}

void bcsg_paint_outline(bcsg_brush *brush, const bcsg_pose *pose, const bcsg_outline *outline)
{
    paint_with_ink(brush, outline, &pose->frame, ink_of_pose(brush, pose));
}

void bcsg_paint_line(bcsg_brush *brush, const bcsg_pose *pose, const bcsg_outline *outline)
{
    bcsg_ink ink = ink_of_pose(brush, pose);
    if (!colour_shows(ink.stroke) || brush->restyling.has_fill) {
        ink.stroke = brush->restyling.has_fill ? brush->restyling.fill : ink.fill;
        ink.stroke_excess = ink.fill_excess;
    }
    ink.fill = 0;
    ink.fill_excess = 0;
    paint_with_ink(brush, outline, &pose->frame, ink);
}

void bcsg_paint_rect(bcsg_brush *brush, const bcsg_pose *pose, const double *arguments)
{
    const bcsg_matrix box = {arguments[2], 0, 0, arguments[3], arguments[0], arguments[1]};
    const bcsg_matrix frame = bcsg_compose(pose->frame, box);
    paint_with_ink(brush, &bcsg_square_outline, &frame, ink_of_pose(brush, pose));
}

void bcsg_paint_circle(bcsg_brush *brush, const bcsg_pose *pose, const double *arguments)
{
    const double radius = arguments[2];
    const bcsg_matrix box = {2 * radius,           0, 0, 2 * radius, arguments[0] - radius,
                             arguments[1] - radius};
    const bcsg_matrix frame = bcsg_compose(pose->frame, box);
    paint_with_ink(brush, &bcsg_circle_outline, &frame, ink_of_pose(brush, pose));
}

void bcsg_brush_fail(bcsg_brush *brush, const struct bcsg_place *place, const char *fault)
{
    bcsg_painter *painter = brush->painter;
    if (painter->status != BCSG_OK)
        return;
    painter->status = BCSG_LIMIT;
    painter->fault_place = place;
    painter->fault = fault;
}

bcsg_range bcsg_brush_range(bcsg_brush *brush, double from, double to)
{
    int64_t first = 1, last = 0;
    if (!bcsg_to_whole(from, &first) || !bcsg_to_whole(to, &last))
        brush->painter->status = BCSG_INVALID;
    return (bcsg_range){(double)first, (double)last};
}

bool bcsg_brush_may_turn(bcsg_brush *brush, const bcsg_range *range)
{
    if (range->next <= range->last && ++brush->turns > BCSG_MOST_TURNS)
        brush->painter->status = BCSG_INVALID;
    return range->next <= range->last && brush->painter->status == BCSG_OK;
}
