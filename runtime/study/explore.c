/* Breadth first over configurations, so each is met by a shortest derivation, and only once.
 *
 * In a sequence, a variable whose rules have nothing to do with the bag can be rewritten at any
 * time to the same effect, and must be before the derivation ends. So where only ends matter, it
 * goes first, and its turn is not tried in every order with the others'. */
#include "study/explore.h"

#include "derive/explain.h"
#include "derive/step.h"
#include "derive/stepping.h"
#include "study/count/bag_order.h"

#include <inttypes.h>

enum { FIRINGS_BETWEEN_PROGRESS = 1024, MOST_VARIANTS = 16 };

bcsg_status bcsg_check_for_study(bcsg_generator *g)
{
    if (!g->grammar->uses_rand)
        return BCSG_OK;
    return bcsg_complain(
        g, BCSG_INVALID,
        "this grammar's rules use `rand`, so it has endlessly many derivations of "
        "each length, and they cannot all be tried\n"
        "  give the rule a few alternatives instead, or move `rand` into a `draw`");
}

bcsg_status bcsg_start_study(bcsg_generator *g, uint64_t bound, bool moves_stop)
{
    g->is_studied = true;
    if (bound != BCSG_UNLIMITED)
        bcsg_set_stop_steps(g, BCSG_UNLIMITED);
    bcsg_start(g);
    if (moves_stop && bound != BCSG_UNLIMITED && bound >= g->written_stops.steps &&
        !bcsg_has_failed(g)) {
        bcsg_set_stop_steps(g, bound);
        bcsg_start(g);
    }
    return bcsg_has_failed(g) ? g->state : BCSG_OK;
}

static void find_free_groups(bcsg_generator *g, bcsg_exploration *e)
{
    const bcsg_grammar *grammar = g->grammar;
    if (!e->space->is_sequence || e->question == BCSG_ASK_FORMS || e->question == BCSG_ASK_ENDING ||
        grammar->reads_counters || g->stops.steps != BCSG_UNLIMITED)
        return;
    e->is_free = bcsg_allocate(&g->memory, grammar->group_count, sizeof *e->is_free);
    for (uint32_t i = 0; e->is_free && i < grammar->group_count; i++)
        e->is_free[i] = true;
    for (uint32_t i = 0; e->is_free && i < grammar->rule_count; i++)
        if (grammar->rules[i].bound_count > 0 || grammar->rules[i].change_count > 0)
            e->is_free[grammar->rules[i].group] = false;
}

void bcsg_list_moves(bcsg_generator *g, bcsg_exploration *e)
{
    /* A loaded form has lost its ages. */
    const bool obeys_selector = e->question == BCSG_ASK_ENDING && !bcsg_selects_by_age(g);
    e->moves.count = 0;
    for (const bcsg_site *site = NULL; (site = bcsg_next_site(g, site));) {
        const uint32_t count = g->grammar->groups[site->group].option_count;
        if (!bcsg_list_choices(g, site) || (obeys_selector && !bcsg_may_select(g, site)) ||
            !BCSG_MAKE_ROOM(g, e->moves, count))
            continue;
        const bool is_free = e->is_free && e->is_free[site->group];
        e->moves.count = is_free ? 0 : e->moves.count;
        for (uint32_t option = 0; option < count; option++)
            if (bcsg_is_listed_choice(g, option))
                e->moves.items[e->moves.count++] = (bcsg_move){site->id, option};
        if (is_free)
            return;
    }
}

static void count_firing(bcsg_generator *g, bcsg_exploration *e)
{
    const bcsg_settings *settings = &g->settings;
    if (++e->firings > settings->max_steps)
        bcsg_fail(g, BCSG_LIMIT, "the step limit of %" PRIu64 " was reached", settings->max_steps);
    else if (e->firings % FIRINGS_BETWEEN_PROGRESS == 0 && settings->progress &&
             !settings->progress(settings->progress_context, e->firings))
        bcsg_fail(g, BCSG_CANCELLED, "cancelled after %" PRIu64 " steps", e->firings);
}

