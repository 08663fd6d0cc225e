/* The pixels of a PNG while it is painted, in the two layers that compositing.h explains. */
#ifndef BCSG_OUTPUT_RENDER_IMAGE_H
#define BCSG_OUTPUT_RENDER_IMAGE_H

#include "base/memory.h"
#include "output/render/strip.h"

enum { BCSG_STRIPS_IN_BLOCK = 8 };

typedef struct bcsg_lower_strip {
    uint16_t channels[4][BCSG_STRIP]; /* premultiplied blue, green, red and alpha */
    /* Which way the edge in the upper layer faces, in 240ths of a turn from 1; or 0. */
    uint8_t facings[BCSG_STRIP];
} bcsg_lower_strip;

/* Strips are numbered row by row. The caller sets all down to `memory`, and zeroes the rest. */
typedef struct bcsg_image {
    uint32_t *pixels; /* the upper layer: premultiplied ARGB, zeroed, in rows of whole strips */
    int32_t strips, rows;
    bool is_portable; /* uses no instruction that some processors lack */
    bcsg_memory *memory;
    bcsg_lower_strip **blocks; /* the lower layer; NULL where it is empty */
    bool uses_avx2;
    uint32_t paint_count;
    bcsg_status status;
} bcsg_image;

typedef struct bcsg_paint {
    uint32_t argb;
    float channels[4], alpha; /* from 0 to 1; the channels are those of the opaque colour */
    bool may_abut;            /* its shapes may share edges with others */
    float rounding;           /* what is added before rounding down */
} bcsg_paint;

/* Each paint rounds at another point, so that the errors of many specks or faint layers cancel. */
static inline bcsg_paint bcsg_next_paint(bcsg_image *image, uint32_t rgba, float alpha,
                                         bool may_abut)
{
    const uint32_t phase = image->paint_count++ * 0x9e3779b9U + 0x80000000U;
    const float unit = 1.0F / 255;
    return (bcsg_paint){rgba >> 8 | 0xff000000,
                        {(float)(rgba >> 8 & 255) * unit, (float)(rgba >> 16 & 255) * unit,
                         (float)(rgba >> 24) * unit, 1},
                        alpha,
                        may_abut,
                        0.01F + (float)(phase >> 16) * (0.98F / 65536)};
}

static inline size_t bcsg_strip_count(const bcsg_image *image)
{
    return (size_t)image->strips * (size_t)image->rows;
}

bool bcsg_open_image(bcsg_image *image);

bool bcsg_add_lower_block(bcsg_image *image, uint32_t block);

/* NULL where memory is short, which `status` then says. */
static inline bcsg_lower_strip *bcsg_lower_strip_at(bcsg_image *image, uint32_t strip)
{
    const uint32_t block = strip / BCSG_STRIPS_IN_BLOCK;
    if (!image->blocks[block] && !bcsg_add_lower_block(image, block))
        return NULL;
    return image->blocks[block] + strip % BCSG_STRIPS_IN_BLOCK;
}

#endif
