/* Lists a chain's states breadth first, with their transitions, and has their chances worked out.
 */
#include "steer/table.h"

#include "derive/progress.h"
#include "derive/values.h"

#include <math.h>

/* For a table that steering can do without. */
enum {
    MOST_OPTIONAL_STATES = 1 << 20,
    MOST_OPTIONAL_TRANSITIONS = 1 << 22,
    MOST_OPTIONAL_KEY_BYTES = 1 << 25
};
enum { STATES_BEFORE_FORECAST = 1 << 20 };

typedef struct table_filling {
    bcsg_chance_table *table;
    bcsg_generator *g;
    bcsg_memory *memory;
    bcsg_table_limits limits;
    bcsg_transitions transitions;
    bcsg_chain_state state, next;
    double most_variables;
    double least_steps; /* of a derivation that meets `accept` */
    bool has_failed;
} table_filling;

const bcsg_chance *bcsg_look_up_chance(const bcsg_chance_table *table, bcsg_chain_state *state)
{
    if (!table->chances || !bcsg_pack_state(state))
        return NULL;
    const uint32_t found = bcsg_find_key(&table->keys, state->key.items, state->key.count);
    return found == BCSG_NONE ? NULL : &table->chances[BCSG_FIRST_OPEN_STATE + found];
}

static uint32_t number_state(table_filling *f, bcsg_chain_state *state)
{
    const uint32_t key =
        bcsg_pack_state(state)
            ? bcsg_intern_key(f->memory, &f->table->keys, state->key.items, state->key.count)
            : BCSG_NONE;
    f->has_failed |= key == BCSG_NONE;
    return f->has_failed ? BCSG_FAILURE_STATE : BCSG_FIRST_OPEN_STATE + key;
}

static bool is_beyond_reach(const table_filling *f, const bcsg_chain_state *state)
{
    for (uint32_t i = 0; i < f->g->grammar->counter_count; i++) {
        const bcsg_chain_counter *counter = &state->chain->counters[i];
        const double value = (double)state->bag.items[i], slack = f->limits.reach * counter->stride;
        if (counter->is_tested &&
            (value > (double)counter->high + slack || value < (double)counter->low - slack))
            return true;
    }
    return state->has_overflowed || (double)bcsg_count_state_variables(state) > f->most_variables;
}

static void add_transition(table_filling *f, uint32_t target, double probability)
{
    bcsg_transitions *t = &f->transitions;
    f->has_failed |= t->targets.count == UINT32_MAX || !BCSG_RESERVE(f->memory, t->targets, 1) ||
                     !BCSG_RESERVE(f->memory, t->probabilities, 1);
    if (f->has_failed)
        return;
    t->targets.items[t->targets.count++] = target;
    t->probabilities.items[t->probabilities.count++] = bcsg_usable_probability(probability);
}

static void add_step_transition(table_filling *f, uint32_t run, const bcsg_rule *rule,
                                double probability)
{
    f->has_failed |= !bcsg_step_state(&f->next, &f->state, run, rule);
    uint32_t target = BCSG_FAILURE_STATE;
    if (f->has_failed || bcsg_state_overshoots(&f->next))
        target = BCSG_FAILURE_STATE;
    else if (is_beyond_reach(f, &f->next))
        f->table->was_cut = true;
    else
        target = number_state(f, &f->next);
    add_transition(f, target, probability);
}

/* Walks the rules of a run that the bag leaves open, from NULL to NULL. */
static const bcsg_rule *next_open_rule(const bcsg_chain_state *state, uint32_t run,
                                       const bcsg_rule *rule)
{
    const bcsg_grammar *grammar = state->g->grammar;
    const bcsg_group *group =
        grammar->productions ? &grammar->groups[state->runs.items[run].group] : NULL;
    for (;;) {
        const uint32_t next = !rule   ? 0
                              : group ? rule->first_option + rule->option_count
                                      : (uint32_t)(rule - grammar->rules) + 1;
        if (next >= (group ? group->option_count : grammar->rule_count))
            return NULL;
        rule = &grammar->rules[group ? group->options[next].rule : next];
        if (bcsg_state_meets(state, rule->bounds, rule->bound_count))
            return rule;
    }
}

