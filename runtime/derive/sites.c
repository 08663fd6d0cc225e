/* Sites live in one array, and the slot that was freed last is used first, so that a rule's new
 * variable takes over the cache line of the one it replaces. */
#include "derive/sites.h"

#include "base/sort.h"
#include "derive/bag.h"
#include "derive/buckets.h"

static bcsg_site *take_free_site(bcsg_generator *g)
{
    if (g->free_site != BCSG_NONE) {
        bcsg_site *site = bcsg_site_at(g, g->free_site);
        g->free_site = site->slot;
        return site;
    }
    if (g->site_slots == BCSG_NONE / 2) {
        bcsg_fail(g, BCSG_LIMIT, "the form has more than 2^31 sites");
        return NULL;
    }
    if (!BCSG_MAKE_ROOM(g, g->site_bytes, g->site_size))
        return NULL;
    g->site_bytes.count += g->site_size;
    bcsg_site *site = bcsg_site_at(g, g->site_slots);
    site->id = g->site_slots++;
    return site;
}

void bcsg_wake_site(bcsg_generator *g, const bcsg_site *site)
{
    if (g->files_sites && BCSG_MAKE_ROOM(g, g->unsettled, 1))
        g->unsettled.items[g->unsettled.count++] = site->id;
}

bcsg_site *bcsg_add_site(bcsg_generator *g, uint32_t group, uint32_t depth)
{
    bcsg_site *site = take_free_site(g);
    if (!site)
        return NULL;
    site->born = g->steps;
    site->rank = g->next_rank++;
    site->depth = depth;
    site->group = group;
    site->bucket = BCSG_NONE;
    g->site_count++;
    bcsg_wake_site(g, site);
    return site;
}

void bcsg_remove_site(bcsg_generator *g, bcsg_site *site)
{
    if (site->bucket != BCSG_NONE)
        bcsg_leave_bucket(g, site);
    if (BCSG_RARELY(g->indexes_sites))
        bcsg_unindex_site(g, site);
    site->group = BCSG_NONE;
    site->slot = g->free_site;
    g->free_site = site->id;
    g->site_count--;
}

void bcsg_clear_sites(bcsg_generator *g)
{
    g->site_bytes.count = g->unsettled.count = 0;
    g->site_slots = g->site_count = g->next_rank = 0;
    g->free_site = BCSG_NONE;
    g->indexes_sites = false;
    bcsg_index_clear(&g->site_index);
    bcsg_clear_buckets(g);
}

bool bcsg_list_choices(bcsg_generator *g, const bcsg_site *site)
{
    if (bcsg_is_left_alone(g, site))
        return false;
    bcsg_freshen_group(g, site->group);
    const bcsg_group *group = &g->grammar->groups[site->group];
    const uint64_t *fits =
        site->bucket != BCSG_NONE ? bcsg_bucket_fits(g, site->bucket) : bcsg_fits_at(g, site);
    uint64_t any = 0;
    for (uint32_t word = 0; word < bcsg_group_words(group); word++) {
        g->choices[word] = fits[word] & g->open[group->first_word + word];
        any |= g->choices[word];
    }
    return any != 0;
}

bool bcsg_has_choice(bcsg_generator *g)
{
    if (g->files_sites)
        return bcsg_any_bucket_is_live(g);
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        if (bcsg_list_choices(g, site))
            return true;
    return false;
}

/* Oldest first, so that the order within buckets, and with it what a seed gives, does not depend on
 * how a space found the sites to wake. */
static bool is_settled_first(const void *g, uint32_t a, uint32_t b)
{
    return bcsg_is_older(bcsg_site_at(g, a), bcsg_site_at(g, b));
}

void bcsg_settle(bcsg_generator *g)
{
    if (g->grammar->space->settle && g->state == BCSG_OK)
        g->grammar->space->settle(g);
    if (g->unsettled.count > 1)
        bcsg_sort_ids(g->unsettled.items, g->unsettled.count, is_settled_first, g);
    for (size_t i = 0; i < g->unsettled.count && g->state == BCSG_OK; i++) {
        bcsg_site *site = bcsg_site_at(g, g->unsettled.items[i]);
        const bool is_repeat = i > 0 && g->unsettled.items[i - 1] == site->id;
        if (BCSG_RARELY(g->indexes_sites) && site->group != BCSG_NONE)
            bcsg_index_site(g, site);
        if (site->group != BCSG_NONE && !is_repeat && !bcsg_is_left_alone(g, site)) {
            bcsg_freshen_group(g, site->group);
            bcsg_file_site(g, site);
        }
    }
    g->unsettled.count = 0;
}
