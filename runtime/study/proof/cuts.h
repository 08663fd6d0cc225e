/* Where a proof may cut the values of each quantity in two: to end a range, or to part two cases.
 * There are finitely many cuts, and that is why looking for an invariant ends. */
#ifndef BCSG_STUDY_PROOF_CUTS_H
#define BCSG_STUDY_PROOF_CUTS_H

#include "study/proof/fault.h"

/* Rising. The cut c lies between c and c + 1. */
typedef struct bcsg_cuts {
    int64_t *values;
    uint32_t count;
} bcsg_cuts;

typedef enum bcsg_splitting {
    BCSG_SPLIT_NOTHING,
    BCSG_SPLIT_VARIABLES, /* none, one, or more of each */
    BCSG_SPLIT_GUARDS,    /* and all that a rule tests, at its bounds */
    BCSG_SPLIT_ALL        /* and what the goal tests, and the free params */
} bcsg_splitting;

typedef struct bcsg_precision {
    bcsg_splitting splitting;
    uint32_t margin;      /* values so near a bound are cases of their own */
    const bool *is_whole; /* for each quantity: it parts no cases after all. Or NULL */
} bcsg_precision;

/* Sets both for one quantity. The ends include the splits. It may give up. */
bool bcsg_find_cuts(bcsg_workspace *w, const bcsg_system *system, const bcsg_fault *fault,
                    bcsg_precision precision, uint32_t quantity, bcsg_cuts *splits,
                    bcsg_cuts *ends);

/* The cuts as rising limits of one side of their quantity. */
static inline int64_t bcsg_cut_as_limit(const bcsg_cuts *cuts, uint32_t side, uint32_t index)
{
    return side % 2 ? cuts->values[index] : -cuts->values[cuts->count - 1 - index] - 1;
}

#endif