bool bcsg_try_move(bcsg_generator *g, bcsg_exploration *e, bcsg_move move)
{
    count_firing(g, e);
    if (g->state != BCSG_OK)
        return false;
    bcsg_site *site = bcsg_site_at(g, move.site);
    g->grammar->groups[site->group].options[move.option].fire(g, site);
    return g->state == BCSG_OK;
}

bool bcsg_may_be_accepted(const bcsg_generator *g, const bcsg_exploration *e)
{
    for (uint32_t i = 0; e->hopeful && i < g->grammar->counter_count; i++)
        if (g->bag[i] < e->hopeful[i].low || g->bag[i] > e->hopeful[i].high)
            return false;
    return true;
}

/* Whether the generator's form, which has just been derived, is worth keeping. */
static bool is_promising(bcsg_generator *g, bcsg_exploration *e)
{
    if (e->question == BCSG_ASK_MEMBER)
        return !e->space->may_become || e->space->may_become(g, e->target);
    if (!bcsg_may_be_accepted(g, e))
        return false;
    /* Each variable of a sequence takes a step. */
    return e->question != BCSG_ASK_LANGUAGE || !e->space->is_sequence ||
           g->site_count <= e->bound - g->steps;
}

/* Twelve turns by 30 degrees come back to the start but for the last bits, and would do so for
 * ever. */
static bool is_one_variant_too_many(bcsg_generator *g, bcsg_exploration *e)
{
    const uint32_t known = bcsg_find_in_store(&e->cycles);
    if (known == BCSG_NONE) {
        if (bcsg_keep_in_store(&e->cycles) && BCSG_MAKE_ROOM(g, e->variants, 1))
            e->variants.items[e->variants.count++] = 1;
        return false;
    }
    if (e->variants.items[known] == MOST_VARIANTS)
        return e->has_drifted = true;
    e->variants.items[known]++;
    return false;
}

bool bcsg_keep_configuration(bcsg_generator *g, bcsg_exploration *e, uint32_t parent)
{
    if (e->cycles.space && is_one_variant_too_many(g, e))
        return false;
    if (BCSG_RESERVE(&g->memory, e->parents, 1) && bcsg_keep_in_store(&e->store)) {
        e->parents.items[e->parents.count++] = parent;
        return true;
    }
    if (!bcsg_has_failed(g))
        g->state = bcsg_complain_of_memory(g, &g->memory);
    return false;
}

static void settle_offer(bcsg_generator *g, bcsg_exploration *e)
{
    const bool is_new = e->has_offer && bcsg_find_at_hand(&e->store) == BCSG_NONE;
    e->has_offer = false;
    if (is_new)
        bcsg_keep_configuration(g, e, e->offer_parent);
}

/* A look-up mostly misses the cache, so it is left until the next form has been derived. */
static void offer_configuration(bcsg_generator *g, bcsg_exploration *e, uint32_t parent)
{
    settle_offer(g, e);
    if (bcsg_has_failed(g) || !is_promising(g, e) || bcsg_has_failed(g) ||
        !bcsg_take_in_hand(&e->store))
        return;
    if (g->steps > e->bound) {
        e->was_cut |= bcsg_find_at_hand(&e->store) == BCSG_NONE;
        return;
    }
    e->has_offer = true;
    e->offer_parent = parent;
    if (e->store.packer.is_lossy || e->cycles.space)
        settle_offer(g, e);
}

static void expand_configuration(bcsg_generator *g, bcsg_exploration *e, uint32_t number)
{
    const uint64_t steps = g->steps;
    /* Only `member` needs to know that there is really something beyond the bound. */
    e->was_cut |= steps == e->bound && e->question != BCSG_ASK_MEMBER;
    if (steps == e->bound && e->was_cut)
        return;
    bcsg_list_moves(g, e);
    for (size_t i = 0; i < e->moves.count && g->state == BCSG_OK; i++) {
        if (i > 0)
            bcsg_load_from_store(&e->store, number, steps);
        if (bcsg_try_move(g, e, e->moves.items[i]))
            offer_configuration(g, e, number);
    }
}

