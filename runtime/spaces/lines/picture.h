/* A form of lines as a picture and as items. */
#ifndef BCSG_SPACES_LINES_PICTURE_H
#define BCSG_SPACES_LINES_PICTURE_H

#include "spaces/lines/form.h"

bcsg_box bcsg_box_of_lines(const bcsg_lines *lines);
bcsg_status bcsg_lines_picture(bcsg_generator *g, bcsg_picture *picture);
bcsg_status bcsg_lines_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context);
/* The corner that a face is listed from, and the stride that takes it round anticlockwise. */
void bcsg_order_corners(const bcsg_part *face, size_t *first, size_t *stride);

#endif
