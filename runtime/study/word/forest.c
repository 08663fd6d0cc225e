/* A* over the states of a derivation that is held to a parse forest. A state is a bag and the nodes
 * that are still to be rewritten, each with its depth; their order does not matter. The nodes'
 * costs, which ignore the bag, are the estimate, so the first derivation found is a shortest. */
#include "study/word/forest.h"

#include "derive/bag.h"
#include "study/explore.h"
#include "study/word/unfolding.h"

#include <stdlib.h>

/* The shortest known way to a state. */
typedef struct forest_route {
    uint32_t steps, parent, rule;
    uint32_t first_child, child_count;
    int64_t rewritten; /* a node and its depth */
    bool is_done;
} forest_route;

/* One symbol of a rule, and the stretch of the word that it is being tried on. */
typedef struct forest_split {
    uint32_t end;
    uint32_t next; /* the item of that set to try next, or BCSG_NONE before the symbol itself */
    uint32_t node;
} forest_split;

typedef struct forest_search {
    const bcsg_chart *chart;
    const bcsg_skeleton *skeleton;
    bcsg_generator *g;
    bcsg_agenda agenda;
    bcsg_store store;   /* only for its `spans` */
    bcsg_index items;   /* of the chart */
    bcsg_tuples states; /* the bag, and then the nodes in rising order */
    BCSG_ARRAY(forest_route) routes;
    BCSG_ARRAY(uint32_t) children;
    BCSG_ARRAY(forest_split) splits;
    BCSG_ARRAY(int64_t) state;
} forest_search;

static int64_t node_at_depth(const forest_search *f, uint32_t node, uint32_t depth)
{
    return (int64_t)node << 32 | (f->skeleton->reads_depths ? depth : 0);
}

static uint32_t node_part(int64_t entry)
{
    return (uint32_t)(entry >> 32);
}

/* ---- The ways to split a node among a rule's symbols ---- */

static uint32_t hash_of_span(uint32_t dot, uint32_t origin, uint32_t end)
{
    return bcsg_hash_bytes((const uint32_t[]){dot, origin, end}, 3 * sizeof(uint32_t));
}

static void index_chart_items(forest_search *f)
{
    for (uint32_t i = 0; i < f->chart->items.count && bcsg_spend_on_agenda(&f->agenda); i++) {
        const bcsg_chart_item *item = &f->chart->items.items[i];
        const uint32_t hash = hash_of_span(item->dot, item->origin, item->end);
        bcsg_agenda_needs(&f->agenda, bcsg_index_add(&f->g->memory, &f->items, hash, i));
    }
}

static bool chart_has(const forest_search *f, uint32_t dot, uint32_t origin, uint32_t end)
{
    bcsg_search search = bcsg_index_search(&f->items, hash_of_span(dot, origin, end));
    for (uint32_t found; (found = bcsg_next_candidate(&search)) != BCSG_NONE;) {
        const bcsg_chart_item *item = &f->chart->items.items[found];
        if (item->dot == dot && item->origin == origin && item->end == end)
            return true;
    }
    return false;
}

/* Where the symbol after `dot` starts in its next split, or BCSG_NONE where it has no more. */
static uint32_t next_split(forest_search *f, forest_split *split, uint32_t dot, uint32_t origin)
{
    const bcsg_chart *chart = f->chart;
    const uint32_t label = f->skeleton->dots.items[dot].next, end = split->end;
    if (split->next == BCSG_NONE) {
        split->next = chart->firsts.items[end];
        split->node = BCSG_NONE;
        if (end > origin && f->skeleton->target->items.items[end - 1].label == label &&
            chart_has(f, dot, origin, end - 1))
            return end - 1;
    }
    while (f->g->grammar->labels[label].is_variable && split->next < chart->items.count &&
           chart->items.items[split->next].end == end && bcsg_spend_on_agenda(&f->agenda)) {
        const bcsg_chart_item *item = &chart->items.items[split->node = split->next++];
        if (item->dot == f->skeleton->dots.count + label && chart_has(f, dot, origin, item->origin))
            return item->origin;
    }
    return BCSG_NONE;
}

