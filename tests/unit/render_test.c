/* PNG and PDF. A PNG is read back and probed, which also tests what all formats share: joining,
 * clipping, and the fence around shapes that reach far beyond the page. */
#include "output/render/render.h"
#include "sketch.h"

#include <CUnit/CUnit.h>
#include <cairo.h>
#include <stdlib.h>
#include <string.h>

void add_render_tests(void);

static captured png_of(const bcsg_picture *picture, uint32_t width)
{
    captured png = {0};
    bcsg_memory memory = bcsg_memory_from(NULL);
    CU_ASSERT_EQUAL(bcsg_picture_to_png(picture, width, 100, &memory, capture, &png), BCSG_OK);
    CU_ASSERT_EQUAL(memory.used, 0);
    return png;
}

static cairo_status_t read_captured(void *closure, unsigned char *data, unsigned length)
{
    captured *rest = closure;
    if (length > rest->length)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(data, rest->bytes, length);
    rest->bytes += length;
    rest->length -= length;
    return CAIRO_STATUS_SUCCESS;
}

/* On a page 100 pixels high. The pixel counts from the bottom left, as the picture does. */
static uint32_t colour_in(const bcsg_picture *picture, uint32_t width, int x, int y)
{
    const captured png = png_of(picture, width);
    captured rest = png;
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_captured, &rest);
    const unsigned char *pixels = cairo_image_surface_get_data(image);
    uint32_t argb = 0;
    CU_ASSERT_PTR_NOT_NULL(pixels);
    if (pixels)
        memcpy(&argb, pixels + (99 - y) * cairo_image_surface_get_stride(image) + 4 * x, 4);
    cairo_surface_destroy(image);
    free(png.bytes);
    return argb << 8 | 0xff;
}

static uint32_t colour_at(const sketch_shape *shapes, size_t count, uint32_t width, int x, int y)
{
    const sketch source = {shapes, count, NULL};
    bcsg_picture picture = picture_of_sketch(&source);
    picture.background = WHITE;
    return colour_in(&picture, width, x, y);
}

static void touching_shapes_show_no_seam(void)
{
    const sketch_shape shapes[] = {{&sketch_square, {10.5, 0, 0, 20, 0, 0}, {.fill = RED}},
                                   {&sketch_square, {10, 0, 0, 20, 10.5, 0}, {.fill = RED}}};
    CU_ASSERT_EQUAL(colour_at(shapes, 2, 100, 10, 10), RED);
    CU_ASSERT_EQUAL(colour_at(shapes, 2, 100, 10, 90), WHITE);
}

static void mirrored_shapes_cut_no_holes(void)
{
    const bcsg_matrix placings[] = {{40, 0, 0, 40, 30, 30},
                                    {-40, 0, 0, 40, 70, 30},
                                    {40, 0, 0, 20, 30, 40},
                                    {40, 0, 0, -20, 30, 60}};
    for (size_t i = 0; i < 2 * COUNT_OF(placings); i++) {
        const sketch_shape shapes[] = {
            {&sketch_square, {100, 0, 0, 100, 0, 0}, {.fill = RED}},
            {i % 2 ? &sketch_disc : &sketch_square, placings[i / 2], {.fill = RED}}};
        CU_ASSERT_EQUAL(colour_at(shapes, 2, 100, 50, 50), RED);
    }
}

static void a_view_is_clipped(void)
{
    const sketch_shape cover = {&sketch_square, {900, 0, 0, 900, -400, -400}, {.fill = RED}};
    CU_ASSERT_EQUAL(colour_at(&cover, 1, 200, 49, 50), WHITE);
    CU_ASSERT_EQUAL(colour_at(&cover, 1, 200, 50, 50), RED);
}

