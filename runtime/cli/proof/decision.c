/* An invariant is tried first, since it is the best reason. Then come the states of the counter
 * system, which are few, and last the configurations, which are exact and go on until a guard. */
#include "cli/proof/decision.h"

#include <inttypes.h>

/* Of each turn. They are counts, so that an answer never depends on the machine. */
static const struct {
    uint64_t proving_work;
    size_t states, configurations;
} turns[] = {{2000000, 30000, 1000}, {0, 500000, 10000}, {100000000, 2000000, 100000}, {0, 0, 0}};

enum {
    TURN_COUNT = sizeof turns / sizeof *turns,
    FIRST_VALUE_COUNT = 8,
    FIRST_STATE_COUNT = 500, /* for each of them */
    LARGEST_VALUE_TO_GUESS = 100000,
    STEPS_FOR_VALUE = 1000, /* what starting again counts as */
    MOST_SITES_TO_SAMPLE = 64,
    SAMPLE_SIZE = 256,
    VALUES_TO_SAMPLE = 3
};

/* The bits of `nth` are dealt to the params in turn, so small values come first in all. */
bcsg_status bcsg_start_with_values(bcsg_decision *decision, uint64_t nth)
{
    bcsg_generator *g = decision->worker->generator;
    for (uint32_t i = 0; i < decision->free_count; i++) {
        uint64_t value = 0;
        for (uint32_t bit = i, place = 0; bit < 64; bit += decision->free_count)
            value |= (nth >> bit & 1) << place++;
        bcsg_set_param_at(g, decision->free_params[i], (double)value);
    }
    return bcsg_start_study(g, decision->bound, !decision->claim);
}

static bool may_go_on(bcsg_decision *d)
{
    bcsg_generator *g = d->worker->generator;
    if (d->worker->job->timer.has_expired && !bcsg_has_failed(g))
        g->state = bcsg_complain(g, BCSG_CANCELLED, "cancelled");
    return !bcsg_has_failed(g);
}

static bool restart(bcsg_decision *d, uint64_t nth)
{
    return may_go_on(d) && bcsg_start_with_values(d, nth) == BCSG_OK;
}

static bcsg_verdict search_by(bcsg_decision *d, bcsg_method method, uint64_t nth,
                              size_t most_visits)
{
    bcsg_generator *g = d->worker->generator;
    d->search =
        (bcsg_fault_search){.claim = d->claim, .bound = d->bound, .most_visits = most_visits};
    if (!restart(d, nth))
        return BCSG_UNDECIDED;
    const bcsg_verdict verdict = method == BCSG_BY_STATES
                                     ? bcsg_search_states(g, &d->search)
                                     : bcsg_search_forms(g, d->worker->job->study, &d->search);
    d->firings += d->search.firings;
    *(method == BCSG_BY_STATES ? &d->states : &d->configurations) += d->search.visits;
    d->is_refuted = verdict == BCSG_REFUTED;
    if (d->is_refuted || (verdict == BCSG_EXHAUSTED && d->free_count == 0 && !d->method))
        d->method = method;
    return verdict;
}

/* One who lowers the step limit wants an answer soon, and gets only the first try. */
static void try_invariant(bcsg_decision *d, size_t turn)
{
    const uint64_t work = turns[turn].proving_work;
    const bool is_allowed = turn == 0 || work / 2 <= d->worker->generator->settings.max_steps;
    if (work > 0 && is_allowed && restart(d, 0) && bcsg_prove(&d->proof, work))
        d->method = BCSG_BY_INVARIANT;
}

static void decide_for_fixed_params(bcsg_decision *d)
{
    bool is_misled = false;
    for (size_t turn = 0; turn < TURN_COUNT && !d->method && may_go_on(d); turn++) {
        try_invariant(d, turn);
        if (!d->method && !is_misled) {
            search_by(d, BCSG_BY_STATES, 0, turns[turn].states);
            is_misled = d->search.is_misled;
        }
        if (!d->method && (is_misled || turns[turn].configurations == 0))
            search_by(d, BCSG_BY_CONFIGURATIONS, 0, turns[turn].configurations);
    }
}

