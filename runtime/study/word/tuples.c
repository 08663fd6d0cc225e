/* A set of tuples, which lie end to end in one array. */
#include "study/word/tuples.h"

#include <string.h>

uint32_t bcsg_number_tuple(bcsg_memory *memory, bcsg_tuples *tuples, const int64_t *tuple,
                           size_t length)
{
    const size_t size = length * sizeof *tuple;
    const uint32_t hash = bcsg_hash_bytes(tuple, size), number = (uint32_t)tuples->ends.count;
    bcsg_search search = bcsg_index_search(&tuples->index, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (bcsg_tuple_length(tuples, found) == length &&
            memcmp(bcsg_tuple_at(tuples, found), tuple, size) == 0)
            return found;
    if (number == BCSG_NONE / 2 || !BCSG_RESERVE(memory, tuples->numbers, length + 1) ||
        !BCSG_RESERVE(memory, tuples->ends, 1) ||
        !bcsg_index_add(memory, &tuples->index, hash, number))
        return BCSG_NONE;
    memcpy(tuples->numbers.items + tuples->numbers.count, tuple, size);
    tuples->numbers.count += length;
    tuples->ends.items[tuples->ends.count++] = tuples->numbers.count;
    return number;
}

void bcsg_release_tuples(bcsg_memory *memory, bcsg_tuples *tuples)
{
    bcsg_release(memory, tuples->numbers.items);
    bcsg_release(memory, tuples->ends.items);
    bcsg_release(memory, tuples->index.slots);
}
