/* Allocation. Each block is led by a header that holds its size, so that callers need not keep it
 * and the guard's count is exact. */
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_HEADER = 16 }; /* keeps malloc's alignment */

static void *resize_with_malloc(void *context, void *block, size_t old_size, size_t new_size)
{
    (void)context;
    (void)old_size;
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

bcsg_memory bcsg_memory_from(const bcsg_allocator *allocator)
{
    const bcsg_allocator standard = {sizeof standard, resize_with_malloc, NULL};
    return (bcsg_memory){allocator && allocator->resize ? *allocator : standard, 0, BCSG_UNLIMITED,
                         BCSG_NO_MEMORY};
}

static size_t block_size(const char *header)
{
    size_t size = 0;
    if (header)
        memcpy(&size, header, sizeof size);
    return size;
}

void *bcsg_resize(bcsg_memory *memory, void *block, size_t count, size_t size)
{
    char *header = block ? (char *)block - BLOCK_HEADER : NULL;
    const size_t old_size = block_size(header);
    const bool fits = size == 0 || count <= (SIZE_MAX / 2) / size;
    const size_t new_size = fits ? count * size + BLOCK_HEADER : SIZE_MAX;
    if (!fits || (new_size > old_size && memory->used - old_size + new_size > memory->limit)) {
        memory->refusal = BCSG_LIMIT;
        return NULL;
    }
    header = memory->allocator.resize(memory->allocator.context, header, old_size, new_size);
    if (!header) {
        memory->refusal = BCSG_NO_MEMORY;
        return NULL;
    }
    memory->used = memory->used - old_size + new_size;
    memcpy(header, &new_size, sizeof new_size);
    return header + BLOCK_HEADER;
}

void *bcsg_allocate(bcsg_memory *memory, size_t count, size_t size)
{
    void *block = bcsg_resize(memory, NULL, count, size);
    if (block)
        memset(block, 0, count * size);
    return block;
}

void bcsg_release(bcsg_memory *memory, void *block)
{
    if (!block)
        return;
    char *header = (char *)block - BLOCK_HEADER;
    const size_t size = block_size(header);
    memory->used -= size;
    memory->allocator.resize(memory->allocator.context, header, size, 0);
}

bool bcsg_grow(bcsg_memory *memory, void *array, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return true;
    void *block;
    memcpy(&block, array, sizeof block);
    /* Double, but take only a little of what the guard has left: room that lies unused in one
     * array is lost to all the others. */
    const uint64_t share = bcsg_memory_left(memory) / 16 / size;
    const size_t least = *capacity / 128 + 8, most = *capacity + 8;
    const size_t spare = share > most ? most : share > least ? (size_t)share : least;
    const size_t wanted = *capacity + spare > needed ? *capacity + spare : needed;
    block = bcsg_resize(memory, block, wanted, size);
    if (!block)
        return false;
    memcpy(array, &block, sizeof block);
    *capacity = wanted;
    return true;
}
