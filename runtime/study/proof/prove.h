/* Proofs for derivations of every length, by an invariant. */
#ifndef BCSG_STUDY_PROOF_PROVE_H
#define BCSG_STUDY_PROOF_PROVE_H

#include "study/proof/invariant.h"

/* Starts zeroed but for the goal and the claim of its problem, and must not move. */
typedef struct bcsg_proof {
    bcsg_problem problem;
    bcsg_workspace workspace;
    bool is_posed;
    uint32_t too_coarse;       /* a bit for each precision that is known not to be enough */
    bcsg_invariant *invariant; /* or NULL */
} bcsg_proof;

/* For a generator at its start form, here and below. False for a grammar that is beyond this. */
bool bcsg_open_proof(bcsg_generator *g, const uint32_t *free_params, uint32_t free_count,
                     bcsg_proof *proof);
/* Tries ever finer cases, each with that much work at most. It may be called again with more. */
bool bcsg_prove(bcsg_proof *proof, uint64_t most_work);
void bcsg_release_proof(bcsg_proof *proof);

#endif
