/* Finds lines, faces and sites by place. A new leaf goes down to where it enlarges the boxes least.
 * On the way back up, a node whose children differ in height swaps the lower for the higher's
 * higher child, which keeps the depth logarithmic. */
#include "spaces/lines/box_tree.h"

#include "base/sort.h"

static bcsg_box joint_box(const bcsg_box *a, const bcsg_box *b)
{
    return (bcsg_box){bcsg_min(a->x0, b->x0), bcsg_min(a->y0, b->y0), bcsg_max(a->x1, b->x1),
                      bcsg_max(a->y1, b->y1)};
}

static inline double joint_span(const bcsg_box *a, const bcsg_box *b)
{
    const bcsg_box joint = joint_box(a, b);
    return bcsg_box_span(&joint);
}

static void refit_box_node(bcsg_box_node *nodes, uint32_t id)
{
    bcsg_box_node *node = &nodes[id];
    bcsg_box_node *one = &nodes[node->children[0]], *other = &nodes[node->children[1]];
    one->parent = other->parent = id;
    node->box = joint_box(&one->box, &other->box);
    node->height = (one->height > other->height ? one->height : other->height) + 1;
}

/* Swaps a child for a grandchild where that mends the balance, or keeps it and makes a box smaller.
 */
static void improve_box_node(bcsg_box_node *nodes, uint32_t id)
{
    uint32_t *children = nodes[id].children;
    uint32_t *best_child = NULL, *best_grandchild = NULL, best_parent = 0;
    double best_gain = 0;
    for (size_t side = 0; side < 2; side++) {
        const bcsg_box_node *lower = &nodes[children[side]];
        bcsg_box_node *higher = &nodes[children[!side]];
        const bool is_lopsided = higher->height > lower->height + 3;
        for (size_t k = 0; k < 2 && higher->height > 0; k++) {
            const bcsg_box_node *raised = &nodes[higher->children[k]],
                                *kept = &nodes[higher->children[!k]];
            const double gain =
                is_lopsided ? (raised->height >= kept->height ? INFINITY : 0)
                            : bcsg_box_span(&higher->box) - joint_span(&lower->box, &kept->box);
            if (gain > best_gain && (is_lopsided || lower->height <= raised->height + 1)) {
                best_gain = gain;
                best_child = &children[side];
                best_grandchild = &higher->children[k];
                best_parent = children[!side];
            }
        }
    }
    if (best_child) {
        const uint32_t lowered = *best_child;
        *best_child = *best_grandchild;
        *best_grandchild = lowered;
        refit_box_node(nodes, best_parent);
    }
    refit_box_node(nodes, id);
}

static void refit_boxes_from(bcsg_box_node *nodes, uint32_t id)
{
    for (; id != BCSG_NONE; id = nodes[id].parent) {
        const bcsg_box_node before = nodes[id];
        improve_box_node(nodes, id);
        const bcsg_box *now = &nodes[id].box;
        if (nodes[id].height == before.height && now->x0 == before.box.x0 &&
            now->y0 == before.box.y0 && now->x1 == before.box.x1 && now->y1 == before.box.y1)
            return;
    }
}

static uint32_t take_box_node(bcsg_box_tree *boxes)
{
    const uint32_t id = boxes->free;
    if (id == BCSG_NONE)
        return (uint32_t)boxes->nodes.count++;
    boxes->free = boxes->nodes.items[id].parent;
    return id;
}

static void replace_box_node(bcsg_box_tree *boxes, uint32_t old, uint32_t replacement)
{
    bcsg_box_node *nodes = boxes->nodes.items;
    const uint32_t parent = nodes[replacement].parent = nodes[old].parent;
    if (parent == BCSG_NONE)
        boxes->root = replacement;
    else
        nodes[parent].children[nodes[parent].children[1] == old] = replacement;
}

