/* The outputs of the core: numbers, colours, JSON, pages, SVG, recordings and sheets. Most pictures
 * here are views of 100 units on 100 pixels, so that path data can be read by eye. */
#include "drawing/colour_names.h"
#include "output/json.h"
#include "output/page.h"
#include "output/recording.h"
#include "output/sheet.h"
#include "output/svg.h"
#include "sketch.h"

#include <CUnit/CUnit.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void add_output_tests(void);

static void numbers_are_short(void)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {{3, "3"},
                 {-0.0, "0"},
                 {0.1, "0.1"},
                 {-1500, "-1500"},
                 {1e-4, "0.0001"},
                 {1e-7, "1e-07"},
                 {2.5e300, "2.5e+300"},
                 {1.0 / 3, "0.3333333333333333"},
                 {0.1 + 0.2, "0.30000000000000004"},
                 {-INFINITY, "-inf"},
                 {NAN, "nan"}};
    char text[BCSG_NUMBER_SIZE];
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT_STRING_EQUAL(bcsg_format_number(text, cases[i].value), cases[i].text);
}

static void numbers_read_back(void)
{
    char text[BCSG_NUMBER_SIZE];
    uint64_t state = 1;
    size_t wrong = 0;
    for (int i = 0; i < 100000; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        const double value = ldexp(i % 5 ? (double)(state >> 11) : 0x1p52, i % 127 - 110);
        wrong += strtod(bcsg_format_number(text, value), NULL) != value;
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void colours_are_read(void)
{
    static const struct {
        const char *text;
        uint32_t rgba;
    } cases[] = {{"#f80", 0xff8800ff},      {"#F804", 0xff880044},         {"#c0392b", 0xc0392bff},
                 {"#01020304", 0x01020304}, {"RebeccaPurple", 0x663399ff}, {"none", 0},
                 {"transparent", 0}};
    static const char *const wrong[] = {"", "#", "#12345", "#ggg", "re", "redd"};
    uint32_t rgba;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT(bcsg_parse_colour(cases[i].text, &rgba) && rgba == cases[i].rgba);
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        CU_ASSERT_FALSE(bcsg_parse_colour(wrong[i], &rgba));
    CU_ASSERT(bcsg_colour_name(149) && !bcsg_colour_name(150));
}

static void json_has_the_members_of_an_item(void)
{
    const double numbers[] = {0, -1, 0.5, 2, NAN, 3};
    const uint32_t fill = 0x0a0b0cff;
    const bcsg_item items[] = {
        {.label = "d", .at = numbers, .dimensions = 2},
        {.label = "b", .at = numbers, .dimensions = 3, .size = 0.5},
        {.label = "s", .matrix = numbers, .fill = &fill, .arguments = numbers, .argument_count = 1},
        {.label = "line", .points = numbers, .point_count = 2},
        {.label = "\"\\\n\x01é\xff\xe2\x82"}};
    captured json = {0};
    bcsg_writer writer;
    bcsg_writer_open(&writer, capture, &json);
    for (size_t i = 0; i < COUNT_OF(items); i++)
        bcsg_put_json_item(&writer, &items[i]);
    bcsg_put_json_integers(&writer, (const int64_t[]){INT64_MIN, INT64_MAX}, 2);
    CU_ASSERT_EQUAL(bcsg_writer_close(&writer), BCSG_OK);
    CU_ASSERT_STRING_EQUAL(
        json.bytes,
        "{\"label\":\"d\",\"at\":[0,-1]}{\"label\":\"b\",\"at\":[0,-1,0.5],\"size\":0.5}"
        "{\"label\":\"s\",\"matrix\":[0,-1,0.5,2,null,3],\"fill\":\"#0a0b0cff\",\"args\":[0]}"
        "{\"label\":\"line\",\"points\":[[0,-1],[0.5,2]]}"
        "{\"label\":\"\\\"\\\\\\n\\u0001é\uFFFD\uFFFD\uFFFD\"}"
        "[-9223372036854775808,9223372036854775807]");
    free(json.bytes);
}

/* ---- Pages ---- */

static bcsg_page page_of(bcsg_picture picture, uint32_t width, uint32_t height)
{
    bcsg_page page = {0};
    CU_ASSERT_EQUAL(bcsg_lay_out_page(&picture, width, height, &page), BCSG_OK);
    return page;
}

static void page_follows_the_picture(void)
{
    const bcsg_picture wide = {.bounds = {0, 0, 2, 1}};
    const bcsg_page page = page_of(wide, 1000, 0);
    const bcsg_box box = bcsg_box_on_page(&page, &wide.bounds);
    CU_ASSERT(page.width == 1000 && page.height == 540);
    CU_ASSERT(box.x0 == 40 && box.y0 == 40 && box.x1 == 960 && box.y1 == 500);
    const bcsg_page tall = page_of((bcsg_picture){.bounds = {0, 0, 1, 2}, .is_view = true}, 0, 0);
    CU_ASSERT(tall.width == 512 && tall.height == 1024);
}

static void cells_land_on_whole_pixels(void)
{
    const bcsg_page page =
        page_of((bcsg_picture){.bounds = {-3, 1, 4, 4}, .on_lattice = true}, 333, 200);
    CU_ASSERT(page.scale == 45 && page.left == floor(page.left) && page.top == floor(page.top));
    const bcsg_page fine =
        page_of((bcsg_picture){.bounds = {0, 0, 500, 500}, .on_lattice = true}, 1000, 0);
    CU_ASSERT_DOUBLE_EQUAL(fine.scale, 1.84, 1e-9);
}

static void any_bounds_give_a_page(void)
{
    static const bcsg_box bounds[] = {{1, 1, 0, 0},
                                      {INFINITY, INFINITY, -INFINITY, -INFINITY},
                                      {5, 5, 5, 5},
                                      {0, 0, 9, 0},
                                      {0, 0, 1e-320, 1e-320},
                                      {1e300, 0, 1e300, 1e-300},
                                      {-DBL_MAX, -DBL_MAX, DBL_MAX, DBL_MAX},
                                      {NAN, 0, 1, 1}};
    for (size_t i = 0; i < 8 * COUNT_OF(bounds); i++) {
        const bcsg_picture picture = {
            .bounds = bounds[i / 8], .is_view = i & 1, .on_lattice = i & 2};
        const bcsg_page page = page_of(picture, i & 4 ? 1 : BCSG_MAX_PAGE_SIDE, 0);
        CU_ASSERT(page.height > 0 && bcsg_is_page_size(page.width, page.height));
        CU_ASSERT(page.scale > 0 && isfinite(page.scale) && isfinite(page.left) &&
                  isfinite(page.top));
    }
}

static void wrong_sizes_are_refused(void)
{
    const bcsg_picture picture = {0};
    bcsg_page page;
    CU_ASSERT_EQUAL(bcsg_lay_out_page(&picture, 32768, 0, &page), BCSG_INVALID);
    CU_ASSERT_EQUAL(bcsg_lay_out_page(&picture, 9, 32768, &page), BCSG_INVALID);
    CU_ASSERT_EQUAL(bcsg_lay_out_page(&picture, 0, 9, &page), BCSG_INVALID);
}

/* ---- SVG ---- */

static captured svg_of(const bcsg_picture *picture, uint32_t width, uint32_t height)
{
    captured svg = {0};
    bcsg_memory memory = bcsg_memory_from(NULL);
    CU_ASSERT_EQUAL(bcsg_picture_to_svg(picture, width, height, &memory, capture, &svg), BCSG_OK);
    return svg;
}

static size_t count_in_svg(const sketch_shape *shapes, size_t count, const char *text)
{
    const sketch source = {shapes, count, NULL};
    const bcsg_picture picture = picture_of_sketch(&source);
    const captured svg = svg_of(&picture, 100, 100);
    const size_t found = occurrences(&svg, text);
    free(svg.bytes);
    return found;
}

static void joined_shapes_wind_alike(void)
{
    const sketch_shape shapes[] = {{&sketch_square, {10, 0, 0, 10, 0, 0}, {.fill = RED}},
                                   {&sketch_square, {-10, 0, 0, 10, 15, 0}, {.fill = RED}},
                                   {&sketch_disc, {-5, 0, 0, 5, 20, 0}, {.fill = RED}}};
    CU_ASSERT_EQUAL(count_in_svg(shapes, 3,
                                 "d=\"m0 100h10v-10h-10zm15-10h-10v10h10z"
                                 "m0 7.5a2.5 2.5 0 0 0 5 0 2.5 2.5 0 0 0-5 0z\""),
                    1);
}

static size_t paths_for_two(const bcsg_outline *outline, bcsg_ink first, bcsg_ink second)
{
    const sketch_shape shapes[] = {{outline, {9, 0, 0, 9, 0, 0}, first},
                                   {outline, {9, 0, 0, 9, 5, 5}, second}};
    return count_in_svg(shapes, 2, "<path");
}

static void shapes_join_only_where_it_cannot_show(void)
{
    const bcsg_ink fill = {.fill = RED}, glass = {.fill = 0xff000080};
    const bcsg_ink stroke = {.stroke = RED, .width = 1},
                   both = {.fill = RED, .stroke = BLUE, .width = 1};
    CU_ASSERT_EQUAL(paths_for_two(&sketch_square, fill, fill), 1);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_wedge, stroke, stroke), 1);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_wedge, fill, fill), 2);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_square, glass, glass), 2);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_square, both, both), 2);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_square, fill, (bcsg_ink){.fill = BLUE}), 2);
    CU_ASSERT_EQUAL(paths_for_two(&sketch_square, stroke, (bcsg_ink){.stroke = RED, .width = 2}),
                    2);
}