static bool is_the_target(bcsg_generator *g, const bcsg_exploration *e)
{
    return e->target->cells ? e->space->spells(g, e->target)
                            : bcsg_has_target_items(g, e->target, e->space->is_sequence);
}

static bool is_finding(bcsg_generator *g, bcsg_exploration *e)
{
    const bool ends_well = g->state == BCSG_COMPLETE || g->state == BCSG_STOPPED;
    e->has_ending |= ends_well;
    if (e->question == BCSG_ASK_DEAD_END)
        return g->state == BCSG_BLOCKED;
    if (e->question == BCSG_ASK_ENDING)
        return ends_well;
    if (e->question == BCSG_ASK_MEMBER && g->state != BCSG_COMPLETE &&
        e->unfinished_steps == BCSG_NONE && !bcsg_has_variables(g) && is_the_target(g, e)) {
        e->unfinished_as = g->state;
        e->unfinished_steps = (uint32_t)g->steps;
    }
    if (e->question != BCSG_ASK_FORMS && g->state != BCSG_COMPLETE)
        return false;
    if (e->question == BCSG_ASK_MEMBER)
        return is_the_target(g, e);
    return bcsg_find_in_store(&e->forms) == BCSG_NONE && bcsg_keep_in_store(&e->forms);
}

static void open_stores(bcsg_generator *g, bcsg_exploration *e, bool merges_counters)
{
    const bool reads_forms = e->question != BCSG_ASK_DEAD_END && e->question != BCSG_ASK_ENDING;
    e->store = bcsg_open_store(
        g, e->space, reads_forms || !g->is_studied ? BCSG_SAME_FUTURE : BCSG_SAME_CHOICES);
    e->forms = bcsg_open_store(g, e->space, BCSG_SAME_LOOK);
    if (merges_counters)
        bcsg_merge_spent_counters(&e->store);
    if (!reads_forms || !e->space->may_drift || bcsg_reads_frames(g))
        return;
    e->cycles = bcsg_open_store(g, e->space, BCSG_NEARLY_SAME);
    if (merges_counters)
        bcsg_merge_spent_counters(&e->cycles);
}

void bcsg_open_exploration(bcsg_generator *g, bcsg_exploration *e, bool merges_counters)
{
    e->unfinished_steps = BCSG_NONE;
    open_stores(g, e, merges_counters);
    find_free_groups(g, e);
    if (e->question == BCSG_ASK_LANGUAGE && g->grammar->accept_count > 0)
        e->hopeful = bcsg_hopeful_values(g);
    g->state = BCSG_OK;
}

bool bcsg_add_finding(bcsg_generator *g, bcsg_exploration *e, bcsg_finding finding)
{
    if (!BCSG_RESERVE(&g->memory, e->findings, 1)) {
        g->state = bcsg_complain_of_memory(g, &g->memory);
        return false;
    }
    e->findings.items[e->findings.count++] = finding;
    if (e->visit && !e->visit(e->visit_context))
        g->state = BCSG_WRITE_FAILED;
    return !bcsg_has_failed(g);
}

bcsg_status bcsg_load_finding(bcsg_exploration *exploration, bcsg_finding finding)
{
    bcsg_load_from_store(&exploration->store, finding.configuration, finding.steps);
    return bcsg_judge(exploration->store.packer.g);
}

