/* Which rules recur, and whether anything limits them. A rule recurs if it is left in the graph of
 * variables and rules once all that no cycle leads to, or that leads to no cycle, is trimmed away.
 * It is unlimited if it is still left when the rules with a limit are taken out first. */
#include "analysis/recursion.h"

#include "analysis/warnings.h"

/* Of taking out rules whose counters only other limited rules give back. */
enum { MOST_ROUNDS = 8 };

typedef struct subgraph {
    const flow *graph;
    bool *is_gone;
    bool *counts_down; /* of a rule: the edges back to its own variable are gone */
} subgraph;

static bool has_edge(const subgraph *part, const flow_node *from, const flow_node *to)
{
    return !(part->counts_down[from->index] && to->variable == from->of->left_label);
}

/* In `lines`, such a rule may feed on what it draws itself. */
static bool needs_no_variable(const flow_node *node)
{
    return node->of && node->previous->len == 0;
}

/* Forwards, removes what nothing that is left leads to; backwards, what leads to nothing left. */
static void trim(const subgraph *part, bool is_forwards)
{
    const flow *graph = part->graph;
    uint32_t *edges = ARENA_ARRAY(graph->pool, uint32_t, graph->count);
    g_autoptr(GPtrArray) removed = g_ptr_array_new();
    for (uint32_t i = 0; i < graph->count; i++) {
        edges[i] += needs_no_variable(&graph->nodes[i]);
        FOR_EACH (const flow_node, to, graph->nodes[i].next)
            if (!part->is_gone[i] && !part->is_gone[to->index] &&
                has_edge(part, &graph->nodes[i], to))
                edges[is_forwards ? to->index : i]++;
    }
    for (uint32_t i = 0; i < graph->count; i++)
        if (!part->is_gone[i] && edges[i] == 0)
            g_ptr_array_add(removed, &graph->nodes[i]);
    FOR_EACH (const flow_node, each, removed) {
        part->is_gone[each->index] = true;
        FOR_EACH (flow_node, other, is_forwards ? each->next : each->previous)
            if (!part->is_gone[other->index] &&
                (is_forwards ? has_edge(part, each, other) : has_edge(part, other, each)) &&
                --edges[other->index] == 0)
                g_ptr_array_add(removed, other);
    }
}

/* ---- Limits in an `if` ---- */

static bool is_fixed(const value *v)
{
    return !(v->depends & ~(uint32_t)ON_PARAMS);
}

/* Whether the condition fails once the value of that kind and index has risen, or fallen, far. */
static bool caps(const value *test, value_kind kind, uint32_t index, bool rises)
{
    if (!test || test->kind != VALUE_OPERATION)
        return false;
    if (test->op == OP_AND)
        return caps(test->operands[0], kind, index, rises) ||
               caps(test->operands[1], kind, index, rises);
    const bool is_less = test->op == OP_LESS || test->op == OP_AT_MOST;
    if (!is_less && test->op != OP_GREATER && test->op != OP_AT_LEAST)
        return false;
    const value *moved = test->operands[is_less != rises], *cap = test->operands[is_less == rises];
    return moved->kind == kind && moved->index == index && is_fixed(cap);
}

static bool steps_towards_cap(const value *test, const value *argument, uint32_t index)
{
    if (argument->kind != VALUE_OPERATION ||
        (argument->op != OP_ADD && argument->op != OP_SUBTRACT))
        return false;
    const value *old = argument->operands[0], *by = argument->operands[1];
    return old->kind == VALUE_ARGUMENT && old->index == index && is_constant(by) &&
           by->number > 0 && caps(test, VALUE_ARGUMENT, index, argument->op == OP_ADD);
}

static bool shrinks(const placement *placed)
{
    const bcsg_matrix *frame = &placed->matrix;
    if (placed->solid[3])
        return is_constant(placed->solid[3]) && placed->solid[3]->number < 1;
    return !placed->depends && fabs(frame->a * frame->d - frame->b * frame->c) < 1 - 1e-9;
}

/* Whether each time that the rule writes its own variable, that is nearer to failing its `if`. */
static bool counts_down(const rule *of, const piece *pieces, bool is_nested)
{
    for (const piece *each = pieces; each; each = each->next) {
        if (each->body && !counts_down(of, each->body, true))
            return false;
        if (each->named != of->left_label)
            continue;
        bool is_nearer = !is_nested && shrinks(&each->placed) &&
                         caps(of->condition, VALUE_SITE, SITE_SIZE, false);
        for (uint32_t i = 0; i < each->argument_count; i++)
            is_nearer |= steps_towards_cap(of->condition, each->arguments[i], i);
        if (!is_nearer)
            return false;
    }
    return true;
}

