/* How many paths lead to each state of a graph, as integers of any size; and a path by its number.
 */
#ifndef BCSG_CLI_COUNT_PATH_COUNTS_H
#define BCSG_CLI_COUNT_PATH_COUNTS_H

#include "study/count/state_graph.h"

#include <stdio.h> /* before gmp.h, which then declares what prints */

#include <gmp.h>

/* Starts zeroed but for the first two. Once it is filled, any thread may read it. */
typedef struct bcsg_path_counts {
    const bcsg_state_graph *graph;
    bool keeps_all; /* else only the endings' counts are left, and no path can be picked */

    mp_limb_t **numbers; /* for each state: how many limbs, and then those; or NULL */
    bool is_endless;     /* there is a cycle on the way to an ending, and no count */
    uint64_t size;       /* in bytes, with the graph, that `keeps_all` takes or would take */
} bcsg_path_counts;

/* In the generator's memory, and under its guards. Failures are left in it. */
void bcsg_count_paths(bcsg_generator *g, bcsg_path_counts *counts);
void bcsg_release_path_counts(bcsg_generator *g, bcsg_path_counts *counts);

/* Adds those that lead to the graph's nth ending. */
void bcsg_add_paths(mpz_t sum, const bcsg_path_counts *counts, size_t nth);
/* One of all `total` paths, each as likely as any other. False after a failure. */
bool bcsg_draw_path(bcsg_generator *g, const bcsg_path_counts *counts, const mpz_t total,
                    uint64_t *random, bcsg_path *path);

#endif
