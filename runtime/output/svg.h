/* Pictures as SVG. */
#ifndef BCSG_OUTPUT_SVG_H
#define BCSG_OUTPUT_SVG_H

#include "drawing/picture.h"

/* The size is as in bcsg_write_svg. Returns BCSG_OK; BCSG_INVALID for a wrong size, with nothing
 * written; BCSG_WRITE_FAILED; the refusal of `memory`; or the picture's own failure. */
bcsg_status bcsg_picture_to_svg(const bcsg_picture *picture, uint32_t width, uint32_t height,
                                bcsg_memory *memory, bcsg_sink *sink, void *context);

/* An animation. Opening it lays out the page for `picture`, and the last frame ends the file. The
 * statuses are as above. It is released whatever happened; NULL is fine. */
typedef struct bcsg_reel bcsg_reel;
bcsg_status bcsg_open_reel(bcsg_reel **reel, const bcsg_picture *picture, uint32_t width,
                           uint32_t height, uint64_t frame_count, bcsg_memory *memory,
                           bcsg_sink *sink, void *context);
bcsg_status bcsg_add_frame(bcsg_reel *reel, const bcsg_picture *picture);
void bcsg_release_reel(bcsg_reel *reel);

#endif
