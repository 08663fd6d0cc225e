/* Finding a site by its place, for replaying a trace and for bcsg_fire. */
#ifndef BCSG_DERIVE_SITE_INDEX_H
#define BCSG_DERIVE_SITE_INDEX_H

#include "derive/site_queries.h"

/* NULL where there is none, or after a failure. `numbers` are as the space's `locate` gives them.
 */
const bcsg_site *bcsg_find_site(bcsg_generator *g, uint32_t group, const double *numbers,
                                size_t count);
void bcsg_index_site(bcsg_generator *g, const bcsg_site *site);
void bcsg_unindex_site(bcsg_generator *g, const bcsg_site *site);

#endif