/* No proof, but the usual way to end a growth, and so as good as a `stop`. */
static bool fills_box(const rule *of)
{
    return rule_avoids(of, AVOID_OUTSIDE) &&
           (rule_avoids(of, AVOID_PRESENT) || (of->condition && of->condition->depends & ON_CELLS));
}

/* ---- Limits in the bag ---- */

enum { MAY_RISE = 1, MAY_FALL = 2 };

static unsigned directions_of(const change *made)
{
    if (made->by->slot != BCSG_NONE)
        return MAY_RISE | MAY_FALL;
    return made->by->constant > 0 ? MAY_RISE : made->by->constant < 0 ? MAY_FALL : 0;
}

/* Whether it moves a counter towards one of its own bounds, and no rule that is left moves it back.
 */
static bool uses_up_counter(const rule *of, const unsigned *directions)
{
    FOR_EACH (const change, made, of->changes) {
        const unsigned way = directions[made->changed->index];
        FOR_EACH (const bound, each, of->bounds) {
            const int64_t limit = each->limit->constant;
            const bool is_ahead = way == MAY_RISE
                                      ? each->relation <= BCSG_EXACTLY && limit < INT64_MAX
                                      : each->relation >= BCSG_EXACTLY && limit > INT64_MIN;
            if (each->tested == made->changed && is_ahead && way == directions_of(made) &&
                (way == MAY_RISE || way == MAY_FALL))
                return true;
        }
    }
    return false;
}

static bool remove_rules_that_use_up_counters(const subgraph *part)
{
    const grammar *model = part->graph->model;
    unsigned *directions = ARENA_ARRAY(part->graph->pool, unsigned, model->counters->len + 1);
    FOR_EACH (const rule, each, model->rules)
        FOR_EACH (const change, made, each->changes)
            if (!part->is_gone[node_of_rule(part->graph, each)->index])
                directions[made->changed->index] |= directions_of(made);
    bool has_removed = false;
    FOR_EACH (const rule, each, model->rules) {
        bool *is_gone = &part->is_gone[node_of_rule(part->graph, each)->index];
        if (!*is_gone && uses_up_counter(each, directions))
            has_removed = *is_gone = true;
    }
    return has_removed;
}

/* ---- The classes ---- */

static void remove_limited_rules(const subgraph *part)
{
    FOR_EACH (const rule, each, part->graph->model->rules) {
        const uint32_t index = node_of_rule(part->graph, each)->index;
        part->is_gone[index] =
            fills_box(each) || caps(each->condition, VALUE_SITE, SITE_DEPTH, true);
        part->counts_down[index] = each->left_label && counts_down(each, each->right, false);
    }
    trim(part, true);
    for (int round = 0; round < MOST_ROUNDS && remove_rules_that_use_up_counters(part); round++)
        trim(part, true);
}

static const bool *find_nodes_off_cycles(const flow *graph, bool heeds_limits)
{
    const subgraph part = {graph, ARENA_ARRAY(graph->pool, bool, graph->count),
                           ARENA_ARRAY(graph->pool, bool, graph->count)};
    if (heeds_limits)
        remove_limited_rules(&part);
    else
        trim(&part, true);
    trim(&part, false);
    return part.is_gone;
}

const bcsg_recursion *classify_recursions(arena *pool, const grammar *model)
{
    const flow graph = trace_flow(pool, model);
    const bool *is_plain = find_nodes_off_cycles(&graph, false);
    const bool *is_limited = find_nodes_off_cycles(&graph, true);
    const bool *is_unfinishable = find_unfinishable_variables(pool, model);
    bcsg_recursion *classes = ARENA_ARRAY(pool, bcsg_recursion, model->rules->len + 1);
    FOR_EACH (const rule, each, model->rules) {
        const uint32_t index = node_of_rule(&graph, each)->index;
        const bool is_endless = each->owner->is_endless ||
                                (each->left_label && is_unfinishable[each->left_label->index]);
        classes[each->index] = is_plain[index]     ? BCSG_NOT_RECURSIVE
                               : is_limited[index] ? BCSG_RECURS_LIMITED
                               : is_endless        ? BCSG_RECURS_ENDLESSLY
                                                   : BCSG_RECURS_FREELY;
    }
    return classes;
}
