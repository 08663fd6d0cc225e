/* Puts colour into an image, given the share of each pixel that it covers.
 *
 * Two shapes that each cover half of a pixel cover all of it, but one blended over the other leaves
 * a quarter of the ground: a seam. So an image has two layers. In the upper one, alpha is the share
 * that opaque shapes cover, and shares add up. What is overlapped or translucent goes to the lower
 * one, which has 16 bits to a channel and exists only where it is needed. The background comes
 * last.
 *
 * The kernels are inline, to be compiled for each processor along with their callers. */
#ifndef BCSG_OUTPUT_RENDER_COMPOSITING_H
#define BCSG_OUTPUT_RENDER_COMPOSITING_H

#include "output/render/image.h"

#include <string.h>

/* Of 255: by how much the shares of a pixel may miss the whole through rounding. Cairo puts
 * corners on fifteenths of a pixel. */
#define SHARE_TOLERANCE 19.0F
/* Below this a translucent colour would be lost in the 8 bits of the upper layer. */
#define FAINT_ALPHA 0.06F

/* The share of each pixel that a path covers, of 255, in rows as long as the image's. */
typedef struct bcsg_mask {
    uint8_t *shares;
    int32_t first_strip, end_strip, first_row, end_row; /* all else is 0 */
} bcsg_mask;

/* Paints through the mask, and clears it. */
void bcsg_paint_mask(bcsg_image *image, const bcsg_mask *mask, const bcsg_paint *paint);

/* Leaves the finished picture in `pixels`, and releases all else. */
void bcsg_flatten_image(bcsg_image *image, uint32_t background);

KERNEL float channel_of(uint32_t pixel, int channel)
{
    return (float)(int32_t)(pixel >> 8 * channel & 255);
}

KERNEL uint32_t as_channel(float value, int channel)
{
    return (uint32_t)(int32_t)lesser(value, 255) << 8 * channel;
}

KERNEL uint16_t as_deep_channel(float value)
{
    return (uint16_t)(int32_t)lesser(value + 0.5F, 65535);
}

KERNEL bool has_any(const uint32_t *lanes)
{
    uint64_t words[BCSG_STRIP / 2];
    memcpy(words, lanes, sizeof words);
    return (words[0] | words[1] | words[2] | words[3]) != 0;
}

/* The usual "over", two channels at a time in one 32-bit lane. */
KERNEL void blend_over(uint32_t *restrict pixels, const float *restrict areas, uint32_t argb)
{
    const uint32_t mask = 0x00ff00ff, even = argb & mask, odd = argb >> 8 & mask;
    ACROSS_STRIP
    {
        const uint32_t share = (uint32_t)(int32_t)(areas[lane] * 256 + 0.5F);
        const uint32_t below = pixels[lane], rest = 256 - share;
        const uint32_t low = (below & mask) * rest + even * share + 0x00800080;
        const uint32_t high = (below >> 8 & mask) * rest + odd * share + 0x00800080;
        pixels[lane] = (low >> 8 & mask) | (high & ~mask);
    }
}

/* Moves `weights` times the upper layer onto the lower, and clears it where that is not 0. */
KERNEL void move_down(uint32_t *restrict pixels, bcsg_lower_strip *restrict lower,
                      const float *restrict weights)
{
    for (int channel = 0; channel < 4; channel++) {
        ACROSS_STRIP
        {
            const float rest = 1 - channel_of(pixels[lane], 3) * weights[lane] * (1.0F / 255);
            lower->channels[channel][lane] =
                as_deep_channel(channel_of(pixels[lane], channel) * weights[lane] * 257 +
                                (float)lower->channels[channel][lane] * rest);
        }
    }
    ACROSS_STRIP
    {
        pixels[lane] = weights[lane] > 0 ? 0 : pixels[lane];
    }
}

/* Adds `shares`, of 255, to the upper layer. Where they do not fit, what was there is taken to
 * fill the rest of the pixel, and goes below. */
