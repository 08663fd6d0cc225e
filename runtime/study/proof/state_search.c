/* Breadth first over the values of the quantities that are tested. Every derivation is a run of the
 * system with as many rules in it, so none at fault is shorter than the first run at fault. That
 * run is tried on the real grammar, and counts only if it is at fault there too. */
#include "study/proof/searches.h"

#include "study/proof/fault.h"
#include "study/proof/rows.h"
#include "study/proof/vector_set.h"

#include <string.h>

enum { BUILDING_WORK = 1 << 24, WORK_IN_FIRING = 256 };

typedef struct state_walk {
    bcsg_workspace w;
    bcsg_fault_search *search;
    bcsg_problem problem;
    bcsg_system system;
    bcsg_fault fault;
    uint32_t tested[BCSG_MOST_QUANTITIES]; /* the quantities that make up a state */
    int64_t *shifts;                       /* a state's length for each transition */
    bcsg_vector_set states;
    int64_t box[2 * BCSG_MOST_QUANTITIES]; /* just the state at hand */
} state_walk;

static bool has_open_loop(const bcsg_transition *transition)
{
    for (uint32_t i = 0; i < transition->update_count; i++)
        if (transition->updates[i].may_add_more)
            return true;
    return false;
}

static bool list_tested(state_walk *s)
{
    bool is_tested[BCSG_MOST_QUANTITIES] = {0};
    for (uint32_t i = 0; i < s->system.transition_count; i++) {
        const bcsg_transition *each = &s->system.transitions[i];
        if (has_open_loop(each))
            return false;
        for (uint32_t k = 0; k < each->test_count; k++)
            is_tested[each->tests[k].side / 2] = true;
    }
    for (uint32_t i = 0; i < s->fault.part_count; i++)
        is_tested[s->fault.parts[i].test.side / 2] = true;
    for (uint32_t q = 0; q < s->system.quantity_count; q++)
        if (is_tested[q] && q > 0)
            s->tested[s->states.length++] = q;
    s->states.length += s->states.length == 0; /* quantity 0 then stands in */
    return true;
}

static void write_shifts(state_walk *s, const bcsg_transition *transition, int64_t *shifts)
{
    for (uint32_t i = 0; i < s->states.length; i++)
        shifts[i] = bcsg_shift_of(&s->w, &s->system, transition, s->tested[i]).of[0];
}

static bool prepare_walk(state_walk *s)
{
    int64_t first[BCSG_MOST_QUANTITIES];
    if (!bcsg_pose_problem(&s->w, &s->problem, NULL, 0) ||
        !bcsg_build_system(&s->w, &s->problem, NULL, &s->system) ||
        !bcsg_describe_fault(&s->w, &s->system, &s->fault) || !list_tested(s))
        return false;
    const size_t length = s->states.length;
    s->shifts = bcsg_take_block(&s->w, s->system.transition_count * length, sizeof *s->shifts);
    for (uint32_t i = 0; s->shifts && i < s->system.transition_count; i++)
        write_shifts(s, &s->system.transitions[i], s->shifts + i * length);
    write_shifts(s, &s->system.starts[0], first);
    s->w.most_work = BCSG_UNLIMITED;
    return !s->w.has_given_up &&
           bcsg_intern_vector(&s->states, first, (bcsg_origin){BCSG_NONE, BCSG_NONE}) != BCSG_NONE;
}

static void take_state_in_hand(state_walk *s, uint32_t number)
{
    const int64_t *values = bcsg_vector_at(&s->states, number);
    for (uint32_t i = 0; i < s->states.length; i++) {
        s->box[2 * (size_t)s->tested[i]] = -values[i];
        s->box[2 * (size_t)s->tested[i] + 1] = values[i];
    }
}

static bool is_enabled(const state_walk *s, const bcsg_transition *transition)
{
    for (uint32_t i = 0; i < transition->test_count; i++)
        if (s->box[transition->tests[i].side] > transition->tests[i].limit)
            return false;
    return true;
}

