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

/* Adds `height` times the share of each pixel that lies right of a line from x = low to x = high.
 */
KERNEL void add_right_of_edge(float *restrict areas, float low, float high, float height)
{
    const float steepness = 1 / greater(high - low, 1e-6F);
    ACROSS_STRIP
    {
        const float most = lanes[lane] + 1 - low, least = lanes[lane] + 1 - high;
        const float full = share_of((most - 1) * steepness), empty = share_of(-least * steepness);
        const float partial = (1 - full - empty) * (share_of(most) + share_of(least)) / 2;
        areas[lane] += height * (full + partial);
    }
}

KERNEL void cover_edge(bcsg_coverage *coverage, const bcsg_fill *fill, fill_window window,
                       const float edge[4])
{
    const float top = lesser(edge[1], edge[3]), bottom = greater(edge[1], edge[3]);
    const float sign = edge[3] > edge[1] ? 1 : -1,
                slope = (edge[2] - edge[0]) / (edge[3] - edge[1]);
    const int32_t end = within((int32_t)bottom + 1, 0, window.end_row);
    for (int32_t row = within((int32_t)top, window.first_row, end); row < end; row++) {
        const float from = greater(top, (float)row), to = lesser(bottom, (float)row + 1);
        const float one = edge[0] + (from - edge[1]) * slope,
                    other = edge[0] + (to - edge[1]) * slope;
        const float low = lesser(one, other), high = greater(one, other);
        for (int32_t strip = within((int32_t)low / BCSG_STRIP, window.first_strip, INT32_MAX);
             strip < window.end_strip; strip++) {
            const float x = (float)(strip * BCSG_STRIP);
            add_right_of_edge(open_strip(coverage, fill->left + strip, fill->top + row), low - x,
                              high - x, sign * (to - from));
        }
    }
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
        coverage->slot_count + (uint32_t)(fill->strips * fill->rows) >= BCSG_MOST_OPEN_STRIPS)
        end_run(coverage);
    coverage->rgba = fill->rgba;
    coverage->alpha = fill->alpha;
    coverage->may_abut |= fill->may_abut;
    coverage->joins = fill->joins;
    const fill_window window = {within(-fill->left, 0, fill->strips),
                                within(coverage->image.strips - fill->left, 0, fill->strips),
                                within(-fill->top, 0, fill->rows),
                                within(coverage->image.rows - fill->top, 0, fill->rows)};
    if (fill->kind != BCSG_FILL_EDGES)
        cover_box_or_disc(coverage, fill, window);
    for (size_t i = 0; i < fill->edge_count; i++)
        cover_edge(coverage, fill, window, fill->numbers + 4 * i);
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
    if (!coverage->image.is_portable && __builtin_cpu_supports("avx2")) {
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
    if (coverage->slot_of_strip && coverage->strip_of_slot)
        coverage->areas = bcsg_allocate(memory, BCSG_MOST_OPEN_STRIPS, BCSG_STRIP * sizeof(float));
    return coverage->areas != NULL;
}

void bcsg_release_coverage(bcsg_coverage *coverage, bcsg_memory *memory)
{
    bcsg_release(memory, coverage->slot_of_strip);
    bcsg_release(memory, coverage->strip_of_slot);
    bcsg_release(memory, coverage->areas);
}
