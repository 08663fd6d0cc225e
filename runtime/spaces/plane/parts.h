/* What the files of the plane space share. */
#ifndef BCSG_SPACES_PLANE_PARTS_H
#define BCSG_SPACES_PLANE_PARTS_H

#include "spaces/plane/form.h"

/* painting.c */
bcsg_symbol_visitor bcsg_plane_paint_symbol; /* its context is a bcsg_painter */
bcsg_plane_measure bcsg_plane_empty_measure(const bcsg_generator *g);
bcsg_symbol_visitor bcsg_plane_measure_symbol; /* its context is a bcsg_plane_measure */

/* stream.c */
/* In a streamed form, for a symbol that nothing comes before. */
void bcsg_plane_hand_on(bcsg_generator *g, const bcsg_seen_symbol *symbol);
void bcsg_plane_stream(bcsg_generator *g);
/* Visits the form's symbols in order, stored or not. Changes nothing but `memory`. */
bcsg_status bcsg_plane_walk(const bcsg_generator *g, bcsg_memory *memory,
                            bcsg_symbol_visitor *visit, void *context);

/* picture.c */
bcsg_status bcsg_plane_take_measure(bcsg_generator *g, bcsg_plane_measure *measure);
bcsg_status bcsg_plane_picture(bcsg_generator *g, bcsg_picture *picture);
bcsg_status bcsg_plane_each_item(bcsg_generator *g, bcsg_visitor *visit, void *context);

/* fading.c */
void bcsg_plane_find_fading_size(bcsg_generator *g);

#endif
