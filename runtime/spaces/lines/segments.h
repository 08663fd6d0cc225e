/* The maximal lines of a form. */
#ifndef BCSG_SPACES_LINES_SEGMENTS_H
#define BCSG_SPACES_LINES_SEGMENTS_H

#include "spaces/lines/form.h"

/* A line somewhere, and where it lies on its carrier, if the form has that. */
typedef struct bcsg_span {
    bcsg_point ends[2], unit;
    double length, tolerance;
    uint32_t direction, carrier; /* or BCSG_NONE */
    double from, to;
} bcsg_span;

/* The line between two points, placed by `map`. One of no length has a `length` of 0. */
bcsg_span bcsg_find_span(const bcsg_lines *lines, const bcsg_matrix *map,
                         const bcsg_point points[2]);
/* The maximal line that holds all of it, or BCSG_NONE. */
uint32_t bcsg_segment_holding(const bcsg_lines *lines, const bcsg_span *span);
/* The same question, for a caller that asks about the same lines again and again. */
bool bcsg_has_line(bcsg_lines *lines, const bcsg_matrix *map, const bcsg_point points[2]);
bool bcsg_span_is_partly_drawn(const bcsg_lines *lines, const bcsg_span *span);
/* Raises `age` to that of the newest and the deepest stretch under it. */
void bcsg_age_span(bcsg_lines *lines, const bcsg_span *span, bcsg_age *age);
void bcsg_draw_span(bcsg_lines *lines, bcsg_span span, const bcsg_style *style);
/* Makes all of the maximal line that holds it as deep as what is drawn next. */
void bcsg_deepen_line(bcsg_lines *lines, const bcsg_span *span);
void bcsg_erase_span(bcsg_lines *lines, const bcsg_span *span);

/* A whole maximal line. `style` gets the stroke and width that it starts with. */
void bcsg_erase_segment(bcsg_lines *lines, uint32_t id, bcsg_style *style);

/* Calls `visit` for each maximal line, in order of direction and place, until it returns false. */
typedef bool bcsg_segment_visitor(void *context, const bcsg_lines *lines,
                                  const bcsg_segment *segment);
bool bcsg_each_segment(const bcsg_lines *lines, bcsg_segment_visitor *visit, void *context);
/* The next run of stretches with one style, and with `by_depth` one depth. `*at` starts at the
 * segment's key. NULL past the last. */
const bcsg_line_stretch *bcsg_next_run(const bcsg_lines *lines, const bcsg_segment *segment,
                                       bool by_depth, double *at, bcsg_point ends[2]);

#endif
