/* Painting through a mask, and the flattening of an image's layers. */
#include "output/render/compositing.h"

#include <stdlib.h>

enum { FACINGS = 240, MOST_FACING_GAP = 6, LEAST_EDGE_CONTRAST = 140 };

/* ---- Masks ---- */

/* 0 where the shape is too thin to tell. */
static uint8_t facing_at(const bcsg_image *image, const uint8_t *share, int32_t x, int32_t y)
{
    const ptrdiff_t pitch = (ptrdiff_t)image->strips * BCSG_STRIP;
    const int across = share[x + 1 < pitch] - share[-(x > 0)];
    const int down = share[y + 1 < image->rows ? pitch : 0] - share[y > 0 ? -pitch : 0];
    const int contrast = abs(across) + abs(down);
    if (contrast < LEAST_EDGE_CONTRAST)
        return 0;
    const int slant = down * (FACINGS / 4) / contrast;
    return (uint8_t)((across >= 0 ? FACINGS + slant : FACINGS / 2 - slant) % FACINGS + 1);
}

static bool face_alike(int first, int second)
{
    const int gap = abs(first - second);
    return first && second && (gap <= MOST_FACING_GAP || gap >= FACINGS - MOST_FACING_GAP);
}

/* Edges that face one way lie one over the other, and not side by side. So the new share is taken
 * from what the pixel holds, before it is added. */
static void uncover_stacked_edges(bcsg_image *image, const uint8_t *shares, int32_t column,
                                  int32_t row)
{
    const uint32_t strip = (uint32_t)(row * image->strips + column);
    uint32_t *pixels = image->pixels + (size_t)strip * BCSG_STRIP;
    for (int lane = 0; lane < BCSG_STRIP; lane++) {
        const uint32_t share = shares[lane], held = pixels[lane] >> 24;
        bcsg_lower_strip *lower = share % 255 ? bcsg_lower_strip_at(image, strip) : NULL;
        if (!lower)
            continue;
        const uint8_t facing = facing_at(image, shares + lane, column * BCSG_STRIP + lane, row);
        const bool is_stacked = held % 255 && face_alike(facing, lower->facings[lane]);
        const bool is_alone = held % 255 == 0 || (float)(held + share) > 255 + SHARE_TOLERANCE;
        lower->facings[lane] = is_stacked || is_alone ? facing : 0;
        if (!is_stacked)
            continue;
        const float kept = held > share ? (float)(held - share) / (float)held : 0;
        uint32_t rest = 0;
        for (int channel = 0; channel < 4; channel++)
            rest |= as_channel(channel_of(pixels[lane], channel) * kept + 0.5F, channel);
        pixels[lane] = rest;
    }
}

KERNEL void paint_mask_row(bcsg_image *image, const bcsg_mask *mask, const bcsg_paint *paint,
                           int32_t row)
{
    for (int32_t column = mask->first_strip; column < mask->end_strip; column++) {
        const uint32_t strip = (uint32_t)(row * image->strips + column);
        const uint8_t *shares = mask->shares + (size_t)strip * BCSG_STRIP;
        uint64_t all;
        memcpy(&all, shares, sizeof all);
        if (all == 0)
            continue;
        if (all == UINT64_MAX && paint->alpha >= 1) {
            uint32_t *pixels = image->pixels + (size_t)strip * BCSG_STRIP;
            const uint32_t argb = paint->argb;
            for (int lane = 0; lane < BCSG_STRIP; lane++)
                pixels[lane] = argb;
            continue;
        }
        if (paint->may_abut && paint->alpha >= 1)
            uncover_stacked_edges(image, shares, column, row);
        float areas[BCSG_STRIP];
        for (int lane = 0; lane < BCSG_STRIP; lane++)
            areas[lane] = (float)shares[lane] * (1.0F / 255);
        blend_strip(image, strip, areas, paint);
    }
}