/* Returns whether all derivations for those values were looked at. */
static bool try_values(bcsg_decision *d, uint64_t nth, size_t scale)
{
    bcsg_generator *g = d->worker->generator;
    bcsg_verdict verdict = search_by(d, BCSG_BY_STATES, nth, scale * scale * FIRST_STATE_COUNT);
    if (verdict == BCSG_UNDECIDED && d->search.is_misled)
        verdict = search_by(d, BCSG_BY_CONFIGURATIONS, nth, scale * FIRST_STATE_COUNT);
    d->firings += STEPS_FOR_VALUE;
    if (!d->method && may_go_on(d) && d->firings > g->settings.max_steps)
        g->state = bcsg_complain(g, BCSG_LIMIT, "the step limit of %" PRIu64 " was reached",
                                 g->settings.max_steps);
    return verdict == BCSG_EXHAUSTED;
}

/* A claim such as `count(d) < 1000` is likeliest to fail where the param is about its number. */
static void try_numbers_of_claim(bcsg_decision *d, size_t scale)
{
    for (size_t i = 0; d->claim && d->free_count == 1 && i < d->claim->parts.count; i++) {
        const uint64_t number = (uint64_t)bcsg_magnitude(d->claim->parts.items[i].constant);
        for (uint64_t nth = number; nth <= number + 1 && !d->method && may_go_on(d); nth++)
            if (nth >= d->values_tried && nth <= LARGEST_VALUE_TO_GUESS)
                try_values(d, nth, scale);
    }
}

/* No search can show that all values are sound, so each turn tries more of them, and further. */
static void decide_for_free_params(bcsg_decision *d)
{
    uint64_t first_open = 0;
    for (size_t turn = 0, scale = 1; !d->method && may_go_on(d); turn++, scale *= 4) {
        if (turn < TURN_COUNT)
            try_invariant(d, turn);
        const uint64_t end = (uint64_t)FIRST_VALUE_COUNT * scale << (d->free_count - 1);
        for (uint64_t nth = first_open; nth < end && !d->method && may_go_on(d); nth++) {
            first_open += try_values(d, nth, scale) && nth == first_open;
            d->values_tried = nth < d->values_tried ? d->values_tried : nth + 1;
        }
        if (turn > 0)
            try_numbers_of_claim(d, 4 * scale);
    }
}

static bool is_proven_endless(bcsg_decision *d)
{
    bcsg_proof proof = {.problem.goal = BCSG_NO_COMPLETE_FORM};
    const bool is_endless =
        restart(d, 0) &&
        bcsg_open_proof(d->worker->generator, d->free_params, d->free_count, &proof) &&
        (d->claim || !proof.problem.has_stop) && bcsg_prove(&proof, turns[0].proving_work / 4);
    bcsg_release_proof(&proof);
    return is_endless;
}

/* A proof says nothing of a value that a rule cannot take, nor of whether anything ends. A short
 * search of the real grammar tells of both; if a guard ends it, the proof still stands. */
static void sample_derivations(bcsg_decision *d)
{
    bcsg_generator *g = d->worker->generator;
    const bcsg_fault_search decisive = d->search;
    /* Looking for the sites of a drawing costs far more than a step does elsewhere. */
    const size_t most_visits = g->grammar->productions ? SAMPLE_SIZE : SAMPLE_SIZE / 8;
    bool has_ending = false, is_whole = false;
    for (uint64_t nth = 0; nth < (d->free_count > 0 ? VALUES_TO_SAMPLE : 1); nth++) {
        if (restart(d, nth) && g->site_count <= MOST_SITES_TO_SAMPLE) {
            is_whole = search_by(d, BCSG_BY_CONFIGURATIONS, nth, most_visits) == BCSG_EXHAUSTED &&
                       !d->search.was_cut && d->free_count == 0;
            has_ending |= d->search.has_ending;
        }
        if (d->is_refuted || g->state == BCSG_INVALID)
            return;
        g->state = BCSG_OK;
    }
    d->search = decisive;
    d->is_endless = !has_ending && (is_whole || is_proven_endless(d));
    g->state = BCSG_OK;
}

bcsg_status bcsg_decide(bcsg_decision *decision)
{
    bcsg_decision *d = decision;
    bcsg_generator *g = d->worker->generator;
    d->proof.problem = (bcsg_problem){.goal = d->claim ? BCSG_NO_FALSE_CLAIM : BCSG_NO_DEAD_END,
                                      .claim = d->claim};
    bcsg_open_proof(g, d->free_params, d->free_count, &d->proof);
    if (d->free_count > 0)
        decide_for_free_params(d);
    else
        decide_for_fixed_params(d);
    if (d->method == BCSG_BY_CONFIGURATIONS && !d->is_refuted)
        d->is_endless = !d->search.has_ending && !d->search.was_cut;
    else if (d->method && !d->is_refuted)
        sample_derivations(d);
    return bcsg_has_failed(g) ? g->state : BCSG_OK;
}
