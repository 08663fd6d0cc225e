/* Walks the sites, and says of one whether a `stop` leaves it alone and which options fit it. */
#include "derive/site_queries.h"

bcsg_site *bcsg_next_site(const bcsg_generator *g, const bcsg_site *previous)
{
    for (uint32_t id = previous ? previous->id + 1 : 0; id < g->site_slots; id++)
        if (bcsg_site_at(g, id)->group != BCSG_NONE)
            return bcsg_site_at(g, id);
    return NULL;
}

bool bcsg_is_left_alone(const bcsg_generator *g, const bcsg_site *site)
{
    const bool fades = g->fading_size > 0 && g->grammar->groups[site->group].is_endless &&
                       g->grammar->space->has_shrunk(g, site);
    /* A size that misses by a rounding error is not smaller. */
    const double least = (fades ? g->fading_size : g->stops.size) * (1 - 1e-9);
    return site->depth >= g->stops.depth ||
           (least > 0 && g->grammar->space->size_of(g, site) < least);
}

const uint64_t *bcsg_fits_at(bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_group *group = &g->grammar->groups[site->group];
    for (uint32_t word = 0; word < bcsg_group_words(group); word++)
        g->fits[word] = group->fits ? 0 : UINT64_MAX;
    if (group->fits)
        group->fits(g, site, g->fits);
    if (g->hooks.filter_fits)
        g->hooks.filter_fits(g, site);
    return g->fits;
}
