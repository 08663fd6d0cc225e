/* Every inner loop runs over one strip and has no branch, so the compiler makes vectors of it. The
 * whole is compiled twice on x86-64, once for AVX2, and the two give the same bytes. */
#include "output/render/coverage.h"

#include "output/render/compositing.h"

#include <math.h>
#include <stdlib.h>

/* Below this radius a disc is spread as a square of its area. */
static const float smallest_round_disc = 0.6F, root_of_pi = 1.7724539F;
static const float lanes[BCSG_STRIP] = {0, 1, 2, 3, 4, 5, 6, 7};

KERNEL float share_of(float value)
{
    return lesser(greater(value, 0), 1);
}

KERNEL int32_t within(int32_t value, int32_t low, int32_t high)
{
    value = value > low ? value : low;
    return value < high ? value : high;
}

KERNEL float *open_strip(bcsg_coverage *coverage, int32_t strip, int32_t row)
{
    const uint32_t index = (uint32_t)(row * coverage->image.strips + strip);
    size_t slot = coverage->slot_of_strip[index];
    if (slot == 0) {
        slot = ++coverage->slot_count;
        coverage->strip_of_slot[slot] = index;
        coverage->slot_of_strip[index] = (uint16_t)slot;
        __builtin_prefetch(coverage->image.pixels + (size_t)index * BCSG_STRIP, 1);
    }
    return coverage->areas + slot * BCSG_STRIP;
}

KERNEL void take_areas(float *restrict covered, float *restrict areas)
{
    ACROSS_STRIP
    {
        covered[lane] = lesser(fabsf(areas[lane]), 1);
        areas[lane] = 0;
    }
}

KERNEL void blend_run(bcsg_coverage *coverage, const bcsg_paint *paint)
{
    for (uint32_t slot = 1; slot <= coverage->slot_count; slot++) {
        const uint32_t index = coverage->strip_of_slot[slot];
        float covered[BCSG_STRIP];
        coverage->slot_of_strip[index] = 0;
        take_areas(covered, coverage->areas + slot * BCSG_STRIP);
        blend_strip(&coverage->image, index, covered, paint);
    }
}

KERNEL void end_run(bcsg_coverage *coverage)
{
    /* Opaque discs get a loop of their own, with nothing else in it. */
    if (coverage->alpha >= 1 && !coverage->may_abut) {
        blend_run(coverage, &(bcsg_paint){.argb = coverage->rgba >> 8 | 0xff000000, .alpha = 1});
    } else {
        const bcsg_paint paint =
            bcsg_next_paint(&coverage->image, coverage->rgba, coverage->alpha, coverage->may_abut);
        blend_run(coverage, &paint);
    }
    coverage->slot_count = 0;
    coverage->may_abut = false;
}

/* The strips and rows of a fill that lie on the image, counted from its own first. */
typedef struct fill_window {
    int32_t first_strip, end_strip, first_row, end_row;
} fill_window;

_Static_assert((int)BCSG_TILE == BCSG_STRIP, "a strip lies in one tile");

KERNEL bool is_painted_over(const bcsg_fill *fill, int32_t strip, int32_t row)
{
    const bcsg_occlusion *occlusion = fill->occlusion;
    return occlusion && occlusion->covers[(fill->top + row) / BCSG_TILE * occlusion->columns +
                                          fill->left + strip] > fill->number;
}

/* The slopes of a window, with a row and a column to spare on each side for what falls outside. */
KERNEL int32_t slope_pitch(fill_window window)
{
    return (window.end_strip - window.first_strip + 1) * BCSG_STRIP;
}

/* Walks the pixels that the edge crosses. In each, the width that it spans is shared between that
 * pixel and the one below, so that a sum down the column gives the area under the edge. */
