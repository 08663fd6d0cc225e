/* A set of byte strings, numbered in the order that they were added. */
#ifndef BCSG_BASE_KEY_SET_H
#define BCSG_BASE_KEY_SET_H

#include "base/index.h"

/* Starts zeroed. Keys lie end to end, so keys of whole words stay aligned. */
typedef struct bcsg_key_set {
    BCSG_ARRAY(uint8_t) bytes;
    BCSG_ARRAY(size_t) ends;
    bcsg_index index;
} bcsg_key_set;

/* The key's number, or BCSG_NONE. */
uint32_t bcsg_find_key(const bcsg_key_set *set, const void *key, size_t size);
/* The same, but a new key is added. It must not lie in the set. BCSG_NONE where memory is short. */
uint32_t bcsg_intern_key(bcsg_memory *memory, bcsg_key_set *set, const void *key, size_t size);
void bcsg_clear_keys(bcsg_memory *memory, bcsg_key_set *set);
void bcsg_release_keys(bcsg_memory *memory, bcsg_key_set *set);

/* Valid until a key is added. */
static inline const void *bcsg_key_at(const bcsg_key_set *set, uint32_t number, size_t *size)
{
    const size_t start = number > 0 ? set->ends.items[number - 1] : 0;
    *size = set->ends.items[number] - start;
    return set->bytes.items + start;
}

#endif
