/* Adds records to ordered sets, and removes them. Each set is a treap, whose priorities are hashes
 * of the records' numbers. */
#include "spaces/lines/ordered_sets.h"

static bool node_over(uint32_t a, uint32_t b)
{
    return bcsg_scramble(a) > bcsg_scramble(b);
}

bool bcsg_reserve_records(bcsg_generator *g, bcsg_ordered_sets *sets, size_t count)
{
    if (sets->count >= BCSG_NONE / 2)
        bcsg_fail(g, BCSG_LIMIT, "the form has more than 2^31 parts");
    return g->state == BCSG_OK && BCSG_MAKE_ROOM(g, sets->bytes, count * sets->size);
}

uint32_t bcsg_add_record(bcsg_ordered_sets *sets, uint32_t *root, double key)
{
    uint32_t id = sets->free;
    if (id != BCSG_NONE) {
        sets->free = ((bcsg_set_node *)bcsg_record(sets, id))->sides[0];
    } else {
        id = sets->count++;
        sets->bytes.count += sets->size;
    }
    while (*root != BCSG_NONE && node_over(*root, id)) {
        bcsg_set_node *above = bcsg_record(sets, *root);
        root = key < above->key ? &above->sides[0] : &above->sides[1];
    }
    bcsg_set_node *added = bcsg_record(sets, id);
    uint32_t *lower = &added->sides[0], *higher = &added->sides[1];
    for (uint32_t rest = *root; rest != BCSG_NONE;) {
        bcsg_set_node *node = bcsg_record(sets, rest);
        if (node->key <= key) {
            *lower = rest;
            rest = *(lower = &node->sides[1]);
        } else {
            *higher = rest;
            rest = *(higher = &node->sides[0]);
        }
    }
    *lower = *higher = BCSG_NONE;
    added->key = key;
    return *root = id;
}

void bcsg_remove_record(bcsg_ordered_sets *sets, uint32_t *root, uint32_t id)
{
    bcsg_set_node *removed = bcsg_record(sets, id);
    while (*root != id && *root != BCSG_NONE) {
        bcsg_set_node *above = bcsg_record(sets, *root);
        root = removed->key < above->key ? &above->sides[0] : &above->sides[1];
    }
    if (*root == BCSG_NONE)
        return;
    uint32_t lower = removed->sides[0], higher = removed->sides[1];
    while (lower != BCSG_NONE && higher != BCSG_NONE) {
        if (node_over(lower, higher)) {
            *root = lower;
            lower = *(root = &((bcsg_set_node *)bcsg_record(sets, lower))->sides[1]);
        } else {
            *root = higher;
            higher = *(root = &((bcsg_set_node *)bcsg_record(sets, higher))->sides[0]);
        }
    }
    *root = lower != BCSG_NONE ? lower : higher;
    removed->sides[0] = sets->free;
    sets->free = id;
}
