/* A dead end is left to study/explore.c. A claim needs more than that search keeps, since two
 * derivations of one configuration may have fired other rules. So a node here is a configuration,
 * and for each part of the claim the sum of its `fired` terms. */
#include "study/proof/searches.h"

#include "derive/step.h"
#include "derive/stepping.h"
#include "study/proof/rows.h"
#include "study/proof/vector_set.h"

#include <inttypes.h>
#include <string.h>

enum { CLAIM_FIRINGS_BETWEEN_PROGRESS = 256 };

typedef struct claim_walk {
    bcsg_generator *g;
    bcsg_fault_search *search;
    bcsg_store store;
    bcsg_vector_set nodes;
    BCSG_ARRAY(bcsg_move) moves;
    int64_t node[1 + BCSG_MOST_CLAIM_PARTS];
} claim_walk;

static void list_all_moves(claim_walk *c)
{
    bcsg_generator *g = c->g;
    c->moves.count = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        const uint32_t count = g->grammar->groups[site->group].option_count;
        if (!bcsg_list_choices(g, site) || !BCSG_MAKE_ROOM(g, c->moves, count))
            continue;
        for (uint32_t option = 0; option < count; option++)
            if (bcsg_is_listed_choice(g, option))
                c->moves.items[c->moves.count++] = (bcsg_move){site->id, option};
    }
}

static const bcsg_option *option_of_move(const bcsg_generator *g, bcsg_move move)
{
    return &g->grammar->groups[bcsg_site_at(g, move.site)->group].options[move.option];
}

static void tally_firing(claim_walk *c, uint32_t rule)
{
    const bcsg_claim *claim = c->search->claim;
    for (uint32_t i = 0; i + 1 < c->nodes.length; i++) {
        const bcsg_claim_part *part = &claim->parts.items[i];
        for (uint32_t k = part->first_term; k < part->end_term; k++) {
            const bcsg_term *term = &claim->terms.items[k];
            if (term->unknown.kind == BCSG_UNKNOWN_FIRED && term->unknown.index == rule &&
                !bcsg_sum_products(&c->node[1 + i], 1, c->node[1 + i], 1, term->factor))
                bcsg_fail(c->g, BCSG_LIMIT, "overflow: a sum of the claim is beyond 2^60");
        }
    }
}

/* Of the generator's configuration, and the sums in `node`. */
static void add_node(claim_walk *c, bcsg_origin origin)
{
    bcsg_generator *g = c->g;
    const uint32_t known = bcsg_find_in_store(&c->store);
    c->node[0] = known != BCSG_NONE ? known : (int64_t)c->store.offsets.count;
    if (!bcsg_has_failed(g) && (known != BCSG_NONE || bcsg_keep_in_store(&c->store)) &&
        bcsg_intern_vector(&c->nodes, c->node, origin) == BCSG_NONE)
        g->state = bcsg_complain_of_memory(g, &g->memory);
}

static void load_node(claim_walk *c, uint32_t number, uint64_t steps)
{
    memcpy(c->node, bcsg_vector_at(&c->nodes, number), c->nodes.length * sizeof *c->node);
    bcsg_load_from_store(&c->store, (uint32_t)c->node[0], steps);
}

static bool may_fire_another(claim_walk *c)
{
    const bcsg_settings *settings = &c->g->settings;
    const uint64_t firings = ++c->search->firings;
    if (firings > settings->max_steps)
        bcsg_fail(c->g, BCSG_LIMIT, "the step limit of %" PRIu64 " was reached",
                  settings->max_steps);
    else if (firings % CLAIM_FIRINGS_BETWEEN_PROGRESS == 0 && settings->progress &&
             !settings->progress(settings->progress_context, firings))
        bcsg_fail(c->g, BCSG_CANCELLED, "cancelled after %" PRIu64 " steps", firings);
    return c->g->state == BCSG_OK;
}

static void expand_node(claim_walk *c, uint32_t number, uint64_t steps)
{
    bcsg_generator *g = c->g;
    list_all_moves(c);
    for (size_t i = 0; i < c->moves.count && may_fire_another(c); i++) {
        if (i > 0)
            load_node(c, number, steps);
        if (g->state != BCSG_OK)
            return;
        const bcsg_option *option = option_of_move(g, c->moves.items[i]);
        option->fire(g, bcsg_site_at(g, c->moves.items[i].site));
        tally_firing(c, option->rule);
        if (g->state == BCSG_OK)
            add_node(c, (bcsg_origin){number, option->rule});
    }
}

/* A loaded form has other ids for its sites than a derived one, so the site is found by trying. */
static bool step_to_node(claim_walk *c, uint32_t number)
{
    bcsg_generator *g = c->g;
    const uint64_t steps = g->steps;
    list_all_moves(c);
    for (size_t i = 0; i < c->moves.count && bcsg_go_to(g, steps) == BCSG_OK; i++) {
        if (option_of_move(g, c->moves.items[i])->rule != c->nodes.origins.items[number].rule)
            continue;
        bcsg_make_move(g, c->moves.items[i]);
        if (bcsg_has_failed(g) ||
            bcsg_find_in_store(&c->store) == bcsg_vector_at(&c->nodes, number)[0])
            return !bcsg_has_failed(g);
    }
    return false;
}