bcsg_status bcsg_explore(bcsg_generator *g, bcsg_exploration *exploration)
{
    bcsg_exploration *e = exploration;
    const bool wants_one = e->question != BCSG_ASK_LANGUAGE && e->question != BCSG_ASK_FORMS;
    bcsg_open_exploration(g, e, wants_one || e->only_counts);
    if (e->question != BCSG_ASK_MEMBER ||
        (!*e->target->objection && (!e->space->may_derive || e->space->may_derive(g, e->target))))
        offer_configuration(g, e, BCSG_NONE);
    settle_offer(g, e);
    bcsg_finding at = {0, 0};
    for (size_t level_end = 1; at.configuration < e->parents.count && !bcsg_has_failed(g);
         at.configuration++) {
        if (at.configuration == level_end) {
            level_end = e->parents.count;
            at.steps++;
        }
        if (e->most_configurations && e->parents.count > e->most_configurations) {
            e->was_cut = true;
            break;
        }
        bcsg_load_finding(e, at);
        if (!bcsg_has_failed(g) && is_finding(g, e)) {
            if (!bcsg_add_finding(g, e, at))
                return g->state;
            if (wants_one)
                return BCSG_OK;
        }
        /* With no bag and no depths, a form that has a choice has it however it came about. */
        if (e->unfinished_steps != BCSG_NONE && e->unfinished_as == BCSG_OK && !e->target->cells &&
            g->grammar->counter_count == 0 && !e->store.packer.with_depths) {
            e->was_cut = false;
            return BCSG_OK;
        }
        e->was_cut |= g->steps >= g->stops.steps && g->state != BCSG_COMPLETE;
        if (g->state == BCSG_OK)
            expand_configuration(g, e, at.configuration);
        if (at.configuration + 1 == level_end)
            settle_offer(g, e);
    }
    if (bcsg_has_failed(g) && g->state != BCSG_INVALID)
        bcsg_say(g,
                 "\n  the search had met %zu configurations, and got to derivations of %" PRIu32
                 " steps",
                 e->parents.count, at.steps);
    return bcsg_has_failed(g) ? g->state : BCSG_OK;
}

/* A loaded form has other ids for its sites than a derived one, so the move is found by trying. */
static void step_to_configuration(bcsg_generator *g, bcsg_exploration *e, uint32_t wanted)
{
    const uint64_t steps = g->steps;
    bool *is_free = e->is_free;
    e->is_free = NULL;
    bcsg_list_moves(g, e);
    e->is_free = is_free;
    bcsg_recall_tag(&e->store, wanted);
    for (size_t i = 0; i < e->moves.count && !bcsg_has_failed(g); i++) {
        if (bcsg_go_to(g, steps) == BCSG_OK)
            bcsg_make_move(g, e->moves.items[i]);
        if (!bcsg_has_failed(g) && bcsg_find_in_store(&e->store) == wanted)
            return;
    }
    if (!bcsg_has_failed(g))
        g->state = bcsg_complain(
            g, BCSG_LIMIT, "rounding errors hide step %" PRIu64 " of the derivation that was found",
            steps + 1);
}

bcsg_status bcsg_derive_finding(bcsg_exploration *exploration, bcsg_finding finding)
{
    bcsg_generator *g = exploration->store.packer.g;
    uint32_t *route = bcsg_allocate(&g->memory, finding.steps, sizeof *route);
    if (!route)
        return bcsg_complain_of_memory(g, &g->memory);
    for (uint32_t i = finding.steps, at = finding.configuration; i-- > 0;
         at = exploration->parents.items[at])
        route[i] = at;
    bcsg_start(g);
    for (uint32_t i = 0; i < finding.steps && g->state == BCSG_OK; i++)
        step_to_configuration(g, exploration, route[i]);
    bcsg_release(&g->memory, route);
    return g->state;
}

void bcsg_release_exploration(bcsg_exploration *exploration)
{
    bcsg_generator *g = exploration->store.packer.g;
    if (!g)
        return;
    bcsg_release_store(&exploration->store);
    bcsg_release_store(&exploration->forms);
    if (exploration->cycles.space)
        bcsg_release_store(&exploration->cycles);
    bcsg_release(&g->memory, exploration->variants.items);
    bcsg_release(&g->memory, exploration->findings.items);
    bcsg_release(&g->memory, exploration->parents.items);
    bcsg_release(&g->memory, exploration->moves.items);
    bcsg_release(&g->memory, exploration->is_free);
    bcsg_release(&g->memory, exploration->hopeful);
}
