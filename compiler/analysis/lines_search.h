/* Looking for a left-hand side in a small figure at compile time, with near misses too. It serves
 * only warnings, so it may give up. */
#ifndef ANALYSIS_LINES_SEARCH_H
#define ANALYSIS_LINES_SEARCH_H

#include "model/lines.h"

/* Of a figure's size: what rounding to three places can leave. */
#define NEAR_MISS 2e-3

typedef struct sought_figure {
    const GPtrArray *figure; /* reduced */
    uint32_t under;          /* with `affine`, only similar copies are found */
    bool pins_ends;
} sought_figure;

typedef struct sighting {
    bcsg_matrix map;
    bcsg_point middle;
    double size;
    double error; /* as a share of `size` */
} sighting;

/* Each sighting within NEAR_MISS, some more than once. `*effort` is the number of comparisons that
 * are left: where it is no longer positive, some were not made. */
GArray *find_sightings(const sought_figure *sought, const GPtrArray *form, double *effort);

/* How far the part, placed by the map, is from being in the form. Any distance beyond `limit` may
 * be given as another. */
double distance_from_form(const bcsg_part *part, const bcsg_matrix *map, const GPtrArray *form,
                          bool pins_ends, double limit);

bcsg_box box_of_figure(const GPtrArray *figure);

#endif
