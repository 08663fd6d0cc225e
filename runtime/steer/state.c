/* The states of a grammar's chain. A counter that only moves away from its bounds is held just past
 * them, so that states with one future have one key. */
#include "steer/state.h"

#include "base/sort.h"
#include "derive/bag.h"
#include "derive/buckets.h"
#include "derive/ranking.h"
#include "derive/site_queries.h"

#include <string.h>

#define STATE_HAS_ROOM(state, array, extra) \
    (BCSG_RESERVE((state)->memory, (state)->array, extra) || ((state)->lacks_memory = true, false))

enum { LONGEST_PACKED_NUMBER = 10 };

static bool clear_chain_state(bcsg_chain_state *state)
{
    state->runs.count = 0;
    state->steps = 0;
    state->has_left_alone = state->has_overflowed = false;
    return STATE_HAS_ROOM(state, bag, (size_t)state->g->grammar->counter_count + 1);
}

static void set_state_counter(bcsg_chain_state *state, uint32_t index, int64_t value)
{
    const bcsg_chain_counter *counter = &state->chain->counters[index];
    value = !counter->falls && value > counter->high ? counter->high : value;
    value = !counter->rises && value < counter->low ? counter->low : value;
    state->bag.items[index] = counter->is_tested ? value : 0;
}

static bool is_same_variable(bcsg_variable_run a, bcsg_variable_run b)
{
    return a.group == b.group && a.depth == b.depth;
}

static bool is_later_variable(bcsg_variable_run a, bcsg_variable_run b)
{
    return a.depth != b.depth ? a.depth > b.depth : a.group > b.group;
}

static void add_variable_run(bcsg_chain_state *state, bcsg_variable_run added)
{
    if (added.count == 0 || !STATE_HAS_ROOM(state, runs, 1))
        return;
    bcsg_variable_run *runs = state->runs.items;
    size_t at = state->runs.count;
    while (!state->chain->with_order && at > 0 && is_later_variable(runs[at - 1], added))
        at--;
    if (at > 0 && is_same_variable(runs[at - 1], added)) {
        runs[at - 1].count += added.count;
        return;
    }
    for (size_t i = state->runs.count++; i > at; i--)
        runs[i] = runs[i - 1];
    runs[at] = added;
}

static bcsg_variable_run variable_of_site(const bcsg_chain *chain, const bcsg_site *site)
{
    return (bcsg_variable_run){site->group, chain->with_depths ? site->depth : 0, 1};
}

static bool is_selected_sooner(const void *g, uint32_t a, uint32_t b)
{
    return bcsg_ranks_before(g, a, b);
}

static void read_each_site(bcsg_chain_state *state)
{
    const bcsg_generator *g = state->g;
    state->sites.count = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        if (bcsg_is_left_alone(g, site))
            state->has_left_alone |=
                state->chain->with_depths && state->chain->groups[site->group].is_followed;
        else if (state->chain->groups[site->group].is_followed && STATE_HAS_ROOM(state, sites, 1))
            state->sites.items[state->sites.count++] = site->id;
    }
    if (state->chain->with_order && state->sites.count > 1)
        bcsg_sort_ids(state->sites.items, state->sites.count, is_selected_sooner, g);
    for (size_t i = 0; i < state->sites.count; i++)
        add_variable_run(state,
                         variable_of_site(state->chain, bcsg_site_at(g, state->sites.items[i])));
}

static void read_each_bucket(bcsg_chain_state *state)
{
    const bcsg_generator *g = state->g;
    for (size_t i = 0; i < g->buckets.count; i++) {
        const bcsg_bucket *bucket = &g->buckets.items[i];
        if (state->chain->groups[bucket->group].is_followed)
            add_variable_run(state,
                             (bcsg_variable_run){bucket->group, 0, bcsg_bucket_size(g, bucket)});
    }
}

bool bcsg_read_state(bcsg_chain_state *state)
{
    const bcsg_generator *g = state->g;
    if (!clear_chain_state(state))
        return false;
    for (uint32_t i = 0; i < g->grammar->counter_count; i++)
        set_state_counter(state, i, g->bag[i]);
    state->steps = state->chain->with_steps ? g->steps : 0;
    if (!g->grammar->productions)
        add_variable_run(state, (bcsg_variable_run){0, 0, 1});
    else if (!g->files_sites || state->chain->with_depths || state->chain->with_order)
        read_each_site(state);
    else
        read_each_bucket(state);
    return !state->lacks_memory;
}

