/* A set of vectors of one length, numbered in the order that they were added. Each remembers the
 * vector that it was first reached from, and by what, so a search can use the set as its queue. */
#ifndef BCSG_STUDY_PROOF_VECTOR_SET_H
#define BCSG_STUDY_PROOF_VECTOR_SET_H

#include "base/index.h"

typedef struct bcsg_origin {
    uint32_t parent, rule; /* each may be BCSG_NONE */
} bcsg_origin;

/* Starts zeroed but for the first two. The length is above 0. */
typedef struct bcsg_vector_set {
    bcsg_memory *memory;
    uint32_t length;
    BCSG_ARRAY(int64_t) numbers;
    BCSG_ARRAY(bcsg_origin) origins;
    bcsg_index index;
} bcsg_vector_set;

static inline const int64_t *bcsg_vector_at(const bcsg_vector_set *set, uint32_t number)
{
    return set->numbers.items + (size_t)number * set->length;
}

/* The vector's number, old or new. BCSG_NONE where memory is short. */
uint32_t bcsg_intern_vector(bcsg_vector_set *set, const int64_t *vector, bcsg_origin origin);
/* The vectors that a rule led to on the way to that one, first to last, for the caller to release.
 * NULL where memory is short. */
uint32_t *bcsg_route_to(const bcsg_vector_set *set, uint32_t number, uint32_t *length);
void bcsg_release_vector_set(bcsg_vector_set *set);

#endif