static void joined_paths_are_bounded(void)
{
    static sketch_shape shapes[5000];
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        shapes[i] = (sketch_shape){&sketch_square, {1, 0, 0, 1, 0, 0}, {.fill = RED}};
    CU_ASSERT_EQUAL(count_in_svg(shapes, COUNT_OF(shapes), "<path"), 3);
    CU_ASSERT_EQUAL(count_in_svg(shapes, COUNT_OF(shapes), "h-1z"), COUNT_OF(shapes));
}

static void digits_follow_the_shape(void)
{
    const sketch_shape shapes[] = {{&sketch_square, {1 / 3.0, 0, 0, 1, 0, 0}, {.fill = RED}},
                                   {&sketch_square, {1e-3 / 3, 0, 0, 1e-4, 0, 0}, {.fill = RED}}};
    CU_ASSERT_EQUAL(count_in_svg(shapes, 2, "h.333v-1h-.333zm0 0h.00033v-.0001h"), 1);
}

static void unseen_shapes_are_left_out(void)
{
    const sketch_shape shapes[] = {
        {&sketch_square, {NAN, 0, 0, 1, 0, 0}, {.fill = RED}},
        {&sketch_disc, {1, 0, 0, 1, INFINITY, 0}, {.fill = RED}},
        {&sketch_square, {1, 0, 0, 1, 1e30, 0}, {.fill = RED}},
        {&sketch_square, {1, 0, 0, 1, 0, 0}, {.fill = 0xff000000, .stroke = RED, .width = NAN}}};
    CU_ASSERT_EQUAL(count_in_svg(shapes, COUNT_OF(shapes), "<path"), 0);
}

