/* Sites by group and by which options fit, so that the bag opens or shuts a whole bucket at once
 * and no site is picked only to be thrown back. */
#ifndef BCSG_DERIVE_BUCKETS_H
#define BCSG_DERIVE_BUCKETS_H

#include "derive/message.h"

static inline const uint64_t *bcsg_bucket_fits(const bcsg_generator *g, uint32_t bucket)
{
    return g->bucket_fits.items + g->buckets.items[bucket].fits;
}

/* Whether the tally holds counts; if not, it holds the first-ranked site under each node. */
static inline bool bcsg_tally_counts(const bcsg_generator *g)
{
    return g->selector == BCSG_SELECT_RANDOM || g->selector == BCSG_SELECT_BALANCED;
}

static inline uint32_t bcsg_bucket_size(const bcsg_generator *g, const bcsg_bucket *bucket)
{
    if (g->selector == BCSG_SELECT_RANDOM)
        return (uint32_t)bucket->members.count;
    return bucket->root == BCSG_NONE ? 0 : g->ranked.items[bucket->root].size;
}

/* Puts the site in the bucket where it now belongs. Its group's guards must be fresh. */
void bcsg_file_site(bcsg_generator *g, bcsg_site *site);
void bcsg_leave_bucket(bcsg_generator *g, bcsg_site *site);
/* After a rule of the group opened or shut. */
void bcsg_review_buckets(bcsg_generator *g, uint32_t group);
bool bcsg_any_bucket_is_live(const bcsg_generator *g);
void bcsg_clear_buckets(bcsg_generator *g);

#endif
