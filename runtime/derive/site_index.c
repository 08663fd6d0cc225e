/* Finds a site by the numbers that locate it. Among many sites that takes an index, which is made
 * at the first such search and then kept up to date until the form is cleared. */
#include "derive/site_index.h"

enum { FEW_SITES = 32 };

static uint32_t hash_of_place(uint32_t group, const double *numbers, size_t count)
{
    uint64_t hash = group;
    for (size_t i = 0; i < count; i++) {
        const double number = numbers[i] + 0.0; /* -0 is 0 */
        hash = bcsg_scramble(hash + bcsg_hash_bytes(&number, sizeof number));
    }
    return (uint32_t)hash;
}

static uint32_t hash_of_site_place(const bcsg_generator *g, const bcsg_site *site)
{
    double numbers[BCSG_SITE_NUMBERS];
    return hash_of_place(site->group, numbers, g->grammar->space->locate(g, site, numbers));
}

void bcsg_unindex_site(bcsg_generator *g, const bcsg_site *site)
{
    bcsg_index_remove(&g->site_index, hash_of_site_place(g, site), site->id);
}

void bcsg_index_site(bcsg_generator *g, const bcsg_site *site)
{
    bcsg_unindex_site(g, site);
    if (!bcsg_index_add(&g->memory, &g->site_index, hash_of_site_place(g, site), site->id))
        bcsg_fail_for_memory(g);
}

static bool is_site_at(const bcsg_generator *g, const bcsg_site *site, uint32_t group,
                       const double *numbers, size_t count)
{
    double own[BCSG_SITE_NUMBERS];
    bool is_there = site->group == group && g->grammar->space->locate(g, site, own) == count;
    for (size_t i = 0; is_there && i < count; i++)
        is_there = own[i] == numbers[i];
    return is_there;
}

const bcsg_site *bcsg_find_site(bcsg_generator *g, uint32_t group, const double *numbers,
                                size_t count)
{
    if (!g->indexes_sites && g->files_sites && g->site_slots > FEW_SITES) {
        g->indexes_sites = true;
        for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
            bcsg_index_site(g, site);
    }
    bcsg_search search = bcsg_index_search(&g->site_index, hash_of_place(group, numbers, count));
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (is_site_at(g, bcsg_site_at(g, id), group, numbers, count))
            return bcsg_site_at(g, id);
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));)
        if (is_site_at(g, site, group, numbers, count))
            return site;
    return NULL;
}
