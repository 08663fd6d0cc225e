/* A state is the bag and how many of each variable are left, with the length and the steps so far
 * where those are bounded. Which variable is rewritten next is fixed by the state, so a derivation
 * tree is one path. Those furthest from the start go first, so that few kinds pile up. */
#include "study/count/tree_graph.h"

#include "derive/site_queries.h"

/* A state's numbers: these, the bag, and then a count for each group. */
enum { TREE_LENGTH, TREE_STEPS, TREE_BAG };

typedef struct tree_builder {
    bcsg_generator *g;
    bcsg_state_graph *graph;
    int64_t *state, *next;
    size_t first_count, size;
    bcsg_packer key;
} tree_builder;

static void add_turns(const bcsg_grammar *grammar, const bcsg_written *items, size_t count,
                      int64_t *has_turn, uint32_t **last)
{
    for (size_t i = 0; i < count; i++) {
        const bcsg_label *label = &grammar->labels[items[i].label];
        if (label->is_variable && !has_turn[label->group]++)
            *--*last = label->group;
    }
}

/* Breadth first from the start, into the array from its end. */
static void order_turns(tree_builder *b)
{
    const bcsg_grammar *grammar = b->g->grammar;
    uint32_t *turns = b->graph->turns, *end = turns + grammar->group_count, *last = end;
    add_turns(grammar, b->graph->start.items, b->graph->start.count, b->next, &last);
    for (const uint32_t *at = end; at > last;) {
        const uint32_t group = *--at;
        for (uint32_t i = 0; i < grammar->groups[group].option_count; i++)
            add_turns(grammar, grammar->productions[group][i].items,
                      grammar->productions[group][i].count, b->next, &last);
    }
    for (uint32_t group = 0; group < grammar->group_count; group++)
        if (!b->next[group])
            *--last = group;
}

static bool are_all_finite(const bcsg_grammar *grammar, const bcsg_written *items, size_t count,
                           const int64_t *is_finite)
{
    for (size_t i = 0; i < count; i++)
        if (grammar->labels[items[i].label].is_variable &&
            !is_finite[grammar->labels[items[i].label].group])
            return false;
    return true;
}

static bool is_unrestricted(const bcsg_grammar *grammar, const bcsg_state_graph *graph)
{
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        if (grammar->rules[i].bound_count > 0)
            return false;
    return grammar->accept_count == 0 && !graph->has_conditions &&
           graph->lengths.most == BCSG_UNLIMITED && graph->bound == BCSG_UNLIMITED;
}

/* Whether a variable that the start can use recurs. `is_finite` is zeroed, by group. */
static bool has_endless_trees(const bcsg_grammar *grammar, const bcsg_state_graph *graph,
                              int64_t *is_finite)
{
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t turn = 0; turn < grammar->group_count; turn++) {
            const uint32_t group = graph->turns[turn];
            bool is_new = !is_finite[group];
            for (uint32_t i = 0; is_new && i < grammar->groups[group].option_count; i++) {
                const bcsg_production *written = &grammar->productions[group][i];
                is_new = bcsg_yield_of(grammar, graph->yields, written) == BCSG_NO_YIELD ||
                         are_all_finite(grammar, written->items, written->count, is_finite);
            }
            is_finite[group] |= is_new;
            has_changed |= is_new;
        }
    }
    return graph->start_yields[0] != BCSG_NO_YIELD &&
           !are_all_finite(grammar, graph->start.items, graph->start.count, is_finite);
}

static void write_into_next(tree_builder *b, const bcsg_written *items, size_t count)
{
    const bool tracks_length = bcsg_tracks_length(b->graph);
    for (size_t i = 0; i < count; i++) {
        const bcsg_label *label = &b->g->grammar->labels[items[i].label];
        if (label->is_variable)
            b->next[b->first_count + label->group]++;
        else
            b->next[TREE_LENGTH] += tracks_length;
    }
}

static bool next_may_finish(const tree_builder *b)
{
    const bcsg_state_graph *graph = b->graph;
    uint64_t length = (uint64_t)b->next[TREE_LENGTH], variables = 0;
    for (size_t i = b->first_count; i < b->size; i++) {
        const uint64_t count = (uint64_t)b->next[i], yield = graph->yields[i - b->first_count];
        const bool is_small = (count | yield) <= UINT32_MAX;
        if (count > 0)
            length = bcsg_add_yields(length, is_small ? count * yield : yield);
        variables += count;
    }
    return length != BCSG_NO_YIELD && length <= graph->lengths.most &&
           (uint64_t)b->next[TREE_STEPS] + variables <= graph->bound &&
           (variables > 0 || bcsg_bag_ends_well(b->g, &graph->order, b->next + TREE_BAG));
}

static void add_next_state(tree_builder *b, bcsg_edge edge)
{
    if (!next_may_finish(b))
        return;
    uint8_t *out = b->key.bytes.items;
    for (size_t i = 0; i < b->first_count; i++)
        out = bcsg_pack_at(out, bcsg_fold_sign(b->next[i]));
    for (uint32_t turn = 0; turn < b->g->grammar->group_count; turn++) {
        const uint32_t group = b->graph->turns[turn];
        if (b->next[b->first_count + group] > 0)
            out = bcsg_pack_at(bcsg_pack_at(out, group), (uint64_t)b->next[b->first_count + group]);
    }
    b->key.bytes.count = (size_t)(out - b->key.bytes.items);
    bcsg_add_edge(b->g, b->graph, edge, &b->key);
}

