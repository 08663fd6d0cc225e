/* Which variables lead to which, with the bag left aside: those that the start never leads to, and
 * those that never lead to an end. Both spread along the graph, so only the places that they spread
 * from are warned of. */
#include "analysis/warnings.h"

typedef struct linker {
    const flow *graph;
    flow_node *rule_node;
    bool is_left;
} linker;

static bool is_variable_piece(const piece *leaf)
{
    return leaf->named && leaf->named->is_variable;
}

static void link_variable(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    const linker *link = context;
    if (!is_variable_piece(leaf))
        return;
    flow_node *variable = &link->graph->nodes[leaf->named->index];
    flow_node *from = link->is_left ? variable : link->rule_node;
    flow_node *to = link->is_left ? link->rule_node : variable;
    g_ptr_array_add(from->next, to);
    g_ptr_array_add(to->previous, from);
}

static void mark_reachable(const flow *graph)
{
    uint32_t *arrivals = ARENA_ARRAY(graph->pool, uint32_t, graph->count);
    GPtrArray *reached = arena_list(graph->pool);
    for (uint32_t i = graph->model->labels->len; i < graph->count; i++)
        if (graph->nodes[i].previous->len == 0)
            g_ptr_array_add(reached, &graph->nodes[i]);
    FOR_EACH (flow_node, from, reached) {
        from->is_reachable = true;
        FOR_EACH (flow_node, to, from->next)
            if (++arrivals[to->index] == (to->variable ? 1 : to->previous->len))
                g_ptr_array_add(reached, to);
    }
}

flow trace_flow(arena *pool, const grammar *model)
{
    const uint32_t count = model->labels->len + model->rules->len + 1;
    flow_node *nodes = ARENA_ARRAY(pool, flow_node, count);
    const flow graph = {model, pool, nodes, count, &nodes[count - 1]};
    for (uint32_t i = 0; i < count; i++)
        nodes[i] = (flow_node){.index = i, .next = arena_list(pool), .previous = arena_list(pool)};
    FOR_EACH (const label, each, model->labels)
        nodes[each->index].variable = each->is_variable ? each : NULL;
    FOR_EACH (const rule, each, model->rules) {
        flow_node *node = node_of_rule(&graph, each);
        node->of = each;
        visit_pieces(each->left, link_variable, &(linker){&graph, node, true});
        visit_pieces(each->right, link_variable, &(linker){&graph, node, false});
    }
    visit_pieces(model->start, link_variable, &(linker){&graph, graph.start, false});
    mark_reachable(&graph);
    return graph;
}

typedef struct tally {
    int64_t *most, firings;
} tally;

static void count_writing(const piece *leaf, bool is_in_loop, void *context)
{
    const tally *count = context;
    if (is_variable_piece(leaf)) {
        int64_t *most = &count->most[leaf->named->index];
        *most = saturated_sum(*most, is_in_loop ? INT64_MAX : count->firings);
    }
}

/* In topological order, which never gets to a recursion or to what lies beyond one. */
const int64_t *count_most_firings(const flow *graph)
{
    int64_t *most = ARENA_ARRAY(graph->pool, int64_t, graph->count);
    uint32_t *arrivals = ARENA_ARRAY(graph->pool, uint32_t, graph->count);
    bool *is_counted = ARENA_ARRAY(graph->pool, bool, graph->count);
    GPtrArray *ready = arena_list(graph->pool);
    most[graph->start->index] = 1;
    if (graph->model->space->has_one_variable_left)
        g_ptr_array_add(ready, graph->start);
    FOR_EACH (const flow_node, from, ready) {
        is_counted[from->index] = true;
        if (!from->variable)
            visit_pieces(from->of ? from->of->right : graph->model->start, count_writing,
                         &(tally){most, most[from->index]});
        FOR_EACH (flow_node, to, from->next) {
            if (to->of)
                most[to->index] = most[from->index];
            if (++arrivals[to->index] == to->previous->len)
                g_ptr_array_add(ready, to);
        }
    }
    for (uint32_t i = 0; i < graph->count; i++)
        most[i] = is_counted[i] ? most[i] : INT64_MAX;
    return most;
}

/* Clears `is_faulty` of a node and of all that its fault spreads to. False if it was clear. */
static bool clear_from(flow_node *origin, bool is_forwards, bool *is_faulty)
{
    if (!is_faulty[origin->index])
        return false;
    g_autoptr(GPtrArray) cleared = g_ptr_array_new();
    is_faulty[origin->index] = false;
    g_ptr_array_add(cleared, origin);
    FOR_EACH (const flow_node, from, cleared) {
        FOR_EACH (flow_node, to, is_forwards ? from->next : from->previous) {
            if (is_faulty[to->index])
                g_ptr_array_add(cleared, to);
            is_faulty[to->index] = false;
        }
    }
    return true;
}

/* One variable of each faulty cycle, or lone variable, that no other fault spreads to. After a
 * first sweep only a later suspect can account for an earlier one, so a sweep back settles it. */
