/* A claim about every complete form: comparisons of sums, joined by `and`, `or` and `not`. */
#ifndef BCSG_STUDY_PROOF_CLAIM_H
#define BCSG_STUDY_PROOF_CLAIM_H

#include "derive/message.h"

/* What a proof may speak of. A claim has only the first four. */
typedef enum bcsg_unknown_kind {
    BCSG_UNKNOWN_PARAM,
    BCSG_UNKNOWN_COUNTER,
    BCSG_UNKNOWN_COUNT,  /* of a label, in the form */
    BCSG_UNKNOWN_FIRED,  /* how often a rule has */
    BCSG_UNKNOWN_MERGED, /* how often a label was written where it already was */
    BCSG_UNKNOWN_WHOLE   /* a slot that is no affine function of the params */
} bcsg_unknown_kind;

typedef struct bcsg_unknown {
    bcsg_unknown_kind kind;
    uint32_t index;
} bcsg_unknown;

typedef struct bcsg_term {
    bcsg_unknown unknown;
    int64_t factor;
} bcsg_term;

typedef enum bcsg_claim_kind {
    BCSG_CLAIM_ZERO,
    BCSG_CLAIM_NOT_NEGATIVE,
    BCSG_CLAIM_NOT,
    BCSG_CLAIM_AND,
    BCSG_CLAIM_OR
} bcsg_claim_kind;

typedef struct bcsg_claim_part {
    bcsg_claim_kind kind;
    uint32_t left, right;          /* earlier parts */
    uint32_t first_term, end_term; /* with the constant, the sum that is compared with 0 */
    int64_t constant;
} bcsg_claim_part;

enum { BCSG_MOST_CLAIM_PARTS = 1024 };

/* Starts zeroed, and lives in the generator's memory. The last part is the whole. */
typedef struct bcsg_claim {
    BCSG_ARRAY(bcsg_term) terms;
    BCSG_ARRAY(bcsg_claim_part) parts;
} bcsg_claim;

/* The claim may be NULL, and with BCSG_NONE any index will do. */
bool bcsg_claim_reads(const bcsg_claim *claim, bcsg_unknown_kind kind, uint32_t index);
/* For the generator's derivation as it now is. This and the next may fail the generator. */
int64_t bcsg_value_now(bcsg_generator *g, bcsg_unknown unknown);
/* `fired` has for each part the sum of its `fired` terms; or is NULL, to ask the generator. */
bool bcsg_claim_holds(bcsg_generator *g, const bcsg_claim *claim, const int64_t *fired);
void bcsg_release_claim(bcsg_generator *g, bcsg_claim *claim);

#endif
