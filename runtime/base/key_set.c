/* Numbers keys. A few are compared one by one, which spares a set that is often cleared its index.
 */
#include "base/key_set.h"

#include <string.h>

enum { FEW_KEYS = 8 };

static bool is_same_key(const bcsg_key_set *set, uint32_t number, const void *key, size_t size)
{
    size_t own_size;
    const void *own = bcsg_key_at(set, number, &own_size);
    return own_size == size && memcmp(own, key, size) == 0;
}

static uint32_t find_hashed_key(const bcsg_key_set *set, const void *key, size_t size,
                                uint32_t hash)
{
    for (uint32_t i = 0; set->index.count == 0 && i < set->ends.count; i++)
        if (is_same_key(set, i, key, size))
            return i;
    bcsg_search search = bcsg_index_search(&set->index, hash);
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;)
        if (is_same_key(set, found, key, size))
            return found;
    return BCSG_NONE;
}

static uint32_t hash_for_key_set(const bcsg_key_set *set, const void *key, size_t size)
{
    return set->ends.count < FEW_KEYS ? 0 : bcsg_hash_bytes(key, size);
}

uint32_t bcsg_find_key(const bcsg_key_set *set, const void *key, size_t size)
{
    return find_hashed_key(set, key, size, hash_for_key_set(set, key, size));
}

static bool index_first_keys(bcsg_memory *memory, bcsg_key_set *set)
{
    for (uint32_t i = 0; i < FEW_KEYS; i++) {
        size_t size;
        const void *key = bcsg_key_at(set, i, &size);
        if (!bcsg_index_add(memory, &set->index, bcsg_hash_bytes(key, size), i))
            return false;
    }
    return true;
}

uint32_t bcsg_intern_key(bcsg_memory *memory, bcsg_key_set *set, const void *key, size_t size)
{
    const uint32_t count = (uint32_t)set->ends.count, hash = hash_for_key_set(set, key, size);
    const uint32_t known = find_hashed_key(set, key, size, hash);
    if (known != BCSG_NONE)
        return known;
    if (count == BCSG_NONE / 2) {
        memory->refusal = BCSG_NO_MEMORY;
        return BCSG_NONE;
    }
    if (!BCSG_RESERVE(memory, set->bytes, size + 1) || !BCSG_RESERVE(memory, set->ends, 1) ||
        (count == FEW_KEYS && !index_first_keys(memory, set)) ||
        (count >= FEW_KEYS && !bcsg_index_add(memory, &set->index, hash, count)))
        return BCSG_NONE;
    memcpy(set->bytes.items + set->bytes.count, key, size);
    set->bytes.count += size;
    set->ends.items[set->ends.count++] = set->bytes.count;
    return count;
}

void bcsg_clear_keys(bcsg_memory *memory, bcsg_key_set *set)
{
    set->bytes.count = set->ends.count = 0;
    bcsg_release(memory, set->index.slots);
    set->index = (bcsg_index){.slots = NULL};
}

void bcsg_release_keys(bcsg_memory *memory, bcsg_key_set *set)
{
    bcsg_clear_keys(memory, set);
    bcsg_release(memory, set->bytes.items);
    bcsg_release(memory, set->ends.items);
    *set = (bcsg_key_set){.index.slots = NULL};
}
