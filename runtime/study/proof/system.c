/* Builds a counter system from a grammar's tables.
 *
 * A rule counts all that it writes. Where two of a label may fall on one cell, a transition of its
 * own takes one of them away again, at any time. In `lines` and `voxels` no label is counted, and
 * any rule may fire wherever its bounds hold. */
#include "study/proof/system.h"

#include "study/proof/overlaps.h"
#include "study/proof/rows.h"

#include <string.h>

/* Larger changes are left to the search, which meets their overflow and reports it. */
#define LARGEST_CHANGE (INT64_C(1) << 40)
#define LARGEST_BOUND (INT64_C(1) << 58)

static bool count_first_item(void *counts, const bcsg_item *item)
{
    ((int64_t *)counts)[item->label_index]++;
    return true;
}

static bool is_small_enough(const bcsg_grammar *grammar)
{
    const bcsg_param_facts *facts = grammar->param_facts;
    size_t bounds = grammar->accept_count;
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        bounds += grammar->rules[i].bound_count;
    for (uint32_t i = 0; facts && i < facts->opposite_count; i++)
        bounds += 1 + grammar->rules[facts->opposites[i].first].bound_count +
                  grammar->rules[facts->opposites[i].second].bound_count;
    return grammar->rule_count <= BCSG_MOST_PROVEN_RULES && bounds <= BCSG_MOST_PROVEN_BOUNDS &&
           (!grammar->productions || grammar->group_count < BCSG_MOST_UNKNOWNS);
}

bool bcsg_pose_problem(bcsg_workspace *w, bcsg_problem *problem, const uint32_t *free_params,
                       uint32_t free_count)
{
    bcsg_generator *g = w->g;
    const bcsg_grammar *grammar = g->grammar;
    problem->is_counted = bcsg_take_block(w, grammar->label_count, sizeof(bool));
    problem->may_merge = bcsg_take_block(w, grammar->label_count, sizeof(bool));
    problem->first_counts = bcsg_take_block(w, grammar->label_count, sizeof(int64_t));
    if (w->has_given_up || !is_small_enough(grammar) ||
        !bcsg_find_amounts(w, free_params, free_count, &problem->amounts))
        return bcsg_give_up(w);
    problem->has_stop = g->stops.steps != BCSG_UNLIMITED || g->stops.depth != BCSG_UNLIMITED ||
                        g->stops.size > 0 || (free_count > 0 && grammar->param_facts->has_stop);
    if (!grammar->productions)
        return !bcsg_claim_reads(problem->claim, BCSG_UNKNOWN_COUNT, BCSG_NONE) || bcsg_give_up(w);
    for (uint32_t i = 0; i < grammar->label_count; i++) {
        problem->is_counted[i] = grammar->labels[i].is_variable ||
                                 bcsg_claim_reads(problem->claim, BCSG_UNKNOWN_COUNT, i);
        problem->may_merge[i] = problem->is_counted[i] && bcsg_may_overlap(&problem->amounts, g, i);
    }
    return bcsg_succeeded(bcsg_each_item(g, count_first_item, problem->first_counts)) ||
           bcsg_give_up(w);
}

uint32_t bcsg_column_of(const bcsg_system *system, bcsg_unknown unknown)
{
    for (uint32_t i = 1; i < system->width; i++)
        if (system->unknowns[i].kind == unknown.kind && system->unknowns[i].index == unknown.index)
            return i;
    return 0;
}

bool bcsg_is_variable_column(const bcsg_system *system, uint32_t column)
{
    return column > 0 && column < system->width &&
           system->unknowns[column].kind == BCSG_UNKNOWN_COUNT &&
           system->problem->amounts.g->grammar->labels[system->unknowns[column].index].is_variable;
}

bool bcsg_is_natural(const bcsg_system *system, uint32_t quantity)
{
    return quantity > 0 && quantity < system->width &&
           system->unknowns[quantity].kind != BCSG_UNKNOWN_COUNTER &&
           system->unknowns[quantity].kind != BCSG_UNKNOWN_WHOLE;
}

