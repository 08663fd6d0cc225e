/* The bag in a count: whether the order of steps can matter to it, and a step in a fixed order. */
#ifndef BCSG_STUDY_COUNT_BAG_ORDER_H
#define BCSG_STUDY_COUNT_BAG_ORDER_H

#include "study/store.h"

/* A late rule changes no counter and writes no variable, but waits for a counter to get far enough.
 * It can fire at some time just if it can fire last. So a bag here is the counters and then one
 * more number, with a bit for each late rule that is waiting. */
typedef struct bcsg_bag_order {
    /* A derivation tree that can be derived at all can be in any order, but for its late rules. */
    bool is_free;
    uint64_t *late_bits;        /* for each rule: its bit, or 0 */
    bcsg_counter_span *spans;   /* see bcsg_counter_spans */
    bcsg_counter_span *hopeful; /* see bcsg_hopeful_values */
} bcsg_bag_order;

typedef enum bcsg_bag_step { BCSG_BAG_ALLOWS, BCSG_BAG_REFUSES, BCSG_BAG_OVERFLOWS } bcsg_bag_step;

/* For each counter, the values outside which it can never meet `accept`. In the generator's memory,
 * or NULL for want of it. */
bcsg_counter_span *bcsg_hopeful_values(bcsg_generator *g);

/* At the start of a grammar with `productions`, which does not read counters outside bounds. False
 * after a failure. It is released in either case. */
bool bcsg_find_bag_order(bcsg_generator *g, bcsg_bag_order *order);
void bcsg_release_bag_order(bcsg_generator *g, bcsg_bag_order *order);

/* At the start: a value that a counter which moves one way must get to before a derivation can end
 * well. For any other counter, its present value. */
int64_t bcsg_nearest_end(const bcsg_generator *g, uint32_t counter);

bcsg_bag_step bcsg_step_bag(const bcsg_generator *g, const bcsg_bag_order *order, uint32_t rule,
                            int64_t *bag);
bool bcsg_bag_ends_well(const bcsg_generator *g, const bcsg_bag_order *order, const int64_t *bag);

#endif
