/* A set of states of a counter system: those in a box at which some equalities hold. */
#ifndef BCSG_STUDY_PROOF_REGION_H
#define BCSG_STUDY_PROOF_REGION_H

#include "study/proof/solver.h"

typedef struct bcsg_region {
    bcsg_equalities equalities;
    int64_t *box;
} bcsg_region;

/* With room for so many equalities. Every function here may give up. */
bool bcsg_open_region(bcsg_workspace *w, const bcsg_system *system, uint32_t room,
                      bcsg_region *region);
void bcsg_copy_region(const bcsg_system *system, bcsg_region *to, const bcsg_region *from);
/* Where the system's `starts` lead from. */
void bcsg_set_to_origin(bcsg_solver *solver, bcsg_region *region);
/* Adds an equality for each quantity that the box fixes. False on a contradiction. */
bool bcsg_equate_fixed(bcsg_solver *solver, bcsg_region *region);
/* Makes `to` hold all states that the transition leads to, and loads its equalities into the
 * solver. False where there are none. */
bool bcsg_follow_transition(bcsg_solver *solver, const bcsg_region *from,
                            const bcsg_transition *transition, bcsg_region *to);
/* Takes away each limit that follows from the rest, but for those that say a count is not below 0.
 */
void bcsg_drop_implied_limits(bcsg_solver *solver, bcsg_region *region);

#endif
