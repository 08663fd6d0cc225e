/* Linear probing, at most half full while memory is ample. Removal closes the gap, so there are no
 * tombstones. */
#include "base/index.h"

#include "base/random.h"

#include <string.h>

static void place_in_index(bcsg_index *index, bcsg_index_slot slot)
{
    const size_t mask = index->capacity - 1;
    size_t at = slot.hash & mask;
    while (index->slots[at].value != BCSG_NONE)
        at = (at + 1) & mask;
    index->slots[at] = slot;
}

/* In place, so that the old slots and the new are never both held. A run that wrapped round the old
 * end is first moved to just beyond it, and so is placed a second time. */
static bool enlarge_index(bcsg_memory *memory, bcsg_index *index)
{
    const size_t old = index->capacity, capacity = old ? old * 2 : 16;
    bcsg_index_slot *slots = bcsg_resize(memory, index->slots, capacity, sizeof *slots);
    if (!slots)
        return false;
    memset(slots + old, 0xff, (capacity - old) * sizeof *slots);
    *index = (bcsg_index){slots, index->count, capacity};
    for (size_t i = 0; i < old || slots[i].value != BCSG_NONE; i++) {
        const bcsg_index_slot slot = slots[i];
        slots[i].value = BCSG_NONE;
        if (slot.value != BCSG_NONE)
            place_in_index(index, slot);
    }
    return true;
}

/* Near the memory guard a fuller index, though slower, is better than a larger one. */
static bool may_be_crowded(const bcsg_memory *memory, const bcsg_index *index)
{
    const uint64_t growth = index->capacity * sizeof *index->slots, left = bcsg_memory_left(memory);
    return index->count < index->capacity / 8 * (growth > left / 2 ? 7 : growth > left / 4 ? 6 : 4);
}

bool bcsg_index_add(bcsg_memory *memory, bcsg_index *index, uint32_t hash, uint32_t value)
{
    if (index->count >= index->capacity / 2 && !may_be_crowded(memory, index) &&
        !enlarge_index(memory, index))
        return false;
    place_in_index(index, (bcsg_index_slot){hash, value});
    index->count++;
    return true;
}

void bcsg_index_remove(bcsg_index *index, uint32_t hash, uint32_t value)
{
    if (index->count == 0)
        return;
    bcsg_index_slot *slots = index->slots;
    const size_t mask = index->capacity - 1;
    size_t gap = hash & mask;
    for (; slots[gap].value != value || slots[gap].hash != hash; gap = (gap + 1) & mask)
        if (slots[gap].value == BCSG_NONE)
            return;
    for (size_t at = (gap + 1) & mask; slots[at].value != BCSG_NONE; at = (at + 1) & mask) {
        if (((at - slots[at].hash) & mask) >= ((at - gap) & mask)) {
            slots[gap] = slots[at];
            gap = at;
        }
    }
    slots[gap].value = BCSG_NONE;
    index->count--;
}

void bcsg_index_clear(bcsg_index *index)
{
    if (index->count > 0)
        memset(index->slots, 0xff, index->capacity * sizeof *index->slots);
    index->count = 0;
}

uint32_t bcsg_hash_bytes(const void *bytes, size_t length)
{
    const unsigned char *next = bytes;
    uint64_t hash = length;
    for (; length >= 8; length -= 8, next += 8) {
        uint64_t word;
        memcpy(&word, next, 8);
        hash = (hash ^ word) * BCSG_RANDOM_STRIDE;
        hash ^= hash >> 32;
    }
    uint64_t rest = 0;
    while (length > 0)
        rest = rest << 8 | next[--length];
    return (uint32_t)bcsg_scramble(hash ^ rest);
}
