/* Decides what a grammar's chain must keep track of, and how true to the grammar it then is. */
#include "steer/chain.h"

#include "derive/values.h"

#include <math.h>

/* Guesses, for a site that the chain cannot see the end of. The first only keeps a path open. */
#define SELDOM_VANISHES 0x1p-60
#define OFTEN_VANISHES 0.25
#define WHOLE_FORM_VANISHES 0.03125

static void widen_chain_counters(bcsg_chain *chain, const bcsg_generator *g,
                                 const bcsg_bound *bounds, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        bcsg_chain_counter *counter = &chain->counters[bounds[i].counter];
        const int64_t limit = bcsg_amount_of(g, bounds[i].amount);
        counter->is_tested = true;
        if (limit == INT64_MIN || limit == INT64_MAX)
            continue;
        counter->low = limit <= counter->low ? limit - 1 : counter->low;
        counter->high = limit >= counter->high ? limit + 1 : counter->high;
    }
}

static void narrow_accepted(bcsg_chain_counter *counter, bcsg_relation relation, int64_t limit)
{
    const int64_t most = limit - (relation == BCSG_BELOW && limit > INT64_MIN);
    const int64_t least = limit + (relation == BCSG_ABOVE && limit < INT64_MAX);
    if (relation <= BCSG_EXACTLY && most < counter->most_accepted)
        counter->most_accepted = most;
    if (relation >= BCSG_EXACTLY && least > counter->least_accepted)
        counter->least_accepted = least;
}

static void describe_chain_counters(bcsg_chain *chain, const bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    for (uint32_t i = 0; i < grammar->counter_count; i++)
        chain->counters[i] = (bcsg_chain_counter){.low = g->bag[i],
                                                  .high = g->bag[i],
                                                  .least_accepted = INT64_MIN,
                                                  .most_accepted = INT64_MAX,
                                                  .stride = 1};
    widen_chain_counters(chain, g, chain->accept, chain->accept_count);
    for (uint32_t i = 0; i < chain->accept_count; i++)
        narrow_accepted(&chain->counters[chain->accept[i].counter], chain->accept[i].relation,
                        bcsg_amount_of(g, chain->accept[i].amount));
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const bcsg_rule *rule = &grammar->rules[i];
        widen_chain_counters(chain, g, rule->bounds, rule->bound_count);
        for (uint32_t k = 0; k < rule->bound_count; k++)
            chain->counters[rule->bounds[k].counter].bounds_rules = true;
        for (uint32_t k = 0; k < rule->change_count; k++) {
            bcsg_chain_counter *counter = &chain->counters[rule->changes[k].counter];
            const int64_t amount = bcsg_amount_of(g, rule->changes[k].amount);
            counter->rises |= amount > 0;
            counter->falls |= amount < 0;
            counter->stride = fmax(counter->stride, fabs((double)amount));
        }
    }
}

/* Whether the rule writes a variable whose group has that mark. */
static bool writes_marked_group(const bcsg_grammar *grammar, const bcsg_rule *rule,
                                const bool *marks, bool mark)
{
    const bcsg_production *production = bcsg_production_of(grammar, rule);
    for (uint32_t i = 0; i < production->count; i++) {
        const uint32_t group = grammar->labels[production->items[i].label].group;
        if (group != BCSG_NONE && marks[group] == mark)
            return true;
    }
    return false;
}

static void mark_finishing_groups(const bcsg_grammar *grammar, bool *finishes)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = grammar->rule_count; i-- > 0;) {
            const bcsg_rule *rule = &grammar->rules[i];
            if (!finishes[rule->group] && !writes_marked_group(grammar, rule, finishes, false))
                has_grown = finishes[rule->group] = true;
        }
    }
}

/* With `on_rules`, a counter that only `accept` tests does not count. */
static bool bears_on_bag(const bcsg_chain *chain, const bcsg_rule *rule, bool on_rules)
{
    bool bears = rule->bound_count > 0;
    for (uint32_t i = 0; i < rule->change_count; i++) {
        const bcsg_chain_counter *counter = &chain->counters[rule->changes[i].counter];
        bears |= on_rules ? counter->bounds_rules : counter->is_tested;
    }
    return bears;
}

/* Also marks each group that can lead to a marked one, or to a rule that bears on the bag. */
static void spread_group_marks(const bcsg_chain *chain, const bcsg_grammar *grammar, bool on_rules,
                               bool *marks)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = grammar->rule_count; i-- > 0;) {
            const bcsg_rule *rule = &grammar->rules[i];
            if (!marks[rule->group] && (bears_on_bag(chain, rule, on_rules) ||
                                        writes_marked_group(grammar, rule, marks, true)))
                has_grown = marks[rule->group] = true;
        }
    }
}