KERNEL void blend_beside(bcsg_image *image, uint32_t strip, const float *restrict shares,
                         const bcsg_paint *restrict paint)
{
    uint32_t *restrict pixels = image->pixels + (size_t)strip * BCSG_STRIP;
    uint32_t overflows[BCSG_STRIP], is_shared[BCSG_STRIP];
    ACROSS_STRIP
    {
        const float held = channel_of(pixels[lane], 3);
        is_shared[lane] = (held > 0) & (shares[lane] > 0) & (shares[lane] < 255);
        overflows[lane] =
            is_shared[lane] & ((held >= 255) | (held + shares[lane] > 255 + SHARE_TOLERANCE));
    }
    bcsg_lower_strip *lower = has_any(overflows) ? bcsg_lower_strip_at(image, strip) : NULL;
    if (lower) {
        float weights[BCSG_STRIP];
        ACROSS_STRIP
        {
            weights[lane] =
                (float)(int32_t)overflows[lane] * 255 / greater(channel_of(pixels[lane], 3), 1);
        }
        move_down(pixels, lower, weights);
    }
    const float blue = paint->channels[0], green = paint->channels[1], red = paint->channels[2];
    const float rounding = paint->rounding;
    ACROSS_STRIP
    {
        const uint32_t pixel = shares[lane] < 255 ? pixels[lane] : 0;
        const float held = channel_of(pixel, 3), sum = held + shares[lane];
        const bool closes = (held > 0) & (shares[lane] > 0) & (sum >= 255 - SHARE_TOLERANCE);
        const float share = closes ? 255 - held : shares[lane];
        pixels[lane] = as_channel(channel_of(pixel, 0) + share * blue + rounding, 0) |
                       as_channel(channel_of(pixel, 1) + share * green + rounding, 1) |
                       as_channel(channel_of(pixel, 2) + share * red + rounding, 2) |
                       as_channel(held + share, 3);
    }
}

/* Tints what the upper layer holds, and leaves its share as it is. */
KERNEL void tint_upper(uint32_t *restrict pixels, const float *restrict areas,
                       const bcsg_paint *restrict paint)
{
    ACROSS_STRIP
    {
        const float held = channel_of(pixels[lane], 3), share = areas[lane] * paint->alpha;
        uint32_t tinted = pixels[lane] & 0xff000000;
        for (int channel = 0; channel < 3; channel++) {
            const float old = channel_of(pixels[lane], channel);
            tinted |=
                as_channel(old + (paint->channels[channel] * held - old) * share + 0.5F, channel);
        }
        pixels[lane] = tinted;
    }
}

KERNEL void blend_translucent(bcsg_image *image, uint32_t strip, const float *restrict areas,
                              const bcsg_paint *restrict paint)
{
    uint32_t *restrict pixels = image->pixels + (size_t)strip * BCSG_STRIP;
    bcsg_lower_strip *restrict lower = bcsg_lower_strip_at(image, strip);
    if (!lower)
        return;
    if (has_any(pixels)) {
        const uint32_t least_moved = paint->alpha < FAINT_ALPHA ? 0 : 255;
        float weights[BCSG_STRIP];
        ACROSS_STRIP
        {
            weights[lane] = ((pixels[lane] >> 24 >= least_moved) & (areas[lane] > 0)) ? 1 : 0;
        }
        move_down(pixels, lower, weights);
        tint_upper(pixels, areas, paint);
    }
    const float rounding = paint->rounding - 0.5F;
    for (int channel = 0; channel < 4; channel++) {
        const float wanted = paint->channels[channel] * 65535;
        ACROSS_STRIP
        {
            const float old = lower->channels[channel][lane];
            lower->channels[channel][lane] =
                as_deep_channel(old + (wanted - old) * areas[lane] * paint->alpha + rounding);
        }
    }
}

/* `areas` are from 0 to 1. */
KERNEL void blend_strip(bcsg_image *image, uint32_t strip, const float *restrict areas,
                        const bcsg_paint *restrict paint)
{
    if (paint->alpha < 1) {
        blend_translucent(image, strip, areas, paint);
    } else if (paint->may_abut) {
        float shares[BCSG_STRIP];
        ACROSS_STRIP
        {
            shares[lane] = (float)(int32_t)(areas[lane] * 255 + paint->rounding);
        }
        blend_beside(image, strip, shares, paint);
    } else {
        blend_over(image->pixels + (size_t)strip * BCSG_STRIP, areas, paint->argb);
    }
}

#endif
