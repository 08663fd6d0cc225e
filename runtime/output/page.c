/* Fits a picture to a page. The picture is centred, and scaled alike in x and y until it meets the
 * margin; a view has none. On a lattice the scale is then rounded down and the origin moved to a
 * pixel's corner. Extents are kept as halves, which cannot overflow. */
#include "output/page.h"

#include <float.h>
#include <math.h>

static const double page_margin_share = 0.04;
static const double page_hairline_share = 1.0 / 512;
/* Below this many pixels to a cell, rounding down would shrink the picture too much. */
static const double page_least_snapped_cell = 3;
/* So that sums of coordinates stay finite. */
static const double page_widest_stroke = 1e290;

typedef struct page_subject {
    double x, y, half_width, half_height;
} page_subject;

/* The middle and the extent of the bounds, with at least one side long enough to divide by. */
static page_subject subject_of_page(const bcsg_box *bounds)
{
    page_subject subject = {bounds->x0 / 2 + bounds->x1 / 2, bounds->y0 / 2 + bounds->y1 / 2,
                            bounds->x1 / 2 - bounds->x0 / 2, bounds->y1 / 2 - bounds->y0 / 2};
    if (!isfinite(subject.half_width) || !isfinite(subject.half_height) || subject.half_width < 0 ||
        subject.half_height < 0)
        return (page_subject){0.5, 0.5, 0.5, 0.5};
    const double longer = fmax(subject.half_width, subject.half_height);
    const double resolution = fmax(fmax(fabs(subject.x), fabs(subject.y)) * DBL_EPSILON, 1e-300);
    if (longer < resolution)
        subject.half_width = subject.half_height = longer > 0 ? resolution : fmax(resolution, 0.5);
    return subject;
}

static double scale_into_room(double room, double half_extent)
{
    return half_extent > 0 ? room / 2 / half_extent : HUGE_VAL;
}

/* The page's shorter side, with the margin that the longer side has. */
static uint32_t following_page_side(uint32_t longer, const page_subject *subject, double scale)
{
    const double shortfall = fabs(subject->half_width - subject->half_height) * scale * 2;
    return (uint32_t)fmax(round(longer - shortfall), 1);
}

bool bcsg_is_page_size(uint32_t width, uint32_t height)
{
    return width <= BCSG_MAX_PAGE_SIDE && height <= BCSG_MAX_PAGE_SIDE &&
           (width > 0 || height == 0);
}

bcsg_status bcsg_lay_out_page(const bcsg_picture *picture, uint32_t width, uint32_t height,
                              bcsg_page *page)
{
    if (!bcsg_is_page_size(width, height))
        return BCSG_INVALID;
    const bool follows = height == 0;
    if (follows)
        width = height = width > 0 ? width : BCSG_DEFAULT_PAGE_SIDE;

    const page_subject subject = subject_of_page(&picture->bounds);
    const double margin = picture->is_view ? 0 : page_margin_share * fmin(width, height);
    double scale = fmin(scale_into_room(width - 2 * margin, subject.half_width),
                        scale_into_room(height - 2 * margin, subject.half_height));
    /* A view is shown exactly, so it is snapped only where its cells are whole already. */
    const bool snaps = picture->on_lattice && (picture->is_view ? scale == floor(scale)
                                                                : scale >= page_least_snapped_cell);
    if (snaps)
        scale = floor(scale);
    if (follows && subject.half_width < subject.half_height)
        width = following_page_side(height, &subject, scale);
    else if (follows)
        height = following_page_side(width, &subject, scale);

    const double left = width / 2.0 - subject.x * scale, top = height / 2.0 + subject.y * scale;
    *page = (bcsg_page){.width = width,
                        .height = height,
                        .scale = scale,
                        .left = snaps ? floor(left) : left,
                        .top = snaps ? floor(top) : top,
                        .hairline = fmax(width, height) * page_hairline_share,
                        .shown = {0, 0, width, height}};
    if (picture->is_view) {
        const bcsg_box view = bcsg_box_on_page(page, &picture->bounds);
        page->shown = bcsg_common_box(&page->shown, &view);
    }
    return BCSG_OK;
}

bcsg_box bcsg_box_on_page(const bcsg_page *page, const bcsg_box *box)
{
    return (bcsg_box){page->left + box->x0 * page->scale, page->top - box->y1 * page->scale,
                      page->left + box->x1 * page->scale, page->top - box->y0 * page->scale};
}

bcsg_box bcsg_common_box(const bcsg_box *a, const bcsg_box *b)
{
    const bcsg_box common = {fmax(a->x0, b->x0), fmax(a->y0, b->y0), fmin(a->x1, b->x1),
                             fmin(a->y1, b->y1)};
    return common.x0 < common.x1 && common.y0 < common.y1 ? common : (bcsg_box){0, 0, 0, 0};
}

double bcsg_stroke_on_page(const bcsg_page *page, const bcsg_ink *ink)
{
    if ((ink->stroke & 0xff) == 0)
        return 0;
    if (ink->width == BCSG_HAIRLINE)
        return page->hairline;
    return ink->width > 0 ? fmin(ink->width * page->scale, page_widest_stroke) : 0;
}
