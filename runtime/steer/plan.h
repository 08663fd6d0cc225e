/* What steering works out once for a grammar and its settings: a chain, and its table of chances.
 * A plan never changes, so generators with the same settings may share one across threads. */
#ifndef BCSG_STEER_PLAN_H
#define BCSG_STEER_PLAN_H

#include "steer/table.h"

struct bcsg_steering_plan {
    bcsg_memory memory;
    bcsg_chain_detail detail;
    bcsg_chain chain;
    bcsg_chance_table table; /* unfinished where an inexact chain has too many states */
    bool is_exact;           /* steering by it meets no dead end, and has the odds of retrying */

    /* The settings that it is for. */
    double *params;
    bcsg_stops stops;
    bcsg_selector selector;
    bool has_filter;
};

/* From the generator's present state. NULL after a failure, which the generator has. */
bcsg_steering_plan *bcsg_make_plan(bcsg_generator *g);
/* From the start form of one fixed seed, so that it does not matter which seed asks first. */
bcsg_steering_plan *bcsg_make_first_plan(bcsg_generator *g);
void bcsg_release_plan(bcsg_steering_plan *plan);

/* Both for a generator that has been started. The second is quick, and false is a sure answer. */
bool bcsg_plan_suits(const bcsg_steering_plan *plan, const bcsg_generator *g);
bool bcsg_plan_may_be_exact(bcsg_generator *g);

/* Whether a chance of 0 in its table proves that nothing ends well from there. */
static inline bool bcsg_plan_is_conclusive(const bcsg_steering_plan *plan)
{
    return plan->chain.is_sound && plan->table.chances && !plan->table.was_cut;
}

/* For a generator at its start. Where the plan proves that no derivation ends well, this blocks it,
 * names the bounds that cannot be met, and returns true. */
bool bcsg_rule_out_by_plan(const bcsg_steering_plan *plan, bcsg_generator *g);

#endif
