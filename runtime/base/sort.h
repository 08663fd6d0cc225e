/* Shell sort, which needs no memory, and is quick for lists that are short or nearly in order. */
#ifndef BCSG_BASE_SORT_H
#define BCSG_BASE_SORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef bool bcsg_id_order(const void *context, uint32_t a, uint32_t b);

static inline void bcsg_sort_ids(uint32_t *ids, size_t count, bcsg_id_order *precedes,
                                 const void *context)
{
    size_t gap = 1;
    while (gap < count / 9)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3) {
        for (size_t i = gap; i < count; i++) {
            const uint32_t id = ids[i];
            size_t at = i;
            for (; at >= gap && precedes(context, id, ids[at - gap]); at -= gap)
                ids[at] = ids[at - gap];
            ids[at] = id;
        }
    }
}

#endif
