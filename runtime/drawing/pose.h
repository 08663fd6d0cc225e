/* A pose is a frame and a style: what an item inherits, and what its adjustments change. */
#ifndef BCSG_DRAWING_POSE_H
#define BCSG_DRAWING_POSE_H

#include "drawing/matrix.h"

/* A fill stays in the model that last changed it. So `hue(120), saturation(1), lightness(.5)` turns
 * black to green, though black has no hue to remember, and a chain of mixes converts nothing. */
typedef struct bcsg_colour {
    /* Red, green and blue from 0 to 255, or degrees and two shares from 0 to 1; then alpha, from 0
     * to 255. As four alike, a C compiler can treat them as one vector. */
    float parts[4];
    uint32_t is_hsl;
} bcsg_colour;

/* It paints nothing, and yet differs from `none`, for a space whose lines have a colour by default.
 */
#define BCSG_UNSET_STROKE 0x100U

typedef struct bcsg_style {
    bcsg_colour fill;
    uint32_t stroke;
    float width; /* in the frame of what is drawn, or BCSG_HAIRLINE */
} bcsg_style;

typedef struct bcsg_pose {
    bcsg_matrix frame;
    bcsg_style style;
} bcsg_pose;

static inline bcsg_colour bcsg_colour_from(uint32_t rgba)
{
    return (bcsg_colour){{(float)(rgba >> 24), (float)(rgba >> 16 & 255), (float)(rgba >> 8 & 255),
                          (float)(rgba & 255)},
                         false};
}

/* Of a colour that is in HSL. */
bcsg_colour bcsg_as_rgb(bcsg_colour colour);

static inline uint32_t bcsg_rgba_of(bcsg_colour colour)
{
    if (colour.is_hsl)
        colour = bcsg_as_rgb(colour);
    /* A little over a half, so that an exact half rounds up whatever single precision did to it. */
    const float half = 0.5001F;
    int32_t bytes[4];
    for (int i = 0; i < 4; i++)
        bytes[i] = (int32_t)(colour.parts[i] + half);
    return (uint32_t)bytes[0] << 24 | (uint32_t)(bytes[1] << 16 | bytes[2] << 8 | bytes[3]);
}

/* Not-a-number counts as 0. */
static inline float bcsg_clamp(double value, double most)
{
    return (float)(value > 0 ? bcsg_min(value, most) : 0);
}

static inline void bcsg_transform(bcsg_pose *pose, bcsg_matrix inner)
{
    pose->frame = bcsg_compose(pose->frame, inner);
}

/* The two commonest cases of bcsg_transform. A C compiler may not drop a product with 0 by itself.
 */
static inline void bcsg_shift(bcsg_pose *pose, double x, double y)
{
    bcsg_matrix *frame = &pose->frame;
    frame->e = frame->a * x + frame->c * y + frame->e;
    frame->f = frame->b * x + frame->d * y + frame->f;
}

static inline void bcsg_stretch(bcsg_pose *pose, double x, double y)
{
    bcsg_matrix *frame = &pose->frame;
    frame->a *= x;
    frame->b *= x;
    frame->c *= y;
    frame->d *= y;
}

static inline void bcsg_style_fill(bcsg_pose *pose, uint32_t rgba)
{
    pose->style.fill = bcsg_colour_from(rgba);
}

static inline void bcsg_style_stroke(bcsg_pose *pose, uint32_t rgba)
{
    pose->style.stroke = rgba;
}

static inline void bcsg_style_width(bcsg_pose *pose, double width)
{
    pose->style.width = bcsg_clamp(width, 1e38);
}

static inline void bcsg_style_alpha(bcsg_pose *pose, double factor)
{
    pose->style.fill.parts[3] = bcsg_clamp(pose->style.fill.parts[3] * factor, 255);
}

static inline void bcsg_style_mix(bcsg_pose *pose, uint32_t rgba, double share)
{
    bcsg_colour *fill = &pose->style.fill;
    const bcsg_colour other = bcsg_colour_from(rgba);
    const float amount = bcsg_clamp(share, 1);
    if (fill->is_hsl)
        *fill = bcsg_as_rgb(*fill);
    for (int i = 0; i < 4; i++)
        fill->parts[i] += (other.parts[i] - fill->parts[i]) * amount;
}

void bcsg_style_hue(bcsg_pose *pose, double degrees);
void bcsg_style_saturation(bcsg_pose *pose, double change);
void bcsg_style_lightness(bcsg_pose *pose, double change);

/* Dark or light, to write on that ground. */
static inline uint32_t bcsg_pen_for(uint32_t ground)
{
    const bool is_dark = (ground & 255) > 127 && (ground >> 24) + (ground >> 16 & 255) * 2 < 460;
    return is_dark ? 0xf4f4f4ff : 0x333333ff;
}

/* The colour of the nth label that has none of its own. No two of the first hundred are alike. */
uint32_t bcsg_label_colour(size_t nth);

#endif