uint32_t bcsg_run_of_site(const bcsg_chain_state *state, const bcsg_site *site)
{
    if (!state->g->grammar->productions)
        return 0;
    for (uint32_t i = 0; i < state->runs.count; i++)
        if (is_same_variable(state->runs.items[i], variable_of_site(state->chain, site)))
            return i;
    return BCSG_NONE;
}

/* The deepest, and the last in the file, which is most often the nearest to its end. */
uint32_t bcsg_first_going_run(const bcsg_chain_state *state)
{
    for (uint32_t i = (uint32_t)state->runs.count; i-- > 0;)
        if (state->chain->groups[state->runs.items[i].group].goes_first)
            return i;
    return BCSG_NONE;
}

static void change_state_bag(bcsg_chain_state *state, const bcsg_rule *rule)
{
    for (uint32_t i = 0; i < rule->change_count; i++) {
        const uint32_t counter = rule->changes[i].counter;
        const int64_t value = state->bag.items[counter];
        const int64_t change = bcsg_amount_of(state->g, rule->changes[i].amount);
        if (BCSG_SUM_OVERFLOWS(value, change))
            state->has_overflowed = true;
        else
            set_state_counter(state, counter, value + change);
    }
}

static void add_written_variables(bcsg_chain_state *state, const bcsg_rule *rule,
                                  uint32_t parent_depth)
{
    const bcsg_grammar *grammar = state->g->grammar;
    if (!grammar->productions) {
        add_variable_run(state, (bcsg_variable_run){0, 0, 1});
        return;
    }
    const bcsg_production *production = bcsg_production_of(grammar, rule);
    const uint32_t depth = state->chain->with_depths ? parent_depth + 1 : 0;
    for (uint32_t i = 0; i < production->count; i++) {
        const uint32_t group =
            bcsg_followed_group(state->chain, grammar, production->items[i].label);
        if (group != BCSG_NONE && state->chain->with_depths && depth >= state->g->stops.depth)
            state->has_left_alone = true;
        else if (group != BCSG_NONE)
            add_variable_run(state, (bcsg_variable_run){group, depth, 1});
    }
}

/* Among the runs: before which of them the selector would come to new variables. */
static size_t place_of_written(const bcsg_chain_state *state, uint32_t run)
{
    if (!state->chain->with_order || state->g->selector == BCSG_SELECT_OLDEST)
        return state->runs.count;
    return state->g->selector == BCSG_SELECT_NEWEST ? 0 : run;
}

bool bcsg_step_state(bcsg_chain_state *next, const bcsg_chain_state *state, uint32_t run,
                     const bcsg_rule *rule)
{
    if (!clear_chain_state(next))
        return false;
    for (uint32_t i = 0; i < state->g->grammar->counter_count; i++)
        next->bag.items[i] = state->bag.items[i];
    next->steps = state->steps + (rule && state->chain->with_steps);
    next->has_left_alone = state->has_left_alone;
    if (rule)
        change_state_bag(next, rule);
    const size_t place = rule && run != BCSG_NONE ? place_of_written(state, run) : SIZE_MAX;
    for (size_t i = 0; i <= state->runs.count; i++) {
        if (rule && i == place)
            add_written_variables(next, rule, state->runs.items[run].depth);
        if (i == state->runs.count)
            break;
        bcsg_variable_run kept = state->runs.items[i];
        kept.count -= i == run;
        add_variable_run(next, kept);
    }
    return !next->lacks_memory;
}

static uint8_t *pack_state_number(uint8_t *at, uint64_t number)
{
    for (; number >= 128; number >>= 7)
        *at++ = (uint8_t)(number | 128);
    *at = (uint8_t)number;
    return at + 1;
}

static uint64_t unpack_state_number(const uint8_t **at)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = *(*at)++;
        number |= (uint64_t)(byte & 127) << shift;
        if (byte < 128)
            return number;
    }
}

