/* Searches for a shortest derivation that is at fault, with the params as they are. */
#ifndef BCSG_STUDY_PROOF_SEARCHES_H
#define BCSG_STUDY_PROOF_SEARCHES_H

#include "study/explore.h"
#include "study/proof/system.h"

typedef enum bcsg_verdict {
    BCSG_UNDECIDED, /* also after a failure, which is then the generator's state */
    BCSG_REFUTED,   /* the generator holds the derivation, with its history */
    BCSG_EXHAUSTED  /* all within the bound was looked at */
} bcsg_verdict;

/* Starts zeroed but for the first three. */
typedef struct bcsg_fault_search {
    const bcsg_claim *claim; /* or NULL, for a dead end */
    uint64_t bound;          /* on steps, or BCSG_UNLIMITED */
    size_t most_visits;      /* or 0 for no limit */

    size_t visits;
    uint64_t firings;
    bool was_cut;    /* by the bound, or by `stop steps` */
    bool has_ending; /* of a search of configurations: one ends well, or for a claim is complete */
    bool is_misled;  /* of a search of states: it can never decide, however far it goes */
} bcsg_fault_search;

/* Both are for a generator at its start form, after bcsg_start_study. */

/* state_search.c. Over the states of the counter system, of which there are far fewer than forms.
 */
bcsg_verdict bcsg_search_states(bcsg_generator *g, bcsg_fault_search *search);
/* form_search.c. Over configurations, which is exact in every space. */
bcsg_verdict bcsg_search_forms(bcsg_generator *g, const bcsg_study_space *space,
                               bcsg_fault_search *search);

#endif
