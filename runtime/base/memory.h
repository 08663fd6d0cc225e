/* Every allocation of the runtime goes through here, to the caller's allocator and against the
 * memory guard. A block remembers its own size. */
#ifndef BCSG_BASE_MEMORY_H
#define BCSG_BASE_MEMORY_H

#include "bcsg.h"

typedef struct bcsg_memory {
    bcsg_allocator allocator;
    uint64_t used, limit;
    bcsg_status refusal; /* of the latest request that failed: BCSG_LIMIT or BCSG_NO_MEMORY */
} bcsg_memory;

/* With no limit. A NULL allocator means malloc. */
bcsg_memory bcsg_memory_from(const bcsg_allocator *allocator);

static inline uint64_t bcsg_memory_left(const bcsg_memory *memory)
{
    return memory->limit > memory->used ? memory->limit - memory->used : 0;
}

/* Zeroed. NULL on failure, and only then. */
void *bcsg_allocate(bcsg_memory *memory, size_t count, size_t size);
/* As realloc: on failure the block stays as it was. What is added is not zeroed. */
void *bcsg_resize(bcsg_memory *memory, void *block, size_t count, size_t size);
void bcsg_release(bcsg_memory *memory, void *block);

/* Makes room for `needed` elements in the array whose pointer is at `array`. */
bool bcsg_grow(bcsg_memory *memory, void *array, size_t *capacity, size_t needed, size_t size);

#define BCSG_ARRAY(type)        \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

/* True once `array`, a BCSG_ARRAY, can take `extra` more elements. */
#define BCSG_RESERVE(memory, array, extra)                                                 \
    ((array).capacity - (array).count >= (extra) ||                                        \
     bcsg_grow(memory, &(array).items, &(array).capacity, (array).count + (size_t)(extra), \
               sizeof *(array).items))

#endif
