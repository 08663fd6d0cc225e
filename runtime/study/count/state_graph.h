/* A language as a graph: each form is just one path from state 0 to an ending. Forms can then be
 * counted, and one picked by its number, with no listing. This is what the ways to build one share.
 */
#ifndef BCSG_STUDY_COUNT_STATE_GRAPH_H
#define BCSG_STUDY_COUNT_STATE_GRAPH_H

#include "base/key_set.h"
#include "derive/message.h"
#include "study/count/bag_order.h"
#include "study/count/forecast.h"
#include "study/count/yields.h"

typedef struct bcsg_edge {
    uint32_t from;
    uint32_t next;  /* into the same state, or BCSG_NONE */
    uint32_t label; /* the builder's own */
} bcsg_edge;

typedef struct bcsg_ending {
    uint64_t length; /* of its forms; 0 where any length will do */
    uint32_t state;
} bcsg_ending;

/* An order of cells: by ax + by, and then by ay - bx. */
typedef struct bcsg_sweep {
    int64_t a, b;
    int64_t behind[2];   /* the furthest back from its site that a rule writes, in those terms */
    bool has_stationary; /* some rule writes a variable in its site's own cell */
} bcsg_sweep;

/* Starts zeroed but for the first two. Once it is built, any thread may read it. */
typedef struct bcsg_state_graph {
    bcsg_lengths lengths;
    uint64_t bound; /* on steps, or BCSG_UNLIMITED */

    /* Of the grammar. */
    BCSG_ARRAY(bcsg_written) start;
    uint64_t *start_yields; /* of the start from each of its items on */
    uint64_t *yields;
    bcsg_bag_order order;
    bool is_grid, has_conditions, needs_depths;
    bcsg_sweep sweep;
    uint32_t *turns; /* for derivation trees: the groups, in the order that they are rewritten */

    bcsg_key_set states;
    BCSG_ARRAY(uint32_t) last_edges; /* into each state, or BCSG_NONE */
    BCSG_ARRAY(bcsg_edge) edges;
    BCSG_ARRAY(bcsg_ending) endings;
    bool is_endless; /* known to be so, and then not built */
    uint64_t firings;
    bcsg_forecast forecast;

    const char *reason;   /* why each form has one path */
    const char *obstacle; /* or why there is no graph */
} bcsg_state_graph;

/* A step of the derivation that a path stands for. In a word its site is the latest of its group
 * to have been written, and the leftmost of those. */
typedef struct bcsg_path_step {
    uint32_t group, option;
    int64_t x, y; /* in a grid */
} bcsg_path_step;

/* The last comes first, in these two. */
typedef BCSG_ARRAY(bcsg_path_step) bcsg_path_steps;
typedef struct bcsg_path {
    uint32_t end; /* an ending's state */
    BCSG_ARRAY(uint32_t) edges;
} bcsg_path;

/* Adds the state if it is new. With no `from`, that is all. False after a failure. */
bool bcsg_add_edge(bcsg_generator *g, bcsg_state_graph *graph, bcsg_edge edge,
                   const bcsg_packer *key);
/* Unless the length is not wanted. */
void bcsg_add_ending(bcsg_generator *g, bcsg_state_graph *graph, bcsg_ending ending);
/* Holds the building to the step limit, and reports progress. False after a failure. */
bool bcsg_add_firings(bcsg_generator *g, bcsg_state_graph *graph, uint64_t count);
bcsg_unpacker bcsg_key_of_state(const bcsg_state_graph *graph, uint32_t state);
void bcsg_release_graph(bcsg_generator *g, bcsg_state_graph *graph);

static inline bool bcsg_tracks_length(const bcsg_state_graph *graph)
{
    return graph->lengths.least > 0 || graph->lengths.most != BCSG_UNLIMITED;
}

/* bcsg_intern_key, which fails the generator where it cannot, and adds nothing after a failure. */
static inline uint32_t bcsg_number_key(bcsg_generator *g, bcsg_key_set *set, const void *key,
                                       size_t size)
{
    const uint32_t number = g->state == BCSG_OK ? bcsg_intern_key(&g->memory, set, key, size)
                                                : bcsg_find_key(set, key, size);
    if (number == BCSG_NONE && g->state == BCSG_OK)
        bcsg_fail_for_memory(g);
    return number;
}

#endif