KERNEL void add_slopes(float *restrict slopes, fill_window window, const float *restrict edge)
{
    const int32_t pitch = slope_pitch(window), rows = window.end_row - window.first_row;
    const float left = (float)(window.first_strip * BCSG_STRIP), top = (float)window.first_row;
    const float x = edge[0] - left, y = edge[1] - top, across = edge[2] - edge[0],
                down = edge[3] - edge[1];
    const float first_x = floorf(x), first_y = floorf(y);
    const int32_t steps =
        (int32_t)(fabsf(floorf(x + across) - first_x) + fabsf(floorf(y + down) - first_y));
    const int32_t column_step = across > 0 ? 1 : -1, row_step = down > 0 ? 1 : -1;
    const float column_time = 1 / greater(fabsf(across), 1e-12F),
                row_time = 1 / greater(fabsf(down), 1e-12F);
    float next_column = (across > 0 ? first_x + 1 - x : x - first_x) * column_time;
    float next_row = (down > 0 ? first_y + 1 - y : down < 0 ? y - first_y : 1) * row_time;
    int32_t column = (int32_t)first_x, row = (int32_t)first_y;
    float time = 0;
    for (int32_t step = 0; step <= steps; step++) {
        const float next = step < steps ? lesser(lesser(next_column, next_row), 1) : 1;
        const int32_t kept_row = within(row, 0, rows);
        const float width = (time - next) * across;
        const float below = width * share_of(y + down * 0.5F * (time + next) - (float)kept_row);
        float *slope =
            slopes + kept_row * pitch + ((uint32_t)column < (uint32_t)pitch ? column : pitch - 1);
        slope[0] += width - below;
        slope[pitch] += below;
        const int32_t turns_column = next_column < next_row;
        column += column_step & -turns_column;
        row += row_step & (turns_column - 1);
        next_column += column_time * (float)turns_column;
        next_row += row_time * (float)(1 - turns_column);
        time = next;
    }
}

/* Adds a strip's slopes to the sums above it, and clears them. Returns whether any area is there.
 */
KERNEL bool sum_slopes(float *restrict sums, float *restrict slopes)
{
    uint32_t is_covered[BCSG_STRIP];
    ACROSS_STRIP
    {
        sums[lane] += slopes[lane];
        slopes[lane] = 0;
        is_covered[lane] = fabsf(sums[lane]) > 1e-5F;
    }
    return has_any(is_covered);
}

KERNEL void add_areas(float *restrict areas, const float *restrict more)
{
    ACROSS_STRIP
    {
        areas[lane] += more[lane];
    }
}

KERNEL void cover_edges(bcsg_coverage *coverage, const bcsg_fill *fill, fill_window window)
{
    const int32_t pitch = slope_pitch(window);
    float *slopes = coverage->slopes, sums[BCSG_MOST_FILL_STRIPS * BCSG_STRIP];
    for (size_t i = 0; i < fill->edge_count; i++)
        add_slopes(slopes, window, fill->numbers + 4 * i);
    for (int32_t strip = 0; strip < window.end_strip - window.first_strip; strip++)
        memset(sums + strip * BCSG_STRIP, 0, BCSG_STRIP * sizeof *sums);
    for (int32_t row = window.first_row; row < window.end_row; row++, slopes += pitch) {
        for (int32_t strip = window.first_strip, at = 0; strip < window.end_strip;
             strip++, at += BCSG_STRIP)
            if (sum_slopes(sums + at, slopes + at) && !is_painted_over(fill, strip, row))
                add_areas(open_strip(coverage, fill->left + strip, fill->top + row), sums + at);
        memset(slopes + pitch - BCSG_STRIP, 0, BCSG_STRIP * sizeof *slopes);
    }
    for (int32_t at = 0; at < 2 * pitch; at += BCSG_STRIP)
        memset(slopes + at, 0, BCSG_STRIP * sizeof *slopes);
}

KERNEL void find_squared_distances(float *restrict across, float x)
{
    ACROSS_STRIP
    {
        across[lane] = (lanes[lane] + 0.5F - x) * (lanes[lane] + 0.5F - x);
    }
}

/* The rim falls off over one pixel, which would add π/12 to the area: `reach` makes up for that. */
KERNEL void add_disc(float *restrict areas, const float *restrict across, float down, float reach)
{
    ACROSS_STRIP
    {
        areas[lane] += share_of(reach - sqrtf(across[lane] + down * down));
    }
}

KERNEL void find_widths(float *restrict across, float left, float right)
{
    ACROSS_STRIP
    {
        across[lane] = share_of(right - lanes[lane]) - share_of(left - lanes[lane]);
    }
}

KERNEL void add_box(float *restrict areas, const float *restrict across, float height)
{
    ACROSS_STRIP
    {
        areas[lane] += height * across[lane];
    }
}