static void text_is_escaped(void)
{
    const bcsg_caption caption = {"<é&\x01\xc0\x80>", 50, 50, 10, RED};
    const sketch source = {NULL, 0, &caption};
    bcsg_picture picture = picture_of_sketch(&source);
    picture.title = "</title>";
    picture.seed = UINT64_MAX;
    const captured svg = svg_of(&picture, 0, 0);
    CU_ASSERT_EQUAL(occurrences(&svg, ">&lt;é&amp;\uFFFD\uFFFD\uFFFD&gt;</text>"), 1);
    CU_ASSERT_EQUAL(occurrences(&svg, "<title>&lt;/title&gt;</title>"), 1);
    CU_ASSERT_EQUAL(occurrences(&svg, "seed 18446744073709551615<"), 1);
    free(svg.bytes);
}

/* ---- Recordings and sheets ---- */

static const sketch_shape mixed_shapes[] = {
    {&sketch_square, {500, 0, 0, 9, -200, 0}, {.fill = RED}},
    {&sketch_disc, {9, 0, 0, 20, 5, 5}, {.stroke = BLUE, .width = BCSG_HAIRLINE}},
    {&sketch_square, {9, 0, 0, 9, 50, 0}, {.fill = BLUE, .stroke = RED, .width = 2}}};
static const bcsg_caption mixed_caption = {"A", 50, 50, 10, RED};
static const sketch mixed_sketch = {mixed_shapes, COUNT_OF(mixed_shapes), &mixed_caption};

/* The second cell stays empty, and there is no fourth tile. */
static bcsg_status fetch_tile(void *context, size_t index, bcsg_tile *tile)
{
    *tile = (bcsg_tile){index == 1 ? NULL : context, "seed 7"};
    return index < 3 ? BCSG_OK : BCSG_CANCELLED;
}

static void sheets_clip_views_and_caption_cells(void)
{
    bcsg_picture tile = picture_of_sketch(&mixed_sketch), picture;
    bcsg_sheet sheet = {.count = 3, .fetch = fetch_tile, .context = &tile};
    CU_ASSERT_EQUAL(bcsg_lay_out_sheet(&sheet, &picture), BCSG_OK);
    const captured svg = svg_of(&picture, sheet.width, sheet.height);
    CU_ASSERT_EQUAL(occurrences(&svg, ">seed 7</text>"), 3);
    CU_ASSERT_EQUAL(occurrences(&svg, "<rect x=\"16\" y=\"16\" width=\"240\" height=\"240\"/>"), 1);
    CU_ASSERT_EQUAL(occurrences(&svg, "<g clip-path"), 2);
    CU_ASSERT_EQUAL(occurrences(&svg, "</g>"), 2);
    CU_ASSERT_EQUAL(occurrences(&svg, "stroke-width=\".75\""), 2);
    free(svg.bytes);
}

