/* Picks the most detailed chain whose table fits. Where there are endlessly many states, the table
 * is widened until the first state's chance no longer changes. */
#include "steer/plan.h"

#include "derive/derivation.h"
#include "derive/results.h"
#include "derive/values.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LEAST_REACH = 2, USUAL_REACH = 32, MOST_WIDENINGS = 12, MOST_STATES_WIDENED = 250000 };

#define SETTLED_CHANCE 1e-9 /* the relative change at which a wider table is not worth making */

static bcsg_chain_detail finest_detail(const bcsg_generator *g)
{
    return (bcsg_chain_detail){true, true, 0, g->grammar->accept_count};
}

/* Enough for a variable to be made at each step of each counter's way. */
static double first_reach(const bcsg_chain *chain, const bcsg_generator *g)
{
    double reach = USUAL_REACH;
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        reach += ((double)chain->counters[i].high - (double)chain->counters[i].low) /
                 chain->counters[i].stride;
    return reach;
}

static bcsg_chance first_chance(const bcsg_chance_table *table)
{
    return table->chances ? table->chances[BCSG_FIRST_OPEN_STATE] : (bcsg_chance){0, 0};
}

static bool may_go_on_planning(const bcsg_steering_plan *plan, const bcsg_generator *g)
{
    return plan->memory.refusal == BCSG_OK && g->state == BCSG_OK;
}

/* Returns whether what is cut off no longer matters. */
static bool widen_plan_table(bcsg_steering_plan *plan, bcsg_generator *g, double reach,
                             double too_far)
{
    for (int i = 0; i < MOST_WIDENINGS && reach < too_far && may_go_on_planning(plan, g);
         i++, reach *= 2) {
        if (bcsg_count_table_states(&plan->table) > MOST_STATES_WIDENED)
            return false;
        bcsg_chance_table wider;
        if (!bcsg_fill_table(&wider, &plan->chain, g, (bcsg_table_limits){reach, false},
                             &plan->memory)) {
            bcsg_release_table(&wider, &plan->memory);
            return false;
        }
        const bcsg_chance before = first_chance(&plan->table), now = first_chance(&wider);
        bcsg_release_table(&plan->table, &plan->memory);
        plan->table = wider;
        if (!wider.was_cut || (now.digits > 0 && bcsg_chance_value(bcsg_divide_chances(
                                                     before, now)) > 1 - SETTLED_CHANCE))
            return true;
    }
    return false;
}

static void fail_for_table_size(const bcsg_steering_plan *plan, bcsg_generator *g)
{
    const bcsg_chance_table *table = &plan->table;
    if (plan->memory.refusal == BCSG_NO_MEMORY) {
        bcsg_fail(g, BCSG_NO_MEMORY, "out of memory");
        return;
    }
    const double bytes = fmax(table->bytes_needed, (double)g->memory.limit);
    bcsg_fail(g, BCSG_LIMIT, "the table for steering would pass the memory limit");
    if (g->state == BCSG_LIMIT && table->states_needed > 0)
        bcsg_say(g, ": it needs some %.0f states and %.0f MiB, or more", table->states_needed,
                 ceil(bytes / 0x1p20));
}

/* False where it is too large, and a chain with less detail should be tried. */
static bool try_plan_detail(bcsg_steering_plan *plan, bcsg_generator *g)
{
    const bcsg_chain *chain = &plan->chain;
    bcsg_release_table(&plan->table, &plan->memory);
    bcsg_release_chain(&plan->chain, &plan->memory);
    if (!bcsg_make_chain(&plan->chain, g, plan->detail, &plan->memory))
        return true;
    const bool is_coarsest = !chain->with_order && !chain->with_depths && !chain->with_steps;
    const bcsg_table_limits limits = {first_reach(chain, g), is_coarsest && chain->is_exact};
    bool is_whole = false;
    if (bcsg_fill_table(&plan->table, chain, g, limits, &plan->memory)) {
        is_whole = !plan->table.was_cut || widen_plan_table(plan, g, 2 * limits.reach, HUGE_VAL);
    } else if (!may_go_on_planning(plan, g) || (limits.must_fit && !plan->table.was_cut)) {
        fail_for_table_size(plan, g);
    } else if (!is_coarsest) {
        return false;
    } else {
        bcsg_release_table(&plan->table, &plan->memory);
        is_whole = widen_plan_table(plan, g, LEAST_REACH, limits.reach);
    }
    plan->is_exact = is_whole && chain->is_exact && plan->table.is_solved_exactly;
    return true;
}

