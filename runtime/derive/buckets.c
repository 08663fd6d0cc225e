/* Buckets are made as they are first needed, and numbered in that order afresh in each attempt.
 *
 * The tally is a complete binary tree in an array, with its root at 1 and a leaf for each bucket.
 * Under `random` a node counts the sites of the live buckets below it, under `balanced` their
 * leaders, and under the other selectors it names the first-ranked of their sites. */
#include "derive/buckets.h"

#include "derive/ranking.h"
#include "derive/site_queries.h"

#include <string.h>

static uint32_t empty_tally(const bcsg_generator *g)
{
    return bcsg_tally_counts(g) ? 0 : BCSG_NONE;
}

static uint32_t tally_of_bucket(const bcsg_generator *g, const bcsg_bucket *bucket)
{
    if (!bucket->is_live)
        return empty_tally(g);
    if (g->selector == BCSG_SELECT_RANDOM)
        return (uint32_t)bucket->members.count;
    if (g->selector == BCSG_SELECT_BALANCED)
        return bcsg_count_leaders(g, bucket->root);
    return bcsg_nth_ranked(g, bucket->root, 0);
}

static uint32_t joint_tally(const bcsg_generator *g, uint32_t left, uint32_t right)
{
    if (bcsg_tally_counts(g))
        return left + right;
    if (left == BCSG_NONE || right == BCSG_NONE)
        return left == BCSG_NONE ? right : left;
    return bcsg_ranks_before(g, left, right) ? left : right;
}

static void update_tally(bcsg_generator *g, uint32_t bucket)
{
    uint32_t *tally = g->tally.items;
    size_t node = g->tally_leaves + bucket;
    tally[node] = tally_of_bucket(g, &g->buckets.items[bucket]);
    for (node /= 2; node > 0; node /= 2)
        tally[node] = joint_tally(g, tally[2 * node], tally[2 * node + 1]);
}

/* The common case of update_tally: one site came or went under `random`. */
static void shift_tally(bcsg_generator *g, uint32_t bucket, uint32_t change)
{
    if (g->buckets.items[bucket].is_live)
        for (size_t node = g->tally_leaves + bucket; node > 0; node /= 2)
            g->tally.items[node] += change;
}

static bool widen_tally(bcsg_generator *g)
{
    const size_t leaves = g->tally_leaves ? 2 * g->tally_leaves : 1;
    if (!BCSG_MAKE_ROOM(g, g->tally, 2 * leaves))
        return false;
    uint32_t *tally = g->tally.items;
    g->tally_leaves = leaves;
    for (size_t i = 0; i < leaves; i++)
        tally[leaves + i] =
            i < g->buckets.count ? tally_of_bucket(g, &g->buckets.items[i]) : empty_tally(g);
    for (size_t node = leaves - 1; node > 0; node--)
        tally[node] = joint_tally(g, tally[2 * node], tally[2 * node + 1]);
    return true;
}

bool bcsg_any_bucket_is_live(const bcsg_generator *g)
{
    return g->tally_leaves > 0 && g->tally.items[1] != empty_tally(g);
}

static bool bag_allows_bucket(const bcsg_generator *g, uint32_t bucket)
{
    const bcsg_group *group = &g->grammar->groups[g->buckets.items[bucket].group];
    const uint64_t *fits = bcsg_bucket_fits(g, bucket);
    for (uint32_t word = 0; word < bcsg_group_words(group); word++)
        if (fits[word] & g->open[group->first_word + word])
            return true;
    return false;
}

void bcsg_review_buckets(bcsg_generator *g, uint32_t group)
{
    for (uint32_t id = g->groups[group].first_bucket; id != BCSG_NONE;) {
        bcsg_bucket *bucket = &g->buckets.items[id];
        if (bucket->is_live != bag_allows_bucket(g, id)) {
            bucket->is_live = !bucket->is_live;
            update_tally(g, id);
        }
        id = bucket->next_in_group;
    }
}

