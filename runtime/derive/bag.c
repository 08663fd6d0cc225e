/* Keeps the set of open rules in step with the bag, without ever scanning all rules. A busy counter
 * finds the bounds that it crossed by binary search. Where those outnumber the sites, it declares
 * all groups out of date instead, and only those with a site are looked at again. */
#include "derive/bag.h"

#include "derive/buckets.h"
#include "derive/site_queries.h"

#include <inttypes.h>
#include <stdlib.h>

void bcsg_fail_for_overflow(bcsg_generator *g, uint32_t counter)
{
    bcsg_fail(g, BCSG_LIMIT, "overflow: counter %s left the 64-bit range at step %" PRIu64,
              g->grammar->counters[counter], g->steps);
}

void bcsg_toggle_rule(bcsg_generator *g, uint32_t rule)
{
    const bcsg_rule *toggled = &g->grammar->rules[rule];
    uint64_t *open = g->open + g->grammar->groups[toggled->group].first_word;
    g->is_open[rule] = !g->is_open[rule];
    for (uint32_t i = toggled->first_option; i < toggled->first_option + toggled->option_count; i++)
        open[i / 64] ^= UINT64_C(1) << i % 64;
    bcsg_review_buckets(g, toggled->group);
}

static void recheck_by_table(bcsg_generator *g, uint32_t rule)
{
    const bcsg_rule *checked = &g->grammar->rules[rule];
    bcsg_recheck(g, rule, !checked->guard || checked->guard(g));
}

void bcsg_recheck_group(bcsg_generator *g, uint32_t group)
{
    const bcsg_group *checked = &g->grammar->groups[group];
    g->groups[group].epoch = g->epoch;
    for (uint32_t i = 0; i < checked->option_count;) {
        const uint32_t rule = checked->options[i].rule;
        recheck_by_table(g, rule);
        i += g->grammar->rules[rule].option_count;
    }
}

void bcsg_bag_replaced(bcsg_generator *g)
{
    g->epoch++;
    /* A generated `derive` reads the guards without asking whether they are fresh. */
    if (g->grammar->derive)
        for (uint32_t group = 0; group < g->grammar->group_count; group++)
            bcsg_recheck_group(g, group);
}

static int compare_thresholds(const void *first, const void *second)
{
    const bcsg_threshold *a = first, *b = second;
    if (a->counter != b->counter)
        return a->counter < b->counter ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

void bcsg_list_thresholds(bcsg_generator *g)
{
    g->thresholds.count = 0;
    for (uint32_t rule = 0; rule < g->grammar->rule_count; rule++) {
        const bcsg_rule *listed = &g->grammar->rules[rule];
        if (!BCSG_MAKE_ROOM(g, g->thresholds, 2 * (size_t)listed->bound_count))
            return;
        for (uint32_t i = 0; i < listed->bound_count; i++) {
            const bcsg_bound *bound = &listed->bounds[i];
            const bcsg_relation relation = bound->relation;
            const int64_t value = bcsg_amount_of(g, bound->amount);
            if (relation != BCSG_AT_MOST && relation != BCSG_ABOVE)
                g->thresholds.items[g->thresholds.count++] =
                    (bcsg_threshold){value, bound->counter, rule};
            if (relation != BCSG_BELOW && relation != BCSG_AT_LEAST && value < INT64_MAX)
                g->thresholds.items[g->thresholds.count++] =
                    (bcsg_threshold){value + 1, bound->counter, rule};
        }
    }
    if (g->thresholds.count > 0)
        qsort(g->thresholds.items, g->thresholds.count, sizeof(bcsg_threshold), compare_thresholds);
}

static size_t first_threshold_above(const bcsg_generator *g, uint32_t counter, int64_t value)
{
    const bcsg_threshold key = {value, counter, 0};
    size_t low = 0, high = g->thresholds.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_thresholds(&g->thresholds.items[middle], &key) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void bcsg_add_to_busy(bcsg_generator *g, uint32_t counter, int64_t change)
{
    const int64_t before = g->bag[counter];
    bcsg_add(g, counter, change);
    const int64_t now = g->bag[counter];
    const size_t first = first_threshold_above(g, counter, now < before ? now : before);
    const size_t end = first_threshold_above(g, counter, now < before ? before : now);
    if (end - first > 8 + 2 * (size_t)g->site_slots) {
        g->epoch++;
        for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
            bcsg_freshen_group(g, site->group);
        return;
    }
    for (size_t i = first; i < end; i++)
        recheck_by_table(g, g->thresholds.items[i].rule);
}

bool bcsg_bound_holds(const bcsg_generator *g, const bcsg_bound *bound)
{
    return bcsg_bound_holds_for(g, bound, g->bag[bound->counter]);
}

bool bcsg_accepts(const bcsg_generator *g)
{
    for (uint32_t i = 0; i < g->grammar->accept_count; i++)
        if (!bcsg_bound_holds(g, &g->grammar->accept[i]))
            return false;
    return true;
}