bcsg_steering_plan *bcsg_make_plan(bcsg_generator *g)
{
    bcsg_memory memory = {g->memory.allocator, 0, bcsg_memory_left(&g->memory), BCSG_OK};
    const size_t param_bytes = g->grammar->param_count * sizeof *g->params;
    bcsg_steering_plan *plan = bcsg_allocate(&memory, 1, sizeof *plan + param_bytes);
    if (!plan) {
        g->memory.refusal = memory.refusal;
        bcsg_fail_for_memory(g);
        return NULL;
    }
    *plan = (bcsg_steering_plan){memory,
                                 finest_detail(g),
                                 .params = (double *)(void *)(plan + 1),
                                 .stops = g->stops,
                                 .selector = g->selector,
                                 .has_filter = g->hooks.filter_fits != NULL};
    memcpy(plan->params, g->params, param_bytes);
    while (!try_plan_detail(plan, g)) {
        plan->detail.with_stops = plan->chain.with_order;
        plan->detail.with_order = false;
    }
    if (may_go_on_planning(plan, g))
        return plan;
    if (g->state == BCSG_OK)
        fail_for_table_size(plan, g);
    bcsg_release_plan(plan);
    return NULL;
}

bcsg_steering_plan *bcsg_make_first_plan(bcsg_generator *g)
{
    const uint64_t seed = g->settings.seed;
    g->settings.seed = 0;
    const bcsg_status status = bcsg_start(g);
    g->settings.seed = g->seed = seed;
    if (!bcsg_succeeded(status) && status != BCSG_BLOCKED)
        return NULL;
    g->state = BCSG_OK;
    bcsg_clear_message(g);
    return bcsg_make_plan(g);
}

void bcsg_release_plan(bcsg_steering_plan *plan)
{
    if (!plan)
        return;
    bcsg_memory memory = plan->memory;
    bcsg_release_table(&plan->table, &memory);
    bcsg_release_chain(&plan->chain, &memory);
    bcsg_release(&memory, plan);
}

bool bcsg_plan_suits(const bcsg_steering_plan *plan, const bcsg_generator *g)
{
    for (uint32_t i = 0; i < g->grammar->param_count; i++)
        if (plan->params[i] != g->params[i])
            return false;
    return plan->stops.steps == g->stops.steps && plan->stops.depth == g->stops.depth &&
           plan->stops.size == g->stops.size && plan->selector == g->selector &&
           plan->has_filter == (g->hooks.filter_fits != NULL);
}

bool bcsg_plan_may_be_exact(bcsg_generator *g)
{
    bcsg_chain chain;
    const bool is_made = bcsg_make_chain(&chain, g, finest_detail(g), &g->memory);
    const bool is_exact = chain.is_exact;
    bcsg_release_chain(&chain, &g->memory);
    if (!is_made)
        bcsg_fail_for_memory(g);
    return is_exact;
}

/* Whether it is proven that no derivation ends well even if `accept` has only those bounds. */
static bool rules_out_bounds(const bcsg_steering_plan *plan, bcsg_generator *g, uint32_t first,
                             uint32_t count)
{
    bcsg_chain_detail detail = plan->detail;
    detail.first_accepted = first;
    detail.accepted_count = count;
    bcsg_chain chain;
    bcsg_chance_table table = {.chances = NULL};
    const bool is_ruled_out =
        bcsg_make_chain(&chain, g, detail, &g->memory) &&
        bcsg_fill_table(&table, &chain, g, (bcsg_table_limits){first_reach(&chain, g), false},
                        &g->memory) &&
        chain.is_sound && !table.was_cut && first_chance(&table).digits == 0;
    bcsg_release_table(&table, &g->memory);
    bcsg_release_chain(&chain, &g->memory);
    return is_ruled_out;
}

static void say_unmet_bounds(bcsg_generator *g, uint32_t first, uint32_t count)
{
    bcsg_say(g, " can meet `accept`: none ends with ");
    for (uint32_t i = first; i < first + count; i++) {
        const bcsg_bound *bound = &g->grammar->accept[i];
        bcsg_say(g, "%s%s %s %" PRId64, i > first ? " and " : "",
                 g->grammar->counters[bound->counter], bcsg_relation_sign(bound->relation),
                 bcsg_amount_of(g, bound->amount));
    }
    bcsg_say(g, "%s", count > 1 ? " at once" : "");
}

bool bcsg_rule_out_by_plan(const bcsg_steering_plan *plan, bcsg_generator *g)
{
    if (!bcsg_plan_is_conclusive(plan) || first_chance(&plan->table).digits > 0)
        return false;
    const uint32_t count = g->grammar->accept_count;
    const bool needs_no_accept = count == 0 || rules_out_bounds(plan, g, 0, 0);
    uint32_t alone = 0;
    while (!needs_no_accept && count > 1 && alone < count && g->state == BCSG_OK &&
           !rules_out_bounds(plan, g, alone, 1))
        alone++;
    if (g->state != BCSG_OK)
        return true;
    bcsg_fail(g, BCSG_BLOCKED, "blocked: no derivation");
    if (plan->chain.with_order)
        bcsg_say(g, " under `select %s`", bcsg_selector_name(g->selector));
    if (needs_no_accept)
        bcsg_say(g, " can finish: each meets a dead end or goes on for ever");
    else
        say_unmet_bounds(g, alone < count ? alone : 0, alone < count ? 1 : count);
    return true;
}
