/* An invariant of a counter system, as a list of cases. The start is in one of them, every
 * transition leads from a case only into cases, and none holds a state at fault. */
#ifndef BCSG_STUDY_PROOF_INVARIANT_H
#define BCSG_STUDY_PROOF_INVARIANT_H

#include "study/proof/cuts.h"
#include "study/proof/region.h"

typedef struct bcsg_case {
    bcsg_region region;
    bool is_due; /* it has grown since its transitions were last followed */
} bcsg_case;

typedef struct bcsg_edge {
    uint32_t from, transition, to; /* the first two are BCSG_NONE for the start */
} bcsg_edge;

typedef struct bcsg_invariant {
    bcsg_workspace workspace;
    bcsg_system system;
    bool is_split[BCSG_MOST_QUANTITIES];
    BCSG_ARRAY(bcsg_case) cases;
    BCSG_ARRAY(bcsg_edge) edges; /* in the order of `from`, and then of `transition` */
} bcsg_invariant;

/* Returns NULL where there is no memory even for that. `is_tallied` is as for bcsg_build_system.
 * Where it finds no invariant, the result has no cases, and its workspace says whether more
 * work might have helped. */
bcsg_invariant *bcsg_find_invariant(bcsg_generator *g, const bcsg_problem *problem,
                                    const bool *is_tallied, bcsg_precision precision,
                                    uint64_t most_work);
/* Leaves out of each case what follows from the rest of it. False after giving up. */
bool bcsg_shorten_invariant(bcsg_invariant *invariant);
/* NULL is fine. */
void bcsg_release_invariant(bcsg_invariant *invariant);

#endif