/* ---- States ---- */

static int compare_state_entries(const void *first, const void *second)
{
    const int64_t a = *(const int64_t *)first, b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

static void offer_forest_state(forest_search *f, forest_route route)
{
    const size_t counters = f->g->grammar->counter_count;
    uint32_t estimate = 0;
    qsort(f->state.items + counters, f->state.count - counters, sizeof(int64_t),
          compare_state_entries);
    for (size_t i = counters; i < f->state.count && bcsg_spend_on_agenda(&f->agenda); i++)
        estimate =
            bcsg_add_costs(estimate, f->chart->items.items[node_part(f->state.items[i])].cost);
    const uint32_t number =
        bcsg_number_tuple(&f->g->memory, &f->states, f->state.items, f->state.count);
    if (!bcsg_agenda_needs(&f->agenda, number != BCSG_NONE) ||
        !BCSG_AGENDA_ROOM(&f->agenda, f->routes, 1) ||
        (number < f->routes.count && f->routes.items[number].steps <= route.steps))
        return;
    f->routes.count += number == f->routes.count;
    f->routes.items[number] = route;
    f->children.count += route.child_count;
    bcsg_add_to_agenda(&f->agenda, (uint64_t)bcsg_add_costs(route.steps, estimate) << 32 | estimate,
                       number);
}

static void change_forest_bag(forest_search *f, const bcsg_rule *rule)
{
    int64_t *bag = f->state.items;
    for (uint32_t i = 0; i < rule->change_count; i++)
        bcsg_agenda_needs(&f->agenda,
                          bcsg_add_exactly(&bag[rule->changes[i].counter],
                                           bcsg_amount_of(f->g, rule->changes[i].amount)));
    for (uint32_t i = 0; f->store.spans && i < rule->change_count; i++) {
        const bcsg_counter_span span = f->store.spans[rule->changes[i].counter];
        int64_t *value = &bag[rule->changes[i].counter];
        *value = *value < span.low ? span.low : *value > span.high ? span.high : *value;
    }
}

/* The state after `route`'s rule has rewritten the nth number of its parent, split as in `splits`.
 * A plain node can take its shortest derivation at any time, and so is only paid for. */
static void offer_split(forest_search *f, forest_route route, size_t nth, uint32_t symbols)
{
    const bcsg_grammar *grammar = f->g->grammar;
    const bool is_step = route.rule < grammar->rule_count;
    const size_t length = bcsg_tuple_length(&f->states, route.parent);
    f->state.count = 0;
    if (!BCSG_AGENDA_ROOM(&f->agenda, f->state, length + symbols) ||
        !BCSG_AGENDA_ROOM(&f->agenda, f->children, symbols))
        return;
    memcpy(f->state.items, bcsg_tuple_at(&f->states, route.parent), length * sizeof(int64_t));
    f->state.items[nth] = f->state.items[f->state.count = length - 1];
    if (is_step)
        change_forest_bag(f, &grammar->rules[route.rule]);
    route.steps = bcsg_add_costs(route.steps, is_step);
    route.first_child = (uint32_t)f->children.count;
    for (uint32_t i = symbols; i-- > 0;) {
        const uint32_t label =
            f->skeleton->dots.items[f->skeleton->first_dots[route.rule] + i].next;
        const uint32_t node = f->splits.items[i].node;
        if (grammar->labels[label].is_variable)
            f->children.items[route.first_child + route.child_count++] = node;
        if (node != BCSG_NONE && bcsg_is_plain_label(f->skeleton, label))
            route.steps = bcsg_add_costs(route.steps, f->chart->items.items[node].cost);
        else if (node != BCSG_NONE)
            f->state.items[f->state.count++] =
                node_at_depth(f, node, (uint32_t)route.rewritten + is_step);
    }
    offer_forest_state(f, route);
}

/* Goes back from the rule's last symbol. The chart vouches for each part before it. */
static void offer_every_split(forest_search *f, forest_route route, size_t nth)
{
    const bcsg_chart_item *node = &f->chart->items.items[node_part(route.rewritten)];
    const uint32_t first = f->skeleton->first_dots[route.rule];
    const uint32_t symbols = f->skeleton->first_dots[route.rule + 1] - 1 - first;
    if (!chart_has(f, first + symbols, node->origin, node->end) ||
        !BCSG_AGENDA_ROOM(&f->agenda, f->splits, symbols))
        return;
    if (symbols == 0) {
        offer_split(f, route, nth, 0);
        return;
    }
    f->splits.items[symbols - 1] = (forest_split){node->end, BCSG_NONE, BCSG_NONE};
    for (uint32_t at = symbols - 1; at < symbols && bcsg_spend_on_agenda(&f->agenda);) {
        const uint32_t start = next_split(f, &f->splits.items[at], first + at, node->origin);
        if (start == BCSG_NONE)
            at++;
        else if (at == 0)
            offer_split(f, route, nth, symbols);
        else
            f->splits.items[--at] = (forest_split){start, BCSG_NONE, BCSG_NONE};
    }
}

/* The generator has the state's bag. */
static void rewrite_forest_node(forest_search *f, uint32_t state, size_t nth)
{
    const bcsg_grammar *grammar = f->g->grammar;
    forest_route route = {.steps = f->routes.items[state].steps,
                          .parent = state,
                          .rule = grammar->rule_count,
                          .rewritten = bcsg_tuple_at(&f->states, state)[nth]};
    if (node_part(route.rewritten) == f->chart->root) {
        offer_every_split(f, route, nth);
        return;
    }
    const bcsg_group group =
        bcsg_group_of_label(grammar, bcsg_label_of_node(f->chart, node_part(route.rewritten)));
    for (uint32_t i = 0; i < group.option_count && bcsg_spend_on_agenda(&f->agenda); i++) {
        route.rule = group.options[i].rule;
        const bcsg_rule *rule = &grammar->rules[route.rule];
        if ((!rule->guard || rule->guard(f->g)) &&
            bcsg_fits_at_depth(f->g, rule, (uint32_t)route.rewritten))
            offer_every_split(f, route, nth);
    }
}

/* A node may as well go first, and not in every order with the others, if nothing that they lead to
 * changes what its rules test, or tests what they change. Returns `count` where none is such. */
static size_t find_independent_node(const forest_search *f, const int64_t *entries, size_t count)
{
    bcsg_bag_use once = {0, 0}, twice = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const bcsg_bag_use all =
            f->skeleton->all_uses[bcsg_label_of_node(f->chart, node_part(entries[i]))];
        twice = (bcsg_bag_use){twice.tested | (once.tested & all.tested),
                               twice.changed | (once.changed & all.changed)};
        once = (bcsg_bag_use){once.tested | all.tested, once.changed | all.changed};
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t label = bcsg_label_of_node(f->chart, node_part(entries[i]));
        const bcsg_bag_use own = f->skeleton->own_uses[label], all = f->skeleton->all_uses[label];
        if (!(own.tested & (twice.changed | (once.changed & ~all.changed))) &&
            !(own.changed & (twice.tested | (once.tested & ~all.tested))))
            return i;
    }
    return count;
}

