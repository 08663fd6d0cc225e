/* The sites of the form. A space adds and removes them as rules fire; once the step is over,
 * bcsg_settle files each new or woken site in the bucket for the options that fit there. */
#ifndef BCSG_DERIVE_SITES_H
#define BCSG_DERIVE_SITES_H

#include "derive/generator.h"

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

/* NULL after a failure. Other sites may move in memory. The caller fills in the space's part. */
bcsg_site *bcsg_add_site(bcsg_generator *g, uint32_t group, uint32_t depth);
void bcsg_remove_site(bcsg_generator *g, bcsg_site *site);
/* What lies around the site has changed, so other options may fit. */
void bcsg_wake_site(bcsg_generator *g, const bcsg_site *site);
void bcsg_settle(bcsg_generator *g);
void bcsg_clear_sites(bcsg_generator *g);

/* Walks all sites, from NULL to NULL, in no order that means anything. */
bcsg_site *bcsg_next_site(const bcsg_generator *g, const bcsg_site *previous);

/* NULL where there is none, or after a failure. `numbers` are as the space's `locate` gives them.
 */
const bcsg_site *bcsg_find_site(bcsg_generator *g, uint32_t group, const double *numbers,
                                size_t count);
void bcsg_note_place(bcsg_generator *g, const bcsg_site *site);
void bcsg_forget_place(bcsg_generator *g, const bcsg_site *site);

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
/* The site's choices, as bits in `g->choices`. Returns whether it has any. */
bool bcsg_list_choices(bcsg_generator *g, const bcsg_site *site);

static inline bool bcsg_is_listed_choice(const bcsg_generator *g, uint32_t option)
{
    return g->choices[option / 64] >> option % 64 & 1;
}

/* Whether any site has a choice. */
bool bcsg_has_choice(bcsg_generator *g);

#endif
