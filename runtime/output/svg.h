/* Pictures as SVG. */
#ifndef BCSG_OUTPUT_SVG_H
#define BCSG_OUTPUT_SVG_H

#include "drawing/picture.h"

/* The size is as in bcsg_write_svg. Returns BCSG_OK; BCSG_INVALID for a wrong size, with nothing
 * written; BCSG_WRITE_FAILED; the refusal of `memory`; or the picture's own failure. */
bcsg_status bcsg_picture_to_svg(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context);

#endif