static bcsg_verdict derive_node(claim_walk *c, uint32_t number)
{
    bcsg_generator *g = c->g;
    uint32_t length, *route = bcsg_route_to(&c->nodes, number, &length);
    if (!route) {
        g->state = bcsg_complain_of_memory(g, &g->memory);
        return BCSG_UNDECIDED;
    }
    bcsg_start(g);
    for (uint32_t i = 0; i < length && g->state == BCSG_OK && step_to_node(c, route[i]); i++)
        continue;
    bcsg_release(&g->memory, route);
    if (g->state == BCSG_COMPLETE && !bcsg_claim_holds(g, c->search->claim, NULL) &&
        !bcsg_has_failed(g))
        return BCSG_REFUTED;
    if (!bcsg_has_failed(g))
        g->state =
            bcsg_complain(g, BCSG_LIMIT, "rounding errors hide the derivation that was found");
    return BCSG_UNDECIDED;
}

static bcsg_verdict walk_nodes(claim_walk *c)
{
    bcsg_generator *g = c->g;
    bcsg_fault_search *search = c->search;
    uint64_t steps = 0;
    g->state = BCSG_OK;
    add_node(c, (bcsg_origin){BCSG_NONE, BCSG_NONE});
    for (size_t at = 0, level_end = 1; at < c->nodes.origins.count && !bcsg_has_failed(g); at++) {
        if (search->most_visits && c->nodes.origins.count > search->most_visits)
            return BCSG_UNDECIDED;
        steps += at == level_end;
        level_end = at == level_end ? c->nodes.origins.count : level_end;
        load_node(c, (uint32_t)at, steps);
        if (bcsg_judge(g) == BCSG_COMPLETE) {
            search->has_ending = true;
            if (!bcsg_claim_holds(g, search->claim, c->nodes.length > 1 ? c->node + 1 : NULL) &&
                !bcsg_has_failed(g))
                return derive_node(c, (uint32_t)at);
        } else if (steps >= g->stops.steps || (steps == search->bound && g->state == BCSG_OK)) {
            search->was_cut = true;
        } else if (g->state == BCSG_OK) {
            expand_node(c, (uint32_t)at, steps);
        }
    }
    if (bcsg_has_failed(g) && g->state != BCSG_INVALID)
        bcsg_say(g,
                 "\n  the search had met %zu configurations, and got to derivations of %" PRIu64
                 " steps",
                 c->nodes.origins.count, steps);
    return bcsg_has_failed(g) ? BCSG_UNDECIDED : BCSG_EXHAUSTED;
}

static bcsg_verdict search_for_false_claim(bcsg_generator *g, const bcsg_study_space *space,
                                           bcsg_fault_search *search)
{
    const bcsg_claim *claim = search->claim;
    const bool reads_forms = bcsg_claim_reads(claim, BCSG_UNKNOWN_COUNT, BCSG_NONE);
    const bool reads_firings = bcsg_claim_reads(claim, BCSG_UNKNOWN_FIRED, BCSG_NONE);
    claim_walk c = {
        .g = g,
        .search = search,
        .store = bcsg_open_store(g, space, reads_forms ? BCSG_SAME_FUTURE : BCSG_SAME_CHOICES),
        .nodes = {.memory = &g->memory,
                  .length = 1 + (reads_firings ? (uint32_t)claim->parts.count : 0)}};
    if (!bcsg_claim_reads(claim, BCSG_UNKNOWN_COUNTER, BCSG_NONE))
        bcsg_merge_spent_counters(&c.store);
    const bcsg_verdict verdict = walk_nodes(&c);
    search->visits = c.nodes.origins.count;
    bcsg_release_store(&c.store);
    bcsg_release_vector_set(&c.nodes);
    bcsg_release(&g->memory, c.moves.items);
    return verdict;
}

static bcsg_verdict search_for_dead_end(bcsg_generator *g, const bcsg_study_space *space,
                                        bcsg_fault_search *search)
{
    bcsg_exploration e = {.space = space,
                          .question = BCSG_ASK_DEAD_END,
                          .bound = search->bound,
                          .most_configurations = search->most_visits};
    bcsg_status status = bcsg_explore(g, &e);
    const bool was_ended_early = search->most_visits && e.parents.count > search->most_visits;
    bcsg_verdict verdict = was_ended_early ? BCSG_UNDECIDED : BCSG_EXHAUSTED;
    if (status == BCSG_OK && e.findings.count > 0) {
        status = bcsg_derive_finding(&e, e.findings.items[0]);
        verdict = status == BCSG_BLOCKED ? BCSG_REFUTED : BCSG_UNDECIDED;
    }
    if (!bcsg_succeeded(status) && status != BCSG_BLOCKED) {
        g->state = status;
        verdict = BCSG_UNDECIDED;
    }
    search->visits = e.parents.count;
    search->firings = e.firings;
    search->was_cut = e.was_cut;
    search->has_ending = e.has_ending;
    bcsg_release_exploration(&e);
    return verdict;
}

bcsg_verdict bcsg_search_forms(bcsg_generator *g, const bcsg_study_space *space,
                               bcsg_fault_search *search)
{
    return search->claim ? search_for_false_claim(g, space, search)
                         : search_for_dead_end(g, space, search);
}
