/* Looking at sites, without changing them or asking the bag. */
#ifndef BCSG_DERIVE_SITE_QUERIES_H
#define BCSG_DERIVE_SITE_QUERIES_H

#include "derive/message.h"

static inline bcsg_site *bcsg_site_at(const bcsg_generator *g, uint32_t id)
{
    return (bcsg_site *)(void *)(g->site_bytes.items + id * g->site_size);
}

static inline uint32_t bcsg_depth_below(const bcsg_site *site)
{
    return site->depth + (site->depth < UINT32_MAX);
}

static inline bool bcsg_is_older(const bcsg_site *a, const bcsg_site *b)
{
    return a->born != b->born ? a->born < b->born : a->rank < b->rank;
}

/* Walks all sites, from NULL to NULL, in no order that means anything. */
bcsg_site *bcsg_next_site(const bcsg_generator *g, const bcsg_site *previous);

static inline bool bcsg_has_variables(const bcsg_generator *g)
{
    return g->grammar->space->has_variables ? g->grammar->space->has_variables(g)
                                            : g->site_count > 0;
}

static inline bool bcsg_is_site_of(const bcsg_generator *g, const bcsg_site *site,
                                   const bcsg_rule *rule)
{
    const bcsg_space *space = g->grammar->space;
    return site->group == rule->group && (!space->occurs || space->occurs(g, site, rule));
}

/* By `stop depth` or `stop size`, or because it has faded. */
bool bcsg_is_left_alone(const bcsg_generator *g, const bcsg_site *site);
/* The options that fit, as bits in `g->fits`. */
const uint64_t *bcsg_fits_at(bcsg_generator *g, const bcsg_site *site);

#endif
