/* The affine equalities that hold in a set of states (Karr, 1976). Each is a row that comes to 0.
 * Its last unknown, the pivot, has a positive factor there and is in no other row. */
#ifndef BCSG_STUDY_PROOF_EQUALITIES_H
#define BCSG_STUDY_PROOF_EQUALITIES_H

#include "study/proof/rows.h"
#include "study/proof/workspace.h"

typedef struct bcsg_equalities {
    int64_t *rows;
    uint32_t *pivots;
    uint32_t count, width;
} bcsg_equalities;

static inline int64_t *bcsg_equality_at(const bcsg_equalities *set, uint32_t index)
{
    return set->rows + (size_t)index * set->width;
}

/* Makes an empty set, with room for so many rows. Every function here may give up. */
bool bcsg_open_equalities(bcsg_workspace *w, bcsg_equalities *set, uint32_t width, uint32_t room);
void bcsg_copy_equalities(bcsg_equalities *to, const bcsg_equalities *from);

/* Rids the row of all pivots. Wherever the equalities hold, it then comes to its old value times
 * the positive number that is returned. */
int64_t bcsg_reduce_row(bcsg_workspace *w, const bcsg_equalities *set, int64_t *row);
/* Spoils the row. False where it contradicts the others. */
bool bcsg_add_equality(bcsg_workspace *w, bcsg_equalities *set, int64_t *row);
/* Restores the shape of a set whose rows were edited. */
void bcsg_tidy_equalities(bcsg_workspace *w, bcsg_equalities *set);
/* Keeps what holds however that unknown changes. */
void bcsg_forget_column(bcsg_workspace *w, bcsg_equalities *set, uint32_t column);
/* Keeps what also holds in `other`, and returns whether anything was lost. `scratch` has room for
 * twice the set's rows. */
bool bcsg_join_equalities(bcsg_workspace *w, bcsg_equalities *set, const bcsg_equalities *other,
                          int64_t *scratch);

#endif
