/* What the rules write, as tables, for steering, counting and proving. These reason about all
 * derivations at once; a derivation itself is still made by the generated functions. */
#ifndef BCSG_DERIVE_PRODUCTIONS_H
#define BCSG_DERIVE_PRODUCTIONS_H

#include "base/index.h"

typedef struct bcsg_written {
    uint32_t label;
    int32_t x, y; /* from the site, in a grid; else 0 */
} bcsg_written;

/* Of one option, in the order written. */
typedef struct bcsg_production {
    const bcsg_written *items;
    uint32_t count;
    /* False where run time decides how often an item is written, which may be never. */
    bool is_fixed;
    bool is_conditional; /* an `if` or an `avoid` may keep it from a site */
} bcsg_production;

#endif