KERNEL void cover_box_or_disc(bcsg_coverage *coverage, const bcsg_fill *fill, fill_window window)
{
    const float *box = fill->numbers, radius = (box[2] - box[0]) / 2;
    const bool is_disc = fill->kind == BCSG_FILL_DISC;
    const bool is_round = is_disc && radius >= smallest_round_disc;
    const float inset = is_disc ? radius * (1 - root_of_pi / 2) : 0;
    const float reach = is_round ? sqrtf(radius * radius - 1.0F / 12) + 0.5F : 0;
    const float top = box[1] + inset, bottom = box[3] - inset;
    for (int32_t strip = window.first_strip; strip < window.end_strip; strip++) {
        const float x = (float)(strip * BCSG_STRIP);
        float across[BCSG_STRIP];
        if (is_round)
            find_squared_distances(across, box[0] + radius - x);
        else
            find_widths(across, box[0] + inset - x, box[2] - inset - x);
        for (int32_t row = window.first_row; row < window.end_row; row++) {
            if (is_painted_over(fill, strip, row))
                continue;
            float *areas = open_strip(coverage, fill->left + strip, fill->top + row);
            if (is_round)
                add_disc(areas, across, box[1] + radius - 0.5F - (float)row, reach);
            else
                add_box(areas, across,
                        greater(lesser(bottom, (float)row + 1) - greater(top, (float)row), 0));
        }
    }
}

KERNEL void cover_fill(bcsg_coverage *restrict coverage, const bcsg_fill *restrict fill)
{
    if (fill->rgba != coverage->rgba || !fill->joins || !coverage->joins ||
        coverage->slot_count + (uint32_t)(fill->strips * (fill->end_row - fill->first_row)) >=
            BCSG_MOST_OPEN_STRIPS)
        end_run(coverage);
    coverage->rgba = fill->rgba;
    coverage->alpha = fill->alpha;
    coverage->may_abut |= fill->may_abut;
    coverage->joins = fill->joins;
    const fill_window window = {
        within(-fill->left, 0, fill->strips),
        within(coverage->image.strips - fill->left, 0, fill->strips),
        within(-fill->top, fill->first_row, fill->end_row),
        within(coverage->image.rows - fill->top, fill->first_row, fill->end_row)};
    if (fill->kind != BCSG_FILL_EDGES)
        cover_box_or_disc(coverage, fill, window);
    else if (fill->edge_count > 0)
        cover_edges(coverage, fill, window);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void cover_with_avx2(bcsg_coverage *restrict coverage,
                                                            const bcsg_fill *restrict fill)
{
    cover_fill(coverage, fill);
}
#endif

static __attribute__((noinline)) void cover_portably(bcsg_coverage *restrict coverage,
                                                     const bcsg_fill *restrict fill)
{
    cover_fill(coverage, fill);
}

void bcsg_cover(bcsg_coverage *coverage, const bcsg_fill *fill)
{
#ifdef __x86_64__
    if (coverage->image.uses_avx2) {
        cover_with_avx2(coverage, fill);
        return;
    }
#endif
    cover_portably(coverage, fill);
}

bool bcsg_open_coverage(bcsg_coverage *coverage, bcsg_memory *memory)
{
    coverage->slot_of_strip = bcsg_allocate(
        memory, (size_t)coverage->image.strips * (size_t)coverage->image.rows, sizeof(uint16_t));
    coverage->strip_of_slot = bcsg_allocate(memory, BCSG_MOST_OPEN_STRIPS, sizeof(uint32_t));
    coverage->slopes =
        bcsg_allocate(memory, 2 * (BCSG_MOST_BAND_STRIPS + BCSG_MOST_FILL_STRIPS + 1),
                      BCSG_STRIP * sizeof(float));
    if (coverage->slot_of_strip && coverage->strip_of_slot && coverage->slopes)
        coverage->areas = bcsg_allocate(memory, BCSG_MOST_OPEN_STRIPS, BCSG_STRIP * sizeof(float));
    return coverage->areas != NULL;
}

void bcsg_release_coverage(bcsg_coverage *coverage, bcsg_memory *memory)
{
    bcsg_release(memory, coverage->slot_of_strip);
    bcsg_release(memory, coverage->strip_of_slot);
    bcsg_release(memory, coverage->areas);
    bcsg_release(memory, coverage->slopes);
}
