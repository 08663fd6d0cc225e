/* Decides a question of `verify`, by turns of proving and of searching, each longer than the last.
 */
#ifndef BCSG_CLI_PROOF_DECISION_H
#define BCSG_CLI_PROOF_DECISION_H

#include "cli/worker/worker.h"
#include "study/proof/prove.h"
#include "study/proof/searches.h"

typedef enum bcsg_method {
    BCSG_BY_NOTHING,
    BCSG_BY_INVARIANT,
    BCSG_BY_STATES,
    BCSG_BY_CONFIGURATIONS
} bcsg_method;

/* Starts zeroed but for the first five, and must not move. */
typedef struct bcsg_decision {
    bcsg_worker *worker;
    const bcsg_claim *claim; /* or NULL, to ask for a dead end */
    uint64_t bound;          /* on steps, or BCSG_UNLIMITED */
    uint32_t free_params[BCSG_MOST_FREE_PARAMS], free_count;

    bcsg_method method;
    bool is_refuted;          /* the generator then holds a shortest derivation at fault */
    bcsg_proof proof;         /* has the invariant, where that is the method */
    bcsg_fault_search search; /* the latest, or else the one that decided */
    bool is_endless;          /* it is certain that nothing ends well, or for a claim is complete */
    uint64_t values_tried;
    uint64_t states, configurations, firings; /* of all searches together */
} bcsg_decision;

/* Sets the free params to the nth way to choose them, and starts the generator for study. */
bcsg_status bcsg_start_with_values(bcsg_decision *decision, uint64_t nth);
/* After that. Returns BCSG_OK once there is a method, or else a failure. */
bcsg_status bcsg_decide(bcsg_decision *decision);

#endif
