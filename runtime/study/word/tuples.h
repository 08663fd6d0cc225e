/* A set of tuples of whole numbers, each numbered in the order that it was added. */
#ifndef BCSG_STUDY_WORD_TUPLES_H
#define BCSG_STUDY_WORD_TUPLES_H

#include "base/index.h"

/* Starts zeroed. */
typedef struct bcsg_tuples {
    BCSG_ARRAY(int64_t) numbers;
    BCSG_ARRAY(size_t) ends;
    bcsg_index index;
} bcsg_tuples;

/* The tuple's number, which is new if the tuple is. BCSG_NONE where memory is short. */
uint32_t bcsg_number_tuple(bcsg_memory *memory, bcsg_tuples *tuples, const int64_t *tuple,
                           size_t length);
void bcsg_release_tuples(bcsg_memory *memory, bcsg_tuples *tuples);

static inline size_t bcsg_tuple_start(const bcsg_tuples *tuples, uint32_t number)
{
    return number > 0 ? tuples->ends.items[number - 1] : 0;
}

/* Valid until the next is added. */
static inline const int64_t *bcsg_tuple_at(const bcsg_tuples *tuples, uint32_t number)
{
    return tuples->numbers.items + bcsg_tuple_start(tuples, number);
}

static inline size_t bcsg_tuple_length(const bcsg_tuples *tuples, uint32_t number)
{
    return tuples->ends.items[number] - bcsg_tuple_start(tuples, number);
}

/* False, with `*sum` as it was, where it would overflow. */
static inline bool bcsg_add_exactly(int64_t *sum, int64_t more)
{
    if (more > 0 ? *sum > INT64_MAX - more : *sum < INT64_MIN - more)
        return false;
    *sum += more;
    return true;
}

#endif
