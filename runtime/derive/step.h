/* The two halves of a step: select a site, then choose one of its options. A generated `derive` and
 * bcsg_step are both made of these, so they draw the same random numbers. */
#ifndef BCSG_DERIVE_STEP_H
#define BCSG_DERIVE_STEP_H

#include "derive/bag.h"
#include "derive/buckets.h"
#include "derive/sites.h"

/* A site that has a choice, by the selector, or NULL. */
bcsg_site *bcsg_select_site(bcsg_generator *g);

/* Whether the selector could pick a site that has a choice. */
bool bcsg_may_select(const bcsg_generator *g, const bcsg_site *site);

/* Where the grammar has a sole site: that site, whether or not it has a choice, or NULL. */
static inline bcsg_site *bcsg_sole_site(const bcsg_generator *g)
{
    bcsg_site *site = (bcsg_site *)(void *)g->site_bytes.items;
    return g->site_count > 0 && site->depth < g->stops.depth ? site : NULL;
}

/* Each returns one of `choices`, the bits of a group's options, or BCSG_NONE where there is none.
 */
static inline uint32_t bcsg_choose_evenly(bcsg_generator *g, uint64_t choices)
{
    const uint64_t others = choices & (choices - 1);
    if (others == 0)
        return choices ? bcsg_lowest_bit(choices) : BCSG_NONE;
    const uint64_t bits = bcsg_random_bits(&g->choice_random);
    if ((others & (others - 1)) == 0)
        return bcsg_lowest_bit(bits >> 63 ? others : choices);
    uint32_t count = 1;
    for (uint64_t rest = others; rest; rest &= rest - 1)
        count++;
    for (uint32_t skip = bcsg_bits_below(bits, count); skip > 0; skip--)
        choices &= choices - 1;
    return bcsg_lowest_bit(choices);
}

uint32_t bcsg_choose_by_weight(bcsg_generator *g, const bcsg_site *site, uint64_t choices);

/* For any group, from the bits that bcsg_list_choices left. There must be one. */
uint32_t bcsg_choose(bcsg_generator *g, const bcsg_site *site);

static inline void bcsg_reseed_choices(bcsg_generator *g, uint64_t seed)
{
    g->has_drawn |= g->choice_random != g->choice_origin;
    g->choice_random = g->choice_origin = seed;
}

/* The first thing that a rule's function does. */
static inline void bcsg_begin_step(bcsg_generator *g, uint32_t rule)
{
    g->steps++;
    g->firings[rule]++;
    g->next_rank = 0;
}

static inline bool bcsg_selects_by_age(const bcsg_generator *g)
{
    return g->selector == BCSG_SELECT_OLDEST || g->selector == BCSG_SELECT_NEWEST;
}

#endif