static void add_unknown(bcsg_workspace *w, bcsg_system *system, bcsg_unknown_kind kind,
                        uint32_t index)
{
    if (system->width == BCSG_MOST_UNKNOWNS)
        bcsg_give_up(w);
    else if (!bcsg_column_of(system, (bcsg_unknown){kind, index}))
        system->unknowns[system->width++] = (bcsg_unknown){kind, index};
}

static bool do_bounds_test(const bcsg_bound *bounds, uint32_t count, uint32_t counter)
{
    for (uint32_t i = 0; i < count; i++)
        if (bounds[i].counter == counter)
            return true;
    return false;
}

static bool is_counter_read(const bcsg_grammar *grammar, const bcsg_claim *claim, uint32_t counter)
{
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        if (do_bounds_test(grammar->rules[i].bounds, grammar->rules[i].bound_count, counter))
            return true;
    return do_bounds_test(grammar->accept, grammar->accept_count, counter) ||
           bcsg_claim_reads(claim, BCSG_UNKNOWN_COUNTER, counter);
}

/* An equality gives its last unknown by the earlier ones, so this order is the one that is read. */
static void list_unknowns(bcsg_workspace *w, bcsg_system *system, const bool *is_tallied)
{
    const bcsg_grammar *grammar = w->g->grammar;
    const bcsg_problem *problem = system->problem;
    for (uint32_t i = 0; i < problem->amounts.free_count; i++)
        add_unknown(w, system, problem->amounts.free[i].kind, problem->amounts.free[i].index);
    for (uint32_t i = 0; i < grammar->counter_count && bcsg_spend(w, grammar->rule_count); i++)
        if (is_counter_read(grammar, problem->claim, i))
            add_unknown(w, system, BCSG_UNKNOWN_COUNTER, i);
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (problem->is_counted[i])
            add_unknown(w, system, BCSG_UNKNOWN_COUNT, i);
    for (uint32_t i = 0; i < grammar->rule_count; i++)
        if ((is_tallied && is_tallied[i]) ||
            bcsg_claim_reads(problem->claim, BCSG_UNKNOWN_FIRED, i))
            add_unknown(w, system, BCSG_UNKNOWN_FIRED, i);
    for (uint32_t i = 0; is_tallied && i < grammar->label_count; i++)
        if (problem->may_merge[i] && is_tallied[grammar->rule_count + i])
            add_unknown(w, system, BCSG_UNKNOWN_MERGED, i);
}

static uint32_t quantity_for(bcsg_workspace *w, bcsg_system *system, const int64_t *row)
{
    const size_t size = system->width * sizeof *row;
    for (uint32_t q = 0; q < system->quantity_count; q++)
        if (memcmp(bcsg_quantity_at(system, q), row, size) == 0)
            return q;
    if (system->quantity_count == BCSG_MOST_QUANTITIES)
        return bcsg_give_up(w);
    memcpy(system->quantities + (size_t)system->quantity_count * system->width, row, size);
    return system->quantity_count++;
}

bcsg_limit bcsg_limit_for_row(bcsg_workspace *w, bcsg_system *system, int64_t *row)
{
    const int64_t limit = -row[0];
    row[0] = 0;
    const int64_t divisor = bcsg_common_divisor(row, system->width);
    if (divisor == 0)
        return (bcsg_limit){1, limit < 0 ? -1 : 0};
    const bool is_upper = row[bcsg_last_column(row, system->width)] > 0;
    for (uint32_t i = 1; i < system->width; i++)
        row[i] /= is_upper ? divisor : -divisor;
    return (bcsg_limit){2 * quantity_for(w, system, row) + is_upper,
                        limit / divisor - (limit % divisor < 0)};
}

