/* Whether whole numbers can meet some equalities and lie in a box. A no is certain; a yes is not.
 */
#ifndef BCSG_STUDY_PROOF_SOLVER_H
#define BCSG_STUDY_PROOF_SOLVER_H

#include "study/proof/equalities.h"
#include "study/proof/fault.h"

typedef struct bcsg_row_list {
    int64_t *numbers;
    uint32_t count;
} bcsg_row_list;

typedef struct bcsg_solver {
    bcsg_workspace *w;
    const bcsg_system *system;
    /* Of the equalities that were loaded. Rows here have only the unknowns that those leave open.
     */
    uint32_t width;
    int64_t *forms, *scales; /* each quantity, times its scale, is its form */
    bcsg_row_list divisions; /* equalities that only some whole numbers can meet */
    bcsg_row_list equations, inequalities, kept; /* scratch: each row is 0, or at least 0 */
} bcsg_solver;

/* For a system that has all its quantities. */
bool bcsg_open_solver(bcsg_workspace *w, const bcsg_system *system, bcsg_solver *solver);
/* The other questions are about the equalities that were last given here. It also narrows the box
 * to the values that they fix, and is false where it has no room for those. */
bool bcsg_load_equalities(bcsg_solver *solver, const bcsg_equalities *set, int64_t *box);
/* Each is true after giving up, and leaves the box as it was. */
bool bcsg_is_feasible(bcsg_solver *solver, const int64_t *box);
bool bcsg_may_pass(bcsg_solver *solver, int64_t *box, bcsg_limit test);
bool bcsg_may_satisfy(bcsg_solver *solver, int64_t *box, const bcsg_formula *formula);

static inline bool bcsg_box_fixes(const int64_t *box, size_t quantity)
{
    return box[2 * quantity] == -box[2 * quantity + 1];
}

/* False where the box is then empty. */
static inline bool bcsg_narrow_box(int64_t *box, bcsg_limit test)
{
    box[test.side] = test.limit < box[test.side] ? test.limit : box[test.side];
    return bcsg_box_allows(box, test);
}

#endif
