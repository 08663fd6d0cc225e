/* Each set is a treap, whose priorities are hashes of the records' numbers. */
#include "spaces/lines/shelf.h"

static bool shelved_over(uint32_t a, uint32_t b)
{
    return bcsg_scramble(a) > bcsg_scramble(b);
}

bool bcsg_reserve_shelf(bcsg_generator *g, bcsg_shelf *shelf, size_t count)
{
    if (shelf->count >= BCSG_NONE / 2)
        bcsg_fail(g, BCSG_LIMIT, "the form has more than 2^31 parts");
    return g->state == BCSG_OK && BCSG_MAKE_ROOM(g, shelf->bytes, count * shelf->size);
}

uint32_t bcsg_shelve(bcsg_shelf *shelf, uint32_t *root, double key)
{
    uint32_t id = shelf->free;
    if (id != BCSG_NONE) {
        shelf->free = ((bcsg_shelved *)bcsg_record(shelf, id))->sides[0];
    } else {
        id = shelf->count++;
        shelf->bytes.count += shelf->size;
    }
    while (*root != BCSG_NONE && shelved_over(*root, id)) {
        bcsg_shelved *above = bcsg_record(shelf, *root);
        root = key < above->key ? &above->sides[0] : &above->sides[1];
    }
    bcsg_shelved *added = bcsg_record(shelf, id);
    uint32_t *lower = &added->sides[0], *higher = &added->sides[1];
    for (uint32_t rest = *root; rest != BCSG_NONE;) {
        bcsg_shelved *node = bcsg_record(shelf, rest);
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

void bcsg_unshelve(bcsg_shelf *shelf, uint32_t *root, uint32_t id)
{
    bcsg_shelved *removed = bcsg_record(shelf, id);
    while (*root != id && *root != BCSG_NONE) {
        bcsg_shelved *above = bcsg_record(shelf, *root);
        root = removed->key < above->key ? &above->sides[0] : &above->sides[1];
    }
    if (*root == BCSG_NONE)
        return;
    uint32_t lower = removed->sides[0], higher = removed->sides[1];
    while (lower != BCSG_NONE && higher != BCSG_NONE) {
        if (shelved_over(lower, higher)) {
            *root = lower;
            lower = *(root = &((bcsg_shelved *)bcsg_record(shelf, lower))->sides[1]);
        } else {
            *root = higher;
            higher = *(root = &((bcsg_shelved *)bcsg_record(shelf, higher))->sides[0]);
        }
    }
    *root = lower != BCSG_NONE ? lower : higher;
    removed->sides[0] = shelf->free;
    shelf->free = id;
}