static bool stops_sites(const bcsg_generator *g)
{
    return g->stops.depth != BCSG_UNLIMITED || g->stops.size > 0 ||
           (g->grammar->has_endless_groups && g->stops.steps == BCSG_UNLIMITED);
}

static void choose_followed_groups(bcsg_chain *chain, const bcsg_generator *g, bool *marks)
{
    const bcsg_grammar *grammar = g->grammar;
    const bool has_stop = stops_sites(g) || g->stops.steps != BCSG_UNLIMITED;
    mark_finishing_groups(grammar, marks);
    for (uint32_t i = 0; i < grammar->group_count; i++)
        marks[i] =
            chain->with_steps || grammar->groups[i].option_count == 0 || (!marks[i] && !has_stop);
    spread_group_marks(chain, grammar, false, marks);
    for (uint32_t i = 0; i < grammar->group_count; i++) {
        chain->groups[i].is_followed = marks[i];
        chain->omits_groups |= !marks[i];
    }
}

/* Marks the groups that can go on for ever by rules with no bounds. */
static void mark_unbounded_groups(const bcsg_chain *chain, const bcsg_grammar *grammar, bool *marks)
{
    for (uint32_t i = 0; i < grammar->group_count; i++)
        marks[i] = chain->groups[i].is_followed;
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (uint32_t i = 0; i < grammar->group_count; i++) {
            bool goes_on = false;
            for (uint32_t k = 0; marks[i] && k < grammar->groups[i].option_count; k++) {
                const bcsg_rule *rule = &grammar->rules[grammar->groups[i].options[k].rule];
                goes_on |=
                    rule->bound_count == 0 && writes_marked_group(grammar, rule, marks, true);
            }
            has_shrunk |= marks[i] != goes_on;
            marks[i] = goes_on;
        }
    }
}

/* What the rules do that a chain cannot see. */
typedef struct unseen_traits {
    bool has_conditions, has_site_weights, has_loops;
} unseen_traits;

static unseen_traits find_unseen_traits(const bcsg_chain *chain, const bcsg_generator *g)
{
    const bcsg_grammar *grammar = g->grammar;
    unseen_traits traits = {.has_conditions = g->hooks.filter_fits != NULL,
                            .has_loops = grammar->has_random_start};
    for (uint32_t i = 0; i < grammar->group_count; i++) {
        const bcsg_group *group = &grammar->groups[i];
        traits.has_conditions |= group->fits != NULL;
        traits.has_site_weights |=
            group->weigh && (chain->groups[i].is_followed || grammar->reads_counters);
    }
    for (uint32_t i = 0; i < grammar->rule_count; i++) {
        const bcsg_production *production = bcsg_production_of(grammar, &grammar->rules[i]);
        for (uint32_t k = 0; !production->is_fixed && k < production->count; k++)
            traits.has_loops |=
                bcsg_followed_group(chain, grammar, production->items[k].label) != BCSG_NONE;
    }
    return traits;
}

static bool set_vanishing(bcsg_chain *chain, const bcsg_generator *g, unseen_traits traits,
                          bool *marks)
{
    const bool has_depth = g->stops.depth != BCSG_UNLIMITED;
    const bool has_unseen_stop = g->stops.size > 0 ||
                                 (has_depth ? !chain->with_depths : stops_sites(g)) ||
                                 (g->stops.steps != BCSG_UNLIMITED && !chain->with_steps);
    /* Beside a site that is left alone, one that no rule fits is no dead end. */
    const bool may_vanish = has_unseen_stop || g->grammar->variables_may_merge ||
                            (has_depth && (traits.has_conditions || chain->omits_groups));
    mark_unbounded_groups(chain, g->grammar, marks);
    for (uint32_t i = 0; may_vanish && i < g->grammar->group_count; i++)
        chain->groups[i].vanishing = has_unseen_stop && marks[i] ? OFTEN_VANISHES : SELDOM_VANISHES;
    return may_vanish;
}

/* Whether the selector could make a difference among the variables that do not go first. */
static bool has_unlike_variables(const bcsg_chain *chain, const bcsg_grammar *grammar)
{
    uint32_t kinds = 0;
    for (uint32_t i = 0; i < grammar->group_count; i++)
        kinds += chain->groups[i].is_followed && !chain->groups[i].goes_first &&
                 grammar->groups[i].option_count > 0;
    return !grammar->has_sole_site && kinds > (chain->with_depths ? 0U : 1U);
}

