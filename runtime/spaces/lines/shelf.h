/* Records of one size in one array, each in one of any number of sets that are ordered by a real
 * key. A set is named by its root, BCSG_NONE when it is empty. An order, unlike a hash, has no cell
 * edges for two near numbers to fall on either side of. */
#ifndef BCSG_SPACES_LINES_SHELF_H
#define BCSG_SPACES_LINES_SHELF_H

#include "derive/generator.h"

/* A record starts with this. Its key may be changed where that keeps the order. */
typedef struct bcsg_shelved {
    double key;
    uint32_t sides[2]; /* the lower keys, and the higher */
} bcsg_shelved;

typedef struct bcsg_shelf {
    BCSG_ARRAY(char) bytes;
    size_t size;
    uint32_t count, free;
} bcsg_shelf;

static inline void *bcsg_record(const bcsg_shelf *shelf, uint32_t id)
{
    return shelf->bytes.items + id * shelf->size;
}

static inline void bcsg_clear_shelf(bcsg_shelf *shelf, size_t size)
{
    shelf->bytes.count = shelf->count = 0;
    shelf->size = size;
    shelf->free = BCSG_NONE;
}

/* The last with a key up to `key`, and the first beyond it. Each may be BCSG_NONE. */
typedef struct bcsg_neighbours {
    uint32_t below, above;
} bcsg_neighbours;

static inline bcsg_neighbours bcsg_around(const bcsg_shelf *shelf, uint32_t root, double key)
{
    bcsg_neighbours found = {BCSG_NONE, BCSG_NONE};
    while (root != BCSG_NONE) {
        const bcsg_shelved *node = bcsg_record(shelf, root);
        const bool is_below = node->key <= key;
        found.below = is_below ? root : found.below;
        found.above = is_below ? found.above : root;
        root = is_below ? node->sides[1] : node->sides[0];
    }
    return found;
}

static inline double bcsg_key_of(const bcsg_shelf *shelf, uint32_t id)
{
    return ((const bcsg_shelved *)bcsg_record(shelf, id))->key;
}

/* BCSG_NONE where none is within `tolerance`. */
static inline uint32_t bcsg_nearest(const bcsg_shelf *shelf, uint32_t root, double key,
                                    double tolerance)
{
    const bcsg_neighbours found = bcsg_around(shelf, root, key);
    const double under =
        found.below != BCSG_NONE ? key - bcsg_key_of(shelf, found.below) : INFINITY;
    const double over = found.above != BCSG_NONE ? bcsg_key_of(shelf, found.above) - key : INFINITY;
    return bcsg_min(under, over) > tolerance ? BCSG_NONE
           : under <= over                   ? found.below
                                             : found.above;
}

/* Walks a set, from BCSG_NONE to BCSG_NONE. */
static inline uint32_t bcsg_next_shelved(const bcsg_shelf *shelf, uint32_t root, uint32_t previous)
{
    return bcsg_around(shelf, root,
                       previous == BCSG_NONE ? -INFINITY : bcsg_key_of(shelf, previous))
        .above;
}

/* Makes sure of room for so many more, which may move the records. False after a failure. */
bool bcsg_reserve_shelf(bcsg_generator *g, bcsg_shelf *shelf, size_t count);
/* There must be room, and no record with that key. */
uint32_t bcsg_shelve(bcsg_shelf *shelf, uint32_t *root, double key);
void bcsg_unshelve(bcsg_shelf *shelf, uint32_t *root, uint32_t id);

#endif
