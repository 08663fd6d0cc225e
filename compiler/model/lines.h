/* What the compiler works out for a lines grammar. */
#ifndef MODEL_LINES_H
#define MODEL_LINES_H

#include "model/resolver.h"
#include "spaces/lines/pattern.h"

typedef struct drawn_part {
    bcsg_part part;
    const piece *from; /* for its style and its place in the file */
} drawn_part;

/* A group's plan is a bcsg_pattern. An option's is this. */
typedef struct lines_option {
    bcsg_matrix turn;
    const GPtrArray *erased, *added; /* of drawn_part; the added have their moves last */
    const drawn_part *first_face;
    bool is_idle, repaints; /* as in bcsg_rewrite */
    bool is_rounded;        /* some of its corners meet only thanks to the tolerance */
} lines_option;

/* lines_figures.c. A figure is a list of drawn_part. */

/* The corners of a primitive that is made of straight lines, or NULL. */
const value *const *corners_of_primitive(arena *pool, const piece *shape, uint32_t *number_count);
bool same_style(const adjustment *a, const adjustment *b);
/* For a piece that is constant. */
void add_parts_of(const grammar *model, const piece *leaf, GPtrArray *figure);
GPtrArray *placed_figure(arena *pool, const GPtrArray *figure, const bcsg_matrix *map);
/* With maximal lines and no repeats: markers first, then faces, lines, curves and moves. */
GPtrArray *reduced_figure(arena *pool, const GPtrArray *figure, double tolerance);
/* What `figure` has and `other` lacks. A face in another style is another face. */
GPtrArray *figure_without(arena *pool, const GPtrArray *figure, const GPtrArray *other,
                          double tolerance);
/* The part of `figure` that `map` takes `part` to, or -1. With `by_style`, styles must agree too.
 */
int index_of_image(const drawn_part *part, const bcsg_matrix *map, const GPtrArray *figure,
                   bool by_style, double tolerance);
bool maps_onto(const GPtrArray *figure, const bcsg_matrix *map, const GPtrArray *other,
               bool by_style, double tolerance);
/* A part of `right` that draws over one of `left` in another style or frame, which has no effect;
 * or NULL. */
const drawn_part *find_restyled(const GPtrArray *left, const GPtrArray *right, double tolerance);
/* Its markers, corners and line ends, each once. */
GArray *corners_of_figure(const GPtrArray *figure, double tolerance);

/* lines_plans.c */

/* Sets `pins_ends` and the plans, for a pattern that has all else. False where nothing can fix its
 * map. */
bool plan_matches(arena *pool, const GPtrArray *figure, bcsg_pattern *pattern);

const label *own_label(const grammar *model, const char *name);

#endif
