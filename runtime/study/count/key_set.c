/* Numbers keys. A few are compared one by one, which spares a set that is often cleared its index.
 */
#include "study/count/key_set.h"

#include <string.h>

enum { FEW_KEYS = 8 };

static bool is_key(const bcsg_key_set *set, uint32_t number, const void *key, size_t size)
{
    size_t own_size;
    const void *own = bcsg_key_at(set, number, &own_size);
    return own_size == size && memcmp(own, key, size) == 0;
}

static uint32_t find_key(const bcsg_key_set *set, const void *key, size_t size, uint32_t hash)
{
    for (uint32_t i = 0; set->index.count == 0 && i < set->ends.count; i++)
        if (is_key(set, i, key, size))
            return i;
    bcsg_search search = bcsg_index_search(&set->index, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (is_key(set, found, key, size))
            return found;
    return BCSG_NONE;
}

static bool index_first_keys(bcsg_generator *g, bcsg_key_set *set)
{
    for (uint32_t i = 0; i < FEW_KEYS; i++) {
        size_t size;
        const void *key = bcsg_key_at(set, i, &size);
        if (!bcsg_index_add(&g->memory, &set->index, bcsg_hash_bytes(key, size), i))
            return false;
    }
    return true;
}

uint32_t bcsg_number_key(bcsg_generator *g, bcsg_key_set *set, const void *key, size_t size)
{
    const uint32_t count = (uint32_t)set->ends.count;
    const uint32_t hash = count < FEW_KEYS ? 0 : bcsg_hash_bytes(key, size);
    const uint32_t known = find_key(set, key, size, hash);
    if (known != BCSG_NONE)
        return known;
    if (count == BCSG_NONE / 2)
        bcsg_fail(g, BCSG_LIMIT, "there are more than 2^31 states");
    if (g->state != BCSG_OK || !BCSG_MAKE_ROOM(g, set->bytes, size) ||
        !BCSG_MAKE_ROOM(g, set->ends, 1))
        return BCSG_NONE;
    if ((count == FEW_KEYS && !index_first_keys(g, set)) ||
        (count >= FEW_KEYS && !bcsg_index_add(&g->memory, &set->index, hash, count))) {
        bcsg_fail_for_memory(g);
        return BCSG_NONE;
    }
    memcpy(set->bytes.items + set->bytes.count, key, size);
    set->bytes.count += size;
    set->ends.items[set->ends.count++] = set->bytes.count;
    return count;
}

void bcsg_clear_keys(bcsg_generator *g, bcsg_key_set *set)
{
    set->bytes.count = set->ends.count = 0;
    bcsg_release(&g->memory, set->index.slots);
    set->index = (bcsg_index){0};
}

void bcsg_release_keys(bcsg_generator *g, bcsg_key_set *set)
{
    bcsg_clear_keys(g, set);
    bcsg_release(&g->memory, set->bytes.items);
    bcsg_release(&g->memory, set->ends.items);
    *set = (bcsg_key_set){0};
}