KERNEL void paint_mask_rows(bcsg_image *image, const bcsg_mask *mask, const bcsg_paint *paint)
{
    /* A row is cleared once the next has looked at it. */
    for (int32_t row = mask->first_row; row <= mask->end_row; row++) {
        if (row < mask->end_row)
            paint_mask_row(image, mask, paint, row);
        if (row > mask->first_row)
            memset(mask->shares +
                       (size_t)((row - 1) * image->strips + mask->first_strip) * BCSG_STRIP,
                   0, (size_t)(mask->end_strip - mask->first_strip) * BCSG_STRIP);
    }
}

/* ---- Flattening ---- */

KERNEL void flatten_deep_strip(uint32_t *restrict pixels, const bcsg_lower_strip *restrict lower,
                               uint32_t ground)
{
    ACROSS_STRIP
    {
        const float upper_gap = 1 - channel_of(pixels[lane], 3) * (1.0F / 255);
        const float lower_gap = 1 - (float)lower->channels[3][lane] * (1.0F / 65535);
        uint32_t flat = 0;
        for (int channel = 0; channel < 4; channel++) {
            const float below = (float)lower->channels[channel][lane] * (1.0F / 257) +
                                channel_of(ground, channel) * lower_gap;
            flat |=
                as_channel(channel_of(pixels[lane], channel) + below * upper_gap + 0.5F, channel);
        }
        pixels[lane] = flat;
    }
}

/* Rounding may have left a channel above its alpha, so the sums saturate. */
KERNEL void put_on_ground(uint32_t *pixels, size_t count, uint32_t ground)
{
    const uint32_t mask = 0x00ff00ff, carries = 0x01000100;
    for (size_t i = 0; i < count; i++) {
        const uint32_t gap = 255 - (pixels[i] >> 24);
        uint32_t flat = 0;
        for (int shift = 0; shift <= 8; shift += 8) {
            const uint32_t product = (ground >> shift & mask) * gap + 0x00800080;
            const uint32_t sum =
                ((product + (product >> 8 & mask)) >> 8 & mask) + (pixels[i] >> shift & mask);
            flat |= ((sum | ((sum & carries) - ((sum & carries) >> 8))) & mask) << shift;
        }
        pixels[i] = flat;
    }
}

KERNEL void flatten_blocks(bcsg_image *image, uint32_t ground)
{
    const size_t total = bcsg_strip_count(image);
    for (size_t first = 0; first < total; first += BCSG_STRIPS_IN_BLOCK) {
        const size_t count =
            total - first < BCSG_STRIPS_IN_BLOCK ? total - first : BCSG_STRIPS_IN_BLOCK;
        bcsg_lower_strip *block = image->blocks[first / BCSG_STRIPS_IN_BLOCK];
        uint32_t *pixels = image->pixels + first * BCSG_STRIP;
        if (!block)
            put_on_ground(pixels, count * BCSG_STRIP, ground);
        for (size_t i = 0; block && i < count; i++)
            flatten_deep_strip(pixels + i * BCSG_STRIP, block + i, ground);
        bcsg_release(image->memory, block);
    }
}

#ifdef __x86_64__
#define WITH_AVX2 __attribute__((target("avx2")))
#else
#define WITH_AVX2
#endif

WITH_AVX2 static void paint_mask_with_avx2(bcsg_image *image, const bcsg_mask *mask,
                                           const bcsg_paint *paint)
{
    paint_mask_rows(image, mask, paint);
}

WITH_AVX2 static void flatten_with_avx2(bcsg_image *image, uint32_t ground)
{
    flatten_blocks(image, ground);
}

void bcsg_paint_mask(bcsg_image *image, const bcsg_mask *mask, const bcsg_paint *paint)
{
    if (image->uses_avx2)
        paint_mask_with_avx2(image, mask, paint);
    else
        paint_mask_rows(image, mask, paint);
}

void bcsg_flatten_image(bcsg_image *image, uint32_t background)
{
    const uint32_t alpha = background & 255;
    uint32_t ground = alpha << 24;
    for (int shift = 0; shift < 24; shift += 8)
        ground |= ((background >> (shift + 8) & 255) * alpha + 127) / 255 << shift;
    if (image->uses_avx2)
        flatten_with_avx2(image, ground);
    else
        flatten_blocks(image, ground);
    bcsg_release(image->memory, (void *)image->blocks);
}
