/* How few items each variable can come to, and which variables can vanish whatever the bag holds.
 */
#ifndef BCSG_STUDY_COUNT_YIELDS_H
#define BCSG_STUDY_COUNT_YIELDS_H

#include "derive/message.h"

/* The yield of a variable that can never finish. Sums of yields stop here too. */
#define BCSG_NO_YIELD UINT64_MAX

typedef struct bcsg_lengths {
    uint64_t least, most;
} bcsg_lengths;

static inline uint64_t bcsg_add_yields(uint64_t a, uint64_t b)
{
    if (a == BCSG_NO_YIELD || b == BCSG_NO_YIELD)
        return BCSG_NO_YIELD;
    return a < BCSG_NO_YIELD - 1 - b ? a + b : BCSG_NO_YIELD - 1;
}

/* These need the grammar's `productions`, and return an array by group in the generator's memory,
 * or NULL after a failure. */

/* The fewest terminals that its variable could derive if no rule had bounds or conditions. */
uint64_t *bcsg_least_yields(bcsg_generator *g);
/* For a variable that can vanish, and only in ways that no bound or condition has a part in: the
 * option that begins the shortest of them. For any other, BCSG_NONE. */
uint32_t *bcsg_erasing_options(bcsg_generator *g, const uint64_t *yields);
/* For a grid: whether its variable's cell can never be empty again. */
bool *bcsg_lasting_groups(bcsg_generator *g);

uint64_t bcsg_yield_of(const bcsg_grammar *grammar, const uint64_t *yields,
                       const bcsg_production *written);

#endif
