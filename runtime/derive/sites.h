/* The sites of the form. A space adds and removes them as rules fire; once the step is over,
 * bcsg_settle files each new or woken site in the bucket for the options that fit there. */
#ifndef BCSG_DERIVE_SITES_H
#define BCSG_DERIVE_SITES_H

#include "derive/results.h"
#include "derive/site_index.h"

/* NULL after a failure. Other sites may move in memory. The caller fills in the space's part. */
bcsg_site *bcsg_add_site(bcsg_generator *g, uint32_t group, uint32_t depth);
void bcsg_remove_site(bcsg_generator *g, bcsg_site *site);
/* What lies around the site has changed, so other options may fit. */
void bcsg_wake_site(bcsg_generator *g, const bcsg_site *site);
void bcsg_settle(bcsg_generator *g);
void bcsg_clear_sites(bcsg_generator *g);

/* The site's choices, as bits in `g->choices`. Returns whether it has any. */
bool bcsg_list_choices(bcsg_generator *g, const bcsg_site *site);

static inline bool bcsg_is_listed_choice(const bcsg_generator *g, uint32_t option)
{
    return g->choices[option / 64] >> option % 64 & 1;
}

/* Whether any site has a choice. */
bool bcsg_has_choice(bcsg_generator *g);

#endif