/* Of `sign * (counter - amount) + margin <= 0`. */
static bcsg_limit limit_on_counter(bcsg_workspace *w, bcsg_system *system, const bcsg_bound *bound,
                                   int64_t sign, int64_t margin)
{
    const bcsg_amounts *amounts = &system->problem->amounts;
    const bcsg_affine amount = bcsg_affine_amount(amounts, bound->amount);
    int64_t row[BCSG_MOST_UNKNOWNS] = {0};
    const bool is_extreme = amount.of[0] == INT64_MAX || amount.of[0] == INT64_MIN;
    const bool holds = (amount.of[0] > 0) == (sign > 0);
    /* A param gets there only as `inf`, but a constant may be meant to the last digit. */
    if (is_extreme && (bound->amount.slot != BCSG_NONE || holds == (margin == 0)))
        return (bcsg_limit){1, holds ? 0 : -1};
    if (is_extreme || bcsg_magnitude(amount.of[0]) > LARGEST_BOUND)
        bcsg_give_up(w);
    for (uint32_t i = 0; i <= amounts->free_count && !w->has_given_up; i++)
        row[i] = -sign * amount.of[i];
    row[0] += margin;
    row[bcsg_column_of(system, (bcsg_unknown){BCSG_UNKNOWN_COUNTER, bound->counter})] = sign;
    return bcsg_limit_for_row(w, system, row);
}

uint32_t bcsg_limits_for_bound(bcsg_workspace *w, bcsg_system *system, const bcsg_bound *bound,
                               bcsg_limit *tests)
{
    uint32_t count = 0;
    if (bound->relation <= BCSG_EXACTLY)
        tests[count++] = limit_on_counter(w, system, bound, 1, bound->relation == BCSG_BELOW);
    if (bound->relation >= BCSG_EXACTLY)
        tests[count++] = limit_on_counter(w, system, bound, -1, bound->relation == BCSG_ABOVE);
    return count;
}

/* The transition that is being built, with an update for every column. */
typedef struct transition_draft {
    bcsg_workspace *w;
    bcsg_system *system;
    bcsg_update *updates;
    /* Of the start: the turns of loops that may have none, and a bit for each that now has. */
    uint32_t clamped[BCSG_MOST_CLAMPED_LOOPS], clamped_count, turning;
} transition_draft;

/* Its place among the draft's, or their count. */
static uint32_t find_clamped(const transition_draft *d, uint32_t times)
{
    uint32_t nth = 0;
    while (nth < d->clamped_count && d->clamped[nth] != times)
        nth++;
    return nth;
}

static void add_to_unknown(transition_draft *d, bcsg_unknown unknown, bcsg_affine amount)
{
    const uint32_t column = bcsg_column_of(d->system, unknown);
    if (column > 0 &&
        (amount.of[0] > LARGEST_CHANGE || amount.of[0] < -LARGEST_CHANGE ||
         !bcsg_combine_rows(d->updates[column].by.of, 1, amount.of, 1, 1 + BCSG_MOST_FREE)))
        bcsg_give_up(d->w);
}

static void add_to_count(transition_draft *d, uint32_t label, int64_t amount)
{
    if (d->system->problem->is_counted[label])
        add_to_unknown(d, (bcsg_unknown){BCSG_UNKNOWN_COUNT, label}, (bcsg_affine){{amount}});
}

static void add_repeated_items(transition_draft *d, uint32_t rule)
{
    const bcsg_param_facts *facts = d->w->g->grammar->param_facts;
    for (uint32_t i = 0; i < facts->item_count; i++) {
        if (facts->items[i].rule != rule)
            continue;
        const bcsg_unknown count = {BCSG_UNKNOWN_COUNT, facts->items[i].label};
        const bcsg_dependence *times =
            &d->system->problem->amounts.expressions[facts->items[i].times];
        const uint32_t nth = find_clamped(d, facts->items[i].times);
        if (times->is_affine || d->turning >> nth & 1)
            add_to_unknown(d, count, times->value);
        else if (nth == d->clamped_count)
            d->updates[bcsg_column_of(d->system, count)].may_add_more = true;
    }
}

