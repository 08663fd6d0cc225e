/* A set of tuples of whole numbers, each numbered in the order that it was added. */
#ifndef BCSG_STUDY_WORD_TUPLES_H
#define BCSG_STUDY_WORD_TUPLES_H

#include "base/key_set.h"
#include "derive/bag.h"

typedef bcsg_key_set bcsg_tuples;

/* The tuple's number, which is new if the tuple is. BCSG_NONE where memory is short. */
static inline uint32_t bcsg_number_tuple(bcsg_memory *memory, bcsg_tuples *tuples,
                                         const int64_t *tuple, size_t length)
{
    return bcsg_intern_key(memory, tuples, tuple, length * sizeof *tuple);
}

/* Valid until the next is added. */
static inline const int64_t *bcsg_tuple_at(const bcsg_tuples *tuples, uint32_t number)
{
    size_t size;
    return bcsg_key_at(tuples, number, &size);
}

static inline size_t bcsg_tuple_length(const bcsg_tuples *tuples, uint32_t number)
{
    size_t size;
    bcsg_key_at(tuples, number, &size);
    return size / sizeof(int64_t);
}

/* False, with `*sum` as it was, where it would overflow. */
static inline bool bcsg_add_exactly(int64_t *sum, int64_t more)
{
    if (BCSG_SUM_OVERFLOWS(*sum, more))
        return false;
    *sum += more;
    return true;
}

#endif
