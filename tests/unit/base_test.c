/* The runtime's foundations, each against a formula or a naive replica. */
#include "base/index.h"
#include "base/maths.h"
#include "base/random.h"
#include "drawing/extent.h"
#include "drawing/pose.h"
#include "spaces/grid/listing.h"
#include "spaces/grid/outlines.h"

#include <CUnit/CUnit.h>
#include <string.h>

void add_base_tests(void);

static void random_numbers_are_splitmix64(void)
{
    /* The published first outputs for the seed 1234567. */
    uint64_t stream = 1234567;
    CU_ASSERT_EQUAL(bcsg_random_bits(&stream), UINT64_C(6457827717110365317));
    CU_ASSERT_EQUAL(bcsg_random_bits(&stream), UINT64_C(3203168211198807973));
    CU_ASSERT_EQUAL(bcsg_bits_below(UINT64_MAX, UINT32_MAX), UINT32_MAX - 1);
    CU_ASSERT_EQUAL(bcsg_bits_below(UINT64_C(1) << 63, 7), 3);
}

static void trigonometry_is_exact_where_it_can_be(void)
{
    for (int quarter = -8; quarter <= 8; quarter++) {
        const double sines[] = {0, 1, 0, -1};
        CU_ASSERT_EQUAL(bcsg_sin(90.0 * quarter), sines[(quarter + 8) % 4]);
        CU_ASSERT_EQUAL(bcsg_cos(90.0 * quarter), sines[(quarter + 9) % 4]);
    }
    CU_ASSERT_EQUAL(bcsg_sin(150), 0.5);
    CU_ASSERT_EQUAL(bcsg_cos(-60), 0.5);
    CU_ASSERT_EQUAL(bcsg_tan(45), 1);
    CU_ASSERT(isnan(bcsg_sin(INFINITY)));
    double worst = 0;
    for (int i = -10000; i <= 10000; i++) {
        const double degrees = i * 0.0731;
        const long double radians = degrees * 3.14159265358979323846264338L / 180;
        worst = fmax(worst, (double)fabsl(bcsg_sin(degrees) - sinl(radians)));
        worst = fmax(worst, (double)fabsl(bcsg_cos(degrees) - cosl(radians)));
    }
    CU_ASSERT(worst < 1e-15);
}

static void whole_numbers_allow_only_for_rounding(void)
{
    int64_t whole = 0;
    CU_ASSERT(bcsg_to_whole(0.1 * 30, &whole) && whole == 3);
    CU_ASSERT(bcsg_to_whole(-0x1p63, &whole) && whole == INT64_MIN);
    CU_ASSERT_FALSE(bcsg_to_whole(0x1p63, &whole));
    CU_ASSERT_FALSE(bcsg_to_whole(2.000001, &whole));
    CU_ASSERT_FALSE(bcsg_to_whole(NAN, &whole));
    CU_ASSERT_EQUAL(bcsg_remainder(-1, 3), 2);
}

