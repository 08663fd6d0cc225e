/* A treap whose nodes know the size of their subtree. Priorities are hashes of the sites' ids,
 * which keeps the depth, and so the recursion, logarithmic. No answer depends on the tree's shape.
 */
#include "derive/ranking.h"

#include "derive/site_queries.h"

static double ranking_key(const bcsg_generator *g, const bcsg_site *site)
{
    const bcsg_space *space = g->grammar->space;
    switch (g->selector) {
    case BCSG_SELECT_NEWEST:
        return -(double)site->born;
    case BCSG_SELECT_LARGEST:
    case BCSG_SELECT_DEGREE:
        return -(space->rank_of ? space->rank_of : space->size_of)(g, site);
    case BCSG_SELECT_SMALLEST:
        return (space->rank_of ? space->rank_of : space->size_of)(g, site);
    default:
        return (double)site->born;
    }
}

bool bcsg_ranks_before(const bcsg_generator *g, uint32_t a, uint32_t b)
{
    if (g->selector == BCSG_SELECT_LEFTMOST)
        return g->grammar->space->precedes(g, bcsg_site_at(g, a), bcsg_site_at(g, b));
    const double a_key = g->ranked.items[a].key, b_key = g->ranked.items[b].key;
    return a_key != b_key ? a_key < b_key : bcsg_is_older(bcsg_site_at(g, a), bcsg_site_at(g, b));
}

static uint32_t subtree_size(const bcsg_generator *g, uint32_t root)
{
    return root == BCSG_NONE ? 0 : g->ranked.items[root].size;
}

uint32_t bcsg_count_leaders(const bcsg_generator *g, uint32_t root)
{
    return root == BCSG_NONE ? 0 : g->ranked.items[root].leaders;
}

static uint32_t recount_subtree(bcsg_generator *g, uint32_t root)
{
    bcsg_ranked *node = &g->ranked.items[root];
    node->size = subtree_size(g, node->left) + subtree_size(g, node->right) + 1;
    node->leaders =
        bcsg_count_leaders(g, node->left) + bcsg_count_leaders(g, node->right) + node->is_leader;
    return root;
}

static bool has_priority_over(uint32_t a, uint32_t b)
{
    return bcsg_scramble(a) > bcsg_scramble(b);
}

static uint32_t insert_in_treap(bcsg_generator *g, uint32_t root, uint32_t id)
{
    if (root == BCSG_NONE)
        return recount_subtree(g, id);
    bcsg_ranked *nodes = g->ranked.items;
    const bool goes_left = bcsg_ranks_before(g, id, root);
    uint32_t *link = goes_left ? &nodes[root].left : &nodes[root].right;
    const uint32_t child = *link = insert_in_treap(g, *link, id);
    if (child != id || !has_priority_over(child, root))
        return recount_subtree(g, root);
    uint32_t *inner = goes_left ? &nodes[child].right : &nodes[child].left;
    *link = *inner;
    *inner = recount_subtree(g, root);
    return recount_subtree(g, child);
}

static uint32_t join_treaps(bcsg_generator *g, uint32_t left, uint32_t right)
{
    if (left == BCSG_NONE || right == BCSG_NONE)
        return left == BCSG_NONE ? right : left;
    bcsg_ranked *nodes = g->ranked.items;
    if (has_priority_over(left, right)) {
        nodes[left].right = join_treaps(g, nodes[left].right, right);
        return recount_subtree(g, left);
    }
    nodes[right].left = join_treaps(g, left, nodes[right].left);
    return recount_subtree(g, right);
}

static uint32_t remove_from_treap(bcsg_generator *g, uint32_t root, uint32_t id)
{
    bcsg_ranked *node = &g->ranked.items[root];
    if (root == id)
        return join_treaps(g, node->left, node->right);
    uint32_t *link = bcsg_ranks_before(g, id, root) ? &node->left : &node->right;
    *link = remove_from_treap(g, *link, id);
    return recount_subtree(g, root);
}

static void set_leader(bcsg_generator *g, uint32_t root, uint32_t id, bool is_leader)
{
    bcsg_ranked *nodes = g->ranked.items;
    if (nodes[id].is_leader == is_leader)
        return;
    nodes[id].is_leader = is_leader;
    for (;; root = bcsg_ranks_before(g, id, root) ? nodes[root].left : nodes[root].right) {
        nodes[root].leaders += is_leader ? 1 : UINT32_MAX;
        if (root == id)
            return;
    }
}

/* After a site with this key came or went: the first that has it leads, and the second does not. */
static void choose_leader(bcsg_generator *g, uint32_t root, double key)
{
    const uint32_t first = bcsg_count_ranked(g, root, key, false);
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t id = bcsg_nth_ranked(g, root, first + i);
        if (id != BCSG_NONE && g->ranked.items[id].key == key)
            set_leader(g, root, id, i == 0);
    }
}

bool bcsg_rank_site(bcsg_generator *g, uint32_t *root, const bcsg_site *site)
{
    if (!BCSG_MAKE_ROOM(g, g->ranked, g->site_slots))
        return false;
    const double key = ranking_key(g, site);
    g->ranked.items[site->id] = (bcsg_ranked){key, BCSG_NONE, BCSG_NONE, 1, 0, false};
    *root = insert_in_treap(g, *root, site->id);
    if (g->selector == BCSG_SELECT_BALANCED)
        choose_leader(g, *root, key);
    return true;
}

void bcsg_unrank_site(bcsg_generator *g, uint32_t *root, const bcsg_site *site)
{
    *root = remove_from_treap(g, *root, site->id);
    if (g->ranked.items[site->id].is_leader)
        choose_leader(g, *root, g->ranked.items[site->id].key);
}

uint32_t bcsg_nth_ranked(const bcsg_generator *g, uint32_t root, uint32_t nth)
{
    while (root != BCSG_NONE) {
        const bcsg_ranked *node = &g->ranked.items[root];
        const uint32_t before = subtree_size(g, node->left);
        if (nth == before)
            break;
        root = nth < before ? node->left : node->right;
        nth -= nth < before ? 0 : before + 1;
    }
    return root;
}

uint32_t bcsg_nth_leader(const bcsg_generator *g, uint32_t root, uint32_t nth)
{
    for (;;) {
        const bcsg_ranked *node = &g->ranked.items[root];
        const uint32_t before = bcsg_count_leaders(g, node->left);
        if (nth == before && node->is_leader)
            return root;
        root = nth < before ? node->left : node->right;
        nth -= nth < before ? 0 : before + node->is_leader;
    }
}

uint32_t bcsg_count_ranked(const bcsg_generator *g, uint32_t root, double key, bool or_equal)
{
    uint32_t count = 0;
    while (root != BCSG_NONE) {
        const bcsg_ranked *node = &g->ranked.items[root];
        const bool is_counted = node->key < key || (or_equal && node->key == key);
        count += is_counted ? subtree_size(g, node->left) + 1 : 0;
        root = is_counted ? node->right : node->left;
    }
    return count;
}
