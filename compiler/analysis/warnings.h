/* The passes behind warn_of_labels, and what they share. Each warns only of what holds in every
 * derivation, whatever the params are, and only of causes, not of what follows from them. */
#ifndef ANALYSIS_WARNINGS_H
#define ANALYSIS_WARNINGS_H

#include "model/grammar.h"

/* A variable or a rule. Edges lead from a variable to each rule with it on the left, and from a
 * rule to each variable that it writes, once for each occurrence. */
typedef struct flow_node {
    uint32_t index;
    const label *variable; /* or NULL */
    const rule *of;        /* or NULL */
    GPtrArray *next, *previous;
    bool is_reachable; /* from the start, if no bound stood in the way */
    bool is_explained; /* a warning has named it already */
} flow_node;

typedef struct flow {
    const grammar *model;
    arena *pool;
    flow_node *nodes; /* the labels, then the rules, then `start` */
    uint32_t count;
    flow_node *start; /* like a rule that needs nothing */
} flow;

flow trace_flow(arena *pool, const grammar *model);

static inline flow_node *node_of_rule(const flow *graph, const rule *of)
{
    return &graph->nodes[graph->model->labels->len + of->index];
}

/* For each node, how often at most it is written or fires in one derivation, or INT64_MAX. */
const int64_t *count_most_firings(const flow *graph);

void warn_of_unreachable_variables(const flow *graph);
void warn_of_unfinished_variables(const flow *graph);
/* Of rules and of `accept`. */
void warn_of_unmet_bounds(const flow *graph);
void warn_of_untested_counters(const grammar *model);

/* These warn of what is likely, though not sure, to have been meant otherwise. */
void warn_of_misread_labels(const flow *graph);
void warn_of_misread_numbers(arena *pool, const grammar *model);
void warn_of_random_loop_ends(arena *pool, const grammar *model);
/* From the name of each const and param to its syntax_expr. */
GHashTable *table_of_definitions(arena *pool, const grammar *model);

/* These stop at the ends of int64_t. */
static inline int64_t saturated_sum(int64_t a, int64_t b)
{
    if (b > 0)
        return a > INT64_MAX - b ? INT64_MAX : a + b;
    return a < INT64_MIN - b ? INT64_MIN : a + b;
}

/* For numbers that are not negative. */
static inline int64_t saturated_product(int64_t a, int64_t b)
{
    return b > 0 && a > INT64_MAX / b ? INT64_MAX : a * b;
}

#endif
