/* Records each site that the matcher finds, once. */
#include "spaces/lines/site_set.h"

#include <string.h>

static bool is_same_site(const bcsg_generator *g, const bcsg_site *site, const bcsg_matrix *map)
{
    const bcsg_pattern *pattern = bcsg_pattern_of(g, site);
    const bcsg_matrix *own = bcsg_map_of(site);
    const double size = pattern->diameter * bcsg_stretch_of(map);
    const double tolerance = 100 * bcsg_tolerance(size, 2 * (fabs(map->e) + fabs(map->f)));
    for (uint32_t i = 0; i < pattern->symmetry_count; i++) {
        const bcsg_matrix turned = bcsg_compose(*map, pattern->symmetries[i]);
        uint32_t k = 0;
        while (k < pattern->corner_count &&
               bcsg_coincide(bcsg_placed(own, pattern->corners[k]),
                             bcsg_placed(&turned, pattern->corners[k]), tolerance))
            k++;
        if (k == pattern->corner_count)
            return true;
    }
    return false;
}

void bcsg_offer_site(bcsg_lines *lines, uint32_t group, const bcsg_matrix *map,
                     const bcsg_embedding *embedding)
{
    bcsg_generator *g = &lines->generator;
    const uint32_t hash = hash_in_group(embedding->hash, group);
    bcsg_search search = bcsg_index_search(&lines->site_index, hash);
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (bcsg_site_at(g, id)->group == group && is_same_site(g, bcsg_site_at(g, id), map))
            return;
    bcsg_lines_site *site = (bcsg_lines_site *)bcsg_add_site(g, group, embedding->age.depth);
    if (!site)
        return;
    site->site.born = embedding->age.born;
    site->site.rank = lines->sites_made++;
    site->map = *map;
    site->spent = 0;
    memset(site->missing, 0, sizeof site->missing);
    site->leaf = BCSG_NONE;
    site->hash = hash;
    site->is_alert = false;
    site->is_rough = embedding->is_rough;
    site->clear = site->was_clear = 0;
    site->disturbed_at = 0;
    if (!bcsg_index_add(&g->memory, &lines->site_index, hash, site->site.id))
        bcsg_fail_for_memory(g);
    else if (BCSG_MAKE_ROOM(g, lines->unboxed, 1))
        lines->unboxed.items[lines->unboxed.count++] = site->site.id;
}