/* Of all its orientations. One that depends on the site is taken as 1. */
static double chain_weight(const bcsg_generator *g, const bcsg_rule *rule)
{
    const double written = rule->weight > 0 ? rule->weight : 1;
    return rule->option_count *
           (g->grammar->groups[rule->group].weigh ? written : g->weights[rule - g->grammar->rules]);
}

static void add_run_transitions(table_filling *f, uint32_t run, double probability)
{
    double total = 0;
    for (const bcsg_rule *rule = NULL; (rule = next_open_rule(&f->state, run, rule));)
        total += chain_weight(f->g, rule);
    for (const bcsg_rule *rule = NULL; (rule = next_open_rule(&f->state, run, rule));)
        add_step_transition(f, run, rule, probability * (chain_weight(f->g, rule) / total));
}

/* Returns the probability that is left for the rules. */
static double add_vanishing_transitions(table_filling *f, uint32_t first_going)
{
    const bcsg_chain_state *state = &f->state;
    double left = 1;
    for (uint32_t i = 0; i < state->runs.count; i++) {
        const bcsg_variable_run run = state->runs.items[i];
        if (state->chain->groups[run.group].vanishing == 0 ||
            (first_going != BCSG_NONE && i != first_going))
            continue;
        const double probability = state->chain->groups[run.group].vanishing * (double)run.count /
                                   (double)bcsg_count_state_variables(state);
        add_step_transition(f, i, NULL, probability);
        left -= probability;
    }
    return left;
}

static void add_state_transitions(table_filling *f)
{
    const bcsg_chain_state *state = &f->state;
    const bcsg_chain *chain = state->chain;
    const bool is_at_stop = chain->with_steps && state->steps >= f->g->stops.steps;
    uint32_t chosen = bcsg_first_going_run(state);
    const double left = is_at_stop ? 1 : add_vanishing_transitions(f, chosen);
    uint64_t live = 0;
    for (uint32_t i = 0; !is_at_stop && chosen == BCSG_NONE && i < state->runs.count; i++) {
        if (next_open_rule(state, i, NULL)) {
            live += state->runs.items[i].count;
            chosen = chain->with_order ? i : BCSG_NONE;
        }
    }
    if (chosen != BCSG_NONE) {
        add_run_transitions(f, chosen, left);
    } else if (live > 0) {
        for (uint32_t i = 0; i < state->runs.count; i++)
            add_run_transitions(f, i, left * (double)state->runs.items[i].count / (double)live);
    } else {
        const bool ends_well = (is_at_stop || state->has_left_alone || state->runs.count == 0) &&
                               bcsg_state_meets(state, chain->accept, chain->accept_count);
        add_transition(f, ends_well ? BCSG_SUCCESS_STATE : BCSG_FAILURE_STATE, left);
    }
}

static double least_steps_to_accept(const bcsg_chain_state *state)
{
    double steps = 0;
    for (uint32_t i = 0; i < state->g->grammar->counter_count; i++) {
        const bcsg_chain_counter *counter = &state->chain->counters[i];
        const double value = (double)state->bag.items[i];
        steps = fmax(steps, fmax((double)counter->least_accepted - value,
                                 value - (double)counter->most_accepted) /
                                counter->stride);
    }
    return fmax(steps, (double)bcsg_count_state_variables(state));
}

/* At the end of a layer. The layers that must still come are taken to be as wide as the next. */
static void forecast_table_size(table_filling *f, size_t layers, size_t width)
{
    bcsg_chance_table *table = f->table;
    const double states = (double)table->keys.ends.count;
    table->states_needed = states + (double)width * fmax(f->least_steps - (double)layers, 0);
    table->bytes_needed =
        table->states_needed * ((double)f->memory->used / states + sizeof(bcsg_chance));
    f->has_failed |=
        states > STATES_BEFORE_FORECAST && table->bytes_needed > 2 * (double)f->memory->limit;
}

