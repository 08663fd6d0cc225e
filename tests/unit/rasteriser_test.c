/* The fast way to an image, held to cairo. The tolerances are those of docs/performance.md. */
#include "base/random.h"
#include "drawing/brush.h"
#include "output/render/cairo_painter.h"
#include "sketch.h"

#include <CUnit/CUnit.h>
#include <stdlib.h>
#include <string.h>

void add_rasteriser_tests(void);

enum { SIDE = 400, PIXEL_COUNT = SIDE * SIDE, SHAPE_COUNT = 5000 };

static const uint8_t star_verbs[] = {BCSG_MOVE, BCSG_LINE, BCSG_LINE, BCSG_LINE, BCSG_CURVE};
static const double star_points[] = {.5, 1, .2, 0, 1, .6, 0, .6, .8, 0, 1, 0, .9, .4};
static const bcsg_outline star = {BCSG_ANY_PATH, 5, 7, star_verbs, star_points};

typedef struct crowd {
    double size; /* in the sketch's units, of which a pixel is a quarter */
    uint32_t alpha, colours, background;
    double stroke_width; /* of every shape, where it is not 0 */
    bool has_no_fill;
} crowd;

static sketch_shape random_shape(uint64_t *stream, const crowd *wanted)
{
    const bcsg_outline *const outlines[] = {&bcsg_square_outline, &bcsg_circle_outline,
                                            &bcsg_triangle_outline, &star};
    const double size = wanted->size * (0.3 + bcsg_random_fraction(stream));
    bcsg_matrix matrix = bcsg_translation(bcsg_random_fraction(stream) * 120 - 10, 0);
    matrix.f = bcsg_random_fraction(stream) * 120 - 10;
    matrix = bcsg_compose(matrix, bcsg_rotation(bcsg_random_below(stream, 12) * 30.0));
    const double stretches[] = {1, 1, -1, 0.5};
    matrix =
        bcsg_compose(matrix, bcsg_scaling(size, size * stretches[bcsg_random_below(stream, 4)]));
    const uint32_t colour = bcsg_label_colour(bcsg_random_below(stream, wanted->colours));
    const uint32_t stroke =
        bcsg_random_below(stream, 200) == 0 || wanted->stroke_width > 0 ? RED : 0;
    return (sketch_shape){outlines[bcsg_random_below(stream, 4)],
                          matrix,
                          {.fill = wanted->has_no_fill ? 0 : (colour & ~255U) | wanted->alpha,
                           .stroke = stroke & (~255U | wanted->alpha),
                           .width = wanted->stroke_width > 0 ? wanted->stroke_width : 0.5}};
}

static uint32_t *image_of(const crowd *wanted, bool is_fast, bool is_portable)
{
    static sketch_shape shapes[SHAPE_COUNT];
    uint64_t stream = 1;
    for (size_t i = 0; i < SHAPE_COUNT; i++)
        shapes[i] = random_shape(&stream, wanted);
    const sketch source = {shapes, SHAPE_COUNT, NULL};
    bcsg_picture picture = picture_of_sketch(&source);
    picture.background = wanted->background;
    bcsg_page page;
    bcsg_lay_out_page(&picture, SIDE, SIDE, &page);
    bcsg_memory memory = bcsg_memory_from(NULL);
    uint32_t *pixels = calloc(PIXEL_COUNT, sizeof *pixels);
    bcsg_rasteriser rasteriser = {
        .memory = &memory,
        .coverage.image = {pixels, SIDE / BCSG_STRIP, SIDE, .is_portable = is_portable}};
    CU_ASSERT_EQUAL(bcsg_paint_image(&picture, &page, &rasteriser, is_fast), BCSG_OK);
    CU_ASSERT_EQUAL(memory.used, 0);
    return pixels;
}

static void hold_to_cairo(crowd wanted)
{
    uint32_t *reference = image_of(&wanted, false, false), *fast = image_of(&wanted, true, false);
    uint32_t *portable = image_of(&wanted, true, true);
    CU_ASSERT_EQUAL(memcmp(fast, portable, PIXEL_COUNT * sizeof *fast), 0);
    CU_ASSERT_NOT_EQUAL(memcmp(fast, reference, PIXEL_COUNT * sizeof *fast), 0);
    const int channels = wanted.background ? 3 : 4, paper = wanted.background ? 255 : 0;
    double error = 0, ink = 0, fast_ink = 0, far_off = 0;
    for (size_t i = 0; i < PIXEL_COUNT; i++) {
        for (int shift = 0; shift < 8 * channels; shift += 8) {
            const int want = (int)(reference[i] >> shift & 255),
                      got = (int)(fast[i] >> shift & 255);
            error += abs(want - got);
            far_off += abs(want - got) > 32;
            ink += abs(want - paper);
            fast_ink += abs(got - paper);
        }
    }
    CU_ASSERT(error / (PIXEL_COUNT * channels) < 1.5);
    CU_ASSERT(far_off / (PIXEL_COUNT * channels) < 0.005);
    CU_ASSERT(fabs(fast_ink / ink - 1) < 0.05);
    free(reference);
    free(fast);
    free(portable);
}

static void dust_keeps_its_shade(void)
{
    hold_to_cairo((crowd){0.15, 255, 1, WHITE, 0, false});
}

static void one_ink_agrees(void)
{
    hold_to_cairo((crowd){1.5, 255, 1, WHITE, 0, false});
}

static void many_inks_agree(void)
{
    hold_to_cairo((crowd){6, 255, 8, WHITE, 0, false});
}

static void glass_on_nothing_agrees(void)
{
    hold_to_cairo((crowd){4, 90, 2, 0, 0, false});
}

static void thin_strokes_agree(void)
{
    hold_to_cairo((crowd){4, 255, 8, WHITE, 0.05, false});
    hold_to_cairo((crowd){2, 200, 8, WHITE, 0.05, true});
}

static void wide_strokes_agree(void)
{
    hold_to_cairo((crowd){10, 255, 8, WHITE, 1, false});
    hold_to_cairo((crowd){8, 60, 8, WHITE, 2, true});
}

static void what_is_painted_over_is_not_missed(void)
{
    hold_to_cairo((crowd){25, 255, 8, WHITE, 0, false});
}

static void large_glass_agrees(void)
{
    hold_to_cairo((crowd){60, 20, 8, WHITE, 0, false});
}

void add_rasteriser_tests(void)
{
    CU_pSuite suite = CU_add_suite("rasteriser", NULL, NULL);
    CU_ADD_TEST(suite, dust_keeps_its_shade);
    CU_ADD_TEST(suite, one_ink_agrees);
    CU_ADD_TEST(suite, many_inks_agree);
    CU_ADD_TEST(suite, glass_on_nothing_agrees);
    CU_ADD_TEST(suite, thin_strokes_agree);
    CU_ADD_TEST(suite, wide_strokes_agree);
    CU_ADD_TEST(suite, what_is_painted_over_is_not_missed);
    CU_ADD_TEST(suite, large_glass_agrees);
}
