/* A hash index from keys that the caller keeps to 32-bit values. It stores only hash and value, so
 * a search yields candidates, which the caller compares:
 *
 *     bcsg_search search = bcsg_index_search(&index, hash);
 *     for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;) ... */
#ifndef BCSG_BASE_INDEX_H
#define BCSG_BASE_INDEX_H

#include "base/hints.h"
#include "base/memory.h"

#define BCSG_NONE UINT32_MAX

typedef struct bcsg_index_slot {
    uint32_t hash, value;
} bcsg_index_slot;

typedef struct bcsg_index {
    bcsg_index_slot *slots;
    size_t count, capacity;
} bcsg_index;

typedef struct bcsg_search {
    const bcsg_index *index;
    uint32_t hash;
    size_t at;
} bcsg_search;

static inline bcsg_search bcsg_index_search(const bcsg_index *index, uint32_t hash)
{
    return (bcsg_search){index, hash, hash};
}

static inline uint32_t bcsg_next_candidate(bcsg_search *search)
{
    const bcsg_index *index = search->index;
    if (index->count == 0)
        return BCSG_NONE;
    for (;;) {
        const bcsg_index_slot slot = index->slots[search->at++ & (index->capacity - 1)];
        if (slot.value == BCSG_NONE || slot.hash == search->hash)
            return slot.value;
    }
}

static inline void bcsg_index_prefetch(const bcsg_index *index, uint32_t hash)
{
    if (index->count > 0)
        BCSG_PREFETCH(&index->slots[hash & (index->capacity - 1)]);
}

bool bcsg_index_add(bcsg_memory *memory, bcsg_index *index, uint32_t hash, uint32_t value);
/* Does nothing where the pair is absent. */
void bcsg_index_remove(bcsg_index *index, uint32_t hash, uint32_t value);
void bcsg_index_clear(bcsg_index *index);

uint32_t bcsg_hash_bytes(const void *bytes, size_t length);

#endif
