/* Where a picture lands on a page of pixels. Every format asks here, so that they all agree. */
#ifndef BCSG_OUTPUT_PAGE_H
#define BCSG_OUTPUT_PAGE_H

#include "drawing/picture.h"

enum {
    BCSG_DEFAULT_PAGE_SIDE = 1024,
    BCSG_MAX_PAGE_SIDE = 32767 /* cairo's limit, kept for every format */
};

/* What to tell the user where bcsg_is_page_size is false. */
#define BCSG_PAGE_SIZE_RULE "each side of a page must be from 1 to 32767 pixels"

/* Pixels count from the top left corner, with y down. */
typedef struct bcsg_page {
    uint32_t width, height;
    double scale;     /* pixels to a unit of the picture */
    double left, top; /* where the picture's origin lands */
    double hairline;  /* in pixels */
    bcsg_box shown;   /* nothing is painted outside: the whole page, or a view's part of it */
} bcsg_page;

/* A wanted size is as in bcsg_write_svg: a height of 0 follows the picture, and both 0 is the
 * default. */
bool bcsg_is_page_size(uint32_t width, uint32_t height);

/* BCSG_INVALID where the wanted size is no page size. Any bounds give a valid page. */
bcsg_status bcsg_lay_out_page(const bcsg_picture *picture, uint32_t width, uint32_t height,
                              bcsg_page *page);

/* From the coordinates of a shape, which `matrix` places in the picture, to pixels. */
static inline bcsg_matrix bcsg_matrix_on_page(const bcsg_page *page, const bcsg_matrix *matrix)
{
    const double scale = page->scale;
    return (bcsg_matrix){matrix->a * scale,
                         -matrix->b * scale,
                         matrix->c * scale,
                         -matrix->d * scale,
                         page->left + matrix->e * scale,
                         page->top - matrix->f * scale};
}

/* The same for a box of the picture. The result has x0 <= x1 and y0 <= y1, unless it is empty. */
bcsg_box bcsg_box_on_page(const bcsg_page *page, const bcsg_box *box);
/* What two boxes share; all zeros where that has no area. */
bcsg_box bcsg_common_box(const bcsg_box *a, const bcsg_box *b);
/* In pixels. 0 where the ink has no stroke to be seen. */
double bcsg_stroke_on_page(const bcsg_page *page, const bcsg_ink *ink);

#endif
