/* Vectors lie end to end in one array, under a hash index. */
#include "study/proof/vector_set.h"

#include <string.h>

uint32_t bcsg_intern_vector(bcsg_vector_set *set, const int64_t *vector, bcsg_origin origin)
{
    const size_t size = set->length * sizeof *vector;
    const uint32_t hash = bcsg_hash_bytes(vector, size), number = (uint32_t)set->origins.count;
    bcsg_search search = bcsg_index_search(&set->index, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (memcmp(bcsg_vector_at(set, found), vector, size) == 0)
            return found;
    if (number == BCSG_NONE / 2 || !BCSG_RESERVE(set->memory, set->numbers, set->length) ||
        !BCSG_RESERVE(set->memory, set->origins, 1) ||
        !bcsg_index_add(set->memory, &set->index, hash, number))
        return BCSG_NONE;
    memcpy(set->numbers.items + set->numbers.count, vector, size);
    set->numbers.count += set->length;
    set->origins.items[set->origins.count++] = origin;
    return number;
}

uint32_t *bcsg_route_to(const bcsg_vector_set *set, uint32_t number, uint32_t *length)
{
    const bcsg_origin *origins = set->origins.items;
    *length = 0;
    for (uint32_t at = number; at != BCSG_NONE; at = origins[at].parent)
        *length += origins[at].rule != BCSG_NONE;
    uint32_t *route = bcsg_allocate(set->memory, *length, sizeof *route);
    for (uint32_t at = number, i = *length; route && i > 0; at = origins[at].parent)
        if (origins[at].rule != BCSG_NONE)
            route[--i] = at;
    return route;
}

void bcsg_release_vector_set(bcsg_vector_set *set)
{
    if (!set->memory)
        return;
    bcsg_release(set->memory, set->numbers.items);
    bcsg_release(set->memory, set->origins.items);
    bcsg_release(set->memory, set->index.slots);
}