static void sheets_fit_their_page(void)
{
    bcsg_picture picture;
    bcsg_sheet strip = {.count = 6, .width = 1200, .height = 230};
    bcsg_sheet fitted = {.count = 6, .width = 1000}, crowd = {.count = 1000000};
    CU_ASSERT(bcsg_lay_out_sheet(&strip, &picture) == BCSG_OK && strip.columns == 6);
    CU_ASSERT(bcsg_lay_out_sheet(&fitted, &picture) == BCSG_OK && fitted.width == 1000);
    CU_ASSERT(bcsg_lay_out_sheet(&crowd, &picture) == BCSG_OK);
    CU_ASSERT(bcsg_is_page_size(crowd.width, crowd.height));
    CU_ASSERT_EQUAL(bcsg_lay_out_sheet(&(bcsg_sheet){.count = 0}, &picture), BCSG_INVALID);
    CU_ASSERT_EQUAL(bcsg_lay_out_sheet(&(bcsg_sheet){.count = 101, .width = 10}, &picture),
                    BCSG_INVALID);
}

static void failures_end_the_writing(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    bcsg_picture tile = picture_of_sketch(&mixed_sketch), picture;
    bcsg_sheet sheet = {.count = 4, .fetch = fetch_tile, .context = &tile};
    captured svg = {0};
    CU_ASSERT_EQUAL(bcsg_picture_to_svg(&tile, 0, 0, &memory, refuse_bytes, NULL),
                    BCSG_WRITE_FAILED);
    CU_ASSERT_EQUAL(bcsg_lay_out_sheet(&sheet, &picture), BCSG_OK);
    CU_ASSERT_EQUAL(bcsg_picture_to_svg(&picture, 0, 0, &memory, capture, &svg), BCSG_CANCELLED);
    CU_ASSERT_EQUAL(occurrences(&svg, "</svg>"), 0);
    free(svg.bytes);
}

static void a_recording_paints_the_same(void)
{
    bcsg_memory memory = bcsg_memory_from(NULL);
    bcsg_picture tile = picture_of_sketch(&mixed_sketch), picture;
    char title[] = "sheet";
    bcsg_sheet sheet = {.count = 3, .fetch = fetch_tile, .context = &tile, .title = title};
    CU_ASSERT_EQUAL(bcsg_lay_out_sheet(&sheet, &picture), BCSG_OK);
    const captured original = svg_of(&picture, 0, 0);

    for (memory.limit = 0; bcsg_record_picture(&picture, &memory, &picture) == BCSG_LIMIT;
         memory.limit += 16)
        CU_ASSERT_EQUAL(memory.used, 0);
    title[0] = '\0';
    sheet.count = 0;
    const captured replayed = svg_of(&picture, 0, 0);
    CU_ASSERT_STRING_EQUAL(replayed.bytes, original.bytes);
    bcsg_release_recording(&picture, &memory);
    CU_ASSERT_EQUAL(memory.used, 0);
    free(original.bytes);
    free(replayed.bytes);
}

void add_output_tests(void)
{
    CU_pSuite suite = CU_add_suite("output", NULL, NULL);
    CU_ADD_TEST(suite, numbers_are_short);
    CU_ADD_TEST(suite, numbers_read_back);
    CU_ADD_TEST(suite, colours_are_read);
    CU_ADD_TEST(suite, json_has_the_members_of_an_item);
    CU_ADD_TEST(suite, page_follows_the_picture);
    CU_ADD_TEST(suite, cells_land_on_whole_pixels);
    CU_ADD_TEST(suite, any_bounds_give_a_page);
    CU_ADD_TEST(suite, wrong_sizes_are_refused);
    CU_ADD_TEST(suite, joined_shapes_wind_alike);
    CU_ADD_TEST(suite, shapes_join_only_where_it_cannot_show);
    CU_ADD_TEST(suite, joined_paths_are_bounded);
    CU_ADD_TEST(suite, digits_follow_the_shape);
    CU_ADD_TEST(suite, unseen_shapes_are_left_out);
    CU_ADD_TEST(suite, text_is_escaped);
    CU_ADD_TEST(suite, sheets_clip_views_and_caption_cells);
    CU_ADD_TEST(suite, sheets_fit_their_page);
    CU_ADD_TEST(suite, failures_end_the_writing);
    CU_ADD_TEST(suite, a_recording_paints_the_same);
}
