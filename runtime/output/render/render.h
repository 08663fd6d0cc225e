/* Pictures as PNG and PDF. This is the second library, which embedders may leave out. */
#ifndef BCSG_OUTPUT_RENDER_RENDER_H
#define BCSG_OUTPUT_RENDER_RENDER_H

#include "drawing/picture.h"

/* Both are as bcsg_picture_to_svg, and return BCSG_NO_MEMORY too where cairo runs short. The same
 * picture always gives the same bytes. */
bcsg_status bcsg_picture_to_png(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context);
/* A pixel is 1/96 inch, as in the SVG. */
bcsg_status bcsg_picture_to_pdf(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context);

#endif
