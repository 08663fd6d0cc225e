/* Bounds of shapes. Discs and curves are measured by their true extremes, not by control points,
 * which would leave a picture off centre. */
#include "drawing/extent.h"

#include "base/hints.h"
#include "drawing/brush.h"

/* Widens [*low, *high] to hold a cubic curve's turning points in one coordinate. */
static void include_turning_points(const double p[4], double *low, double *high)
{
    const double a = p[3] - p[0] + 3 * (p[1] - p[2]), b = p[0] - 2 * p[1] + p[2], c = p[1] - p[0];
    const double square = b * b - a * c;
    if (!(square >= 0))
        return;
    const double q = -(b + copysign(sqrt(square), b));
    const double roots[2] = {a != 0 ? q / a : 0, q != 0 ? c / q : 0};
    for (int i = 0; i < 2; i++) {
        const double t = roots[i], s = 1 - t;
        if (t > 0 && t < 1) {
            const double value =
                s * s * (s * p[0] + 3 * t * p[1]) + t * t * (3 * s * p[2] + t * p[3]);
            *low = bcsg_min(*low, value);
            *high = bcsg_max(*high, value);
        }
    }
}

static BCSG_OUT_OF_LINE bcsg_box box_of_path(const bcsg_outline *outline, const bcsg_matrix *m)
{
    bcsg_box box = BCSG_EMPTY_BOX;
    const double *point = outline->points;
    double xs[4] = {0}, ys[4] = {0}, sum = 0;
    for (size_t i = 0; i < outline->verb_count; i++) {
        if (outline->verbs[i] == BCSG_CLOSE)
            continue;
        xs[0] = xs[3];
        ys[0] = ys[3];
        for (int k = outline->verbs[i] == BCSG_CURVE ? 1 : 3; k < 4; k++, point += 2) {
            xs[k] = m->a * point[0] + m->c * point[1] + m->e;
            ys[k] = m->b * point[0] + m->d * point[1] + m->f;
            sum += xs[k] + ys[k];
        }
        /* A move that nothing follows draws nothing. */
        if (outline->verbs[i] != BCSG_MOVE ||
            (i + 1 < outline->verb_count && outline->verbs[i + 1] != BCSG_MOVE))
            bcsg_box_include(&box, xs[3], ys[3]);
        if (outline->verbs[i] == BCSG_CURVE) {
            include_turning_points(xs, &box.x0, &box.x1);
            include_turning_points(ys, &box.y0, &box.y1);
        }
    }
    if (!isfinite(sum))
        box.x0 = NAN;
    return box;
}

static bcsg_box box_of_disc(const bcsg_matrix *m)
{
    const double x = m->e + (m->a + m->c) / 2, y = m->f + (m->b + m->d) / 2;
    const double wide = sqrt(m->a * m->a + m->c * m->c) / 2;
    const double high = sqrt(m->b * m->b + m->d * m->d) / 2;
    return (bcsg_box){x - wide, y - high, x + wide, y + high};
}

static inline void include_in_extent(bcsg_painter *painter, bcsg_box box, double margin)
{
    bcsg_extent *extent = (bcsg_extent *)painter;
    /* Well short of infinity, so that sums and products of coordinates stay finite too. */
    if (!(fabs(box.x0) + fabs(box.y0) + fabs(box.x1) + fabs(box.y1) + margin < 1e150)) {
        painter->status = BCSG_LIMIT;
        return;
    }
    extent->box.x0 = bcsg_min(extent->box.x0, box.x0 - margin);
    extent->box.y0 = bcsg_min(extent->box.y0, box.y0 - margin);
    extent->box.x1 = bcsg_max(extent->box.x1, box.x1 + margin);
    extent->box.y1 = bcsg_max(extent->box.y1, box.y1 + margin);
}

/* Whether all its points lie on one line, so that a fill paints nothing. */
static bool has_no_area(const bcsg_outline *outline, const bcsg_matrix *m)
{
    const double *p = outline->points;
    double x = 0, y = 0;
    if (bcsg_frame_size(m) == 0)
        return true;
    for (size_t i = 1; i < outline->point_count; i++) {
        const double dx = p[2 * i] - p[0], dy = p[2 * i + 1] - p[1];
        if (x * dy != y * dx)
            return false;
        x = dx != 0 || dy != 0 ? dx : x;
        y = dx != 0 || dy != 0 ? dy : y;
    }
    return true;
}

static void measure_shape(bcsg_painter *painter, const bcsg_outline *outline,
                          const bcsg_matrix *matrix, const bcsg_ink *ink)
{
    const bool is_thick = (ink->stroke & 255) && ink->width != BCSG_HAIRLINE;
    const bool is_in_unit_square = outline == &bcsg_square_outline || outline->kind == BCSG_DISC ||
                                   outline == &bcsg_triangle_outline;
    if (outline->point_count == 0 || (is_in_unit_square && !is_thick &&
                                      bcsg_holds_frame(&((bcsg_extent *)painter)->box, matrix, 1)))
        return;
    const bcsg_box box =
        outline->kind == BCSG_DISC ? box_of_disc(matrix) : box_of_path(outline, matrix);
    if (box.x0 > box.x1 || (!(ink->stroke & 255) && isfinite(box.x0 + box.y0 + box.x1 + box.y1) &&
                            has_no_area(outline, matrix)))
        return;
    include_in_extent(painter, box, is_thick ? ink->width / 2 : 0);
}

static void measure_caption(bcsg_painter *painter, const bcsg_caption *caption)
{
    if (caption->size != 0)
        include_in_extent(painter, (bcsg_box){caption->x, caption->y, caption->x, caption->y},
                          caption->size / 2);
}

bcsg_extent bcsg_empty_extent(void)
{
    return (bcsg_extent){.painter = {.shape = measure_shape, .caption = measure_caption},
                         .box = BCSG_EMPTY_BOX};
}