uint32_t bcsg_add_box(bcsg_generator *g, bcsg_box_tree *boxes, bcsg_box box, uint32_t value)
{
    if (!BCSG_MAKE_ROOM(g, boxes->nodes, 2))
        return BCSG_NONE;
    bcsg_count_tries(g,
                     8 + (boxes->root != BCSG_NONE ? boxes->nodes.items[boxes->root].height : 0));
    bcsg_box_node *nodes = boxes->nodes.items;
    const uint32_t leaf = take_box_node(boxes);
    nodes[leaf] = (bcsg_box_node){box, BCSG_NONE, 0, {value, BCSG_NONE}};
    if (boxes->root == BCSG_NONE)
        return boxes->root = boxes->latest = leaf;
    /* What is drawn next is mostly near what was drawn last. */
    uint32_t sibling = boxes->latest != BCSG_NONE ? boxes->latest : boxes->root;
    for (double own = bcsg_box_span(&box); nodes[sibling].parent != BCSG_NONE;
         sibling = nodes[sibling].parent) {
        const double span = bcsg_box_span(&nodes[sibling].box);
        if (span >= 4 * own && joint_span(&nodes[sibling].box, &box) <= span + own)
            break;
    }
    boxes->latest = leaf;
    while (nodes[sibling].height > 0) {
        const uint32_t *children = nodes[sibling].children;
        double costs[2];
        /* Its growth; and a little of its size, for where it need not grow. */
        for (size_t i = 0; i < 2; i++)
            costs[i] = joint_span(&nodes[children[i]].box, &box) -
                       0.99 * bcsg_box_span(&nodes[children[i]].box);
        sibling = children[costs[1] < costs[0]];
    }
    const uint32_t pair = take_box_node(boxes);
    nodes[pair] = (bcsg_box_node){box, BCSG_NONE, 0, {sibling, leaf}};
    replace_box_node(boxes, sibling, pair);
    refit_boxes_from(nodes, pair);
    return leaf;
}

void bcsg_remove_box(bcsg_box_tree *boxes, uint32_t leaf)
{
    if (leaf == BCSG_NONE)
        return;
    bcsg_box_node *nodes = boxes->nodes.items;
    const uint32_t pair = nodes[leaf].parent;
    boxes->latest = boxes->latest == leaf ? BCSG_NONE : boxes->latest;
    nodes[leaf].parent = boxes->free;
    boxes->free = leaf;
    if (pair == BCSG_NONE) {
        boxes->root = BCSG_NONE;
        return;
    }
    const uint32_t sibling = nodes[pair].children[nodes[pair].children[0] == leaf];
    replace_box_node(boxes, pair, sibling);
    refit_boxes_from(nodes, nodes[sibling].parent);
    nodes[pair].parent = boxes->free;
    boxes->free = pair;
}

/* For a node that answers the query. */
static void find_boxes_under(bcsg_generator *g, const bcsg_box_node *nodes, uint32_t top,
                             const bcsg_box_query *query, bcsg_id_list *found)
{
    enum { MOST_WAITING = 64 };
    uint32_t waiting[MOST_WAITING];
    waiting[0] = top;
    size_t visits = 0;
    for (size_t count = 1; count > 0; visits++) {
        const bcsg_box_node *node = &nodes[waiting[--count]];
        if (node->height == 0) {
            if (BCSG_MAKE_ROOM(g, *found, 1))
                found->items[found->count++] = node->children[0];
        } else if (count + 2 > MOST_WAITING) {
            find_boxes_under(g, nodes, waiting[count], query, found);
        } else {
            const uint32_t one = node->children[0], other = node->children[1];
            const bool has_one = bcsg_answers_query(&nodes[one].box, query);
            const bool has_other = bcsg_answers_query(&nodes[other].box, query);
            waiting[count] = other;
            waiting[count + has_other] = one;
            count += (size_t)has_one + has_other;
        }
    }
    bcsg_count_tries(g, 1 + visits / 2);
}

static bool is_lower_value(const void *context, uint32_t a, uint32_t b)
{
    (void)context;
    return a < b;
}

size_t bcsg_find_boxes(bcsg_generator *g, const bcsg_box_tree *boxes, const bcsg_box_query *query,
                       bcsg_id_list *found)
{
    const size_t first = found->count;
    if (boxes->root != BCSG_NONE && bcsg_answers_query(&boxes->nodes.items[boxes->root].box, query))
        find_boxes_under(g, boxes->nodes.items, boxes->root, query, found);
    if (found->count > first + 1)
        bcsg_sort_ids(found->items + first, found->count - first, is_lower_value, NULL);
    return first;
}