static void vast_shapes_keep_their_edges(void)
{
    /* Its open side is the line y = x / 2, which is stroked only if it is wrongly closed. */
    const sketch_shape wedge = {
        &sketch_wedge, {4e12, 0, 0, 2e12, -2e12, -1e12}, {.fill = RED, .stroke = BLUE, .width = 9}};
    CU_ASSERT_EQUAL(colour_at(&wedge, 1, 100, 80, 38), RED);
    CU_ASSERT_EQUAL(colour_at(&wedge, 1, 100, 80, 42), WHITE);
    const sketch_shape disc = {&sketch_disc,
                               {2e10, 0, 0, 2e10, 50 - 1e10, 50 - 2e10},
                               {.fill = RED, .stroke = BLUE, .width = 4}};
    CU_ASSERT_EQUAL(colour_at(&disc, 1, 100, 20, 46), RED);
    CU_ASSERT_EQUAL(colour_at(&disc, 1, 100, 20, 50), BLUE);
    CU_ASSERT_EQUAL(colour_at(&disc, 1, 100, 20, 53), WHITE);
    const sketch_shape flood = {
        &sketch_wedge, {1, 0, 0, 1, 0, 0}, {.stroke = BLUE, .width = 1e200}};
    CU_ASSERT_EQUAL(colour_at(&flood, 1, 100, 90, 90), BLUE);
}

static void text_far_from_the_corner_survives_a_clip(void)
{
    const sketch source = {NULL, 0, &(bcsg_caption){"\u2588", 50, 50, 8, RED}};
    bcsg_picture picture = picture_of_sketch(&source);
    picture.background = WHITE;
    CU_ASSERT_EQUAL(colour_in(&picture, 3000, 1500, 50), RED);
}

static const sketch_shape lone_disc = {
    &sketch_disc, {50, 0, 0, 50, 9, 9}, {.fill = RED, .stroke = BLUE, .width = 2}};
static const sketch disc_sketch = {&lone_disc, 1, NULL};

static void png_names_its_seed(void)
{
    const bcsg_picture picture = picture_of_sketch(&disc_sketch);
    const captured one = png_of(&picture, 100);
    CU_ASSERT_EQUAL(occurrences(&one, "tEXtComment"), 1);
    CU_ASSERT_EQUAL(occurrences(&one, "bcsg, seed 7"), 1);
    free(one.bytes);
}

static void pdf_has_no_date(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    bcsg_picture picture = picture_of_sketch(&disc_sketch);
    picture.title = "not UTF-8: \xff";
    captured pdf = {0};
    CU_ASSERT_EQUAL(bcsg_picture_to_pdf(&picture, 100, 0, &memory, capture, &pdf), BCSG_OK);
    CU_ASSERT_EQUAL(occurrences(&pdf, "%%EOF"), 1);
    CU_ASSERT_EQUAL(occurrences(&pdf, "CreationDate"), 0);
    free(pdf.bytes);
}

static void failures_are_statuses(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    const bcsg_picture picture = picture_of_sketch(&disc_sketch);
    memory.limit = 1 << 20;
    CU_ASSERT_EQUAL(bcsg_picture_to_png(&picture, 99, 0, &memory, refuse_bytes, NULL),
                    BCSG_WRITE_FAILED);
    CU_ASSERT_EQUAL(bcsg_picture_to_pdf(&picture, 99, 0, &memory, refuse_bytes, NULL),
                    BCSG_WRITE_FAILED);
    CU_ASSERT_EQUAL(bcsg_picture_to_png(&picture, 999, 0, &memory, refuse_bytes, NULL), BCSG_LIMIT);
    CU_ASSERT_EQUAL(bcsg_picture_to_pdf(&picture, 40000, 0, &memory, refuse_bytes, NULL),
                    BCSG_INVALID);
    CU_ASSERT_EQUAL(memory.used, 0);
}

void add_render_tests(void)
{
    CU_pSuite suite = CU_add_suite("render", NULL, NULL);
    CU_ADD_TEST(suite, touching_shapes_show_no_seam);
    CU_ADD_TEST(suite, mirrored_shapes_cut_no_holes);
    CU_ADD_TEST(suite, a_view_is_clipped);
    CU_ADD_TEST(suite, vast_shapes_keep_their_edges);
    CU_ADD_TEST(suite, png_names_its_seed);
    CU_ADD_TEST(suite, pdf_has_no_date);
    CU_ADD_TEST(suite, text_far_from_the_corner_survives_a_clip);
    CU_ADD_TEST(suite, failures_are_statuses);
}