/* Returns the group whose turn it is, or BCSG_NONE where no variable is left. */
static uint32_t load_tree_state(tree_builder *b, uint32_t state)
{
    bcsg_unpacker key = bcsg_key_of_state(b->graph, state);
    memset(b->state, 0, b->size * sizeof *b->state);
    for (size_t i = 0; i < b->first_count; i++)
        b->state[i] = bcsg_unpack_signed(&key);
    uint32_t first = BCSG_NONE;
    while (key.next < key.end) {
        const uint32_t group = (uint32_t)bcsg_unpack(&key);
        b->state[b->first_count + group] = (int64_t)bcsg_unpack(&key);
        first = first == BCSG_NONE ? group : first;
    }
    return first;
}

static void expand_tree_state(tree_builder *b, uint32_t state, uint32_t group)
{
    bcsg_generator *g = b->g;
    const bcsg_group *rewritten = &g->grammar->groups[group];
    const uint64_t *fits = bcsg_fits_at(g, &(bcsg_site){.group = group});
    for (uint32_t i = 0; i < rewritten->option_count; i++) {
        if (!(fits[i / 64] >> i % 64 & 1))
            continue;
        memcpy(b->next, b->state, b->size * sizeof *b->next);
        const bcsg_bag_step step =
            bcsg_step_bag(g, &b->graph->order, rewritten->options[i].rule, b->next + TREE_BAG);
        if (step == BCSG_BAG_OVERFLOWS)
            b->graph->obstacle = "a counter may overflow";
        if (step != BCSG_BAG_ALLOWS || !bcsg_add_firings(g, b->graph, 1))
            continue;
        const bcsg_production *written = &g->grammar->productions[group][i];
        b->next[b->first_count + group]--;
        b->next[TREE_STEPS] += b->graph->bound != BCSG_UNLIMITED;
        write_into_next(b, written->items, written->count);
        add_next_state(b, (bcsg_edge){.from = state, .label = rewritten->options[i].rule});
    }
}

static void walk_tree_states(tree_builder *b)
{
    bcsg_generator *g = b->g;
    bcsg_state_graph *graph = b->graph;
    order_turns(b);
    graph->is_endless =
        is_unrestricted(g->grammar, graph) && has_endless_trees(g->grammar, graph, b->state);
    if (graph->is_endless)
        return;
    memset(b->next, 0, b->size * sizeof *b->next);
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        b->next[TREE_BAG + i] = g->bag[i];
    write_into_next(b, graph->start.items, graph->start.count);
    add_next_state(b, (bcsg_edge){.from = BCSG_NONE});
    for (uint32_t state = 0;
         state < graph->last_edges.count && g->state == BCSG_OK && !graph->obstacle; state++) {
        const uint32_t group = load_tree_state(b, state);
        bcsg_update_forecast(g, &graph->forecast, graph->last_edges.count,
                             (uint64_t)b->state[TREE_LENGTH], b->state + TREE_BAG);
        if (group == BCSG_NONE)
            bcsg_add_ending(g, graph, (bcsg_ending){(uint64_t)b->state[TREE_LENGTH], state});
        else
            expand_tree_state(b, state, group);
    }
}

void bcsg_build_tree_graph(bcsg_generator *g, bcsg_state_graph *graph)
{
    enum { MOST_BYTES_A_NUMBER = 15 };
    const size_t first_count = TREE_BAG + (size_t)g->grammar->counter_count + 1;
    tree_builder b = {.g = g, .graph = graph, .first_count = first_count, .key.g = g};
    b.size = first_count + g->grammar->group_count;
    b.state = bcsg_allocate(&g->memory, b.size, sizeof *b.state);
    b.next = bcsg_allocate(&g->memory, b.size, sizeof *b.next);
    graph->turns = bcsg_allocate(&g->memory, g->grammar->group_count, sizeof *graph->turns);
    if (!b.state || !b.next || !graph->turns)
        bcsg_fail_for_memory(g);
    else if (BCSG_MAKE_ROOM(g, b.key.bytes, b.size * MOST_BYTES_A_NUMBER))
        walk_tree_states(&b);
    bcsg_release(&g->memory, b.state);
    bcsg_release(&g->memory, b.next);
    bcsg_release(&g->memory, b.key.bytes.items);
}

void bcsg_follow_tree_path(bcsg_generator *g, const bcsg_state_graph *graph, const bcsg_path *path,
                           bcsg_path_steps *steps)
{
    if (!BCSG_MAKE_ROOM(g, *steps, path->edges.count))
        return;
    for (size_t i = 0; i < path->edges.count; i++) {
        const bcsg_rule *rule = &g->grammar->rules[graph->edges.items[path->edges.items[i]].label];
        steps->items[steps->count++] = (bcsg_path_step){rule->group, rule->first_option, 0, 0};
    }
}
