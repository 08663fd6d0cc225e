/* A set of byte strings, numbered in the order that they were added. */
#ifndef BCSG_STUDY_COUNT_KEY_SET_H
#define BCSG_STUDY_COUNT_KEY_SET_H

#include "derive/message.h"

/* Starts zeroed. Keys lie end to end, so keys of whole words stay aligned. */
typedef struct bcsg_key_set {
    BCSG_ARRAY(uint8_t) bytes;
    BCSG_ARRAY(size_t) ends;
    bcsg_index index;
} bcsg_key_set;

/* The number of the key, which is added if it is new. It must not be empty, nor lie in the set.
 * BCSG_NONE after a failure. */
uint32_t bcsg_number_key(bcsg_generator *g, bcsg_key_set *set, const void *key, size_t size);
void bcsg_clear_keys(bcsg_generator *g, bcsg_key_set *set);
void bcsg_release_keys(bcsg_generator *g, bcsg_key_set *set);

/* Valid until a key is added. */
static inline const void *bcsg_key_at(const bcsg_key_set *set, uint32_t number, size_t *size)
{
    const size_t start = number > 0 ? set->ends.items[number - 1] : 0;
    *size = set->ends.items[number] - start;
    return set->bytes.items + start;
}

#endif
