/* The sites of a bucket in the selector's order: by key, and among equal keys oldest first. A
 * ranking is named by its root, BCSG_NONE when it is empty, and a site by its id. */
#ifndef BCSG_DERIVE_RANKING_H
#define BCSG_DERIVE_RANKING_H

#include "derive/message.h"

bool bcsg_rank_site(bcsg_generator *g, uint32_t *root, const bcsg_site *site);
void bcsg_unrank_site(bcsg_generator *g, uint32_t *root, const bcsg_site *site);
bool bcsg_ranks_before(const bcsg_generator *g, uint32_t a, uint32_t b);

/* BCSG_NONE past the last. */
uint32_t bcsg_nth_ranked(const bcsg_generator *g, uint32_t root, uint32_t nth);
/* How many sites have a key below `key`, or with `or_equal` up to it. */
uint32_t bcsg_count_ranked(const bcsg_generator *g, uint32_t root, double key, bool or_equal);

/* Under `balanced`, the leaders stand for the steps that made the sites. */
uint32_t bcsg_count_leaders(const bcsg_generator *g, uint32_t root);
uint32_t bcsg_nth_leader(const bcsg_generator *g, uint32_t root, uint32_t nth);

#endif
