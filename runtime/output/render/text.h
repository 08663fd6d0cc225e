/* Text on any surface of cairo, shaped by Pango as a viewer shapes that of an SVG. */
#ifndef BCSG_OUTPUT_RENDER_TEXT_H
#define BCSG_OUTPUT_RENDER_TEXT_H

#include "base/memory.h"
#include "drawing/picture.h"

typedef struct _cairo cairo_t; /* NOLINT: as cairo.h has it, which the command line does without */

/* Draws the caption in its colour, with the middle of its baseline at (x, y) in user space. The
 * context must have no current path, and keeps its state. Cairo's errors stay in the context; the
 * status tells only of `memory`. Any thread may call it. */
bcsg_status bcsg_draw_caption(cairo_t *cairo, const bcsg_caption *caption, bcsg_memory *memory);

/* True once text beyond ASCII has been drawn without Pango, which could not be loaded. */
bool bcsg_text_lacked_pango(void);

#endif
