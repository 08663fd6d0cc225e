/* A grammar's numbers as affine functions of the params that a proof leaves free. */
#ifndef BCSG_STUDY_PROOF_AMOUNTS_H
#define BCSG_STUDY_PROOF_AMOUNTS_H

#include "study/proof/claim.h"
#include "study/proof/workspace.h"

enum { BCSG_MOST_FREE = 8, BCSG_MOST_FREE_PARAMS = 4 };

/* A row over the free unknowns. */
typedef struct bcsg_affine {
    int64_t of[1 + BCSG_MOST_FREE];
} bcsg_affine;

typedef struct bcsg_dependence {
    bool varies;     /* with the free params */
    bool is_affine;  /* and so is `value` */
    bool is_clamped; /* instead it is `value` where that is above 0, and else 0 */
    bcsg_affine value;
} bcsg_dependence;

typedef struct bcsg_amounts {
    const bcsg_generator *g;
    /* The free params, and then the slots that vary in some other way, which may be anything. */
    bcsg_unknown free[BCSG_MOST_FREE];
    uint32_t free_count;
    bcsg_dependence *expressions;
    bcsg_affine *wholes;
} bcsg_amounts;

/* For a generator that has been started. Of the params, there are BCSG_MOST_FREE_PARAMS at most. */
bool bcsg_find_amounts(bcsg_workspace *w, const uint32_t *params, uint32_t param_count,
                       bcsg_amounts *amounts);
bcsg_dependence bcsg_param_dependence(const bcsg_amounts *amounts, uint32_t param);
bcsg_affine bcsg_affine_amount(const bcsg_amounts *amounts, bcsg_amount amount);
bcsg_affine bcsg_first_value(const bcsg_amounts *amounts, uint32_t counter);
bool bcsg_start_form_varies(const bcsg_amounts *amounts);
bool bcsg_is_constant_affine(const bcsg_affine *value);

#endif
