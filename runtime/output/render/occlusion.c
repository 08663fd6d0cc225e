/* A pass over the picture that paints nothing, and marks the tiles inside each large opaque disc or
 * convex polygon. */
#include "output/render/occlusion.h"

#include "base/maths.h"
#include "output/device_painter.h"
#include "output/outline_walk.h"

#include <math.h>

/* In pixels. The rim of a disc is soft. */
static const double edge_margin = 0.1;

typedef struct surveyor {
    bcsg_device base;
    bcsg_occlusion *occlusion;
    bcsg_box clip, page;
    uint64_t shape_count;
} surveyor;

bool bcsg_may_occlude(const bcsg_device_shape *shape)
{
    return (shape->ink.fill & 255) == 255 && shape->box.x1 - shape->box.x0 > 2 * BCSG_TILE &&
           shape->box.y1 - shape->box.y0 > 2 * BCSG_TILE &&
           (shape->radius > 0 || shape->corner_count > 2);
}

/* Narrows a span to what the shape holds of a level line. */
static void narrow_span(const bcsg_device_shape *shape, double y, double *left, double *right)
{
    double low = HUGE_VAL, high = -HUGE_VAL;
    if (shape->radius > 0) {
        const double down = y - shape->box.y0 - shape->radius;
        const double half = sqrt(bcsg_max(shape->radius * shape->radius - down * down, 0));
        low = shape->box.x0 + shape->radius - half;
        high = low + 2 * half;
    }
    for (size_t i = 0; i < shape->corner_count; i++) {
        const bcsg_pixel_point from = shape->corners[i ? i - 1 : shape->corner_count - 1],
                               to = shape->corners[i];
        if ((from.y < y) == (to.y < y))
            continue;
        const double x = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
        low = bcsg_min(low, x);
        high = bcsg_max(high, x);
    }
    *left = bcsg_max(*left, low + edge_margin);
    *right = bcsg_min(*right, high - edge_margin);
}

static bool count_shape(bcsg_device *device, const bcsg_device_shape *shape)
{
    (void)shape;
    ((surveyor *)device)->shape_count++;
    return true;
}

static void mark_covered_tiles(bcsg_device *device, const bcsg_device_shape *shape)
{
    const surveyor *self = (surveyor *)device;
    if (!bcsg_may_occlude(shape) || self->shape_count > UINT32_MAX)
        return;
    const bcsg_box box = bcsg_common_box(&shape->box, &self->clip);
    for (int32_t row = (int32_t)ceil(box.y0 / BCSG_TILE); (row + 1) * BCSG_TILE <= box.y1; row++) {
        double left = box.x0, right = box.x1;
        narrow_span(shape, row * BCSG_TILE - edge_margin, &left, &right);
        narrow_span(shape, (row + 1) * BCSG_TILE + edge_margin, &left, &right);
        if (left >= right)
            continue;
        uint32_t *covers = self->occlusion->covers + (ptrdiff_t)row * self->occlusion->columns;
        const int32_t end = (int32_t)(right / BCSG_TILE);
        for (int32_t column = (int32_t)ceil(left / BCSG_TILE); column < end; column++)
            covers[column] = (uint32_t)self->shape_count;
    }
}

static void note_clip(bcsg_device *device, const bcsg_box *box)
{
    surveyor *self = (surveyor *)device;
    self->clip = box ? bcsg_common_box(box, &self->page) : self->page;
}

static void ignore_ink(bcsg_device *device, const bcsg_ink *ink)
{
    (void)device, (void)ink;
}

static void ignore_point(bcsg_device *device, bcsg_pixel_point to)
{
    (void)device, (void)to;
}

static void ignore_curve(bcsg_device *device, const bcsg_pixel_point points[3])
{
    (void)device, (void)points;
}

static void ignore_close(bcsg_device *device)
{
    (void)device;
}

static void ignore_text(bcsg_device *device, const bcsg_caption *caption)
{
    (void)device, (void)caption;
}

bcsg_status bcsg_survey_occlusion(bcsg_occlusion *occlusion, const bcsg_picture *picture,
                                  const bcsg_page *page, bcsg_memory *memory)
{
    occlusion->columns = (int32_t)page->width / BCSG_TILE + 1;
    occlusion->rows = (int32_t)(page->height + BCSG_TILE - 1) / BCSG_TILE;
    occlusion->covers = bcsg_allocate(memory, (size_t)occlusion->columns * (size_t)occlusion->rows,
                                      sizeof *occlusion->covers);
    if (!occlusion->covers)
        return memory->refusal;
    surveyor self = {.base = {.begin_path = ignore_ink,
                              .end_path = ignore_ink,
                              .move = ignore_point,
                              .line = ignore_point,
                              .curve = ignore_curve,
                              .close = ignore_close,
                              .text = ignore_text,
                              .clip = note_clip,
                              .takes = count_shape,
                              .take = mark_covered_tiles,
                              .closes_seams = true},
                     .occlusion = occlusion,
                     .page = {0, 0, occlusion->columns * BCSG_TILE, occlusion->rows * BCSG_TILE}};
    return bcsg_draw_on_device(picture, page, &self.base, memory);
}

static int32_t tile_within(double at, int32_t count)
{
    return (int32_t)bcsg_min(bcsg_max(at / BCSG_TILE, 0), count - 1);
}

bool bcsg_narrow_to_visible(const bcsg_occlusion *occlusion, uint64_t number, bcsg_box *box)
{
    if (number > UINT32_MAX)
        return true;
    const int32_t first = tile_within(box->x0, occlusion->columns),
                  last = tile_within(box->x1, occlusion->columns),
                  bottom = tile_within(box->y1, occlusion->rows);
    bcsg_box visible = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (int32_t row = tile_within(box->y0, occlusion->rows); row <= bottom; row++) {
        const uint32_t *covers = occlusion->covers + (ptrdiff_t)row * occlusion->columns;
        uint32_t earliest = UINT32_MAX;
        for (int32_t column = first; column <= last; column++)
            earliest = covers[column] < earliest ? covers[column] : earliest;
        if (earliest > number)
            continue;
        int32_t left = first, right = last;
        while (covers[left] > number)
            left++;
        while (covers[right] > number)
            right--;
        visible = (bcsg_box){
            bcsg_min(visible.x0, left * BCSG_TILE), bcsg_min(visible.y0, row * BCSG_TILE),
            bcsg_max(visible.x1, (right + 1) * BCSG_TILE - 0.5), (row + 1) * BCSG_TILE - 0.5};
    }
    if (visible.x0 > visible.x1)
        return false;
    *box = bcsg_common_box(box, &visible);
    return box->x0 <= box->x1 && box->y0 <= box->y1;
}