static GPtrArray *find_causes(const flow *graph, bool is_forwards, bool *is_faulty)
{
    GPtrArray *suspects = arena_list(graph->pool), *causes = arena_list(graph->pool);
    g_autofree bool *is_unswept = g_memdup2(is_faulty, graph->count * sizeof *is_faulty);
    for (uint32_t i = 0; i < graph->count; i++)
        if (graph->nodes[i].variable && clear_from(&graph->nodes[i], is_forwards, is_unswept))
            g_ptr_array_add(suspects, &graph->nodes[i]);
    for (guint i = suspects->len; i-- > 0;)
        if (clear_from(g_ptr_array_index(suspects, i), is_forwards, is_faulty))
            g_ptr_array_add(causes, g_ptr_array_index(suspects, i));
    return causes;
}

typedef struct search {
    const label *sought;
    span where;
} search;

static void note_place(const piece *leaf, bool is_in_loop, void *context)
{
    (void)is_in_loop;
    search *found = context;
    if (leaf->named == found->sought)
        found->where = leaf->where;
}

/* On the left of its first rule. */
static span place_of(const flow_node *node)
{
    const flow_node *first = g_ptr_array_index(node->next, 0);
    search found = {node->variable, first->of->where};
    visit_pieces(first->of->left, note_place, &found);
    return found.where;
}

void warn_of_unreachable_variables(const flow *graph)
{
    source *file = graph->model->file;
    bool *is_faulty = ARENA_ARRAY(graph->pool, bool, graph->count);
    for (uint32_t i = 0; i < graph->count; i++)
        is_faulty[i] = !graph->nodes[i].is_reachable && graph->nodes[i].next->len > 0;
    for (uint32_t i = 0; i < graph->count; i++)
        if (graph->nodes[i].is_explained)
            clear_from(&graph->nodes[i], true, is_faulty);
    const GPtrArray *causes = find_causes(graph, true, is_faulty);
    FOR_EACH (const flow_node, each, causes) {
        report_warning(file, place_of(each), "the variable `%s` is unreachable",
                       each->variable->name);
        report_hint(file, "%s; write it in `start` or in a rule that is reached, or drop its rules",
                    each->previous->len > 0 ? "only unreachable rules write it"
                                            : "nothing writes it");
    }
}

typedef struct debts {
    uint32_t *unfinished; /* for each rule, of the variables that it is sure to write */
    GPtrArray **owed_by;  /* for each variable, those rules */
    flow_node *rule_node;
} debts;

/* A loop may have no turn. */
static void add_debt(const piece *leaf, bool is_in_loop, void *context)
{
    const debts *owed = context;
    if (is_variable_piece(leaf) && !is_in_loop) {
        owed->unfinished[owed->rule_node->index]++;
        g_ptr_array_add(owed->owed_by[leaf->named->index], owed->rule_node);
    }
}

/* A variable with no rule has its own warning, and one that fades needs no end. */
static bool is_excused(const flow_node *node)
{
    const group *rules = node->variable->rewritten_by;
    return node->next->len == 0 || (rules && rules->is_endless);
}

/* Clears `is_faulty` of the variables that can finish, and of the rules that let them. */
static void clear_finishers(const flow *graph, bool *is_faulty)
{
    debts owed = {ARENA_ARRAY(graph->pool, uint32_t, graph->count),
                  ARENA_ARRAY(graph->pool, GPtrArray *, graph->count), NULL};
    GPtrArray *finished = arena_list(graph->pool);
    for (uint32_t i = 0; i < graph->count; i++) {
        flow_node *node = owed.rule_node = &graph->nodes[i];
        if (node->variable)
            owed.owed_by[i] = arena_list(graph->pool);
        else if (node->of)
            visit_pieces(node->of->right, add_debt, &owed);
        if (node->variable ? is_excused(node) : node->of && owed.unfinished[i] == 0)
            g_ptr_array_add(finished, node);
    }
    FOR_EACH (const flow_node, each, finished) {
        if (!is_faulty[each->index])
            continue;
        is_faulty[each->index] = false;
        FOR_EACH (flow_node, user, each->of ? each->previous : owed.owed_by[each->index])
            if (each->of || --owed.unfinished[user->index] == 0)
                g_ptr_array_add(finished, user);
    }
}

void warn_of_unfinished_variables(const flow *graph)
{
    const grammar *model = graph->model;
    if (!model->space->has_one_variable_left || model->stop_steps || model->stop_depth ||
        model->stop_size)
        return;
    bool *is_faulty = ARENA_ARRAY(graph->pool, bool, graph->count);
    for (uint32_t i = 0; i < graph->count; i++)
        is_faulty[i] = graph->nodes[i].is_reachable;
    clear_finishers(graph, is_faulty);
    const GPtrArray *causes = find_causes(graph, false, is_faulty);
    FOR_EACH (const flow_node, each, causes) {
        report_warning(model->file, place_of(each), "the variable `%s` can never finish",
                       each->variable->name);
        report_hint(model->file,
                    "each of its rules leads back to it; add one that writes no variable, or a "
                    "`stop`, as in `stop steps 100;`");
    }
}