static void add_successor(state_walk *s, uint32_t parent, uint32_t transition)
{
    const bcsg_unknown counted = s->system.transitions[transition].counted;
    const uint32_t length = s->states.length;
    int64_t next[BCSG_MOST_QUANTITIES];
    memcpy(next, bcsg_vector_at(&s->states, parent), length * sizeof *next);
    const bcsg_origin origin = {parent,
                                counted.kind == BCSG_UNKNOWN_FIRED ? counted.index : BCSG_NONE};
    if (!bcsg_combine_rows(next, 1, s->shifts + (size_t)transition * length, 1, length) ||
        bcsg_intern_vector(&s->states, next, origin) == BCSG_NONE ||
        ++s->search->firings > s->w.g->settings.max_steps)
        bcsg_give_up(&s->w);
    bcsg_spend(&s->w, WORK_IN_FIRING);
}

static void expand_state(state_walk *s, uint32_t number, bcsg_unknown_kind kind)
{
    for (uint32_t i = 0; i < s->system.transition_count && !s->w.has_given_up; i++)
        if (s->system.transitions[i].counted.kind == kind &&
            is_enabled(s, &s->system.transitions[i]))
            add_successor(s, number, i);
    if (s->search->most_visits && s->states.origins.count > s->search->most_visits)
        bcsg_give_up(&s->w);
}

static bcsg_verdict try_on_grammar(state_walk *s, uint32_t number)
{
    bcsg_generator *g = s->w.g;
    uint32_t length, done = 0, *route = bcsg_route_to(&s->states, number, &length);
    while (route && done < length && g->state == BCSG_OK && bcsg_spend(&s->w, g->site_slots) &&
           bcsg_apply(g, s->states.origins.items[route[done]].rule) != BCSG_INVALID)
        done++;
    bcsg_release(&g->memory, route);
    const bcsg_claim *claim = s->search->claim;
    const bool is_at_fault = claim ? g->state == BCSG_COMPLETE && !bcsg_claim_holds(g, claim, NULL)
                                   : g->state == BCSG_BLOCKED;
    s->search->is_misled = true;
    return is_at_fault && !bcsg_has_failed(g) ? BCSG_REFUTED : BCSG_UNDECIDED;
}

/* A merge is no step, so what it leads to belongs to the same level. */
static bcsg_verdict walk_levels(state_walk *s)
{
    const uint64_t stop = s->w.g->stops.steps, bound = s->search->bound;
    uint32_t first = 0;
    for (uint64_t steps = 0; first < s->states.origins.count; steps++) {
        uint32_t end = first;
        for (; end < s->states.origins.count && !s->w.has_given_up; end++) {
            take_state_in_hand(s, end);
            if (bcsg_box_implies(s->box, s->fault.whole))
                return try_on_grammar(s, end);
            expand_state(s, end, BCSG_UNKNOWN_MERGED);
        }
        for (; first < end && !s->w.has_given_up; first++) {
            take_state_in_hand(s, first);
            expand_state(s, first, BCSG_UNKNOWN_FIRED);
        }
        if (s->w.has_given_up)
            return BCSG_UNDECIDED;
        if (steps == stop || steps == bound) {
            s->search->was_cut = first < s->states.origins.count;
            break;
        }
    }
    return BCSG_EXHAUSTED;
}

bcsg_verdict bcsg_search_states(bcsg_generator *g, bcsg_fault_search *search)
{
    state_walk s = {.w = {.g = g, .most_work = BUILDING_WORK},
                    .search = search,
                    .problem = {.goal = search->claim ? BCSG_NO_FALSE_CLAIM : BCSG_NO_DEAD_END,
                                .claim = search->claim},
                    .states = {.memory = &g->memory}};
    search->is_misled = !prepare_walk(&s);
    const bcsg_verdict verdict = search->is_misled ? BCSG_UNDECIDED : walk_levels(&s);
    search->visits = s.states.origins.count;
    bcsg_release_vector_set(&s.states);
    bcsg_release_workspace(&s.w);
    return verdict;
}