static uint32_t make_bucket(bcsg_generator *g, uint32_t group, const uint64_t *fits, uint32_t hash)
{
    const uint32_t id = (uint32_t)g->buckets.count;
    const size_t words = bcsg_group_words(&g->grammar->groups[group]);
    if (!BCSG_MAKE_ROOM(g, g->buckets, 1) || !BCSG_MAKE_ROOM(g, g->bucket_fits, words) ||
        (id == g->tally_leaves && !widen_tally(g)))
        return BCSG_NONE;
    if (!bcsg_index_add(&g->memory, &g->bucket_index, hash, id)) {
        bcsg_fail_for_memory(g);
        return BCSG_NONE;
    }
    bcsg_bucket *bucket = &g->buckets.items[g->buckets.count++];
    if (id == g->buckets_made) {
        *bucket = (bcsg_bucket){.group = group};
        g->buckets_made++;
    }
    bucket->group = group;
    bucket->members.count = 0;
    bucket->root = BCSG_NONE;
    bucket->fits = g->bucket_fits.count;
    memcpy(g->bucket_fits.items + bucket->fits, fits, words * sizeof *fits);
    g->bucket_fits.count += words;
    bucket->is_live = bag_allows_bucket(g, id);
    bucket->next_in_group = g->groups[group].first_bucket;
    g->groups[group].first_bucket = id;
    return id;
}

static uint32_t bucket_for_site(bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_group *group = &g->grammar->groups[site->group];
    if (!group->fits && !g->hooks.filter_fits && g->groups[site->group].first_bucket != BCSG_NONE)
        return g->groups[site->group].first_bucket;
    const uint64_t *fits = bcsg_fits_at(g, site);
    const size_t size = bcsg_group_words(group) * sizeof *fits;
    const uint32_t hash = bcsg_hash_bytes(fits, size) ^ (uint32_t)bcsg_scramble(site->group);
    bcsg_search search = bcsg_index_search(&g->bucket_index, hash);
    for (uint32_t id; (id = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (g->buckets.items[id].group == site->group &&
            memcmp(bcsg_bucket_fits(g, id), fits, size) == 0)
            return id;
    return make_bucket(g, site->group, fits, hash);
}

void bcsg_file_site(bcsg_generator *g, bcsg_site *site)
{
    const uint32_t id = bucket_for_site(g, site);
    if (id == site->bucket || id == BCSG_NONE)
        return;
    if (site->bucket != BCSG_NONE)
        bcsg_leave_bucket(g, site);
    bcsg_bucket *bucket = &g->buckets.items[id];
    if (g->selector != BCSG_SELECT_RANDOM) {
        if (bcsg_rank_site(g, &bucket->root, site)) {
            site->bucket = id;
            update_tally(g, id);
        }
    } else if (BCSG_MAKE_ROOM(g, bucket->members, 1)) {
        site->bucket = id;
        site->slot = (uint32_t)bucket->members.count;
        bucket->members.items[bucket->members.count++] = site->id;
        shift_tally(g, id, 1);
    }
}

void bcsg_leave_bucket(bcsg_generator *g, bcsg_site *site)
{
    bcsg_bucket *bucket = &g->buckets.items[site->bucket];
    if (g->selector == BCSG_SELECT_RANDOM) {
        const uint32_t last = bucket->members.items[--bucket->members.count];
        bucket->members.items[site->slot] = last;
        bcsg_site_at(g, last)->slot = site->slot;
        shift_tally(g, site->bucket, UINT32_MAX); /* minus one */
    } else {
        bcsg_unrank_site(g, &bucket->root, site);
        update_tally(g, site->bucket);
    }
    site->bucket = BCSG_NONE;
}

void bcsg_clear_buckets(bcsg_generator *g)
{
    for (size_t i = 0; i < g->buckets.count; i++)
        g->groups[g->buckets.items[i].group].first_bucket = BCSG_NONE;
    g->buckets.count = g->bucket_fits.count = g->tally_leaves = 0;
    bcsg_index_clear(&g->bucket_index);
}