static void finish_draft(transition_draft *d, bcsg_transition *made)
{
    uint32_t count = 0;
    for (uint32_t column = 1; column < d->system->width; column++) {
        const bcsg_update update = d->updates[column];
        if (update.may_add_more || update.by.of[0] != 0 || !bcsg_is_constant_affine(&update.by))
            d->updates[count++] = (bcsg_update){column, update.by, update.may_add_more};
    }
    made->updates = bcsg_take_block(d->w, count, sizeof *made->updates);
    made->update_count = made->updates ? count : 0;
    if (made->updates)
        memcpy(made->updates, d->updates, count * sizeof *made->updates);
    memset(d->updates, 0, d->system->width * sizeof *d->updates);
}

static void list_clamped(transition_draft *d)
{
    const bcsg_param_facts *facts = d->w->g->grammar->param_facts;
    for (uint32_t i = 0; facts && i < facts->item_count; i++) {
        const uint32_t times = facts->items[i].times;
        if (facts->items[i].rule == BCSG_NONE && d->clamped_count < BCSG_MOST_CLAMPED_LOOPS &&
            d->system->problem->amounts.expressions[times].is_clamped &&
            find_clamped(d, times) == d->clamped_count)
            d->clamped[d->clamped_count++] = times;
    }
}

static void test_clamped(transition_draft *d, bcsg_transition *made)
{
    made->tests = bcsg_take_block(d->w, d->clamped_count, sizeof *made->tests);
    for (uint32_t i = 0; made->tests && i < d->clamped_count; i++) {
        const bcsg_affine *turns = &d->system->problem->amounts.expressions[d->clamped[i]].value;
        int64_t row[BCSG_MOST_UNKNOWNS] = {0};
        for (uint32_t k = 0; k <= BCSG_MOST_FREE; k++)
            row[k] = -turns->of[k];
        const bcsg_limit test = bcsg_limit_for_row(d->w, d->system, row);
        made->tests[made->test_count++] = d->turning >> i & 1 ? test : bcsg_opposite_of(test);
    }
}

static void draft_start(transition_draft *d, bcsg_transition *made)
{
    const bcsg_grammar *grammar = d->w->g->grammar;
    const bcsg_problem *problem = d->system->problem;
    for (uint32_t column = 1; column < d->system->width; column++) {
        const bcsg_unknown unknown = d->system->unknowns[column];
        if (unknown.kind == BCSG_UNKNOWN_COUNTER)
            add_to_unknown(d, unknown, bcsg_first_value(&problem->amounts, unknown.index));
        else if (unknown.kind == BCSG_UNKNOWN_COUNT && !bcsg_start_form_varies(&problem->amounts))
            add_to_count(d, unknown.index, problem->first_counts[unknown.index]);
    }
    if (grammar->productions && bcsg_start_form_varies(&problem->amounts))
        add_repeated_items(d, BCSG_NONE);
    test_clamped(d, made);
    finish_draft(d, made);
}

static void draft_starts(transition_draft *d)
{
    list_clamped(d);
    for (; d->turning < 1U << d->clamped_count; d->turning++)
        draft_start(d, &d->system->starts[d->system->start_count++]);
    d->clamped_count = d->turning = 0;
}

static bcsg_limit needs_items(const bcsg_system *system, uint32_t label, int64_t least)
{
    return (bcsg_limit){2 * bcsg_column_of(system, (bcsg_unknown){BCSG_UNKNOWN_COUNT, label}),
                        -least};
}

/* Its orientations all write the same labels. */
static void draft_rewriting(transition_draft *d, uint32_t index, bcsg_transition *made)
{
    const bcsg_grammar *grammar = d->w->g->grammar;
    const bcsg_rule *rule = &grammar->rules[index];
    const bcsg_production *written = &grammar->productions[rule->group][rule->first_option];
    made->tests[made->test_count++] = needs_items(d->system, rule->label, 1);
    made->is_certain = !written->is_conditional;
    add_to_count(d, rule->label, -1);
    if (!written->is_fixed)
        add_repeated_items(d, index);
    for (uint32_t i = 0; written->is_fixed && i < written->count; i++)
        add_to_count(d, written->items[i].label, 1);
}

