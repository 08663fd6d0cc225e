/* The selectors. Each walks down the tally, so its cost does not grow with the number of rules, and
 * under `random` not with the number of sites either. */
#include "derive/ranking.h"
#include "derive/step.h"

/* Below this, the sites fit in the processor's cache anyway. */
enum { SITES_WORTH_PREFETCHING = 4096 };

/* The bucket that holds the nth of what the tally counts. `*nth` becomes the place within it. */
static const bcsg_bucket *bucket_of_nth(const bcsg_generator *g, uint32_t *nth)
{
    size_t node = 1;
    while (node < g->tally_leaves) {
        const uint32_t on_left = g->tally.items[2 * node];
        const bool goes_right = *nth >= on_left;
        *nth -= goes_right ? on_left : 0;
        node = 2 * node + goes_right;
    }
    return &g->buckets.items[node - g->tally_leaves];
}

static const uint32_t *member_to_come(const bcsg_generator *g, uint64_t steps_ahead)
{
    const uint64_t bits = bcsg_scramble(g->site_random + steps_ahead * BCSG_RANDOM_STRIDE);
    uint32_t nth = bcsg_bits_below(bits, g->tally.items[1]);
    const bcsg_bucket *bucket = bucket_of_nth(g, &nth);
    return &bucket->members.items[nth];
}

/* A step among many sites would wait for memory twice or more in a row. The coming random numbers
 * are known, and while the count of sites is steady so are the sites that they will pick. */
static void prefetch_coming_sites(const bcsg_generator *g)
{
    BCSG_PREFETCH(member_to_come(g, 9));
    const char *far = (const char *)bcsg_site_at(g, *member_to_come(g, 6));
    BCSG_PREFETCH(far);
    BCSG_PREFETCH(far + g->site_size - 1);
    if (g->grammar->space->prefetch)
        g->grammar->space->prefetch(g, bcsg_site_at(g, *member_to_come(g, 3)));
}

static uint32_t select_at_random(bcsg_generator *g)
{
    const uint32_t count = g->tally.items[1];
    uint32_t nth = bcsg_random_below(&g->site_random, count);
    if (count >= SITES_WORTH_PREFETCHING)
        prefetch_coming_sites(g);
    const bcsg_bucket *bucket = bucket_of_nth(g, &nth);
    return bucket->members.items[nth];
}

/* The live sites whose keys lie in a range, in the order of their buckets. */
typedef struct key_range {
    double low, high;
    uint32_t wanted; /* which of them to find; BCSG_NONE only counts */
    uint32_t count, found;
    const bcsg_bucket *first_bucket;
} key_range;

static void walk_key_range(const bcsg_generator *g, size_t node, key_range *range)
{
    const uint32_t tally = g->tally.items[node];
    if (bcsg_tally_counts(g) ? tally == 0
                             : tally == BCSG_NONE || g->ranked.items[tally].key > range->high)
        return;
    if (node < g->tally_leaves) {
        walk_key_range(g, 2 * node, range);
        walk_key_range(g, 2 * node + 1, range);
        return;
    }
    const bcsg_bucket *bucket = &g->buckets.items[node - g->tally_leaves];
    const uint32_t below = bcsg_count_ranked(g, bucket->root, range->low, false);
    const uint32_t within = bcsg_count_ranked(g, bucket->root, range->high, true) - below;
    if (within > 0 && !range->first_bucket)
        range->first_bucket = bucket;
    if (range->wanted >= range->count && range->wanted - range->count < within)
        range->found = bcsg_nth_ranked(g, bucket->root, below + range->wanted - range->count);
    range->count += within;
}

static key_range count_key_range(const bcsg_generator *g, double low, double high)
{
    key_range range = {low, high, BCSG_NONE, 0, BCSG_NONE, NULL};
    walk_key_range(g, 1, &range);
    return range;
}

static uint32_t select_in_key_range(bcsg_generator *g, key_range range)
{
    range.wanted = bcsg_random_below(&g->site_random, range.count);
    range.count = 0;
    walk_key_range(g, 1, &range);
    return range.found;
}

/* A step has a leader in each bucket that holds sites of it. Only the first of them counts, so that
 * all steps are equally likely. */
static uint32_t select_balanced(bcsg_generator *g)
{
    for (;;) {
        uint32_t nth = bcsg_random_below(&g->site_random, g->tally.items[1]);
        const bcsg_bucket *bucket = bucket_of_nth(g, &nth);
        const double step = g->ranked.items[bcsg_nth_leader(g, bucket->root, nth)].key;
        const key_range range = count_key_range(g, step, step);
        if (range.first_bucket == bucket)
            return select_in_key_range(g, range);
    }
}

/* The highest key that ties with the first. False where ties are not left to chance. */
static bool find_last_tie(const bcsg_generator *g, double *key)
{
    *key = g->ranked.items[g->tally.items[1]].key;
    if (g->selector == BCSG_SELECT_OLDEST || g->selector == BCSG_SELECT_NEWEST)
        return g->grammar->space->has_random_ties;
    *key += fabs(*key) * 1e-9; /* sizes that differ only by rounding are ties */
    return g->selector != BCSG_SELECT_LEFTMOST;
}

static uint32_t select_first_ranked(bcsg_generator *g)
{
    const uint32_t first = g->tally.items[1];
    double last;
    return find_last_tie(g, &last)
               ? select_in_key_range(g, count_key_range(g, g->ranked.items[first].key, last))
               : first;
}

bool bcsg_may_select(const bcsg_generator *g, const bcsg_site *site)
{
    if (!g->files_sites || bcsg_tally_counts(g))
        return true;
    double last;
    return find_last_tie(g, &last) ? g->ranked.items[site->id].key <= last
                                   : site->id == g->tally.items[1];
}

bcsg_site *bcsg_select_site(bcsg_generator *g)
{
    if (!g->files_sites) {
        bcsg_site *site = bcsg_next_site(g, NULL);
        return site && bcsg_list_choices(g, site) ? site : NULL;
    }
    if (g->selector == BCSG_SELECT_RANDOM)
        return g->tally_leaves && g->tally.items[1] ? bcsg_site_at(g, select_at_random(g)) : NULL;
    if (!bcsg_any_bucket_is_live(g))
        return NULL;
    return bcsg_site_at(g, g->selector == BCSG_SELECT_BALANCED ? select_balanced(g)
                                                               : select_first_ranked(g));
}