static bool index_holds(const bcsg_index *index, uint32_t hash, uint32_t value)
{
    bcsg_search search = bcsg_index_search(index, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (found == value)
            return true;
    return false;
}

static void the_index_agrees_with_an_array(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    bcsg_index index = {0};
    bool present[300] = {false};
    uint64_t stream = 1;
    int disagreements = 0;
    for (int round = 0; round < 20000; round++) {
        const uint32_t value = bcsg_random_below(&stream, 300);
        const uint32_t hash = UINT32_MAX - value % 40; /* crowded, and wrapping round the end */
        disagreements += index_holds(&index, hash, value) != present[value];
        if (present[value])
            bcsg_index_remove(&index, hash, value);
        else
            disagreements += !bcsg_index_add(&memory, &index, hash, value);
        present[value] = !present[value];
    }
    CU_ASSERT_EQUAL(disagreements, 0);
    bcsg_release(&memory, index.slots);
    CU_ASSERT_EQUAL(memory.used, 0);
}

static void an_array_may_use_nearly_all_of_the_guard(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    memory.limit = 100000;
    BCSG_ARRAY(char) bytes = {NULL, 0, 0};
    while (BCSG_RESERVE(&memory, bytes, 1))
        bytes.items[bytes.count++] = 'x';
    CU_ASSERT(bytes.count > 95000 && memory.used <= memory.limit);
    CU_ASSERT_EQUAL(memory.refusal, BCSG_LIMIT);
    CU_ASSERT_PTR_NULL(bcsg_allocate(&memory, SIZE_MAX / 2, 4));
    bcsg_release(&memory, bytes.items);
}

static void colours_survive_hsl(void)
{
    uint64_t stream = 2;
    int changed = 0;
    for (int i = 0; i < 20000; i++) {
        const uint32_t rgba = (uint32_t)bcsg_random_bits(&stream);
        bcsg_pose pose = {.style = {.fill = bcsg_colour_from(rgba)}};
        bcsg_style_hue(&pose, 500);
        bcsg_style_hue(&pose, -140);
        changed += bcsg_rgba_of(pose.style.fill) != rgba;
    }
    CU_ASSERT_EQUAL(changed, 0);
    bcsg_pose pose = {.style = {.fill = bcsg_colour_from(0x000000ff)}};
    bcsg_style_hue(&pose, 120);
    bcsg_style_saturation(&pose, 7);
    bcsg_style_lightness(&pose, 0.25);
    CU_ASSERT_EQUAL(bcsg_rgba_of(pose.style.fill), 0x008000ff); /* CSS's green */
}

static void curves_are_measured_by_their_extremes(void)
{
    const bcsg_outline arch = {BCSG_ANY_PATH, 2, 4, (const uint8_t[]){BCSG_MOVE, BCSG_CURVE},
                               (const double[]){0, 0, 0, 4, 1, 4, 1, 0}};
    bcsg_extent extent = bcsg_empty_extent();
    extent.painter.shape(&extent.painter, &arch, &BCSG_IDENTITY, &(bcsg_ink){.fill = 255});
    CU_ASSERT_DOUBLE_EQUAL(extent.box.y1, 3, 1e-12);
    const bcsg_matrix broken = {1, 0, 0, 1, NAN, 0};
    extent.painter.shape(&extent.painter, &arch, &broken, &(bcsg_ink){.fill = 255});
    CU_ASSERT_EQUAL(extent.painter.status, BCSG_LIMIT);
}

static void cells_sort_into_reading_order(void)
{
    bcsg_cell cells[3000], scratch[3000];
    uint64_t stream = 3;
    for (size_t i = 0; i < 3000; i++)
        cells[i] =
            (bcsg_cell){(int32_t)bcsg_random_below(&stream, 5) - 2,
                        (int32_t)bcsg_random_below(&stream, 5) - 2, bcsg_random_below(&stream, 2)};
    CU_ASSERT_EQUAL_FATAL(bcsg_sort_cells(cells, 3000, scratch), 50);
    for (int32_t i = 0; i < 50; i++)
        CU_ASSERT(cells[i].y == 2 - i / 10 && cells[i].x == i / 2 % 5 - 2 &&
                  cells[i].label == (uint32_t)i % 2);
}

enum { SIDE = 300 };

/* Adds up how often outlines wind round each cell, from their vertical edges. */
typedef struct winding_counter {
    bcsg_painter painter;
    int outlines;
    int steps[SIDE][SIDE + 1];
} winding_counter;

static void count_windings(bcsg_painter *painter, const bcsg_outline *outline,
                           const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    (void)matrix;
    (void)ink;
    winding_counter *counter = (winding_counter *)painter;
    const double *first = outline->points, *next = outline->points;
    counter->outlines++;
    for (size_t i = 0; i < outline->verb_count; i++) {
        if (outline->verbs[i] == BCSG_MOVE) {
            first = next;
        } else {
            const double *from = next - 2, *to = outline->verbs[i] == BCSG_CLOSE ? first : next;
            for (int y = (int)fmin(from[1], to[1]); y < (int)fmax(from[1], to[1]); y++)
                counter->steps[y][(int)to[0]] += to[1] < from[1] ? 1 : -1;
        }
        next += outline->verbs[i] == BCSG_CLOSE ? 0 : 2;
    }
}

static void outlines_cover_exactly_their_cells(void)
{
    static bool filled[SIDE][SIDE];
    static bcsg_cell_run runs[SIDE * SIDE];
    static winding_counter counter = {.painter = {.shape = count_windings}};
    size_t count = 0;
    uint64_t stream = 4;
    for (int32_t y = 0; y < SIDE; y++) {
        for (int32_t x = 0; x < SIDE; x++) {
            filled[y][x] = y % 50 != 7 && bcsg_random_below(&stream, 2);
            if (filled[y][x] && x > 0 && filled[y][x - 1])
                runs[count - 1].x1 = x;
            else if (filled[y][x])
                runs[count++] = (bcsg_cell_run){255, y, x, x};
        }
    }
    bcsg_memory memory = bcsg_memory_from(NULL);
    CU_ASSERT_EQUAL(bcsg_paint_runs(runs, count, &counter.painter, &memory), BCSG_OK);
    CU_ASSERT_EQUAL(counter.outlines, 2); /* too many runs for one */
    int wrong = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0, winding = 0; x < SIDE; x++) {
            winding += counter.steps[y][x];
            wrong += filled[y][x] ? winding <= 0 : winding != 0;
        }
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

void add_base_tests(void)
{
    CU_pSuite suite = CU_add_suite("base", NULL, NULL);
    CU_ADD_TEST(suite, random_numbers_are_splitmix64);
    CU_ADD_TEST(suite, trigonometry_is_exact_where_it_can_be);
    CU_ADD_TEST(suite, whole_numbers_allow_only_for_rounding);
    CU_ADD_TEST(suite, the_index_agrees_with_an_array);
    CU_ADD_TEST(suite, an_array_may_use_nearly_all_of_the_guard);
    CU_ADD_TEST(suite, colours_survive_hsl);
    CU_ADD_TEST(suite, curves_are_measured_by_their_extremes);
    CU_ADD_TEST(suite, cells_sort_into_reading_order);
    CU_ADD_TEST(suite, outlines_cover_exactly_their_cells);
}