static void draft_rule(transition_draft *d, uint32_t index)
{
    const bcsg_grammar *grammar = d->w->g->grammar;
    const bcsg_rule *rule = &grammar->rules[index];
    bcsg_system *system = d->system;
    bcsg_transition *made = &system->transitions[system->transition_count++];
    made->counted = (bcsg_unknown){BCSG_UNKNOWN_FIRED, index};
    made->tests = bcsg_take_block(d->w, 1 + 2 * (size_t)rule->bound_count, sizeof *made->tests);
    if (!made->tests)
        return;
    if (grammar->productions)
        draft_rewriting(d, index, made);
    for (uint32_t i = 0; i < rule->bound_count; i++)
        made->test_count +=
            bcsg_limits_for_bound(d->w, system, &rule->bounds[i], made->tests + made->test_count);
    for (uint32_t i = 0; i < rule->change_count; i++)
        add_to_unknown(d, (bcsg_unknown){BCSG_UNKNOWN_COUNTER, rule->changes[i].counter},
                       bcsg_affine_amount(&system->problem->amounts, rule->changes[i].amount));
    add_to_unknown(d, made->counted, (bcsg_affine){{1}});
    finish_draft(d, made);
}

static void draft_merge(transition_draft *d, uint32_t label)
{
    bcsg_transition *made = &d->system->transitions[d->system->transition_count++];
    made->counted = (bcsg_unknown){BCSG_UNKNOWN_MERGED, label};
    made->tests = bcsg_take_block(d->w, 1, sizeof *made->tests);
    if (!made->tests)
        return;
    made->tests[made->test_count++] = needs_items(d->system, label, 2);
    add_to_count(d, label, -1);
    add_to_unknown(d, made->counted, (bcsg_affine){{1}});
    finish_draft(d, made);
}

bool bcsg_build_system(bcsg_workspace *w, const bcsg_problem *problem, const bool *is_tallied,
                       bcsg_system *system)
{
    const bcsg_grammar *grammar = w->g->grammar;
    *system = (bcsg_system){.problem = problem, .width = 1};
    list_unknowns(w, system, is_tallied);
    const size_t width = system->quantity_count = system->width;
    system->quantities = bcsg_take_block(w, BCSG_MOST_QUANTITIES * width, sizeof(int64_t));
    system->transitions = bcsg_take_block(w, grammar->rule_count + width, sizeof(bcsg_transition));
    transition_draft draft = {
        .w = w, .system = system, .updates = bcsg_take_block(w, width, sizeof(bcsg_update))};
    if (w->has_given_up)
        return false;
    for (size_t column = 1; column < width; column++)
        system->quantities[column * width + column] = 1;
    draft_starts(&draft);
    for (uint32_t i = 0; i < grammar->rule_count && bcsg_spend(w, 8 * width); i++)
        draft_rule(&draft, i);
    for (uint32_t i = 0; i < grammar->label_count; i++)
        if (problem->may_merge[i])
            draft_merge(&draft, i);
    return !w->has_given_up;
}

bcsg_affine bcsg_shift_of(bcsg_workspace *w, const bcsg_system *system,
                          const bcsg_transition *transition, uint32_t quantity)
{
    const int64_t *row = bcsg_quantity_at(system, quantity);
    bcsg_affine shift = {{0}};
    for (uint32_t i = 0; i < transition->update_count; i++) {
        const bcsg_update *update = &transition->updates[i];
        if (row[update->column] != 0 &&
            !bcsg_combine_rows(shift.of, 1, update->by.of, row[update->column], 1 + BCSG_MOST_FREE))
            bcsg_give_up(w);
    }
    return shift;
}