bool bcsg_pack_state(bcsg_chain_state *state)
{
    const bcsg_chain *chain = state->chain;
    const size_t counters = state->g->grammar->counter_count;
    state->key.count = 0;
    if (!STATE_HAS_ROOM(state, key, (counters + 2 + 3 * state->runs.count) * LONGEST_PACKED_NUMBER))
        return false;
    uint8_t *at = state->key.items;
    for (size_t i = 0; i < counters; i++) {
        const int64_t value = state->bag.items[i];
        if (chain->counters[i].is_tested)
            at =
                pack_state_number(at, value < 0 ? ~(uint64_t)value << 1 | 1 : (uint64_t)value << 1);
    }
    if (chain->with_steps || chain->with_depths)
        at = pack_state_number(at, state->steps << 1 | state->has_left_alone);
    for (size_t i = 0; i < state->runs.count; i++) {
        at = pack_state_number(at, state->runs.items[i].group);
        at = pack_state_number(at, state->runs.items[i].count);
        if (chain->with_depths)
            at = pack_state_number(at, state->runs.items[i].depth);
    }
    state->key.count = (size_t)(at - state->key.items);
    return true;
}

bool bcsg_unpack_state(bcsg_chain_state *state, const uint8_t *key, size_t length)
{
    const bcsg_chain *chain = state->chain;
    const uint8_t *at = key;
    if (!clear_chain_state(state) || !STATE_HAS_ROOM(state, runs, length / 2))
        return false;
    for (uint32_t i = 0; i < state->g->grammar->counter_count; i++) {
        const uint64_t number = chain->counters[i].is_tested ? unpack_state_number(&at) : 0;
        state->bag.items[i] = number & 1 ? -1 - (int64_t)(number >> 1) : (int64_t)(number >> 1);
    }
    const uint64_t stops = chain->with_steps || chain->with_depths ? unpack_state_number(&at) : 0;
    state->steps = stops >> 1;
    state->has_left_alone = stops & 1;
    while (at < key + length) {
        bcsg_variable_run *run = &state->runs.items[state->runs.count++];
        run->group = (uint32_t)unpack_state_number(&at);
        run->count = unpack_state_number(&at);
        run->depth = chain->with_depths ? (uint32_t)unpack_state_number(&at) : 0;
    }
    return true;
}

void bcsg_release_state(bcsg_chain_state *state)
{
    bcsg_release(state->memory, state->bag.items);
    bcsg_release(state->memory, state->runs.items);
    bcsg_release(state->memory, state->key.items);
    bcsg_release(state->memory, state->sites.items);
}

bool bcsg_state_meets(const bcsg_chain_state *state, const bcsg_bound *bounds, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!bcsg_bound_holds_for(state->g, &bounds[i], state->bag.items[bounds[i].counter]))
            return false;
    return true;
}

bool bcsg_state_overshoots(const bcsg_chain_state *state)
{
    const bcsg_chain *chain = state->chain;
    const size_t counters = state->g->grammar->counter_count;
    for (uint32_t i = 0; i < chain->accept_count; i++) {
        const uint32_t index = chain->accept[i].counter;
        const bcsg_chain_counter *counter = &chain->counters[index];
        double move = 0;
        for (size_t k = 0; k < state->runs.count; k++)
            move += (double)state->runs.items[k].count *
                    chain->least_moves[state->runs.items[k].group * counters + index];
        /* Sums beyond 2^53 are rounded, so no more than that is counted on. */
        const int64_t least = (int64_t)(move < 0x1p52 ? move : 0x1p52),
                      value = state->bag.items[index];
        if (!counter->falls && !BCSG_SUM_OVERFLOWS(value, least) &&
            value + least > counter->most_accepted)
            return true;
        if (!counter->rises && !BCSG_SUM_OVERFLOWS(value, -least) &&
            value - least < counter->least_accepted)
            return true;
    }
    return false;
}

uint64_t bcsg_count_state_variables(const bcsg_chain_state *state)
{
    uint64_t count = 0;
    for (size_t i = 0; i < state->runs.count; i++)
        count += state->runs.items[i].count;
    return count;
}