static bool outgrows_optional_table(const table_filling *f)
{
    return (!f->limits.must_fit || f->table->was_cut) &&
           (f->table->keys.ends.count > MOST_OPTIONAL_STATES ||
            f->table->keys.bytes.count > MOST_OPTIONAL_KEY_BYTES ||
            f->transitions.targets.count > MOST_OPTIONAL_TRANSITIONS);
}

static void report_table_progress(table_filling *f)
{
    const uint64_t earlier_steps = f->g->earlier_steps;
    f->g->earlier_steps += f->transitions.targets.count;
    bcsg_report_progress(f->g, true);
    f->g->earlier_steps = earlier_steps;
    f->has_failed |= f->g->state == BCSG_CANCELLED;
}

static void end_transitions_of_state(table_filling *f)
{
    bcsg_transitions *t = &f->transitions;
    f->has_failed |= !BCSG_RESERVE(f->memory, t->firsts, 1);
    if (!f->has_failed)
        t->firsts.items[t->firsts.count++] = (uint32_t)t->targets.count;
}

static void list_chain_states(table_filling *f)
{
    const bcsg_key_set *keys = &f->table->keys;
    size_t layers = 0, layer_end = 1;
    for (uint32_t i = 0; !f->has_failed && i < keys->ends.count; i++) {
        if (i == layer_end) {
            layer_end = keys->ends.count;
            forecast_table_size(f, ++layers, layer_end - i);
        }
        if ((i + 1) % BCSG_STEPS_BETWEEN_PROGRESS == 0)
            report_table_progress(f);
        size_t size;
        const uint8_t *key = bcsg_key_at(keys, i, &size);
        f->has_failed |= outgrows_optional_table(f) || !bcsg_unpack_state(&f->state, key, size);
        if (!f->has_failed)
            add_state_transitions(f);
        end_transitions_of_state(f);
    }
}

static bool begin_table(table_filling *f)
{
    if (!bcsg_read_state(&f->state))
        return false;
    for (int i = 0; i <= BCSG_FIRST_OPEN_STATE; i++)
        end_transitions_of_state(f);
    f->most_variables = (double)bcsg_count_state_variables(&f->state) + f->limits.reach;
    f->least_steps = least_steps_to_accept(&f->state);
    number_state(f, &f->state);
    return !f->has_failed;
}

bool bcsg_fill_table(bcsg_chance_table *table, const bcsg_chain *chain, bcsg_generator *g,
                     bcsg_table_limits limits, bcsg_memory *memory)
{
    *table = (bcsg_chance_table){.is_solved_exactly = true};
    table_filling f = {table,
                       g,
                       memory,
                       limits,
                       .state = {.chain = chain, .g = g, .memory = memory},
                       .next = {.chain = chain, .g = g, .memory = memory}};
    f.has_failed = !begin_table(&f);
    list_chain_states(&f);
    bcsg_chance *chances =
        f.has_failed ? NULL
                     : bcsg_allocate(memory, BCSG_FIRST_OPEN_STATE + table->keys.ends.count,
                                     sizeof *chances);
    if (chances && bcsg_find_absorption(&f.transitions, chances, &table->is_solved_exactly, memory))
        table->chances = chances;
    else
        bcsg_release(memory, chances);
    bcsg_release(memory, f.transitions.firsts.items);
    bcsg_release(memory, f.transitions.targets.items);
    bcsg_release(memory, f.transitions.probabilities.items);
    bcsg_release_state(&f.state);
    bcsg_release_state(&f.next);
    return table->chances != NULL;
}

void bcsg_release_table(bcsg_chance_table *table, bcsg_memory *memory)
{
    bcsg_release_keys(memory, &table->keys);
    bcsg_release(memory, table->chances);
    *table = (bcsg_chance_table){.chances = NULL};
}