/* True, and nothing more, for a state that ends a derivation of the word. */
static bool expand_forest_state(forest_search *f, uint32_t state)
{
    const size_t counters = f->g->grammar->counter_count;
    size_t first = counters, end = bcsg_tuple_length(&f->states, state);
    memcpy(f->g->bag, bcsg_tuple_at(&f->states, state), counters * sizeof(int64_t));
    f->routes.items[state].is_done = true;
    if (first == end)
        return f->skeleton->target->may_be_unfinished || bcsg_accepts(f->g);
    const size_t independent =
        first + find_independent_node(f, bcsg_tuple_at(&f->states, state) + first, end - first);
    if (independent < end) {
        first = independent;
        end = first + 1;
    }
    for (size_t i = first; i < end; i++) {
        const int64_t *entries = bcsg_tuple_at(&f->states, state);
        if (i == first || entries[i] != entries[i - 1])
            rewrite_forest_node(f, state, i);
    }
    return false;
}

/* The state that ends a shortest derivation, or BCSG_NONE. */
static uint32_t find_last_state(forest_search *f)
{
    const size_t counters = f->g->grammar->counter_count;
    if (!BCSG_AGENDA_ROOM(&f->agenda, f->state, counters + 1) ||
        !BCSG_AGENDA_ROOM(&f->agenda, f->children, 1))
        return BCSG_NONE;
    memcpy(f->state.items, f->g->bag, counters * sizeof(int64_t));
    f->state.items[counters] = node_at_depth(f, f->chart->root, 0);
    f->state.count = counters + 1;
    offer_forest_state(f, (forest_route){.parent = BCSG_NONE});
    for (uint32_t state; (state = bcsg_take_from_agenda(&f->agenda)) != BCSG_NONE;)
        if (!f->routes.items[state].is_done && expand_forest_state(f, state))
            return state;
    return BCSG_NONE;
}

