/* The affine maps that placements are made of. */
#ifndef BCSG_DRAWING_MATRIX_H
#define BCSG_DRAWING_MATRIX_H

#include "base/maths.h"
#include "drawing/picture.h"

#define BCSG_IDENTITY ((bcsg_matrix){1, 0, 0, 1, 0, 0})

/* `inner` first, then `outer`. */
static inline bcsg_matrix bcsg_compose(bcsg_matrix outer, bcsg_matrix inner)
{
    return (bcsg_matrix){outer.a * inner.a + outer.c * inner.b,
                         outer.b * inner.a + outer.d * inner.b,
                         outer.a * inner.c + outer.c * inner.d,
                         outer.b * inner.c + outer.d * inner.d,
                         outer.a * inner.e + outer.c * inner.f + outer.e,
                         outer.b * inner.e + outer.d * inner.f + outer.f};
}

/* Of the unit square's image. */
static inline double bcsg_frame_area(const bcsg_matrix *frame)
{
    return fabs(frame->a * frame->d - frame->b * frame->c);
}

static inline double bcsg_frame_size(const bcsg_matrix *frame)
{
    const double area = bcsg_frame_area(frame);
    if (area > 1e-290 && area < 1e290)
        return sqrt(area);
    /* The area leaves the range of a double long before the size does. */
    const double unit = area < 1 ? 0x1p-530 : 0x1p530;
    const bcsg_matrix scaled = {
        frame->a / unit, frame->b / unit, frame->c / unit, frame->d / unit, 0, 0};
    const double size = sqrt(bcsg_frame_area(&scaled)) * unit;
    return isfinite(size) || !(area < 1) ? size : sqrt(area);
}

static inline bool bcsg_is_identity(const bcsg_matrix *m)
{
    return m->a == 1 && m->b == 0 && m->c == 0 && m->d == 1 && m->e == 0 && m->f == 0;
}

static inline bool bcsg_frame_is_finite(const bcsg_matrix *frame)
{
    return isfinite(frame->a + frame->b + frame->c + frame->d + frame->e + frame->f);
}

static inline bcsg_matrix bcsg_translation(double x, double y)
{
    return (bcsg_matrix){1, 0, 0, 1, x, y};
}

static inline bcsg_matrix bcsg_scaling(double x, double y)
{
    return (bcsg_matrix){x, 0, 0, y, 0, 0};
}

static inline bcsg_matrix bcsg_zoom(double factor)
{
    return bcsg_scaling(factor, factor);
}

static inline bcsg_matrix bcsg_boxing(double x0, double y0, double x1, double y1)
{
    return (bcsg_matrix){x1 - x0, 0, 0, y1 - y0, x0, y0};
}

static inline bcsg_matrix bcsg_rotation_about(double degrees, double x, double y)
{
    const double cosine = bcsg_cos(degrees), sine = bcsg_sin(degrees);
    return (bcsg_matrix){
        cosine, sine, 0 - sine, cosine, x - cosine * x + sine * y, y - sine * x - cosine * y};
}

static inline bcsg_matrix bcsg_rotation(double degrees)
{
    const double cosine = bcsg_cos(degrees), sine = bcsg_sin(degrees);
    return (bcsg_matrix){cosine, sine, 0 - sine, cosine, 0, 0};
}

static inline bcsg_matrix bcsg_skewing(double x_degrees, double y_degrees)
{
    return (bcsg_matrix){1, bcsg_tan(y_degrees), bcsg_tan(x_degrees), 1, 0, 0};
}

static inline bcsg_matrix bcsg_reflection(double degrees)
{
    const double cosine = bcsg_cos(2 * degrees), sine = bcsg_sin(2 * degrees);
    return (bcsg_matrix){cosine, sine, sine, 0 - cosine, 0, 0};
}

#endif
