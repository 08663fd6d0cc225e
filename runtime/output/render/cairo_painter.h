/* Pictures on any surface of cairo. This is the reference that a faster way must agree with. */
#ifndef BCSG_OUTPUT_RENDER_CAIRO_PAINTER_H
#define BCSG_OUTPUT_RENDER_CAIRO_PAINTER_H

#include "output/render/rasteriser.h"

#include <cairo.h>

/* `unit` is a pixel in the surface's own units. With a `rasteriser`, the surface is only a mask
 * for its image. */
bcsg_status bcsg_paint_with_cairo(const bcsg_picture *picture, const bcsg_page *page,
                                  cairo_surface_t *surface, double unit,
                                  bcsg_rasteriser *rasteriser, bcsg_memory *memory);
/* Onto the rasteriser's image, which is zeroed. Unless `is_fast`, cairo finds what every shape
 * covers. */
bcsg_status bcsg_paint_image(const bcsg_picture *picture, const bcsg_page *page,
                             bcsg_rasteriser *rasteriser, bool is_fast);

bcsg_status bcsg_status_from_cairo(cairo_status_t status);

/* A copy, to be released, with nothing in it that cairo rejects. NULL where memory is short. */
char *bcsg_printable_copy(const char *text, bcsg_memory *memory);

#endif
