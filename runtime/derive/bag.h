/* The bag, and which rules it leaves open. A generated rule adds to its counters and then rechecks
 * just the guards that test them. */
#ifndef BCSG_DERIVE_BAG_H
#define BCSG_DERIVE_BAG_H

#include "derive/values.h"

void bcsg_fail_for_overflow(bcsg_generator *g, uint32_t counter);
void bcsg_toggle_rule(bcsg_generator *g, uint32_t rule);

/* A macro, since a compiler that inlines nothing would pay for a call at each step. */
#define BCSG_SUM_OVERFLOWS(value, change) \
    ((change) > 0 ? (value) > INT64_MAX - (change) : (value) < INT64_MIN - (change))

static inline void bcsg_add(bcsg_generator *g, uint32_t counter, int64_t change)
{
    const int64_t value = g->bag[counter];
    if (BCSG_RARELY(BCSG_SUM_OVERFLOWS(value, change)))
        bcsg_fail_for_overflow(g, counter);
    else
        g->bag[counter] = value + change;
}

static inline void bcsg_recheck(bcsg_generator *g, uint32_t rule, bool guard_holds)
{
    if (BCSG_RARELY(g->is_open[rule] != guard_holds))
        bcsg_toggle_rule(g, rule);
}

/* bcsg_add for a busy counter, which many rules test. It rechecks just the guards whose bounds the
 * counter has crossed. */
void bcsg_add_to_busy(bcsg_generator *g, uint32_t counter, int64_t change);

/* Lists the thresholds for bcsg_add_to_busy, once the params are known. */
void bcsg_list_thresholds(bcsg_generator *g);
/* After the whole bag was set. */
void bcsg_bag_replaced(bcsg_generator *g);
void bcsg_recheck_group(bcsg_generator *g, uint32_t group);

/* The guards of a group with no site may be out of date. This is called before they are read. */
static inline void bcsg_freshen_group(bcsg_generator *g, uint32_t group)
{
    if (BCSG_RARELY(g->groups[group].epoch != g->epoch))
        bcsg_recheck_group(g, group);
}

static inline bool bcsg_bound_holds_for(const bcsg_generator *g, const bcsg_bound *bound,
                                        int64_t value)
{
    const int64_t amount = bcsg_amount_of(g, bound->amount);
    const bcsg_relation relation = bound->relation;
    if (value == amount)
        return relation != BCSG_BELOW && relation != BCSG_ABOVE;
    return value < amount ? relation < BCSG_EXACTLY : relation > BCSG_EXACTLY;
}

bool bcsg_bound_holds(const bcsg_generator *g, const bcsg_bound *bound);
bool bcsg_accepts(const bcsg_generator *g);

#endif
