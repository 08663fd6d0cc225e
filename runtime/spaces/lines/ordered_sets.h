/* Records of one size in one array, each in one of any number of sets that are ordered by a real
 * key. A set is named by its root, BCSG_NONE when it is empty. An order, unlike a hash, has no cell
 * edges for two near numbers to fall on either side of. */
#ifndef BCSG_SPACES_LINES_ORDERED_SETS_H
#define BCSG_SPACES_LINES_ORDERED_SETS_H

#include "derive/message.h"

/* A record starts with this. Its key may be changed where that keeps the order. */
typedef struct bcsg_set_node {
    double key;
    uint32_t sides[2]; /* the lower keys, and the higher */
} bcsg_set_node;

typedef struct bcsg_ordered_sets {
    BCSG_ARRAY(char) bytes;
    size_t size;
    uint32_t count, free;
} bcsg_ordered_sets;

static inline void *bcsg_record(const bcsg_ordered_sets *sets, uint32_t id)
{
    return sets->bytes.items + id * sets->size;
}

static inline void bcsg_clear_ordered_sets(bcsg_ordered_sets *sets, size_t size)
{
    sets->bytes.count = sets->count = 0;
    sets->size = size;
    sets->free = BCSG_NONE;
}

/* The last with a key up to `key`, and the first beyond it. Each may be BCSG_NONE. */
typedef struct bcsg_neighbours {
    uint32_t below, above;
} bcsg_neighbours;

static inline bcsg_neighbours bcsg_around(const bcsg_ordered_sets *sets, uint32_t root, double key)
{
    bcsg_neighbours found = {BCSG_NONE, BCSG_NONE};
    while (root != BCSG_NONE) {
        const bcsg_set_node *node = bcsg_record(sets, root);
        const bool is_below = node->key <= key;
        found.below = is_below ? root : found.below;
        found.above = is_below ? found.above : root;
        root = is_below ? node->sides[1] : node->sides[0];
    }
    return found;
}

static inline double bcsg_key_of(const bcsg_ordered_sets *sets, uint32_t id)
{
    return ((const bcsg_set_node *)bcsg_record(sets, id))->key;
}

/* BCSG_NONE where none is within `tolerance`. */
static inline uint32_t bcsg_nearest(const bcsg_ordered_sets *sets, uint32_t root, double key,
                                    double tolerance)
{
    const bcsg_neighbours found = bcsg_around(sets, root, key);
    const double under = found.below != BCSG_NONE ? key - bcsg_key_of(sets, found.below) : INFINITY;
    const double over = found.above != BCSG_NONE ? bcsg_key_of(sets, found.above) - key : INFINITY;
    return bcsg_min(under, over) > tolerance ? BCSG_NONE
           : under <= over                   ? found.below
                                             : found.above;
}

/* Walks a set, from BCSG_NONE to BCSG_NONE. */
static inline uint32_t bcsg_next_in_set(const bcsg_ordered_sets *sets, uint32_t root,
                                        uint32_t previous)
{
    return bcsg_around(sets, root, previous == BCSG_NONE ? -INFINITY : bcsg_key_of(sets, previous))
        .above;
}

/* Makes sure of room for so many more, which may move the records. False after a failure. */
bool bcsg_reserve_records(bcsg_generator *g, bcsg_ordered_sets *sets, size_t count);
/* There must be room, and no record with that key. */
uint32_t bcsg_add_record(bcsg_ordered_sets *sets, uint32_t *root, double key);
void bcsg_remove_record(bcsg_ordered_sets *sets, uint32_t *root, uint32_t id);

#endif