/* ---- The derivation ---- */

static bool unfold_forest_route(const forest_search *f, bcsg_unfolding *unfolding,
                                const forest_route *route)
{
    for (size_t nth = unfolding->pending.count; nth-- > 0;) {
        const bcsg_pending_node *pending = &unfolding->pending.items[nth];
        if (node_at_depth(f, pending->node, pending->depth) == route->rewritten)
            return bcsg_unfold_node(unfolding, nth, route->rule,
                                    f->children.items + route->first_child, route->child_count);
    }
    return false;
}

/* Turns the `parent` links round, to follow them from the first state. */
static bool derive_forest_state(forest_search *f, uint32_t last)
{
    forest_route *routes = f->routes.items;
    uint32_t next = BCSG_NONE;
    for (uint32_t state = last; state != 0;) {
        const uint32_t parent = routes[state].parent;
        routes[state].parent = next;
        next = state;
        state = parent;
    }
    bcsg_unfolding unfolding = bcsg_begin_unfolding(f->chart);
    while (next != BCSG_NONE && unfold_forest_route(f, &unfolding, &routes[next]))
        next = routes[next].parent;
    return bcsg_finish_unfolding(&unfolding, next == BCSG_NONE);
}

bcsg_forest_finding bcsg_search_forest(const bcsg_chart *chart, uint64_t budget,
                                       uint64_t most_steps)
{
    bcsg_generator *g = chart->skeleton->g;
    forest_search f = {.chart = chart,
                       .skeleton = chart->skeleton,
                       .g = g,
                       .agenda = {.g = g, .budget = budget},
                       .store = bcsg_open_store(g, NULL, BCSG_SAME_FUTURE)};
    bcsg_merge_spent_counters(&f.store);
    index_chart_items(&f);
    const uint32_t last = find_last_state(&f);
    bcsg_forest_finding finding = {.state = f.agenda.state, .exists = last != BCSG_NONE};
    if (finding.exists) {
        finding.steps = f.routes.items[last].steps;
        finding.is_derived = finding.steps <= most_steps && derive_forest_state(&f, last);
    }
    bcsg_release_store(&f.store);
    bcsg_release_keys(&g->memory, &f.states);
    bcsg_release(&g->memory, f.agenda.heap.items);
    bcsg_release(&g->memory, f.items.slots);
    bcsg_release(&g->memory, f.routes.items);
    bcsg_release(&g->memory, f.children.items);
    bcsg_release(&g->memory, f.splits.items);
    bcsg_release(&g->memory, f.state.items);
    return finding;
}