static void choose_chain_order(bcsg_chain *chain, const bcsg_generator *g, bool wants_order,
                               bool *waits)
{
    const bcsg_grammar *grammar = g->grammar;
    if (!has_unlike_variables(chain, grammar))
        return;
    chain->with_order = chain->is_exact && wants_order &&
                        (g->selector == BCSG_SELECT_LEFTMOST || g->selector == BCSG_SELECT_OLDEST ||
                         g->selector == BCSG_SELECT_NEWEST);
    if (chain->with_order)
        return;
    for (uint32_t i = 0; i < grammar->group_count; i++)
        waits[i] = chain->with_steps || grammar->reads_counters || g->hooks.filter_fits ||
                   grammar->groups[i].fits || grammar->groups[i].option_count == 0;
    spread_group_marks(chain, grammar, true, waits);
    for (uint32_t i = 0; i < grammar->group_count; i++)
        chain->groups[i].goes_first = !waits[i];
    if (g->selector == BCSG_SELECT_RANDOM)
        return;
    /* Another order than the selector's is taken only where it is sure to give the same forms. */
    chain->is_exact &= !has_unlike_variables(chain, grammar);
    for (uint32_t i = 0; i < grammar->group_count; i++)
        chain->groups[i].goes_first &= chain->is_exact;
}

static double least_move_by_rule(const bcsg_chain *chain, const bcsg_generator *g,
                                 const bcsg_rule *rule, uint32_t counter)
{
    const bcsg_production *production = bcsg_production_of(g->grammar, rule);
    double sum = 0;
    for (uint32_t i = 0; i < rule->change_count; i++)
        if (rule->changes[i].counter == counter)
            sum += fabs((double)bcsg_amount_of(g, rule->changes[i].amount));
    for (uint32_t i = 0; production->is_fixed && i < production->count; i++) {
        const uint32_t group = bcsg_followed_group(chain, g->grammar, production->items[i].label);
        if (group != BCSG_NONE)
            sum += chain->least_moves[(size_t)group * g->grammar->counter_count + counter];
    }
    return sum;
}

static void find_least_moves(bcsg_chain *chain, const bcsg_generator *g, uint32_t counter)
{
    const bcsg_grammar *grammar = g->grammar;
    double *moves = chain->least_moves + counter;
    for (size_t i = 0; i < grammar->group_count; i++)
        moves[i * grammar->counter_count] = HUGE_VAL;
    for (bool has_fallen = true; has_fallen;) {
        has_fallen = false;
        for (uint32_t i = grammar->rule_count; i-- > 0;) {
            double *least = &moves[(size_t)grammar->rules[i].group * grammar->counter_count];
            const double move = least_move_by_rule(chain, g, &grammar->rules[i], counter);
            has_fallen |= move < *least;
            *least = fmin(move, *least);
        }
    }
}

static void describe_chain_groups(bcsg_chain *chain, const bcsg_generator *g, bool wants_order,
                                  bool *marks)
{
    choose_followed_groups(chain, g, marks);
    const unseen_traits traits = find_unseen_traits(chain, g);
    const bool may_vanish = set_vanishing(chain, g, traits, marks);
    chain->is_sound = !traits.has_loops;
    chain->is_exact =
        !may_vanish && !traits.has_conditions && !traits.has_site_weights && !traits.has_loops;
    choose_chain_order(chain, g, wants_order, marks);
    for (uint32_t i = 0;
         !may_vanish && !chain->with_depths && !chain->with_steps && i < chain->accept_count; i++)
        find_least_moves(chain, g, chain->accept[i].counter);
}

bool bcsg_make_chain(bcsg_chain *chain, const bcsg_generator *g, bcsg_chain_detail detail,
                     bcsg_memory *memory)
{
    const bcsg_grammar *grammar = g->grammar;
    const size_t groups = grammar->productions ? grammar->group_count : 1;
    *chain = (bcsg_chain){
        .with_depths =
            detail.with_stops && grammar->productions && g->stops.depth != BCSG_UNLIMITED,
        .with_steps = detail.with_stops && g->stops.steps != BCSG_UNLIMITED,
        .accept = detail.accepted_count > 0 ? grammar->accept + detail.first_accepted : NULL,
        .accept_count = detail.accepted_count,
        .counters = bcsg_allocate(memory, grammar->counter_count, sizeof *chain->counters),
        .groups = bcsg_allocate(memory, groups, sizeof *chain->groups),
        .least_moves = bcsg_allocate(memory, groups * grammar->counter_count, sizeof(double))};
    bool *marks = bcsg_allocate(memory, groups, sizeof *marks);
    const bool is_made = chain->counters && chain->groups && chain->least_moves && marks;
    if (is_made)
        describe_chain_counters(chain, g);
    if (is_made && grammar->productions) {
        describe_chain_groups(chain, g, detail.with_order, marks);
    } else if (is_made) {
        chain->groups[0] =
            (bcsg_chain_group){.is_followed = true, .vanishing = WHOLE_FORM_VANISHES};
        chain->is_sound = true;
    }
    bcsg_release(memory, marks);
    return is_made;
}

void bcsg_release_chain(bcsg_chain *chain, bcsg_memory *memory)
{
    bcsg_release(memory, chain->counters);
    bcsg_release(memory, chain->groups);
    bcsg_release(memory, chain->least_moves);
    *chain = (bcsg_chain){.accept = NULL};
}
