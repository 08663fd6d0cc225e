/* The states of a counter system that a proof must rule out, as a formula with no `not`. */
#ifndef BCSG_STUDY_PROOF_FAULT_H
#define BCSG_STUDY_PROOF_FAULT_H

#include "study/proof/system.h"

typedef enum bcsg_formula_kind {
    BCSG_FORMULA_TEST,
    BCSG_FORMULA_AND,
    BCSG_FORMULA_OR
} bcsg_formula_kind;

typedef struct bcsg_formula bcsg_formula;
struct bcsg_formula {
    bcsg_formula_kind kind;
    bcsg_limit test;
    const bcsg_formula *left, *right;
};

typedef struct bcsg_fault {
    bcsg_formula *parts;
    uint32_t part_count;
    const bcsg_formula *whole;
} bcsg_fault;

/* For the goal of the system's problem. It adds quantities, and may give up. */
bool bcsg_describe_fault(bcsg_workspace *w, bcsg_system *system, bcsg_fault *fault);
/* Whether the box alone shows that the formula holds. For a single point that is the whole truth.
 */
bool bcsg_box_implies(const int64_t *box, const bcsg_formula *formula);

#endif
